"""Checks that each file listed in a folder's expected.csv reads as the list says."""

import csv
import json
import subprocess
import sys
from pathlib import Path


def reads_as_listed(folder: Path, row: dict[str, str]) -> bool:
    command = ["scripts/flowshop", "inspect", str(folder / row["file"]), "--json"]
    if row["instance"]:
        command.append("--instance=" + row["instance"])
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        print(done.stderr, end="")
        return False
    times = json.loads(done.stdout)["instance"]["times"]
    found = [len(times), len(times[0]), sum(map(sum, times)), " ".join(map(str, times[0]))]
    return list(map(str, found)) == [row[key] for key in ("jobs", "machines", "total", "first_job")]


def main(folder: Path) -> int:
    with (folder / "expected.csv").open(encoding="utf-8") as listing:
        rows = list(csv.DictReader(listing))
    misread = [row["file"] for row in rows if not reads_as_listed(folder, row)]
    for name in misread:
        print("Misread:", name)
    print(f"{len(rows) - len(misread)} passed, {len(misread)} failed")
    return 1 if misread or not rows else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
