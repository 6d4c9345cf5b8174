"""Small inputs, text, and how time and memory grow."""

from functools import cache
from pathlib import Path

import pandas as pd

import peers
from data import Data
from jvm import ROOT, Jvm
from table import Table, duration, faster


def text(data: Data, table: Table) -> None:
    table.row("The README's digits command", "",
              lambda jvm: duration(jvm.find(ROOT / "examples" / "digits.csv", "--label", "digit").seconds),
              every_path=True)
    parse(table, "200,000 × 50 decimals", data.table())
    parse(table, "60,000 × 784 whole numbers", data.pixel_table())


def parse(table: Table, name: str, file: Path) -> None:
    peer = peers.seconds(lambda: pd.read_csv(file), 3)
    table.row(f"Reading a CSV of {name}", f"`read_csv`, {duration(peer)}",
              lambda jvm: faster(peer, jvm.benchmark("read", file=file)))


def growth(data: Data, table: Table) -> None:
    fashion = data.fashion()

    @cache
    def warm(jvm: Jvm, file: Path, threads: int = 0) -> float:
        return jvm.benchmark("find", warm_up=6, file=file, threads=threads)

    def grown(jvm: Jvm, file: Path) -> str:
        small = data.mixture(25_000, 256)
        memory = jvm.find(file, runs=1).megabytes / jvm.find(small, runs=1).megabytes
        return f"{warm(jvm, file) / warm(jvm, small):.1f}×, {memory:.1f}×"

    table.row("`find`, warm, on two threads", "One thread",
              lambda jvm: faster(warm(jvm, fashion, 1), warm(jvm, fashion, 2)))
    table.row("Time and memory for ten times the rows", "A mixture, 25,000 × 256",
              lambda jvm: grown(jvm, data.mixture(250_000, 256)))
    table.row("Time and memory for ten times the columns", "The same",
              lambda jvm: grown(jvm, data.mixture(25_000, 2_560)))
    table.row("Peak resident memory of `kdemode find`", "188 MB of float32",
              lambda jvm: f"{jvm.find(fashion, runs=1).megabytes:.0f} MB", every_path=True)


def streaming(data: Data, table: Table) -> None:
    def streamed(jvm: Jvm) -> str:
        file = data.mixture(250_000, 1_024)
        small, large = jvm.find(file, runs=1, heap="256m"), jvm.find(file, runs=1, heap="4g")
        same = small.answer["modes"] == large.answer["modes"]
        return f"{'same' if same else 'DIFFERENT'}; {duration(small.seconds)}, {small.megabytes:.0f} MB"

    def huge(jvm: Jvm) -> str:
        run = jvm.find(data.mixture(2_200_000, 1_024, "uint8"), runs=1, heap="256m")
        return f"{duration(run.seconds)}, {run.megabytes:.0f} MB"

    table.row("A 1 GB NPY, 250,000 × 1,024, under `-Xmx256m`", "The mode under `-Xmx4g`", streamed)
    table.row("2,200,000 × 1,024 bytes (n × d above 2³¹), under `-Xmx256m`", "", huge)
