"""The result of `inspect`."""

import html
from dataclasses import dataclass
from typing import Any

import pandas as pd

from . import tables


@dataclass(frozen=True, repr=False)
class Reading:
    """How a table was read. `reading["notes"]` is a field of what `inspect --json` prints."""

    document: dict[str, Any]

    def __getitem__(self, field: str) -> Any:
        return self.document[field]

    @property
    def jobs(self) -> list[str]:
        return list(self["instance"]["job_names"])

    @property
    def machines(self) -> list[str]:
        return tables.machine_labels(self["instance"])

    @property
    def parts(self) -> pd.DataFrame:
        """The columns and rows that are not simply times, and what became of each."""
        return pd.DataFrame(self["parts"], columns=["kind", "name", "role", "meaning"])

    @property
    def setups(self) -> dict[str, Any] | None:
        """The setups' `machines`, their `units`, and the pairs that are `missing`."""
        return self.document.get("setups")

    def times(self) -> pd.DataFrame:
        """The times, with one row per job, all in one unit."""
        return tables.times_of(self["instance"])

    def __repr__(self) -> str:
        unit = self["instance"].get("unit")
        lines = [f"{len(self.jobs)} jobs on {', '.join(self.machines)}"]
        lines[0] += f", in {unit}" if unit else ""
        lines += [f"{part['name']}: {part['meaning']}" for part in self["parts"]]
        if self.setups:
            machines, missing = ", ".join(self.setups["machines"]), self.setups["missing_count"]
            lines.append(f"Setups on {machines}, with {missing} pairs missing")
        return "\n".join(lines + self["notes"])

    def _repr_html_(self) -> str:
        facts = html.escape(repr(self)).replace("\n", "<br>")
        return f"<p>{facts}</p>{self.times().to_html(max_rows=6, border=0)}"
