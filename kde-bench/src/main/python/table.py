"""Prints a Markdown table a row at a time, since each row takes a while to measure."""

from typing import Callable

from jvm import Jvm


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 1 else f"{1000 * seconds:.3g} ms"


def faster(peer: float, own: float, with_peer: bool = False) -> str:
    ratio = peer / own
    times = f"{duration(own)}, against {duration(peer)}" if with_peer else duration(own)
    return f"{ratio:.0f}× ({times})" if ratio >= 20 else f"{ratio:.1f}× ({times})"


class Table:
    def __init__(self, jvms: list[Jvm]) -> None:
        self.jvms = jvms
        self._print(["Measure", "Compared with", *(jvm.name for jvm in jvms)])
        self._print(["---"] * (2 + len(jvms)))

    def row(self, measure: str, peer: str, cell: Callable[[Jvm], str], every_path: bool = False) -> None:
        """Measures on each JDK, and if asked on the narrower vectors and the scalar path too."""
        self._print([measure, peer, *(cell(jvm) if every_path or not jvm.flags else "" for jvm in self.jvms)])

    @staticmethod
    def _print(cells: list[str]) -> None:
        print("| " + " | ".join(cells) + " |", flush=True)
