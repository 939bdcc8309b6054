#!/usr/bin/python3
"""Times onmf against scikit-learn and RcppML, on one thread, loading aside.

Each peer is run in all its likely settings, and the fastest is reported.
"""
import itertools
import statistics
import subprocess
import tempfile
import time
import warnings
from pathlib import Path
from typing import Any, Iterator, NamedTuple

from harness import Host, argument_parser, print_header, print_row
from labelled import SETS, Labelled, load

import numpy as np
import scipy.sparse as sp
from scipy.optimize import linear_sum_assignment
from sklearn.cluster import KMeans
from sklearn.decomposition import NMF
from sklearn.metrics import normalized_mutual_info_score
from sklearn.metrics.cluster import contingency_matrix

# The settings of scikit-learn's randomised SVD, which give nearly its start.
SKLEARN_START = "nndsvd:tolerance=0,passes=7,oversampling=10"


class Peer(NamedTuple):
    seconds: float
    error: float
    name: str
    clusters: Any = None


def relative_error(R: Any, G: Any, H: Any) -> float:
    G, H = G.astype(float), H.astype(float)
    total = R.power(2).sum() if sp.issparse(R) else np.vdot(R, R)
    return float(np.sqrt(1 + (np.vdot(G.T @ G, H @ H.T) - 2 * np.vdot(G, R @ H.T)) / total))


def timed_fit(model: Any, R: Any, method: str, repeats: int) -> tuple[float, Any]:
    times = []
    for _ in range(repeats):
        begun = time.perf_counter()
        fitted = getattr(model, method)(R)
        times.append(time.perf_counter() - begun)
    return min(times), fitted


def kmeans_runs(data: Labelled, repeats: int) -> Iterator[Peer]:
    for algorithm, dtype in itertools.product(["lloyd", "elkan"], ["float64", "float32"]):
        model = KMeans(data.rank, n_init=10, random_state=0, algorithm=algorithm)
        seconds, clusters = timed_fit(model, data.R.astype(dtype), "fit_predict", repeats)
        error = relative_error(data.R, np.eye(data.rank)[clusters], model.cluster_centers_)
        yield Peer(seconds, error, f"{algorithm}, {dtype}", clusters)


def sklearn_nmf_runs(data: Labelled, repeats: int) -> Iterator[Peer]:
    # Its default start, nndsvda, can stop after two iterations, far from any solution.
    for dtype in ["float64", "float32"]:
        model = NMF(data.rank, init="nndsvd", random_state=0)
        seconds, G = timed_fit(model, data.R.astype(dtype), "fit_transform", repeats)
        yield Peer(seconds, relative_error(data.R, G, model.components_), f"scikit-learn, {dtype}")


def rcppml_runs(data: Labelled, repeats: int) -> Iterator[Peer]:
    entries = sp.coo_matrix(data.R)
    with tempfile.NamedTemporaryFile() as file:
        for array in entries.row.astype("i4"), entries.col.astype("i4"), entries.data:
            file.write(array.tobytes())
        file.flush()
        sizes = [*entries.shape, entries.nnz, data.rank, repeats]
        command = ["Rscript", str(Path(__file__).with_name("rcppml.R")), file.name]
        lines = subprocess.check_output([*command, *map(str, sizes)], text=True).splitlines()
    for line, name in zip(lines, ["RcppML", "RcppML, transposed"]):
        seconds, error = map(float, line.split())
        yield Peer(seconds, error, name)


def fastest(host: Host, repeats: int, *arguments: object) -> dict[str, Any]:
    runs = [host.run(*arguments) for _ in range(repeats)]
    return min(runs, key=lambda run: float(run["seconds"]))


def clustering_row(host: Host, data: Labelled, repeats: int) -> float:
    peers = list(kmeans_runs(data, repeats))
    peer = min(peers, key=lambda each: each.seconds)
    ours = fastest(host, repeats, *data.options)
    table = contingency_matrix(data.labels, peer.clusters)
    accuracy = table[linear_sum_assignment(table, maximize=True)].sum() / table.sum()
    nmi = normalized_mutual_info_score(data.labels, peer.clusters)
    ratio = peer.seconds / float(ours["seconds"])
    print_row([data.name, f"{ours['relative_error']:.4f}, {min(p.error for p in peers):.4f}",
               f"{ours['accuracy']:.2f}, {accuracy:.2f}", f"{ours['nmi']:.2f}, {nmi:.2f}",
               f"{ours['seconds']:.3g}, {peer.seconds:.3g}", f"**{ratio:.1f}×**", peer.name])
    return ratio


def nmf_row(host: Host, data: Labelled, repeats: int) -> float:
    """The ratio is 0 if onmf does not reach the faster peer's error."""
    peer = min([*sklearn_nmf_runs(data, repeats), *rcppml_runs(data, repeats)],
               key=lambda each: each.seconds)
    common = [*data.options, "--plugin", "apg_bcd", "--orthogonal", "none",
              "--stop", f"target:{peer.error!r}", "--stop", "objective_change:1e-9"]
    runs = [fastest(host, repeats, *common, "--init", start) for start in ["nndsvd", SKLEARN_START]]
    ratios = [peer.seconds / run["seconds"] if run["stopped_by"] == "target" else 0 for run in runs]
    print_row([data.name, peer.name, f"{peer.error:.6f}", f"{peer.seconds:.3g}",
               *(f"**{ratio:.1f}×**" if ratio else f"ends at {run['relative_error']:.6f}"
                 for run, ratio in zip(runs, ratios))])
    return float(ratios[0])


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--data", type=Path, required=True,
                        help="holds NAME/matrix.mtx.gz and NAME/labels.txt for each set")
    parser.add_argument("--sets", nargs="+", choices=SETS, default=SETS)
    parser.add_argument("--tables", nargs="+", choices=["kmeans", "nmf"], default=["kmeans", "nmf"])
    options = parser.parse_args()
    warnings.simplefilter("ignore")
    host = Host(options.host)
    print(host.machine(), "\nIn each pair, onmf comes first.")
    tables = {
        "kmeans": (clustering_row, ["error", "accuracy", "NMI", "seconds", "ratio", "KMeans"]),
        "nmf": (nmf_row, ["faster peer", "its error", "its seconds", "default start",
                          "scikit-learn's start"])}
    for row, titles in map(tables.__getitem__, options.tables):
        print_header("set", *titles)
        ratios = [row(host, load(name, options.data), 1 if name == "fashion" else options.repeats)
                  for name in options.sets]
        reached = [ratio for ratio in ratios if ratio > 0]
        if reached:
            print(f"\nGeometric mean of {len(reached)}: {statistics.geometric_mean(reached):.2f}×")


if __name__ == "__main__":
    main()
