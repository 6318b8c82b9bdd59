"""Where the work of many pairs goes: their mean ALL, BFS and DFS bars, and the nodes that they scan."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from flowviz._drawing.board import Board, Step
from flowviz._drawing.legend import Key
from flowviz._experiments.scans import Scans
from flowviz._experiments.survey import Survey, survey_record
from flowviz._experiments.survey_rows import EDGE_COUNTS
from flowviz._experiments.survey_table import WORK, Sample, counted, numbers_in, sample_of, saving_of
from flowviz._scenes.names import lane_titles
from flowviz._scenes.pairs.sample_words import ABOUT_INTERVALS, caveats, interval_of
from flowviz._scenes.run import bars
from flowviz._scenes.run.space import verdict
from flowviz._scenes.run.work_words import work_of
from flowviz._scenes.shading import Shading, atlas_for, shaded
from flowviz._scenes.values import number_parts
from flowviz._sentence import Sentence, sentence, together
from flowviz._solver.variants import VARIANTS
from flowviz._text import count

_WIDTH, _MAP_WIDTH, _MAP_HEIGHT = 450, 380, 365
_NEVER = Key("no pair", "untouched", "circle", -1)


def mean_lanes(
    table: pd.DataFrame, titles: Mapping[str, str], baseline: str
) -> tuple[list[bars.Lane], Sample]:
    """Return the mean counts of a survey's algorithms, with the intervals of their savings.

    An algorithm that has not yet counted all the pairs is left out, so that the lanes can be compared.
    """
    rows = complete(table)
    means = {
        name: {count: numbers_in(own, count).mean() for count in (*EDGE_COUNTS, WORK)}
        for name, own in rows.items()
    }
    lanes, names = bars.merged(titles, means, baseline), {title: name for name, title in titles.items()}
    first, *others = (rows[names[lane.titles[0]]] for lane in lanes)
    intervals = ["", *(interval_of(saving_of(first, own).factor) for own in others)]
    return [lane._replace(interval=each) for lane, each in zip(lanes, intervals, strict=True)], sample_of(
        first
    )


def complete(table: pd.DataFrame) -> dict[str, pd.DataFrame]:
    rows = counted(table)
    most = max(map(len, rows.values()))
    return {name: own for name, own in rows.items() if len(own) == most}


def work_board(
    survey: Survey, places: np.ndarray | None, scans: Scans, layout: str | None, scale: float = 1
) -> Board:
    """Show how often each node was scanned, and the bars: of the selected pairs, or with None of all."""
    graph, table = survey_record(survey).graph, survey.to_frame()
    table = table if places is None else table[table["pair"].isin(places)]
    names = list(complete(table))
    lanes, sample = mean_lanes(table, dict(zip(names, lane_titles(names), strict=True)), "dinitz")
    scanned, atlas = np.flatnonzero(scans.times), atlas_for(graph, layout)
    parts = number_parts(scanned, scans.times[scanned].astype(float))
    drawn = shaded(graph, [Shading(parts, _NEVER)], atlas, scale * _MAP_WIDTH, scale * _MAP_HEIGHT)
    drawn.picture.title = _map_title(scans.n_pairs)
    chart = bars.papers_chart(lanes, graph.n_arcs, scale * _WIDTH)
    return Board(
        about=together(
            drawn.about, "It counts DinitzOPT's breadth-first searches.", bars.ABOUT, ABOUT_INTERVALS
        ),
        rows=[[drawn.picture, chart]],
        steps=[
            Step(
                _mean_of(sample.n_pairs, are_selected=places is not None),
                together(_verdict(names, lanes, graph.n_arcs), caveats(sample)),
            )
        ],
    )


def _verdict(names: list[str], lanes: list[bars.Lane], n_arcs: int) -> Sentence:
    """The explorer runs DinitzOPT first, and then plain Dinitz."""
    if len(names) > 1:
        methods = VARIANTS["dinitz"], VARIANTS["dinitz_opt"]
        return verdict(lanes[0].counts, lanes[-1].counts, n_arcs, methods)
    return work_of(lanes[0].work, n_arcs)


@sentence
def _map_title(n_pairs: int) -> str:
    return f"Of {count(n_pairs, 'pair')}, how many scan each node by BFS?"


@sentence
def _mean_of(n_pairs: int, are_selected: bool) -> str:
    return f"Search space per flow: the mean of {count(n_pairs, 'selected pair' if are_selected else 'pair')}"
