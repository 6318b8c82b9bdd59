"""The tree explorer: a Gomory-Hu tree, its groups, and any of its cuts in the explorer."""

import math
from functools import partial
from html import escape
from typing import Any

import ipywidgets

from flowviz._browser.payload import board_json
from flowviz._errors import InputError
from flowviz._network.convert import as_network
from flowviz._network.network import Network
from flowviz._scenes.tree.board import Pair, cuts_board, groups_board, levels
from flowviz._scenes.tree.fold import Outline
from flowviz._solver.solve import max_flow
from flowviz._solver.workspace import FORWARD
from flowviz._text import count, number, shorten
from flowviz._trees.build import cut_tree
from flowviz._trees.tree import CutTree
from flowviz._widgets.common.board_view import BoardView
from flowviz._widgets.common.controls import row, set_visible, toggles
from flowviz._widgets.common.download import FigureButton, Recipe
from flowviz._widgets.common.status import Status
from flowviz._widgets.common.terminal_box import TerminalBox
from flowviz._widgets.common.worker import Worker
from flowviz._widgets.flow.explorer import explore

_WIDTH = 570  # about the least room beside the table, so that the text is seldom shrunk
_HINT = "Click two nodes, or the weight of an edge. Their cut opens below."
_EDITED = "The network below has your changes from the What if tab. The tree is that of the original."


def explore_tree(net: Any) -> "TreeExplorer":
    """Show the Gomory-Hu tree of an undirected network, or a finished `CutTree`."""
    if isinstance(net, CutTree):
        return TreeExplorer(net.network, net)
    return TreeExplorer(as_network(net), None)


class TreeExplorer(ipywidgets.VBox):
    """The widget that `explore_tree` returns. It builds the tree in the background."""

    def __init__(self, net: Network, tree: CutTree | None) -> None:
        self._net, self._given = net, tree
        self._outline: Outline | None = None
        self._asked: dict[str, Any] = {"source": None, "sink": None}  # as typed, so not always valid
        self._pair: Pair | None = None  # that of step 0; the later steps are the listed cuts
        self._stepped = False
        self._status, self._note = Status(), Status()
        self._worker = Worker(self._status.problem)
        self._view = BoardView(self._clicked)
        self._view.observe(self._step_changed, "steps")
        self._download = FigureButton(self._recipe)
        self._explorer = explore(net)
        rule = {"border_top": "1px solid var(--jp-border-color1)", "margin": "8px 0 0", "padding": "6px 0 0"}
        self._cut_panel = ipywidgets.VBox([row(self._note), self._explorer], layout=rule)
        self._body = ipywidgets.VBox([self._controls(), self._view, self._download])
        set_visible(self._cut_panel, False)
        set_visible(self._body, False)
        name, summary = escape(shorten(net.name, 60)), escape(net._summary())
        title = ipywidgets.HTML(f"<b>{name} · Gomory-Hu tree</b> <span>{summary}</span>").add_class(
            "fv-title"
        )
        super().__init__([title, row(self._status), self._body, self._cut_panel])
        self.add_class("fv-explorer").add_class("fv-tree").add_class("mathjax_ignore")
        self._refresh()

    @property
    def tree(self) -> CutTree | None:
        """The tree, once it is built, or None if the network has none."""
        self._worker.wait()
        return None if self._outline is None else self._outline.tree

    def close(self) -> None:
        """Remove the widget, and stop its work."""
        self._worker.stop()
        super().close()

    def __repr__(self) -> str:
        return f"<TreeExplorer of {self._net.name}: run this cell in Jupyter to use it>"

    def _controls(self) -> ipywidgets.Widget:
        self._shows = toggles("Show", {"Cuts": "cuts", "Groups": "groups"}, self._refresh)
        self._boxes = {
            role: TerminalBox(self._net, role.capitalize(), partial(self._typed, role))
            for role in self._asked
        }
        self._box_row = row(*self._boxes.values())
        self._k = ipywidgets.SelectionSlider(
            description="Flow of at least k", options=[0], style={"description_width": "auto"}
        )
        self._k.layout.width = "440px"
        return row(self._shows, self._box_row, self._k)

    def _typed(self, role: str, terminal: Any) -> None:
        self._asked = self._asked | {role: None if terminal == "" else terminal}
        self._stepped = False
        self._refresh()

    def _clicked(self, mark: int) -> None:
        """Choose an edge's ends, or else start or complete a pair."""
        outline, n = self._outline, self._net.n_nodes
        if outline is None or not 0 <= mark < 2 * n:
            return
        if mark >= n:
            self._fill(*map(outline.label, outline.ends(mark - n)))
        elif self._asked["source"] is not None and self._asked["sink"] is None:
            self._fill(self._asked["source"], outline.label(mark))
        else:
            self._fill(outline.label(mark), None)
        self._stepped, self._shows.value = False, "cuts"
        self._refresh()

    def _step_changed(self, _change: object) -> None:
        # The browser has already drawn the step. Only the worker's own return to step 0 needs no answer.
        if self._outline is not None and (self._stepped or self._view.steps.get("cuts")):
            self._stepped, pair = True, self._shown_pair(self._outline)
            self._fill(*(map(self._outline.label, pair) if pair else (None, None)))
            self._worker.submit(partial(self._update, redraw=False))

    def _fill(self, source: Any, sink: Any) -> None:
        self._asked = {"source": source, "sink": sink}
        for role, label in self._asked.items():
            self._boxes[role].show("" if label is None else label)

    def _shown_pair(self, outline: Outline) -> Pair | None:
        step = self._view.steps.get("cuts", 0)
        return outline.ends(outline.listed[step - 1]) if step else self._pair

    def _refresh(self) -> None:
        self._worker.submit(self._update)

    def _update(self, redraw: bool = True) -> None:
        """Bring the screen in line with the controls. This runs on the worker's thread."""
        outline, cuts = self._outline or self._build(), self._shows.value == "cuts"
        self._download.clear()
        set_visible(self._box_row, cuts)
        set_visible(self._k, not cuts)
        if not cuts:
            self._view.show(board_json(groups_board(outline, self._k.value, _WIDTH), "groups"))
            self._status.say("Move the slider to see the groups fall apart.")
            set_visible(self._cut_panel, False)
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
        self._view.show(board_json(board, "cuts"), **steps)
        if problem:
            self._open(outline, None)
            raise problem

    def _build(self) -> Outline:
        self._status.busy("Building the tree. The very first time, compiling takes some seconds…")
        self._outline = Outline(self._given or cut_tree(self._net, "auto", 1, self._progress))
        ks = levels(self._outline)
        self._k.options = [(number(k), k) for k in ks]
        self._k.index = len(ks) // 4
        self._k.observe(lambda _: self._refresh(), "index")
        set_visible(self._body, True)
        return self._outline

    def _progress(self, done: int) -> None:
        self._worker.check()
        self._status.still_busy(f"Building the tree: {done:,} of {count(self._net.n_nodes - 1, 'cut')}…")

    def _open(self, outline: Outline, pair: Pair | None) -> None:
        """Show a pair's cut in the explorer, if it has one."""
        if pair is None or outline.weight(outline.bottleneck(*pair)) == math.inf:
            set_visible(self._cut_panel, False)
            return
        source, sink = map(outline.label, pair)
        nearest, sentence = _comparison(outline, pair)
        self._explorer._open_cut(source, sink, nearest)
        self._note.say(_EDITED if self._explorer.network is not self._net else sentence)
        set_visible(self._cut_panel, True)

    def _recipe(self) -> Recipe:
        self._worker.wait()
        outline = self._outline
        assert outline is not None  # the buttons are hidden until then
        recipe = Recipe("tree", outline.tree, "fv.gomory_hu(net)" if self._given is None else "tree")
        if self._shows.value == "groups":
            return recipe._replace(options=(("k", self._k.value),))
        return recipe._replace(arguments=tuple(map(outline.label, self._shown_pair(outline) or ())))


def _comparison(outline: Outline, pair: Pair) -> tuple[str, str]:
    """Choose the nearest cut to show, and say how it relates to the tree's.

    All minimum cuts lie between the two nearest ones, so their sizes tell them apart.
    """
    source, sink = map(outline.label, pair)
    cut, size = max_flow(outline.graph.network, source, sink).cut, outline.source_side_size(*pair)
    nearest, names = len(cut._side(FORWARD)), f"{shorten(source)} and {shorten(sink)}"
    if nearest == size:
        return (
            "source",
            f"In the network, the tree's cut between {names} is the minimum cut nearest the source.",
        )
    shown, which = "sink", "is the one nearest the sink"
    if len(cut.nearest_sink._side(FORWARD)) != size:
        shown, which = "source", "lies between that and the one nearest the sink"
    return shown, (
        f"{names} have several minimum cuts. The one nearest the source has {count(nearest, 'node')} on the "
        f"source side. The tree's has {size:,}, and {which}."
    )
