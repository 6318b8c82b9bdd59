"""The mean work of each round, over the pairs of a survey."""

import numpy as np
import pandas as pd

from flowviz._experiments.intervals import mean_of
from flowviz._experiments.survey_table import PARTS, WORK, Saving, numbers_in
from flowviz._scenes.pairs.sample_words import interval_of
from flowviz._scenes.run.whole_run import BOTH_ENDS, PLAIN, SKIPPING, rungs, span_text, spans_of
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
    if not (ladder := rungs(works)):  # the author has given both the same label
        return []
    *others, last = ladder
    return [*others, last._replace(saving=together(last.saving, interval_of(saving.factor)))]


class MeanRounds:
    """The rounds of one algorithm."""

    def __init__(self, rounds: pd.DataFrame) -> None:
        self._rounds, self._has_paths = rounds, numbers_in(rounds, "distance") > 0
        self._ranks = numbers_in(rounds, "round")

    def claim(self, algorithm: str) -> Sentence:
        rank, (work, n_running) = self._costliest()
        return _costliest_mean(algorithm, rank, work, n_running, self._rounds["pair"].nunique())

    def work(self, ladder: list[Rung], height: float) -> Work:
        n_rounds, costliest = int(self._ranks[self._has_paths].max(initial=0)), self._costliest()[0]
        rows = [
            self._row(span_text(first + 1, end), among)._replace(is_costliest=first < costliest <= end)
            for first, end in spans_of(n_rounds, room_for_rounds(height, len(ladder)) - 1)
            if (among := self._has_paths & (first < self._ranks) & (self._ranks <= end)).any()
        ]
        if not self._has_paths.all():
            rows.append(
                self._row("last", ~self._has_paths)._replace(length="none", is_costliest=not costliest)
            )
        return Work(self._row("all", self._ranks > 0)._replace(length=""), rows, ladder)

    def _costliest(self) -> tuple[int, tuple[float, int]]:
        """Return the round that has the largest mean, or 0 for the last ones."""
        by_round = pd.Series(numbers_in(self._rounds, WORK)).groupby(self._ranks * self._has_paths)
        rank = by_round.mean().idxmax()
        return int(rank), (float(by_round.mean()[rank]), int(by_round.size()[rank]))

    def _row(self, name: str, among: np.ndarray) -> RoundRow:
        pairs = per_pair(self._rounds[among])
        means, lengths = pairs[list(_SUMMED)].mean(skipna=False), numbers_in(self._rounds, "distance")[among]
        return RoundRow(
            name,
            means[list(PARTS)].fillna(0).tolist(),
            number(rounded(lengths.mean())),
            number(float(f"{means['flow']:.3g}")),
            number(len(pairs)),
            means["intersection_edges"],
            means["skipped_edges"],
            mean_of(pairs[WORK].to_numpy())[1:],
        )


@sentence
def _costliest_mean(algorithm: str, rank: int, work: float, n_running: int, n_pairs: int) -> str:
    """Rank 0 stands for each pair's last round."""
    which = f"round {rank:,}" if rank else "the last round"
    running = f"{n_running:,} of {count(n_pairs, 'pair')}"
    mean = f"{count(rounded(work), 'edge')}, in {running}"
    return f"On average, no round costs {algorithm} more than {which}: {mean}"
