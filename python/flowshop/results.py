"""The result of each command, with its figures, data frames and plots."""

import html
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from . import chart, plots, tables
from .folder import Result
from .words import JobNumbers


class _Shown(Result):
    """A result that shows itself as a few facts and one table."""

    def _facts(self) -> dict[str, object]:
        return {"status": self["status"]}

    def _main_table(self) -> pd.DataFrame:
        raise NotImplementedError

    @property
    def objective(self) -> str:
        return str(self.document.get("objective", "makespan"))

    @property
    def status(self) -> str:
        """Of `solve`: optimal (proved) or feasible. Otherwise: complete, partial or sampled."""
        return str(self.document.get("status", "complete"))

    def __repr__(self) -> str:
        facts = ", ".join(f"{name}={value!r}" for name, value in self._facts().items())
        return f"{type(self).__name__}({facts})"

    def _repr_html_(self) -> str:
        instance = self["instance"]
        facts = ", ".join(f"{name} {value}" for name, value in self._facts().items())
        machines = tables.machine_labels(instance)
        line = ", ".join(machines if len(machines) <= 12 else [*machines[:11], "..."])
        subject = f"{instance['jobs']} jobs on a {self['model']} line: {line}"
        table = self._main_table().to_html(index=False, max_rows=20, border=0, na_rep="")
        heading = html.escape(f"{self.objective.capitalize()}: {facts}".replace("_", " "))
        return f"<p><b>{heading}</b><br>{html.escape(subject)}</p>{table}"


def _value(scored: dict[str, Any]) -> float:
    """Format 1 has always had the completion time, and the value since there are objectives."""
    value: float = scored["value"] if "value" in scored else scored["completion_time"]
    return value


class Plan(_Shown):
    """A result with an order to run."""

    _role = "best"

    def _scored(self) -> dict[str, Any]:
        return dict(self["best"])

    @property
    def value(self) -> float:
        """The order's value under the objective."""
        return _value(self._scored())

    @property
    def makespan(self) -> float:
        makespan: float = self._scored()["completion_time"]
        return makespan

    @property
    def baseline(self) -> float | None:
        """The value of the order in which the jobs were given."""
        return _value(self["baseline"]) if "baseline" in self.document else None

    @property
    def order(self) -> list[int]:
        """Job numbers from 1, which count the rows that were not left out."""
        return JobNumbers(self._scored()["order"])

    @property
    def names(self) -> list[str]:
        """The same order, by name."""
        return [self["instance"]["job_names"][job - 1] for job in self.order]

    @property
    def operations(self) -> pd.DataFrame:
        """One row for each job on each machine. With `start`, it has clock times too."""
        rows = self._with_clock(self.table("operations"))
        return rows[rows["order"] == self._role].drop(columns="order").reset_index(drop=True)

    @property
    def sequence(self) -> pd.DataFrame:
        """One row per job: position, name, start and finish, and its due date and lateness."""
        if "sequence" not in self.document:
            jobs = self.operations.groupby(["position", "job", "job_name"], as_index=False)
            return jobs.agg(start=("start", "min"), finish=("end", "max"))
        return self._with_clock(self.table("sequence"))

    def _with_clock(self, rows: pd.DataFrame) -> pd.DataFrame:
        on_clock = "start" in self["instance"]
        for column in rows.columns.intersection(["start_at", "end_at", "finish_at", "due_at"]):
            rows[column] = (
                pd.to_datetime(rows[column], format="ISO8601")
                if on_clock
                else pd.to_timedelta(rows[column])
            )
        return rows

    @property
    def late(self) -> list[dict[str, Any]]:
        """For each late job: its number, `waits`, and `earliest` finish if it went first."""
        late: list[dict[str, Any]] = self.document.get("late", [])
        return late

    @property
    def changes(self) -> dict[str, list[str]] | None:
        """With `from_`: the names of the jobs `added`, `removed`, `moved` and `newly_late`."""
        return self.document.get("changes")

    @property
    def machines(self) -> pd.DataFrame:
        """Each machine's work, setup, blocked and idle time, and its finish."""
        return self.table("machines")

    @property
    def failures(self) -> dict[str, Any] | None:
        """With `success` or `mtbf`: the mean, variance and percentiles of the finishing time."""
        return self.document.get("failures")

    def plot(self, axes: Axes | None = None) -> Axes:
        """The Gantt chart."""
        if axes is None:
            axes = plots.new_axes(height=min(8, 1.4 + 0.4 * len(chart.lanes(self))))
        chart.gantt(self, axes, self._role)
        return axes

    def _facts(self) -> dict[str, object]:
        facts: dict[str, object] = {"value": self.value, "status": self.status}
        return facts if self.baseline is None else facts | {"baseline": self.baseline}

    def _main_table(self) -> pd.DataFrame:
        rows = self.sequence.drop(columns=["unit", "tag"], errors="ignore")
        written = [column[:-3] for column in rows.columns if column.endswith("_at")]
        return rows.drop(columns=written)


class _Spread(Result):
    """A result that may hold the distribution of all orders."""

    @property
    def distribution(self) -> pd.DataFrame:
        """Each value and its count of orders. Ask for it with `distribution` or `sample`."""
        rows = self.table("distribution")
        return rows.rename(columns={} if "value" in rows else {"completion_time": "value"})[
            ["value", "count"]
        ]

    @property
    def tails(self) -> pd.DataFrame:
        """The estimated orders at each value or beyond it. Ask for it with `tails`."""
        return self.table("tails")

    def plot_distribution(self, axes: Axes | None = None) -> Axes:
        """The histogram, with the best order and the given one marked."""
        return plots.distribution(self, self.distribution, self._marks(), axes or plots.new_axes())

    def plot_tails(self, axes: Axes | None = None) -> Axes:
        """Both tails on a logarithmic axis, with the extremes and the given order marked."""
        worst = {"Worst sequence": _value(self["worst"])} if "worst" in self.document else {}
        return plots.tails(self, self.tails, self._marks() | worst, axes or plots.new_axes())

    def _marks(self) -> dict[str, float]:
        scored = {
            "Best sequence": self.document.get("best"),
            "Given sequence": self.document
            if self["command"] == "evaluate"
            else self.document.get("baseline"),
        }
        return {label: _value(order) for label, order in scored.items() if order}


class Solution(Plan):
    """The result of `solve`."""

    @property
    def lower_bound(self) -> float:
        """No order has a lower value."""
        bound: float = self["lower_bound"]
        return bound

    @property
    def gap(self) -> float:
        return float(self["gap"])

    @property
    def then(self) -> dict[str, Any] | None:
        """The second objective's `objective`, `value` and `status`, if there was one."""
        return self.document.get("then")

    @property
    def convergence(self) -> pd.DataFrame:
        return self.table("convergence")

    def plot_convergence(self, axes: Axes | None = None) -> Axes:
        return plots.convergence(self, axes or plots.new_axes())

    def _facts(self) -> dict[str, object]:
        bound = {} if self.status == "optimal" else {"lower_bound": self.lower_bound}
        return super()._facts() | bound


class Search(Plan, _Spread):
    """The result of `search`. Its order is the best one."""

    @property
    def worst_value(self) -> float:
        return _value(self["worst"])

    @property
    def worst_order(self) -> list[int]:
        return JobNumbers(self["worst"]["order"])

    @property
    def top(self) -> pd.DataFrame:
        """The best orders, with `top=K`."""
        return self.table("top")

    def _facts(self) -> dict[str, object]:
        return super()._facts() | {"worst_value": self.worst_value, "space": self["space"]}


class Evaluation(Plan, _Spread):
    """The result of `evaluate`."""

    _role = "given"

    def _scored(self) -> dict[str, Any]:
        return self.document

    def _facts(self) -> dict[str, object]:
        return {name: fact for name, fact in super()._facts().items() if name != "status"}


class Comparison(_Shown, _Spread):
    """The result of `compare`."""

    @property
    def rows(self) -> pd.DataFrame:
        """One row for the benchmark, and one for each algorithm."""
        return self.table("comparison")

    @property
    def heuristics(self) -> pd.DataFrame:
        """The value and the order of each classic heuristic that applies."""
        return pd.DataFrame(self.document.get("heuristics"), columns=["name", "value", "order"])

    def plot(self, axes: Axes | None = None) -> Axes:
        return plots.ranges(self, axes or plots.new_axes())

    def _main_table(self) -> pd.DataFrame:
        return self.rows[["name", "status", "orders_covered", "best", "worst", "gap"]]


class Sweep(_Shown):
    """The result of `sweep`."""

    @property
    def points(self) -> pd.DataFrame:
        return self.table("sweep")

    def plot(self, axes: Axes | None = None) -> Axes:
        return plots.sweep(self, axes or plots.new_axes())

    def _main_table(self) -> pd.DataFrame:
        return self.points.drop(columns=["best_order", "worst_order"])


BY_COMMAND: dict[str, type[Result]] = {
    "solve": Solution,
    "search": Search,
    "evaluate": Evaluation,
    "compare": Comparison,
    "sweep": Sweep,
}
