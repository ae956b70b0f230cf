"""Keeps engines alive between calls, so that only the first one waits for Java to start.

An engine runs one command at a time, and talks through its standard streams alone. It ends when
its input does, and so with this process, however that ends. Resident.java has the protocol.
"""

import atexit
import contextlib
import json
import os
import subprocess
import tempfile
import threading
from multiprocessing.connection import wait
from typing import Any

from .engine import launch

_MOST_IDLE = os.cpu_count() or 1
_EXIT_SECONDS = 10


class _Engine:
    def __init__(self) -> None:
        self.surroundings = _surroundings()
        command, environment = launch(["--resident"], bar=True)
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115 (closed with the process)
        self._unread = bytearray()
        # In a group of its own, the engine gets no Ctrl-C but those that we pass on.
        self.process = subprocess.Popen(
            command,
            env=environment,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._errors,
            process_group=0,
        )
        assert self.process.stdin is not None and self.process.stdout is not None
        self._requests, self._replies = self.process.stdin, self.process.stdout
        _pool.all.add(self)

    def send(self, words: list[str]) -> None:
        line = json.dumps(words).encode() + b"\n"
        # If the engine has died, `receive` will tell why.
        with contextlib.suppress(BrokenPipeError):
            while line:
                line = line[self._requests.write(line) :]

    def receive(self, seconds: float) -> list[dict[str, Any]]:
        """Waits until the engine says something, or until the time is up."""
        if not wait([self._replies.fileno()], seconds):
            return []
        news = self._replies.read(1 << 16)
        if not news:
            status = self.process.wait()
            self._errors.seek(0)
            said = self._errors.read().decode(errors="replace")
            return [{"messages": said, "status": status or 1, "output": "", "more": False}]
        self._unread += news
        if b"\n" not in news:
            return []
        *lines, self._unread = self._unread.split(b"\n")
        # Options such as -Xlog make the JVM itself write here.
        return [json.loads(line) for line in lines if line.startswith(b'{"')]

    def end(self, patience: float) -> None:
        self._requests.close()
        with contextlib.suppress(subprocess.TimeoutExpired):
            self.process.wait(patience)
        self.process.kill()
        self.process.wait()
        self.let_go()
        _pool.all.discard(self)

    def let_go(self) -> None:
        for stream in (self._requests, self._replies, self._errors):
            stream.close()


class _Pool:
    def __init__(self) -> None:
        self.all: set[_Engine] = set()
        self._idle: list[_Engine] = []
        self._lock = threading.Lock()

    def take(self) -> _Engine:
        while True:
            with self._lock:
                engine = self._idle.pop() if self._idle else None
            if engine is None:
                return _Engine()
            if engine.process.poll() is None and engine.surroundings == _surroundings():
                return engine
            engine.end(_EXIT_SECONDS)

    def keep(self, engine: _Engine) -> bool:
        with self._lock:
            if has_room := len(self._idle) < _MOST_IDLE:
                self._idle.append(engine)
        return has_room

    def end_idle(self) -> None:
        while self._idle:
            self._idle.pop().end(0)

    def disown(self) -> None:
        """A forked child must neither talk to its parent's engines, nor keep their input open."""
        for engine in self.all:
            engine.let_go()
            engine.process.returncode = 0
        self.all, self._idle, self._lock = set(), [], threading.Lock()


_pool = _Pool()
atexit.register(_pool.end_idle)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_pool.disown)


def _surroundings() -> object:
    """What a JVM takes over at its start, and cannot be told later."""
    return os.getcwd(), dict(os.environ)


class Resident:
    """A command on an engine that stays."""

    def __init__(self, words: list[str]) -> None:
        self._engine = _pool.take()
        self._ending: dict[str, Any] = {}
        self._engine.send(words)

    def messages(self, seconds: float) -> bytes:
        replies = [] if self._ending else self._engine.receive(seconds)
        self._ending = next((reply for reply in replies if "status" in reply), self._ending)
        return "".join(reply.get("messages", "") for reply in replies).encode()

    def status(self) -> int | None:
        return self._ending.get("status")

    def output(self) -> str:
        return str(self._ending["output"])

    def interrupt(self) -> None:
        self._engine.send([])

    def close(self) -> None:
        if not (self._ending.get("more") and _pool.keep(self._engine)):
            self._engine.end(_EXIT_SECONDS if self._ending else 0)
