"""Legends, made of the keys of the marks that show."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from flowviz._drawing.chart import Chart, Curve, Spots
from flowviz._drawing.legend import PATTERNS, STROKES, Key
from flowviz._drawing.picture import ALWAYS, Band, Box, Dot, Line, Map, Panel, When

MOST_ENTRIES = 6


class Entry(NamedTuple):
    """One line of a legend, which may explain several marks at once."""

    text: str
    keys: tuple[Key, ...]


Legend = tuple[Entry, ...]


def keys_on(panels: Iterable[Panel], step: int | None = None) -> list[Key]:
    """Return the keys of the marks that some panels show at one step, or at any."""
    begin, end = ALWAYS if step is None else (step, step)
    timed = _timed_keys(panels).items()
    return _distinct(key for key, whens in timed if any(a <= end and begin <= b for a, b in whens))


def step_legends(panels: Iterable[Panel], n_steps: int) -> list[Legend]:
    timed = _timed_keys(panels)
    keys, shown = list(timed), np.zeros((n_steps, len(timed)), dtype=bool)
    for column, whens in enumerate(timed.values()):
        for first, last in whens:
            shown[first : last + 1, column] = True
    return [_entries(tuple(keys[column] for column in np.flatnonzero(row))) for row in shown]


@cache
def _entries(keys: tuple[Key, ...]) -> Legend:
    """While there are too many, one family after the other shares an entry. No key is left out."""
    groups = [[key] for key in _distinct(keys)]
    for family in dict.fromkeys(key.family for key in reversed(keys) if key.family):
        if len(groups) <= MOST_ENTRIES:
            break
        first, *others = (group for group in groups if group[0].family == family)
        first += [key for (key,) in others]
        groups = [group for group in groups if group not in others]
    return tuple(Entry(_text(group), tuple(group)) for group in groups)


def _text(group: list[Key]) -> str:
    briefs = dict.fromkeys(key.brief for key in group)
    return group[0].text if len(group) == 1 else group[0].family.format(", ".join(briefs))


def _distinct(keys: Iterable[Key]) -> list[Key]:
    first: dict[Hashable, Key] = {}
    for key in keys:
        meaning = (key.family, key.brief) if key.brief else (key.text, key.colour)
        first.setdefault((meaning, PATTERNS.get(key.shape)), key)
    return list(first.values())


def _timed_keys(panels: Iterable[Panel]) -> dict[Key, set[When]]:
    """Pictures come before charts, and in each nodes before lines."""
    whens: dict[Key, set[When]] = defaultdict(set)
    places: dict[Key, tuple[bool, bool, float]] = {}
    for panel in sorted(panels, key=lambda panel: isinstance(panel, Chart)):
        for when, key in dict.fromkeys(_keys_of(panel)):
            whens[key].add(when)
            places.setdefault(key, (isinstance(panel, Chart), key.shape in STROKES, key.rank))
    return {key: whens[key] for key in sorted(whens, key=places.__getitem__)}


def _keys_of(panel: Panel) -> Iterator[tuple[When, Key]]:
    timed: list[tuple[When, Any]] = [
        row for kind in (Dot, Box, Band, Line, Curve) for row in panel.timed(kind)
    ]
    timed[:0] = [row for _, each in panel.timed(Map) for row in (*each.patches, *each.densities)]
    yield from ((when, key) for when, spots in panel.timed(Spots) for key in spots.keys)
    yield from ((when, mark.key) for when, mark in timed if mark.key)
    yield from panel.timed(Key)
