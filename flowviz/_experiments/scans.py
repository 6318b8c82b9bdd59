"""How often the searches of many pairs scan each node."""

from typing import NamedTuple

import numpy as np

from flowviz._errors import UnboundedFlowError
from flowviz._network.network import Network
from flowviz._network.terminals import Pairs
from flowviz._solver.threads import Check
from flowviz._solver.variants import VARIANTS
from flowviz._trace.recording import record_within_limits


class Scans(NamedTuple):
    times: np.ndarray  # per node: the pairs that scan it in some round
    n_pairs: int


def count_scans(net: Network, pairs: Pairs, places: np.ndarray, check: Check) -> Scans:
    """Trace the pairs at some places with dinitz_opt. `check` is called after each, and may raise."""
    times, n_pairs = np.zeros(net.n_nodes, dtype=np.int64), 0
    for place in places.tolist():
        try:
            rounds = record_within_limits(net, pairs.terminals(place), VARIANTS["dinitz_opt"]).rounds
        except UnboundedFlowError:
            continue
        # A node that is listed twice is still counted once.
        times[np.concatenate([each._steps.expanded(side) for each in rounds for side in (0, 1)])] += 1
        n_pairs += 1
        check()
    return Scans(times, n_pairs)
