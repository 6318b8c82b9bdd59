"""`as_network`: the front door for other libraries' graphs."""

import os
import sys
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import replace
from typing import Any

from flowviz._errors import InputError
from flowviz._network.check import finish
from flowviz._network.choices import Options
from flowviz._network.draft import Draft
from flowviz._network.edge_data import own_capacities
from flowviz._network.from_builtins import from_dict, from_list
from flowviz._network.from_graphs import from_igraph, from_networkit, from_networkx, from_rustworkx
from flowviz._network.from_matrices import from_sparse
from flowviz._network.from_tables import from_array, from_columnar, from_frame, from_series
from flowviz._network.network import Network
from flowviz._network.node_table import records_of
from flowviz._network.remarks import Detail
from flowviz._text import shorten

_TABLES: dict[tuple[str, str], Callable[[Any, Options], Draft]] = {
    ("pandas", "DataFrame"): from_frame,
    ("pandas", "Series"): from_series,
    ("polars", "DataFrame"): from_columnar,
    ("polars", "LazyFrame"): from_columnar,
    ("pyarrow", "Table"): from_columnar,
    ("pyarrow", "RecordBatch"): lambda batch, options: from_columnar(
        sys.modules["pyarrow"].table(batch), options
    ),
    ("numpy", "ndarray"): from_array,
}
_GRAPHS: dict[tuple[str, str], Callable[[Any, Any], Draft]] = {
    ("networkx", "Graph"): from_networkx,
    ("networkit.graph", "Graph"): from_networkit,
    ("igraph", "Graph"): from_igraph,
    ("rustworkx", "PyGraph"): from_rustworkx,
    ("rustworkx", "PyDiGraph"): from_rustworkx,
    ("scipy.sparse", "sparray"): from_sparse,
    ("scipy.sparse", "spmatrix"): from_sparse,
}


def as_network(
    graph: Any,
    *,
    directed: bool | None = None,
    capacity: Any = ...,
    columns: Any = None,
    decimal: str | None = None,
    nodes: Any = None,
    labels: str | None = None,
    two_way: tuple[Any, Any] | None = None,
    ignore: Any = None,
    spelling: str | None = None,
    infinite: str | None = None,
) -> Network:
    """Copy another library's graph, a table or a matrix into a network.

    Every function that takes a `net` does this by itself, on each call. So convert once for many flows.

    Parameters
    ----------
    graph : graph, table, matrix, list or dict
        A networkx, NetworKit, igraph or rustworkx graph; a pandas, polars or Arrow table; a matrix;
        a list or array of `(u, v)` or `(u, v, capacity)`; or a dict such as `{"s": {"a": 3}}` or
        `{("s", "a"): 3}`.
    directed : bool, optional
        Overrides the object's own direction. If neither says, edges are undirected.
        A matrix or a dict of dicts is then directed, unless it is symmetric.
    capacity : str, function or None, optional
        The column or edge attribute with the capacities: by default the one called capacity, or else weight.
        A function of `(u, v, data)` computes them. None makes every capacity 1.
    columns, decimal : optional
        Of a table: the two columns of the ends, and the decimal mark of numbers that are text.
    nodes : DataFrame, optional
        A second table with a row for each node, as Gephi exports it. It gives the positions, and `labels`.
    labels : str, optional
        The column of `nodes` that gives the labels.
    two_way : (str, value), optional
        A column or edge attribute, and its value on the edges that run both ways. All others are one-way.
    ignore : str or list of str, optional
        Columns or attributes that do not bear on the flow, so that no warning asks about them.
    spelling : one of "exact", "loose", optional
        Whether labels such as `Pump` and `pump`, or `1` and `"1"`, are different nodes or the same.
    infinite : one of "no edge", "no limit", optional
        What an infinite cell of a matrix means.

    Returns
    -------
    Network
        It has the same labels, isolated nodes and exact capacities. Its `notes` say what was assumed.
        Where another reading would change a value, it raises an `InputWarning`.

    Examples
    --------
    >>> import flowviz as fv
    >>> import networkx as nx
    >>> roads = nx.DiGraph([("s", "t", {"lanes": 2})])
    >>> fv.max_flow(fv.as_network(roads, capacity="lanes"), "s", "t").value
    2
    """
    options = Options.among(locals())
    if isinstance(graph, Network) and nodes is None and options.given in ({}, {"directed": graph.directed}):
        return graph
    if labels is not None and nodes is None:
        raise InputError("labels names a column of the table of nodes. Pass that table as nodes=.")
    draft = _take_apart(graph, options)
    # An object that says it is undirected holds each edge once, and with its ends in no particular order.
    draft = replace(draft, may_mirror=draft.directed is None, symmetric=True)
    return finish(draft, options, None if nodes is None else records_of(nodes))


def _take_apart(graph: Any, options: Options) -> Draft:
    def is_a(module: str, kind: str) -> bool:
        """An object cannot come from a library that was never imported, so none is imported to ask."""
        return isinstance(graph, getattr(sys.modules.get(module), kind, ()))

    for kind, from_table in _TABLES.items():
        if is_a(*kind):
            return from_table(graph, options)
    if options.columns or options.decimal:
        raise InputError("columns and decimal are for tables. Leave them out.")
    capacity = options.capacity
    if isinstance(graph, Network):
        return _from_network(graph, capacity)
    for kind, convert in _GRAPHS.items():
        if is_a(*kind):
            return convert(graph, capacity)
    if isinstance(graph, str | bytes | os.PathLike):
        raise InputError(
            f"{shorten(repr(graph), 60)} is not a network. "
            "Open a file with fv.read, or a dataset with fv.datasets.load, and pass the result."
        )
    if isinstance(graph, Mapping):
        return from_dict(graph, capacity)
    if isinstance(graph, Collection | Iterator):
        return from_list(graph, capacity)
    raise InputError(
        f"An object of type {type(graph).__name__} is not a network. Pass a NetworKit, networkx, igraph or "
        "rustworkx graph, a pandas, polars or Arrow table, a matrix, or a list or dict of edges."
    )


def _from_network(net: Network, capacity: Any) -> Draft:
    capacity = ... if capacity == "capacity" else capacity
    return Draft(
        net._labels,
        net._tails,
        net._heads,
        own_capacities(net._labels, *net._edges, capacity, "A Network"),
        directed=net.directed,
        name=net.name,
        notes=[note for note in net._notes if not isinstance(note, Detail)],
        checked=True,
        data=dict(net._data),
        positions=net._positions,
        modelled=net._modelled,
        terminals=net.terminals,
    )
