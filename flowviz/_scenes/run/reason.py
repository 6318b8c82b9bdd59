"""Why searching from both ends saves much, or little, in one round's own numbers."""

from flowviz._network.graph import Graph
from flowviz._text import count, factor, number, percent, roughly
from flowviz._trace.growth import Growth

_FAST = 1.5  # a step that costs this many times the one before
_DOMINANT = 0.1  # of all the work; an early rise with a long, flat run after it is no fast growth
_HUBS = 2.5  # times the average degree, in the mean of a layer
_NOTICEABLE, _MUCH = 1.05, 4  # savings
_MOST_LISTED = 4  # steps


def hub_degree(graph: Graph) -> float:
    """Return the mean degree from which a layer's nodes are called hubs."""
    return _HUBS * graph.n_arcs / graph.n_nodes


def saving(growth: Growth) -> str:
    """Write "104× fewer edges"."""
    one, both = growth.one_end, growth.both_ends
    if one >= _NOTICEABLE * both > 0:
        return f"{'only ' if one < _MUCH * both else ''}{factor(one, both)} fewer edges"
    if both >= _NOTICEABLE * one > 0:
        return f"{factor(both, one)} more edges"
    return "no fewer edges" if both or not one else "no edges at all"


def cause(growth: Growth, graph: Graph) -> str:
    """Say how the steps from the source grow up to the costliest, and what makes them."""
    nodes, edges = (column[: growth.alone.edges.argmax() + 1] for column in growth.alone)
    if len(edges) < 2:
        return "the first step is the costliest"
    has_hubs = (edges / nodes)[1:].max() >= hub_degree(graph)
    if _grows_fast(growth):
        return f"{'hubs' if has_hubs else 'new neighbours'} multiply the cost of each step"
    return f"{'' if has_hubs else 'without hubs, '}the cost of a step grows slowly"


def reason(growth: Growth, graph: Graph) -> str:
    """One sentence: how the steps grow, and what that means for two searches."""
    if not growth.meets:
        reached = count(int(growth.alone.nodes.sum()), "node")
        return (
            f"No path is left: to see that, one search scans all {reached} on the source's side of the cut, "
            "but two stop as soon as either runs out."
        )
    if len(growth.alone.edges) == 1:
        return "The source and the sink are neighbours, so the only choice is whose edges to scan."
    told = f"{cause(growth, graph).capitalize()} ({_amounts(growth)})"
    if not len(growth.backward.edges):
        return f"{told}, and no step was taken from the sink."
    fast, share = _grows_fast(growth), percent(growth.both_ends, growth.one_end)
    if growth.one_end >= _MUCH * growth.both_ends:
        if fast:
            return f"{told}, but two short searches meet while their steps are still cheap."
        return f"{told}, but near the sink the steps are far cheaper."
    if growth.both_ends >= growth.one_end:
        return f"{told}, and the steps from the sink are no cheaper."
    if fast:
        return f"{told}, but two shorter searches still cost {share} of one."
    return f"{told}, so two shorter searches still cost {share} of one."


def _grows_fast(growth: Growth) -> bool:
    edges = growth.alone.edges
    if not edges.argmax() or edges.max() < _DOMINANT * edges.sum():
        return False
    return bool((edges.max() / edges[0]) ** (1 / edges.argmax()) >= _FAST)


def _amounts(growth: Growth) -> str:
    edges = growth.alone.edges[: growth.alone.edges.argmax() + 1].tolist()
    if len(edges) <= _MOST_LISTED:
        return " → ".join([*map(number, edges[:-1]), count(edges[-1], "edge")])
    if _grows_fast(growth):
        return f"by {roughly((edges[-1] / edges[0]) ** (1 / (len(edges) - 1)))} on average"
    return f"from {number(edges[0])} to at most {number(edges[-1])} edges"
