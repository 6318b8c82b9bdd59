"""The pseudocode, and the sentence that explains each step."""

import numpy as np

from flowviz._network.network import Network
from flowviz._network.terminals import terminal_names
from flowviz._scenes.run.round_view import SIDE_NAMES
from flowviz._solver.variants import Variant
from flowviz._solver.workspace import FORWARD
from flowviz._text import count, number, percent, route, shorten
from flowviz._trace.steps import Path, Round, searched
from flowviz._trace.traced import Traced

BEGIN_LINE, MEET_LINE, GROW_LINE, STUCK_LINE, BLOCK_LINE, FIND_LINE, PUSH_LINE, CUT_LINE = range(8)


def pseudocode(variant: Variant) -> list[str]:
    """Return the lines that the `*_LINE` numbers refer to."""
    return [
        "repeat, round by round:",
        "  until the searches meet:" if variant.bidirectional else "  until the sink is seen:",
        "    grow the cheaper side" if variant.bidirectional else "    grow the next layer",
        "    if it ran out: stop",
        "  while a layered path is left:",
        "    find it, skipping dead ends" if variant.skip else "    find it, depth first",
        "    push flow along it",
        "read the minimum cut",
    ]


def headline(trace: Traced) -> str:
    """Sum up a run in a few words."""
    return f"flow {number(trace.value)} in {count(len(trace._counts), 'round')}"


def begin(trace: Traced, each: Round, so_far: float) -> str:
    source, sink = terminal_names(trace._net, trace._terminals)
    searches = f"A search starts from the source {source} and looks for the sink {sink}."
    if trace._variant.bidirectional:
        searches = f"Two searches start: forward from the source {source}, backward from the sink {sink}."
    if each.number == 1:
        return searches
    return f"{searches} With a flow of {number(so_far)} so far, only edges with room left can be used."


def expansion(rows: np.ndarray, bidirectional: bool) -> str:
    """Explain one expansion, or sum up several."""
    side, _, end, found_end, forward, backward = rows[0].item()
    if len(rows) > 1:
        n_forward = int((rows["side"] == FORWARD).sum())
        scanned = np.where(rows["side"] == FORWARD, rows["forward_volume"], rows["backward_volume"]).sum()
        split = f", {n_forward:,} forward and {len(rows) - n_forward:,} backward" if bidirectional else ""
        return (
            f"{count(len(rows), 'layer')} in one step{split}. Scanning {count(int(scanned), 'edge')} finds "
            f"{count(int((rows['found_end'] - rows['end']).sum()), 'new node')}."
        )
    volume, other = (forward, backward) if side == FORWARD else (backward, forward)
    found = count(found_end - end, "new node") if found_end > end else "nothing new"
    if not bidirectional:
        return f"Forward, as this variant always goes. Scanning {count(volume, 'edge')} finds {found}."
    reason = f"{count(volume, 'edge')} {'costs' if volume == 1 else 'cost'} less than {number(other)}"
    if volume == other:
        reason = f"both frontiers have {count(volume, 'edge')} and a tie goes to the sink's side"
    return f"{SIDE_NAMES[side].capitalize()}, because {reason}. The scan finds {found}."


def meeting(net: Network, each: Round, bidirectional: bool) -> str:
    scanned = searched(each.counts)
    met = count(len(each._steps.intersection), "node")
    event = f"The searches meet in {met}" if bidirectional else "The search sees the sink"
    each_twice = "; an edge counts once from each end" if each.number == 1 else ""
    return (
        f"{event} after scanning {number(scanned)} of {number(2 * net.n_edges)} edges "
        f"({percent(scanned, 2 * net.n_edges)}{each_twice}). "
        f"The shortest paths have {count(each.distance, 'edge')}."
    )


def skipping(each: Round) -> str:
    return (
        "The rest of the next forward layer is as far from the source as the meeting point, but no nearer "
        f"the sink, so no shortest path uses it. Staying out of {count(len(each._steps.skipped), 'node')} "
        f"there saves {count(each.counts['skipped_edges'], 'edge')}."
    )


def augmentation(path: Path, index: int, total: int, undoes: tuple[object, object] | None) -> str:
    full = [route(edge) for edge in path.saturated[:3]]
    filled = " and ".join(full) if len(full) < 3 else count(len(path.saturated), "edge")
    text = (
        f"Path {index + 1:,} of {total:,} carries {number(path.amount)}: {route(path.nodes)}. "
        f"That leaves no room on {filled}."
    )
    if undoes is not None:
        text += " It takes back flow sent earlier from {} to {}.".format(*(shorten(u, 20) for u in undoes))
    return text


def augmentations(first: int, last: int, total: int, amount: float) -> str:
    return f"Paths {first + 1:,} to {last + 1:,} of {total:,}, in one step, carry {number(amount)} together."


def round_end(each: Round, so_far: float) -> str:
    text = (
        f"No layered path is left. {count(len(each._steps.path_arcs), 'path')} of length {each.distance:,} "
        f"added {number(each.flow)}, so the flow is {number(so_far)}. "
        f"The depth-first search scanned {count(each.counts['dfs_edges'], 'edge')}"
    )
    if each.counts["skipped_edges"]:
        return f"{text} and skipped {number(each.counts['skipped_edges'])}."
    wasted = int(each._counts["dfs_next_forward_edges"])
    return f"{text}, {number(wasted)} of them in vain in the next forward layer." if wasted else f"{text}."


def left_out(first: int, last: int) -> str:
    return f"Rounds {first:,} to {last:,} are not drawn; the trace's table has their counts. "


def conclusion(trace: Traced, last: Round) -> str:
    side = int(last._steps.layers["side"][-1])
    size = len(last._steps.queues[side])
    held = f"its {size:,} nodes" if size > 1 else ("the source", "the sink")[side]
    stuck = f"The {SIDE_NAMES[side]} search has run out: no edge with room "
    stuck += f"leaves {held}." if side == FORWARD else f"enters {held}."
    if not trace.value:
        return f"{stuck} The sink cannot be reached from the source, so the maximum flow is 0."
    return f"{stuck} The edges around that side are a full cut, so {number(trace.value)} is the maximum."
