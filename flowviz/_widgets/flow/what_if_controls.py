"""The controls of the What if tab. Each sends a gesture, as the sheet does."""

from collections.abc import Callable, Mapping
from html import escape
from typing import Any

import ipywidgets

from flowviz._errors import InputError
from flowviz._network.sketch import Sketch
from flowviz._text import number, ordinal, route
from flowviz._widgets.common.controls import button, checkbox, dropdown, menu, row, set_visible
from flowviz._widgets.common.option_controls import show_choice
from flowviz._widgets.common.status import Status
from flowviz._widgets.flow.drawing import python_of
from flowviz._widgets.flow.state import FlowState
from flowviz._widgets.flow.what_if import sketch_of


class WhatIfControls:
    """`asked` gives the state, and `edit` takes a gesture. `note` says why one was refused."""

    def __init__(self, asked: Callable[[], FlowState], edit: Callable[[Mapping[str, Any]], None]) -> None:
        self._asked, self._edit = asked, edit
        self._undo = button("Undo", lambda: edit({"undo": True}), "Take back the last change (Ctrl + Z)")
        self._redo = button("Redo", lambda: edit({"redo": True}), "Make it again (Ctrl + Y)")
        self._directed = checkbox("directed", lambda: edit({"directed": self._directed.value}))
        *self._ends, self._capacity = (
            ipywidgets.Text(description=title) for title in ("Edge from", "to", "capacity")
        )
        self._twin = dropdown("Which edge:", {}, lambda: None)
        for box in self._ends:
            box.observe(lambda _: self._offer_twins(sketch_of(asked())), "value")
        actions = row(
            button("Set", lambda: self._by_name(remove=False), "Change the edge, or add it"),
            button("Remove", lambda: self._by_name(remove=True), "Remove the edge"),
        )
        self._code, self.note = ipywidgets.HTML().add_class("fv-code-box"), Status().add_class("fv-feedback")
        self.widget = row(
            row(self._undo, self._redo),
            menu(
                "Edges",
                self._directed,
                *self._ends,
                self._twin.add_class("fv-roomy"),
                self._capacity,
                actions,
            ),
            menu("Python", self._code),
        )

    def show(self, state: FlowState) -> None:
        self._undo.disabled, self._redo.disabled = (
            not state.n_changes,
            state.n_changes + 1 >= len(state.sketches),
        )
        self._directed.value = state.net.directed
        self._code.value = f"<pre>{escape(python_of(state))}</pre>"
        self._offer_twins(sketch_of(state))

    def _offer_twins(self, sketch: Sketch) -> None:
        """Parallel edges are told apart by their order and their capacity."""
        try:
            twins = sketch.between(*(sketch.named(box.value) for box in self._ends))
        except InputError:
            twins = []
        set_visible(self._twin, len(twins) > 1)
        if len(twins) > 1:
            choices: dict[str, int | None] = {
                f"the {ordinal(rank)}, of capacity {number(sketch.edges[key].capacity)}": key
                for rank, key in enumerate(twins, 1)
            }
            show_choice(self._twin, choices, self._twin.value if self._twin.value in twins else twins[0])

    def _by_name(self, remove: bool) -> None:
        sketch = sketch_of(self._asked())
        try:
            tail, head = (sketch.named(box.value) for box in self._ends)
        except InputError as error:
            self.note.problem(str(error))
            return
        edges = sketch.between(tail, head)
        edge = self._twin.value if self._twin.value in edges else next(iter(edges), None)
        if edge is not None:
            self._edit({"remove": edge} if remove else {"resize": edge, "capacity": self._capacity.value})
        elif remove:
            self.note.problem(f"There is no edge {route([box.value for box in self._ends])} to remove.")
        else:
            self._edit({"connect": [tail, head], "capacity": self._capacity.value})
