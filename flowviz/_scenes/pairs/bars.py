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
from flowviz._scenes.run.work_words import Counts, Work, work_of
from flowviz._scenes.shading import Shading, atlas_for, shaded
from flowviz._scenes.values import number_parts
from flowviz._sentence import Sentence, sentence, together
from flowviz._solver.variants import VARIANTS
from flowviz._text import count
from flowviz._trace.steps import visited

_WIDTH, _MAP_WIDTH, _MAP_HEIGHT = 450, 380, 365
_NEVER = Key("no pair", "untouched", "circle", -1)


def mean_bars(survey: Survey, places: np.ndarray | None = None) -> tuple[dict[str, Counts], int]:
    """Return each variant's mean counts, and the number of pairs behind them.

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
    return dict(means), len(most)


def work_board(
    survey: Survey, places: np.ndarray | None, scans: Scans, layout: str | None, scale: float = 1
) -> Board:
    """Show how often each node was scanned, and the bars: of the selected pairs, or with None of all."""
    graph, (means, n_pairs) = survey_record(survey).graph, mean_bars(survey, places)
    scanned, atlas = np.flatnonzero(scans.times), atlas_for(graph, layout)
    parts = number_parts(scanned, scans.times[scanned].astype(float))
    drawn = shaded(graph, [Shading(parts, _NEVER)], atlas, scale * _MAP_WIDTH, scale * _MAP_HEIGHT)
    drawn.picture.title = _map_title(scans.n_pairs)
    lanes = bars.merged(dict(zip(means, lane_titles(list(means)), strict=True)), means)
    chart = bars.papers_chart(lanes, graph.n_arcs, scale * _WIDTH)
    return Board(
        about=together(drawn.about, "It counts DinitzOPT's breadth-first searches.", bars.ABOUT),
        rows=[[drawn.picture, chart]],
        steps=[Step(_mean_of(n_pairs, are_selected=places is not None), _verdict(means, graph.n_arcs))],
    )


def _verdict(means: dict[str, Counts], n_arcs: int) -> Sentence:
    if {"dinitz", "dinitz_opt"} <= means.keys():
        return verdict(
            means["dinitz"], means["dinitz_opt"], n_arcs, (VARIANTS["dinitz"], VARIANTS["dinitz_opt"])
        )
    name = min(means, key=lambda name: visited(means[name]))
    return work_of(Work(title_of(name), visited(means[name])), n_arcs)


@sentence
def _map_title(n_pairs: int) -> str:
    return f"Of {count(n_pairs, 'pair')}, how many scan each node by BFS?"


@sentence
def _mean_of(n_pairs: int, are_selected: bool) -> str:
    return f"Search space per flow: the mean of {count(n_pairs, 'selected pair' if are_selected else 'pair')}"
