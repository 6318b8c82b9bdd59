"""What the pair explorer shows, and the way from that state to a board. This runs on the worker's thread."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np
import pandas as pd

from flowviz._drawing.board import Board
from flowviz._drawing.sizes import fits_whole
from flowviz._errors import InputError
from flowviz._experiments.instructive import instructive_pair
from flowviz._experiments.pairs import hardest_pairs, pairs_from, sample_pairs
from flowviz._experiments.scans import Scans, count_scans
from flowviz._experiments.survey import Survey
from flowviz._experiments.survey_table import numbers_in
from flowviz._network.terminals import terminal_label
from flowviz._scenes.pairs.bars import work_board
from flowviz._scenes.pairs.cloud import (
    MEASURES,
    NODE_COLOURS,
    PAIR_COLOURS,
    pair_cloud,
    pair_table,
    source_cloud,
)
from flowviz._sentence import together
from flowviz._widgets.common.controls import PAIR_KINDS
from flowviz._widgets.common.session import Job
from flowviz._widgets.common.state import Choices, Options, Shown, State, View
from flowviz._widgets.pairs.surveying import Surveying

PAIRS, FROM_SOURCE, WORK = TABS = "Pairs", "From one source", "Where the work goes"
Pair = tuple[Any, Any]

_MOST_RETRACED = 1000  # pairs, to count how often each node is scanned
_MOST_HARD = 20  # pairs; plain Dinitz takes long on each
_ORDINARY_IN = {"visited_edges": 5, "smaller_degree": 1, "distance": 1, "rounds": 1}  # with their weights


@dataclass(frozen=True, kw_only=True)
class PairsState(State):
    kinds: tuple[str, ...]
    count: int
    seed: int
    surveyed: str = PAIRS  # the last tab stays with the survey that was open before it
    opened: Pair | None = None  # the pair that was opened last
    is_covered: bool = False  # by that pair's explorer


class Results:
    """A survey as far as it has come. It grows in order, so a row of the plots is a place in it."""

    def __init__(self, survey: Survey) -> None:
        self.survey, self.n_rows = survey, len(survey._rows["dinitz_opt"].pair)

    def pair_at(self, row: int) -> Pair:
        source, sink = (
            terminal_label(self.survey.network, nodes) for nodes in self.survey._pairs.terminals(row)
        )
        return source, sink

    def rows_of(self, pairs: tuple[Pair, ...]) -> list[int]:
        """A pair of two kinds has two rows."""
        return sorted({row for pair in pairs for row in self._rows.get(repr(pair), ())}) if pairs else []

    def typical(self) -> Pair:
        """Among the pairs of about median cost, return the most ordinary one."""
        rows = self.survey._rows["dinitz_opt"]
        table = pair_table(self.survey.to_frame())[rows.counted if rows.counted.any() else slice(1)]
        if "kind" in table and (table["kind"] != "hard").any():  # those were picked for being unusual
            table = table[table["kind"] != "hard"]
        facts = pd.DataFrame({name: numbers_in(table, name) for name in _ORDINARY_IN}).fillna(0)
        off_middle = (facts.rank() / (len(facts) + 1) - 0.5).abs() @ pd.Series(_ORDINARY_IN)
        return self.pair_at(int(table["pair"].iloc[off_middle.argmin()]))

    @cached_property
    def _rows(self) -> dict[str, list[int]]:
        """By `repr`, because a terminal may be a list."""
        rows: dict[str, list[int]] = {}
        for row in range(self.n_rows):
            rows.setdefault(repr(self.pair_at(row)), []).append(row)
        return rows


class PairViews:
    """Keeps the last survey of each of the first two tabs, and the last count of scans."""

    def __init__(self) -> None:
        self._surveys: dict[str, tuple[object, Surveying]] = {}
        self._scans: tuple[object, Scans] | None = None

    def __call__(self, state: PairsState, job: Job) -> Shown[PairsState, Results]:
        if state.surveyed == FROM_SOURCE and state.source is None:
            state = replace(state, source=instructive_pair(state.net)[0])
        surveying = self._surveying(state, job)
        if state.tab != PAIRS:
            state = job.with_map(state)
        for progress in surveying.go_on(job.check):
            results = Results(surveying.so_far())
            if state.tab != WORK or results.n_rows == surveying.pairs.n_pairs:
                job.preview(replace(self._show(state, results, job), is_preview=True))
            job.status.busy(progress)
        return replace(self._show(state, Results(surveying.so_far()), job), remark=surveying.remark)

    def _surveying(self, state: PairsState, job: Job) -> Surveying:
        key = state.source if state.surveyed == FROM_SOURCE else (state.kinds, state.count, state.seed)
        if state.surveyed not in self._surveys or self._surveys[state.surveyed][0] != key:
            if state.surveyed == FROM_SOURCE:
                surveying = Surveying(state.net, pairs_from(state.net, state.source), ["dinitz_opt"])
            else:
                pairs, remark = _sampled(state, job)
                surveying = Surveying(state.net, pairs, ["dinitz", "dinitz_opt"], remark)
            self._surveys[state.surveyed] = key, surveying
        return self._surveys[state.surveyed][1]

    def _show(self, state: PairsState, results: Results, job: Job) -> Shown[PairsState, Results]:
        options, table = Options(state), lambda: pair_table(results.survey.to_frame())
        if state.tab == WORK:
            view = View(self._work(state, results, job), "work", table)
        else:
            view = View(
                (_pairs if state.tab == PAIRS else _from_source)(state, results.survey, options),
                "points",
                table,
            )
        return Shown(state, view, view.draw(1), options, results)

    def _work(self, state: PairsState, results: Results, job: Job) -> Callable[[float], Board]:
        selected, pairs = results.rows_of(state.selection.get(state.surveyed, ())), results.survey._pairs
        rows = np.array(selected or range(results.n_rows))
        key = self._surveys[state.surveyed][1], selected
        if self._scans is None or self._scans[0] != key:
            job.status.busy("Counting how often each node is scanned…")
            self._scans = (
                key,
                count_scans(state.net, pairs, rows[:: -(-len(rows) // _MOST_RETRACED)], job.check),
            )
        return partial(work_board, results.survey, rows if selected else None, self._scans[1], state.layout)


def _pairs(state: PairsState, survey: Survey, options: Options) -> Callable[[float], Board]:
    x = options.pick("x", {"what goes with the work": None, **_by_title(MEASURES)})
    y = options.pick("y", _by_title({"visited_edges": MEASURES["visited_edges"]} | MEASURES))
    board = pair_cloud(
        pair_table(survey.to_frame()), x, y, options.pick("colour", _by_title(PAIR_COLOURS))
    ).board
    kinds = (f"{kind.capitalize()}: {told}." for kind, told in PAIR_KINDS.items())
    board.about = together(board.about, *kinds)
    return lambda _: board


def _from_source(state: PairsState, survey: Survey, options: Options) -> Callable[[float], Board]:
    colour = options.pick("colour", _by_title(NODE_COLOURS))
    views = {"Map" if state.is_mapped else "Network": "network", "By distance and degree": "layers"}
    view = options.pick("view", views)

    def draw(scale: float) -> Board:
        return source_cloud(survey, colour, view, state.layout, (470 * scale, 380 * scale)).board

    return draw


def _by_title(titles: dict[str, str]) -> Choices:
    return {title: name for name, title in titles.items()}


def _sampled(state: PairsState, job: Job) -> tuple[dict[str, list[Pair]], str]:
    """Return the pairs of each kind, and a remark on them."""
    pairs, problems = {}, {}
    for kind in state.kinds:
        try:  # a small network repeats its pairs, and each is shown once
            if kind == "hard":
                job.status.busy("Looking for hard pairs…")
                drawn = hardest_pairs(state.net, min(state.count, _MOST_HARD), state.seed, job.check)
            else:
                drawn = sample_pairs(state.net, kind, state.count, state.seed)
            pairs[kind] = list(dict.fromkeys(drawn))
        except InputError as error:
            problems[kind] = str(error)
    if not pairs:
        raise InputError(" ".join(problems.values()) or "Choose at least one kind of pair.")
    reasons = dict.fromkeys(("low", "high"), "too few nodes have such a degree") | {
        "gusfield": "it is directed"
    }
    remarks = [f"This network has no {kind} pairs: {reasons[kind]}." for kind in problems]
    if "hard" in pairs:
        remarks.append("The hard pairs are the hardest that a search has found. There may be harder ones.")
    elif not fits_whole(state.net):
        remarks.append("For harder pairs, add “hard” under Which pairs.")
    return pairs, " ".join(remarks)
