"""The edges of a file or another library's object, and the rules that settle their direction."""

from collections.abc import Hashable, Sequence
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
from flowviz._network.parallel import have_opposites, is_mirrored, is_nearly_mirrored
from flowviz._network.remarks import Doubt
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
    from_text: bool = False  # so are their cells
    data: dict[Hashable, np.ndarray] = field(default_factory=dict)  # the columns that the network keeps
    infinite: np.ndarray | None = None  # which entries of a dense matrix are
    lines_above: Sequence[str] | None = None  # the first edge, in a table that might have a header instead
    checked: bool = False  # it comes from a network, whose doubts have been raised

    def take(self, edges: np.ndarray) -> "Draft":
        """Keep some edges, or repeat them."""
        values, locate = self.capacities, self.locate
        if values is not None:
            values = values[edges] if isinstance(values, np.ndarray) else [values[i] for i in edges.tolist()]
        data = {name: cells[edges] for name, cells in self.data.items()}
        kept = replace(self, tails=self.tails[edges], heads=self.heads[edges], capacities=values, data=data)
        return replace(kept, locate=locate and (lambda edge: locate(int(edges[edge]))))

    def relabelled(self, labels: Labels, nodes: np.ndarray) -> "Draft":
        """`nodes` has each node's new number."""

        def renamed(end: Any) -> Any:
            return (
                [*map(renamed, end)]
                if isinstance(end, list)
                else labels.of([nodes[self.labels.node(end)]])[0]
            )

        ends = self.terminals and (renamed(self.terminals[0]), renamed(self.terminals[1]))
        places = None if self.positions is None else self.positions[np.unique(nodes, return_index=True)[1]]
        tails, heads = nodes[self.tails], nodes[self.heads]
        return replace(self, labels=labels, tails=tails, heads=heads, terminals=ends, positions=places)


def build(draft: Draft, directed: bool | None) -> Network:
    """Build the network. `directed` is the user's choice, which overrides the draft's."""
    draft = replace(draft, locate=draft.locate or by_ends(draft.labels, draft.tails, draft.heads))
    if draft.reverse_capacities is not None:
        draft = _with_ways_back(draft, directed)
    if draft.capacities is not None:  # checked before any edge moves, so that an error names the right one
        draft.capacities = checked_capacities(draft.capacities, draft.locate or str)
    settled = _with_one_direction(draft, directed)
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
        data=settled.data,
    )


def with_two_way(draft: Draft, two_way: np.ndarray) -> Draft:
    """Make some edges run both ways, and the others one way."""
    if draft.reverse_capacities is not None:
        raise InputError("The edges have a reverse capacity, which gives their ways back. Leave out two_way.")
    notes, rows = list(draft.notes), np.flatnonzero(two_way & (draft.tails != draft.heads))
    amounts = [1 if draft.capacities is None else str(draft.capacities[row]) for row in rows.tolist()]
    paired, cure = (
        have_opposites(draft.tails[rows], draft.heads[rows], amounts),
        "To go on, add directed=True.",
    )
    if draft.directed is False and draft.symmetric and not two_way.all():
        text = (
            "The graph is undirected, so its one-way edges point in no particular way. Use a directed graph."
        )
        notes.append(Doubt(f"{text} {cure}", "directed"))
    elif paired and all(paired):
        notes.append("Each two-way edge is listed from both ends, so each row is one direction.")
        two_way = np.zeros_like(two_way)
    elif any(paired):
        text = (
            f"{sum(paired):,} two-way rows have an equal opposite, and the two add up. If they are one edge"
        )
        notes.append(Doubt(f"{text}, drop one. {cure}", "directed"))
    return replace(draft, directed=~two_way, notes=notes)


def _with_ways_back(draft: Draft, wanted: bool | None) -> Draft:
    """Make two edges of each row. As in pgRouting, a negative capacity closes that direction."""
    if wanted is not None and not wanted:
        raise InputError(
            "The edges have a reverse capacity, so they are directed. Leave out directed=False, "
            "or name the one column to use with capacity=."
        )
    both, locate = np.empty((len(draft.tails), 2), dtype=object), draft.locate or str
    both[:, 0], both[:, 1] = draft.capacities, draft.reverse_capacities
    closed = np.array([isinstance(value, Real | Decimal) and value < 0 for value in both.flat], dtype=bool)
    rows, back = np.divmod(np.flatnonzero(~closed), 2)
    note = "Each row is two edges: one with its capacity, and one back with its reverse capacity."
    if closed.any():
        note += f" A negative value means no edge, which leaves out {int(closed.sum()):,}."
    draft = _turned(draft.take(rows), back)
    draft.locate = lambda edge: locate(int(rows[edge])) + " (the way back)" * int(back[edge])
    return replace(draft, capacities=both[rows, back], directed=True, notes=[*draft.notes, note])


def _turned(draft: Draft, back: np.ndarray) -> Draft:
    tails, heads = np.where(back, draft.heads, draft.tails), np.where(back, draft.tails, draft.heads)
    return replace(draft, tails=tails, heads=heads)


def _with_one_direction(draft: Draft, wanted: bool | None) -> Draft:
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

    amounts = np.broadcast_to(1 if draft.capacities is None else draft.capacities, len(tails))
    if directed and two_way is not None and two_way.any():
        kept = np.repeat(np.arange(len(tails)), 1 + (two_way & (tails != heads)))
        back = np.diff(kept, prepend=-1) == 0
        draft = _turned(draft.take(kept), back)
        notes.append(f"{count(int(back.sum()), 'undirected edge')} became an edge in each direction.")
    elif not directed and (draft.may_mirror or stated) and is_mirrored(tails, heads, amounts):
        draft = draft.take(np.flatnonzero(tails <= heads))
        notes.append("Every edge is listed in both directions, so each pair became one undirected edge.")
    elif draft.matrix and wanted is None and (tails != heads).any():
        directed = True
        notes.append("The matrix is not symmetric, so an entry is an edge from its row to its column.")
    elif not directed and draft.may_mirror and wanted is None and is_nearly_mirrored(tails, heads, amounts):
        text = "Nearly every edge is also listed the other way, and the two capacities add up."
        cure = "If each row is one direction, pass directed=True, and otherwise directed=False."
        notes.append(Doubt(f"{text} {cure}", "directed"))
    return replace(draft, directed=directed, notes=notes)
