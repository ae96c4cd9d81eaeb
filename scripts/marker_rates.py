"""How often the tests of screen and combine reject what is true, and how often their limits cover.

Usage: python scripts/marker_rates.py screen [FILES] | combine | write PATH PEOPLE MARKERS
It needs numpy. The diseased are older, every marker rises with age, and 3% of the cells are errors.
"""

import csv
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.float64]
RANDOM = np.random.default_rng(1)
DESIGNS = {
    "normal": [],
    "skewed": [],
    "clusters": ["--cluster", "id"],
    "weights": ["--sample-weight", "weight"],
}


def cohort(design: str, people: int, gaps: Numbers, errors: float = 0.03) -> Numbers:
    """Rows of id, status, age, weight and the markers. With clusters a person has 1 to 5 rows."""
    ids = np.arange(people)
    ids = np.repeat(ids, RANDOM.integers(1, 6, people)) if design == "clusters" else ids
    status = ids % 3 == 0
    age = RANDOM.uniform(20, 60, people)[ids] + 15 * status
    noise = RANDOM.normal(size=(len(ids), len(gaps)))
    if design == "clusters":
        noise = 0.6 * noise + 0.8 * RANDOM.normal(size=(people, len(gaps)))[ids]
    noise = np.exp(noise) if design == "skewed" else noise
    slips = 15 * (RANDOM.random(noise.shape) < errors)
    markers = 0.04 * age[:, None] + status[:, None] * gaps + noise + slips
    return np.column_stack([ids, status, age, RANDOM.uniform(1, 5, people)[ids], markers])


def write(path: Path, cohorts: list[Numbers]) -> None:
    """One file of several cohorts."""
    rows = np.vstack([np.insert(own, 0, k, axis=1) for k, own in enumerate(cohorts)])
    names = ["cohort", "id", "status", "age", "weight"]
    names += [f"m{j}" for j in range(rows.shape[1] - len(names))]
    np.savetxt(path, rows, "%.5g", ",", header=",".join(names), comments="")


def run(command: str, table: str, cohorts: list[Numbers], flags: list[str]) -> list[dict[str, str]]:
    """One table of a command."""
    with tempfile.TemporaryDirectory() as folder:
        write(Path(folder, "in.csv"), cohorts)
        line = ["scripts/robroc", command, "--input", f"{folder}/in.csv", "--markers", "m*"]
        line += ["--formula", "~ age", "--status", "status", "--by", "cohort", "--report", "none"]
        line += ["--engine", "local", "--output", f"{folder}/out", "--csv", *flags]
        subprocess.run(line, check=True, capture_output=True)
        with Path(folder, "out", f"{table}.csv").open(encoding="utf-8-sig") as file:
            return list(csv.DictReader(file))


def coverage(rows: list[dict[str, str]], column: str, truth: float) -> float:
    """The share of the intervals that hold the truth."""
    ends = [(float(row[f"{column}_lower"]), float(row[f"{column}_upper"])) for row in rows]
    return float(np.mean([lower <= truth <= upper for lower, upper in ends]))


def screen(files: int) -> None:
    """Each file has 20 cohorts of 5000 useless markers."""
    for design, flags in DESIGNS.items():
        people = 60 if design == "clusters" else 120
        found: list[float] = []
        for _ in range(files):
            cohorts = [cohort(design, people, np.zeros(5000)) for _ in range(20)]
            found += [float(row["p_value"]) for row in run("screen", "markers", cohorts, flags)]
        shares = {level: float(np.mean(np.array(found) < level)) for level in (0.05, 1e-4)}
        print(f"{design}: of {len(found)} useless markers, below each p: {shares}", flush=True)
        if design != "skewed":
            cohorts = [cohort(design, people, np.ones(100)) for _ in range(20)]
            rows = run("screen", "markers", cohorts, flags)
            covered = coverage(rows, "auc", NormalDist().cdf(0.5**0.5))
            print(f"{design}: 95% limits of an AUC of 0.76 cover {covered:.3f}", flush=True)


def combine() -> None:
    """One true marker as the base, and beside it useless ones, or a second true one."""
    quick = ["--base", "m0", "--cross-validate", "5", "--at", "age=50", "--fpf", "0.1"]
    for design, flags in DESIGNS.items():
        people = 100 if design == "clusters" else 200
        for new in (1, 10):
            cohorts = [cohort(design, people, np.eye(1, new + 1)[0]) for _ in range(1000)]
            rows = run("combine", "added_value", cohorts, flags + quick)
            size = np.mean([float(row["p_value"]) < 0.05 for row in rows])
            gain = np.mean([float(row["difference_lower"]) > 0 for row in rows])
            print(f"{design}, {new} useless: p < 0.05 in {size}, a sure gain in {gain}", flush=True)
        if design != "skewed":
            cohorts = [cohort(design, people, np.ones(2), errors=0) for _ in range(1000)]
            rows = run("combine", "added_value", cohorts, flags + quick)
            truth = NormalDist().cdf(1) - NormalDist().cdf(0.5**0.5)
            print(f"{design}: limits of a gain cover {coverage(rows, 'difference', truth)}")


if __name__ == "__main__":
    job, *more = sys.argv[1:] or [""]
    if job == "screen":
        screen(int(more[0]) if more else 3)
    elif job == "combine":
        combine()
    elif job == "write":
        write(Path(more[0]), [cohort("normal", int(more[1]), np.zeros(int(more[2])))])
    else:
        sys.exit(__doc__)
