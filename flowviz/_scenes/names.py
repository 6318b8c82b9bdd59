"""What algorithms are called where people read it."""

from collections.abc import Sequence

from flowviz._solver.abilities import TITLES, abilities_of
from flowviz._solver.variants import METHODS, Method, own_name

ONE_END, BOTH_ENDS = "From the source only", "From both ends"


def title_of(algorithm: str) -> str:
    """Write "dinitz_bi" as "DinitzBi", and "dinitz+lazy_reset" as "Dinitz + lazy reset"."""
    base, *switches = algorithm.split("+")
    if base not in TITLES:
        return algorithm
    return " + ".join([TITLES[base], *(switch.replace("_", " ") for switch in switches)])


def lane_titles(algorithms: Sequence[Method | str], search_only: bool = False) -> list[str]:
    """Tell algorithms apart by where they search from if that is enough, and else by their names.

    A title names the skip rule, unless it heads the `search_only`, which that rule does not change.
    """
    methods = [METHODS.get(each) if isinstance(each, str) else each for each in algorithms]
    variants = [each for each in methods if each and abilities_of(each).has_switches and not own_name(each)]
    if len({each.bidirectional for each in variants}) == len(algorithms):
        return [
            (BOTH_ENDS if each.bidirectional else ONE_END)
            + (" + skip rule" if each.skip and not search_only else "")
            for each in variants
        ]
    return [
        title_of(each)
        if isinstance(each, str)
        else title_of(each.name) + (", given paths" if each.paths else "")
        for each in algorithms
    ]


def in_a_sentence(title: str) -> str:
    """Of the titles, only names keep their capital."""
    return title[0].lower() + title[1:] if title.startswith((ONE_END, BOTH_ENDS)) else title


def search_name(method: Method) -> str:
    """What the search for the sink is called beside its count. The DFS finds paths; both are the work."""
    return "BFS" if abilities_of(method).has_layers else "the search"
