"""From the state of a flow's explorer to what it shows. This runs on the worker's thread."""

import time
from dataclasses import replace

from flowviz._drawing.selected_node import with_selected
from flowviz._errors import InputError
from flowviz._experiments.instructive import bottleneck_pair, instructive_pair
from flowviz._jit import is_ready
from flowviz._network.graph import Graph
from flowviz._network.terminals import find_terminals
from flowviz._solver.dinitz import advance
from flowviz._widgets.common.session import Job
from flowviz._widgets.common.state import Options, Place, Shown, View
from flowviz._widgets.flow import tabs, what_if, your_turn
from flowviz._widgets.flow.run import Run, without_paths
from flowviz._widgets.flow.state import AGAINST, CUT, RACE, SEARCH, SPACE, WHAT_IF, YOUR_TURN, FlowState

FlowShown = Shown[FlowState, Run | None]  # a drawing may have no run yet

TABS = {
    AGAINST: tabs.against,
    SEARCH: tabs.search,
    SPACE: tabs.search_space,
    CUT: tabs.cut,
    RACE: tabs.race,
    YOUR_TURN: your_turn.your_turn,
    WHAT_IF: what_if.what_if,
}
_PATIENCE = 0.1  # seconds, until a tab shows the half that it has
_NO_FLOW = "No path with room leads from the source to the sink, so the flow is 0."


class FlowViews:
    """Keeps the last run, so that another tab or option does not solve it again."""

    def __init__(self) -> None:
        self._last: tuple[tuple[object, ...], Run] | None = None

    def __call__(self, state: FlowState, job: Job) -> FlowShown:
        try:
            state = _with_terminals(state, job)
            run = self._run_of(state, job)
        except InputError as problem:
            if state.tab != WHAT_IF:
                raise
            view = what_if.without_a_flow(state, problem)
            return Shown(state, view, what_if.with_instructions(view.draw(1)), Options(state), None)
        state = job.with_map(state)
        state = replace(state, places={tabs.SEARCH_TRACK: Place(tabs.opening_step(state, run))})
        options, waiting = Options(state), list[View]()
        patience = _PATIENCE if is_ready(advance) else 0  # the compiler would allow no preview later
        due = time.monotonic() + patience

        def progress(text: str) -> None:
            job.progress(text)
            if waiting and time.monotonic() >= due:
                half = waiting.pop()
                job.preview(
                    Shown(replace(state, opens_at=None), half, half.draw(1), options, run, is_preview=True)
                )

        view = TABS[state.tab](tabs.Request(state, run, options, progress, waiting.append))
        if (node := state.selected_node) is not None:
            plain = view.draw
            view = view._replace(draw=lambda scale: with_selected(plain(scale), Graph(state.net), node))
        remark = "" if run.trace.value or state.tab in (YOUR_TURN, WHAT_IF) else _NO_FLOW
        board = what_if.with_instructions(view.draw(1)) if state.tab == WHAT_IF else view.draw(1)
        return Shown(state, view, board, options, run, remark)

    def _run_of(self, state: FlowState, job: Job) -> Run:
        if self._last is None or self._last[0] != state.subject:
            terminals, algorithm = find_terminals(state.net, state.source, state.sink), state.algorithm
            if state.net is not state.original or state.paths_for != (state.source, state.sink):
                algorithm = without_paths(algorithm)
            self._last = state.subject, Run(state.net, terminals, algorithm, job.progress)
        return self._last[1]


def _with_terminals(state: FlowState, job: Job) -> FlowState:
    """Fill in the terminals that the user left open."""
    if state.seeks_bottleneck:
        job.status.busy("Looking for a bottleneck…")
        source, sink = bottleneck_pair(state.net, job.check)
        return replace(state, source=source, sink=sink, tab=CUT).following(state)
    if state.source is None or state.sink is None:
        source, sink = instructive_pair(state.net, state.source, state.sink)
        source, sink = (
            found if given is None else given for given, found in ((state.source, source), (state.sink, sink))
        )
        state = replace(state, source=source, sink=sink)
    return replace(state, paths_for=state.paths_for or (state.source, state.sink))
