"""A legend for each step, of only the marks that the step shows."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from flowviz._drawing.legend import PATTERNS, Key
from flowviz._drawing.picture import Band, Box, Dot, Line, Map, Panel, When

_STROKES = ("line", "arrow", "dashed", "glow")


class Entry(NamedTuple):
    """One line of a legend, which may explain several marks at once."""

    text: str
    keys: tuple[Key, ...]


Legend = tuple[Entry, ...]


def step_legends(keys: Sequence[Key], panels: Sequence[Panel], n_steps: int) -> list[Legend]:
    """A key that fits no mark is for something that the browser adds, and always shows."""
    during: dict[tuple[str, str], set[When]] = defaultdict(set)
    for panel in panels:
        for look, when in _looks(panel):
            during[look].add(when)
    shown = np.zeros((n_steps, len(keys)), dtype=bool)
    for column, key in enumerate(keys):
        for first, last in during.get((_family(key.shape), key.colour), [(0, n_steps)]):
            shown[first : last + 1, column] = True
    entries = [Entry(key.text, (key,)) for key in keys]
    return [tuple(entries[column] for column in np.flatnonzero(row)) for row in shown]


def drawn_keys(keys: Sequence[Key], panels: Sequence[Panel]) -> list[Key]:
    """Return the keys that fit a mark, at any step."""
    looks = {look for panel in panels for look, _ in _looks(panel)}
    return [key for key in keys if (_family(key.shape), key.colour) in looks]


def _family(shape: str) -> str:
    return "stroke" if shape in _STROKES else shape if shape in ("ring", "crossed", "hatched") else "fill"


def _looks(panel: Panel) -> Iterator[tuple[tuple[str, str], When]]:
    for when, line in panel.timed(Line):
        if not (line.dashed and line.colour == "ink"):  # that leads to a name
            yield ("stroke", line.colour), when
    for when, dot in panel.timed(Dot):
        yield (_family(dot.shape), "muted" if dot.points_out else dot.colour), when
    yield from ((("fill", band.colour), when) for when, band in panel.timed(Band))
    for when, box in panel.timed(Box):
        yield ("hatched" if box.pattern == PATTERNS["hatched"] else "fill", box.colour), when
    for whole, each in panel.timed(Map):
        yield ("fill", each.atlas.ground), whole
        yield from ((("fill", patch.colour), when) for when, patch in each.patches)
        yield from ((("stroke", density.colour), when) for when, density in each.densities)
