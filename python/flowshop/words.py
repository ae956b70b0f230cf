"""Turns keywords into the words of the engine's command line."""

import re
from collections.abc import Iterable, Mapping
from datetime import date, datetime, time, timedelta
from typing import Any

import numpy as np
import pandas as pd

# Tells the engine that a name follows: "7" is not a job's number, and "Cut" not just a title.
NAMED = "\1"
# A saved line may have turned these on.
_LINE_SWITCHES = ("weights", "ranked", "releases", "empty_as_zero")


class JobNumbers(list[int]):
    """Job numbers from 1, known not to be names."""


def flags(options: Mapping[str, object]) -> list[str]:
    """`all_orders=True` is --all-orders, and `order=[3, 1, 2]` is --order=3,1,2."""
    words = []
    for name, value in options.items():
        flag = "--" + name.rstrip("_").replace("_", "-")
        if not isinstance(value, bool | np.bool_):
            words += [f"{flag}={text}" for text in _values(name, value)]
        elif value:
            words.append(flag)
        elif name in _LINE_SWITCHES:
            words.append(f"{flag}=false")
    return words


def is_several(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def _values(name: str, value: Any) -> list[str]:
    """One for each time that the flag is given."""
    if name == "freeze":
        return [_wait(value)]
    if name == "move" and isinstance(value, Mapping):
        return [f"{_by_name(job)}={position}" for job, position in value.items()]
    if name in ("shifts", "closed", "open", "column", "status", "move"):
        return _repeated(value) or [""]
    if name == "station":
        pairs = value.items() if isinstance(value, Mapping) else ()
        return [f"{key}={_text(each)}" for key, each in pairs] or _repeated(value) or [""]
    if name == "wait" and isinstance(value, Mapping):
        return [_text([f"{key}={_wait(each)}" for key, each in value.items()])]
    if name == "vary" and isinstance(value, Mapping):
        return [text for key, values in value.items() for text in _variation(key, values)]
    if isinstance(value, Mapping):
        return [_text([f"{key}={_text(each)}" for key, each in value.items()])]
    if name == "ranks" and isinstance(value, range) and value.step == 1:
        return [f"{value.start}:{value.stop}"]
    if name in ("order", "first", "last"):
        return [_text(_by_name(value))]
    return [_text(value)]


def _variation(name: str, values: Any) -> list[str]:
    """One for each value. A lone one goes twice, or the engine would part it at its commas."""
    texts = [_plain(name, value) for value in (values if is_several(values) else [values])]
    return [f"{name.replace('_', '-')}={text}" for text in texts * (2 if len(texts) == 1 else 1)]


def _plain(name: str, value: Any) -> str:
    """A value as it is typed, since a study's rows show it so."""
    if value is None or isinstance(value, bool):
        return "" if value is None else str(value).lower()
    return re.sub(r'"([^",]+)"(?!")', r"\1", "; ".join(_values(name, value)))


def _repeated(value: Any) -> list[str]:
    if isinstance(value, Mapping):
        return [f"{key}={text}" for key, each in value.items() for text in _repeated(each)]
    if isinstance(value, tuple) and len(value) == 2 and isinstance(value[0], date):
        return ["/".join(map(_text, value))]
    if is_several(value):
        return [text for each in value for text in _repeated(each)]
    is_day = isinstance(value, datetime) and value.time() == time.min
    if is_day and value.tzinfo is not None:
        return _repeated((value, pd.Timestamp(value) + pd.DateOffset(days=1)))
    return [_text(value.date() if is_day else value)]


def _wait(value: Any) -> str:
    if is_several(value):
        return "..".join("" if end is None else _wait(end) for end in value)
    return _text(value) + ("s" if isinstance(value, timedelta | np.timedelta64) else "")


def _by_name(jobs: Any) -> Any:
    """Text and a frame's labels are names, even where they look like job numbers."""
    if is_several(jobs):
        return [_by_name(str(job) if isinstance(jobs, pd.Index) else job) for job in jobs]
    return NAMED + jobs if isinstance(jobs, str) and jobs.isdigit() else jobs


def _text(value: Any) -> str:
    if isinstance(value, timedelta | np.timedelta64):
        return f"{pd.Timedelta(value).total_seconds():f}"
    if isinstance(value, datetime | np.datetime64):
        return f"{pd.Timestamp(value):%Y-%m-%d %H:%M:%S%z}"
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if is_several(value):
        # Quoted as in CSV, since a name may hold a comma.
        return ",".join(
            '"' + each.replace('"', '""') + '"' if isinstance(each, str) else _text(each)
            for each in value
        )
    return str(value)
