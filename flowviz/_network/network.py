"""The `Network` class, and the one function that builds it."""

import threading
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from flowviz._checks import flag
from flowviz._errors import InputError
from flowviz._network import export
from flowviz._network.arcs import Arcs, build_arcs
from flowviz._network.attributes import attribute_doubts, kept_columns
from flowviz._network.capacities import Locate, checked_capacities
from flowviz._network.choices import Options
from flowviz._network.edge_data import row_values
from flowviz._network.labels import Labels
from flowviz._network.numbering import number_labels
from flowviz._network.odd_labels import label_doubts, merged_alike
from flowviz._network.parallel import Edges
from flowviz._network.positions import positions_by_label
from flowviz._network.remarks import Detail, Doubt, guesses_in, warn_of
from flowviz._network.units import Unit, in_units
from flowviz._text import card, count, shorten

if TYPE_CHECKING:
    import networkit as nk
    import networkx as nx
    import pandas as pd

MAX_NODES = 2**30
MAX_EDGES = 2**31 - 1
NO_DIRECTION = (
    "No direction is given, so edges are undirected. "
    "If they are one-way, pass directed=True to from_edges, as_network or read."
)
_FIRST_EDGES = 5

Derived = TypeVar("Derived")


class Network:
    """Nodes, and edges with capacities between them.

    Make one with `Network.from_edges`, `read`, `as_network`, a generator or a dataset.
    A node is known by its label, such as a name or a number. A network never changes.

    Examples
    --------
    >>> import flowviz as fv
    >>> net = fv.Network.from_edges([("s", "a", 3), ("a", "t", 2)], directed=True)
    >>> net.nodes, net.n_edges
    (['s', 'a', 't'], 2)
    """

    _labels: Labels
    _tails: np.ndarray  # uint32[m]
    _heads: np.ndarray  # uint32[m]
    _capacities: np.ndarray  # as the user gave them
    _positions: np.ndarray | None  # float64[n, 2]
    _is_matching: bool  # made by `reductions.matching`, so its flow is drawn as pairs
    _modelled: bool  # the positions are those of a scale-free model, so the disk shows it better
    _data: Mapping[Hashable, np.ndarray] = {}  # the user's other columns. A pickle may have none
    _directed: bool
    _name: str
    _notes: tuple[str, ...]
    _terminals: tuple[Any, Any] | None
    _derived: dict[Callable[..., Any], Any]
    _lock: threading.RLock

    def __init__(self, *args: object, **kwargs: object) -> None:
        raise TypeError("Make a network with Network.from_edges(...), fv.read(...) or fv.as_network(...).")

    @staticmethod
    def from_edges(
        edges: Iterable[Sequence[Any]],
        directed: bool | None = None,
        *,
        nodes: Iterable[Hashable] = (),
        positions: Mapping[Any, Sequence[float]] | None = None,
        name: str = "network",
        spelling: str | None = None,
    ) -> "Network":
        """Build a network from a list of edges.

        Parameters
        ----------
        edges : iterable of tuple
            Triples `(u, v, capacity)`, or pairs `(u, v)` of capacity 1.
            A capacity may stand in a dict, as in networkx: `(u, v, {"capacity": 3})`.
        directed : bool, optional
            Whether an edge carries flow only from `u` to `v`. If it is left out, edges are undirected,
            and `notes` says so.
        nodes : iterable of labels
            Further nodes, which need not have an edge.
        positions : dict, optional
            Each label's `(x, y)` in pictures, with y upwards.
        name : str
            The name shown in views and figures.
        spelling : one of "exact", "loose", optional
            Whether labels such as `Pump` and `pump`, or `1` and `"1"`, are different nodes or the same.

        Returns
        -------
        Network
            The network, without any self-loops.

        Examples
        --------
        >>> import flowviz as fv
        >>> fv.Network.from_edges([("s", "a", 3), ("a", "t", 2)], directed=True, name="pipes")
        <Network pipes: 3 nodes, 2 directed edges>
        """
        rows = edge_rows(edges)
        labels, (_, ends) = number_labels(list(nodes), [end for row in rows for end in row[:2]])
        if Options(spelling=spelling).spelling == "loose":
            labels, merged = merged_alike(labels)
            ends = merged[ends]
        places = None if positions is None else positions_by_label(labels, positions)
        tails, heads = ends[0::2], ends[1::2]
        notes = [NO_DIRECTION] if directed is None else []
        capacities, columns = row_values(rows, ..., "A list of edges", notes)
        chosen = guesses_in(notes).get("capacity")
        others = {name: cells for name, cells in columns.items() if name != chosen}
        notes += attribute_doubts(others, chosen, capacities is None, (tails, heads), directed)
        data = kept_columns(others, len(rows), notes)
        notes = [
            Doubt(f"{note} fv.as_network takes that.") if isinstance(note, Doubt) else note for note in notes
        ]
        notes += [] if spelling else label_doubts(labels)
        directed = False if directed is None else directed
        net = build_network(
            labels,
            tails,
            heads,
            capacities,
            directed=directed,
            name=name,
            notes=notes,
            positions=places,
            data=data,
        )
        warn_of(notes)
        return net

    @property
    def n_nodes(self) -> int:
        """The number of nodes."""
        return len(self._labels)

    @property
    def n_edges(self) -> int:
        """The number of edges. Parallel edges count separately, and self-loops are dropped."""
        return len(self._tails)

    @property
    def directed(self) -> bool:
        """Whether an edge carries flow only from its source to its target."""
        return self._directed

    @property
    def name(self) -> str:
        """The name shown in views and figures."""
        return self._name

    @property
    def terminals(self) -> tuple[Any, Any] | None:
        """The `(source, sink)` that the file or generator names, else None."""
        return self._terminals

    @property
    def notes(self) -> list[str]:
        """What reading assumed or dropped, and any doubts."""
        return [str(note) for note in self._notes if not isinstance(note, Detail)]

    @property
    def nodes(self) -> list[Hashable]:
        """The labels of all nodes."""
        return self._labels.of(np.arange(self.n_nodes))

    def degree(self, label: Hashable) -> int:
        """Count the edges at a node, in either direction.

        Parameters
        ----------
        label : label
            The node.

        Returns
        -------
        int
            The number of edges that enter or leave it.

        Examples
        --------
        >>> import flowviz as fv
        >>> fv.Network.from_edges([("s", "a"), ("a", "t")], directed=True).degree("a")
        2
        """
        node = self._labels.node(label)
        return int(self._arcs.first[node + 1] - self._arcs.first[node])

    def to_frame(self, *, data: bool = False) -> "pd.DataFrame":
        """List the edges.

        Parameters
        ----------
        data : bool
            Add the other columns or edge attributes that the network was read with.

        Returns
        -------
        pandas.DataFrame
            A row per edge, with its `source`, `target` and `capacity`.

        Examples
        --------
        >>> import flowviz as fv
        >>> fv.Network.from_edges([("s", "a", 3), ("a", "t", 2)]).to_frame()
          source target  capacity
        0      s      a         3
        1      a      t         2
        """
        return self._with_data(self._edge_frame(*self._edges), slice(None), data)

    def to_networkx(self) -> "nx.Graph":
        """Copy the network into a networkx graph.

        Returns
        -------
        networkx.Graph or networkx.DiGraph
            Its edges have a `capacity`, and parallel edges are added up.
            If the network has positions, its nodes have a `pos`.

        Examples
        --------
        >>> import flowviz as fv
        >>> fv.Network.from_edges([("s", "t", 3)]).to_networkx()["s"]["t"]
        {'capacity': 3}
        """
        return export.to_networkx(self._labels, self._edges, self._directed, self._name, self._positions)

    def to_networkit(self) -> "nk.Graph":
        """Copy the network into a NetworKit graph.

        Returns
        -------
        networkit.Graph
            Its node i is `nodes[i]`. The capacities are its weights, and parallel edges are added up.

        Examples
        --------
        >>> import flowviz as fv
        >>> fv.Network.from_edges([("s", "t", 3)]).to_networkit().weight(0, 1)
        3.0
        """
        return export.to_networkit(self.n_nodes, self._edges, self._directed)

    def __repr__(self) -> str:
        return f"<Network {self._name}: {self._summary()}>"

    def _repr_html_(self) -> str:
        named = ["Source {}, sink {}.".format(*map(shorten, self._terminals))] if self._terminals else []
        lines = [*named, *(note for note in self._notes if note and not isinstance(note, Doubt))]
        first = self._edge_frame(*(column[:_FIRST_EDGES] for column in self._edges))
        lines.append(f"The first {len(first)} edges:" if self.n_edges > len(first) else "")
        return card(f"{self._name}: {self._summary()}", lines, first, self._doubts, self._call)

    def __getstate__(self) -> dict[str, Any]:
        return {field: getattr(self, field) for field in _GIVEN}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _derived={}, _lock=threading.RLock())

    def _summary(self) -> str:
        kind = "directed edge" if self._directed else "undirected edge"
        return f"{count(self.n_nodes, 'node')}, {count(self.n_edges, kind)}"

    def _edge_frame(self, tails: np.ndarray, heads: np.ndarray, capacities: np.ndarray) -> "pd.DataFrame":
        import pandas as pd

        ends = {"source": self._labels.array(tails), "target": self._labels.array(heads)}
        return pd.DataFrame({**ends, "capacity": np.array(capacities)})

    def _with_data(self, table: "pd.DataFrame", edges: Any, wanted: bool) -> "pd.DataFrame":
        for name, cells in self._data.items() if flag("data", wanted) else ():
            while name in table:
                name = f"{name} (data)"
            table[name] = cells[edges]
            table[name] = table[name].infer_objects()
        return table

    def _once(self, derive: "Callable[[Network], Derived]") -> Derived:
        """Return `derive(self)`, computed on first use and kept for the network's lifetime."""
        if derive not in self._derived:
            with self._lock:
                if derive not in self._derived:
                    self._derived[derive] = derive(self)
        return self._derived[derive]

    @property
    def _doubts(self) -> list[str]:
        return [note for note in self._notes if isinstance(note, Doubt)]

    @property
    def _call(self) -> str:
        """The call that read it from its file, if any, with every guess spelt out."""
        options = guesses_in(self._notes)
        if "path" not in options:
            return ""
        path, options["directed"] = options.pop("path"), self._directed or "two_way" in options
        spelt = ", ".join(f"{name}={value!r}" for name, value in options.items() if value is not ...)
        return f"fv.read({path!r}, {spelt})"

    @property
    def _edges(self) -> Edges:
        return self._tails, self._heads, self._capacities

    @property
    def _arcs(self) -> Arcs:
        return self._once(_prepare)[0]

    @property
    def _unit(self) -> Unit:
        return self._once(_prepare)[1]


_GIVEN = [field for field in Network.__annotations__ if field not in ("_derived", "_lock")]


def build_network(
    labels: Labels,
    tails: np.ndarray,
    heads: np.ndarray,
    capacities: np.ndarray | Sequence[Any] | None,
    *,
    directed: bool,
    name: str,
    notes: Iterable[str] = (),
    terminals: tuple[Any, Any] | None = None,
    positions: np.ndarray | None = None,
    modelled: bool = False,
    is_matching: bool = False,
    data: Mapping[Hashable, np.ndarray] = {},
) -> Network:
    """Check the capacities, drop self-loops and build a network. Every way in ends here.

    `tails` and `heads` hold node numbers, and the caller must not change them afterwards.
    `terminals` holds labels.
    """
    if len(labels) > MAX_NODES or len(tails) > MAX_EDGES:
        raise InputError(f"A network is limited to {MAX_NODES:,} nodes and {MAX_EDGES:,} edges.")
    # The kernels do not check bounds, so a wrong node number would end the process.
    if len(tails) and not all(ends.min() >= 0 and ends.max() < len(labels) for ends in (tails, heads)):
        raise InputError(f"An edge names a node outside the network's {len(labels):,}. Check the ids.")

    given = None if capacities is None else checked_capacities(capacities, by_ends(labels, tails, heads))
    notes = list(notes)
    kept = tails != heads
    if not kept.all():
        notes.append(f"Dropped {count(len(kept) - int(kept.sum()), 'self-loop')}.")
        tails, heads, given = tails[kept], heads[kept], None if given is None else given[kept]
        data = {name: cells[kept] for name, cells in data.items()}
    net = Network.__new__(Network)
    net.__setstate__(
        {
            "_labels": labels,
            "_tails": np.require(tails, np.uint32, ["C", "W"]),
            "_heads": np.require(heads, np.uint32, ["C", "W"]),
            "_capacities": np.broadcast_to(np.int64(1), len(tails)) if given is None else given,
            "_positions": None if positions is None else np.array(positions, dtype=np.float64),
            "_data": data,
            "_modelled": modelled,
            "_is_matching": is_matching,
            "_directed": flag("directed", directed),
            "_name": str(name),
            "_notes": tuple(notes),
            "_terminals": terminals,
        }
    )
    return net


def by_ends(labels: Labels, tails: np.ndarray, heads: np.ndarray) -> Locate:
    """Name an edge by its two labels, where it has no line or row."""
    return lambda edge: "edge {!r} → {!r}".format(*labels.of([tails[edge], heads[edge]]))


def _prepare(net: Network) -> tuple[Arcs, Unit]:
    limbs, unit = in_units(net._capacities)
    return build_arcs(net.n_nodes, net._tails, net._heads, limbs, net.directed), unit


def edge_rows(edges: Iterable[Sequence[Any]]) -> list[tuple[Any, ...]]:
    if isinstance(edges, str | bytes) or not isinstance(edges, Iterable):
        raise InputError("from_edges takes a list of (u, v) or (u, v, capacity). For a file, use fv.read.")
    if isinstance(edges, Mapping) and any(isinstance(key, tuple) and len(key) == 3 for key in edges):
        raise InputError("These are a multigraph's edges, whose third part is a key. Use fv.as_network.")
    rows: list[tuple[Any, ...]] = []
    for edge in edges:
        row = tuple(edge) if isinstance(edge, Iterable) and not isinstance(edge, str | bytes) else ()
        if len(row) not in (2, 3):
            raise InputError(f"Write each edge as (u, v) or (u, v, capacity), not {shorten(repr(edge))}.")
        if rows and len(row) != len(rows[0]):
            raise InputError(
                f"Only one of the edges {shorten(rows[0])} and {shorten(row)} has a capacity. "
                "Give every edge a capacity, or none."
            )
        rows.append(row)
    return rows
