"""What an explorer shows, as one immutable value, and what comes of it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Generic, NamedTuple, Self, TypeVar

import pandas as pd

from flowviz._drawing.board import Board
from flowviz._drawing.sizes import fits_whole
from flowviz._drawing.zoom import Zoom
from flowviz._network.network import Network

Choices = Mapping[str, Any]  # each value under the words that a menu shows for it
YES_OR_NO: Choices = {"no": False, "yes": True}


class Place(NamedTuple):
    """A position of the player."""

    step: int = 0
    move: int = 0


@dataclass(frozen=True, kw_only=True)
class State:
    """Terminals and options are as the user gave them, so they may not be valid. None asks for a choice."""

    net: Network
    tab: str
    source: Any = None
    sink: Any = None
    layout: str | None = None
    options: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)  # by tab
    opens_at: Place | None = None  # for the next board only
    # The browser reports the rest, and it needs no new board.
    places: Mapping[str, Place] = field(default_factory=dict)  # by track
    zoom: Zoom = ()
    selection: Mapping[str, tuple[Any, ...]] = field(default_factory=dict)  # by what was selected from
    attempts: Mapping[str, list[list[int]]] = field(default_factory=dict)  # a student's paths, by exercise

    @property
    def subject(self) -> tuple[Any, ...]:
        """Places only mean something for as long as this stays the same."""
        return (id(self.net),)

    @property
    def is_mapped(self) -> bool:
        return self.layout is not None or not fits_whole(self.net)

    def chosen(self, **options: Any) -> Self:
        """Set options of the open tab."""
        return replace(
            self, options={**self.options, self.tab: {**self.options.get(self.tab, {}), **options}}
        )

    def without(self, *names: str) -> Self:
        """Give some options their defaults again, in all tabs."""
        kept = {tab: {k: v for k, v in own.items() if k not in names} for tab, own in self.options.items()}
        return replace(self, options=kept)

    def at(self, places: Mapping[str, Place]) -> Self:
        return replace(self, places={**self.places, **places})

    def selecting(self, where: str, selected: tuple[Any, ...]) -> Self:
        return replace(self, selection={**self.selection, where: selected})

    def with_reports_of(self, other: "State") -> Self:
        return replace(
            self, places=other.places, zoom=other.zoom, selection=other.selection, attempts=other.attempts
        )


Kind = TypeVar("Kind", bound=State)
Data = TypeVar("Data")


class Options:
    """Hands a tab its options, and notes which it asks for. Those are the ones that the controls offer."""

    def __init__(self, state: State) -> None:
        self._given = state.options.get(state.tab, {})
        self.values: dict[str, Any] = {}
        self.choices: dict[str, Choices] = {}

    def pick(self, name: str, choices: Choices) -> Any:
        """Return the given value if it is among the choices, and else the first of them."""
        self.choices[name], values = choices, list(choices.values())
        is_offered = name in self._given and self._given[name] in values
        return self.note(name, values[values.index(self._given[name]) if is_offered else 0])

    def given(self, name: str, default: Any = None) -> Any:
        """Return an option that has no list of choices. The tab checks it, and then notes it."""
        return self._given.get(name, default)

    def note(self, name: str, value: Any) -> Any:
        self.values[name] = value
        return value


class View(NamedTuple):
    """What a tab makes of a state."""

    draw: Callable[[float], Board]  # at some scale; the screen has 1
    track: str  # boards of one track share their place on the player
    table: Callable[[], pd.DataFrame]  # the numbers behind it
    first_step: int = 0  # a negative one counts from the end


@dataclass(frozen=True)
class Shown(Generic[Kind, Data]):
    """The worker's answer to a state."""

    state: Kind  # with what the user left open filled in
    view: View
    board: Board
    options: Options
    data: Data  # what was computed: a run, a survey or a tree
    remark: str = ""
    problem: str = ""  # if only a part of what was asked for can be shown
    is_preview: bool = False

    @property
    def place(self) -> Place:
        return self.state.places[self.view.track]
