"""The buttons that download a view as a figure, and the line of Python that reopens it."""

import io
from collections.abc import Callable
from functools import partial
from html import escape
from typing import Any

import ipywidgets

from flowviz._errors import InputError
from flowviz._widgets.common.controls import button
from flowviz._widgets.common.kernel import between_cells
from flowviz._widgets.common.status import Status


class Download(ipywidgets.HBox):
    """One button per file format. `figure` gives the view's name and its figure."""

    def __init__(self, figure: Callable[[], tuple[str, Any]], save: Callable[[str, bytes], None]) -> None:
        self._figure, self._save, self._status, self._line = figure, save, Status(), Status()
        buttons = [
            button(kind, partial(self._ask, kind.lower()), f"Download this view as {kind}")
            for kind in ("PDF", "SVG", "PNG")
        ]
        super().__init__([ipywidgets.Label("Download figure"), *buttons, self._status, self._line])
        self.add_class("fv-controls").add_class("fv-download")

    def show(self, line: str) -> None:
        self._line.value = f"To reopen this view:<code>{escape(line)}</code>"

    def _ask(self, kind: str) -> None:
        self._status.busy("Drawing…")
        between_cells(partial(self._download, kind))

    def _download(self, kind: str) -> None:
        try:
            name, figure = self._figure()
            figure.savefig(data := io.BytesIO(), format=kind)
        except (InputError, RuntimeError) as error:  # the second is matplotlib's, as for a missing LaTeX
            self._status.problem(str(error))
        else:
            self._status.say()
            self._save(f"{name}.{kind}", data.getvalue())
