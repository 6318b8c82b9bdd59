"""A survey that fills in part by part, and goes on where it was interrupted."""

import time
from collections.abc import Iterator, Sequence
from typing import Any

from flowviz._experiments.survey import Survey, find_kinds
from flowviz._experiments.survey_parts import Plan, joined, measure_part, paced_parts
from flowviz._network.network import Network
from flowviz._scenes.names import title_of
from flowviz._solver.threads import Check, carry_on

_SHORTEST_PAUSE, _POINTS_PER_SECOND = 0.5, 15_000  # so that the browser keeps up with the results


class Surveying:
    """The last algorithm runs first, so that the slow baseline never holds up the points."""

    def __init__(self, net: Network, pairs: Any, algorithms: Sequence[str], remark: str = "") -> None:
        self.pairs, self._kinds = find_kinds(net, pairs)
        self.remark, self._net = remark, net
        self._plans = {name: Plan(net, self.pairs, [name]) for name in algorithms}
        self._parts = {name: measure_part(plan, range(0), carry_on) for name, plan in self._plans.items()}
        self._done = dict.fromkeys(reversed(algorithms), 0)

    def so_far(self) -> Survey:
        return Survey(
            self._net, self.pairs, self._kinds, {name: joined(own) for name, own in self._parts.items()}
        )

    def go_on(self, check: Check) -> Iterator[str]:
        """Whenever the results so far are worth showing, say how far they are."""
        n_pairs = self.pairs.n_pairs
        due = time.monotonic() + (0 if any(self._done.values()) else _SHORTEST_PAUSE / 10)
        for name, before in list(self._done.items()):
            for part in paced_parts(n_pairs - before):
                if any(self._done.values()) and time.monotonic() >= due:
                    yield f"{title_of(name)}: {self._done[name]:,} of {n_pairs:,} pairs. {self.remark}"
                    due = time.monotonic() + _SHORTEST_PAUSE + n_pairs / _POINTS_PER_SECOND
                check()
                self._parts[name] += measure_part(
                    self._plans[name], range(before + part.start, before + part.stop), check
                )
                self._done[name] = before + part.stop
            due = 0
