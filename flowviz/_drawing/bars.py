"""Charts of stacked bars, in rows from the top."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from flowviz._drawing.chart import Axis, Chart
from flowviz._drawing.legend import PATTERNS, Key
from flowviz._drawing.lettering import BOLD, fitted, text_width
from flowviz._drawing.picture import ALWAYS, Box, Text, When
from flowviz._sentence import Words

ROW = 17  # its height
_HEADING, _MARGINS = 11.5, 12
_SHORT = 0.1  # of the longest bar


class Segment(NamedTuple):
    amount: float
    key: Key
    tip: str = ""
    group: str = ""


class Row(NamedTuple):
    """A bar with its name before it and a note behind it. Without segments, the note is a heading."""

    name: str = ""
    segments: Sequence[Segment] | None = None
    note: Words = ""

    @property
    def length(self) -> float:
        return sum(segment.amount for segment in self.segments or ())


def bar_chart(name: str, rows: Sequence[Row], x: Axis, width: float) -> Chart:
    """Draw rows along an axis that is as long as the longest. A name of several lines gets more room."""
    chart, names, top = Chart(width, 0, name), {}, 0.0
    between = width - _MARGINS - max(text_width(line, 12) for row in rows for line in row.name.split("\n"))
    for row in rows:
        room = 0.85 * row.name.count("\n") + (1.6 if "\n" in row.name else 1)  # its lines must read as one
        if row.segments is None:
            if top > 0:
                top += 0.4
            lines = _broken(str(row.note), between / BOLD)
            for place, line in enumerate(lines):
                chart.add(Text(0, top + 0.5 + 0.9 * place, line, size=_HEADING, align="left", bold=True))
            room += 0.9 * (len(lines) - 1)
        else:
            names[top + room / 2] = row.name
            add_bar(chart, top + room / 2, row.segments, row.note)
        top += room
    chart.height, chart.y = ROW * top, Axis("", (top + 0.1, 0), "names", names)
    chart.x = x._replace(limits=(0, max(row.length for row in rows) or 1))
    return chart


def magnified(chart: Chart, width: float) -> Chart | None:
    """Draw again, to stand beside the others, any bars that are too short to show their parts."""
    ends: dict[float, float] = {}
    for box in chart.at(0, Box):
        ends[box.y0] = max(ends.get(box.y0, 0), box.x1)
    short = {y: end for y, end in ends.items() if end < _SHORT * chart.x.limits[1]}
    if not short or min(short.values()) > _SHORT * chart.x.limits[1] / 2:
        return None
    x = chart.x._replace(title="the short bars, magnified", limits=(0, max(short.values())))
    larger = Chart(width, chart.height, "magnified", x=x, y=chart.y._replace(kind="hidden", names={}))
    for box in chart.at(0, Box):
        if box.y0 in short:
            larger.add(box)
    return larger


def magnified_below(rows: Sequence[Row], x: Axis, width: float) -> Chart | None:
    """Draw the short bars again, to stand under the others. Each keeps the name in its heading."""
    longest, again, heading = max(row.length for row in rows), list[Row](), list[Row]()
    for row in rows:
        if row.segments is None:
            heading = [Row(note=f"{str(row.note).partition(':')[0]}, magnified")]
        elif 0 < row.length < _SHORT * longest:
            again, heading = [*again, *heading, row._replace(note="")], []
    return bar_chart("magnified", again, x, width) if again else None


def add_bar(
    chart: Chart, y: float, segments: Sequence[Segment], note: Words = "", when: When = ALWAYS
) -> None:
    """The longest part lies on top, so that a bar which is too thin to see has that part's colour."""
    end, longest = 0.0, max((segment.amount for segment in segments), default=0)
    for amount, key, tip, group in segments:
        if amount:
            box = Box(end, y - 0.38, end + amount, y + 0.38, key.colour, PATTERNS.get(key.shape, ""))
            chart.add(
                box._replace(tip=tip, group=group, lights=bool(group), key=key if key.text else None),
                when,
                z=int(amount == longest),
            )
            end += amount
    if note:
        chart.add(Text(end, y, str(note), size=11, align="left", dx=4), when)


def _broken(heading: str, room: float) -> list[str]:
    """Break a heading that is too long, after its colon and its commas."""
    lines: list[str] = []
    for clause in re.split(r"(?<=[:,]) ", heading):
        if lines and text_width(f"{lines[-1]} {clause}", _HEADING) <= room:
            lines[-1] += f" {clause}"
        else:
            lines.append(clause)
    return [line if text_width(line, _HEADING) <= room else fitted(line, room, _HEADING) for line in lines]
