"""Single passes, against NumPy and against the rate of sgemm."""

import os
import subprocess
import sys
from pathlib import Path

import peers
from data import Data, load
from jvm import Jvm
from table import Table, duration, faster

BANDWIDTH = 600
SMOOTH = ["logistic", "sigmoid", "cauchy", "rational-quadratic", "generalized-gaussian",
          "generalized-gaussian:alpha=2", "epanechnikov", "biweight", "triweight", "tricube", "flat-top"]


def measure(data: Data, table: Table) -> None:
    step(table, data.fashion(), 32)
    step(table, data.sketch(64), 32)
    step(table, data.fashion(), 1)
    step(table, data.sketch(3), 32)
    step(table, data.sketch(2), 1)
    rate(table, "The step for 32 points", "step", data.fashion(), 4 * 32 * 60_000 * 784, rounds=3)
    rate(table, "Projection to 64", "project", data.fashion(), 2 * 64 * 60_000 * 784)
    rate(table, "All pairs of 12,000 rows, each counted once", "allPairs", data.fashion(12_000), 12_000**2 * 784)
    table.row("The slowest smooth kernel's step, d = 64", "The Gaussian's",
              lambda jvm: slowest_kernel(jvm, data.sketch(64)))


def step(table: Table, file: Path, batch: int) -> None:
    density = peers.Gaussian(load(file), BANDWIDTH, batch)
    points = density.rows[:batch].copy()
    peer = peers.seconds(lambda: density.step(points), 21)
    table.row(f"Step, {batch} {'point' if batch == 1 else 'points'}, d = {points.shape[1]}", f"NumPy, {duration(peer)}",
              lambda jvm: faster(peer, jvm.benchmark("step", 4, file=file, bandwidth=BANDWIDTH, batch=batch)),
              every_path=True)


def rate(table: Table, name: str, method: str, file: Path, operations: int, rounds: int = 1) -> None:
    def cell(jvm: Jvm) -> str:
        peer, own = peers.in_turns(
            lambda: sgemm_rate_on(jvm.blas_kernels) if jvm.blas_kernels else peers.sgemm_rate(),
            lambda: operations / jvm.benchmark(method, warm_up=5, file=file, bandwidth=BANDWIDTH), rounds)
        return f"{own / peer:.0%} ({own / 1e9:.0f} of {peer / 1e9:.0f})"

    table.row(name, "`sgemm`, in GFLOPS", cell, every_path=True)


def sgemm_rate_on(kernels: str) -> float:
    """OpenBLAS picks its kernels when it is loaded, so others need a process of their own."""
    run = subprocess.run([sys.executable, "-B", "-c", "import peers; print(peers.sgemm_rate())"],
                         cwd=Path(__file__).parent, env={**os.environ, "OPENBLAS_CORETYPE": kernels},
                         capture_output=True, text=True, check=True)
    return float(run.stdout)


def slowest_kernel(jvm: Jvm, file: Path) -> str:
    # Wide enough that every tile has rows within reach, even of the kernels that end at one bandwidth.
    times = {name: jvm.benchmark("step", file=file, bandwidth=1800, kernel=name) for name in ["gaussian", *SMOOTH]}
    slowest = max(SMOOTH, key=times.__getitem__)
    return f"{times[slowest] / times['gaussian']:.1f}× (`{slowest}`)"
