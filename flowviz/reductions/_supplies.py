"""Several sources and sinks, each with a limit."""

import math
from typing import Any

import numpy as np

from flowviz._errors import InputError
from flowviz._network.convert import as_network
from flowviz._network.labels import ObjectLabels
from flowviz._network.network import NO_DIRECTION, Network, build_network
from flowviz._network.terminals import find_terminal, has_amounts
from flowviz._text import listing
from flowviz.reductions._amounts import amounts_by_node, joined
from flowviz.reductions._labels import new_terminals
from flowviz.reductions._places import with_terminals


def supplies(net: Any, supplies: Any, demands: Any) -> Network:
    """Add one source that feeds all suppliers, and one sink that drains all customers.

    All demands can be met exactly if the maximum flow equals their sum.

    Parameters
    ----------
    net : Network
        The network, or anything that `as_network` accepts.
    supplies, demands : dict, label, or list or set of labels
        The most that each node can send, and the most that each can take. A dict gives amounts by label.
        Labels alone have no limit.

    Returns
    -------
    Network
        The nodes and edges of `net` keep their labels, order and direction. The new `terminals` are "s" and
        "t", with stars added if `net` uses those labels.

    Examples
    --------
    >>> import flowviz as fv
    >>> roads = [("a", "shop", 10), ("b", "shop", 10)]
    >>> net = fv.reductions.supplies(roads, {"a": 3, "b": 4}, ["shop"])
    >>> fv.max_flow(net, *net.terminals).value
    7
    """
    net = as_network(net)
    givers, given = _limits(net, supplies, "supplies")
    takers, taken = _limits(net, demands, "demands")
    if len(endless := np.intersect1d(givers[given == math.inf], takers[taken == math.inf])):
        raise InputError(
            f"Both the supply and the demand of {listing(net._labels.of(endless))} have no limit, so the "
            "flow would be unbounded. Give one of them an amount, or leave it out."
        )
    labels = net.nodes
    source, sink = new_terminals(labels)
    note = f"The edges from {source} are the supplies, and those to {sink} are the demands."
    return build_network(
        ObjectLabels([*labels, source, sink]),
        np.concatenate([net._tails, np.full(len(givers), net.n_nodes), takers]),
        np.concatenate([net._heads, givers, np.full(len(takers), net.n_nodes + 1)]),
        joined(net._capacities, given, taken),
        directed=net.directed,  # no flow enters a source or leaves a sink, so their edges need no direction
        name=f"{net.name} with supplies",
        notes=[note, *([NO_DIRECTION] if NO_DIRECTION in net.notes else []), *net._doubts],
        terminals=(source, sink),
        positions=with_terminals(net, givers, takers),
        modelled=net._modelled,
    )


def _limits(net: Network, given: Any, name: str) -> tuple[np.ndarray, np.ndarray]:
    if hasattr(given, "to_dict"):
        raise InputError(
            f"{name} is a {type(given).__name__}, which could hold labels or amounts. "
            "Pass a dict from labels to amounts, such as series.to_dict(), or a list of labels."
        )
    if not has_amounts(given):
        nodes = find_terminal(net, given, f"list of {name}")
        return np.array(nodes), np.full(len(nodes), math.inf, dtype=object)
    if not given:
        raise InputError(f"The dict of {name} is empty. Give at least one label and its amount.")
    return amounts_by_node(net, given, name)
