"""The ALL, BFS and DFS bars of many pairs, as means per flow."""

import numpy as np

from flowviz._drawing.board import Board, Step
from flowviz._errors import InputError
from flowviz._experiments.survey import Survey, survey_record
from flowviz._scenes.run import bars
from flowviz._scenes.run.space import variant_title, verdict
from flowviz._solver.variants import VARIANTS
from flowviz._text import count, percent
from flowviz._trace.steps import visited

_WIDTH = 355


def mean_bars(survey: Survey, places: np.ndarray | None = None) -> tuple[dict[str, bars.Counts], int, str]:
    """Return each variant's mean counts under its title, the number of pairs behind them, and a sentence.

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
    panels = {variant_title(VARIANTS[name]) if name in VARIANTS else name: means[name] for name in means}
    return dict(panels), len(most), _sentence(means, record.graph.n_arcs)


def bars_board(survey: Survey, places: np.ndarray | None) -> Board:
    """Show the bars of the selected pairs, or with None of all."""
    record = survey_record(survey)
    panels, n_pairs, sentence = mean_bars(survey, places)
    title = (
        f"Search space per flow: the mean of {count(n_pairs, 'pair' if places is None else 'selected pair')}"
    )
    n_arcs = record.graph.n_arcs
    return Board(
        about=(
            "ALL is every edge at a node that the search saw, BFS what it scanned, and DFS what the search "
            "for paths scanned. Each set of bars has its own scale, and slivers are widened. "
            "An edge counts once from each end, and again in each round."
        ),
        rows=[[bars.chart(name, [counts], n_arcs, _WIDTH) for name, counts in panels.items()]],
        steps=[Step(title, sentence)],
        legend=[],
    )


def _sentence(means: dict[str, dict[str, float]], n_arcs: int) -> str:
    whole = {name: {key: round(edges) for key, edges in counts.items()} for name, counts in means.items()}
    if {"dinitz", "dinitz_opt"} <= means.keys():
        return verdict(whole["dinitz"], whole["dinitz_opt"], n_arcs)
    name = min(whole, key=lambda name: visited(whole[name]))
    edges = visited(whole[name])
    return f"In {name}, BFS and DFS scan {count(edges, 'edge')} ({percent(edges, n_arcs)} of the network)."
