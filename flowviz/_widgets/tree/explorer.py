"""The tree explorer: a Gomory-Hu tree, its groups, and any of its cuts in the explorer."""

import math
from bisect import bisect_left
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import ipywidgets

from flowviz._network.convert import as_network
from flowviz._scenes.tree.board import levels
from flowviz._solver.cut import Cut
from flowviz._solver.variants import VARIANTS
from flowviz._trees.gusfield_steps import can_be_played
from flowviz._trees.tree import CutTree
from flowviz._widgets.common.controls import row, set_visible
from flowviz._widgets.common.frame import Frame
from flowviz._widgets.common.state import Place, State
from flowviz._widgets.common.terminal_box import TerminalBox
from flowviz._widgets.flow.explorer import Explorer
from flowviz._widgets.flow.state import CUT, FlowState
from flowviz._widgets.flow.tabs import TREE_CUT
from flowviz._widgets.tree.views import (
    CUTS,
    CUTS_TRACK,
    GROUPS,
    GUSFIELD,
    Found,
    TreeShown,
    TreeViews,
    pair_on,
)


def explore_tree(
    net: Any, *, layout: str | None = None, state: Mapping[str, Any] | None = None
) -> "TreeExplorer":
    """Open a widget in Jupyter that shows the minimum cuts of all pairs, as a Gomory-Hu tree.

    Parameters
    ----------
    net : Network or CutTree
        An undirected network, or its finished tree.
    layout : one of "disk", "distances", "coordinates", optional
        Where a map has the nodes: on a disk around the hubs, by their distances, or at their own places.
    state : dict, optional
        The `state` of an explorer, to reopen its view. Its keys take the place of the arguments above.

    Returns
    -------
    TreeExplorer
        The widget. It appears when it is the last line of a cell.

    Examples
    --------
    >>> import flowviz as fv
    >>> explorer = fv.explore_tree([("a", "b", 3), ("b", "c", 2)])
    >>> explorer.tree.value("a", "c")
    2
    >>> explorer.close()
    """
    tree = net if isinstance(net, CutTree) else None
    return TreeExplorer(
        State(net=tree.network if tree else as_network(net), tab=CUTS, layout=layout), tree, state
    )


class TreeExplorer(Frame[State, Found]):
    """The widget that `explore_tree` returns.

    It builds the tree in the background, and reading `tree` waits for that.

    Examples
    --------
    >>> import flowviz as fv
    >>> explorer = fv.explore_tree([("a", "b", 3), ("b", "c", 2)])
    >>> len(explorer.tree.to_frame())
    2
    >>> explorer.close()
    """

    _OPENED_BY, _SUBJECT = "explore_tree", "Gomory-Hu tree"
    _KEYS = ("tab", "source", "sink", "step", "options", "zoom")
    children: tuple[Any, ...]

    def __init__(self, defaults: State, tree: CutTree | None, given: Mapping[str, Any] | None = None) -> None:
        self._begin(defaults, TreeViews(tree), node=self._clicked)
        self._explorer: Explorer | None = None
        self._opened: list[Any] | None = None  # the pair that was last handed to it
        self._boxes = {
            role: TerminalBox(defaults.net, role.capitalize(), partial(self._typed, role))
            for role in ("source", "sink")
        }
        self._slider = ipywidgets.IntSlider(description="Flow of at least k", readout=False)
        self._slider.observe(lambda _: self._slid(), "value")
        self._k = ipywidgets.FloatText(description="k").add_class("fv-amount").add_class("fv-untitled")
        self._k.observe(lambda _: self._choose(k=int(k) if (k := self._k.value).is_integer() else k), "value")
        self._assemble(
            list(self._boxes.values()), {CUTS: row(), GROUPS: row(self._slider, self._k), GUSFIELD: row()}
        )
        self.add_class("fv-tree")
        self._start(given)

    @property
    def tree(self) -> CutTree | None:
        """The tree, once it is built, or None if the network has none."""
        shown = self._session.settled()
        return shown.data.outline.tree if shown else None

    @property
    def cut(self) -> Cut | None:
        """The tree's cut that is on screen, or None if none is."""
        shown = self._session.settled()
        ends = _separable(shown) if shown else None
        return shown.data.outline.tree.cut(*ends) if shown and ends else None

    def __repr__(self) -> str:
        return f"<TreeExplorer of {self._defaults.net.name}: run this cell in Jupyter to use it>"

    # Controls make a new state.

    def _typed(self, role: str, terminal: Any) -> None:
        self._choose_pair(**self._terminals() | {role: None if terminal == "" else terminal})

    def _clicked(self, mark: int) -> None:
        """Choose an edge's ends, or else start or complete a pair."""
        shown, n_nodes = self._session.shown, self._defaults.net.n_nodes
        if shown is None or not 0 <= mark < 2 * n_nodes or shown.state.tab == GUSFIELD:
            return
        outline, (source, sink) = shown.data.outline, self._terminals().values()
        if mark >= n_nodes:
            self._choose_pair(*map(outline.label, outline.ends(mark - n_nodes)))
        elif source is not None and sink is None:
            self._choose_pair(source, outline.label(mark))
        else:
            self._choose_pair(outline.label(mark), None)

    def _choose_pair(self, source: Any, sink: Any) -> None:
        self._change(
            lambda state: replace(state, source=source, sink=sink, tab=CUTS).at({CUTS_TRACK: Place()})
        )

    def _slid(self) -> None:
        if (shown := self._session.shown) is not None:
            self._choose(k=levels(shown.data.outline)[self._slider.value])

    # Controls show the current one.

    def _terminals(self) -> dict[str, Any]:
        """The boxes show the pair of a listed cut, or else the one that was chosen."""
        state, shown = self._session.asked, self._session.shown
        ends: Any = state.source, state.sink
        if shown is not None and (step := state.places.get(CUTS_TRACK, Place()).step):
            outline = shown.data.outline
            ends = map(outline.label, outline.ends(outline.listed[step - 1]))
        return dict(zip(self._boxes, ends, strict=True))

    def _tabs_of(self, state: State) -> list[str]:
        return [CUTS, GROUPS, GUSFIELD] if can_be_played(state.net) else [CUTS, GROUPS]

    def _show_asked(self, state: State) -> None:
        for role, terminal in self._terminals().items():
            self._boxes[role].show(terminal)

    def _show_answer(self, shown: TreeShown) -> None:
        if (k := shown.options.values.get("k")) is not None:
            ks = levels(shown.data.outline)
            self._slider.max, self._slider.value = len(ks) - 1, min(bisect_left(ks, k), len(ks) - 1)
            self._k.value = k if k < math.inf else self._k.value  # a browser's field cannot hold infinity
        ends = _separable(shown)
        if ends and ends != self._opened and self.comm is not None:
            self._open_below(shown.data.outline.tree, *ends)
        self._opened = ends
        if self._explorer is not None:
            set_visible(self._explorer, bool(ends))

    def _open_below(self, tree: CutTree, source: Any, sink: Any) -> None:
        def on_the_cut(state: FlowState) -> FlowState:
            """A network that was edited there has a cut for these terminals, but not the tree's."""
            state = replace(state, source=source, sink=sink, tab=CUT).following(state)
            return state.chosen(cut=TREE_CUT) if state.net is tree.network else state

        if self._explorer is None:
            net, layout = tree.network, self._session.asked.layout
            first = FlowState(
                net=net, original=net, tab=CUT, algorithm=VARIANTS["dinitz_opt"], layout=layout, tree=tree
            )
            self._explorer = Explorer(on_the_cut(first))
            self.children = (*self.children, self._explorer)
        else:
            self._explorer._ask(on_the_cut)

    # The state as users see it.

    def _own_keys(self, shown: TreeShown, options: dict[str, Any]) -> dict[str, Any]:
        state, labels = shown.state, shown.state.net._labels
        nodes = {role: None if shown.problem else labels.find(getattr(state, role)) for role in self._boxes}
        return {role: None if node is None else labels.of([node])[0] for role, node in nodes.items()}


def _separable(shown: TreeShown) -> list[Any] | None:
    """Return the labels of the pair on screen, if a cut separates them."""
    outline, pair = shown.data.outline, pair_on(shown)
    return (
        None
        if pair is None or outline.weight(outline.bottleneck(*pair)) == math.inf
        else [*map(outline.label, pair)]
    )
