"""Limits on what passes through nodes."""

from numbers import Number
from typing import Any

import numpy as np

from flowviz._errors import InputError
from flowviz._network.capacities import checked_capacities
from flowviz._network.convert import as_network
from flowviz._network.labels import ObjectLabels
from flowviz._network.network import NO_DIRECTION, Network, build_network
from flowviz._network.terminals import Terminals, find_terminals, has_amounts
from flowviz._text import shorten
from flowviz.reductions._amounts import amounts_by_node, joined
from flowviz.reductions._labels import halves
from flowviz.reductions._places import with_halves


def node_capacities(net: Any, capacities: Any, source: Any, sink: Any) -> Network:
    """Limit the flow through nodes, by splitting each in two with an edge between the halves.

    Edges enter the node "a" at `("a", "in")`, and leave it at `("a", "out")`. `original` gives "a" for both.
    Nodes without a limit keep their labels.

    Parameters
    ----------
    net : Network
        The network, or anything that `as_network` accepts.
    capacities : dict or number
        The limit of each label, which may be the source or the sink. One number limits all nodes but those.
    source, sink : label, or list or set of labels
        Where the flow starts, and where it ends. Several labels act as one terminal.

    Returns
    -------
    Network
        A directed network, to be solved between its own `terminals`. An undirected edge becomes one in each
        direction, except into the source or out of the sink.

    Examples
    --------
    >>> import flowviz as fv
    >>> net = fv.reductions.node_capacities([("s", "a", 5), ("a", "t", 5)], {"a": 2}, "s", "t")
    >>> fv.max_flow(net, *net.terminals).paths()
    [Route(nodes=('s', ('a', 'in'), ('a', 'out'), 't'), amount=2)]
    """
    net = as_network(net)
    terminals = find_terminals(net, source, sink)
    split, limits = _limits(net, capacities, terminals)
    exits = np.arange(net.n_nodes)  # a split node keeps its number for its "in"
    exits[split] = net.n_nodes + np.arange(len(split))
    labels = net.nodes
    ins, outs = halves(net._labels.of(split), net._labels.of(np.flatnonzero(exits < net.n_nodes)))
    for node, label in zip(split.tolist(), ins, strict=True):
        labels[node] = label
    labels += outs
    ends = [
        [labels[node] for node in nodes.tolist()] for nodes in (terminals.sources, exits[terminals.sinks])
    ]
    source, sink = (some[0] if len(some) == 1 else some for some in ends)
    tails, heads, widths = net._edges if net.directed else _both_ways(net, terminals)
    tails, heads = np.concatenate([exits[tails], split]), np.concatenate([heads, exits[split]])
    notes = ["Each limited node is split in two. The edge from its in to its out has its capacity."]
    if not net.directed:
        notes.append("Each undirected edge now runs both ways, except into the source or out of the sink.")
    return build_network(
        ObjectLabels(labels),
        tails,
        heads,
        joined(widths, limits),
        directed=True,
        name=f"{net.name} with node capacities",
        notes=[*([NO_DIRECTION] if NO_DIRECTION in net.notes else []), *net._doubts, *notes],
        terminals=(source, sink),
        positions=with_halves(net, split, terminals, tails, heads),
        modelled=net._modelled,
    )


def _limits(net: Network, capacities: Any, terminals: Terminals) -> tuple[np.ndarray, np.ndarray]:
    if has_amounts(capacities):
        return amounts_by_node(net, capacities, "capacities")
    if not isinstance(capacities, Number):
        raise InputError(
            f"capacities is {shorten(repr(capacities))}. "
            "Pass one number for all nodes, or a dict from labels to amounts, as in {'a': 2}."
        )
    inner = np.delete(np.arange(net.n_nodes), np.concatenate(terminals))
    return inner, checked_capacities([capacities], lambda _: "each node").repeat(len(inner))


def _both_ways(net: Network, terminals: Terminals) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Return both directions of each edge, but for those that no flow can use and that crowd a picture."""
    ends = np.column_stack([net._tails, net._heads])
    tails, heads = ends.ravel(), ends[:, ::-1].ravel()
    useful = ~(np.isin(heads, terminals.sources) | np.isin(tails, terminals.sinks))
    return tails[useful], heads[useful], net._capacities.repeat(2)[useful]
