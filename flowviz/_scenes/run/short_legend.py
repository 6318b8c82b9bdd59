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


# In turn, until the legend is short enough: which keys share one entry, and its text. Without one, they go.
_FOLDS: list[tuple[Callable[[Key], bool], str]] = [
    (lambda key: key.colour == "edge", ""),
    (lambda key: _is_stroke(key) and key.colour in ("forward", "backward"), "followed by the searches"),
    (lambda key: key.colour.startswith("next_") and not _is_skipped(key), "next layers: seen, not scanned"),
    (_is_skipped, "skipped"),
    (lambda key: key.colour in ("untouched", "resting"), ""),
    (lambda key: key.colour in ("forward", "backward"), "searched from the source, from the sink"),
    (lambda key: key.colour in ("ink", "highlight"), "flow, and this step's path"),
    (lambda key: key.shape == "ring", ""),
]


@cache
def shortened(legend: Legend) -> Legend:
    for belongs, text in _FOLDS:
        if len(legend) <= MOST_KEYS:
            break
        alike = [entry for entry in legend if belongs(entry.keys[0])]
        if len(alike) > bool(text):
            first = {
                key.colour + key.shape * _is_skipped(key): key for each in alike[::-1] for key in each.keys
            }
            shared = [Entry(text, tuple(first.values())[::-1])] if text else []
            place, others = legend.index(alike[0]), [entry for entry in legend if entry not in alike]
            legend = (*others[:place], *shared, *others[place:])
    return legend[:MOST_KEYS]
