"""What makes a figure ready to print: our defaults, which give way to the user's, and how it is saved."""

import io
from collections.abc import Mapping
from contextlib import AbstractContextManager
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any

import matplotlib
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure

from flowviz._drawing.palette import COLOURS
from flowviz.figures._literal import SMALLEST_POINTS

if TYPE_CHECKING:
    import pandas as pd

_PALETTES = [{role: shades[is_dark] for role, shades in COLOURS.items()} for is_dark in (False, True)]
_USUAL_TEXT, _SMALL_TEXT = 12, 10.5  # in the units of a picture
_DEFAULTS: dict[str, Any] = {
    "font.size": 7.5,
    "axes.titlesize": "medium",
    "axes.titleweight": "bold",
    "axes.titlepad": 4,
    "figure.titlesize": "medium",
    "figure.titleweight": "bold",
    "axes.linewidth": 0.6,
    "axes.labelpad": 2,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "xtick.major.size": 2.5,
    "ytick.major.size": 2.5,
    "xtick.major.pad": 2,
    "ytick.major.pad": 2,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "lines.linewidth": 1.1,
    "legend.frameon": False,
    "legend.handlelength": 1.3,
    "legend.handletextpad": 0.5,
    "legend.columnspacing": 1,
    "legend.labelspacing": 0.3,
    "legend.borderpad": 0.1,
    "legend.borderaxespad": 0.3,
    "hatch.linewidth": 0.5,
    "text.hinting": "no_hinting",  # or text would be wider at a low resolution than its place
    "savefig.dpi": 300,
    "pdf.fonttype": 42,  # publishers refuse the default, Type 3
    "ps.fonttype": 42,
    "svg.hashsalt": "flowviz",
}
# In the author's own axes, our titles look like theirs.
USUAL_TITLES: dict[str, Any] = {
    key: value for key, value in matplotlib.rcParamsDefault.items() if key in _DEFAULTS and ".title" in key
}


class PrintFigure(Figure):
    """A figure that embeds its fonts, saves to the same bytes each time, and shows its caption."""

    table: "pd.DataFrame"
    caption: str
    shown_caption = ""  # as plain text, unless it is painted in

    def __init__(self, width: float, height: float) -> None:
        super().__init__((width, height), dpi=150, layout="constrained")
        self._style: dict[str, Any] = {
            key: value
            for key, value in matplotlib.rcParams.copy().items()
            if key in _DEFAULTS or (key.startswith(("font.", "text.")) and _is_chosen(key))
        }

    def savefig(self, fname: Any, **options: Any) -> None:
        kind = options.get("format") or Path(str(fname)).suffix[1:].lower()
        dates = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}
        if kind in dates:
            options["metadata"] = dates[kind] | (options.get("metadata") or {})
        with _unless_chosen(self._style):  # it may be saved outside the `rc_context` that it was made in
            super().savefig(fname, **options)

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        image = io.BytesIO()
        self.savefig(image, format="png", dpi=150)
        return image.getvalue(), {"width": round(120 * self.get_figwidth())}

    def _ipython_display_(self) -> None:
        """Show the figure in a notebook, which without pyplot would not happen, and under it the caption."""
        from IPython.display import display

        png, size = self._repr_png_()
        display({"image/png": png, "text/plain": repr(self)}, metadata={"image/png": size}, raw=True)
        if text := self.shown_caption:
            style = f'class="tex2jax_ignore mathjax_ignore" style="max-width: {size["width"]}px"'
            display({"text/html": f"<p {style}>{escape(text)}</p>", "text/plain": text}, raw=True)


def print_style(defaults: Mapping[str, Any] = {}) -> AbstractContextManager[None]:
    """Use our defaults in a `with` block, wherever the user has not chosen otherwise."""
    return _unless_chosen({**_DEFAULTS, **defaults})


def points_per_unit() -> float:
    """Return the scale of pictures, at which their usual text has the font's size and none is too small."""
    return max(matplotlib.rcParams["font.size"] / _USUAL_TEXT, SMALLEST_POINTS / _SMALL_TEXT)


def line_scale() -> float:
    """Return the points that a unit of a picture's lines is wide."""
    return points_per_unit() * matplotlib.rcParams["lines.linewidth"] / _DEFAULTS["lines.linewidth"]


def palette() -> dict[str, str]:
    """A style with light text has a dark background, even if its own is transparent."""
    return _PALETTES[sum(to_rgb(matplotlib.rcParams["text.color"])) > 1.5]


def colour(role: str) -> str:
    return palette()[role]


def _unless_chosen(style: Mapping[str, Any]) -> AbstractContextManager[None]:
    values: dict[Any, Any] = {key: value for key, value in style.items() if not _is_chosen(key)}
    return matplotlib.rc_context(values)


def _is_chosen(key: Any) -> bool:
    value, default = matplotlib.rcParams[key], matplotlib.rcParamsDefault[key]
    # Many papers ask for 10 pt, which is also matplotlib's default. Setting it makes another object.
    return value is not default if isinstance(default, float) else value != default
