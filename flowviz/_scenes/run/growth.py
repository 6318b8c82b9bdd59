"""Growth as two charts at one scale: a bar for each step, from the source only and from both ends."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from flowviz._drawing.chart import Axis, Chart, Curve
from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import BOLD, fitting, text_width
from flowviz._drawing.palette import text_colour
from flowviz._drawing.picture import Box, Text
from flowviz._scenes.keys import SCANNED_KEYS
from flowviz._sentence import Words
from flowviz._text import count, number, roughly
from flowviz._trace.growth import Growth, Layers

ABOUT = (
    "A bar is one step of breadth-first search, which scans all edges of the nodes that the last step found. "
    "Finding the paths comes afterwards, and is not counted."
)

_ROOM_PER_STEP = 70  # with less, the steps are not labelled one by one
_MOST_BARS = 200  # more steps share bars
_LINE, _Y_AXIS = 14, 55  # the height of a line of text, and the width of the axis with its labels
_TICK_SIZE, _HALF_WORD = 12, 22
_FLOOR = 2  # a line under a labelled bar, which shows its side even if the bar is too low to see
_BETWEEN = 0.2  # on each side of a labelled bar, in steps
_AVOIDED = Key("avoided: the later steps from the source", "next_forward", "box", 5)


class _Bar(NamedTuple):
    """Some steps of one side, with their mean cost."""

    side: str
    depths: tuple[int, int]  # the first and the last
    left: float
    right: float
    nodes: float
    edges: float
    before: float  # the edges of the step that came before it, or 0

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2

    @property
    def parts(self) -> tuple[str, str]:
        """Its nodes, and their mean degree."""
        degree = self.edges / self.nodes
        rounded = round(degree) if degree >= 10 else round(degree, 1)
        return count(round(self.nodes), "node"), ("≈" if rounded != degree else "") + count(rounded, "edge")

    def box(self, inset: float) -> Box:
        first, last = (depth + 1 for depth in self.depths)
        steps = f"Step {first:,}" if first == last else f"Each of the steps {first:,} to {last:,}"
        end = "source" if self.side == "forward" else "sink"
        tip = f"{steps} from the {end}\n{count(round(self.edges), 'edge')}: {', '.join(self.parts)} each"
        corners = self.left + inset, 0, self.right - inset, self.edges
        box = Box(*corners, self.side, tip=tip, group=self.side, lights=True, parts=self.depths)
        return SCANNED_KEYS[self.side == "backward"].on(box)


def growth_charts(
    growth: Growth, width: float, height: float, headings: Sequence[Words] = (), may_label: bool = True
) -> list[Chart]:
    """`height` includes the axes' labels. Any `headings` stand inside the charts."""
    n_forward, n_backward = len(growth.forward.edges), len(growth.backward.edges)
    # Searches that run out get a gap between them.
    n_steps = max(len(growth.alone.edges), n_forward + n_backward + (not growth.meets))
    alone = list(_bars(growth.alone, "forward", n_steps))
    both = [*_bars(growth.forward, "forward", n_steps), *_bars(growth.backward, "backward", n_steps)]
    highest = max(1, *(bar.edges for bar in (*alone, *both)))
    labelled = may_label and n_steps * _ROOM_PER_STEP <= width - _Y_AXIS
    steps = count(n_steps, "BFS step") if growth.meets else "BFS steps"
    titles = {"one end": f"{steps} from the source", "both ends": f"{steps}, taken from both ends"}
    if growth.meets and n_backward and not labelled:
        split = f"{count(n_forward, 'step')} from the source + {n_backward:,} from the sink"
        titles["both ends"] = fitting(width - _Y_AXIS, 11, split, titles["both ends"])

    charts = []
    for way, bars in (("one end", alone), ("both ends", both)):
        brief = "from both ends" if way == "both ends" else "from the source"
        x = Axis(fitting(width - _Y_AXIS, 11, titles[way], brief, way), (0.5, n_steps + 0.5), holds="counts")
        charts.append(chart := Chart(width, height, f"growth from {way}", x=x, upright=True))
        if labelled:
            chart.x = x._replace(kind="names", names=_made_of(bars, _step_width(chart)))
        elif way == "both ends" and growth.meets and n_backward:
            chart.x = x._replace(
                kind="names", names=_ends_and_meeting(n_forward, n_backward, _step_width(chart))
            )
        chart.height = max(2 * height - chart.full_height, 4 * _LINE)
        below, above = (_FLOOR if labelled else 0), (1.4 + (1.2 if headings else 0)) * _LINE
        unit = highest / (chart.height - below - above)
        chart.y = Axis(
            fitting(chart.height, 12, "edges per step", "edges"),
            (-below * unit, highest + above * unit),
            holds="counts",
        )
        for bar in bars:
            chart.add(bar.box(_BETWEEN if labelled else 0))
        if labelled:
            _add_labels(chart, bars)
    if not labelled:
        _add_peak(charts[0], growth.alone, highest)
    if growth.meets and n_backward:
        _add_meeting(charts[1], n_forward + 0.5, highest, both)
    for chart, heading in zip(charts, headings, strict=False):
        text = fitting(width - _Y_AXIS, 12, str(heading), str(heading).rpartition(": ")[2], "")
        chart.add(Text(0.5, chart.y.limits[1], text, align="left", dx=5, dy=0.5 * _LINE))
    _add_saved(charts[1], [bar for bar in alone if bar.right > n_forward + 0.5], both, labelled)
    return charts


def _bars(layers: Layers, side: str, n_steps: int) -> Iterator[_Bar]:
    n_layers, shared = len(layers.edges), -(-n_steps // _MOST_BARS)
    for first, end in pairwise([*range(0, n_layers, shared), n_layers]):
        left = first + 0.5 if side == "forward" else n_steps - end + 0.5
        nodes, edges = (float(column[first:end].mean()) for column in layers)
        before = float(layers.edges[first - 1]) if first else 0
        yield _Bar(side, (first, end - 1), left, left + end - first, nodes, edges, before)


def _ends_and_meeting(n_forward: int, n_backward: int, step_width: float) -> dict[float, str]:
    """Name the ends and the meeting: numbers would count the steps from the sink backwards."""
    n_steps = n_forward + n_backward
    has_room = min(n_forward, n_backward) * step_width > _ROOM_PER_STEP * 1.15
    inset = max(_HALF_WORD / step_width - 0.5, 0)  # or the words would reach into the other axis
    ends = {1 + inset: "source", n_steps - inset: "sink"} if n_steps * step_width > 4 * _HALF_WORD else {}
    return ends | ({n_forward + 0.5: "they meet"} if has_room else {})


def _step_width(chart: Chart) -> float:
    return (chart.width - _Y_AXIS) / (chart.x.limits[1] - 0.5)


def _line_height(chart: Chart) -> float:
    """Return how many edges a line of text is high."""
    return _LINE * (chart.y.limits[1] - chart.y.limits[0]) / chart.height


def _made_of(bars: Sequence[_Bar], room: float) -> dict[float, str]:
    """Say what each bar is made of, in the fullest words that fit under all of them."""
    wordings = []
    for bar in bars:
        (nodes, degree), is_one = bar.parts, bar.nodes == 1
        wordings.append(
            (
                f"{nodes}\nwith {degree}" if is_one else f"{nodes}\n{degree} each",
                f"{nodes}\n{degree}" if is_one else f"{nodes}\n{degree.split()[0]} each",
                nodes.replace(" ", "\n"),
            )
        )
    for names in zip(*wordings, strict=True):
        if all(text_width(line, _TICK_SIZE) <= room for name in names for line in name.split("\n")):
            break
    return {bar.middle: name for bar, name in zip(bars, names, strict=True)} if bars else {}


def _add_labels(chart: Chart, bars: list[_Bar]) -> None:
    """Over each bar stand its edges, and between two bars the factor from one to the next."""
    room = _step_width(chart)
    for bar in bars:
        chart.add(bar.box(_BETWEEN)._replace(y0=0.7 * chart.y.limits[0], y1=0))
        colour = text_colour(bar.side)
        edges = number(round(bar.edges))
        chart.add(Text(bar.middle, bar.edges, edges, colour, bold=True, dy=-0.7 * _LINE))
        if bar.before:
            times, forward = f"×{roughly(bar.edges / bar.before)}", bar.side == "forward"
            text = fitting(2 * _BETWEEN * room + 4, 11, f"{times} →" if forward else f"← {times}", times, "")
            chart.add(Text(bar.left if forward else bar.right, 0, text, "ink", 11, dy=-0.6 * _LINE))


def _add_peak(chart: Chart, layers: Layers, highest: float) -> None:
    """Of many steps, only the costliest says what it is made of."""
    step = int(layers.edges.argmax())
    n_nodes, n_edges = (int(column[step]) for column in layers)
    peak = _Bar("forward", (step, step), step + 0.5, step + 1.5, n_nodes, n_edges, 0)
    (nodes, degree), late = peak.parts, 2 * peak.middle > sum(chart.x.limits)
    room = _step_width(chart) * (peak.middle if late else chart.x.limits[1] - peak.middle)
    text = fitting(
        room - 12, 11, f"the costliest step: {nodes} with {degree} each", f"{nodes}, {degree} each", ""
    )
    if not text:
        return
    place = Text(peak.middle, highest, f"{text} ↓" if late else f"↓ {text}", "ink", 11, dy=-0.6 * _LINE)
    chart.add(place._replace(align="right" if late else "left", dx=4 if late else -4))


def _add_meeting(chart: Chart, x: float, highest: float, bars: list[_Bar]) -> None:
    top = highest + 1.4 * _line_height(chart)
    chart.add(Curve((x, x), (0, top), "ink", 0.5, (3, 2)))
    for side, end, texts, align, dx in (
        ("forward", 0, ("from the source →", "source →", ""), "right", -5),
        ("backward", 1, ("← from the sink", "← sink", ""), "left", 5),
    ):
        if all(bar.edges < top - 2.2 * _line_height(chart) for bar in bars if bar.side == side):
            text = fitting(_step_width(chart) * abs(chart.x.limits[end] - x) / BOLD, 11, *texts)
            chart.add(Text(x, top, text, text_colour(side), 11, align, True, dx=dx, dy=0.55 * _LINE))


def _add_saved(chart: Chart, spared: list[_Bar], paid: list[_Bar], labelled: bool) -> None:
    """Behind the steps from the sink stands what they would cost from the source."""
    line = _line_height(chart)

    def free(bar: _Bar) -> tuple[float, float]:
        under = max((each.edges for each in paid if each.left <= bar.middle <= each.right), default=0)
        return under + 1.4 * line, bar.edges

    for bar in spared:
        box = bar.box(_BETWEEN if labelled else 0)
        if not labelled:
            chart.add(_AVOIDED.on(box), z=-1)
        elif bar.edges > free(bar)[0]:  # an outline, or the number at its foot would seem to be its own
            outline = (box.x0, box.x0, box.x1, box.x1), (0, box.y1, box.y1, 0)
            chart.add(Curve(*outline, "forward", 0.5, (2, 2)))
    for bar in spared if labelled else ():
        low, high = free(bar)
        brief = [number(round(bar.edges)), "avoided"]
        full = ["source's step", f"of {brief[0]}", "avoided"]
        room = _step_width(chart) * (1 - 2 * _BETWEEN)
        lines = full if high - low > len(full) * line and text_width(full[0], 11) < room + 4 else brief
        if high - low > len(lines) * line:
            for row, text in enumerate(lines):
                dy = _LINE * (row - (len(lines) - 1) / 2)
                chart.add(Text(bar.middle, (low + high) / 2, text, "forward_text", 11.5, dy=dy))
