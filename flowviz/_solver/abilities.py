"""One record per algorithm. Other code asks it what an algorithm has, and never which algorithm it is."""

from typing import Any, NamedTuple


class Abilities(NamedTuple):
    """What an algorithm is called, how it is run and recorded, and what it has."""

    name: str
    title: str
    search: str = ""  # one of the workspace's ORDERS, if Dinitz's loop runs and records it
    rule: str = ""  # which paths a student may take. It is part of an exercise's key, so it never changes
    has_searches: bool = True  # for paths, whose edges can be counted
    has_layers: bool = False  # its search grows a layer at a time, not a node
    has_levels: bool = False  # each round fills a level graph, and does not take just one path
    has_switches: bool = False  # those of `Variant`
    has_heights: bool = False  # it is recorded as pushes and relabels
    has_bound: bool = True  # on its rounds, so that a view may wait for the end
    takes_paths: bool = False  # from the user


_ALL = (
    Abilities("ford_fulkerson", "Ford-Fulkerson", "depth_first", "any", has_bound=False, takes_paths=True),
    Abilities("edmonds_karp", "Edmonds-Karp", "breadth_first", "shortest", has_layers=True),
    Abilities("dinitz", "Dinitz", "levels", "levels", has_layers=True, has_levels=True, has_switches=True),
    Abilities("push_relabel", "Push-Relabel", has_searches=False, has_heights=True),
    Abilities("boykov_kolmogorov", "Boykov-Kolmogorov", has_searches=False),
)
ABILITIES = {each.name: each for each in _ALL}
_VARIANT_TITLES = {f"dinitz_{end.lower()}": f"Dinitz{end}" for end in ("Bi", "Reset", "Stamp", "OPT")}
TITLES = {each.name: each.title for each in _ALL} | _VARIANT_TITLES


def abilities_of(algorithm: Any) -> Abilities:
    """Return the record of a `Traceable`. All variants of Dinitz share one, whatever their names."""
    return ABILITIES.get(algorithm.name, ABILITIES["dinitz"])
