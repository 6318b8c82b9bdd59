"""The widget that shows a board. It steps in the browser, so it works while the kernel is busy."""

from collections.abc import Callable
from typing import Any

import anywidget
import traitlets

from flowviz._browser.document import picture_document
from flowviz._browser.scripts import bundle, web_file


class BoardView(anywidget.AnyWidget):
    """Draws `board`, the output of `board_json`, at the step that `steps` holds for its track."""

    _esm = bundle("widget.js")
    _css = web_file("style.css")

    document = traitlets.Dict().tag(sync=True)
    board = traitlets.Unicode("").tag(sync=True)
    steps = traitlets.Dict().tag(sync=True)

    def __init__(self, on_node: Callable[[int], None]) -> None:
        super().__init__(document=picture_document())
        self._on_node = on_node
        self.on_msg(self._receive)

    def show(self, board: str, **steps: int) -> None:
        """Change the board and some tracks' steps together."""
        with self.hold_sync():
            self.steps = self.steps | steps
            self.board = board

    def _receive(self, _widget: object, content: dict[str, Any], _buffers: object) -> None:
        if "node" in content:
            self._on_node(int(content["node"]))
