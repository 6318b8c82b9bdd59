"""The What if tab: draw or change a small network, and see its flow and cut at once."""

import re
from collections.abc import Callable, Hashable, Mapping
from dataclasses import replace
from html import escape
from typing import Any

import ipywidgets

from flowviz._drawing.board import Board, Step
from flowviz._drawing.whole import whole_spots
from flowviz._errors import InputError
from flowviz._network.graph import Graph
from flowviz._network.network import Network
from flowviz._network.sketch import Sketch
from flowviz._network.terminals import Terminals
from flowviz._scenes.sketch import HEIGHT, WIDTH, after_changes, maximum_is, sketch_board
from flowviz._sentence import Words
from flowviz._solver.solve import max_flow
from flowviz._widgets.common.controls import button, checkbox, menu, row
from flowviz._widgets.common.download import Recipe
from flowviz._widgets.common.status import Status
from flowviz._widgets.flow.run import Run
from flowviz._widgets.flow.tabs import Tab

# Called with the new network, and with the labels that have changed.
OnChange = Callable[[Network, Mapping[Hashable, Hashable]], None]

_RIM, _GRID = 20, 10  # nodes stay this far inside the sheet, and snap to a grid so that rows line up


class WhatIfTab(Tab):
    title, track = "What if", "what_if"

    def __init__(self, net: Network, on_change: OnChange) -> None:
        self._original, self._on_change, self.on_node = net, on_change, lambda _: None
        self._history: list[Sketch] = []  # its first entry stands for the original
        self._place = 0
        self._undo = button("Undo", lambda: self.edit({"undo": True}), "Take back the last change (Ctrl + Z)")
        self._redo = button("Redo", lambda: self.edit({"redo": True}), "Make it again (Ctrl + Y)")
        self._directed = checkbox(
            "directed", lambda: self.edit({"directed": self._directed.value}), net.directed
        )
        self._typed = [ipywidgets.Text(description=title) for title in ("Edge from", "to", "capacity")]
        actions = row(
            button("Set", lambda: self._edit_by_name(self._typed[2].value), "Change the edge, or add it"),
            button("Remove", lambda: self._edit_by_name(None), "Remove the edge"),
        )
        self._code, self._note = ipywidgets.HTML().add_class("fv-code-box"), Status().add_class("fv-feedback")
        self.controls = row(
            row(self._undo, self._redo),
            menu("Edges", self._directed, *self._typed, actions),
            menu("Python", self._code),
        )
        self.panel = ipywidgets.VBox([self._note])

    def board(self, run: Run, layout: str | None) -> Board:
        sketch, flow = self._sketch_of(run.net, run.terminals), run.timeline.run.flow
        told = Step(maximum_is(flow.value), self._comparison(run))
        return sketch_board(sketch, flow.graph, flow, told)

    def board_without_run(self, net: Network, problem: InputError) -> Board | None:
        first = "Click the sheet to place the source s, and then the sink t."
        told = Step("There is no flow yet", str(problem) if net.n_nodes > 1 else first)
        return sketch_board(self._sketch_of(net, None), Graph(net), None, told)

    def recipe(self, run: Run, step: int, layout: str | None) -> Recipe:
        return run.recipe("cut")

    def edit(self, gesture: Mapping[str, Any]) -> None:
        """Apply what the browser reports. A change that cannot be made gets a sentence."""
        if not self._history:
            return
        before = self._history[self._place]
        if "undo" in gesture or "redo" in gesture:
            self._place = min(max(self._place + (1 if "redo" in gesture else -1), 0), len(self._history) - 1)
        else:
            try:
                after = _changed(before, gesture)
                if after is before:
                    return
                _ = after.network  # building it checks the capacities
            except KeyError:  # the gesture was made on a picture of something that has since been removed
                return
            except InputError as error:
                self._note.problem(str(error))
                return
            self._history[self._place + 1 :] = [after]
            self._place += 1
        now = self._history[self._place]
        self._note.say()
        self._directed.value = now.directed
        renamed = {node.label: now.nodes[key].label for key, node in before.nodes.items() if key in now.nodes}
        self._on_change(now.network if self._place else self._original, renamed)

    def _sketch_of(self, net: Network, terminals: Terminals | None) -> Sketch:
        if len(self._history) < 2:  # until the first change, the layout follows the terminals
            spots = whole_spots(Graph(net), WIDTH, HEIGHT, terminals).values() if net.n_nodes else ()
            self._history[:1] = [Sketch.of(net, [(spot.x, spot.y) for spot in spots])]
        sketch = next((each for each in self._history[1:] if each.network is net), self._history[0])
        self._undo.disabled, self._redo.disabled = not self._place, self._place == len(self._history) - 1
        self._code.value = f"<pre>{escape(sketch.python())}</pre>"
        return sketch

    def _comparison(self, run: Run) -> Words:
        if not self._place or not self._original.n_nodes:
            return "The flow, the cut and the other tabs follow each change."
        labels = {node.label: key for key, node in self._history[self._place].nodes.items()}
        try:  # the terminals may have had other names
            first = self._history[0].nodes
            source, sink = (
                [first[labels[label]].label for label in run.net._labels.of(nodes)] for nodes in run.terminals
            )
            before = max_flow(self._original, source, sink).value
        except (KeyError, InputError):
            before = None
        return after_changes(self._place, before, run.trace.value)

    def _edit_by_name(self, capacity: str | None) -> None:
        try:
            ends = [self._history[self._place].named(box.value) for box in self._typed[:2]]
        except InputError as error:
            self._note.problem(str(error))
        else:
            self.edit({"connect": ends, "capacity": capacity})


def _changed(sketch: Sketch, gesture: Mapping[str, Any]) -> Sketch:
    match gesture:
        case {"add": _, "x": x, "y": y}:
            return sketch.with_node(*_on_sheet(x, y))
        case {"move": node, "x": x, "y": y}:
            return sketch.moved(node, *_on_sheet(x, y))
        case {"rename": node, "name": name}:
            return sketch.renamed(node, name)
        case {"connect": [tail, head], "capacity": typed}:
            return sketch.joined(tail, head, None if typed is None else _parsed(typed))
        case {"resize": edge, "capacity": typed}:
            return sketch.resized(edge, _parsed(typed))
        case {"remove": key} if key in sketch.nodes or key in sketch.edges:
            return sketch.without(key)
        case {"directed": directed} if directed != sketch.directed:
            return replace(sketch, directed=directed)
    return sketch


def _on_sheet(x: float, y: float) -> tuple[float, float]:
    x, y = (round(min(max(at, _RIM), size - _RIM) / _GRID) * _GRID for at, size in ((x, WIDTH), (y, HEIGHT)))
    return x, y


def _parsed(typed: str) -> float:
    text = typed.strip().replace("∞", "inf")
    try:
        return int(text) if re.fullmatch(r"[+-]?[0-9]+", text) else float(text)
    except ValueError:
        raise InputError("Type a capacity such as 3, 2.5 or inf.") from None
