"""Where the work of many pairs goes: their mean ALL, BFS and DFS bars, and the nodes that they scan."""

import numpy as np

from flowviz._drawing.board import Board, Step
from flowviz._drawing.legend import Key
from flowviz._errors import InputError
from flowviz._experiments.scans import Scans
from flowviz._experiments.survey import Survey, survey_record
from flowviz._scenes.names import lane_titles, title_of
from flowviz._scenes.run import bars
from flowviz._scenes.run.space import verdict
from flowviz._scenes.shading import Shading, as_drawn, atlas_for, shaded
from flowviz._scenes.values import number_parts
from flowviz._text import count, share
from flowviz._trace.steps import visited

_WIDTH, _MAP_SIZE = 450, (380, 365)


def mean_bars(survey: Survey, places: np.ndarray | None = None) -> tuple[dict[str, bars.Counts], int, str]:
    """Return each variant's mean counts, the number of pairs behind them, and a sentence.

    A variant that has not yet counted all of these pairs is left out, so that the panels can be compared.
    """
    record = survey_record(survey)
    wanted = np.arange(record.pairs.n_pairs) if places is None else places
    counted = {name: np.intersect1d(rows.pair[rows.counted], wanted) for name, rows in record.rows.items()}
    most = max(counted.values(), key=len)
    if not len(most):
        raise InputError(
            "There are no counts to draw. They need a pair with a bounded flow, "
            'and a variant of Dinitz\'s algorithm such as "dinitz_opt".'
        )
    means = {name: record.rows[name].means(most) for name in counted if len(counted[name]) == len(most)}
    return dict(means), len(most), _sentence(means, record.graph.n_arcs)


def work_board(survey: Survey, places: np.ndarray | None, scans: Scans, layout: str | None) -> Board:
    """Show how often each node was scanned, and the bars: of the selected pairs, or with None of all."""
    graph, (means, n_pairs, sentence) = survey_record(survey).graph, mean_bars(survey, places)
    scanned, atlas = np.flatnonzero(scans.times), atlas_for(graph, layout)
    parts = number_parts(scanned, scans.times[scanned].astype(float))
    drawn = shaded(graph, [Shading(parts)], atlas, *_MAP_SIZE, "never scanned")
    drawn.picture.title = f"Of {count(scans.n_pairs, 'pair')}, how many scan each node?"
    lanes = bars.merged(lane_titles(list(means)), list(means.values()))
    chart = bars.papers_chart(lanes, graph.n_arcs, _WIDTH)
    keys = [Key("no pair", "untouched", "circle"), *(key for _, key in parts)]
    in_bars = bars.keys_of(bars.papers_rows(lanes, graph.n_arcs))
    title = (
        f"Search space per flow: the mean of {count(n_pairs, 'pair' if places is None else 'selected pair')}"
    )
    return Board(
        about=f"{drawn.about} It counts DinitzOPT's breadth-first searches. {bars.ABOUT}",
        rows=[[drawn.picture, chart]],
        steps=[Step(title, sentence)],
        legend=[*as_drawn(keys, atlas), *drawn.legend, *in_bars],
    )


def _sentence(means: dict[str, dict[str, float]], n_arcs: int) -> str:
    if {"dinitz", "dinitz_opt"} <= means.keys():
        return verdict(means["dinitz"], means["dinitz_opt"], n_arcs)
    name = min(means, key=lambda name: visited(means[name]))
    edges = round(visited(means[name]))
    return f"In {title_of(name)}, BFS and DFS scan {count(edges, 'edge')}, {share(edges, n_arcs)}."
