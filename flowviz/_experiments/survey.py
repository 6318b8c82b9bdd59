"""`survey`: many terminal pairs under several algorithms, counted and timed."""

import warnings
from collections.abc import Callable, Iterable, Mapping
from contextlib import closing
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from flowviz._checks import several, whole
from flowviz._errors import InputError
from flowviz._experiments.choices import named_algorithms
from flowviz._experiments.executors import run_tasks
from flowviz._experiments.scans import count_scans
from flowviz._experiments.survey_parts import Measured, Plan, even_parts, joined, measure_part, paced_parts
from flowviz._experiments.survey_rows import Rows
from flowviz._network.convert import as_network
from flowviz._network.graph import Graph
from flowviz._network.network import Network
from flowviz._network.terminals import Pairs, find_pairs
from flowviz._progress import progress_bar
from flowviz._solver.threads import carry_on
from flowviz._solver.variants import Variant
from flowviz._text import card, count

Kinds = dict[Any, np.ndarray]  # the places of each kind's pairs; empty if the pairs came as one list


def survey(
    net: Any,
    pairs: Iterable[Any] | Mapping[Any, Iterable[Any]],
    algorithms: Iterable[str | Variant] | str | Variant = ("dinitz", "dinitz_opt"),
    executor: Any = None,
    *,
    progress: bool = True,
) -> "Survey":
    """Run each algorithm on each `(source, sink)` pair, and count the edges that it visits.

    `pairs` is a list, or a dict with a list for each kind of pair. `executor` is a `concurrent.futures`
    executor or a Dask `Client`. An interrupt returns the pairs that are done, with a warning.

    >>> survey([("a", "b", 3), ("b", "c", 2)], [("a", "c")]).to_frame()["value"].tolist()
    [2, 2]
    """
    net, named = as_network(net), named_algorithms(algorithms)
    found, kinds = find_kinds(net, pairs)
    plan = Plan(net, found, list(named.values()))
    parts = (paced_parts if executor is None else even_parts)(found.n_pairs)
    done = [measure_part(plan, range(0), carry_on)]  # gives the columns their types, even with no pairs
    try:
        with (
            progress_bar(found.n_pairs, "pair", progress) as bar,
            closing(run_tasks(measure_part, plan, parts, executor)) as results,
        ):
            for part, measured in results:
                done.append(measured)
                bar.update(len(part))
    except KeyboardInterrupt:
        kept = sum(len(measured[0].pair) for measured in done)
        warnings.warn(f"Interrupted: the survey holds {kept:,} of {found.n_pairs:,} pairs.", stacklevel=2)
    return Survey(net, found, kinds, dict(zip(named, map(joined, zip(*done, strict=True)), strict=True)))


class Survey:
    """The values, counts and times of many flows. `survey` makes one."""

    def __init__(self, net: Network, pairs: Pairs, kinds: Kinds, measured: Mapping[str, Measured]) -> None:
        self._net, self._pairs, self._kinds = net, pairs, kinds
        self._rows = {name: Rows(net, pairs, each) for name, each in measured.items()}

    @property
    def network(self) -> Network:
        """The network that was surveyed."""
        return self._net

    @property
    def algorithms(self) -> list[str]:
        """The names of the algorithms that ran."""
        return list(self._rows)

    @property
    def finished(self) -> bool:
        """False if an interrupt left some pairs out."""
        return all(len(rows.pair) == self._pairs.n_pairs for rows in self._rows.values())

    def to_frame(self) -> pd.DataFrame:
        """List a row per algorithm and pair, with the counts summed over its rounds."""
        return self._frame(Rows.by_pair)

    def rounds_frame(self) -> pd.DataFrame:
        """List a row per algorithm, pair and round, with the columns of a trace's table."""
        return self._frame(Rows.by_round)

    def summary(self) -> pd.DataFrame:
        """List the means per flow, in a row for each algorithm and kind of pair."""
        kinds = self._kinds or {None: np.arange(self._pairs.n_pairs)}
        table = pd.DataFrame(
            {"algorithm": name, "kind": kind, **rows.summary(places)}
            for name, rows in self._rows.items()
            for kind, places in kinds.items()
        )
        return table.set_index(["algorithm", "kind"] if self._kinds else "algorithm").drop(
            columns="kind", errors="ignore"
        )

    def scanned(self, pairs: Iterable[int] | None = None) -> pd.Series:
        """Count, for each node, the pairs whose searches scan it under dinitz_opt. Others are left out.

        `pairs` picks some by the numbers in the column "pair". It solves them again, so it takes a while.
        """
        n_pairs = self._pairs.n_pairs
        chosen = range(n_pairs) if pairs is None else several("pairs", pairs)
        places = np.array([whole("Each of pairs", place, 0, n_pairs - 1) for place in chosen], dtype=int)
        with progress_bar(len(places), "pair") as bar:
            times = count_scans(self._net, self._pairs, places, bar.update).times
        nodes = np.flatnonzero(times)
        labels = pd.Index(self._net._labels.array(nodes), tupleize_cols=False)
        return pd.Series(times[nodes], labels, name="pairs that scan a node")

    def __repr__(self) -> str:
        return f"<{self._title()}>"

    def _repr_html_(self) -> str:
        table = self.summary().assign(seconds=lambda means: means["seconds"].map("{:.2g}".format))
        return card(self._title(), ["Means per flow:"], table.round(2).reset_index())

    def _title(self) -> str:
        done = max(len(rows.pair) for rows in self._rows.values())
        ending = "" if self.finished else ", interrupted"
        return f"Survey of {count(done, 'pair')} in {self._net.name}: {', '.join(self._rows)}{ending}"

    def _frame(self, columns_of: Callable[[Rows], dict[str, Any]]) -> pd.DataFrame:
        frames = [pd.DataFrame({"algorithm": name, **columns_of(rows)}) for name, rows in self._rows.items()]
        frame = pd.concat([each for each in frames if len(each)] or frames[:1], ignore_index=True)
        if self._kinds:
            names = np.fromiter(self._kinds, object)
            frame["kind"] = np.repeat(names, list(map(len, self._kinds.values())))[frame["pair"]]
        return frame


def find_kinds(net: Network, pairs: Any) -> tuple[Pairs, Kinds]:
    """Look up a list of pairs, or a dict of such lists."""
    if not isinstance(pairs, Mapping):
        return find_pairs(net, pairs), {}
    if not all(isinstance(some, Iterable) and not isinstance(some, str) for some in pairs.values()):
        raise InputError('A dict of pairs needs a list for each kind, such as {"low": [(source, sink)]}.')
    lists = [some.tolist() if isinstance(some, np.ndarray) else list(some) for some in pairs.values()]
    ends = np.cumsum(list(map(len, lists)))
    kinds = {
        kind: np.arange(end - len(some), end) for kind, some, end in zip(pairs, lists, ends, strict=True)
    }
    return find_pairs(net, chain.from_iterable(lists)), kinds


class SurveyRecord(NamedTuple):
    """A survey by node numbers, as scenes read it."""

    graph: Graph
    pairs: Pairs
    kinds: Kinds
    rows: dict[str, Rows]  # by algorithm


def survey_record(survey: Survey) -> SurveyRecord:
    return SurveyRecord(Graph(survey._net), survey._pairs, survey._kinds, survey._rows)
