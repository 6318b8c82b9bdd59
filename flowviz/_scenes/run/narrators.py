"""Which narrator tells which run."""

from flowviz._scenes.run.narrate_dinitz import BalancedDinitz, Dinitz
from flowviz._scenes.run.narrate_heights import PushRelabel
from flowviz._scenes.run.narrate_paths import EdmondsKarp, FordFulkerson
from flowviz._scenes.run.narrator import Narrator
from flowviz._solver.variants import SinglePath
from flowviz._trace.record import RunRecord


def narrator_of(run: RunRecord, counts: bool = False) -> Narrator:
    """Return a run's narrator. With `counts`, it counts edges on a small network too."""
    if run.has_heights:
        return PushRelabel(run)
    if isinstance(run.algorithm, SinglePath):
        return (FordFulkerson if run.algorithm.depth_first else EdmondsKarp)(run, counts)
    return (BalancedDinitz if run.two_ended else Dinitz)(run, counts)
