"""A large side with too many paths to draw one by one: they are bundled by their length."""

from collections import Counter, defaultdict

import numpy as np

from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import text_width
from flowviz._drawing.nodes import Spot
from flowviz._drawing.picture import Line, Text
from flowviz._scenes.cut.close_up.drawing import BROAD, MIXED, CloseUpDrawing, Gate, Region, Strand, stacked
from flowviz._text import count

Span = tuple[int, int]  # the shortest and the longest path of a bundle

BUNDLE = Key("bundle of paths (wider is more)", "next_forward", "box")

_MOST_BUNDLES, _LABEL = 6, 15
_BEGINS, _ENDS = 0.68, 0.2  # the depths between which a bundle has its full width


def spans_of(strands: list[Strand]) -> dict[int, Span]:
    """Give each length its bundle. Neighbouring lengths with few paths share one."""
    bundles = [
        ((length, length), n) for length, n in sorted(Counter(each.length for each in strands).items())
    ]
    while len(bundles) > _MOST_BUNDLES:
        place = min(range(len(bundles) - 1), key=lambda i: bundles[i][1] + bundles[i + 1][1])
        ((shortest, _), some), ((_, longest), more) = bundles[place : place + 2]
        bundles[place : place + 2] = [((shortest, longest), some + more)]
    return {length: span for span, _ in bundles for length in range(span[0], span[1] + 1)}


def draw_bundles(drawing: CloseUpDrawing, region: Region, gates: list[Gate], spans: dict[int, Span]) -> None:
    key, alpha = (MIXED, 0.35) if drawing.stakes else (BUNDLE, 1)
    members: dict[Span, dict[int, list[Strand]]] = defaultdict(lambda: defaultdict(list))
    for place, gate in enumerate(gates):
        for strand in gate.strands:
            members[spans[strand.length]][place].append(strand)
    bundles = [members[span] for span in sorted(members)]
    widths = [
        [drawing.width(sum(each.units for each in own)) for own in bundle.values()] for bundle in bundles
    ]
    gap = min((region.bottom - region.top - drawing.breadth - 2 * _LABEL) / max(len(bundles) - 1, 1), 46)
    middles = stacked(list(map(sum, widths)), [max(gap, 1)] * (len(bundles) - 1), region.middle + _LABEL / 3)
    terminal = Spot(region.x(region.terminal_depth), region.middle, 7.5)
    for span, bundle, parts, y in zip(sorted(members), bundles, widths, middles, strict=True):
        begin, end, width = region.x(_BEGINS), region.x(_ENDS), max(sum(parts), 1)
        stops = [(terminal.x, terminal.y, min(width, terminal.radius)), (begin, y, width), (end, y, width)]
        drawing.add_band(stops, key, alpha)
        tops = stacked(parts, [0] * (len(parts) - 1), y)
        for (place, strands), part, top in zip(bundle.items(), parts, tops, strict=True):
            line = Line(end, top, region.near, gates[place].y, key.colour, max(part, 0.3), alpha, key=key)
            if part > BROAD:
                drawing.add_band([(end, top, part), (region.near, gates[place].y, part)], key, alpha)
            else:
                drawing.picture.add(line)
            route = [line, Line(begin, top, end, top), Line(terminal.x, terminal.y, begin, top)]
            for crossing in {strand.crossing for strand in strands}:
                drawing.lines[crossing] += route
        paths = count(sum(map(len, bundle.values())), "path")
        lengths = (f"{span[0]:,}–" if span[0] < span[1] else "") + count(span[1], "edge")
        label = f"{paths} of {lengths}"
        label = label if text_width(label, 11) < 0.7 * region.width else paths
        if gap >= _LABEL or width >= _LABEL:
            above = 0 if width >= _LABEL else -(width + _LABEL) / 2
            drawing.add_note(Text((begin + end) / 2, y + above, label, size=11))
    starts = np.unique([strand.halves[region.side][0] for gate in gates for strand in gate.strands])
    drawing.add_node(int(starts[0]), terminal, region.side)
