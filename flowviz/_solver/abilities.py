"""What each algorithm that can be traced has. Other code asks this, and never which algorithm it is."""

from typing import NamedTuple

from flowviz._solver.variants import Traceable, Variant


class Abilities(NamedTuple):
    has_searches: bool = True  # for paths, whose edges can be counted
    has_levels: bool = False  # each round fills a level graph
    has_heights: bool = False


_DINITZ = Abilities(has_levels=True)
_OTHERS = {
    "ford_fulkerson": Abilities(),
    "edmonds_karp": Abilities(),
    "push_relabel": Abilities(has_searches=False, has_heights=True),
}


def abilities_of(algorithm: Traceable) -> Abilities:
    return _DINITZ if isinstance(algorithm, Variant) else _OTHERS[algorithm.name]
