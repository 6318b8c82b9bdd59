"""The tree explorer: a Gomory-Hu tree, its groups, and any of its cuts in the explorer."""

import math
from functools import partial
from typing import Any

import ipywidgets

from flowviz._errors import InputError
from flowviz._network.convert import as_network
from flowviz._network.network import Network
from flowviz._scenes.tree.board import Pair, cuts_board, groups_board, levels, with_cuts, with_groups
from flowviz._scenes.tree.fold import Outline
from flowviz._scenes.tree.gusfield import gusfield_board
from flowviz._solver.variants import VARIANTS
from flowviz._text import count, number, shorten
from flowviz._trees.build import cut_tree
from flowviz._trees.gusfield_steps import can_be_played
from flowviz._trees.tree import CutTree
from flowviz._widgets.common.controls import row, set_visible
from flowviz._widgets.common.download import Recipe
from flowviz._widgets.common.frame import Frame
from flowviz._widgets.common.status import Status
from flowviz._widgets.common.terminal_box import TerminalBox
from flowviz._widgets.flow.explorer import Explorer

_WIDTH = 480  # of the tree, beside the network
_CUTS, _GROUPS, _GUSFIELD = range(3)  # the tabs
_HINT = "Click two nodes, or the weight of an edge. Their cut opens below."
_EDITED = "The network below has your changes from the What if tab. The tree is that of the original."


def explore_tree(net: Any, *, layout: str | None = None) -> "TreeExplorer":
    """Open a widget in Jupyter that shows the minimum cuts of all pairs, as a Gomory-Hu tree.

    Parameters
    ----------
    net : Network or CutTree
        An undirected network, or its finished tree.
    layout : one of "disk", "distances", "coordinates", optional
        Where a map has the nodes: on a disk around the hubs, by their distances, or at their own places.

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
    if isinstance(net, CutTree):
        return TreeExplorer(net.network, net, layout)
    return TreeExplorer(as_network(net), None, layout)


class TreeExplorer(Frame):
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

    children: tuple[Any, ...]

    def __init__(self, net: Network, tree: CutTree | None, layout: str | None) -> None:
        self._begin(net, layout, node=self._clicked)
        self._net, self._given = net, tree
        self._outline: Outline | None = None
        self._asked: dict[str, Any] = {"source": None, "sink": None}  # as typed, so not always valid
        self._pair: Pair | None = None  # that of step 0; the later steps are the listed cuts
        self._stepped = False
        self._explorer: Explorer | None = None
        self._note = Status().add_class("fv-story")
        self._screen.observe(self._step_changed, "steps")
        self._boxes = {
            role: TerminalBox(net, role.capitalize(), partial(self._typed, role)) for role in self._asked
        }
        self._k = ipywidgets.SelectionSlider(description="Flow of at least k", options=[0])
        tabs = {"Cuts": row(), "Groups": row(self._k)} | ({"Gusfield": row()} if can_be_played(net) else {})
        self._assemble(list(self._boxes.values()), tabs, below=[self._note])
        self.add_class("fv-tree")
        self._tab_bar.observe(lambda _: self._refresh(), "selected_index")
        self._show_title(net, "Gomory-Hu tree")
        self._refresh()

    @property
    def tree(self) -> CutTree | None:
        """The tree, once it is built, or None if the network has none."""
        self._worker.wait()
        return None if self._outline is None else self._outline.tree

    def __repr__(self) -> str:
        return f"<TreeExplorer of {self._net.name}: run this cell in Jupyter to use it>"

    def _typed(self, role: str, terminal: Any) -> None:
        self._asked = self._asked | {role: None if terminal == "" else terminal}
        self._stepped, self._tab_bar.selected_index = False, _CUTS
        self._refresh()

    def _clicked(self, mark: int) -> None:
        """Choose an edge's ends, or else start or complete a pair."""
        outline, n = self._outline, self._net.n_nodes
        if outline is None or not 0 <= mark < 2 * n or self._tab_bar.selected_index == _GUSFIELD:
            return
        if mark >= n:
            self._fill(*map(outline.label, outline.ends(mark - n)))
        elif self._asked["source"] is not None and self._asked["sink"] is None:
            self._fill(self._asked["source"], outline.label(mark))
        else:
            self._fill(outline.label(mark), None)
        self._stepped, self._tab_bar.selected_index = False, _CUTS
        self._refresh()

    def _step_changed(self, _change: object) -> None:
        if self._tab_bar.selected_index == _GUSFIELD:  # its steps choose no pair
            return
        # The browser has already drawn the step. Only the worker's own return to step 0 needs no answer.
        if self._outline is not None and (self._stepped or self._screen.steps.get("cuts")):
            self._stepped, pair = True, self._shown_pair(self._outline)
            self._fill(*(map(self._outline.label, pair) if pair else (None, None)))
            self._worker.submit(partial(self._update, redraw=False))

    def _fill(self, source: Any, sink: Any) -> None:
        self._asked = {"source": source, "sink": sink}
        for role, label in self._asked.items():
            self._boxes[role].show("" if label is None else label)

    def _shown_pair(self, outline: Outline) -> Pair | None:
        step = self._screen.steps.get("cuts", 0)
        return outline.ends(outline.listed[step - 1]) if step else self._pair

    def _refresh(self) -> None:
        self._import_for_map(self._net)
        self._worker.submit(self._update)

    def _update(self, redraw: bool = True) -> None:
        """Bring the screen in line with the controls. This runs on the worker's thread."""
        outline, tab = self._outline or self._build(), self._tab_bar.selected_index
        self._download.clear()
        self._prepare_map(self._net)
        if tab == _GUSFIELD:
            self._status.busy("Running Gusfield's algorithm…")
            self._screen.show(outline.graph.once(gusfield_board), "gusfield")
            self._status.say("Step with the player to see the tree grow, one cut at a time.")
            self._open(outline, None)
            return
        if tab == _GROUPS:
            board = groups_board(outline, k := self._k.value, _WIDTH)
            self._screen.show(with_groups(board, outline, k, self._layout), "groups")
            self._status.say("Move the slider to see the groups fall apart.")
            self._open(outline, None)
            return
        source, sink = self._asked.values()
        if redraw:
            self._draw_cuts(outline, source, sink)
        self._open(outline, self._shown_pair(outline))
        waiting = source is not None and sink is None
        self._status.say(f"The source is {shorten(source)}. Now choose the sink." if waiting else _HINT)

    def _draw_cuts(self, outline: Outline, source: Any, sink: Any) -> None:
        steps, problem = {} if self._stepped else {"cuts": 0}, None
        if not self._stepped:
            try:
                nodes = [outline.node(label) for label in (source, sink) if label is not None]
                self._pair = outline.pair(source, sink) if len(nodes) == 2 else None
            except InputError as error:  # the tree is still worth showing
                self._pair, problem = None, error
        board = cuts_board(outline, self._pair, outline.listed, _WIDTH)
        self._screen.show(with_cuts(board, outline, self._pair, self._layout), "cuts", **steps)
        if problem:
            self._open(outline, None)
            raise problem

    def _build(self) -> Outline:
        self._status.busy("Building the tree…")
        outline = Outline(self._given or cut_tree(self._net, "auto", 1, self._progress))
        if self._asked == {"source": None, "sink": None} and (edge := outline.most_telling) is not None:
            self._fill(*map(outline.label, outline.ends(edge)))
            if outline.listed:  # then it has a step of its own
                self._stepped, self._screen.steps = True, {"cuts": 1}
        self._outline = outline
        ks = levels(self._outline)
        self._k.options = [(number(k), k) for k in ks]
        self._k.index = len(ks) // 4
        self._k.observe(lambda _: self._refresh(), "index")
        return self._outline

    def _progress(self, done: int) -> None:
        self._worker.check()
        self._status.still_busy(f"Building the tree: {done:,} of {count(self._net.n_nodes - 1, 'cut')}…")

    def _open(self, outline: Outline, pair: Pair | None) -> None:
        """Show a pair's cut in the explorer, if it has one."""
        if pair is None or outline.weight(outline.bottleneck(*pair)) == math.inf:
            self._note.say()
            if self._explorer is not None:
                set_visible(self._explorer, False)
            return
        source, sink = map(outline.label, pair)
        sentence = f"The tree's cut between {shorten(source)} and {shorten(sink)}, in the network:"
        if self._explorer is None:
            self._explorer = Explorer(self._net, source, sink, VARIANTS["dinitz_opt"], "Cut", self._layout)
            self.children = (*self.children, self._explorer)
            if self.comm is None:  # closed meanwhile
                self._explorer.close()
                return
        self._explorer._open_cut(source, sink, outline.tree.cut(source, sink))
        self._note.say(_EDITED if self._explorer.network is not self._net else sentence)
        set_visible(self._explorer, True)

    def _recipe(self) -> Recipe:
        self._worker.wait()
        outline = self._outline
        if outline is None:
            raise InputError("There is no tree to draw.")
        recipe = Recipe("tree", outline.tree, "fv.gomory_hu(net)" if self._given is None else "tree")
        if self._tab_bar.selected_index == _GUSFIELD:
            played = cut_tree(self._net, "dinitz_opt", 1, lambda _: None)
            return Recipe("tree", played, 'fv.gomory_hu(net, oracle="dinitz_opt")')
        if self._tab_bar.selected_index == _GROUPS:
            return recipe._replace(options=(("k", self._k.value),))
        return recipe._replace(arguments=tuple(map(outline.label, self._shown_pair(outline) or ())))
