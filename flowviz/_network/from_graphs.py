"""Taking nodes and edges from networkx, igraph, rustworkx and NetworKit graphs."""

from collections.abc import Mapping
from contextlib import suppress
from itertools import chain
from numbers import Number
from typing import Any

import numpy as np

from flowviz._errors import InputError
from flowviz._network.attributes import node_capacity_doubts
from flowviz._network.column_names import NO_CAPACITIES
from flowviz._network.draft import Draft
from flowviz._network.edge_data import Row, Values, attribute_values, own_capacities, row_values
from flowviz._network.labels import Labels
from flowviz._network.node_table import with_node_data
from flowviz._network.numbering import distinct_labels, number_ids, number_labels


def from_networkx(graph: Any, capacity: Any) -> Draft:
    """Take any of networkx's four kinds of graph."""
    edges = list(graph.edges(data=True))
    labels, (nodes, tails, heads) = number_labels(list(graph), [e[0] for e in edges], [e[1] for e in edges])
    notes: list[str] = []
    capacities, columns = attribute_values(edges, capacity, notes)
    draft = Draft(labels, tails, heads, capacities, None, graph.is_directed(), notes, attributes=columns)
    draft.name = graph.name or "network"
    records = [data for _, data in graph.nodes(data=True)]
    return with_node_data(draft, [records[index] for index in np.argsort(nodes)])


def from_igraph(graph: Any, capacity: Any) -> Draft:
    """Take an igraph graph, whose nodes go by `name` if they have one and else by index."""
    notes: list[str] = []
    node_attributes, names = graph.vs.attributes(), graph.es.attributes()
    ids = range(graph.vcount())
    given = distinct_labels(ids, graph.vs["name"], notes) if "name" in node_attributes else ids
    labels, (nodes,) = number_labels(given)
    tails, heads = nodes[np.array(graph.get_edgelist(), dtype=np.intp).reshape(-1, 2)].T
    data = (edge.attributes() for edge in graph.es)
    has_data = names or capacity is not ...  # or there is no need to list the edges
    rows = list(zip(labels.of(tails), labels.of(heads), data, strict=True)) if has_data else []
    capacities, columns = attribute_values(rows, capacity, notes)
    draft = Draft(labels, tails, heads, capacities, None, graph.is_directed(), notes, attributes=columns)
    draft.name = graph["name"] if "name" in graph.attributes() else "network"
    records = [graph.vs[index].attributes() for index in np.argsort(nodes).tolist() if node_attributes]
    return with_node_data(draft, records)


def from_rustworkx(graph: Any, capacity: Any) -> Draft:
    """Take a rustworkx graph. Its nodes go by their payloads if those are distinct labels, else by index."""
    notes: list[str] = []
    indices, payloads = list(graph.node_indices()), graph.nodes()
    labels, nodes = _by_payload(indices, payloads, notes)
    node_of = dict(zip(indices, nodes.tolist(), strict=True))  # removed nodes leave gaps in the indices
    edges = list(graph.weighted_edge_list())
    tails, heads = (np.array([node_of[edge[end]] for edge in edges], dtype=np.intp) for end in (0, 1))
    rows = list(zip(labels.of(tails), labels.of(heads), (edge[2] for edge in edges), strict=True))
    capacities, columns = _payload_values(rows, capacity, notes)
    notes += node_capacity_doubts(chain.from_iterable(data for data in payloads if isinstance(data, Mapping)))
    return Draft(
        labels, tails, heads, capacities, None, hasattr(graph, "in_degree"), notes, attributes=columns
    )


def from_networkit(graph: Any, capacity: Any) -> Draft:
    """Take a NetworKit graph. Deleted nodes leave gaps in the ids."""
    capacities = None
    if graph.isWeighted() and capacity is not None:
        rows = np.fromiter(chain.from_iterable(graph.iterEdgesWeights()), np.float64).reshape(-1, 3)
        ends, capacities = rows[:, :2].astype(np.int64), rows[:, 2]
        if ((capacities == np.floor(capacities)) & (np.abs(capacities) <= 2**53)).all():
            capacities = capacities.astype(np.int64)  # NetworKit has no other way to hold integers
    else:
        ends = np.fromiter(chain.from_iterable(graph.iterEdges()), np.int64).reshape(-1, 2)
    labels, (_, tails, heads) = number_ids(np.fromiter(graph.iterNodes(), np.int64), *ends.T)
    capacity = ... if capacity in ("weight", "capacity") else capacity
    capacities = own_capacities(labels, tails, heads, capacities, capacity, "A NetworKit graph")
    return Draft(labels, tails, heads, capacities, directed=graph.isDirected())


def _by_payload(indices: list[int], payloads: list[Any], notes: list[str]) -> tuple[Labels, np.ndarray]:
    # rustworkx.networkx_converter keeps each label under this key, when asked to keep attributes.
    names = [data.get("__networkx_node__", data) if isinstance(data, Mapping) else data for data in payloads]
    with suppress(InputError):  # a payload is missing, or cannot be a label
        labels, (nodes,) = number_labels(names)
        if len(labels) == len(indices):
            return labels, nodes
    if any(payload is not None for payload in payloads):
        notes.append("Nodes go by their indices, because their payloads are not distinct labels.")
    labels, (nodes,) = number_labels(indices)
    return labels, nodes


def _payload_values(rows: list[Row], capacity: Any, notes: list[str]) -> Values:
    if callable(capacity):
        return attribute_values(rows, capacity, notes)
    if any(isinstance(row[2], Number) for row in rows):
        return row_values(rows, capacity, "A rustworkx graph with numbers on its edges", notes)
    if capacity is not None and any(not isinstance(row[2], Mapping | None) for row in rows):
        raise InputError(
            "The edges' payloads are neither numbers nor dicts. Say how each gives a capacity, as in "
            f"capacity=lambda u, v, payload: float(payload), or {NO_CAPACITIES}."
        )
    return attribute_values([(u, v, {} if data is None else data) for u, v, data in rows], capacity, notes)
