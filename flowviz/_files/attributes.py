"""Networks whose nodes are declared and whose edges carry named attributes, as in GML and GraphML."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from flowviz._errors import InputError
from flowviz._files.nodes import name_nodes
from flowviz._network.attributes import attributes_of, samples_of
from flowviz._network.choices import Options
from flowviz._network.choose_columns import are_mostly_numbers, choose_capacity, find_name
from flowviz._network.column_names import NO_CAPACITIES, is_label
from flowviz._network.draft import Draft
from flowviz._network.node_table import with_node_data
from flowviz._network.numbers import amounts_in_labels, parse_capacities
from flowviz._network.remarks import Detail, Doubt
from flowviz._text import count, listing, shorten

_TWO_NUMBERS = re.compile("[0-9]+,[0-9]+")  # such as a capacity and a cost


class Node(NamedTuple):
    line: int
    id: str | None
    name: str | None
    attributes: dict[str, str]


class Edge(NamedTuple):
    line: int
    source: str | None
    target: str | None
    directed: bool | None
    attributes: dict[str, str]


def assemble(
    nodes: Sequence[Node],
    edges: Sequence[Edge],
    directed: bool | None,
    options: Options,
    *,
    multigraph: bool = False,
    captions: Collection[str] = (),
    unit: str = "line",
) -> Draft:
    """Join edges to their nodes. `directed` holds for the edges that do not say themselves.

    In a `multigraph`, a-b and b-a are always two edges. `captions` names the attributes that are drawn on
    the edges. `unit` is what the `line` of a node or an edge counts.
    """
    index_of: dict[str, int] = {}
    for index, node in enumerate(nodes):
        if node.id is None or index_of.setdefault(node.id, index) != index:
            problem = "no id" if node.id is None else f"the id {shorten(node.id)} of an earlier node"
            raise InputError(f"The node on {unit} {node.line} has {problem}. Give it an id of its own.")
    if not nodes:
        raise InputError("The graph has no nodes. Check that the file is complete.")

    def end(edge: Edge, node_id: str | None) -> int:
        if node_id is None:
            raise InputError(f"The edge on {unit} {edge.line} lacks its source or target. Add it.")
        if node_id not in index_of:
            raise InputError(
                f"The edge on {unit} {edge.line} names the node {shorten(node_id)}, which is not "
                "declared. Declare the node, or remove the edge."
            )
        return index_of[node_id]

    def locate(index: int) -> str:
        return f"{unit} {edges[index].line}"

    notes: list[str] = []
    labels, numbers = name_nodes(list(index_of), _names(nodes, options.labels, notes), notes)
    tails, heads = numbers[[end(e, e.source) for e in edges]], numbers[[end(e, e.target) for e in edges]]
    draft = Draft(labels, tails, heads, None, locate, directed, notes)
    draft.may_mirror, draft.from_text = directed is None and not multigraph, True
    add_edge_attributes(draft, [edge.attributes for edge in edges], options, captions)
    if any(edge.directed is not None for edge in edges):
        draft.directed = np.array([bool(directed if e.directed is None else e.directed) for e in edges])
    return with_node_data(draft, [nodes[index].attributes for index in np.argsort(numbers)])


def add_edge_attributes(
    draft: Draft, edges: Sequence[dict[str, str]], options: Options, captions: Collection[str] = ()
) -> None:
    """Keep them as columns, and take the capacities from one."""
    draft.attributes = attributes_of(edges)
    samples, notes = samples_of(draft.attributes), draft.notes
    offered = captions if options.capacity is ... else ()
    drawn = [name for name in samples if name in offered and are_drawn_numbers(samples[name])]
    others = {name: cells for name, cells in samples.items() if name not in drawn}
    said: list[str] = []
    chosen = choose_capacity(others, options.capacity, "edge attribute", said)
    if chosen is None and len(drawn) > 1:
        raise InputError(
            f"Several numbers are drawn on an edge. Choose from {listing(list(map(repr, drawn)))}, "
            f"as in capacity={drawn[0]!r}, or {NO_CAPACITIES}."
        )
    if chosen is None and drawn:
        chosen, said = drawn[0], ["Capacities come from the labels drawn on the edges."]
    elif drawn:
        text = f"To use the numbers drawn on the edges instead, pass capacity={drawn[0]!r}"
        said.append(Doubt(f"{text}, and otherwise capacity={chosen!r}.", "capacity"))
    notes += [*said, Detail(capacity=chosen)]
    if chosen is None:
        return
    cells = [edge.get(chosen, "").strip() for edge in edges]
    cells = amounts_in_labels(cells, notes) if is_label(chosen) else cells
    if pair := next(filter(_TWO_NUMBERS.fullmatch, cells), None):
        text = f'{pair!r} was read as one number. If so, pass decimal=",". Otherwise, keep only the capacity.'
        notes.append(Doubt(text, "decimal"))
    draft.capacities = parse_capacities(cells, draft.locate or str, options.decimal, notes=notes)


def are_drawn_numbers(labels: Sequence[str]) -> bool:
    """With a unit or a key, a number may be something else than a capacity."""
    return are_mostly_numbers([label.rpartition("/")[2].strip() for label in labels])


def add_captions(attributes: dict[str, str], drawn: Sequence[str]) -> list[str]:
    """Keep the texts drawn on a node or an edge as "label", "label 2" and so on. Return those names."""
    texts = [" ".join(text.split()) for text in drawn if text.strip()]
    names = [f"label {place}" if place > 1 else "label" for place in range(1, len(texts) + 1)]
    for name, text in zip(names, texts, strict=True):
        attributes.setdefault(name, text)
    return names


def fill_in(items: Sequence[Node] | Sequence[Edge], defaults: dict[str, str]) -> None:
    for name, default in defaults.items():
        for item in items:
            item.attributes.setdefault(name, default)


def fill_in_weights(edges: Sequence[Edge]) -> None:
    """Give the weight 1 to edges without one, as Pajek and GEXF define, unless no edge has a weight."""
    if any("weight" in edge.attributes for edge in edges):
        fill_in(edges, {"weight": "1"})


def second_graph(line: int) -> InputError:
    return InputError(f"A second graph begins on line {line}. Give each graph its own file.")


def _names(nodes: Sequence[Node], asked: str | None, notes: list[str]) -> list[str | None]:
    """Return what each node goes by, with None for its id. `asked` is the user's `labels`."""
    usual = [node.name for node in nodes]
    if asked is None:
        return usual
    known = dict.fromkeys(name for node in nodes for name in node.attributes)
    built_in = {"id", *["label"] * any(usual)} - {name.casefold() for name in known}
    chosen = find_name([*sorted(built_in), *known], asked, "node attribute")
    # Where ids are the default anyway, "id" can only be meant for an attribute of that name.
    if asked.casefold() == "id" and (chosen not in known or any(usual)):
        return [None] * len(nodes)
    names = [node.attributes.get(chosen, "").strip() if chosen in known else node.name for node in nodes]
    if n_unnamed := sum(not name for name in names):
        notes.append(f"The id stands in for the {chosen!r} of {count(n_unnamed, 'node')} without one.")
    return names
