#!/usr/bin/python3
"""Times the published solvers against their NumPy versions on UNION.

Both sides run on one thread and the same OpenBLAS, from the same U(0,1) start, for the same
iterations. The host's time is its whole run: solving and measuring.
"""
import importlib
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, NamedTuple

from harness import ROOT, Host, argument_parser, print_header, print_row

import numpy as np

sys.path.append(str(ROOT / "tests/oracle"))
reference = importlib.import_module("reference")


class Size(NamedTuple):
    n: int
    k: int
    p: int
    iterations: dict[str, int]


SIZES = [Size(50, 20, 12, {"pg_bcd": 100, "mirzal": 1000, "ding": 1000}),
         Size(200, 80, 48, {"pg_bcd": 50, "mirzal": 500, "ding": 500}),
         Size(1000, 200, 120, {"pg_bcd": 20, "mirzal": 100, "ding": 100})]


def prepare(host: Host, size: Size, folder: Path) -> tuple[Any, Any, Any]:
    """Writes R and the start for the host, and returns them."""
    host.call("generate", "--dataset", f"union:n={size.n},k={size.k}", "--output", folder / "data")
    random = np.random.default_rng(size.n)
    G, H = random.random((size.n, size.p)), random.random((size.p, size.n))
    np.save(folder / "G.npy", G)
    np.save(folder / "H.npy", H)
    return np.loadtxt(folder / "data/R.csv", delimiter=","), G, H


def time_reference(solver: str, R: Any, G: Any, H: Any, beta: float,
                   iterations: int) -> tuple[float, float]:
    begun = time.perf_counter()
    if solver == "ding":
        G, H = reference.ding(R, G, H, False, iterations)
    else:
        G, H = getattr(reference, solver)(R, G, H, 0, beta, iterations)
    return time.perf_counter() - begun, float(reference.rse(R, G, H))


def compare(host: Host, solver: str, size: Size, beta: float, repeats: int) -> None:
    iterations = size.iterations[solver]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        R, G, H = prepare(host, size, folder)
        common = [folder / "data/R.csv", "--start", folder, "--scale", "none", "--plugin", solver,
                  "--stop", f"max_iterations:{iterations}"]
        common += [] if solver == "ding" else ["--beta", beta]
        # NumPy's pg_bcd tests the paper's criterion in every iteration, so the host does too.
        same_work = ["--stop", "projected_gradient"] if solver == "pg_bcd" else []
        theirs, ours, watched = [], [], []
        for _ in range(repeats):
            theirs.append(time_reference(solver, R, G, H, beta, iterations))
            run = host.run(*common, *same_work)
            if run["iterations"] != iterations:
                sys.exit(f"{solver} stopped early at n = {size.n}: {run['reason']}")
            ours.append(run["seconds"] + run["measuring_seconds"])
            default = host.run(*common, "--stop", "objective_change")
            watched.append(default["measuring_seconds"] / default["seconds"])
    seconds, rse = min(theirs)
    print_row([f"`{solver}`", f"{size.n}, {size.p}", iterations, f"{1e3 * seconds:.0f}",
               f"{1e3 * min(ours):.1f}", f"**{seconds / min(ours):.2f}×**", f"{min(watched):.1%}",
               f"{rse:.4f}, {run['rse']:.4f}"])


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--beta", type=float, default=10)
    parser.add_argument("--solvers", nargs="+", default=["pg_bcd", "mirzal", "ding"])
    parser.add_argument("--sizes", nargs="+", type=int, default=[size.n for size in SIZES])
    options = parser.parse_args()
    host = Host(options.host)
    print(f"{host.machine()}; beta = {options.beta:g}")
    print_header("solver", "n, p", "iterations", "NumPy, ms", "onmf, ms", "ratio", "measuring",
                 "RSE of each")
    for solver in options.solvers:
        for size in SIZES:
            if size.n in options.sizes:
                compare(host, solver, size, options.beta, options.repeats)


if __name__ == "__main__":
    main()
