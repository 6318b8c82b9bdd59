"""What algorithms are called where people read it."""

from collections.abc import Sequence

from flowviz._solver.variants import METHODS, Method, Variant

TITLES = {
    "ford_fulkerson": "Ford-Fulkerson",
    "edmonds_karp": "Edmonds-Karp",
    "dinitz": "Dinitz",
    "dinitz_bi": "DinitzBi",
    "dinitz_reset": "DinitzReset",
    "dinitz_stamp": "DinitzStamp",
    "dinitz_opt": "DinitzOPT",
    "push_relabel": "Push-Relabel",
    "boykov_kolmogorov": "Boykov-Kolmogorov",
}


def title_of(algorithm: str) -> str:
    """Write "dinitz_bi" as "DinitzBi", and "dinitz+lazy_reset" as "Dinitz + lazy reset"."""
    base, *switches = algorithm.split("+")
    if base not in TITLES:
        return algorithm
    return " + ".join([TITLES[base], *(switch.replace("_", " ") for switch in switches)])


def lane_titles(algorithms: Sequence[Method | str]) -> list[str]:
    """Tell algorithms apart by where they search from if that is enough, and else by their names."""
    methods = [METHODS.get(each) if isinstance(each, str) else each for each in algorithms]
    ends = [each.bidirectional for each in methods if isinstance(each, Variant)]
    if len(set(ends)) == len(algorithms):
        return ["From both ends" if both else "From the source only" for both in ends]
    return [
        title_of(each)
        if isinstance(each, str)
        else title_of(each.name) + (", given paths" if each.paths else "")
        for each in algorithms
    ]
