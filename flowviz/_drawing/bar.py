"""A stacked bar that is true to its scale. One that would vanish gets a magnified inset."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from flowviz._drawing.lettering import extent
from flowviz._drawing.picture import ALWAYS, Box, Picture, Text, When

_HAIRLINE = 0.7
_VANISHING = 4  # a shorter bar is magnified
_INSET = 36  # its greatest length


class Segment(NamedTuple):
    amount: float
    colour: str
    tip: str = ""
    group: str = ""
    hatched: bool = False
    counts: bool = True  # else it only stands beside what the bar is about, and is not magnified
    thin: bool = False  # so that it is not taken for a part of the bar


class Track(NamedTuple):
    """Where a bar lies. Its whole length stands for `scale`."""

    x: float
    y: float
    length: float
    height: float
    scale: float


def add_bar(picture: Picture, track: Track, segments: Sequence[Segment], when: When = ALWAYS) -> None:
    x, y, length, height, scale = track
    picture.add(Box(x, y - height / 2, x + length, y + height / 2, "untouched"), when, z=-1)
    _stack(picture, track, segments, when)
    counted = [segment for segment in segments if segment.counts]
    share = sum(segment.amount for segment in counted) / (scale or 1)
    filled = sum(segment.amount for segment in segments if not segment.thin) / (scale or 1)
    if 0 < share * length < _VANISHING and filled < 0.5:  # or the inset would hide the rest
        times = round_below(_INSET / (share * length))
        left = x + length - _INSET - 3
        _stack(picture, Track(left, y, length, height / 2, scale / times), counted, when)
        label = Text(left - 5, y, f"magnified {times:,.0f}×:", "muted", 10.5, "right")
        # On a card of its own, or it would be read on the track's scale.
        card = Box(extent(label)[0] - 3, y - height / 2 + 1, x + length - 1, y + height / 2 - 1, "paper")
        picture.add(card, when)
        picture.add(label, when)


def round_below(value: float) -> float:
    """Return the largest of 1, 2, 5, 10, 20, … and their tenths that is at most `value`."""
    power = 10.0 ** math.floor(math.log10(value))
    return max(factor * power for factor in (1, 2, 5) if factor * power <= value * (1 + 1e-9))


def _stack(picture: Picture, track: Track, segments: Sequence[Segment], when: When) -> None:
    x = track.x
    for amount, colour, tip, group, hatched, counts, thin in segments:
        if amount:
            end = x + track.length * amount / track.scale
            half = track.height / (8 if thin else 2)
            box = Box(
                x,
                track.y - half,
                max(end, x + _HAIRLINE),
                track.y + half,
                colour,
                hatched,
                tip=tip,
                group=group,
            )
            picture.add(box._replace(lights=bool(group)), when, z=counts)
            x = end
