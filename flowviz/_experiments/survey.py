"""`survey`: many terminal pairs under several algorithms, counted and timed."""

import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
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
from flowviz._solver.variants import ALIASES, Variant
from flowviz._text import card, count, listing, shorten

Kinds = dict[Any, np.ndarray]  # the places of each kind's pairs; empty if the pairs came as one list
_Columns = Callable[[Rows], dict[str, Any]]


def survey(
    net: Any,
    pairs: Iterable[Any] | Mapping[Any, Iterable[Any]],
    algorithms: Iterable[str | Variant] | str | Variant = ("dinitz", "dinitz_opt"),
    executor: Any = None,
    *,
    progress: bool = True,
) -> "Survey":
    """Run several algorithms on many pairs, and count the edges that each run scans.

    Parameters
    ----------
    net : Network
        The network, or anything that `as_network` accepts.
    pairs : list of tuple, or dict of such lists
        The `(source, sink)` of each flow. A dict keeps kinds of pair apart, as in `{"low": ..., "top": ...}`.
    algorithms : str, Variant, or list of them
        Any algorithms of `max_flow`. "auto", "push_relabel" and "boykov_kolmogorov" are timed, not counted.
    executor : concurrent.futures.Executor or Dask Client, optional
        Workers that share the pairs.
    progress : bool
        Whether a long run shows a progress bar.

    Returns
    -------
    Survey
        The values, counts and times. After an interrupt, it holds the pairs that were done, with a warning.

    Examples
    --------
    >>> import flowviz as fv
    >>> fv.survey(fv.datasets.load("karate"), [(0, 33), (1, 2)])
    <Survey of 2 pairs in karate: dinitz, dinitz_opt>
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
    """The values, counts and times of many flows.

    `survey` makes one.

    Examples
    --------
    >>> import flowviz as fv
    >>> survey = fv.survey([("a", "b", 3), ("b", "c", 2)], [("a", "b"), ("a", "c")])
    >>> survey.algorithms, survey.finished
    (['dinitz', 'dinitz_opt'], True)
    """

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
        """List each flow, with its counts summed over its rounds.

        Returns
        -------
        pandas.DataFrame
            A row per algorithm and pair, with the columns below.

        Notes
        -----
        - `algorithm`, `source`, `sink`: what ran.
        - `source_degree`, `sink_degree`: the edges at each terminal, in either direction.
        - `distance`: the length of the first round's paths, or 0 if there is none.
        - `rounds`: their number, with the last one, which finds no path.
        - `value`: the maximum flow.
        - `trivial`: whether the flow equals all that can leave the source, or all that can enter the sink.
        - `small_side`: the nodes on the smaller side of the minimum cut at which the last search ended.
        - `forward_edges` to `skipped_edges`: the counts of `Trace.to_frame`.
        - `visited_edges`: `forward_edges + backward_edges + dfs_edges`.
        - `seconds`: the time of one run, with the counting and without compiling.
        - `pair`: the pair's place among those given, from 0.
        - `kind`: its key, if the pairs came as a dict.
        - `network`, `nodes`, `edges`: the network's name and size.
        - `dfs_forward_edges` to `dfs_backward_edges`: `dfs_edges`, by the class of the edges' nodes.

        An unbounded flow, or one of an algorithm that is not counted, has `<NA>` for `distance`, `rounds`,
        `trivial`, `small_side` and the counts of edges.

        Examples
        --------
        >>> import flowviz as fv
        >>> survey = fv.survey([("a", "b", 3), ("b", "c", 2)], [("a", "b"), ("a", "c")], "dinitz")
        >>> survey.to_frame()[["source", "sink", "distance", "value"]]
          source sink  distance  value
        0      a    b         1      3
        1      a    c         2      2
        """
        return self._frame(Rows.by_pair, Rows.dfs_parts)

    def rounds_frame(self) -> pd.DataFrame:
        """List each round of each flow that was counted.

        Returns
        -------
        pandas.DataFrame
            A row per algorithm, pair and round. It has the columns of `Trace.to_frame`, and `algorithm`,
            `source`, `sink`, `pair`, `network`, `nodes` and `edges`. If the pairs came as a dict, it also has
            `kind`.

        Examples
        --------
        >>> import flowviz as fv
        >>> survey = fv.survey([("a", "b", 3), ("b", "c", 2)], [("a", "c")], "dinitz")
        >>> survey.rounds_frame()[["round", "flow"]]
           round  flow
        0      1     2
        1      2     0
        """
        return self._frame(Rows.by_round)

    def summary(self, baseline: str | Variant = "dinitz") -> pd.DataFrame:
        """Average the results over the pairs.

        Parameters
        ----------
        baseline : str or Variant
            The algorithm that savings are measured against. If "dinitz" did not run, they are NaN.

        Returns
        -------
        pandas.DataFrame
            A row per algorithm, with the columns below. If the pairs came as a dict, a row per algorithm
            and kind.

        Notes
        -----
        A pair is *counted* if its flow is bounded and the algorithm has counts. "auto", "push_relabel" and
        "boykov_kolmogorov" have none. A pair that was given twice weighs twice. A mean of no pairs is NaN.

        - `pairs`: the number of pairs that were solved. It is no mean.
        - `source_degree`, `sink_degree`: the edges at that terminal, averaged over all pairs.
        - `distance`: the length of the first round's paths, averaged over the counted pairs that have a path.
        - `rounds`: the number of rounds, averaged over the counted pairs. The last round, which finds no
          path, is included.
        - `value`: the maximum flow, averaged over the pairs whose flow is bounded. Flows of 0 are included.
        - `flow_per_round`: the total flow of the counted pairs, divided by their total number of rounds
          without each pair's last. It is a ratio of two sums, so a pair with many rounds weighs more.
        - `trivial_share`: the share of the counted pairs, from 0 to 1, whose flow equals all that can leave
          the source or all that can enter the sink.
        - `visited_edges`: `forward_edges + backward_edges + dfs_edges`, summed over all rounds of one
          flow and averaged over the counted pairs. It is per flow, and not per round.
        - `last_round_edges`: the last round's `forward_edges + backward_edges`, averaged
          over the counted pairs.
        - `seconds`: the time of one flow, averaged over all pairs. It includes any counting.
        - `saving`: the baseline's `visited_edges` over this algorithm's, each summed over the pairs that both
          have counted.
        - `saving_low`, `saving_high`: its 95% interval, from a seeded bootstrap that draws whole pairs.
        - `no_path`: the number of pairs whose flow is 0. They are in the means and in the saving.
        - `terminals`: the number of different nodes among the sources and sinks.

        Examples
        --------
        >>> import flowviz as fv
        >>> survey = fv.survey([("a", "b", 3), ("b", "c", 2)], [("a", "b"), ("a", "c")], "dinitz")
        >>> survey.summary().loc["dinitz", ["pairs", "distance", "rounds", "value"]].tolist()
        [2.0, 1.5, 2.0, 2.5]
        """
        is_usual = isinstance(baseline, str) and baseline == "dinitz"
        base = self._rows.get(
            "dinitz" if is_usual else algorithm_among("baseline", baseline, self.algorithms)
        )
        kinds = self._kinds or {None: np.arange(self._pairs.n_pairs)}
        table = pd.DataFrame(
            {"algorithm": name, "kind": kind, **rows.summary(places, base)}
            for name, rows in self._rows.items()
            for kind, places in kinds.items()
        )
        return table.set_index(["algorithm", "kind"] if self._kinds else "algorithm").drop(
            columns="kind", errors="ignore"
        )

    def scanned(self, pairs: Iterable[int] | None = None) -> pd.Series:
        """Count, for each node, the pairs whose breadth-first searches scan it under "dinitz_opt".

        It solves the pairs again, so it takes a while. `figures.network_map` draws the result.

        Parameters
        ----------
        pairs : iterable of int, optional
            Only these pairs, by their numbers in the column `pair`.

        Returns
        -------
        pandas.Series
            The number of pairs, by label. Nodes that no pair scans are left out.

        Examples
        --------
        >>> import flowviz as fv
        >>> survey = fv.survey([("a", "b", 3), ("b", "c", 2)], [("a", "b"), ("a", "c")])
        >>> int(survey.scanned()["a"])
        2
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
        return card(self._title(), ["Means per flow:"], table.round(2).reset_index(), self._net._doubts)

    def _title(self) -> str:
        done = max(len(rows.pair) for rows in self._rows.values())
        ending = "" if self.finished else ", interrupted"
        return f"Survey of {count(done, 'pair')} in {self._net.name}: {', '.join(self._rows)}{ending}"

    def _frame(self, columns_of: _Columns, last_columns: _Columns = lambda _: {}) -> pd.DataFrame:
        net = self._net
        size = {"network": net.name, "nodes": net.n_nodes, "edges": net.n_edges}
        frames = [
            pd.DataFrame({"algorithm": name, **columns_of(rows), **size, **last_columns(rows)})
            for name, rows in self._rows.items()
        ]
        frame = pd.concat([each for each in frames if len(each)] or frames[:1], ignore_index=True)
        if self._kinds:
            names = np.fromiter(self._kinds, object)
            kinds = np.repeat(names, list(map(len, self._kinds.values())))[frame["pair"]]
            frame.insert(list(frame).index("network"), "kind", kinds)
        return frame


def algorithm_among(role: str, given: Any, names: Sequence[str]) -> str:
    """Return the name of an algorithm that a user has picked out of a survey's."""
    name = given.name if isinstance(given, Variant) else given
    if not isinstance(name, str) or (name := ALIASES.get(name, name)) not in names:
        raise InputError(
            f"{role} must be one of {listing([*map(repr, names)], 12)}, not {shorten(repr(given))}."
        )
    return name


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
