#!/usr/bin/python3
"""Holds partition and apg_bcd against the paper's matrices, cells and solver."""
import itertools
import math
from pathlib import Path
from statistics import geometric_mean, mean

from harness import Host, argument_parser, print_header, print_row
from paper_data import Cell, Planted, matrices, published_cells

ROUNDING = 5e-5
DEFAULT_AND_WARD: list[list[str]] = [[], ["--init", "ward", "--restarts", "1"]]


def exact(host: Host, folder: Path, sizes: list[int]) -> None:
    print_header("n", "UNION, p = k: worst RSE", "BION, each p: worst RSE above the optimum",
                 "worst infeasibility")
    for n in sizes:
        union = [host.run(*each.at(100)) for each in matrices("union", n, folder)]
        bion = [(each.k, host.run(*each.at(percent)))
                for each in matrices("bion", n, folder) for percent in range(20, 101, 20)]
        excess = max(run["rse"] - math.sqrt(k - run["rank"]) / (1 + math.sqrt(k))
                     for k, run in bion)
        infeasibility = max(run["infeasibility"] for run in union + [run for _, run in bion])
        print_row([n, f"{max(run['rse'] for run in union):.1e}", f"{excess:.1e}",
                   f"{infeasibility:.1e}"])


def low_rank(host: Host, folder: Path, sizes: list[int]) -> None:
    print_header("n", *(f"{percent}%: default, ward, paper" for percent in range(20, 81, 20)))
    paper = {(cell.n, cell.percent): f"{cell.rse:.4f}" for cell in published_cells()
             if (cell.family, cell.solver, cell.beta) == ("union", "pg_bcd", "1000")}
    for n in sizes:
        row = [str(n)]
        for percent in range(20, 81, 20):
            ours = [mean(host.run(*each.at(percent), *start)["rse"]
                         for each in matrices("union", n, folder)) for start in DEFAULT_AND_WARD]
            row.append(f"{ours[0]:.4f}, {ours[1]:.4f}, {paper.get((n, percent), 'none')}")
        print_row(row)


def search_within(host: Host, ten: list[Planted], cell: Cell) -> tuple[float, float]:
    """Mean RSE and infeasibility per rank, with each matrix held to the cell's infeasibility."""
    runs = []
    for each in ten:
        p = each.k * cell.percent // 100
        limit = (cell.infeasibility_per_rank + ROUNDING) * p / (1 + math.sqrt(p))
        runs.append(host.run(*each.at(cell.percent), "--plugin", "apg_bcd", "--init", "ward",
                             "--max-infeasibility", limit))
    return mean(run["rse"] for run in runs), mean(run["infeasibility_per_rank"] for run in runs)


def cells(host: Host, folder: Path, sizes: list[int]) -> None:
    """A cell is met by partition, by the answer to a stricter cell, or else by a weight search."""
    print_header("missed cell", "its infeasibility per rank", "its RSE", "onmf's RSE")
    wanted = sorted((cell for cell in published_cells() if cell.n in sizes),
                    key=lambda cell: (cell[:3], cell.infeasibility_per_rank))
    met = 0
    for (family, n, percent), group in itertools.groupby(wanted, key=lambda cell: cell[:3]):
        ten = matrices(family, n, folder)
        best = mean(host.run(*each.at(percent))["rse"] for each in ten)
        for cell in group:
            if best > cell.rse + ROUNDING:
                rse, infeasibility = search_within(host, ten, cell)
                if infeasibility <= cell.infeasibility_per_rank + ROUNDING:
                    best = min(best, rse)
            met += best <= cell.rse + ROUNDING
            if best > cell.rse + ROUNDING:
                print_row([f"{family}, n = {n}, {percent}%, {cell.solver} {cell.beta}",
                           cell.infeasibility_per_rank, cell.rse, f"{best:.4f}"])
    print(f"\n{met} of {len(wanted)} cells met ({met / len(wanted):.1%})")


def speed(host: Host, folder: Path, sizes: list[int]) -> None:
    """Time to pg_bcd's objective after 1000 iterations, from the same start."""
    print_header("n, k, p", "β", "start", "pg_bcd: objective, seconds",
                 "apg_bcd: iterations, seconds", "ratio")
    ratios = []
    for n in sizes:
        two = matrices("union", n, folder)[::5]
        for each, beta, start in itertools.product(two, [10, 1000], ["random", "nndsvd"]):
            common = [*each.at(60), "--beta", beta, "--init", start]
            slow = host.run(*common, "--plugin", "pg_bcd", "--stop", "max_iterations:1000")
            trace = host.trace(*common, "--plugin", "apg_bcd", "--stop", "objective_change:1e-9",
                               "--stop", "max_iterations:10000")
            at = next((line for line in trace if line["objective"] <= slow["objective"]), None)
            outcome = [f"ends at {trace[-1]['objective']:.6g}", "not reached"]
            if at:
                ratios.append(slow["seconds"] / at["seconds"])
                outcome = [f"{at['iteration']:.0f}, {at['seconds']:.3f}", f"{ratios[-1]:.1f}×"]
            print_row([f"{n}, {each.k}, {slow['rank']}", beta, start,
                       f"{slow['objective']:.6g}, {slow['seconds']:.2f}", *outcome])
    print(f"\nGeometric mean of the {len(ratios)} reached: {geometric_mean(ratios):.1f}×")


def main() -> None:
    tables = {table.__name__: table for table in [exact, low_rank, cells, speed]}
    parser = argument_parser(__doc__, repeats=False)
    parser.add_argument("table", choices=tables)
    parser.add_argument("sizes", nargs="+", type=int, metavar="n")
    parser.add_argument("--data", type=Path, required=True, help="holds the authors' matrices")
    options = parser.parse_args()
    tables[options.table](Host(options.host), options.data, options.sizes)


if __name__ == "__main__":
    main()
