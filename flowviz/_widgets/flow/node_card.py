"""The card of the selected node: what the picture says of it, and what can be done with it."""

from collections.abc import Callable
from functools import partial
from html import escape
from typing import Any

import ipywidgets

from flowviz._drawing.picture import Map
from flowviz._drawing.selected_node import MOST_NEIGHBOURS, neighbours, states_of
from flowviz._drawing.zoom import zoomable
from flowviz._network.graph import Graph
from flowviz._text import count, listing, shorten
from flowviz._widgets.common.controls import button, row, set_visible
from flowviz._widgets.flow.views import FlowShown


class NodeCard(ipywidgets.VBox):
    """`make` gets a role and the node's label."""

    def __init__(self, make: Callable[[str, Any], None], dismiss: Callable[[], None]) -> None:
        self._make, self._text = make, ipywidgets.HTML()
        self._label: Any = None
        actions = [button(f"Make {role}", partial(self._give, role)) for role in ("source", "sink")]
        super().__init__([self._text, row(*actions, button("Close", dismiss))])
        set_visible(self.add_class("fv-card"), False)

    def show(self, shown: FlowShown) -> None:
        node = shown.state.selected_node
        set_visible(self, node is not None)
        if node is None:
            return
        graph, board = Graph(shown.state.net), shown.board
        self._label, others = graph.label(node), neighbours(graph, node)
        states = states_of(board, graph, node, board.place_of(*shown.place))
        lines = [f"{title} – {state}" if title else state for title, state in states.items()]
        names = f": {listing(graph.labels.of(others), 5)}" if len(others) else ""
        lines.append(count(len(others), "neighbour") + names)
        if len(others) > MOST_NEIGHBOURS and any(picture.timed(Map) for picture in zoomable(board)):
            lines.append(f"The map has lines to the {MOST_NEIGHBOURS} with the most edges.")
        self._text.value = "<br>".join([f"<b>{escape(shorten(self._label, 80))}</b>", *map(escape, lines)])

    def _give(self, role: str) -> None:
        self._make(role, self._label)
