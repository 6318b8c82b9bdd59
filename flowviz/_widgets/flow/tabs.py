"""The explorer's tabs: each has its own controls, and makes a board from the current run."""

from abc import ABC, abstractmethod
from collections.abc import Callable

import ipywidgets

from flowviz._drawing.board import Board
from flowviz._drawing.nodes import is_small
from flowviz._network.network import Network
from flowviz._scenes.cut.board import cut_board
from flowviz._scenes.run.race import SIDES, race_board, race_times
from flowviz._scenes.run.savings import SWITCH_TITLES
from flowviz._scenes.run.search import search_board, usual_view
from flowviz._scenes.run.space import counterpart, largest_round, shared_rounds, space_board
from flowviz._scenes.run.timeline import Timeline
from flowviz._solver.variants import Variant
from flowviz._widgets.common.controls import row, toggles
from flowviz._widgets.common.download import Recipe
from flowviz._widgets.flow.run import Run


class Tab(ABC):
    """One tab. Its `track` names its position on the slider."""

    title: str
    track: str
    controls: ipywidgets.Widget
    on_node: Callable[[int], None] | None = None  # if set, a click on a node comes here and sets no terminal

    @abstractmethod
    def board(self, run: Run) -> Board: ...

    @abstractmethod
    def recipe(self, run: Run, step: int) -> Recipe:
        """Say how to draw what the tab shows at a step."""

    def first_step(self, run: Run) -> int:
        return 0


class SearchTab(Tab):
    title, track = "Search", "search"

    def __init__(self, net: Network, redraw: Callable[[], None], costliest_first: bool = False) -> None:
        self._costliest_first = costliest_first
        self.view = toggles("View", {"Layers": "layers", "Network": "network"}, redraw, usual_view(net))
        self.residual = toggles("Edges", {"Flow / capacity": False, "Residual network": True}, redraw)
        self.controls = row(self.view, self.residual) if is_small(net) else row(self.view)

    def board(self, run: Run) -> Board:
        return search_board(run.timeline, self.view.value, self.residual.value)

    def recipe(self, run: Run, step: int) -> Recipe:
        return run.recipe("step", step, view=self.view.value, residual=self.residual.value)

    def first_step(self, run: Run) -> int:
        """A large network shows only two dots before the search, so it opens on a finished round."""
        if is_small(run.net):
            return 0
        timeline = run.timeline
        return timeline.view_of(largest_round(timeline, timeline) if self._costliest_first else 1).end


class SpaceTab(Tab):
    title, track = "Search space", "space"

    def __init__(self) -> None:
        self.controls = row()

    def board(self, run: Run) -> Board:
        return space_board(*self._timelines(run))

    def recipe(self, run: Run, step: int) -> Recipe:
        return run.recipe(
            "search", shared_rounds(*self._timelines(run))[step - 1] if step else None, bars=True
        )

    def _timelines(self, run: Run) -> tuple[Timeline, Timeline]:
        return run.timeline, run.under(counterpart(run.trace._variant))


class CutTab(Tab):
    title, track = "Cut", "cut"

    def __init__(self, redraw: Callable[[], None]) -> None:
        self.nearest = toggles("Cut", {"Nearest the source": "source", "Nearest the sink": "sink"}, redraw)
        self.controls = row(self.nearest)

    def board(self, run: Run) -> Board:
        return cut_board(run.timeline.run.flow, self.nearest.value)

    def recipe(self, run: Run, step: int) -> Recipe:
        return run.recipe("cut", nearest=self.nearest.value)


class RaceTab(Tab):
    title, track = "Race", "race"

    def __init__(self, variant: Variant, redraw: Callable[[], None]) -> None:
        lanes = sorted((variant, counterpart(variant)), key=lambda lane: lane.bidirectional)
        self._switches = [
            {
                switch: ipywidgets.Checkbox(getattr(lane, switch), description=title, indent=False)
                for switch, title in SWITCH_TITLES.items()
            }
            for lane in lanes
        ]
        rows = []
        for side, boxes in zip(SIDES, self._switches, strict=True):
            rows.append(row(ipywidgets.Label(side), *boxes.values()).add_class(f"fv-lane-{side.lower()}"))
            for box in boxes.values():
                box.observe(lambda _: redraw(), "value")
        self.controls = ipywidgets.VBox(rows)

    def board(self, run: Run) -> Board:
        lanes = self._lanes(run)
        kinds = {timeline.run.two_ended: timeline for timeline in (run.timeline, *lanes)}
        unidirectional, bidirectional = (
            kinds.get(kind) or run.under(counterpart(run.trace._variant)) for kind in (False, True)
        )
        return race_board(*lanes, unidirectional, bidirectional)

    def recipe(self, run: Run, step: int) -> Recipe:
        left, right = lanes = self._lanes(run)
        now = int(race_times(lanes)[: step + 1][-1])
        return run.recipe("race", right.run.algorithm, scanned=now, variant=left.run.algorithm)

    def _lanes(self, run: Run) -> tuple[Timeline, Timeline]:
        left, right = (
            Variant(**{switch: box.value for switch, box in boxes.items()}) for boxes in self._switches
        )
        return run.under(left), run.under(right)
