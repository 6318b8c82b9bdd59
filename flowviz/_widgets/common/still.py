"""A picture of a widget's last view, kept in its cell's output for when no kernel runs."""

import io
import os
import warnings
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import ipywidgets

from flowviz._errors import InputError
from flowviz._widgets.common.kernel import between_cells, running_kernel

_WIDGET = "application/vnd.jupyter.widget-view+json"
_QUIET = 1.5  # seconds without a change, so that drawing does not hold up the next one
_DPI, _PIXELS_PER_INCH = 150, 100


class Stills:
    """`draw` returns the figure of what is on screen, and the line of Python that reopens it."""

    def __init__(self, draw: Callable[[], tuple[Any, str]]) -> None:
        self._draw, self._n_changes = draw, 0
        self._places: list[Any] = []

    def display(self, widget: ipywidgets.Widget, wait: Callable[[], object]) -> None:
        """Show a widget at once, and leave a place for its still, which frame.css hides meanwhile.

        The still is an output of its own, because changing the widget's would draw the widget anew.
        """
        from IPython.display import display

        view = {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}
        display({"text/plain": repr(widget), _WIDGET: view}, raw=True)
        if (kernel := running_kernel()) is None or "VOILA_KERNEL_ID" in os.environ:  # nothing is saved there
            return
        widget.add_class("fv-with-still")
        if kernel.get_parent().get("content", {}).get("allow_stdin", True):
            self._places.append(display({"text/plain": ""}, raw=True, display_id=True))
            self.outdate()
            return
        # A program runs the notebook. Nobody waits for the live view, and a later message would be lost.
        wait()
        output = self._output()
        display(output.pop("obj"), **output)

    def outdate(self) -> None:
        self._n_changes += 1
        if self._places:
            between_cells(partial(self._update, self._n_changes), _QUIET)

    def stop(self) -> None:
        self._places = []

    def _update(self, n_changes: int) -> None:
        if n_changes == self._n_changes and self._places:
            output = self._output()
            for place in self._places:
                place.update(**output)

    def _output(self) -> dict[str, Any]:
        import matplotlib.style

        from flowviz.figures._png import with_palette

        # It stands for the screen, which knows nothing of the user's settings for print.
        with (
            suppress(InputError),
            warnings.catch_warnings(action="ignore"),
            matplotlib.style.context("default"),
        ):
            figure, line = self._draw()
            figure.savefig(drawn := io.BytesIO(), format="png", dpi=_DPI)
            size = {"width": round(figure.get_figwidth() * _PIXELS_PER_INCH)}
            still = {"image/png": with_palette(drawn.getvalue()), "text/plain": line}
            return {"obj": still, "raw": True, "metadata": {"image/png": size}}
        return {"obj": {"text/plain": ""}, "raw": True}
