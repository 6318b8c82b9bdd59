"""The titles and captions of the figures of a run's searches."""

from collections.abc import Sequence
from typing import NamedTuple

from flowviz._scenes.names import in_a_sentence
from flowviz._sentence import sentence
from flowviz._text import count, number, shorten, versus


class Scan(NamedTuple):
    """What one panel shows."""

    name: str
    scanner: str  # the BFS, or the DFS
    rounds: range
    edges: int


@sentence
def edges_scanned(network: str, scans: Sequence[Scan]) -> str:
    rounds = " and in ".join(dict.fromkeys(_rounds(scan.rounds) for scan in scans))
    return f"The edges scanned in {rounds}, in {shorten(network)}."


@sentence
def scans_compared(scans: Sequence[Scan]) -> str:
    told = [f"{scan.name}: {scan.scanner} scans {count(scan.edges, 'edge')}" for scan in scans]
    if len(scans) > 1:
        told[-1] += f", {versus(scans[-1].edges, scans[0].edges, in_a_sentence(scans[0].name))}"
    return f"{'. '.join(told)}."


@sentence
def search_scans(name: str, scanner: str, edges: int) -> str:
    return f"{name}: {scanner} scans {count(edges, 'edge')}"


@sentence
def bars_count(round: int | None) -> str:
    return f"The bars count {'all rounds' if round is None else f'round {round:,}'}."


@sentence
def rounds_of(algorithm: str) -> str:
    return f"The rounds of {algorithm}."


@sentence
def round_title(rank: int, length: int, added: float, unit: str, brief: bool) -> str:
    flow = f"flow {number(added)} {unit}".strip()
    if not length:
        return f"Round {rank:,}: no path is left"
    return f"Round {rank:,}: {flow if brief else f'paths of length {length:,}, {flow}'}"


def _rounds(numbers: range) -> str:
    return f"round {numbers[0]:,}" if len(numbers) == 1 else f"rounds {numbers[0]:,} to {numbers[-1]:,}"
