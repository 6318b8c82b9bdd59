"""The savings on several networks: a row for each, or a grid over two parameters."""

import math
from collections.abc import Hashable, Mapping, Sequence

import numpy as np

from flowviz._drawing.chart import Axis, Chart, Curve, Spots
from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import BOLD, text_width, wrapped
from flowviz._drawing.palette import RAMP, colour_on
from flowviz._drawing.picture import Box, Text
from flowviz._experiments.intervals import Estimate
from flowviz._experiments.survey_table import Saving
from flowviz._scenes.pairs.sample_words import interval_of
from flowviz._sentence import Words, sentence, together
from flowviz._text import number, roughly, times

_BOTH_ENDS = Key("searching from both ends", "forward", "box")
_SKIP_RULE = Key("skip rule", "category3", "box", 1)
_POINT = Key("saving, with its 95% interval", "ink", "circle", 2)
_SIZE, _LINE, _BAR, _MARGINS = 11, 14, 12, 24


def rows_chart(savings: Mapping[str, Saving], baseline: str, width: float) -> Chart:
    """Words stand above their bar. On a logarithmic axis, the two causes' bars add up to the saving."""
    ends = [end for each in savings.values() for end in (*each.factor, each.works[0] / (each.unskipped or 1))]
    reached = [1.0, *(end for end in ends if 0 < end < math.inf)]
    left, right = min(reached) / 1.03, 1.08 * max(*reached, 1.5)
    chart, room, y = Chart(width, 0, "savings"), width - _MARGINS, _LINE / 2
    for name, saving in savings.items():
        told, indent = str(_told(saving)), BOLD * text_width(name, _SIZE) + 8
        for line in wrapped(name, room / BOLD, _SIZE):
            chart.add(Text(left, y, line, size=_SIZE, align="left", dx=2, bold=True))
            y += _LINE
        if name and indent + text_width(told, _SIZE) < room:
            y -= _LINE
        else:
            indent = 0
        for line in wrapped(told, room, _SIZE):
            chart.add(Text(left, y, line, size=_SIZE, align="left", dx=2 + indent))
            y += _LINE
        if 0 < saving.factor.value < math.inf:
            _add_bar(chart, saving, y - 4)
        y += _BAR + 10
    chart.height = y - _LINE / 2
    chart.x = Axis(f"saving over {baseline}, log scale", (left, right), "log")
    chart.y = Axis("", (chart.height, 0), "hidden")
    return chart


def _told(saving: Saving) -> Words:
    before, after = saving.works
    causes = _two_factors(before, saving.unskipped, after) if 0 < after < saving.unskipped else ""
    return together(_times(before, after), interval_of(saving.factor), causes)


def _add_bar(chart: Chart, saving: Saving, top: float) -> None:
    (value, low, high), first, middle = saving.factor, saving.works[0] / saving.unskipped, top + _BAR / 2
    for key, start, end in ((_BOTH_ENDS, 1, first), (_SKIP_RULE, first, value)) if first > 0 else ():
        if not math.isclose(start, end):
            runs_back = key == _SKIP_RULE and first < 1  # over the first
            chart.add(key.on(Box(start, middle if runs_back else top, end, top + _BAR, "")))
    chart.add(Curve((1, 1), (top - 2, top + _BAR + 2), "muted", 0.7))
    if 0 < low < high < math.inf:
        chart.add(Curve((low, high), (middle, middle), _POINT.colour, 0.7))
        for end in (low, high):
            chart.add(Curve((end, end), (top - 1, top + _BAR + 1), _POINT.colour, 0.7))
    chart.add(Spots.alike([value], [middle], _POINT, 6, hollow=False))


def grid_chart(savings: Mapping[Hashable, Saving], titles: Sequence[str], width: float) -> Chart:
    """The keys are pairs of numbers. A cell's colour follows the logarithm of the saving that it states."""
    columns, rows = (sorted({key[axis] for key in savings}) for axis in (0, 1))  # type: ignore[index]
    x, y = (
        Axis(title, (0, len(own)), "names", {place + 0.5: number(each) for place, each in enumerate(own)})
        for title, own in zip(titles, (columns, rows), strict=True)
    )
    cell = (width - 60) / len(columns)
    chart = Chart(width, len(rows) * min(max(0.6 * cell, 32), 46), "savings", x=x, y=y, upright=True)
    known = {key: each for key, each in savings.items() if 0 < each.factor.value < math.inf}
    logs = np.log([each.factor.value for each in known.values()] or [1])
    shades = np.interp(logs, (logs.min(), logs.max() + 1e-9), (0, len(RAMP) - 1)).round().astype(int)
    for (key, saving), shade in zip(known.items(), shades.tolist(), strict=False):
        left, bottom = columns.index(key[0]), rows.index(key[1])  # type: ignore[index]
        chart.add(Box(left + 0.02, bottom + 0.03, left + 0.98, bottom + 0.97, RAMP[shade]))
        lines = _cell_lines(saving.factor, cell)
        for row, line in enumerate(lines):
            text = Text(
                left + 0.5, bottom + 0.5, line, colour_on(RAMP[shade]), 10.5 if row else 12, bold=not row
            )
            chart.add(text._replace(dy=13 * (row - (len(lines) - 1) / 2)))
    return chart


def _cell_lines(saving: Estimate, room: float) -> list[str]:
    interval = f"({roughly(saving.low)}–{roughly(saving.high)})"
    has_room = saving.low < saving.high and text_width(interval, 10.5) < 0.96 * room
    value = f"{roughly(saving.value)}×"
    return [value, interval] if has_room else [value]


@sentence
def _times(before: float, after: float) -> str:
    return times(after, before)


@sentence
def _two_factors(before: float, unskipped: float, after: float) -> str:
    return f"≈ {roughly(before / unskipped)} for both ends × {roughly(unskipped / after)} for skipping"


@sentence
def savings_of(algorithm: str, baseline: str) -> str:
    return f"How many times fewer edges {algorithm} scans than {baseline}"
