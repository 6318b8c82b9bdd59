"""Drawing terminal pairs as the paper does."""

import math
from collections.abc import Hashable
from numbers import Real
from typing import Any

import numpy as np

from flowviz import _text
from flowviz._checks import flag, random_source, whole
from flowviz._errors import InputError
from flowviz._experiments.hard_pairs import search_hard_pairs
from flowviz._experiments.pairs_apart import Paths, connected_pairs, pairs_apart
from flowviz._network.convert import as_network
from flowviz._network.network import Network
from flowviz._network.terminals import find_terminal
from flowviz._solver.threads import Check, carry_on
from flowviz._trees.build import gusfield_pairs

# A terminal's degree, as multiples of the average degree.
DEGREE_BANDS = {"low": (0.75, 1.25), "high": (10, 100), "uniform": (0, math.inf)}

_TOP_NODES = 20
_ROOMY_BAND = 5  # nodes in the range that an error suggests
_MOST_PAIRS = 100_000_000  # as a list of tuples, these take some 12 GB
_MOST_SINKS = 100_000  # a browser cannot draw many more points


def sample_pairs(
    net: Any,
    kind: str,
    count: int | None,
    seed: int | None = 0,
    *,
    degree: float | tuple[float, float] | None = None,
    distance: int | tuple[float, float] | None = None,
    connected: bool = False,
) -> list[tuple[Hashable, Hashable]]:
    """Draw random pairs of a source and a sink.

    Parameters
    ----------
    net : Network
        The network, or anything that `as_network` accepts.
    kind : one of "low", "high", "top", "uniform", "gusfield", "hard"
        The nodes to draw from. "low" nodes have 0.75 to 1.25 times the average degree, and "high" ones
        10 to 100 times. "top" are the 20 of largest degree, and "uniform" takes any node.
        "gusfield" draws from the pairs that Gusfield's algorithm cuts to build a Gomory-Hu tree.
        "hard" searches for the pairs that cost "dinitz_opt" most, and lists the costliest first. They are
        the hardest found within a fixed amount of work, which proves nothing about the others.
    count : int or None
        The number of pairs. With "gusfield", None gives all its pairs in order.
    seed : int or None
        The same seed gives the same result. None gives a new one each time.
    degree : number or (low, high), optional
        The degree of both nodes, ends included. It goes with "uniform".
    distance : number or (low, high), optional
        The number of edges on a shortest path from the source to the sink, ends included.
        A source is then drawn first, and one of its sinks after it.
    connected : bool
        Draw only pairs with a path from the source to the sink, so that no flow is 0.

    Returns
    -------
    list of tuple
        Each `(source, sink)` holds two different nodes. A pair can repeat.

    Examples
    --------
    >>> import flowviz as fv
    >>> net = fv.datasets.load("karate")
    >>> [(source, sink)] = fv.sample_pairs(net, "uniform", 1, degree=4)
    >>> net.degree(source), net.degree(sink)
    (4, 4)
    """
    net = as_network(net)
    if degree is not None and kind != "uniform":
        raise InputError(f'degree= takes the place of a kind such as {kind!r}. Use it with "uniform".')
    if distance is not None and kind == "gusfield":
        raise InputError('Gusfield\'s algorithm chooses its own pairs. Use distance= with "uniform".')
    if distance is not None and kind == "hard":
        raise InputError('The search for hard pairs chooses its own distances. Use distance= with "uniform".')
    connected = flag("connected", connected)
    if kind == "gusfield" and count is None:
        return _labelled(net, _gusfield(net, connected))
    count, rng = whole("count", count, 0, _MOST_PAIRS), random_source(seed)
    if net.n_nodes < 2:
        raise InputError("A pair needs two nodes, and this network has fewer. Add an edge.")
    if kind == "gusfield":
        pairs = _gusfield(net, connected)
        return _labelled(net, rng.choice(pairs, count, replace=count > len(pairs)))
    if kind == "hard":
        return hardest_pairs(net, count, seed, connected=connected)
    nodes = _nodes_of_kind(net, kind, degree)
    if distance is not None:
        return _labelled(net, pairs_apart(net, nodes, *_range("distance", distance, 1), count, rng))

    def draw(how_many: int) -> np.ndarray:
        places = rng.integers([len(nodes), len(nodes) - 1], size=(how_many, 2))
        places[:, 1] += places[:, 1] >= places[:, 0]
        return nodes[places]

    return _labelled(net, connected_pairs(net, draw, count) if connected else draw(count))


def hardest_pairs(
    net: Network, count: int, seed: int | None, check: Check = carry_on, connected: bool = False
) -> list[tuple[Hashable, Hashable]]:
    """If the search has tried fewer pairs than are wanted, they repeat."""
    found = search_hard_pairs(net, random_source(seed), check) if count else np.empty((0, 2), np.intp)
    return _labelled(
        net, np.resize(_only_connected(net, found) if connected and count else found, (count, 2))
    )


def _gusfield(net: Network, connected: bool) -> np.ndarray:
    pairs = net._once(gusfield_pairs)
    return _only_connected(net, pairs) if connected else pairs


def _only_connected(net: Network, pairs: np.ndarray) -> np.ndarray:
    if not len(kept := pairs[Paths(net).join(pairs)]):
        raise InputError("No path joins any of these pairs. Leave out connected=True, or add an edge.")
    return kept


def pairs_from(net: Network, source: Any) -> list[tuple[Any, Hashable]]:
    """Pair a source with every other node, or in a huge network with a fixed sample of them."""
    sinks = np.setdiff1d(np.arange(net.n_nodes), find_terminal(net, source, "source"), assume_unique=True)
    if not len(sinks):
        raise InputError("No node is left to be a sink. Choose fewer sources, or add an edge.")
    if len(sinks) > _MOST_SINKS:
        sinks = np.sort(np.random.default_rng(0).choice(sinks, _MOST_SINKS, replace=False))
    return [(source, sink) for sink in net._labels.of(sinks)]


def _labelled(net: Network, pairs: np.ndarray) -> list[tuple[Hashable, Hashable]]:
    return list(zip(net._labels.of(pairs[:, 0]), net._labels.of(pairs[:, 1]), strict=True))


def _nodes_of_kind(net: Network, kind: str, degree: Any) -> np.ndarray:
    if not isinstance(kind, str) or kind not in (*DEGREE_BANDS, "top"):
        raise InputError(
            f"There is no kind of pair called {kind!r}. "
            f"Choose {', '.join(DEGREE_BANDS)}, top, gusfield or hard."
        )
    if kind == "uniform" and degree is None:
        return np.arange(net.n_nodes)
    degrees = np.diff(net._arcs.first)
    if kind == "top":
        return np.sort(np.argsort(~degrees, kind="stable")[:_TOP_NODES])
    if degree is None:
        low, high = (factor * 2 * net.n_edges / net.n_nodes for factor in DEGREE_BANDS[kind])
    else:
        low, high = _range("degree", degree, 0)
    nodes = np.flatnonzero((degrees >= low) & (degrees <= high))
    if len(nodes) < 2:
        nearest = degrees[np.argsort(np.maximum(low - degrees, degrees - high))[:_ROOMY_BAND]]
        raise InputError(
            f"{f'A {kind}' if degree is None else 'Such a'} pair needs two nodes of degree "
            f"{_text.number(round(low, 1))} to {_text.number(round(high, 1))}, but this network has "
            f"{_text.count(len(nodes), 'such node')}: its degrees run from {degrees.min():,} to "
            f"{degrees.max():,}. Draw a uniform pair instead: degree=({nearest.min()}, {nearest.max()}) "
            "is the nearest range with enough nodes."
        )
    return nodes


def _range(name: str, given: Any, least: int) -> tuple[float, float]:
    """Read one number or `(low, high)` as a range that includes both ends."""
    ends = tuple(given) if isinstance(given, tuple | list) else (given, given)
    if len(ends) != 2 or not all(isinstance(end, Real) for end in ends) or not least <= ends[0] <= ends[1]:
        raise InputError(
            f"{name} must be a number, {least} or more, or a range such as (2, 5), "
            f"not {_text.shorten(repr(given))}."
        )
    return float(ends[0]), float(ends[1])
