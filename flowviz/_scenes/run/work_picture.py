"""A whole run in one picture: what each idea saves, and under that the work round by round."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import BOLD, fitting, text_width, wrapped
from flowviz._drawing.picture import Band, Box, Line, Picture, Text
from flowviz._scenes.run.bars import WORK_KEYS
from flowviz._scenes.run.work_words import rounded
from flowviz._sentence import Words
from flowviz._text import count, number

MOST_ROWS = 14  # of rounds; more share rows

_SIZE, _LINE, _GAP = 11, 13, 10
_PITCH, _LEAST_PITCH = 21, 13.5
_FUNNEL = 22
_WIDE = 520  # a narrower picture has fewer columns, and writes over its bars
_INTERVAL = Key("95% interval", "ink", "line")


class RoundRow(NamedTuple):
    """One round, several, or all."""

    name: str
    parts: Sequence[float]  # the work, as in WORK_KEYS
    length: str = ""
    flow: str = ""
    pairs: int = 0  # that were still running
    met: float = math.nan  # the edges of the intersection
    skipped: float = math.nan
    interval: tuple[float, float] = (math.nan, math.nan)
    span: tuple[int, int] = (0, 0)  # the round before its first, and its last

    @property
    def work(self) -> float:
        return sum(self.parts)


class Rung(NamedTuple):
    """The whole run's work without some of the ideas. The last rung has them all."""

    name: str
    work: float
    saving: Words = ""


class Work(NamedTuple):
    total: RoundRow
    rounds: Sequence[RoundRow]  # the last one finds no path
    ladder: Sequence[Rung] = ()
    note: Words = ""  # on the costliest

    @property
    def costliest(self) -> RoundRow:
        return max(self.rounds, key=lambda row: row.work)


def room_for_rounds(height: float, n_rungs: int) -> int:
    """Return how many rows the rounds may have."""
    spare = height - _ladder_height(n_rungs, _LEAST_PITCH) - 5 * _LINE
    return int(min(max(spare // _LEAST_PITCH - 1, 3), MOST_ROWS))


def work_picture(work: Work, width: float, height: float, beside: Work | None = None) -> Picture:
    """Rows get closer to fit the `height`. A picture that stands `beside` it has the same scale."""
    rows, both = (
        [work.total, *work.rounds],
        [row for each in (work, beside or work) for row in (each.total, *each.rounds)],
    )
    before, after = _columns(both, width)
    widths = {title: _width(title, both) + _GAP for title in (*before, *after)}
    left, right = sum(map(widths.__getitem__, before)), width - sum(map(widths.__getitem__, after))
    longest = max(_reach(row) for row in both) or 1
    per_edge = (
        max(right - left - max(text_width(_amount(row.work), _SIZE) for row in both) * BOLD - 8, 20) / longest
    )
    notes = [
        wrapped(str(work.note) * (row is work.costliest), width - (left if width > _WIDE else 0) - 4, _SIZE)
        for row in rows
    ]
    fixed = _ladder_height(len(work.ladder), 0) + (2 + sum(map(len, notes))) * _LINE + 12
    pitch = min(max((height - fixed) / (len(rows) + len(work.ladder)), _LEAST_PITCH), _PITCH)

    picture = Picture(width, fixed + pitch * (len(rows) + len(work.ladder)), "rounds")
    y = _ladder_height(len(work.ladder), pitch) + 2 * _LINE
    if work.ladder:
        ends = _add_ladder(picture, work.ladder, left if width > _WIDE else 2, pitch)
        bottom, top = y + 0.14 * pitch, y - 2 * _LINE - _FUNNEL - 0.14 * pitch
        band = (*ends, left + work.total.work * per_edge, left), (top, top, bottom, bottom)
        picture.add(Band(*band, "seen", 0.3))
        told = fitting(
            right - left - 12, _SIZE, "the same edges on a new scale, by round", "on a new scale", ""
        )
        picture.add(Text(left + 6, y - _LINE / 2, told, "muted", _SIZE, "left"))
    xs, x = {}, 0.0
    for title in (*before, *after):
        x = (right if title in after[:1] else x) + widths[title]
        xs[title] = x - (_GAP if title in before else 2)
        for line, text in enumerate(title.split("\n")[::-1]):
            picture.add(Text(xs[title], y - _LINE * (line + 0.5), text, "muted", _SIZE, "right"))
    for row, lines in zip(rows, notes, strict=True):
        if row is rows[1] or row is rows[-1]:  # the total and the last round stand apart
            picture.add(Line(0, y + 2, width, y + 2, "edge", 0.7))
            y += 4
        bold = row is work.costliest or row is work.total
        for title, x in xs.items():
            picture.add(Text(x, y + pitch / 2, _cell(row, title), size=_SIZE, align="right", bold=bold))
        _add_bar(picture, row, left, per_edge, y, pitch, bold)
        y += pitch
        for line, text in enumerate(lines):
            picture.add(
                Text(left if width > _WIDE else 2, y, text, "ink", _SIZE, "left", dy=_LINE * (line + 0.5))
            )
        y += _LINE * len(lines)
    return picture


def _columns(rows: Sequence[RoundRow], width: float) -> tuple[list[str], list[str]]:
    """Return the columns before the bars and after them. Those without numbers, or without room, go."""
    before = ["round", "pairs still\nrunning" if width > _WIDE else "pairs", "paths'\nlength", "flow\nadded"]
    after = ["edges left where\nthe searches meet", "edges\nskipped"] if width > _WIDE else ["edges\nskipped"]
    before, after = (
        [each for each in own if any(_cell(row, each).strip("0") for row in rows)] for own in (before, after)
    )
    is_cramped = sum(_width(title, rows) + _GAP for title in before + after) > 0.62 * width
    return before, [] if is_cramped else after


def _cell(row: RoundRow, title: str) -> str:
    cells = {"round": row.name, "pairs": number(row.pairs), "paths'": row.length, "flow": row.flow}
    return cells.get(title.split()[0], _amount(row.skipped if "skipped" in title else row.met))


def _width(title: str, rows: Sequence[RoundRow]) -> float:
    cells = (text_width(_cell(row, title), _SIZE) * BOLD for row in rows)
    return max(*cells, *(text_width(line, _SIZE) for line in title.split("\n")))


def _amount(edges: float) -> str:
    return "" if math.isnan(edges) else number(rounded(edges))


def _reach(row: RoundRow) -> float:
    return row.work if math.isnan(row.interval[1]) else max(row.work, row.interval[1])


def _add_bar(
    picture: Picture, row: RoundRow, left: float, per_edge: float, y: float, pitch: float, bold: bool
) -> None:
    x, middle = left, y + pitch / 2
    for edges, key in zip(row.parts, WORK_KEYS.values(), strict=True):
        if edges:
            box = Box(x, y + 0.14 * pitch, x := x + edges * per_edge, y + 0.86 * pitch, key.colour, key=key)
            picture.add(box._replace(tip=f"{key.text}\n{count(rounded(edges), 'edge')}"))
    low, high = (left + end * per_edge for end in row.interval)
    if high > low:
        for ends in (
            (low, middle, high, middle),
            *((end, middle - 3, end, middle + 3) for end in (low, high)),
        ):
            picture.add(_INTERVAL.on(Line(*ends), width=1.2))
    picture.add(
        Text(left + _reach(row) * per_edge, middle, _amount(row.work), "ink", _SIZE, "left", bold, dx=4)
    )


def _ladder_height(n_rungs: int, pitch: float) -> float:
    return n_rungs and n_rungs * (pitch + _LINE) + _FUNNEL


def _add_ladder(picture: Picture, ladder: Sequence[Rung], left: float, pitch: float) -> tuple[float, float]:
    """Return where the last bar begins and ends."""
    per_edge = (picture.width - left - 2) / (max(rung.work for rung in ladder) or 1)
    for place, (name, edges, saving) in enumerate(ladder):
        y, end = place * (pitch + _LINE) + _LINE, left + max(edges * per_edge, 0.6)
        brief = name.rsplit(": ", 1)[0]
        shown = name if text_width(name, _SIZE) < picture.width - left - 4 else brief
        picture.add(Text(left, y - _LINE / 2, shown, "ink", _SIZE, "left"))
        picture.add(Box(left, y + 0.14 * pitch, end, y + 0.86 * pitch, "muted"))
        told = f"{_amount(edges)} edges: {saving}" if saving else f"{_amount(edges)} edges"
        room = (max(end - left, picture.width - end) - 8) / BOLD
        told = fitting(
            room, _SIZE, told, told.replace(" edges", ""), told.replace(" edges", "").partition(", ")[0]
        )
        fits = end + text_width(told, _SIZE) * BOLD + 6 < picture.width
        text = Text(end, y + pitch / 2, told, "ink", _SIZE, "left", bold=True, dx=4)
        picture.add(text if fits else text._replace(align="right", dx=-4, colour="on_muted"))
    return left, end
