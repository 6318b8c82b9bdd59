"""The figures that flowviz makes itself: how they are saved, and shown in a script or a notebook."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import matplotlib
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure

from flowviz.figures._literal import literal

if TYPE_CHECKING:
    import pandas as pd

TRUE_TYPE: Any = {"pdf.fonttype": 42, "ps.fonttype": 42}  # publishers refuse the default, Type 3
_SCREEN_DPI, _PRINT_DPI = 120, 300
_WITHOUT_DATE = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}
_IMAGE_TYPES = ("image/png", "image/jpeg", "image/svg+xml", "application/pdf")


class PrintFigure(Figure):
    """A figure that embeds its fonts, saves to the same bytes each time, and shows its caption."""

    table: "pd.DataFrame"
    caption: str
    shown_caption = ""  # as plain text, unless it is painted in

    def __init__(self, width: float, height: float) -> None:
        super().__init__((width, height), dpi=_SCREEN_DPI, layout="constrained")
        # It may be drawn outside the `rc_context` that it was made in.
        self._style: Any = {
            key: value
            for key, value in matplotlib.rcParams.copy().items()
            if key.startswith(("font.", "text.", "xtick.", "ytick."))
            and value != matplotlib.rcParamsDefault[key]
        }

    def savefig(self, fname: Any, **options: Any) -> None:
        kind = options.get("format") or Path(str(fname)).suffix[1:].lower()
        if kind in _WITHOUT_DATE:
            options["metadata"] = _WITHOUT_DATE[kind] | (options.get("metadata") or {})
        if matplotlib.rcParams["savefig.dpi"] == "figure":
            options.setdefault("dpi", _PRINT_DPI)
        # PdfPages writes the fonts when it is closed, and they must be of the type that its pages expect.
        fonts = {} if isinstance(fname, PdfPages) else TRUE_TYPE
        with matplotlib.rc_context(self._style | fonts | {"svg.hashsalt": "flowviz"}):
            super().savefig(fname, **options)

    def show(self, warn: bool = True) -> None:
        """Hand the figure to pyplot, which has the windows."""
        from matplotlib import pyplot

        if self.canvas.manager is None:
            adopt: Any = lambda **_: self  # noqa: E731
            pyplot.figure(FigureClass=adopt)
        with matplotlib.rc_context(self._style), warnings.catch_warnings(action=None if warn else "ignore"):
            pyplot.show()

    def _repr_mimebundle_(self, **_: object) -> None:
        """IPython asks here before its formatters, which know no figures until pyplot is in use."""
        if (shell := _shell()) is None:
            return
        formatters = [shell.display_formatter.formatters[kind] for kind in _IMAGE_TYPES]
        if not any(Figure in formatter for formatter in formatters):
            from matplotlib_inline.backend_inline import configure_inline_support

            configure_inline_support(shell, matplotlib.get_backend())
        for formatter in formatters:
            formatter.for_type(PrintFigure, partial(_with_caption, formatter))


def show_once(figure: Any) -> None:
    """The user's own figure is our result. As a cell's last line, pyplot must not show it a second time."""
    if _shell() is not None and figure.canvas.manager is not None:
        figure._repr_mimebundle_ = partial(_close_if_result, figure)


def _close_if_result(figure: Figure, **_: object) -> None:
    from matplotlib import pyplot
    from matplotlib_inline.config import InlineBackend

    would_be_closed = "inline" in matplotlib.get_backend() and InlineBackend.instance().close_figures
    is_result = getattr(_shell().displayhook, "msg", None) is not None  # and not passed to `display`
    if would_be_closed and is_result:
        pyplot.close(figure)


def _with_caption(formatter: Any, figure: PrintFigure) -> Any:
    """Print it like any figure. Its caption hangs below the edge, where IPython's tight box finds it."""
    if Figure not in formatter:
        return None
    with matplotlib.rc_context(figure._style), _held_in_place(figure):
        caption = figure.text(0.01, -0.05 / figure.get_figheight(), figure.shown_caption, va="top")
        literal(caption, 0.97 * 72 * figure.get_figwidth())
        try:
            return formatter.lookup_by_type(Figure)(figure)
        finally:
            caption.remove()


@contextmanager
def _held_in_place(figure: Figure) -> Iterator[None]:
    """A figure's legend would follow the edge of a tight box, down onto the caption."""
    engine = figure.get_layout_engine()
    loose = [legend for legend in figure.legends if legend.get_bbox_to_anchor() is figure.bbox]
    if engine is not None:
        engine.execute(figure)
        figure.set_layout_engine("none")
    for legend in loose:
        legend.set_bbox_to_anchor((0, 0, 1, 1), figure.transFigure)
    try:
        yield
    finally:
        for legend in loose:
            legend.set_bbox_to_anchor(None)
        if engine is not None:
            figure.set_layout_engine(engine)


def _shell() -> Any:
    return sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
