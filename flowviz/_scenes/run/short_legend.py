"""Keeping the legend of a search's step short. The help lists every key."""

from collections.abc import Callable
from functools import cache

from flowviz._drawing.legend import Key
from flowviz._drawing.step_legends import Entry, Legend

MOST_KEYS = 6


def _is_skipped(key: Key) -> bool:
    return key.text.startswith("skipped")


def _is_stroke(key: Key) -> bool:
    return key.shape in ("line", "arrow", "glow")


def _is_dot(key: Key, *colours: str) -> bool:
    return key.colour in colours and not _is_stroke(key)


# In turn, until the legend is short enough: which keys share one entry, and its text. Without one, they go.
_FOLDS: list[tuple[Callable[[Key], bool], str]] = [
    (lambda key: key.colour == "edge", ""),
    (lambda key: _is_stroke(key) and key.colour in ("forward", "backward"), "level graph"),
    (lambda key: key.colour.startswith("next_") and not _is_skipped(key), "next layers: seen, not scanned"),
    (_is_skipped, "skipped"),
    (lambda key: key.colour in ("untouched", "resting"), ""),
    (lambda key: _is_stroke(key) and key.colour in ("choice", "probed"), "the walk so far, and this move"),
    (lambda key: _is_dot(key, "forward", "backward"), "searched from the source, from the sink"),
    (lambda key: key.colour in ("ink", "highlight"), "flow, and this step's path"),
    (lambda key: key.shape == "ring", ""),
    (lambda key: key.colour in ("ink", "saturated"), "edge with flow, and a full one"),
    (lambda key: _is_dot(key, "forward", "intersection"), "seen from the source, the sink, both"),
    (lambda key: key.colour.startswith("next_") and not _is_skipped(key), ""),
]


@cache
def shortened(legend: Legend) -> Legend:
    for belongs, text in _FOLDS:
        if len(legend) <= MOST_KEYS:
            break
        alike = [entry for entry in legend if belongs(entry.keys[0])]
        if len(alike) > bool(text):
            first: dict[str, Key] = {}
            for key in (key for entry in alike for key in entry.keys):
                first.setdefault(key.colour + (key.shape if _is_skipped(key) else ""), key)
            shared = [Entry(text, tuple(first.values()))] if text else []
            place, others = legend.index(alike[0]), [entry for entry in legend if entry not in alike]
            legend = (*others[:place], *shared, *others[place:])
    return legend[:MOST_KEYS]
