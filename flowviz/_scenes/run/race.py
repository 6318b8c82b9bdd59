"""The Race board: two variants on one clock that counts the edges scanned."""

import numpy as np

from flowviz._drawing.board import Board, Key, Step, Table
from flowviz._drawing.lettering import BOLD, fitted
from flowviz._drawing.picture import Box, Picture, Text, moved, runs
from flowviz._scenes.run.excerpt import touched_excerpts
from flowviz._scenes.run.network_view import add_rounds, node_budget
from flowviz._scenes.run.savings import savings_table, work_table
from flowviz._scenes.run.search import path_legend, shown_legend
from flowviz._scenes.run.space import factor, shared_rounds
from flowviz._scenes.run.timeline import Timeline
from flowviz._text import count, number, percent
from flowviz._trace.record import Grew, Pushed
from flowviz._trace.steps import visited

SIDES = ("Left", "Right")

_HEADER = 52
_MOST_EVENTS = 120  # per side
_TICKS = 30  # evenly spaced, so that the slower side also takes longer to play


def clock(timeline: Timeline) -> np.ndarray:
    """Return the edges scanned by the end of each step. A round's DFS is spread evenly over its paths."""
    costs = np.zeros(len(timeline.steps))
    for view in timeline.views:
        for step, grew in view.timed(Grew):
            costs[step] += grew.volume
        probing = [*(step for step, _ in view.timed(Pushed)), view.end]
        np.add.at(costs, probing, view.round.counts["dfs_edges"] / len(probing))
    total = visited(timeline.run.counts).sum()
    costs[timeline.views[-1].begin] += total - costs.sum()  # the rounds that are not drawn
    return np.cumsum(costs).round().astype(np.int64)


def race_times(lanes: tuple[Timeline, Timeline]) -> np.ndarray:
    """Return the clock at each step of the race."""
    clocks = [clock(lane) for lane in lanes]
    ticks = np.linspace(0, max(times[-1] for times in clocks), _TICKS + 1).astype(np.int64)
    # Thinned from the end, so that each side's finish stays a step.
    events = [times[:: -(1 + len(times) // _MOST_EVENTS)] for times in clocks]
    return np.unique(np.concatenate([*events, ticks]))


def race_pictures(
    lanes: tuple[Timeline, Timeline], times: np.ndarray, width: float, height: float
) -> list[Picture]:
    """Draw both sides, with a step for each of `times`."""
    rounds = shared_rounds(*lanes)
    budget = node_budget(len(rounds))
    excerpts = [touched_excerpts([lane.view_of(n) for lane in lanes], width, height, budget) for n in rounds]
    longest = max(1, *(int(clock(lane)[-1]) for lane in lanes))
    pictures = []
    for side, lane in enumerate(lanes):
        views, network = [lane.view_of(n) for n in rounds], Picture(width, height, "")
        add_rounds(network, views, [pair[side] for pair in excerpts], numbers=False)
        own = clock(lane)
        # Of steps that cost nothing, the first shows; and a finished side rests on its last round with paths.
        steps = own.searchsorted(own[own.searchsorted(times, "right") - 1])
        steps = np.minimum(steps, views[max(len(views) - 2, 0)].end)
        picture = Picture(width, height + _HEADER, SIDES[side].lower())
        for (first, last), mark in network.everything():
            when = int(steps.searchsorted(first)), int(steps.searchsorted(last, "right")) - 1
            picture.add(moved(mark, 0, _HEADER), when)
        _add_header(picture, lane, np.minimum(times, own[-1]).tolist(), int(own[-1]), longest)
        pictures.append(picture)
    return pictures


def race_legend(
    lanes: tuple[Timeline, Timeline], pictures: list[Picture], step: int | None = None
) -> list[Key]:
    lines = path_legend(lanes[0].run.graph, "layers")
    return [Key("edges scanned", "muted", "box"), *shown_legend(pictures, lines, step)]


def race_board(left: Timeline, right: Timeline, unidirectional: Timeline, bidirectional: Timeline) -> Board:
    """Race two runs. The other two give the counts for what each switch saves."""
    lanes = left, right
    times, finishes = race_times(lanes), [int(clock(lane)[-1]) for lane in lanes]
    pictures = race_pictures(lanes, times, 430, 270)
    tables: list[Table] = [
        work_table(dict(zip(SIDES, (left.run, right.run), strict=True))),
        savings_table(unidirectional.run, bidirectional.run),
    ]
    return Board(
        about=(
            "Both sides find the same flow along the same paths. The clock counts the edges that BFS and "
            "DFS scan; a round's DFS is spread evenly over its paths. Clearing labels and resetting flow "
            f"take time too, which only the tables show.{left.limit}"
        ),
        rows=[pictures],
        steps=[
            Step(f"Clock: {count(now, 'edge')} scanned", standings(now, finishes)) for now in times.tolist()
        ],
        legend=race_legend(lanes, pictures),
        tables=tables,
    )


def standings(now: int, finishes: list[int]) -> str:
    """Say who has finished."""
    first, last = sorted(finishes)
    winner, loser = SIDES if finishes[0] <= finishes[1] else SIDES[::-1]
    if now < first:
        return "Both sides are searching." if now else "Press Play. Both sides scan edges at the same rate."
    if first == last:
        return f"A tie: both scan {count(first, 'edge')}. Only the search and the skip rule change that."
    if now < last:
        return f"{winner} finished after {count(first, 'edge')}. {loser} is {percent(now, last)} of the way."
    return (
        f"{winner} scanned {count(first, 'edge')} and {loser} {number(last)}: {factor(last, first)} as many."
    )


def _add_header(picture: Picture, lane: Timeline, scanned: list[int], total: int, longest: int) -> None:
    room = picture.width - 8
    picture.add(Text(4, 8, fitted(lane.run.algorithm.name, room / BOLD, 12), align="left", bold=True))
    picture.add(Box(4, 19, 4 + room, 31, "untouched", alpha=0.5))
    for when, edges in runs(scanned):
        if edges:
            picture.add(Box(4, 19, 4 + max(3, room * edges / longest), 31, "muted"), when)
        done = edges == total
        text = f"Finished: flow {number(lane.run.flow.value)} after " if done else ""
        text = fitted(f"{text}{count(edges, 'edge')}", room / BOLD, 12)
        picture.add(Text(4, 42, text, "backward_text" if done else "ink", align="left", bold=done), when)
