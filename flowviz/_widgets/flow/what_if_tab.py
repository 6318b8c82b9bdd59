"""The What if tab: change an edge of a small network and see the run again."""

import re
from collections.abc import Callable

import ipywidgets
import numpy as np

from flowviz._drawing.board import Board
from flowviz._drawing.whole import whole_spots
from flowviz._errors import InputError
from flowviz._network.edit import joining, with_edge
from flowviz._network.graph import Graph
from flowviz._network.network import Network
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.search import HEIGHT, WIDTH, search_board
from flowviz._solver.solve import max_flow
from flowviz._text import count, number, route, shorten
from flowviz._widgets.common.controls import button, row
from flowviz._widgets.common.download import Recipe
from flowviz._widgets.common.status import Status
from flowviz._widgets.flow.run import Run
from flowviz._widgets.flow.tabs import Tab


class WhatIfTab(Tab):
    title, track = "What if", "what_if"

    def __init__(self, net: Network, on_network: Callable[[Network], None]) -> None:
        self._history, self._on_network = [net], on_network
        self.on_node, self._clicks = self._pick, 0
        options = [(shorten(label), node) for node, label in enumerate(net.nodes)]
        style = {"description_width": "auto"}
        ends = zip(("Edge from", "to"), (net._tails, net._heads), strict=True)
        self._ends = [
            ipywidgets.Dropdown(
                description=title, options=options, value=int(nodes[0]) if len(nodes) else 0, style=style
            )
            for title, nodes in ends
        ]
        self._capacity = ipywidgets.Text(description="capacity", style=style).add_class("fv-amount")
        self._undo = button("Undo", self._go_back, "Take back the last change")
        self._note = Status().add_class("fv-feedback")
        for menu in self._ends:
            menu.observe(lambda _: self._show_edge(), "value")
        actions = row(
            button("Set", lambda: self._edit(self._capacity.value), "Change the edge, or add it"),
            button("Remove", lambda: self._edit(None), "Remove the edge"),
            self._undo,
        )
        self.controls = row()
        self.panel = ipywidgets.VBox([row(row(*self._ends, self._capacity), actions, self._note)])
        self._show_edge()

    def board(self, run: Run, layout: str | None) -> Board:
        self._undo.disabled = len(self._history) == 1
        if self._undo.disabled:
            self._note.say("Choose an edge's two nodes, by menu or by clicking them, and set its capacity.")
        else:
            changes = count(len(self._history) - 1, "change")
            self._note.say(f"After {changes}, {self._comparison(run)} In Python: explorer.network.")
        return search_board(run.timeline, Look("network"))

    def recipe(self, run: Run, step: int, layout: str | None) -> Recipe:
        return run.recipe("step", step, view="network")

    def first_step(self, board: Board) -> int:
        """Open on the finished flow, where the effect of a change shows at once."""
        return len(board.steps) - 1

    def _comparison(self, run: Run) -> str:
        now = run.trace.value
        try:
            before = number(max_flow(self._history[0], run.trace.source, run.trace.sink, "dinitz_opt").value)
        except InputError:
            before = "unbounded"
        return (
            f"the flow is still {before}."
            if before == number(now)
            else f"the flow is {number(now)}, not {before}."
        )

    def _pick(self, node: int) -> None:
        self._ends[self._clicks % 2].value = node
        self._clicks += 1

    def _show_edge(self) -> None:
        net = self._history[-1]
        edges = joining(net, *(menu.value for menu in self._ends)) if net.n_nodes else np.empty(0, int)
        self._capacity.placeholder = "no edge"
        self._capacity.value = str(sum(net._capacities[edges].tolist())) if len(edges) else ""

    def _edit(self, typed: str | None) -> None:
        net = self._history[-1]
        tail, head = (menu.value for menu in self._ends)
        # The nodes stay where they were, or each new edge would shuffle the picture.
        spots = whole_spots(Graph(self._history[0]), WIDTH, HEIGHT).values()
        try:
            capacity = None if typed is None else _parsed(typed, route(net._labels.of([tail, head])))
            edited = with_edge(net, tail, head, capacity, np.array([(spot.x, -spot.y) for spot in spots]))
        except InputError as error:
            self._note.problem(str(error))
            return
        self._history.append(edited)
        self._changed()

    def _go_back(self) -> None:
        if len(self._history) > 1:
            self._history.pop()
            self._changed()

    def _changed(self) -> None:
        self._clicks, self._undo.disabled = 0, len(self._history) == 1
        self._show_edge()
        self._on_network(self._history[-1])


def _parsed(typed: str, edge: str) -> float:
    text = typed.strip().replace("∞", "inf")
    try:
        return int(text) if re.fullmatch(r"[+-]?[0-9]+", text) else float(text)
    except ValueError:
        raise InputError(f"Type a capacity for {edge}, such as 3, 2.5 or inf.") from None
