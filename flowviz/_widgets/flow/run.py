"""The run that an explorer shows, with what its tabs derive from it."""

from collections.abc import Callable

from flowviz._network.network import Network
from flowviz._network.terminals import Terminals
from flowviz._scenes.names import title_of
from flowviz._scenes.run.timeline import Timeline, make_timeline
from flowviz._solver.variants import Traceable, find_traceable
from flowviz._trace.recording import record_within_limits
from flowviz._trace.traced import Traced
from flowviz._tracing import exportable

Progress = Callable[[str], None]


class Run:
    """One pair of terminals under one algorithm. Others are traced when a tab asks for them."""

    def __init__(self, net: Network, terminals: Terminals, algorithm: Traceable, progress: Progress) -> None:
        self.net, self.terminals, self.algorithm = net, terminals, algorithm
        self.traces: dict[Traceable, Traced] = {}
        self._timelines: dict[Traceable, Timeline] = {}
        self.timeline = self.under(algorithm, progress)
        self.trace = exportable(self.traces[algorithm])

    def under(self, algorithm: Traceable, progress: Progress) -> Timeline:
        """Return the timeline of the same pair under any algorithm."""
        if algorithm not in self._timelines:

            def pulse(rounds: int) -> None:
                progress(f"Running {title_of(algorithm.name)}: round {rounds + 1:,}…")

            pulse(0)
            self.traces[algorithm] = record_within_limits(self.net, self.terminals, algorithm, pulse)
            self._timelines[algorithm] = make_timeline(self.traces[algorithm])
        return self._timelines[algorithm]


def without_paths(algorithm: Traceable) -> Traceable:
    """Paths that were given belong to one network and one pair."""
    return find_traceable(algorithm.name) if algorithm.paths else algorithm
