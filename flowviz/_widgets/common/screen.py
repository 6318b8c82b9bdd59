"""The widget that shows a board. It steps in the browser, so it works while the kernel is busy."""

import threading
from collections.abc import Callable, Mapping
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
from flowviz._widgets.common.attachments import borrow, give_back
from flowviz._widgets.common.state import Place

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
    zoom: Any = traitlets.List().tag(sync=True)
    moves: Any = traitlets.Dict().tag(sync=True)  # a student's, by exercise, kept here over a reload
    paths: Any = traitlets.Dict().tag(sync=True)  # those that the moves have pushed

    def __init__(self, **handlers: Callable[[Any], None]) -> None:
        """`node` gets a node that is clicked, `open` a row of the points, and `edit` a gesture."""
        self._handlers, self._changing = handlers, threading.RLock()
        self.shown: Board | None = None
        code = library()
        attachments = {"library": borrow(code.version, code, lambda: code.content)}
        super().__init__(attachments=attachments)
        self.on_msg(self._receive)
        waiting = ipywidgets.HTML(_WAITING).add_class("fv-waiting")
        self.box = ipywidgets.VBox([waiting, _View(screen=self)]).add_class("fv-screen")

    def show(self, board: Board, packed: bytes) -> None:
        with self._changing:
            if self.comm is None:
                return
            needed = {
                name: atlas for name, atlas in atlases_of(board).items() if name not in self.attachments
            }
            attachments = {
                name: borrow(name, atlas, partial(_packed, atlas)) for name, atlas in needed.items()
            }
            self.attachments, self.board, self.shown = self.attachments | attachments, packed, board

    @property
    def places(self) -> dict[str, Place]:
        """Where the player stands, on each track."""
        tracks = (track for track in self.steps if not track.endswith(" move"))
        return {track: Place(self.steps[track], self.steps.get(f"{track} move", 0)) for track in tracks}

    @places.setter
    def places(self, places: Mapping[str, Place]) -> None:
        if places != self.places:
            moves = {f"{track} move": place.move for track, place in places.items() if place.move}
            self.steps = {track: place.step for track, place in places.items()} | moves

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


def packed_board(board: Board, track: str) -> bytes:
    return pack(board_data(board, track))


def _packed(atlas: Atlas) -> bytes:
    return pack(atlas_data(atlas))
