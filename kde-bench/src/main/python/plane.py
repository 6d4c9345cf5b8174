"""Many rows in two and three dimensions: `find` beside binning, and how time grows with the rows."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import gaussian_filter

import peers
from data import Data, Floats, load
from jvm import Jvm
from table import Table, duration

BANDWIDTH = 0.3
CELLS_PER_BANDWIDTH = 4
FEW, MANY = 200_000, 2_000_000
JOBS = {
    "`score --leave-one-out --tolerance 1e-3`": "fitAndLeaveOneOut",
    "`cluster`": "cluster",
    "`find --prove`": "prove",
}


def binned_mode(rows: Floats) -> NDArray[np.float64]:
    """Counts the rows in cells, smooths the counts, and returns the middle of the highest cell."""
    side = BANDWIDTH / CELLS_PER_BANDWIDTH
    low = [column.min() for column in rows.T]
    i, j = (((column - least) / side).astype(np.intp) for column, least in zip(rows.T, low))
    shape = (i.max() + 1, j.max() + 1)
    counts = np.bincount(i * shape[1] + j, minlength=shape[0] * shape[1]).reshape(shape)
    smooth = gaussian_filter(counts.astype(np.float64), CELLS_PER_BANDWIDTH / 2**0.5, mode="constant")
    mode: NDArray[np.float64] = (np.array(np.unravel_index(smooth.argmax(), shape)) + 0.5) * side + low
    return mode


def against_binning(table: Table, file: Path) -> None:
    rows = load(file)
    value = np.exp(-(((rows - binned_mode(rows)) / BANDWIDTH) ** 2).sum(axis=1)).sum()

    def cell(jvm: Jvm) -> str:
        peer, own = peers.in_turns(lambda: peers.seconds(lambda: binned_mode(rows), 35),
                                   lambda: jvm.benchmark("find", warm_up=8, file=file, bandwidth=BANDWIDTH), 9)
        found = jvm.find(file, "--bandwidth", BANDWIDTH, runs=1).value
        return f"{peer / own:.2f}× ({duration(own)}, against {duration(peer)}); {found:.1f}"

    table.row("`find`, warm, on 2,000,000 × 2, and its value", f"Binning; {value:.1f}", cell)


def growth(data: Data, table: Table, name: str, columns: int) -> None:
    def cell(jvm: Jvm) -> str:
        few, many = (jvm.benchmark(JOBS[name], warm_up=1, iterations=1, file=data.blobs(rows, columns),
                                   bandwidth=BANDWIDTH, tolerance=1e-3) for rows in (FEW, MANY))
        return f"{many / few:.1f}× ({duration(few)}, {duration(many)})"

    table.row(f"{name}, ten times the rows", f"200,000 × {columns}", cell)


def measure(data: Data, table: Table) -> None:
    against_binning(table, data.blobs(MANY, 2))
    for name in JOBS:
        for columns in (2, 3):
            growth(data, table, name, columns)
