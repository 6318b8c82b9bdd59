"""One round of several networks: a column for each, with both ways of searching and the cost of each step."""

from collections.abc import Mapping

import pandas as pd
from matplotlib.figure import Figure

from flowviz._drawing.atlas.choice import atlas_of
from flowviz._drawing.picture import Panel
from flowviz._errors import InputError
from flowviz._scenes.run import growth_words as words
from flowviz._scenes.run.growth import ABOUT, growth_charts
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.search import about_view
from flowviz._scenes.run.timeline import round_at_once
from flowviz._scenes.run.why import search_pictures
from flowviz._sentence import together
from flowviz._solver.abilities import abilities_of
from flowviz._text import shorten
from flowviz._trace.growth import recorded_growth
from flowviz._trace.traced import Traced
from flowviz.figures._maker import Contents, FigureMaker
from flowviz.figures._runs import both_ways, check_meets, checked, table_of, titles_of

_DOTS = "A dot is a node, larger if it has more edges"
_CHART_HEIGHT, _GAP = 125, 12
_LOWEST_CHARTED, _NARROWEST_CHART = 520, 190  # with less room, the pictures stand alone


class _Column:
    def __init__(self, name: str, trace: Traced, round: int, look: Look, maker: FigureMaker) -> None:
        if not abilities_of(checked(trace, "fv.trace, or a dict of them")._variant).has_switches:
            raise InputError(
                f"The trace of {shorten(name)} is by {trace.algorithm}, and a dict compares the searches of "
                "Dinitz's algorithm. Leave out the algorithm in fv.trace."
            )
        check_meets(trace, round)
        traces = both_ways(trace)
        self.views = [round_at_once(each, round) for each in traces]
        self.name, self.graph = shorten(name), self.views[0].graph
        self.growth = recorded_growth(self.graph, *(view.round for view in self.views))
        self.look, self._titles = look.checked(self.graph), titles_of(traces, maker.words, search_only=True)
        table = table_of(traces)
        self.table = table[table["round"] == round].assign(network=lambda rows: [name] * len(rows))

    def panels(self, width: float, height: float) -> list[Panel]:
        (one_end, both_ends), growth = self._titles, self.growth
        above, below = search_pictures([[view] for view in self.views], self.look, width, height, bare=True)
        above.title = words.over(self.name, words.bfs_of(one_end, growth.one_end))
        below.title = words.over(
            words.bfs_of(both_ends, growth.both_ends), words.than_above(growth.one_end, growth.both_ends)
        )
        chart = growth_charts(growth, width, _CHART_HEIGHT, may_label=False)[1]
        if chart.x.kind == "names":  # they say enough
            chart.x = chart.x._replace(title="")
        chart.title = words.step_factor(growth.alone.edges.tolist())
        return [above, below, chart]


def side_by_side(traces: Mapping[str, Traced], round: int, look: Look, maker: FigureMaker) -> Figure:
    if not traces:
        raise InputError('The dict is empty. Give each run a name, as in {"roads": trace}.')
    maker.words.refuse_unit("It counts edges.")
    columns = [_Column(name, trace, round, look, maker) for name, trace in traces.items()]
    readings = {str(about): about for about in (about_view(each.graph, each.look) for each in columns)}
    told = together(
        *(words.about(each.name, words.steps_avoided(each.growth)) for each in columns), *readings.values()
    )

    has_dots = all(
        each.look.view == "map" and atlas_of(each.graph, look.layout).shape == "circle" for each in columns
    )

    width = max((maker.width + _GAP) / len(columns) - _GAP, 60)
    has_charts = maker.height > _LOWEST_CHARTED and width > _NARROWEST_CHART

    def describe(width: float, height: float) -> Contents:
        drawn = [each.panels(width, height) for each in columns]
        *rows, charts = zip(*drawn, strict=True)
        if has_charts:
            rows.append(charts)
        return Contents(
            rows,
            together(told, ABOUT if has_charts else ""),
            words.one_round_of(round),
            _DOTS if has_dots else "",
        )

    table = pd.concat([each.table for each in columns], ignore_index=True)
    return maker.figure(describe, table, (width, min(width, 300)))
