"""Sees one command through: its progress bar, its warnings, an interrupt, and how it ends."""

import contextlib
import os
import re
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from .engine import Process
from .errors import FlowshopError, InputError
from .resident import Resident
from .spark import Embedded

_POLL_SECONDS = 0.02
_BAD_INPUT = 2
_SIGNALLED = (130, 143)
# A redrawing of the bar, or a line.
_MESSAGE = re.compile(rb"\r(?P<bar>[^\r\n]*?)\x1b\[K|(?P<line>[^\r\n]*)\r?\n")


@dataclass(frozen=True)
class Ending:
    summary: str
    interrupted: bool


def call(words: list[str], spark: object, progress: bool, warn: Callable[[str], None]) -> Ending:
    """Runs the command. A first interrupt asks it to stop, and a second one abandons it."""
    command = _start(words, spark)
    listener = _Listener(progress, warn)
    stopping = False
    with contextlib.closing(command), _interrupts() as interrupted:
        while (status := command.status()) is None:
            listener.hear(command.messages(_POLL_SECONDS))
            if interrupted.is_set() and not stopping:
                stopping = True
                command.interrupt()
        listener.hear(command.messages(0))
        listener.draw("")
        summary = command.output()
    if stopping and not summary:
        raise KeyboardInterrupt
    if status != 0 and not (status in _SIGNALLED and summary):
        kind = InputError if status == _BAD_INPUT else FlowshopError
        raise kind("\n".join(listener.complaints) or f"The engine ended with status {status}.")
    return Ending(summary, interrupted=status != 0)


def _start(words: list[str], spark: object) -> Embedded | Process | Resident:
    if spark is not None:
        return Embedded(words, spark)
    return Process(words) if "FLOWSHOP" in os.environ else Resident(words)


@contextlib.contextmanager
def _interrupts() -> Iterator[threading.Event]:
    """Catches one Ctrl-C. PySpark's own handler would cancel every job of the session."""
    interrupted = threading.Event()
    if threading.current_thread() is not threading.main_thread():
        yield interrupted
        return

    def handle(*_: object) -> None:
        if interrupted.is_set():
            raise KeyboardInterrupt
        interrupted.set()

    before = signal.signal(signal.SIGINT, handle)
    try:
        yield interrupted
    finally:
        signal.signal(signal.SIGINT, before)


class _Listener:
    """Sorts the engine's standard error into progress, warnings and complaints."""

    def __init__(self, progress: bool, warn: Callable[[str], None]) -> None:
        self.complaints: list[str] = []
        self._progress = progress
        self._warn = warn
        self._unread = b""
        self._width = 0
        self._line: Any = None

    def hear(self, news: bytes) -> None:
        self._unread += news
        while message := _MESSAGE.match(self._unread):
            self._unread = self._unread[message.end() :]
            text = (message["bar"] or message["line"] or b"").decode(errors="replace")
            if message["bar"] is not None:
                self.draw(text)
            elif text.startswith("Warning: "):
                self._warn(text.removeprefix("Warning: "))
            elif not text.startswith(("Note: ", "WARNING: ", "Picked up ", "See 'flowshop")):
                self.complaints.append(text)

    def draw(self, bar: str) -> None:
        if not self._progress or not (bar or self._width):
            return
        if (display := _notebook_display()) is None:
            sys.stderr.write("\r" + bar.ljust(self._width) + ("" if bar else "\r"))
            sys.stderr.flush()
        elif self._line is None:
            self._line = display({"text/plain": bar}, raw=True, display_id=True)
        else:
            self._line.update({"text/plain": bar}, raw=True)
        self._width = len(bar)


def _notebook_display() -> Any:
    """IPython's `display` in a notebook, where one output can be changed in place."""
    ipython: Any = sys.modules.get("IPython")
    return ipython.display.display if hasattr(ipython and ipython.get_ipython(), "kernel") else None
