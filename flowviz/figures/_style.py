"""The style of figures: the user's rcParams, with smaller sizes for print where they have set none."""

from collections.abc import Mapping
from contextlib import AbstractContextManager
from typing import Any

import matplotlib
from matplotlib.colors import to_rgb

from flowviz._drawing.palette import COLOURS
from flowviz.figures._literal import SMALLEST_POINTS

_PALETTES = [{role: shades[is_dark] for role, shades in COLOURS.items()} for is_dark in (False, True)]
_USUAL_TEXT, _SMALL_TEXT = 12, 10.5  # in the units of a picture

# Only floats belong here. Of a flag or a word, nothing shows whether it was set to its default.
_SIZES = {
    "font.size": 7.5,
    "axes.titlepad": 4,
    "axes.linewidth": 0.6,
    "axes.labelpad": 2,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "xtick.major.size": 2.5,
    "ytick.major.size": 2.5,
    "xtick.major.pad": 2,
    "ytick.major.pad": 2,
    "lines.linewidth": 1.1,
    "legend.handlelength": 1.3,
    "legend.handletextpad": 0.5,
    "legend.columnspacing": 1,
    "legend.labelspacing": 0.3,
    "legend.borderpad": 0.3,
    "legend.borderaxespad": 0.3,
    "hatch.linewidth": 0.5,
}


def print_style(sizes: Mapping[str, float] = {}) -> AbstractContextManager[None]:
    """Use our sizes in a `with` block."""
    settings: Any = matplotlib.rcParams
    defaults: Any = matplotlib.rcParamsDefault
    # A size that was never set is the default's own object. A user's 10 pt only equals it.
    unset: Any = {key: size for key, size in {**_SIZES, **sizes}.items() if settings[key] is defaults[key]}
    # Hinted text would be wider at a low resolution than its place.
    return matplotlib.rc_context(unset | {"text.hinting": "no_hinting"})


def points_per_unit() -> float:
    """Return the scale of pictures, at which their usual text has the font's size and none is too small."""
    return max(matplotlib.rcParams["font.size"] / _USUAL_TEXT, SMALLEST_POINTS / _SMALL_TEXT)


def line_scale() -> float:
    """Return the points that a unit of a picture's lines is wide."""
    return points_per_unit() * matplotlib.rcParams["lines.linewidth"] / _SIZES["lines.linewidth"]


def palette() -> dict[str, str]:
    """A style with light text has a dark background, even if its own is transparent."""
    return _PALETTES[sum(to_rgb(matplotlib.rcParams["text.color"])) > 1.5]


def colour(role: str) -> str:
    return palette()[role]
