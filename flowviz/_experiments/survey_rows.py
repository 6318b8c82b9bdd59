"""From what a survey measured to the columns of its tables, with no Python per pair."""

import math
from typing import Any

import numpy as np
import pandas as pd

from flowviz._experiments.intervals import Estimate, ratio_of_sums
from flowviz._experiments.survey_parts import Measured
from flowviz._network.arcs import degrees
from flowviz._network.network import Network
from flowviz._network.terminals import Pairs, terminal_label
from flowviz._solver.recorder import COUNTS
from flowviz._trace.steps import COUNT_COLUMNS, visited

EDGE_COUNTS = [name for name in COUNTS.names or () if name.endswith("_edges")]
_SHOWN_EDGE_COUNTS = [name for name in COUNT_COLUMNS if name in EDGE_COUNTS]


class Rows:
    """One algorithm's results. A pair is `counted` if the algorithm has counts and the flow is bounded."""

    def __init__(self, net: Network, pairs: Pairs, measured: Measured) -> None:
        self._net, self._pairs, self.measured = net, pairs, measured
        self.pair, self.values = measured.pair, net._unit.amounts(measured.values)
        self.counted = (measured.n_rounds > 0) & (self.values != math.inf)
        self._ends = np.cumsum(measured.n_rounds)

    def total(self, count: str) -> np.ndarray:
        """Add up one count over each pair's rounds."""
        return self._per_pair(self.measured.counts[count])

    def visited(self) -> np.ndarray:
        """Add up the visited edges over each pair's rounds."""
        return self._per_pair(visited(self.measured.counts))

    def rounds_of(self, index: int) -> np.ndarray:
        """Return the counts of one pair's rounds."""
        return self.measured.counts[self._ends[index] - self.measured.n_rounds[index] : self._ends[index]]

    def in_round(self, count: str, last: bool = False) -> np.ndarray:
        """Return one count of each pair's first round, or of its last."""
        if not len(self.measured.counts):
            return np.zeros(len(self.pair), np.int64)
        return self.measured.counts[count][self._ends - (1 if last else self.measured.n_rounds)]

    def by_pair(self) -> dict[str, Any]:
        measured, edges = self.measured, {name: self.total(name) for name in _SHOWN_EDGE_COUNTS}
        edges["visited_edges"] = self.visited()
        volumes = np.concatenate([[0], np.cumsum(degrees(self._net._arcs, self._pairs.nodes))])
        terminal_degrees = np.diff(volumes[self._pairs.bounds])
        return {
            **self._labels(self.pair),
            "source_degree": terminal_degrees[2 * self.pair],
            "sink_degree": terminal_degrees[2 * self.pair + 1],
            "distance": self._if_counted(self.in_round("distance")),
            "rounds": self._if_counted(measured.n_rounds),
            "value": self.values,
            "trivial": self._if_counted(measured.trivial),
            "small_side": self._if_counted(measured.small_side),
            **{name: self._if_counted(column) for name, column in edges.items()},
            "seconds": measured.seconds,
            "pair": self.pair,
        }

    def dfs_parts(self) -> dict[str, Any]:
        """Split each pair's `dfs_edges` by the class of the nodes that they belong to."""
        return {name: self._if_counted(self.total(name)) for name in EDGE_COUNTS if name not in COUNT_COLUMNS}

    def saving_over(self, baseline: "Rows | None", places: np.ndarray) -> Estimate:
        if baseline is None:
            return Estimate(math.nan)
        both = np.intersect1d(
            np.intersect1d(self.pair[self.counted], baseline.pair[baseline.counted]), places
        )
        before, after = (rows.visited()[np.isin(rows.pair, both)].astype(float) for rows in (baseline, self))
        return ratio_of_sums(before, after)

    def by_round(self) -> dict[str, Any]:
        n_rounds = self.measured.n_rounds
        kept = np.repeat(self.counted, n_rounds)
        pair, counts = np.repeat(self.pair, n_rounds)[kept], self.measured.counts[kept]
        return {
            **self._labels(pair),
            "round": (np.arange(len(kept)) - np.repeat(self._ends - n_rounds, n_rounds) + 1)[kept],
            "distance": counts["distance"],
            "flow": self._net._unit.amounts(self.measured.round_flows[kept]),
            **{name: counts[name] for name in COUNT_COLUMNS},
            "pair": pair,
        }

    def summary(self, places: np.ndarray, baseline: "Rows | None") -> dict[str, float]:
        """Describe the pairs at some places as the paper's prose does."""
        chosen = np.isin(self.pair, places)
        columns, counted, values = self.by_pair(), chosen & self.counted, self.values.astype(float)
        distance, n_rounds = self.in_round("distance"), self.measured.n_rounds[counted]
        last_search = self.in_round("forward_edges", True) + self.in_round("backward_edges", True)
        is_among = np.repeat(
            np.isin(np.arange(self._pairs.n_pairs), self.pair[chosen]), np.diff(self._pairs.bounds[::2])
        )
        return {
            "pairs": int(chosen.sum()),
            "source_degree": _mean(columns["source_degree"][chosen]),
            "sink_degree": _mean(columns["sink_degree"][chosen]),
            "distance": _mean(distance[counted & (distance > 0)]),
            "rounds": _mean(n_rounds),
            "value": _mean(values[chosen & (values != math.inf)]),
            "flow_per_round": _ratio(values[counted].sum(), (n_rounds - 1).sum()),
            "trivial_share": _mean(self.measured.trivial[counted]),
            "visited_edges": _mean(self.visited()[counted]),
            "last_round_edges": _mean(last_search[counted]),
            "seconds": _mean(self.measured.seconds[chosen]),
            **dict(
                zip(("saving", "saving_low", "saving_high"), self.saving_over(baseline, places), strict=True)
            ),
            "no_path": int((values[chosen] == 0).sum()),
            "terminals": len(np.unique(self._pairs.nodes[is_among])),
        }

    def _per_pair(self, per_round: np.ndarray) -> np.ndarray:
        running = np.concatenate([[0], np.cumsum(per_round)])
        return running[self._ends] - running[self._ends - self.measured.n_rounds]

    def _if_counted(self, column: np.ndarray) -> Any:
        if self.counted.all():
            return column
        masked = pd.arrays.BooleanArray if column.dtype == bool else pd.arrays.IntegerArray
        return masked(column, ~self.counted, copy=True)

    def _labels(self, places: np.ndarray) -> dict[str, np.ndarray]:
        net, pairs = self._net, self._pairs
        if len(pairs.nodes) == 2 * pairs.n_pairs:
            labels = net._labels.array(pairs.nodes)
        else:
            terminals = np.split(pairs.nodes, pairs.bounds[1:-1])
            labels = np.fromiter((terminal_label(net, nodes) for nodes in terminals), object)
        return {"source": labels[2 * places], "sink": labels[2 * places + 1]}


def _mean(column: np.ndarray) -> float:
    return _ratio(column.sum(), len(column))


def _ratio(total: float, number: int) -> float:
    return float(total / number) if number else math.nan
