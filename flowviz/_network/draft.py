"""The edges of a file or another library's object, and the rules that settle their direction."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from flowviz._errors import InputError
from flowviz._network.attributes import Attributes
from flowviz._network.capacities import Locate, checked_capacities
from flowviz._network.labels import Labels
from flowviz._network.network import NO_DIRECTION, Network, build_network, by_ends
from flowviz._network.parallel import is_mirrored
from flowviz._text import count


@dataclass
class Draft:
    """Nodes and edges, before the capacities are checked and the direction is settled."""

    labels: Labels
    tails: np.ndarray
    heads: np.ndarray
    capacities: np.ndarray | Sequence[Any] | None
    locate: Locate | None = None
    directed: bool | np.ndarray | None = None  # an array says it per edge, and None that nothing says
    notes: list[str] = field(default_factory=list)
    may_mirror: bool = True  # an undirected edge may be listed from both of its ends
    symmetric: bool = False  # the order of an undirected edge's ends means nothing, as in half of a matrix
    matrix: bool = False  # directed, unless every entry has its mirror image
    name: str = "network"
    terminals: tuple[Any, Any] | None = None
    positions: np.ndarray | None = None
    modelled: bool = False
    reverse_capacities: np.ndarray | Sequence[Any] | None = None  # of each edge's way back
    attributes: Attributes = field(default_factory=dict)  # besides the ends
    infinite: np.ndarray | None = None  # which entries of a dense matrix are
    lines_above: Sequence[str] | None = None  # the first edge, in a table that might have a header instead
    checked: bool = False  # it comes from a network, whose doubts have been raised


def build(draft: Draft, directed: bool | None) -> Network:
    """Build the network. `directed` is the user's choice, which overrides the draft's."""
    capacities = None
    if draft.reverse_capacities is not None:
        draft = _with_ways_back(draft, directed)
    if draft.capacities is not None:  # checked before any edge moves, so that an error names the right one
        locate = draft.locate or by_ends(draft.labels, draft.tails, draft.heads)
        capacities = checked_capacities(draft.capacities, locate)
    settled = _with_one_direction(draft, capacities, directed)
    return build_network(
        draft.labels,
        settled.tails,
        settled.heads,
        settled.capacities,
        directed=bool(settled.directed),
        name=draft.name,
        notes=settled.notes,
        terminals=draft.terminals,
        positions=draft.positions,
        modelled=draft.modelled,
    )


def _with_ways_back(draft: Draft, wanted: bool | None) -> Draft:
    """Make two edges of each row. As in pgRouting, a negative capacity closes that direction."""
    if wanted is not None and not wanted:
        raise InputError(
            "The edges have a reverse capacity, so they are directed. Leave out directed=False, "
            "or name the one column to use with capacity=."
        )
    locate = draft.locate or by_ends(draft.labels, draft.tails, draft.heads)
    both = np.empty((len(draft.tails), 2), dtype=object)
    both[:, 0], both[:, 1] = draft.capacities, draft.reverse_capacities
    closed = np.array([isinstance(value, Real | Decimal) and value < 0 for value in both.flat], dtype=bool)
    kept = np.flatnonzero(~closed)
    ends = np.column_stack([draft.tails, draft.heads])
    note = "Each row is two edges: one with its capacity, and one back with its reverse capacity."
    if closed.any():
        note += f" A negative value means no edge, which leaves out {int(closed.sum()):,}."
    return replace(
        draft,
        tails=ends.ravel()[kept],
        heads=ends[:, ::-1].ravel()[kept],
        capacities=both.ravel()[kept],
        locate=lambda edge: locate(int(kept[edge]) // 2) + (" (the way back)" if kept[edge] % 2 else ""),
        directed=True,
        notes=[*draft.notes, note],
    )


def _with_one_direction(draft: Draft, capacities: np.ndarray | None, wanted: bool | None) -> Draft:
    tails, heads, notes, stated = draft.tails, draft.heads, list(draft.notes), draft.directed
    two_way = None
    if isinstance(stated, np.ndarray):
        two_way, stated = ~stated, bool(stated.any())
    directed = bool(stated if wanted is None else wanted)
    if stated is None and wanted is None and not draft.matrix:
        notes.append(NO_DIRECTION)
    elif wanted is not None and NO_DIRECTION in notes:
        notes.remove(NO_DIRECTION)
    if directed and stated is False:
        two_way = np.ones(len(tails), dtype=bool) if draft.symmetric else None
        if two_way is None:
            notes.append("The edges are marked undirected. Each now runs from its first end to its second.")

    kept: np.ndarray | None = None
    amounts = np.broadcast_to(1, len(tails)) if capacities is None else capacities
    if directed and two_way is not None and two_way.any():
        kept = np.repeat(np.arange(len(tails)), 1 + (two_way & (tails != heads)))
        back = np.diff(kept, prepend=-1) == 0
        tails, heads = np.where(back, heads[kept], tails[kept]), np.where(back, tails[kept], heads[kept])
        notes.append(f"{count(int(back.sum()), 'undirected edge')} became an edge in each direction.")
    elif not directed and (draft.may_mirror or stated) and is_mirrored(tails, heads, amounts):
        kept = tails <= heads
        tails, heads = tails[kept], heads[kept]
        notes.append("Every edge is listed in both directions, so each pair became one undirected edge.")
    elif draft.matrix and wanted is None and (tails != heads).any():
        directed = True
        notes.append("The matrix is not symmetric, so an entry is an edge from its row to its column.")
    if capacities is not None and kept is not None:
        capacities = capacities[kept]
    return replace(draft, tails=tails, heads=heads, capacities=capacities, directed=directed, notes=notes)
