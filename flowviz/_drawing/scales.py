"""How values become places along an axis, the bins of a histogram, or classes of colour."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from flowviz._drawing.legend import Key
from flowviz._drawing.palette import CATEGORIES, RAMP

_LOG_FROM = 30  # a measure whose largest value is this many times its smallest gets a logarithmic axis
_JITTER = 0.3
_BINS, _CLASSES = 24, 5
_SHAPES = ("circle", "diamond", "square", "triangle", "inverted_triangle")


class Scale(NamedTuple):
    """An axis. It is drawn as a linear one: logarithms have been taken, and 0 has a place of its own."""

    title: str
    places: np.ndarray  # of each point; NaN where the measure is unknown or infinite
    limits: tuple[float, float]
    ticks: list[tuple[float, str]]
    bins: list[float]  # the edges


def brief(value: float) -> str:
    """Write a number for an axis or a legend: 0.02, 300, 20k."""
    for size, suffix in ((1e15, None), (1e9, "G"), (1e6, "M"), (1e3, "k")):
        if value >= size:
            return f"{value / size:.12g}{suffix}" if suffix else f"{value:.6g}"
    return f"{value:.12g}"


def scale(title: str, values: np.ndarray, seed: int, zero: str = "0") -> Scale:
    """Place values along an axis. Whole numbers are shaken a little, or equal ones would hide each other."""
    values = np.where(np.isfinite(values), values, np.nan)
    known = values[~np.isnan(values)]
    if not len(known):
        return Scale(title, values, (0, 1), [], [0, 1])
    whole = _is_whole(known)
    shake = np.random.default_rng(seed).uniform(-_JITTER, _JITTER, len(values))
    shaken = values + whole * shake
    if not _is_wide(known):
        return _linear(title, shaken, known.min(), known.max(), whole, zero)
    low, high = math.log10(known[known > 0].min() - whole / 2), math.log10(known.max() + whole / 2)
    gap, bins = (high - low) / 12, np.linspace(low - 1e-9, high + 1e-9, _BINS + 1)
    if whole:  # or some bins would hold no whole number
        bins = np.log10(np.unique(np.round(10 ** np.linspace(low, high, _BINS + 1) + 0.5)) - 0.5)
    places = np.log10(np.where(values == 0, 1, shaken))
    ticks = _log_ticks(low, high)
    if known.min() == 0:
        places = np.where(values == 0, low - gap * (1.5 + shake), places)
        bins, ticks = np.concatenate([[low - 2 * gap, low - gap], bins]), [(low - 1.5 * gap, zero), *ticks]
    return Scale(f"{title}, log scale", places, (bins[0] - gap / 2, high + gap / 2), ticks, bins.tolist())


def shades(values: np.ndarray, zero: str = "0", spread: float = 0.99) -> tuple[np.ndarray, list[Key]]:
    """Return each value's class, and the legend. The classes span the lowest `spread` of the values."""
    known = values[np.isfinite(values)]
    starts = np.unique(known)
    texts = [zero if start == 0 else _exact(start) for start in starts[: _CLASSES + 2]]
    if len(starts) > _CLASSES + 1:
        starts, texts = _ranges(known, spread)
    places = np.linspace(len(RAMP) - 1, 0, len(texts)).round().astype(int)[::-1]
    legend = [Key(text, RAMP[place], "circle") for text, place in zip(texts, places, strict=True)]
    classes = np.searchsorted(starts, values, "right") - 1
    for missing, shade in (
        (np.isinf(values), Key("unbounded", "saturated", "triangle")),
        (np.isnan(values), Key("not known", "resting", "circle")),
    ):
        if missing.any():
            classes[missing] = len(legend)
            legend.append(shade)
    return classes, legend


def category(text: str, index: int) -> Key:
    """Return the look of a category. Shapes repeat what the colours say, and part those that share one."""
    turn, place = divmod(index, len(CATEGORIES))
    return Key(text, CATEGORIES[place], _SHAPES[(place + turn) % len(_SHAPES)])


def _is_whole(known: np.ndarray) -> bool:
    return bool((known == np.round(known)).all() and known.max() < 1e15)


def _is_wide(known: np.ndarray) -> bool:
    return bool(known.max() > 0 and known.max() / _LOG_FROM >= known[known > 0].min())


def _linear(title: str, places: np.ndarray, low: float, high: float, whole: bool, zero: str) -> Scale:
    span = high - low + 1 if whole else max(high - low, high / 100)
    power = 10.0 ** math.floor(math.log10(span / 6))
    step = max(next(power * m for m in (1, 2, 5, 10) if span / (power * m) <= 9), float(whole))
    ticks = [step * i for i in range(math.ceil(low / step), math.floor(high / step + 1e-9) + 1)] or [low]
    width = math.ceil(span / _BINS) if whole else span / (_BINS - 1)
    bins = (
        low
        - (0.5 if whole else width / 2)
        + width * np.arange((math.ceil(span / width) if whole else _BINS) + 1)
    )
    labelled = [(tick, brief(tick) if tick else zero) for tick in ticks]
    return Scale(title, places, (bins[0] - span / 40, bins[-1] + span / 40), labelled, bins.tolist())


def _log_ticks(low: float, high: float) -> list[tuple[float, str]]:
    powers = range(math.floor(low), math.floor(high) + 1, math.ceil((high - low) / 6))
    values = [m * 10.0**power for power in powers for m in ((1, 3) if high - low < 3 else (1,))]
    return [
        (math.log10(value), brief(value)) for value in values if value and low <= math.log10(value) <= high
    ]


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
    spans = [(a, b - whole) for a, b in pairwise([*starts, high + whole])]
    return starts, [_exact(a) if a == b else f"{_exact(a)} to {_exact(b)}" for a, b in spans]


def _exact(value: float) -> str:
    return f"{value:,.0f}" if 100 <= abs(value) < 1e15 else f"{value:.3g}"
