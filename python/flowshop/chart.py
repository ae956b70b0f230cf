"""The Gantt chart."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.colors import CSS4_COLORS, to_rgb
from matplotlib.patches import Patch
from matplotlib.text import Text

from . import tables
from .errors import FlowshopError
from .folder import Result
from .plots import with_unit

_BAR_HEIGHT = 0.8
_COLOURS = 12
# A bar under this share of the chart has room for no label at any usual size.
_LEAST_LABELLED = 1 / 300


def gantt(result: Result, axes: Axes, order: str = "best") -> None:
    """Draws the "best", "worst" or "given" sequence, with names on the bars that have room."""
    rows = operations = result.table("operations")
    if order not in set(rows["order"]):
        raise FlowshopError(f"There is no '{order}' order. Use {' or '.join(set(rows['order']))}.")
    is_plan = order == rows["order"].iloc[0]
    rows, places = rows[rows["order"] == order], lanes(result)
    lane_of = {place: lane for lane, place in enumerate(places, 1)}
    rows = rows.assign(lane=[lane_of[place] for place in _places(rows)])
    key = _draw_jobs(result, axes, rows)
    if "setup" in rows:
        setups, held = rows[rows["setup"] > 0], rows[rows["blocked"] > 0]
        _mark(axes, "Setup", setups, setups["start"] - setups["setup"], setups["setup"], "0.35")
        _mark(axes, "Blocked", held, held["end"], held["blocked"], "0.8")
    if "wait" in rows:
        waits = rows.assign(until=rows.groupby("job")["start"].shift(-1)).dropna(subset="wait")
        under = waits["lane"] + _BAR_HEIGHT / 2 + 0.05
        axes.hlines(under, waits["end"], waits["until"], color="teal", lw=2, label="Waits")
    if result.has_table("closed"):
        _draw_closed(result, axes, operations["start_at"].min(), rows["end"].max())
    jobs = result.document.get("sequence", []) if is_plan else []
    late = [job["finish"] for job in jobs if job.get("lateness", 0) > 0]
    if late:
        axes.plot(late, [len(places) + 0.5] * len(late), "^", color="C3", label="Late")
    if handles := key + axes.get_legend_handles_labels()[0]:
        axes.legend(handles=handles, loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    axes.set_yticks(range(1, len(places) + 1), list(places.values()), parse_math=False)
    axes.set_ylim(len(places) + 0.6, 0.4)
    axes.set_xlabel(with_unit(result, "Working time" if result.has_table("closed") else "Time"))


def lanes(result: Result) -> dict[tuple[int, int], str]:
    """The name of each machine that has work, by its station and its number there."""
    names = tables.machine_labels(result["instance"])
    counts = result.document.get("constraints", {}).get("parallel", [1] * len(names))
    return {
        (station, number): names[station - 1] + (f" {number}" if counts[station - 1] > 1 else "")
        for station, number in sorted(set(_places(result.table("operations"))))
    }


def _places(rows: pd.DataFrame) -> list[tuple[int, int]]:
    numbers = rows["machine_number"] if "machine_number" in rows else [1] * len(rows)
    return list(zip(rows["machine"], numbers, strict=True))


def _draw_jobs(result: Result, axes: Axes, rows: pd.DataFrame) -> list[Patch]:
    """Colours go by family if there are a few, and the key to those is returned."""
    families = result["instance"].get("families", [])
    kinds = list(dict.fromkeys(families)) if 1 < len(set(families)) <= _COLOURS else []
    shades = [kinds.index(families[job - 1]) if kinds else job - 1 for job in rows["job"]]
    palette, lengths = _palette(kinds), rows["end"] - rows["start"]
    axes.barh(
        rows["lane"],
        lengths,
        height=_BAR_HEIGHT,
        left=rows["start"],
        color=[palette[shade % _COLOURS] for shade in shades],
        edgecolor="white",
        lw=1 if result["instance"]["jobs"] <= 100 else 0,
    )
    jobs = result.table("sequence") if result.has_table("sequence") else rows
    tags = dict(zip(jobs["job"], jobs["tag" if "tag" in jobs else "job"], strict=True))
    roomy = rows[lengths > rows["end"].max() * _LEAST_LABELLED]
    for job, lane, start, end in roomy[["job", "lane", "start", "end"]].itertuples(index=False):
        axes.add_artist(_Label(str(tags[job]), start, end, lane, _BAR_HEIGHT))
    return [Patch(color=palette[shade], label=kind) for shade, kind in enumerate(kinds)]


def _palette(families: list[str]) -> list[Any]:
    """Families that are named after colours get pale shades of those."""
    if families and all(family.lower() in CSS4_COLORS for family in families):
        return [tuple(0.5 + 0.43 * np.array(to_rgb(family.lower()))) for family in families]
    return [colormaps["Set3"](shade) for shade in range(_COLOURS)]


def _mark(
    axes: Axes, label: str, rows: pd.DataFrame, start: pd.Series, length: pd.Series, colour: str
) -> None:
    if len(rows):
        axes.barh(rows["lane"], length, left=start, height=0.3, color=colour, label=label)


def _draw_closed(result: Result, axes: Axes, first_start: str, makespan: float) -> None:
    """The shop's closings take no working time, and are lines. A machine's own stops are bars."""
    closed = result.table("closed")
    closings = closed[closed["machine"].isna() & (closed["start"] > 0)]
    for closing in closings["start"]:
        axes.axvline(closing, color="0.3", lw=0.8, ls="--")
    edges = [0, *closings["start"], makespan]
    openings = [first_start, *closings["end_at"]]
    for start, end, opening in zip(edges, edges[1:], openings, strict=False):
        axes.add_artist(_Label(f"{pd.Timestamp(opening):%a %d %b}", start, end, 0.3, 0))
    stations = pd.DataFrame({"machine": [float(station) for station, _ in lanes(result)]})
    stops = closed.astype({"machine": float}).merge(stations.assign(lane=stations.index + 1))
    if len(stops):
        lengths = stops["end"].clip(upper=makespan) - stops["start"]
        style: dict[str, Any] = {"color": (1, 1, 1, 0.7), "edgecolor": "0.6", "hatch": "////"}
        axes.barh(stops["lane"], lengths, left=stops["start"], lw=0, label="Closed", **style)


class _Label(Text):
    """Text that lies in a bar if it fits, or else stands in it, or else is not drawn.

    What fits is known only at the moment of drawing, since a figure can be resized and zoomed.
    """

    def __init__(self, text: str, start: float, end: float, lane: float, height: float) -> None:
        super().__init__((start + end) / 2, lane, text, ha="center", va="center", fontsize=8)
        self.set(parse_math=False, clip_on=height > 0, in_layout=height == 0)
        self._corners = [(start, lane - height / 2), (end, lane + height / 2)]

    def draw(self, renderer: RendererBase) -> None:
        width, height = np.ptp(self.get_transform().transform(self._corners), axis=0)
        self.set(visible=True, rotation=0)
        size = self.get_window_extent(renderer)
        lies = size.width + 2 <= width
        stands = size.height + 1 <= width and size.width + 2 <= height
        self.set(visible=lies or stands, rotation=0 if lies else 90)
        super().draw(renderer)
