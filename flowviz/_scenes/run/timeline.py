"""A trace as a list of steps. A long run is folded, and its captions say so."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from flowviz._drawing.picture import Step
from flowviz._errors import InputError
from flowviz._network.units import whole_numbers
from flowviz._scenes.run import captions
from flowviz._scenes.run.round_view import RoundView, Timing
from flowviz._solver.workspace import BACKWARD, FORWARD
from flowviz._trace.steps import Round, make_paths
from flowviz._trace.tally import Tally
from flowviz._trace.traced import Traced

STRIDES = ("layer", "path", "round")

_MAX_ROUNDS = 30
_MAX_LAYERS = 6000  # in all drawn rounds together
_MAX_STEPS = 40  # for the layers of a round, and again for its paths


@dataclass
class Timeline:
    """The steps of a trace, and a view of each round that is drawn."""

    trace: Traced
    steps: list[Step]
    views: list[RoundView]

    def view_of(self, number: int) -> RoundView:
        for view in self.views:
            if view.round.number == number:
                return view
        last = self.views[-2].round.number
        raise InputError(f"Of a run this long, only the rounds up to {last} and the last can be drawn.")

    @property
    def limit(self) -> str:
        """A sentence on the rounds that are not drawn, if any."""
        n_rounds, n_drawn = len(self.trace._counts), len(self.views)
        return f" Of {n_rounds:,} rounds, {n_drawn} are drawn." if n_drawn < n_rounds else ""


def make_timeline(trace: Traced) -> Timeline:
    """Cut a finished trace into steps."""
    timeline, net = Timeline(trace, [], []), trace._net
    totals = [0, *np.cumsum(np.array(whole_numbers(trace._round_flows), dtype=object))]
    earlier, previous = Tally(net), 0
    for each in _drawn_rounds(trace):
        lead = ""
        if each.number > previous + 1:  # only the last round follows a gap
            lead, earlier = captions.left_out(previous + 1, each.number - 1), Tally.of(trace.flow)
        before, after = (net._unit.amount(totals[each.number + i]) for i in (-1, 0))
        timing = _add_steps(timeline, each, earlier, lead + captions.begin(trace, each, before), after)
        timeline.views.append(
            RoundView(net, trace._terminals, each, trace._variant.bidirectional, earlier, timing)
        )
        earlier, previous = earlier.plus(each._steps.path_arcs, each._steps.path_amounts), each.number
    return timeline


def _drawn_rounds(trace: Traced) -> list[Round]:
    *first, last = trace.rounds
    layers = np.cumsum([len(each._steps.layers) for each in first[: _MAX_ROUNDS - 1]])
    return [*first[: max(1, int((layers <= _MAX_LAYERS).sum()))], last]


def _groups(size: int) -> list[tuple[int, int]]:
    """Split events into steps: the first ones and the last singly, the others in batches if need be."""
    if size <= _MAX_STEPS:
        return list(pairwise(range(size + 1)))
    singles = _MAX_STEPS // 2
    return list(
        pairwise([*range(singles), *np.linspace(singles, size - 1, singles).astype(int).tolist(), size])
    )


def _add_steps(timeline: Timeline, each: Round, earlier: Tally, opening: str, flow_after: float) -> Timing:
    trace, recorded = timeline.trace, each._steps
    bidirectional = trace._variant.bidirectional

    def add(what: str, caption: str, line: int, *stops: str) -> int:
        timeline.steps.append(Step(f"Round {each.number:,}: {what}", caption, line, stops))
        return len(timeline.steps) - 1

    begin = add("start", opening, captions.BEGIN_LINE, "layer")
    expanded = np.empty(len(recorded.layers), dtype=int)
    for start, end in _groups(len(expanded)):
        caption = captions.expansion(recorded.layers[start:end], bidirectional)
        expanded[start:end] = add("search", caption, captions.GROW_LINE, "layer")
    by_side = expanded[recorded.layers["side"] == FORWARD], expanded[recorded.layers["side"] == BACKWARD]
    paths = np.empty(len(recorded.path_arcs), dtype=int)
    if not each.distance:
        timeline.steps[-1] = timeline.steps[-1]._replace(line=captions.STUCK_LINE)
        end = add("the flow is maximum", captions.conclusion(trace, each), captions.CUT_LINE, *STRIDES)
        return Timing(begin, by_side, end, end, paths, end)

    met = skipped = add(
        "meeting", captions.meeting(trace._net, each, bidirectional), captions.MEET_LINE, "layer"
    )
    if len(recorded.skipped):
        skipped = add("skip", captions.skipping(each), captions.FIND_LINE)
    for start, end in _groups(len(paths)):
        paths[start:end] = add(
            "augment", _path_caption(earlier, each, start, end), captions.PUSH_LINE, "path"
        )
    end = add("end", captions.round_end(each, flow_after), captions.BLOCK_LINE, "layer", "round")
    return Timing(begin, by_side, met, skipped, paths, end)


def _path_caption(earlier: Tally, each: Round, start: int, end: int) -> str:
    net, recorded = earlier.net, each._steps
    arcs, saturated, amounts = (
        a[start:end] for a in (recorded.path_arcs, recorded.saturated, recorded.path_amounts)
    )
    if end - start > 1:
        amount = net._unit.amount(sum(whole_numbers(amounts)))
        return captions.augmentations(start, end - 1, len(recorded.path_arcs), amount)
    (path,) = make_paths(net, each.number, arcs, saturated, amounts)
    against = [i for i, arc in enumerate(arcs[0].tolist()) if earlier.along(arc) < 0]
    undoes = (path.nodes[against[0] + 1], path.nodes[against[0]]) if against else None
    return captions.augmentation(path, start, len(recorded.path_arcs), undoes)
