import itertools

import matplotlib
import pytest

import flowshop

matplotlib.use("Agg")

SHOP = flowshop.HOME / "examples" / "shop"


def labels(axes):
    axes.figure.canvas.draw()
    return [text for text in axes.texts if text.get_visible()]


@pytest.mark.parametrize("inches", [4, 10, 20])
def test_labels_never_run_together(inches):
    axes = flowshop.evaluate("ta001", model="buffered").plot()
    axes.figure.set_figwidth(inches)
    boxes = [text.get_window_extent() for text in labels(axes)]
    assert len(boxes) > 10
    assert not any(one.overlaps(other) for one, other in itertools.combinations(boxes, 2))


def test_the_working_line_has_its_rows_its_days_and_its_stops():
    plan = flowshop.evaluate(
        SHOP / "monday.csv", config=SHOP / "line.conf", start="2026-03-02 6:00"
    )
    axes = plan.plot()
    rows = [label.get_text() for label in axes.get_yticklabels()]
    assert rows == ["Cut", "Bend", "Weld 1", "Weld 2", "Paint"]
    assert {"4101", "4112", "Mon 02 Mar", "Tue 03 Mar"} <= {
        text.get_text() for text in labels(axes)
    }
    jobs, stops = axes.containers[0], axes.containers[-1]
    assert [(bar.get_x(), bar.get_width()) for bar in jobs] == [
        (row.start, row.end - row.start) for row in plan.operations.itertuples()
    ]
    assert (0, 120, 5) in [(bar.get_x(), bar.get_width(), bar.get_center()[1]) for bar in stops]


def test_a_machine_without_work_has_no_row():
    axes = flowshop.evaluate([[3, 0, 2], [1, 0, 4]], model="hybrid").plot()
    assert [label.get_text() for label in axes.get_yticklabels()] == ["M1", "M3"]
