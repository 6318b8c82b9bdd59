"""What a round's BFS costs from one end and from both, told by arithmetic that holds on any network."""

from collections.abc import Sequence

from flowviz._sentence import Sentence, Words, sentence, together
from flowviz._text import count, factor, number, times, versus
from flowviz._trace.growth import Growth

_MOST_LISTED = 4  # steps


def why(growth: Growth) -> Sentence:
    """Say how the steps of a round with paths grow, and what the last ones cost from either end."""
    costs = growth.alone.edges.tolist()
    if len(costs) == 1:
        return _neighbours()
    return together(_steps_grow(costs), steps_avoided(growth))


def steps_avoided(growth: Growth) -> Sentence:
    later = growth.alone.edges[len(growth.forward.edges) :]
    return _last_steps(len(later), int(later.sum()), int(growth.backward.edges.sum()))


def of_network(network: str, number: int, growth: Growth) -> Sentence:
    """Tell one of the networks of a figure."""
    return together(about(network, bfs_saving(number, growth.one_end, growth.both_ends)), why(growth))


@sentence
def about(network: str, claim: Sentence) -> str:
    return f"{network}: {str(claim).removesuffix('.')}."


@sentence
def over(first: Words, claim: Words) -> str:
    """A title of two lines."""
    return f"{first}\n{claim}"


@sentence
def bfs_saving(number: int, one_end: int, both_ends: int) -> str:
    return f"Round {number:,}: BFS from both ends scans {versus(both_ends, one_end, 'from one', 'edges')}"


@sentence
def overall_saving(n_rounds: int, one_end: int, both_ends: int) -> str:
    return f"(all {n_rounds:,} rounds: {times(both_ends, one_end)})"


@sentence
def short_saving(one_end: int, both_ends: int) -> str:
    return f"Two searches scan {versus(both_ends, one_end, 'one', 'edges')}"


@sentence
def than_above(one_end: int, both_ends: int) -> str:
    return versus(both_ends, one_end, "above")


@sentence
def one_round_of(number: int) -> str:
    return f"What breadth-first search scans in round {number:,}, from one end and from both"


@sentence
def bfs_of(name: str, edges: int) -> str:
    return f"{name}: {count(edges, 'edge')}"


@sentence
def step_factor(costs: Sequence[int]) -> str:
    """Say in a title what `_steps_grow` says."""
    rising = costs[: costs.index(max(costs)) + 1]
    if len(rising) == 1:
        return "No step costs more than the first"
    if len(rising) == 2:
        return f"Step 2 costs {_mean_factor(rising)} step 1"
    return f"Each step costs {_mean_factor(rising)} the last\n(mean of steps 1 to {len(rising):,})"


@sentence
def ran_out(reached: int, side: int, closed_in: int, own_edges: int, other_edges: int) -> str:
    """In the last round, one search has `reached` so many nodes. Of two, that of one `side` runs out."""
    return (
        f"No path is left. One search runs out after {count(reached, 'node')}. Of two, that from the "
        f"{('source', 'sink')[side]} runs out after {count(closed_in, 'node')} with "
        f"{count(own_edges, 'edge')}, "
        f"when the other has scanned {number(other_edges)}."
    )


@sentence
def _neighbours() -> str:
    return "One step leads from the source to the sink, so the only choice is whose edges to scan."


@sentence
def _steps_grow(costs: Sequence[int]) -> str:
    rising = costs[: costs.index(max(costs)) + 1]
    if len(rising) == 1:
        return f"From the source, no step costs more than the first, with {count(costs[0], 'edge')}."
    if len(costs) <= _MOST_LISTED:
        return f"From the source, steps cost {' → '.join(map(number, costs))} edges."
    peak = f"{count(rising[-1], 'edge')} in step {len(rising):,}"
    return f"From the source, steps grow {_mean_factor(rising)} on average, to {peak}."


@sentence
def _last_steps(n_steps: int, from_source: int, from_sink: int) -> str:
    if not n_steps:
        return "No step is taken from the sink."
    steps = "step costs" if n_steps == 1 else f"{n_steps:,} steps cost"
    instead = " too" if from_sink == from_source else f", not {number(from_source)}"
    return f"From the sink, the last {steps} {number(from_sink)}{instead}."


def _mean_factor(costs: Sequence[int]) -> str:
    """The geometric mean: that factor in every step would lead from the first cost to the last."""
    return factor((costs[-1] / costs[0]) ** (1 / (len(costs) - 1)), 1)
