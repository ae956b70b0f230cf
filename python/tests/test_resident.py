"""The engine that stays between calls, and results that outlive their process."""

import gc
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
import zipfile
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import pytest

import flowshop
from flowshop.resident import _pool

TIMES = [[3, 1], [1, 3], [2, 1]]


def engine():
    """The id of the process that a call has just used."""
    assert flowshop.solve(TIMES).value == 7
    return _pool._idle[-1].process.pid


def scaled(factor):
    return flowshop.solve([[factor * time for time in job] for job in TIMES])


def is_running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True)
    return state.stdout.strip()[:1] not in ("", "Z")


def test_one_engine_outlasts_an_error_and_an_interrupt(capsys):
    def interrupt_at_the_first_bar():
        while "] best" not in capsys.readouterr().err:
            time.sleep(0.1)
        os.kill(os.getpid(), signal.SIGINT)

    first = engine()
    with pytest.raises(flowshop.InputError):
        flowshop.solve([[1, -1]])
    threading.Thread(target=interrupt_at_the_first_bar, daemon=True).start()
    with pytest.warns(flowshop.FlowshopWarning, match="interrupted"):
        plan = flowshop.solve("ta051", time_limit="10m")
    assert plan.status == "feasible"
    assert plan.lower_bound < plan.value < plan.baseline
    assert engine() == first


def test_an_engine_that_died_is_replaced():
    first = engine()
    os.kill(first, signal.SIGKILL)
    _pool._idle[-1].process.wait()
    assert engine() != first


@pytest.mark.skipif(sys.platform != "linux", reason="It reads /proc.")
def test_the_engine_listens_on_no_port():
    process = Path(f"/proc/{engine()}")
    opened = {os.readlink(file) for file in process.glob("fd/*")}
    tables = [process / "net" / name for name in ("tcp", "tcp6", "udp", "udp6")]
    rows = [row for table in tables if table.exists() for row in table.read_text().splitlines()[1:]]
    assert opened and not opened & {f"socket:[{row.split()[9]}]" for row in rows}


def test_the_engine_ends_with_a_python_that_is_killed_at_work():
    program = """
import flowshop, os, threading
flowshop.solve([[1]])
print(flowshop.resident._pool._idle[0].process.pid, flush=True)
threading.Timer(0.5, os.kill, [os.getpid(), 9]).start()
flowshop.solve("ta051", time_limit="10m")
"""
    pid = int(subprocess.run([sys.executable, "-c", program], capture_output=True).stdout)
    deadline = time.monotonic() + 60
    while is_running(pid) and time.monotonic() < deadline:
        time.sleep(0.1)
    assert not is_running(pid)


@pytest.mark.parametrize("kind", ["threads", "fork", "spawn"])
def test_pools(kind):
    before, kept = engine(), scaled(1)
    pool = (
        ThreadPoolExecutor(2)
        if kind == "threads"
        else ProcessPoolExecutor(2, multiprocessing.get_context(kind))
    )
    with pool:
        plans = list(pool.map(scaled, range(1, 7)))
    assert [plan.sequence["finish"].max() for plan in plans] == [7, 14, 21, 28, 35, 42]
    assert is_running(before) and len(kept.operations) == 6


def test_a_pickled_result_keeps_its_tables():
    plan = flowshop.solve(TIMES)
    operations, stored = plan.operations, pickle.dumps(plan)
    del plan
    gc.collect()
    restored = pickle.loads(stored)
    assert restored.operations.equals(operations)
    assert (restored.folder / "report.html").exists()


@pytest.mark.parametrize(
    "command, options",
    [("solve", {}), ("search", {}), ("evaluate", {}), ("compare", {}), ("sweep", {"over": "jobs"})],
)
def test_the_report_is_written_when_it_is_asked_for(command, options, tmp_path):
    result = getattr(flowshop, command)(TIMES, **options)
    assert not (result._path / "report.html").exists()
    saved = result.save(tmp_path / "late")
    direct = getattr(flowshop, command)(TIMES, out=tmp_path / "direct", **options).folder
    assert {file.name for file in saved.iterdir()} == {file.name for file in direct.iterdir()}
    if command == "evaluate":
        sheets = [zipfile.ZipFile(folder / "plan.xlsx") for folder in (saved, direct)]
        assert len({book.read("xl/worksheets/sheet2.xml") for book in sheets}) == 1
