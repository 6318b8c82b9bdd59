"""The one check that follows every reader and converter. It looks at the result, and not at the format."""

from dataclasses import replace

import numpy as np

from flowviz._errors import InputError
from flowviz._network.attributes import attribute_doubts, kept_columns, two_way_rows
from flowviz._network.choices import Options
from flowviz._network.choose_columns import find_name
from flowviz._network.draft import Draft, build, with_two_way
from flowviz._network.labels import IntegerLabels
from flowviz._network.network import Network
from flowviz._network.node_table import Records, with_node_table
from flowviz._network.odd_labels import label_doubts, merged_alike
from flowviz._network.remarks import Doubt, guesses_in, ignoring, warn_of
from flowviz._text import count, shorten

_FEWEST_ROWS = 4  # among fewer, any row may stand out by chance


def finish(draft: Draft, options: Options, nodes: Records | None = None) -> Network:
    """Apply the user's options, build the network, and warn of the doubts that are left."""
    draft = draft if nodes is None else with_node_table(draft, nodes, options.labels)
    ignorable = {name for note in draft.notes if isinstance(note, Doubt) for name in note.settled_by}
    for name in options.ignored:
        if ignoring(name) not in ignorable:
            find_name([*draft.attributes], name, "column or attribute to ignore called")
    draft.notes += [*_first_row_doubts(draft, options), *_infinity_doubts(draft)]
    if options.spelling is None and not draft.checked:
        draft.notes += label_doubts(draft.labels)
    draft = _as_chosen(_with_other_columns(draft, options), options)
    net = build(replace(draft, notes=_one_of_each(options.unsettled(draft.notes))), options.directed)
    warn_of(() if draft.checked else net._notes)
    return net


def _one_of_each(notes: list[str]) -> list[str]:
    """Of the doubts that would be settled in the same way, one is enough."""
    alike = [note for note in notes if isinstance(note, Doubt) and note.settled_by[:1] == ("capacity",)]
    return [note for note in notes if note not in alike[1:]]


def _as_chosen(draft: Draft, options: Options) -> Draft:
    if options.infinite == "no edge":
        if draft.infinite is None:
            raise InputError("infinite is for the cells of a dense matrix. Leave it out.")
        draft = draft.take(np.flatnonzero(~draft.infinite))
    if options.spelling == "loose":
        labels, nodes = merged_alike(draft.labels)
        if n_merged := len(draft.labels) - len(labels):
            draft.notes.append(f"Merged {count(n_merged, 'label')} into one that looks alike.")
            draft = draft.relabelled(labels, nodes)
    return draft


def _with_other_columns(draft: Draft, options: Options) -> Draft:
    capacity = guesses_in(reversed(draft.notes)).get("capacity")  # as the input spells it, and not the user
    others = {name: cells for name, cells in draft.attributes.items() if name != capacity}
    data = draft.data or kept_columns(others, len(draft.tails), draft.notes, draft.from_text)
    if options.two_way is not None:
        name = find_name([*others], options.two_way[0], "column or attribute for two_way called")
        draft = with_two_way(draft, two_way_rows(others.pop(name)(None), name, options.two_way[1]))
    directed = draft.directed if options.directed is None else options.directed
    directed = directed if directed is None else bool(np.any(directed))
    found = attribute_doubts(others, capacity, draft.capacities is None, (draft.tails, draft.heads), directed)
    found = [note for note in found if isinstance(note, Doubt) or not callable(options.capacity)]
    return replace(draft, data=data, notes=[*draft.notes, *found])


def _infinity_doubts(draft: Draft) -> list[Doubt]:
    if draft.infinite is None or not (draft.infinite & (draft.tails != draft.heads)).any():
        return []
    text = (
        "An infinite cell was read as an edge without a limit. "
        'If it means that there is no edge, pass infinite="no edge", and otherwise infinite="no limit".'
    )
    return [Doubt(text, "infinite")]


def _first_row_doubts(draft: Draft, options: Options) -> list[str]:
    """A first row may be a header if its nodes are nowhere else, or sizes if it counts the other rows."""
    n_below = len(draft.tails) - 1
    if draft.lines_above is None or n_below < 1 or "header" in options.given:
        return []
    ends = [int(draft.tails[0]), int(draft.heads[0])]
    row = [*draft.labels.of(ends), *(() if draft.capacities is None else draft.capacities[:1])]

    def is_alone(node: int) -> bool:
        return not ((draft.tails[1:] == node).any() or (draft.heads[1:] == node).any())

    if isinstance(draft.labels, IntegerLabels):
        counting = [node for node, label in zip(ends, row, strict=False) if label == n_below]
        below_a_number = any(line.isdigit() for line in draft.lines_above)
        odd = (n_below in row and below_a_number) or any(map(is_alone, counting))
        odd = odd and n_below >= _FEWEST_ROWS - 1 and (below_a_number or n_below >= len(draft.labels) - 1)
        what = "counts the edges"
    else:
        joined = len(draft.labels) < 1.5 * len(draft.tails)  # unlike the pairs of a matching
        named = draft.capacities is None or row[:2] == ["0", "1"]  # as pandas heads columns without names
        odd, what = named and all(map(is_alone, ends)), "names the columns"
        if odd and not (joined and n_below >= _FEWEST_ROWS - 1):
            return [f"The first row was read as an edge. If it {what}, pass header=True."]
    text = (
        f"The first row, {shorten(' '.join(map(str, row)))!r}, does not fit the others. "
        f"It was read as an edge. If it {what}, pass header=True, and otherwise header=False."
    )
    return [Doubt(text)] if odd else []
