"""Leave-one-out scores of embeddings, against blocked products in NumPy."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import peers
from data import Data
from jvm import ROOT, Jvm
from table import Table, faster

BANDWIDTH = 0.4
ROUNDS = 3


def measure(data: Data, table: Table) -> None:
    file = data.embeddings()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        compare(table, file, "float64", 0, folder)
        compare(table, file, "float32", 1e-3, folder)


def compare(table: Table, file: Path, dtype: str, tolerance: float, folder: Path) -> None:
    """Errors are relative to the float64 peer, which runs first."""
    script = Path(__file__).with_name("blocked_scores.py")
    output = folder / "scores.csv"

    def peer() -> tuple[float, str]:
        return run([sys.executable, "-B", script, file, BANDWIDTH, dtype, folder / dtype], {})

    def warm(jvm: Jvm) -> str:
        return faster(*peers.in_turns(
            lambda: float(peer()[1]),
            lambda: jvm.benchmark("leaveOneOut", 1, 1, file=file, bandwidth=BANDWIDTH, tolerance=tolerance),
            ROUNDS), with_peer=True)

    def cold(jvm: Jvm) -> str:
        command = [ROOT / "kdemode", "score", file, "--leave-one-out", "--bandwidth", BANDWIDTH,
                   "--tolerance", tolerance, "--output", output, "--quiet"]
        environment = {"JAVA_HOME": str(jvm.home), "JAVA_OPTS": " ".join(jvm.flags)}
        times = peers.in_turns(lambda: peer()[0], lambda: run(command, environment)[0], ROUNDS)
        values = np.loadtxt(output, delimiter=",", skiprows=1, usecols=1)
        error = np.abs(values / np.loadtxt(folder / "float64") - 1).max()
        return f"{faster(*times, with_peer=True)}, largest error {error:.0e}"

    option = f" `--tolerance {tolerance}`," if tolerance else ""
    table.row(f"Leave-one-out scores,{option} warm", f"NumPy in {dtype}", warm)
    table.row("The same as a whole command", "The same as a script", cold)


def run(command: list[object], environment: dict[str, str]) -> tuple[float, str]:
    """Returns a command's wall time and its output."""
    start = time.perf_counter()
    output = subprocess.check_output([str(word) for word in command], env={**os.environ, **environment}, text=True)
    return time.perf_counter() - start, output
