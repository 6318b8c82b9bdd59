"""A picture of a widget's first view, kept in its cell's output for when no kernel runs."""

import asyncio
import io
import os
import threading
import warnings
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import ipywidgets

from flowviz._errors import InputError

Draw = Callable[[], Any]  # returns a figure

_WIDGET = "application/vnd.jupyter.widget-view+json"
_HEAD_START = 1.5  # seconds, in which the browser draws the live view
_DPI, _PIXELS_PER_INCH = 150, 100


def display_with_still(widget: ipywidgets.Widget, first_view: Callable[[], Draw]) -> None:
    """Show a widget at once, and its still when that is drawn. `first_view` waits for the widget's work.

    The still is an output of its own, because changing the widget's would draw the widget anew.
    frame.css hides it while the widget is there.
    """
    from IPython import get_ipython
    from IPython.display import display

    view = {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}
    kernel = getattr(get_ipython(), "kernel", None)
    display({"text/plain": repr(widget), _WIDGET: view}, raw=True)
    if kernel is None or "VOILA_KERNEL_ID" in os.environ:  # nothing is saved there
        return
    if not kernel.get_parent().get("content", {}).get("allow_stdin", True):
        # A program runs the notebook. Nobody waits for the live view, and a later message would be lost.
        with suppress(InputError):
            _show(first_view(), display)
        return
    try:
        loop = asyncio.get_running_loop()
    except RuntimeError:  # another thread shows it, so it belongs to no cell
        return
    place = display({"text/plain": ""}, raw=True, display_id=True)

    def wait_for_view() -> None:
        # matplotlib's settings are global, so it draws on the kernel's own thread, between two cells.
        with suppress(InputError, RuntimeError):  # there is no view, or the kernel has ended
            loop.call_soon_threadsafe(loop.call_later, _HEAD_START, _show, first_view(), place.update)

    threading.Thread(target=wait_for_view, name="flowviz still", daemon=True).start()


def _show(draw: Draw, output: Callable[..., Any]) -> None:
    from flowviz.figures._png import with_palette

    drawn = io.BytesIO()
    with suppress(InputError), warnings.catch_warnings(action="ignore"):
        figure = draw()
        figure.savefig(drawn, format="png", dpi=_DPI)
        size = {"width": round(figure.get_figwidth() * _PIXELS_PER_INCH)}
        still = {
            "image/png": with_palette(drawn.getvalue()),
            "text/plain": "<A still of the widget's first view>",
        }
        output(still, raw=True, metadata={"image/png": size})
