"""The mean work of each round, over the pairs of a survey."""

import numpy as np
import pandas as pd

from flowviz._experiments.intervals import mean_of
from flowviz._experiments.survey_table import PARTS, WORK, Saving, numbers_in
from flowviz._scenes.pairs.sample_words import interval_of
from flowviz._scenes.run.whole_run import BOTH_ENDS, PLAIN, SKIPPING, rounds_text, rungs, span_text, spans_of
from flowviz._scenes.run.work_picture import RoundRow, Rung, Work, room_for_rounds
from flowviz._scenes.run.work_words import rounded
from flowviz._sentence import Sentence, sentence, together
from flowviz._text import count, number

NEEDS = ("round", "distance", "flow", *PARTS)
ABOUT = (
    "A bar is the mean work of a round, over the pairs that still find paths in it. Each pair's last round "
    "finds none, and stands apart."
)

_SUMMED = (*PARTS, WORK, "flow", "intersection_edges", "skipped_edges")


def per_pair(rounds: pd.DataFrame) -> pd.DataFrame:
    """Add up each pair's rounds. A count that some round lacks stays unknown."""
    numbers = pd.DataFrame({name: numbers_in(rounds, name) for name in _SUMMED}, rounds["pair"].to_numpy())
    sums = numbers.groupby(level=0).sum().mask(numbers.isna().groupby(level=0).any())
    first = rounds.sort_values("round", kind="stable").drop_duplicates("pair").set_index("pair")
    return first.drop(columns=list(_SUMMED), errors="ignore").join(sums, how="inner")


def ladder_of(saving: Saving, names: tuple[str, str]) -> list[Rung]:
    """`names` are those of the baseline and of the algorithm."""
    before, after = saving.works
    works = dict(zip(names, saving.works, strict=True))
    if not np.isnan(saving.unskipped):
        works = {PLAIN: before, BOTH_ENDS: saving.unskipped} | (
            {SKIPPING: after} if after < saving.unskipped else {}
        )
    if not (ladder := rungs(works, names[1])):  # the author has given both the same label
        return []
    *others, last = ladder
    return [*others, last._replace(saving=together(last.saving, interval_of(saving.factor)))]


def mean_work(rounds: pd.DataFrame, ladder: list[Rung], height: float) -> Work:
    """Average the rounds of one algorithm."""
    has_paths, ranks = numbers_in(rounds, "distance") > 0, numbers_in(rounds, "round")
    rows = [
        _row(span_text(first + 1, end), rounds[among])._replace(span=(first, end))
        for first, end in spans_of(
            int(ranks[has_paths].max(initial=0)), room_for_rounds(height, len(ladder)) - 1
        )
        if (among := has_paths & (first < ranks) & (ranks <= end)).any()
    ]
    if not has_paths.all():
        rows.append(_row("last", rounds[~has_paths])._replace(length="none"))
    return Work(_row("all", rounds)._replace(length=""), rows, ladder)


def claim_of(work: Work, algorithm: str) -> Sentence:
    row = work.costliest
    return _costliest_mean(algorithm, row.span, row.work, row.pairs, work.total.pairs)


def _row(name: str, rounds: pd.DataFrame) -> RoundRow:
    pairs = per_pair(rounds)
    means = pairs[list(_SUMMED)].mean(skipna=False)
    return RoundRow(
        name,
        means[list(PARTS)].tolist(),
        number(rounded(numbers_in(rounds, "distance").mean())),
        number(float(f"{means['flow']:.3g}")),
        len(pairs),
        means["intersection_edges"],
        means["skipped_edges"],
        mean_of(pairs[WORK].to_numpy())[1:],
    )


@sentence
def _costliest_mean(algorithm: str, span: tuple[int, int], work: float, n_running: int, n_pairs: int) -> str:
    """The span (0, 0) stands for each pair's last round."""
    first, end = span
    which = rounds_text(first + 1, end) if end else "the last round"
    running = f"{n_running:,} of {count(n_pairs, 'pair')}"
    return f"The mean work of {algorithm} peaks in {which}: {count(rounded(work), 'edge')}, in {running}"
