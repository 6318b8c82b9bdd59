"""The sentences for the steps of Dinitz's algorithm."""

from collections.abc import Hashable, Sequence

from flowviz._scenes.run.phrases import Cost, Nodes
from flowviz._sentence import sentence
from flowviz._text import count, listing, number
from flowviz._trace.replay import SIDE_NAMES

_TIE = "and a tie goes to the sink's side"


@sentence
def starts(sources: Sequence[Hashable], sinks: Sequence[Hashable], two_ended: bool) -> str:
    source, sink = listing(sources), listing(sinks)
    if two_ended:
        return f"The level graph grows from both {source} and {sink}."
    return f"A new level graph starts with the source {source} on level 0, and grows towards the sink {sink}."


@sentence
def cheaper_side(side: int, edges: int, rival: int) -> str:
    if edges == rival:
        return _grew(side, f"both frontiers had {count(edges, 'edge')} {_TIE}")
    return _grew(side, f"its frontier had {count(edges, 'edge')} and the other had {number(rival)}")


@sentence
def smaller_side(side: int, nodes: int, rival: int) -> str:
    if nodes == rival:
        return _grew(side, f"both frontiers had {count(nodes, 'node')} {_TIE}")
    return _grew(side, f"its frontier had {count(nodes, 'node')} and the other had {number(rival)}")


@sentence
def side_in_turn(side: int, opens: bool) -> str:
    return _grew(
        side, "the sides take turns and each round starts forward" if opens else "it was that side's turn"
    )


@sentence
def chosen_side(side: int) -> str:
    return _grew(side, "your balance rule chose that side")


def _grew(side: int, reason: str) -> str:
    return f"The {SIDE_NAMES[side]} side grew, because {reason}."


@sentence
def several_layers(n_forward: int, n_backward: int) -> str:
    return (
        f"{count(n_forward + n_backward, 'layer')} in one step, "
        f"{n_forward:,} forward and {n_backward:,} backward."
    )


@sentence
def reaches_the_sink(level: int, cost: Cost | None) -> str:
    return (
        f"The search reaches the sink on level {level:,}{cost or ''}. The level graph is complete: "
        "it keeps the edges with room that lead from one level to the next."
    )


@sentence
def meet(nodes: Nodes, length: int, cost: Cost | None) -> str:
    return f"The searches meet in {nodes}{cost or ''}. The level graph's paths have length {length:,}."


@sentence
def ran_out(side: int) -> str:
    return f"The {SIDE_NAMES[side]} search has run out"


@sentence
def beside_the_sink() -> str:
    return "Other nodes on the sink's level cannot lead to it in the level graph."


@sentence
def too_far(nodes: Nodes, ahead: int, behind: int) -> str:
    they = "It is" if nodes.size == 1 else "They are"
    return (
        f"The backward search saw every node within {behind:,} of the sink, but not {nodes}. {they} "
        f"{ahead:,} from the source and more than {behind:,} from the sink: too far for this round's "
        f"paths, which have length {ahead:,} + {behind:,} = {ahead + behind:,}."
    )


@sentence
def skips(nodes: Nodes, spared: int | None) -> str:
    if spared is None:
        return f"So the depth-first search skips {nodes}."
    return f"Skipping {nodes} saves {count(spared, 'edge')}."


@sentence
def one_path(rank: int, n_paths: int) -> str:
    return f"Path {rank:,} of {n_paths:,}:"


@sentence
def several_paths(first: int, last: int, n_paths: int, carried: float) -> str:
    return f"Paths {first:,} to {last:,} of {n_paths:,}, in one step, carry {number(carried)} together."


@sentence
def blocked(n_paths: int, length: int, added: float, value: float) -> str:
    return (
        "Every path from the source to the sink in the level graph now has a full edge: "
        "this is a blocking flow. "
        f"{count(n_paths, 'path')} of length {length:,} added {number(added)}, "
        f"so the flow is {number(value)}."
    )


@sentence
def walk_cost(edges: int, skipped: int, in_vain: int, two_ended: bool) -> str:
    ending = ""
    if skipped:
        ending = f" and skipped {number(skipped)}"
    elif in_vain:
        where = "in the next forward layer" if two_ended else "on the last level"
        ending = f", {number(in_vain)} of them in vain {where}"
    return f"The depth-first search scanned {count(edges, 'edge')}{ending}."
