"""The widget that shows a board. It steps in the browser, so it works while the kernel is busy."""

import threading
from collections.abc import Callable
from functools import partial
from typing import Any

import anywidget
import ipywidgets
import traitlets

from flowviz._browser.library import library, web_file
from flowviz._browser.pack import pack
from flowviz._browser.payload import atlas_data, atlases_of, board_data
from flowviz._drawing.atlas.choice import Atlas
from flowviz._drawing.board import Board
from flowviz._solver.threads import Check, carry_on
from flowviz._widgets.common.attachments import borrow, give_back

_WAITING = "The picture is on its way. If it does not come, run this cell again."


class _View(anywidget.AnyWidget):
    """It never changes, because on a slow page anywidget stops passing on changes."""

    _esm = web_file("boot.js")
    _css = web_file("style.css") + web_file("frame.css")

    screen = traitlets.Instance(ipywidgets.Widget).tag(sync=True, **ipywidgets.widget_serialization)


class Screen(ipywidgets.Widget):
    """Draws a board at the step that `steps` holds for its track. Put `box` into the layout."""

    attachments: Any = traitlets.Dict().tag(sync=True, **ipywidgets.widget_serialization)
    board = traitlets.Bytes().tag(sync=True)
    steps = traitlets.Dict().tag(sync=True)
    selected: Any = traitlets.List().tag(sync=True)  # rows of the board's points, like the next
    opened = traitlets.Int(-1).tag(sync=True)
    moves = traitlets.Dict().tag(sync=True)  # a student's, kept here over a reload

    def __init__(self, **handlers: Callable[[Any], None]) -> None:
        """`node` gets a node that is clicked, `open` a row of the points, and `edit` a gesture."""
        self._handlers, self._changing = handlers, threading.RLock()
        self.shown: Board | None = None
        self._track = ""
        code = library()
        attachments = {"library": borrow(code.version, code, lambda: code.content)}
        super().__init__(attachments=attachments)
        self.on_msg(self._receive)
        waiting = ipywidgets.HTML(_WAITING).add_class("fv-waiting")
        self.box = ipywidgets.VBox([waiting, _View(screen=self)]).add_class("fv-screen")

    def show(self, board: Board, track: str, check: Check = carry_on, /, **steps: int) -> None:
        """Change the board and some tracks' steps together, unless `check` raises once it is packed."""
        packed = pack(board_data(board, track))
        check()
        with self._changing:
            if self.comm is None:
                return
            needed = {
                name: atlas for name, atlas in atlases_of(board).items() if name not in self.attachments
            }
            attachments = {
                name: borrow(name, atlas, partial(_packed, atlas)) for name, atlas in needed.items()
            }
            with self.hold_sync():
                self.attachments, self.steps, self.board = (
                    self.attachments | attachments,
                    self.steps | steps,
                    packed,
                )
            self.shown, self._track = board, track

    @property
    def now(self) -> tuple[Board | None, int]:
        """The board, and where among its steps the numbered one on screen is."""
        with self._changing:
            board, number = self.shown, self.steps.get(self._track, 0)
        places = [place for place, step in enumerate(board.steps if board else ()) if not step.move]
        return board, places[: number + 1][-1] if places else 0

    def save(self, name: str, data: bytes) -> None:
        """Have the browser download a file."""
        self.send({"name": name}, [data])

    def close(self) -> None:
        with self._changing:
            super().close()
            for attachment in self.attachments.values():
                give_back(attachment)
            self.attachments, self.board, self.shown = {}, b"", None

    def _receive(self, _widget: object, content: dict[str, Any], _buffers: object) -> None:
        for name, handler in self._handlers.items():
            if name in content:
                handler(content[name])


def _packed(atlas: Atlas) -> bytes:
    return pack(atlas_data(atlas))
