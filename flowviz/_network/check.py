"""The one check that follows every reader and converter. It looks at the result, and not at the format."""

from dataclasses import replace

import numpy as np

from flowviz._errors import InputError
from flowviz._network.attributes import attribute_doubts, check_names, two_way_rows
from flowviz._network.choices import Choices
from flowviz._network.draft import Draft, build
from flowviz._network.labels import IntegerLabels
from flowviz._network.network import Network
from flowviz._network.odd_labels import label_doubts, merged_alike
from flowviz._network.remarks import Doubt, guesses_in, ignoring, warn_of
from flowviz._text import count, shorten

_FEWEST_ROWS = 4  # among fewer, any row may stand out by chance


def finish(draft: Draft, choices: Choices) -> Network:
    """Apply the user's choices, build the network, and warn of the doubts that are left."""
    found = [*_first_row_doubts(draft, choices), *_column_doubts(draft, choices), *_infinity_doubts(draft)]
    if choices.spelling is None and not draft.checked:
        found += label_doubts(draft.labels)
    ignorable = {name for note in draft.notes if isinstance(note, Doubt) for name in note.settled_by}
    check_names(
        draft.attributes, (name for name in choices.ignore if ignoring(name) not in ignorable), "ignore"
    )
    notes = _one_of_each(choices.unsettled([*draft.notes, *found]))
    net = build(_as_chosen(replace(draft, notes=notes), choices), choices.directed)
    warn_of(() if draft.checked else notes)
    return net


def _one_of_each(notes: list[str]) -> list[str]:
    """Of the doubts that would be settled in the same way, one is enough."""
    about_capacity = [
        note for note in notes if isinstance(note, Doubt) and note.settled_by[:1] == ("capacity",)
    ]
    return [note for note in notes if note not in about_capacity[1:]]


def _as_chosen(draft: Draft, choices: Choices) -> Draft:
    if choices.two_way is not None:
        if draft.reverse_capacities is not None:
            raise InputError(
                "The edges have a reverse capacity, which gives their ways back. Leave out two_way."
            )
        draft = replace(draft, directed=~two_way_rows(draft.attributes, *choices.two_way))
    if choices.infinite == "no edge":
        if draft.infinite is None:
            raise InputError("infinite is for the cells of a dense matrix. Leave it out.")
        kept = np.flatnonzero(~draft.infinite)
        locate, values = draft.locate, draft.capacities
        draft = replace(
            draft,
            tails=draft.tails[kept],
            heads=draft.heads[kept],
            capacities=None if values is None else [values[edge] for edge in kept.tolist()],
            locate=locate and (lambda edge: locate(int(kept[edge]))),
        )
    return _merged(draft) if choices.spelling == "loose" else draft


def _merged(draft: Draft) -> Draft:
    labels, nodes = merged_alike(draft.labels)
    if len(labels) == len(draft.labels):
        return draft
    ends = draft.terminals and tuple(labels.of([nodes[draft.labels.node(end)] for end in draft.terminals]))
    return replace(
        draft,
        labels=labels,
        tails=nodes[draft.tails],
        heads=nodes[draft.heads],
        terminals=ends,  # type: ignore[arg-type]
        positions=None
        if draft.positions is None
        else draft.positions[np.unique(nodes, return_index=True)[1]],
        notes=[
            *draft.notes,
            f"Merged {count(len(draft.labels) - len(labels), 'label')} into one that looks alike.",
        ],
    )


def _column_doubts(draft: Draft, choices: Choices) -> list[str]:
    capacity = guesses_in(reversed(draft.notes)).get("capacity")  # as the input spells it, and not the user
    directed = draft.directed if choices.directed is None else choices.directed
    directed = directed if directed is None else bool(np.any(directed))
    return attribute_doubts(
        draft.attributes, capacity, draft.capacities is None, (draft.tails, draft.heads), directed
    )


def _infinity_doubts(draft: Draft) -> list[Doubt]:
    if draft.infinite is None or not (draft.infinite & (draft.tails != draft.heads)).any():
        return []
    text = (
        "An infinite cell was read as an edge without a limit. "
        'If it means that there is no edge, pass infinite="no edge", and otherwise infinite="no limit".'
    )
    return [Doubt(text, "infinite")]


def _first_row_doubts(draft: Draft, choices: Choices) -> list[str]:
    """A first row may be a header if its nodes are nowhere else, or sizes if it counts the other rows."""
    n_below = len(draft.tails) - 1
    if draft.lines_above is None or n_below < 1 or "header" in choices.given:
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
