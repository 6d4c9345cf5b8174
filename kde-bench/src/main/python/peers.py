"""What kdemode is measured against: the paper's methods in batched float32 NumPy, and OpenBLAS."""

import statistics
import time
from typing import Callable

import numpy as np
from numpy.typing import NDArray

from data import Floats


def seconds(work: Callable[[], object], runs: int) -> float:
    """Returns the median wall time of some runs, after one that is not timed."""
    work()
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def in_turns(peer: Callable[[], float], own: Callable[[], float], rounds: int) -> tuple[float, float]:
    """Measures two things in turns, as a machine's speed may drift, and returns the round with the median ratio."""
    pairs = sorted(((peer(), own()) for _ in range(rounds)), key=lambda pair: pair[0] / pair[1])
    return pairs[rounds // 2]


class Gaussian:
    """Rows made ready for Gaussian mean-shift: centred, in bandwidths, with their norms and a buffer for the terms."""

    def __init__(self, rows: Floats, bandwidth: float, batch: int) -> None:
        self.mean = rows.mean(axis=0)
        self.bandwidth = np.float32(bandwidth)
        self.rows = rows - self.mean
        self.rows /= self.bandwidth
        self.norms = np.einsum("ij,ij->i", self.rows, self.rows)
        self.terms = np.empty((batch, len(rows)), np.float32)

    def weights(self, points: Floats) -> tuple[Floats, Floats]:
        """Returns each point's kernel terms, scaled so that the largest is 1, and the logarithm of that scale."""
        terms = np.matmul(2 * points, self.rows.T, out=self.terms)
        terms -= self.norms
        largest = terms.max(axis=1, keepdims=True)
        terms -= largest
        np.maximum(terms, -60, out=terms)  # Denormals would slow the next product down.
        np.exp(terms, out=terms)
        return terms, largest[:, 0] - np.einsum("ij,ij->i", points, points)

    def step(self, points: Floats) -> Floats:
        terms, _ = self.weights(points)
        means: Floats = terms @ self.rows / terms.sum(axis=1, keepdims=True)
        return means

    def climb(self, steps: int, seed: int) -> tuple[Floats, Floats]:
        """Climbs from random points between two rows. Returns the best end, and its kernel terms."""
        random = np.random.default_rng(seed)
        batch = len(self.terms)
        ends = self.rows[random.integers(len(self.rows), size=(2, batch))]
        points = ends[0] + random.random((batch, 1), np.float32) * (ends[1] - ends[0])
        for _ in range(steps):
            points = self.step(points)
        terms, scales = self.weights(points)
        best = np.argmax(scales + np.log(terms.sum(axis=1)))
        return points[best] * self.bandwidth + self.mean, terms[best]


def baseline(rows: Floats, bandwidth: float) -> Floats:
    """The paper's baseline: 60 starts of 100 steps in full dimension."""
    return Gaussian(rows, bandwidth, 60).climb(100, seed=0)[0]


def sketched(rows: Floats, bandwidth: float, width: int = 64) -> Floats:
    """The paper's method: 30 starts of 10 steps in a sketch, and one step of recovery."""
    signs = np.random.default_rng(0).choice(np.array([-1, 1], np.float32), (rows.shape[1], width))
    _, terms = Gaussian(rows @ (signs / np.float32(width**0.5)), bandwidth, 30).climb(10, seed=0)
    point: Floats = terms @ rows / terms.sum()
    return point


def squares(rows: Floats, point: Floats, bandwidth: float) -> NDArray[np.float64]:
    """Returns every row's squared distance to a point, in bandwidths and in float64."""
    gaps = (block.astype(np.float64) - point for block in np.array_split(rows, 100))
    parts: NDArray[np.float64] = np.concatenate([np.einsum("ij,ij->i", gap, gap) for gap in gaps])
    return parts / bandwidth**2


def sgemm_rate() -> float:
    """Returns the operations a second of a large square float32 product."""
    size = 4096
    a, b = np.random.default_rng(0).standard_normal((2, size, size), np.float32)
    out = np.empty_like(a)
    return 2.0 * size**3 / seconds(lambda: np.matmul(a, b, out=out), 5)
