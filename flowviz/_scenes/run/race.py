"""The Race board: two algorithms on one clock that counts the edges scanned."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from flowviz._drawing.atlas.choice import atlas_of
from flowviz._drawing.bars import Segment
from flowviz._drawing.board import Board, Step
from flowviz._drawing.chart import Chart
from flowviz._drawing.legend import AT_THIS_STEP, Key
from flowviz._drawing.map_picture import how_to_read
from flowviz._drawing.picture import Picture, runs
from flowviz._drawing.sizes import is_small
from flowviz._scenes.names import in_a_sentence, lane_titles
from flowviz._scenes.run.bars import summed
from flowviz._scenes.run.gauge import Reading, gauge
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.map_view import PROBED
from flowviz._scenes.run.race_map import AHEAD, race_map
from flowviz._scenes.run.savings import savings_table, work_table
from flowviz._scenes.run.search import draw_rounds
from flowviz._scenes.run.space import is_the_papers_pair, same_paths
from flowviz._scenes.run.timeline import Timeline, with_moves
from flowviz._scenes.run.work_words import causes
from flowviz._sentence import sentence, together
from flowviz._solver.variants import Method
from flowviz._text import count, number, percent, versus
from flowviz._trace.record import Grew
from flowviz._trace.steps import searched

SIDES = ("Left", "Right")
Lanes = tuple[Timeline, Timeline]

_SCANNED = Key("scanned in searching", "muted", "box", 0, AT_THIS_STEP, "searching")
_WIDTH, _HEIGHT = 410, 325
_MOST_EVENTS = 120  # per side
_MOST_REPLAYED = 5_000_000  # edges of depth-first search: the moves of more would take many seconds
_TICKS = 30  # evenly spaced, so that the slower side also takes longer to play
_EARLY_TICKS = 5  # on the map, until the quicker side has finished


class Race(NamedTuple):
    pictures: list[Picture]
    gauges: list[Chart]


def clock(timeline: Timeline) -> np.ndarray:
    """Return the edges scanned by the end of each step."""
    return _work(timeline).sum(axis=0)


def _work(timeline: Timeline) -> np.ndarray:
    """Return two rows: what the searches have scanned by the end of each step, and the depth-first search."""
    costs, counts = np.zeros((2, len(timeline.steps)), dtype=np.int64), timeline.run.counts
    for view in timeline.views:
        for step, grew in view.timed(Grew):
            costs[0, step] += grew.volume
        costs[1, view.begin : view.end + 1] = view.probes()
    totals = searched(counts).sum(), counts["dfs_edges"].sum()
    costs[:, timeline.views[-1].begin] += totals - costs.sum(axis=1)  # the rounds that are not drawn
    return costs.cumsum(axis=1)


def race_times(lanes: Lanes, look: Look) -> np.ndarray:
    """Return the clock at each step of the race."""
    clocks = [clock(lane) for lane in lanes]
    first, last = sorted(times[-1] for times in clocks)
    # Thinned from the end, so that each side's finish stays a step.
    events = [times[:: -(1 + len(times) // _MOST_EVENTS)] for times in clocks]
    if look.checked(lanes[0].run.graph).view == "map":
        # A flood is over early in a long run, so the clock speeds up.
        events = [
            np.linspace(0, first, _EARLY_TICKS + 1),
            np.linspace(first**0.5, last**0.5, _TICKS)[1:-1] ** 2,
        ]
    return np.unique(np.concatenate([*events, np.linspace(0, last, _TICKS + 1)]).astype(np.int64))


def draw_race(
    lanes: Lanes, times: np.ndarray, look: Look, width: float, height: float, ahead: bool = False
) -> Race:
    """Draw both sides, with a step for each of `times`. With `ahead`, a map shows what is still to come."""
    clocks, race = [clock(lane) for lane in lanes], Race([], [])
    longest = max(1, *(int(own[-1]) for own in clocks))
    titles = lane_titles([lane.run.method for lane in lanes])
    for name, title, lane, other, own in zip(SIDES, titles, lanes, lanes[::-1], clocks, strict=True):
        if look.view == "map":
            picture = race_map(lane, own, times, look.layout, width, height, ahead)
        else:
            compared = None if is_small(lane.run.graph) else other.views
            picture = _retimed(
                draw_rounds(lane.views, look, width, height, compared).picture, lane, own, times
            )
        picture.name, picture.title = f"{name.lower()} lane", title
        edges = np.minimum(times, own[-1])
        probes = np.interp(edges, own, _work(lane)[1]).round().astype(np.int64)
        rows = zip(edges.tolist(), probes.tolist(), strict=True)
        readings = (_reading(lane, *row, int(own[-1]), ahead) for row in rows)
        race.pictures.append(picture)
        race.gauges.append(gauge(list(runs(readings)), longest, width, name.lower()))
    return race


def race_board(lanes: Lanes, both_ways: Lanes, look: Look, scale: float = 1) -> Board:
    """Race two runs. Dinitz from one end and from both, in `both_ways`, show what each switch saves."""
    graph, look = lanes[0].run.graph, look.checked(lanes[0].run.graph)
    if all(lane.run.counts["dfs_edges"].sum() <= _MOST_REPLAYED for lane in lanes):
        lanes = with_moves(lanes[0]), with_moves(lanes[1])
    times, finishes = race_times(lanes, look), [int(clock(lane)[-1]) for lane in lanes]
    race = draw_race(lanes, times, look, scale * _WIDTH, scale * _HEIGHT)
    methods = lanes[0].run.method, lanes[1].run.method
    reading = how_to_read(atlas_of(graph, look.layout)) if look.view == "map" else ""
    tables = [work_table({side: lane.run for side, lane in zip(SIDES, lanes, strict=True)})]
    if is_the_papers_pair(*(lane.run.method for lane in both_ways)):
        tables.append(savings_table(both_ways[0].run, both_ways[1].run))
    steps = [Step(race_clock(now), standings(now, finishes)) for now in times.tolist()]
    remark = causes(methods, *(summed(lane.run.counts) for lane in lanes))
    if _differ_only_in_clearing(*methods):
        remark = _clearing_is_not_work()
    steps[-1] = steps[-1]._replace(caption=together(steps[-1].caption, remark))
    return Board(
        about=together(
            reading,
            "The clock counts the work: the edges scanned in searching and in finding paths.",
            _agreement(same_paths(*methods)),
            "A given path costs no search." if any(method.paths for method in methods) else "",
            "So small a network says little about which is faster." if is_small(graph) else "",
            lanes[0].limit or lanes[1].limit,
        ),
        rows=[[*race.pictures], [*race.gauges]],
        steps=steps,
        tables=tables,
    )


@sentence
def race_clock(now: int) -> str:
    return f"Clock: work of {count(now, 'edge')}"


@sentence
def standings(now: int, finishes: Sequence[int], names: Sequence[str] = SIDES) -> str:
    """Say who has finished."""
    first, last = sorted(finishes)
    winner, loser = names if finishes[0] <= finishes[1] else names[::-1]
    if now < first:
        return "Both sides are searching." if now else "Press Play. Both sides scan edges at the same rate."
    if first == last:
        return f"A tie: both scan {count(first, 'edge')}."
    if now < last:
        return f"{winner}: finished after {count(first, 'edge')}. {loser}: {percent(now, last)} of the way."
    saving = versus(finishes[1], finishes[0], "the left" if names == SIDES else in_a_sentence(names[0]))
    return f"{names[0]}: {count(finishes[0], 'edge')}. {names[1]}: {number(finishes[1])}, which is {saving}."


def _differ_only_in_clearing(first: Method, second: Method) -> bool:
    searches = [(each.bidirectional, each.skip, each.balance) for each in (first, second)]
    return first != second and same_paths(first, second) and searches[0] == searches[1]


@sentence
def _clearing_is_not_work() -> str:
    return "Lazy reset and time stamps do not change that."


@sentence
def _agreement(same_paths: bool) -> str:
    if same_paths:
        return "Both sides find the same maximum flow."
    return "Both sides reach the same value, each by its own choice of paths."


def _retimed(drawn: Picture, lane: Timeline, own: np.ndarray, times: np.ndarray) -> Picture:
    """Move a picture from the steps of its run to those of the race."""
    # Of steps that cost nothing, the first shows; and a finished side rests on its last round with paths.
    steps = own.searchsorted(own[own.searchsorted(times, "right") - 1])
    steps = np.minimum(steps, lane.views[max(len(lane.views) - 2, 0)].end)
    return drawn.changed(
        lambda mark, when: (
            mark,
            (int(steps.searchsorted(when[0])), int(steps.searchsorted(when[1], "right")) - 1),
        )
    )


def _reading(lane: Timeline, edges: int, probes: int, total: int, ahead: bool) -> Reading:
    segments = (
        Segment(edges - probes, _SCANNED),
        Segment(probes, PROBED),
        Segment(total - edges if ahead else 0, AHEAD),
    )
    remark = _of_that(probes) if probes else ""
    if edges < total:
        return Reading(segments, _running(edges), remark)
    return Reading(segments, _finished(edges), together(_found(lane.run.flow.value), remark))


@sentence
def _running(edges: int) -> str:
    return f"Running after {count(edges, 'edge')}" if edges else "Ready"


@sentence
def _finished(edges: int) -> str:
    return f"Finished after {count(edges, 'edge')}"


@sentence
def _found(value: float) -> str:
    return f"The flow is {number(value)}."


@sentence
def _of_that(edges: int) -> str:
    return f"DFS (orange) scans {number(edges)} of them."
