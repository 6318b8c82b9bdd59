"""The savings on several networks: a row for each, or a grid over two parameters."""

import math
from collections.abc import Hashable, Mapping, Sequence

import numpy as np

from flowviz._drawing.bars import ROW
from flowviz._drawing.chart import Axis, Chart, Curve, Spots
from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import text_width
from flowviz._drawing.palette import RAMP, colour_on
from flowviz._drawing.picture import Box, Text
from flowviz._experiments.intervals import Estimate
from flowviz._experiments.survey_table import Saving
from flowviz._scenes.pairs.sample_words import interval_of
from flowviz._sentence import sentence, together
from flowviz._text import number, roughly, times

_BOTH_ENDS = Key("from both ends", "forward", "box")
_SKIP_RULE = Key("times the skip rule", "category3", "box", 1)
_POINT = Key("saving, with its 95% interval", "ink", "circle", 2)
_ROW = 1.7 * ROW
_NOTE_ROOM = 125  # at the right, in units


def rows_chart(savings: Mapping[str, Saving], baseline: str, width: float) -> Chart:
    """On a logarithmic axis, the two causes' bars add up to the saving."""
    chart = Chart(width, _ROW * len(savings), "savings")
    places = {row + 0.5: name for row, name in enumerate(savings)}
    chart.y = Axis("", (len(savings), 0), "names", places)
    reached = [1.0]
    for y, saving in zip(places, savings.values(), strict=True):
        (value, low, high), (before, after) = saving.factor, saving.works
        if not 0 < value < math.inf:
            continue
        if (first := before / saving.unskipped) > 0:
            for key, start, end, top in (
                (_BOTH_ENDS, 1, first, y - 0.36),
                (_SKIP_RULE, first, value, y - 0.36),
            ):
                if not math.isclose(start, end):
                    lower = 0.3 * (key == _SKIP_RULE and first < 1)  # it runs back over the first
                    chart.add(key.on(Box(start, top + lower, end, top + lower + 0.3, "")))
        middle = y + 0.18 if first > 0 else y
        if low > 0:
            chart.add(Curve((low, high), (middle, middle), _POINT.colour))
        chart.add(Spots.alike([value], [middle], _POINT, 9, hollow=False))
        ends = [end for end in (value, low, high, first) if end > 0]
        reached += ends
        told = together(_times(before, after), interval_of(saving.factor))
        causes = first > 0 and after < saving.unskipped
        chart.add(Text(max(1, *ends), y, str(told), size=11, align="left", dx=6, dy=6.5 * causes, bold=True))
        if causes:
            split = str(_two_factors(before, saving.unskipped, after))
            chart.add(Text(max(1, *ends), y, split, "muted", 11, "left", dx=6, dy=-6.5))
    chart.add(Curve((1, 1), (0, len(savings)), "muted", 0.5))
    low, high = min(reached) / 1.1, max(*reached, 1.5)
    length = max(
        width - max(text_width(line, 12) for name in savings for line in name.split("\n")) - 25,
        1.5 * _NOTE_ROOM,
    )
    high = low * (high / low) ** (length / (length - _NOTE_ROOM - 20))
    chart.x = Axis(f"saving over {baseline}, log scale", (low, high), "log")
    return chart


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
    return [f"{roughly(saving.value)}×", *[interval] * has_room]


@sentence
def _times(before: float, after: float) -> str:
    return times(after, before)


@sentence
def _two_factors(before: float, unskipped: float, after: float) -> str:
    return f"{roughly(before / unskipped)} × {roughly(unskipped / after)} ="


@sentence
def savings_of(algorithm: str, baseline: str) -> str:
    return f"How many times fewer edges {algorithm} scans than {baseline}"
