"""Dinitz's algorithm on one pair or many, in one compiled loop."""

from dataclasses import dataclass

import numpy as np

from flowviz._jit import kernel, step
from flowviz._network.arcs import Arcs
from flowviz._network.network import Network
from flowviz._network.terminals import Pairs, Terminals
from flowviz._network.units import whole_numbers
from flowviz._solver.balance import ask_rule
from flowviz._solver.dinitz import advance, begin_flow
from flowviz._solver.flow import Flow
from flowviz._solver.guide import NO_GUIDE, Guidance, Guide, push_guided_paths
from flowviz._solver.limbs import assign
from flowviz._solver.residual import read_flows
from flowviz._solver.threads import Check, carry_on
from flowviz._solver.variants import Method
from flowviz._solver.workspace import DONE, SLICE, VALUE, Lease, Workspace

_SMALL_SLICE = 500_000  # until there is a guide, so that a long batch soon gets one


@dataclass(frozen=True)
class Dinitz:
    """A method that runs in Dinitz's loop, or with `shortcuts` the algorithm "auto"."""

    variant: Method
    shortcuts: bool = False

    def flow(self, net: Network, terminals: Terminals) -> Flow:
        pairs = Pairs.single(*terminals)
        with Lease(net, self.variant, self.shortcuts) as work:
            (units,) = whole_numbers(self._solve(net, work, pairs, carry_on))
            return Flow(net, terminals, read_flows(net._arcs, work), units)

    def values(self, net: Network, pairs: Pairs, check: Check) -> np.ndarray:
        with Lease(net, self.variant, self.shortcuts) as work:
            return self._solve(net, work, pairs, check)

    def _solve(self, net: Network, work: Workspace, pairs: Pairs, check: Check) -> np.ndarray:
        values = np.empty((pairs.n_pairs, work.amounts.shape[1]), dtype=np.int64)
        guidance = net._once(Guidance) if self.shortcuts else None
        starting = True
        while guidance is not None and guidance.waiting:
            if starting or work.run["pair"][0] + 1 < len(values):
                guidance.before_a_flow(net)
            done, spent = advance_pairs(
                net._arcs, work, guidance.guide, pairs, values, starting, _SMALL_SLICE
            )
            guidance.note(spent)
            if done:
                return values
            starting = False
            check()
        guide = NO_GUIDE if guidance is None else guidance.guide
        while not advance_pairs(net._arcs, work, guide, pairs, values, starting, SLICE)[0]:
            starting = False
            ask_rule(work, self.variant)
            check()
        return values


@kernel
def advance_pairs(
    arcs: Arcs,
    work: Workspace,
    guide: Guide,
    pairs: Pairs,
    values: np.ndarray,
    starting: bool,
    effort: int,
) -> tuple[bool, int]:
    """Work through the pairs for about `effort`. Return whether all are solved, and the effort spent."""
    run = work.run[0]
    run.effort = 0
    if starting:
        run.pair, run.phase = 0, DONE
    while run.pair < len(values):
        if run.phase == DONE:
            begin_pair(arcs, work, pairs)
            push_guided_paths(arcs, work, guide)
        if advance(arcs, work, None, effort):
            assign(values, run.pair, work.amounts, VALUE)
            run.pair += 1
        if run.effort >= effort:
            break
    return run.pair == len(values), run.effort


@step
def begin_pair(arcs: Arcs, work: Workspace, pairs: Pairs) -> None:
    """Begin the flow of the run's current pair."""
    index = 2 * work.run[0].pair
    start, middle, end = pairs.bounds[index], pairs.bounds[index + 1], pairs.bounds[index + 2]
    begin_flow(arcs, work, pairs.nodes[start:middle], pairs.nodes[middle:end])
