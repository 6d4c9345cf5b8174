"""Whole searches and scores, against the paper's methods and scikit-learn."""

import time
from pathlib import Path
from typing import Callable

import numpy as np
from sklearn.cluster import MeanShift
from sklearn.neighbors import KernelDensity

import peers
from data import Data, load
from jvm import Jvm
from table import Table, duration, faster


def against_numpy(data: Data, table: Table) -> None:
    against_baseline(table, data.fashion(), 600)
    against_baseline(table, data.fashion(), None)
    for bandwidth in (600, 200):
        against_sketch(table, data.fashion(), bandwidth)


def against_baseline(table: Table, file: Path, given: float | None) -> None:
    arguments: list[object] = [file] if given is None else [file, "--bandwidth", given]
    found = table.jvms[0].find(*arguments, runs=1)
    bandwidth = found.answer["bandwidth"]
    rows = load(file)
    value = np.exp(-peers.squares(rows, peers.baseline(rows, bandwidth), bandwidth)).sum()

    def baseline_seconds() -> float:
        start = time.perf_counter()
        peers.baseline(rows, bandwidth)
        return time.perf_counter() - start

    def cell(jvm: Jvm, own_seconds: Callable[[], float]) -> str:
        peer, own = peers.in_turns(baseline_seconds, own_seconds, 1 if jvm.flags else 3)
        return faster(peer, own, with_peer=True)

    table.row(f"`kdemode find`, cold; σ = {bandwidth:.0f}{'' if given else ' is chosen'}; value {found.value:.2f}",
              f"NumPy baseline, value {value:.2f}",
              lambda jvm: cell(jvm, lambda: jvm.find(*arguments).seconds), every_path=True)
    table.row("The same, warm", "The same",
              lambda jvm: cell(jvm, lambda: jvm.benchmark("find", 15, 11, file=file, bandwidth=given or 0)),
              every_path=True)


def against_sketch(table: Table, file: Path, bandwidth: float) -> None:
    rows = load(file)
    peer = peers.seconds(lambda: peers.sketched(rows, bandwidth), 5)
    value = np.exp(-peers.squares(rows, peers.sketched(rows, bandwidth), bandwidth)).sum()
    found = table.jvms[0].find(file, "--bandwidth", bandwidth, runs=1)
    table.row(f"`find`, warm, σ = {bandwidth}; value {found.value:.2f}",
              f"NumPy sketched method, {duration(peer)}, value {value:.2f}",
              lambda jvm: faster(peer, jvm.benchmark("find", warm_up=6, file=file, bandwidth=bandwidth)))


def against_scikit_learn(data: Data, table: Table) -> None:
    mean_shift(table, data.fashion(), 1200)
    kernel_density(table, data.fashion(), 600)


def mean_shift(table: Table, file: Path, bandwidth: float) -> None:
    rows = load(file)
    seeds = rows[np.random.default_rng(0).choice(len(rows), 60, replace=False)]
    start = time.perf_counter()
    centres = MeanShift(bandwidth=bandwidth, seeds=seeds).fit(rows).cluster_centers_
    peer = time.perf_counter() - start
    value = max(np.maximum(0, 1 - peers.squares(rows, centre, bandwidth)).sum() for centre in centres)
    arguments = [file, "--kernel", "epanechnikov", "--bandwidth", bandwidth]
    found = table.jvms[0].find(*arguments, runs=1)
    table.row(f"`find`, warm, Epanechnikov, σ = {bandwidth}; value {found.value:.2f}",
              f"`MeanShift.fit`, 60 seeds, {duration(peer)}, value {value:.2f}",
              lambda jvm: faster(peer, jvm.benchmark("find", 6, file=file, kernel="epanechnikov", bandwidth=bandwidth)))
    table.row("The same from the command line, cold", "The same",
              lambda jvm: faster(peer, jvm.find(*arguments).seconds))


def kernel_density(table: Table, file: Path, bandwidth: float) -> None:
    rows = load(file)
    estimate = KernelDensity(bandwidth=bandwidth / 2**0.5).fit(rows)
    peer = peers.seconds(lambda: estimate.score_samples(rows[:64]), 1) / 64
    table.row(f"`score`, for each point, σ = {bandwidth}", f"`KernelDensity`, {duration(peer)}",
              lambda jvm: faster(peer, jvm.benchmark("score", file=file, bandwidth=bandwidth, batch=1024) / 1024))
