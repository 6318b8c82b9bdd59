"""What the nodes' own attributes, or a table of them, add to the edges: labels and positions."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from flowviz._errors import InputError
from flowviz._network.attributes import node_capacity_doubts
from flowviz._network.choose_columns import find_name
from flowviz._network.draft import Draft
from flowviz._network.numbering import distinct_labels, number_labels
from flowviz._network.numbers import is_number
from flowviz._network.positions import coordinates
from flowviz._text import listing, shorten

Records = Sequence[Mapping[Any, Any]]  # without their empty cells

_AXES = (("pos",), ("x", "y"), ("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"), ("long", "lat"))


def records_of(frame: Any) -> Records:
    if not hasattr(frame, "reset_index"):
        raise InputError(f"nodes must be a pandas DataFrame, not a {type(frame).__name__}. Convert it first.")
    frame = frame.reset_index(drop=frame.index.name is None).astype(object)
    rows = frame.where(frame.notna(), None).to_dict("records")
    return [{name: cell for name, cell in row.items() if cell is not None} for row in rows]


def with_node_table(draft: Draft, records: Records, asked: str | None) -> Draft:
    """The table's key is the column that names most ends. Nodes that only the table has are left out."""
    names, old = [*dict.fromkeys(name for record in records for name in record)], draft.labels
    found = {name: [old.find(record.get(name)) for record in records] for name in names}
    key = max(names, key=lambda name: (len({*found[name]} - {None}), str(name).lower() == "id"), default=None)
    listed = [
        (node, record) for node, record in zip(found.get(key, ()), records, strict=False) if node is not None
    ]
    if not listed or len(by_node := dict(listed)) < len(listed):
        problem = (
            f"lists a node twice in the column {shorten(repr(key))}" if listed else "names no end of an edge"
        )
        raise InputError(f"The table of nodes {problem}. Give each node one row, with its id.")
    own, ids = [by_node.get(node, {}) for node in range(len(old))], old.of(np.arange(len(old)))
    if lacking := [label for label, record in zip(ids, own, strict=True) if not record]:
        draft.notes.append(f"The table of nodes lacks {listing(lacking)}.")
    column = asked and find_name(names, asked, "column of the nodes called")
    labels, (nodes,) = number_labels(
        distinct_labels(ids, [record.get(column) for record in own], draft.notes)
    )
    return with_node_data(draft.relabelled(labels, nodes), [own[node] for node in np.argsort(nodes)])


def with_node_data(draft: Draft, records: Records) -> Draft:
    """Take the positions from each node's attributes. Unusable ones only cost the picture."""
    names = [*dict.fromkeys(name for record in records for name in record)]
    draft.notes += node_capacity_doubts(names)
    texts = ((cell, name) for record in records for name, cell in record.items() if isinstance(cell, str))
    draft.labels.elsewhere = {cell: name for cell, name in texts if not is_number(cell)}
    spelled = {str(name).lower(): name for name in names}
    candidates = [[spelled[axis] for axis in axes] for axes in _AXES if {*axes} <= spelled.keys()]

    def point(record: Mapping[Any, Any]) -> tuple[float, float] | None:
        places = ([record.get(axis) for axis in axes] for axes in candidates)
        return next(filter(None, (coordinates(place if place[1:] else place[0]) for place in places)), None)

    if None in (points := [point(record) for record in records if candidates]):
        draft.notes.append("Ignored the positions, because some nodes lack two finite coordinates.")
    elif len({*points}) > draft.from_text:  # some programs write 0, 0 for all
        draft.positions = np.array(points)
    return draft
