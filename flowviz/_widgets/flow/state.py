"""What the explorer of one flow shows."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from flowviz._drawing.sizes import fits_whole
from flowviz._network.network import Network
from flowviz._network.sketch import Sketch
from flowviz._sentence import Words
from flowviz._solver.abilities import abilities_of
from flowviz._solver.variants import Traceable
from flowviz._trees.tree import CutTree
from flowviz._widgets.common.state import State

AGAINST, SEARCH, SPACE, CUT = "Against a typical pair", "Search", "Search space", "Cut"
RACE, YOUR_TURN, WHAT_IF = "Race", "Your turn", "What if"
NODE = "node"  # a selection that the tabs share


@dataclass(frozen=True, kw_only=True)
class FlowState(State):
    algorithm: Traceable
    original: Network  # `net` has the changes of What if
    sketches: tuple[Sketch, ...] = ()  # the original, and the network after each change
    n_changes: int = 0  # of those, how many are not undone
    paths_for: tuple[Any, Any] | None = None  # the terminals that given paths belong to
    typical: tuple[Any, Any] | None = None  # a pair to compare with
    story: tuple[Any, Any, Words] = (None, None, "")  # what a survey knows about one pair
    tree: CutTree | None = None
    seeks_bottleneck: bool = False  # then the worker chooses other terminals
    first_tries: Mapping[int, bool] = field(default_factory=dict)  # by question
    feedback: str = ""  # HTML

    @property
    def subject(self) -> tuple[Any, ...]:
        return id(self.net), self.source, self.sink, self.algorithm

    @property
    def selects_nodes(self) -> bool:
        """In the other tabs, a click is an answer or an edit."""
        return self.tab not in (YOUR_TURN, WHAT_IF)

    @property
    def selected_node(self) -> int | None:
        labels = self.selection.get(NODE, ()) if self.selects_nodes else ()
        return self.net._labels.node(labels[0]) if labels else None

    @property
    def tabs(self) -> list[str]:
        searches = abilities_of(self.algorithm).has_searches
        offered = {
            AGAINST: searches and self.typical,
            SEARCH: True,
            SPACE: searches,
            CUT: True,
            RACE: searches,
        }
        offered |= {YOUR_TURN: searches, WHAT_IF: fits_whole(self.net)}
        return [title for title, is_offered in offered.items() if is_offered]

    def following(self, before: "FlowState") -> "FlowState":
        """Drop what belonged to another run."""
        state = replace(self, tab=self.tab if self.tab in self.tabs else SEARCH)
        if before.seeks_bottleneck:
            state = replace(state, seeks_bottleneck=False)
        if state.subject[:3] != before.subject[:3]:
            state = state.without("cut")
        if state.algorithm != before.algorithm:
            state = state.without("left", "right")
        if state.subject == before.subject:
            return state
        return replace(
            state.without("question", "answered"), places={}, selection={}, first_tries={}, feedback=""
        )
