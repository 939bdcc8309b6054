"""The paper's matrices and published cells."""
import csv
import itertools
from pathlib import Path
from typing import NamedTuple

from harness import ROOT

FILE_PREFIX = {"union": "UNI_OG_NMF", "bion": "NMF_BIOG"}


class Planted(NamedTuple):
    k: int
    options: list[object]

    def at(self, percent: int) -> list[object]:
        return [*self.options, "--rank", self.k * percent // 100]


class Cell(NamedTuple):
    family: str
    n: int
    percent: int
    solver: str
    beta: str
    rse: float
    infeasibility_per_rank: float


def matrices(family: str, n: int, folder: Path) -> list[Planted]:
    """The authors' ten of this size, or generated ones where the folder lacks them."""
    found = []
    for k, number in itertools.product([n // 5, 2 * n // 5], range(1, 6)):
        file = folder / f"{FILE_PREFIX[family]}_data_R_n={n}_k={k}_id={number}.txt.gz"
        spec = f"{family}:n={n},k={k},id={number}"
        source = ["--input", str(file)] if file.exists() else ["--dataset", spec]
        found.append(Planted(k, [*source, "--orthogonal", "g" if family == "union" else "both"]))
    return found


def published_cells() -> list[Cell]:
    lines = (ROOT / "datasets/paper/tables.csv").read_text().splitlines()
    return [Cell(row["family"], int(row["n"]), int(row["rank_percent"]), row["solver"], row["beta"],
                 float(row["rse"]), float(row["infeasibility_per_rank"]))
            for row in csv.DictReader(line for line in lines if not line.startswith("#"))
            if row["rse"]]
