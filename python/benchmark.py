"""Times small calls in a loop, in turn with PyJobShop. It needs `pip install pyjobshop`."""

import itertools
import statistics
import sys
import time

import numpy as np
import numpy.typing as npt
from pyjobshop import Model  # type: ignore[import-not-found, import-untyped, unused-ignore]

import flowshop

CALLS, JOBS, MACHINES = 101, 8, 4


def ours(times: npt.NDArray[np.int64]) -> float:
    return flowshop.solve(times, model="buffered").value


def theirs(times: npt.NDArray[np.int64]) -> float:
    model = Model()
    machines = [model.add_machine() for _ in range(MACHINES)]
    jobs = [model.add_job() for _ in range(JOBS)]
    tasks = [[model.add_task(job=job) for job in jobs] for _ in machines]
    for (job, machine), length in np.ndenumerate(times):
        model.add_mode(tasks[machine][job], machines[machine], int(length))
    for one, other in itertools.pairwise(range(MACHINES)):
        model.add_same_sequence(machines[one], machines[other], tasks[one], tasks[other])
        for before, after in zip(tasks[one], tasks[other], strict=True):
            model.add_end_before_start(before, after)
    return float(model.solve(display=False).objective)


def main() -> None:
    solvers = {"Flowshop": ours, "PyJobShop": theirs}
    seconds: dict[str, list[float]] = {name: [] for name in solvers}
    for times in np.random.default_rng(1).integers(1, 100, (CALLS, JOBS, MACHINES)):
        optima = set()
        for name, solver in solvers.items():
            begin = time.perf_counter()
            optima.add(solver(times))
            seconds[name].append(time.perf_counter() - begin)
        if len(optima) > 1:
            sys.exit(f"The optima differ, on {times.tolist()}.")
    for name, (first, *others) in seconds.items():
        median, total = 1000 * statistics.median(others), first + sum(others)
        print(f"{name}: first {first:.2f} s, median {median:.0f} ms, all {total:.1f} s")
    if sum(seconds["Flowshop"]) > sum(seconds["PyJobShop"]):
        sys.exit("MISSED: PyJobShop is quicker.")


if __name__ == "__main__":
    main()
