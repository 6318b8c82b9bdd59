"""Choosing for some values an axis, the bins of a histogram, or classes of colour."""

import math
from itertools import pairwise

import numpy as np

from flowviz._drawing.chart import Axis
from flowviz._drawing.legend import Key
from flowviz._drawing.palette import CATEGORIES, RAMP
from flowviz._text import number

_LOG_FROM = 30  # a measure whose largest value is this many times its smallest gets a logarithmic axis
_JITTER = 0.3
_BINS, _CLASSES = 24, 5
_SHAPES = ("circle", "diamond", "square", "triangle", "inverted_triangle")


def axis_for(title: str, values: np.ndarray) -> Axis:
    """Return an axis that holds the finite ones of some values, with room to shake whole numbers."""
    known = values[np.isfinite(values)]
    if not len(known):
        return Axis(title)
    whole, low, high = _is_whole(known), float(known.min()), float(known.max())
    holds = "counts" if whole else "numbers"
    if low < 0 or not _is_wide(known):
        room = max(high - low, abs(high) / 100) / 25 + whole / 2
        return Axis(title, (low - room, high + room), holds=holds)
    axis = log_axis(f"{title}, log scale", known[known > 0])._replace(holds=holds)
    if low > 0:
        return axis
    first = max(10.0 ** math.floor(math.log10(known[known > 0].min())), high / 1e300)
    return axis._replace(limits=(-first / 2, axis.limits[1]), linear_below=first)


def log_axis(title: str, values: np.ndarray) -> Axis:
    return Axis(title, (float(values.min()) / 2, float(values.max()) * 1.6), "log")


def shaken(values: np.ndarray, seed: int) -> np.ndarray:
    """Move whole numbers a little, so that equal ones do not hide each other."""
    if not _is_whole(values[np.isfinite(values)]):
        return values
    return values + np.random.default_rng(seed).uniform(-_JITTER, _JITTER, len(values))


def bins_for(axis: Axis, values: np.ndarray) -> np.ndarray:
    """Return the edges of bins that look about equally wide on an axis. None is without a whole number."""
    known = values[np.isfinite(values)]
    if not len(known):
        return np.array(axis.limits)
    low, high, whole = float(known.min()), float(known.max()), axis.holds == "counts"
    if axis.kind == "log":
        edges = np.geomspace(max(known[known > 0].min(), axis.linear_below), high * (1 + 1e-9), _BINS + 1)
        edges = np.unique(np.ceil(edges)) - 0.5 if whole else edges * (1 - 1e-12)
        return np.concatenate([[-axis.linear_below / 2], edges]) if axis.linear_below else edges
    if whole:
        width = math.ceil((high - low + 1) / _BINS)
        return np.arange(low - 0.5, high + width, width)
    return np.linspace(*axis.limits, _BINS + 1)


def round_below(value: float) -> float:
    """Return the largest of 1, 2, 5, 10, 20, … and their tenths that is at most `value`."""
    power = 10.0 ** math.floor(math.log10(value))
    return max(factor * power for factor in (1, 2, 5) if factor * power <= value * (1 + 1e-9))


def shades(values: np.ndarray, zero: str = "0", spread: float = 0.99) -> tuple[np.ndarray, list[Key]]:
    """Return each value's class, and the legend. The classes span the lowest `spread` of the values."""
    known = values[np.isfinite(values)]
    starts = np.unique(known)
    texts = [zero if start == 0 else number(float(start)) for start in starts[: _CLASSES + 2]]
    if len(starts) > _CLASSES + 1:
        starts, texts = _ranges(known, spread)
    places = np.linspace(len(RAMP) - 1, 0, len(texts)).round().astype(int)[::-1]
    legend = [Key(text, RAMP[place], "circle", place) for text, place in zip(texts, places, strict=True)]
    classes = np.searchsorted(starts, values, "right") - 1
    for missing, shade in (
        (np.isinf(values), Key("unbounded", "saturated", "triangle", len(RAMP))),
        (np.isnan(values), Key("not known", "resting", "circle", len(RAMP) + 1)),
    ):
        if missing.any():
            classes[missing] = len(legend)
            legend.append(shade)
    return classes, legend


def category(text: str, index: int) -> Key:
    """Return the look of a category. Shapes repeat what the colours say, and part those that share one."""
    turn, place = divmod(index, len(CATEGORIES))
    return Key(text, CATEGORIES[place], _SHAPES[(place + turn) % len(_SHAPES)], index)


def _is_whole(known: np.ndarray) -> bool:
    return bool((known == np.round(known)).all() and known.max(initial=0) < 1e15)


def _is_wide(known: np.ndarray) -> bool:
    return bool(known.max() > 0 and known.max() / _LOG_FROM >= known[known > 0].min())


def _ranges(known: np.ndarray, spread: float) -> tuple[np.ndarray, list[str]]:
    """Cut at round numbers. The few largest values share the top class, or the rest would all look alike."""
    whole, low, high = _is_whole(known), known.min(), known.max()
    top = np.quantile(known, spread) if np.quantile(known, spread) > np.quantile(known, 0.01) else high
    if low >= 0 and _is_wide(known):
        cuts = np.geomspace(np.quantile(known[known > 0], 0.01), top, _CLASSES + 1)
    else:
        cuts = np.linspace(low, top, _CLASSES + 1)
    rounded = np.array([float(f"{cut:.2g}") for cut in cuts[1:-1]])
    rounded = np.ceil(rounded) if whole else rounded
    starts = np.unique([low, *rounded[(rounded > low) & (rounded <= high)]])
    spans = [(float(a), float(b - whole)) for a, b in pairwise([*starts, high + whole])]
    return starts, [number(a) if a == b else f"{_bound(a)} to {_bound(b)}" for a, b in spans]


def _bound(value: float) -> str:
    return f"{value:,.0f}" if 100 <= abs(value) < 1e15 else f"{value:.3g}"
