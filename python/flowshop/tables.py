"""Brings the jobs and the setups, in whatever form they came, into that of a sheet."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from .errors import InputError, warn
from .sheet import Sheet, as_frame, has_text, headings, index_headings, is_unlabelled
from .words import is_several

ROLES = {"due": "due", "weights": "weight", "releases": "release"}
"""The keywords that may bring a value for each job, and the roles of their columns."""

Instance = Mapping[str, Any]


def write_jobs(times: Any, sheet: Sheet, options: dict[str, Any]) -> None:
    """Adds to the options what only we know of the layout."""
    frame = as_frame(times, "The times")
    if frame.empty:
        raise InputError("The table has no rows, or no columns. Give one row of times per job.")
    if options.get("rows") == "machines":
        frame, options["rows"] = frame.T.infer_objects(), "jobs"
    if is_unlabelled(frame.columns):
        frame = frame.set_axis([f"M{i + 1}" for i in range(frame.shape[1])], axis=1)
        if not has_text(frame):
            # Bare numbers are all times, however much a column looks like a count or a sum.
            options.setdefault("machines", list(frame.columns))
    index = index_headings(frame)
    if not index and not has_text(frame):
        options.setdefault("rows", "jobs")
    empty = [] if index else frame.index[frame.isna().all(axis=1)].tolist()
    if empty:
        warn(f"Left out, as empty: the rows {empty}. Job numbers count the other rows.")
    categories = [isinstance(kind, pd.CategoricalDtype) for kind in frame.dtypes]
    options["frame"] = index + [h for h, c in zip(headings(frame), categories, strict=True) if c]
    for keyword in ROLES:
        if is_several(options.get(keyword)):
            values = _per_row(options[keyword], frame, keyword)
            options[keyword] = f"given {keyword}"
            frame = frame.assign(**{options[keyword]: values})
    sheet.add(frame, index)


def _per_row(values: Any, frame: pd.DataFrame, keyword: str) -> Any:
    """Values with labels go to the rows of those labels, and others to the rows in turn."""
    if isinstance(values, pd.Series) and values.index.equals(frame.index):
        return values.array
    if isinstance(values, Mapping | pd.Series):
        given = pd.Series(values)
        names = [pd.Index(column) for _, column in frame.items() if has_text(column.to_frame())]
        for labels in [frame.index, *names]:
            # Of bare row numbers all must be there, since ours count from 1 and pandas' from 0.
            some = given.index.isin(labels).all() and not is_unlabelled(labels)
            if given.index.is_unique and (some or labels.isin(given.index).all()):
                return given.reindex(labels).array
        if not is_unlabelled(given.index):
            raise InputError(
                f"The labels of {keyword}=, such as {given.index.tolist()[0]!r}, are not those of"
                " the jobs. Use the jobs' names once each, or give a list."
            )
        values = given
    column = pd.Series(values.to_pylist() if hasattr(values, "to_pylist") else list(values))
    if len(column) != len(frame):
        raise InputError(
            f"{keyword}= has {len(column)} values for {len(frame)} rows. Give one for each row."
        )
    return column.array


def write_setups(setups: Any, sheet: Sheet, read: Callable[[], Instance]) -> None:
    """`read` gives the instance, whose names go on whatever came without labels."""
    if not isinstance(setups, Mapping | pd.DataFrame) and _depth(setups) == 3:
        if len(setups) != read()["machines"]:
            raise InputError(
                f"setups= has {len(setups)} matrices for {read()['machines']} machines. Give one"
                " for each, or a dict by machine."
            )
        setups = dict(zip(read()["machine_names"], setups, strict=True))
    by_machine = isinstance(setups, Mapping) and all(_depth(each) > 1 for each in setups.values())
    for machine, table in setups.items() if by_machine else [(None, setups)]:
        if isinstance(table, Mapping) and all(isinstance(row, Mapping) for row in table.values()):
            warn(
                "In a dict of dicts, the outer key is read as the job after, as in pandas. To be"
                " sure, give a frame whose rows are the job before."
            )
        frame = as_frame(table, "setups=")
        if is_unlabelled(frame.columns) and frame.shape[0] == frame.shape[1]:
            names = read()["job_names"]
            if len(frame) > len(names):
                raise InputError(
                    f"setups= has {len(frame)} rows without labels, and {len(names)} jobs are"
                    " planned. Give a frame whose index and columns name the jobs."
                )
            frame = frame.set_axis(names[: len(frame)]).set_axis(names[: len(frame)], axis=1)
        index = [str(name or "from/to") for name in frame.index.names]
        title = "" if machine is None else str(machine)
        sheet.add(frame, index if index_headings(frame) else [], title)


def _depth(value: Any) -> int:
    """How many axes a value has, judged by its first entries."""
    if hasattr(value, "shape"):
        return int(np.size(value.shape))
    if not is_several(value) or len(value) == 0:
        return 0
    return 1 + _depth(next(iter(value.values() if isinstance(value, Mapping) else value)))


def machine_labels(instance: Instance) -> list[str]:
    """The machines' names without their units."""
    return list(instance.get("machine_labels", instance["machine_names"]))


def times_of(instance: Instance) -> pd.DataFrame:
    return pd.DataFrame(
        instance["times"], index=instance["job_names"], columns=instance["machine_names"]
    )
