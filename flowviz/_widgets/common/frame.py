"""The frame of every explorer: a row to choose, the tabs, and the picture with its player."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from html import escape
from typing import Any
from weakref import WeakSet

import ipywidgets

from flowviz._drawing.atlas.choice import LAYOUTS, atlas_of, check_layout, chosen_layout, may_be_disk
from flowviz._drawing.sizes import fits_whole
from flowviz._network.graph import Graph
from flowviz._network.network import Network
from flowviz._network.networkit_import import import_networkit
from flowviz._text import doubts_html, shorten
from flowviz._widgets.common.controls import menu, row, set_visible, toggles
from flowviz._widgets.common.download import FigureButton, Recipe
from flowviz._widgets.common.plain_layout import is_plain
from flowviz._widgets.common.screen import Screen
from flowviz._widgets.common.status import Status
from flowviz._widgets.common.still import Draw, display_with_still
from flowviz._widgets.common.worker import Worker

_open: "WeakSet[Frame]" = WeakSet()


class Frame(ipywidgets.VBox):
    """A subclass makes its controls after `_begin`, and ends its constructor with `_assemble`."""

    def close(self) -> None:
        """Remove the widget with all its parts, and stop its work.

        Examples
        --------
        >>> import flowviz as fv
        >>> explorer = fv.explore()
        >>> explorer.close()
        """
        if self.comm is not None:
            self._stop()
            parts = list(_parts(self))
            super().close()
            _open.discard(self)
            for part in parts:
                if not (is_plain(part) and _open):
                    part.close()

    def _ipython_display_(self, **_: object) -> None:
        display_with_still(self, self._first_view)

    def _first_view(self) -> Draw:
        """Wait for the work, and return what draws the screen. Only a recipe knows what the browser adds."""
        self._worker.wait()
        board, place = self._screen.now
        if board is None or board.tool or board.points:
            return self._recipe().figure

        def draw() -> Any:
            from flowviz.figures._board import board_figure

            return board_figure(board, place)

        return draw

    def _begin(self, net: Network, layout: str | None, **handlers: Callable[[Any], None]) -> None:
        graph = Graph(net)
        check_layout(graph, layout)
        self._title, self._status = ipywidgets.HTML().add_class("fv-title"), Status()
        self._worker, self._screen = Worker(self._status), Screen(**handlers)
        self._doubts = (
            [ipywidgets.HTML(doubts_html(net._doubts)).add_class("fv-doubts")] if net._doubts else []
        )
        self._download = FigureButton(self._recipe, self._screen.save)
        self._mapped, self._layout = layout is not None or not fits_whole(graph), layout
        names = [name for name in LAYOUTS if name != "coordinates" or graph.positions is not None]
        self._layouts = toggles("Map", {name.capitalize(): name for name in names}, self._layout_picked)
        self._layouts.value = layout
        set_visible(self._layouts, self._mapped)

    def _assemble(
        self,
        choices: Sequence[ipywidgets.Widget],
        tabs: Mapping[str, ipywidgets.Widget],
        options: Sequence[ipywidgets.Widget] = (),
        above: Sequence[ipywidgets.Widget] = (),
        below: Sequence[ipywidgets.Widget] = (),
    ) -> None:
        """`tabs` holds each tab's controls. `options` go into a menu, and the others around the picture."""
        self._tab_bar = ipywidgets.Tab(list(tabs.values()))
        for index, title in enumerate(tabs):  # ipywidgets 7 has no `titles`
            self._tab_bar.set_title(index, title)
        more = menu("More", *options, self._layouts, self._download)
        self._top_row = row(*choices, self._title)
        rows = [self._top_row, row(self._tab_bar, more).add_class("fv-tab-row"), *self._doubts, *above]
        self._frame = ipywidgets.VBox([*rows, self._status, self._screen.box]).add_class("fv-frame")
        super().__init__([self._frame, *below])
        _open.add(self)
        for name in ("fv-explorer", "mathjax_ignore", "tex2jax_ignore"):
            self.add_class(name)

    def _lead_with(self, control: ipywidgets.Widget) -> None:
        self._top_row.children = (control, *self._top_row.children)

    def _layout_picked(self) -> None:
        if self._layouts.value != self._layout:
            self._layout = self._layouts.value
            self._refresh()

    def _import_for_map(self, net: Network) -> None:
        """Call this before a job that may lay out the disk, so that the job need not import NetworKit."""
        if self._mapped and may_be_disk(Graph(net), self._layout):
            import_networkit()

    def _prepare_map(self, net: Network) -> None:
        """Lay out the map, with word of how far that is. This runs on a worker's thread.

        Until then `_layout` may be None, as it always is for a network that is drawn whole.
        """
        if self._mapped:
            if self._layout is None:
                usual = chosen_layout(Graph(net), None, self._status.busy)
                self._layout = self._layout or usual  # the user may have been quicker
                self._layouts.value = self._layout
            atlas_of(Graph(net), self._layout, self._status.busy)

    def _show_title(self, net: Network, subject: str = "") -> None:
        title = escape(" · ".join(filter(None, (shorten(net.name, 30), subject))))
        self._title.value = f'<b title="{title}">{title}</b><span>{escape(net._summary())}</span>'

    def _stop(self) -> None:
        self._worker.stop()

    def _refresh(self) -> None:
        """Bring the screen in line with the controls."""
        raise NotImplementedError

    def _recipe(self) -> Recipe:
        """Say how to draw what is on screen."""
        raise NotImplementedError


def _parts(widget: ipywidgets.Widget) -> Iterator[ipywidgets.Widget]:
    """List a widget's layout, style and children, and theirs."""
    for name in widget.keys:
        value = getattr(widget, name)
        for part in value if isinstance(value, tuple) else (value,):
            if isinstance(part, ipywidgets.Widget):
                yield part
                yield from () if isinstance(part, Frame) else _parts(part)
