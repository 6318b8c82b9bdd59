"""The pair explorer's two kinds of survey. Each has its controls, and fills in from the background."""

import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import ipywidgets

from flowviz._drawing.sizes import fits_whole
from flowviz._errors import InputError
from flowviz._experiments.instructive import instructive_pair
from flowviz._experiments.pairs import pairs_from, sample_pairs
from flowviz._experiments.survey import Survey, find_kinds
from flowviz._experiments.survey_parts import Plan, joined, measure_part, paced_parts
from flowviz._network.network import Network
from flowviz._network.terminals import terminal_label
from flowviz._scenes.names import title_of
from flowviz._scenes.pairs import cloud as pair_cloud
from flowviz._scenes.pairs.cloud import MEASURES, NODE_COLOURS, PAIR_COLOURS, Cloud
from flowviz._sentence import together
from flowviz._solver.threads import carry_on
from flowviz._widgets.common.controls import PAIR_KINDS, dropdown, menu, row
from flowviz._widgets.common.download import Recipe
from flowviz._widgets.common.status import Status
from flowviz._widgets.common.terminal_box import TerminalBox
from flowviz._widgets.common.worker import Worker

_COUNTS = (50, 200, 1000, 5000)
_SHORTEST_PAUSE, _POINTS_PER_SECOND = 0.5, 15_000  # so that the browser keeps up with the results


class View(ABC):
    """One tab. `survey` holds the results so far, and `redraw` is called whenever the picture is outdated."""

    title: str
    noun: str
    algorithms: Sequence[str]
    choices: ipywidgets.Widget  # which pairs to survey
    controls: ipywidgets.Widget  # how to draw them

    def __init__(self, net: Network, redraw: "Callable[[View], None]") -> None:
        self.net, self._redraw, self.status = net, partial(redraw, self), Status()
        self.survey: Survey | None = None
        self.worker, self.started = Worker(self.status), False

    @abstractmethod
    def cloud(self, survey: Survey, layout: str | None) -> Cloud: ...

    @abstractmethod
    def recipe(self, survey: Survey, layout: str | None) -> Recipe: ...

    @abstractmethod
    def survey_code(self, survey: Survey) -> str:
        """Write the Python that gives a survey."""

    @abstractmethod
    def _pairs(self) -> tuple[Any, str]:
        """Return the pairs that the controls ask for, and a remark on them."""

    def start(self) -> None:
        self.status.busy("Working…")
        self.started = True
        self.worker.submit(self._measure)

    def _measure(self) -> None:
        """Run the last algorithm first, so that the slow baseline never holds up the points."""
        pairs, remark = self._pairs()
        found, kinds = find_kinds(self.net, pairs)
        plans = {name: Plan(self.net, found, [name]) for name in self.algorithms}
        parts = {name: measure_part(plan, range(0), carry_on) for name, plan in plans.items()}
        due = time.monotonic() + _SHORTEST_PAUSE / 10
        for name, plan in reversed(plans.items()):
            for part in paced_parts(found.n_pairs):
                self.worker.check()
                parts[name] += measure_part(plan, part, self.worker.check)
                if time.monotonic() >= due or part.stop == found.n_pairs:
                    self.survey = Survey(self.net, found, kinds, {k: joined(v) for k, v in parts.items()})
                    self.status.busy(
                        f"{title_of(name)}: {part.stop:,} of {found.n_pairs:,} {self.noun}s. {remark}"
                    )
                    self._redraw()
                    due = time.monotonic() + _SHORTEST_PAUSE + found.n_pairs / _POINTS_PER_SECOND
        self.status.say(remark)

    def _menu(self, title: str, options: Mapping[str, str], value: str) -> ipywidgets.Dropdown:
        return dropdown(f"{title}:", {text: name for name, text in options.items()}, self._redraw, value)


class PairsView(View):
    title, noun = "Pairs", "pair"
    algorithms = ("dinitz", "dinitz_opt")

    def __init__(
        self, net: Network, redraw: "Callable[[View], None]", kinds: Sequence[str], count: int, seed: int
    ) -> None:
        super().__init__(net, redraw)
        self._seed = seed
        self.kinds = {
            kind: ipywidgets.ToggleButton(kind in kinds, description=kind, tooltip=tip)
            for kind, tip in PAIR_KINDS.items()
        }
        for button in self.kinds.values():
            button.observe(lambda _: self.start(), "value")
        self.count = dropdown(
            "Pairs of each:", {f"{n:,}": n for n in sorted({*_COUNTS, count})}, self.start, count
        )
        self.menus = {
            "x": self._menu("Across", {"": "what goes with the work"} | MEASURES, ""),
            "y": self._menu("Up", MEASURES, "visited_edges"),
            "colour": self._menu("Colour", PAIR_COLOURS, "kind"),
        }
        self.choices = row(
            menu("Which pairs", row(*self.kinds.values()), self.count).add_class("fv-leftmost")
        )
        self.controls = row(menu("Axes and colour", *self.menus.values()))

    def cloud(self, survey: Survey, layout: str | None) -> Cloud:
        x, y, colour = (each.value for each in self.menus.values())
        cloud = pair_cloud.pair_cloud(survey, x or None, y, colour)
        kinds = (f"{kind.capitalize()}: {told}." for kind, told in PAIR_KINDS.items())
        cloud.board.about = together(cloud.board.about, *kinds)
        return cloud

    def recipe(self, survey: Survey, layout: str | None) -> Recipe:
        cause, _ = pair_cloud.correlations(pair_cloud.pair_table(survey))
        options = tuple((name, each.value or cause) for name, each in self.menus.items())
        return Recipe("pairs", survey, self.survey_code(survey), options=options)

    def survey_code(self, survey: Survey) -> str:
        draw = f"fv.sample_pairs(net, kind, {self.count.value}, {self._seed})"
        if any(len(places) < self.count.value for places in survey._kinds.values()):
            draw = f"dict.fromkeys({draw})"
        return f"fv.survey(net, {{kind: {draw} for kind in {list(survey._kinds)}}})"

    def _pairs(self) -> tuple[Any, str]:
        pairs, problems, count = {}, {}, self.count.value
        for kind in (kind for kind, button in self.kinds.items() if button.value):
            try:  # a small network repeats its pairs, and each is shown once
                pairs[kind] = list(dict.fromkeys(sample_pairs(self.net, kind, count, self._seed)))
            except InputError as error:
                problems[kind] = str(error)
        if not pairs:
            raise InputError(" ".join(problems.values()) or "Choose at least one kind of pair.")
        reasons = dict.fromkeys(("low", "high"), "too few nodes have such a degree") | {
            "gusfield": "it is directed"
        }
        remarks = [f"This network has no {kind} pairs: {reasons[kind]}." for kind in problems]
        if "top" not in pairs and not fits_whole(self.net):
            remarks.append("For harder pairs, add “top” under Which pairs.")
        return pairs, " ".join(remarks)


class SourceView(View):
    title, noun = "From one source", "node"
    algorithms = ("dinitz_opt",)

    def __init__(self, net: Network, redraw: "Callable[[View], None]") -> None:
        super().__init__(net, redraw)
        self._source: Any = None
        self.box = TerminalBox(net, "Source", self._choose)
        self.colour = self._menu("Colour", NODE_COLOURS, "value")
        views = {"Network" if fits_whole(net) else "Map": "network", "By distance and degree": "layers"}
        self.view = dropdown("View", views, self._redraw)
        self.choices, self.controls = row(self.box), row(self.colour, self.view)

    def cloud(self, survey: Survey, layout: str | None) -> Cloud:
        return pair_cloud.source_cloud(survey, self.colour.value, self.view.value, layout)

    def recipe(self, survey: Survey, layout: str | None) -> Recipe:
        source = terminal_label(self.net, survey._pairs.terminals(0).sources)
        options = ("colour", self.colour.value), ("view", self.view.value), ("layout", layout)
        return Recipe("from_source", self.net, "net", (source,), options)

    def survey_code(self, survey: Survey) -> str:
        return "explorer.survey"

    def _choose(self, source: Any) -> None:
        self._source = source
        self.start()

    def _pairs(self) -> tuple[Any, str]:
        if self._source is None:
            source, _ = instructive_pair(self.net)
            if self._source is None:  # the user may have typed one meanwhile
                self._source = source
                self.box.show(source)
        return pairs_from(self.net, self._source), ""
