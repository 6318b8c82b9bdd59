"""The frame of every explorer: a row to choose, the tabs, and the picture with its player."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from html import escape
from typing import TYPE_CHECKING, Any, ClassVar, Generic
from weakref import WeakSet

import ipywidgets

from flowviz._drawing.atlas.choice import LAYOUTS, check_layout, may_be_disk
from flowviz._drawing.board import Board
from flowviz._errors import InputError
from flowviz._network.graph import Graph
from flowviz._network.networkit_import import import_networkit
from flowviz._text import doubts_html, shorten
from flowviz._widgets.common import literals
from flowviz._widgets.common.controls import menu, row, set_visible, toggles
from flowviz._widgets.common.download import Download
from flowviz._widgets.common.fitting import check_fit
from flowviz._widgets.common.option_controls import TabBar, show_choice
from flowviz._widgets.common.plain_layout import is_plain
from flowviz._widgets.common.screen import Screen
from flowviz._widgets.common.session import Job, Session
from flowviz._widgets.common.state import Data, Kind, Shown
from flowviz._widgets.common.status import Status
from flowviz._widgets.common.still import Stills

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_STILL_INCHES = 9.2  # which the widest board fills at the scale of the screen
_open: "WeakSet[Frame[Any, Any]]" = WeakSet()


class Frame(ipywidgets.VBox, Generic[Kind, Data]):
    """A subclass makes its controls after `_begin`, and ends with `_assemble` and `_start`."""

    _OPENED_BY: ClassVar[str]  # the function of flowviz
    _KEYS: ClassVar[tuple[str, ...]]  # of its state
    _SUBJECT: ClassVar[str] = ""  # in the title, after the network's name

    @property
    def state(self) -> dict[str, Any]:
        """What is on screen, as a dict of plain literals. Set it, or pass `state=`, to get it back.

        Missing keys take their defaults. A state that does not fit raises an error, and changes nothing.
        """
        return self._literal(self._on_screen())

    @state.setter
    def state(self, given: Mapping[str, Any]) -> None:
        state = self._read(literals.check_keys("state", given, self._KEYS))
        before = self._session.settled()
        try:
            self._load(state, given)
        except InputError:
            if before is not None:
                self._ask(lambda _: replace(before.state, opens_at=before.place))
            raise

    def figure(
        self,
        *,
        size: str | float = "double",
        ax: Any = None,
        title: str | Sequence[str] | None = None,
        legend: bool = True,
        labels: Mapping[str, str] | None = None,
        caption: bool = False,
        unit: str | None = None,
    ) -> "Figure":
        """Draw what is on screen as a figure for print, with its step, its selection and its zoom.

        Parameters
        ----------
        size, ax, title, legend, labels, caption, unit : optional
            As for every figure: see `flowviz.figures`.

        Returns
        -------
        matplotlib.figure.Figure
            Its `table` has the numbers behind the view.

        Examples
        --------
        >>> import flowviz as fv
        >>> explorer = fv.explore([("s", "a", 3), ("a", "t", 2)], "s", "t", tab="Cut")
        >>> explorer.figure(size="single").table["capacity"].tolist()
        [2]
        >>> explorer.close()
        """
        from flowviz.figures._maker import FigureMaker
        from flowviz.figures._wording import Wording

        self._on_screen()
        return self._front()._draw(FigureMaker(size, ax, Wording(title, legend, labels, caption, unit)))

    def close(self) -> None:
        """Remove the widget with all its parts, and stop its work.

        Examples
        --------
        >>> import flowviz as fv
        >>> explorer = fv.explore()
        >>> explorer.close()
        """
        if self.comm is not None:
            self._session.worker.stop()
            self._stills.stop()
            parts = list(_parts(self))
            super().close()
            _open.discard(self)
            for part in parts:
                if not (is_plain(part) and _open):
                    part.close()

    def _ipython_display_(self, **_: object) -> None:
        self._stills.display(self, self._settle)

    def _begin(
        self, state: Kind, render: Callable[[Kind, Job], Shown[Kind, Data]], **handlers: Callable[[Any], None]
    ) -> None:
        """`state` has the defaults. `handlers` get the screen's messages."""
        check_layout(Graph(state.net), state.layout)
        self._defaults, self._on_follow = state, lambda: None
        self._title, self._status = ipywidgets.HTML().add_class("fv-title"), Status()
        self._screen, self._stills = Screen(**handlers), Stills(self._still)
        self._session = Session(state, render, self._screen, self._status, self._follow)
        self._download = Download(self._named_figure, self._screen.save)
        self._layouts = toggles("Map", {}, lambda: self._set(layout=self._layouts.value))
        self._screen.observe(lambda _: self._session.move(self._as_reported), ["steps", "zoom", "paths"])

    def _assemble(
        self,
        choices: Sequence[ipywidgets.Widget],
        tabs: Mapping[str, ipywidgets.Widget],
        options: Sequence[ipywidgets.Widget] = (),
        above: Sequence[ipywidgets.Widget] = (),
    ) -> None:
        """`tabs` holds each tab's controls. `options` go into a menu, and the others around the picture."""
        self._tab_bar = TabBar(tabs, lambda title: self._set(tab=title))
        more = menu("More", *options, self._layouts, self._download)
        self._top_row, doubts = row(*choices, self._title), self._defaults.net._doubts
        rows = [self._top_row, row(self._tab_bar, more).add_class("fv-tab-row")]
        if doubts:
            rows.append(ipywidgets.HTML(doubts_html(doubts)).add_class("fv-doubts"))
        self._frame = ipywidgets.VBox([*rows, *above, self._status, self._screen.box]).add_class("fv-frame")
        super().__init__([self._frame])
        _open.add(self)
        for name in ("fv-explorer", "mathjax_ignore", "tex2jax_ignore"):
            self.add_class(name)

    def _start(self, given: Mapping[str, Any] | None) -> None:
        try:
            if given is None:
                self._change(lambda state: state)
            else:
                self.state = given
        except BaseException:
            self.close()
            raise

    def _ask(self, edit: Callable[[Kind], Kind]) -> None:
        def prepared(state: Kind) -> Kind:
            state = edit(state)
            if self._has_a_map(state) and may_be_disk(Graph(state.net), state.layout):
                import_networkit()  # here, so that the worker's thread need not
            return state

        self._session.change(prepared)

    def _change(self, edit: Callable[[Kind], Kind]) -> None:
        self._ask(lambda state: self._after(state, edit(state)))

    def _set(self, **fields: Any) -> None:
        self._change(lambda state: replace(state, **fields))

    def _choose(self, **options: Any) -> None:
        self._change(lambda state: state.chosen(**options))

    def _as_reported(self, state: Kind) -> Kind:
        screen = self._screen
        return replace(state.at(screen.places), zoom=literals.zoom_from(screen.zoom), attempts=screen.paths)

    def _follow(self) -> None:
        """Bring the controls in line with what was asked for, and with its answer once that is there."""
        asked, shown = self._session.asked, self._session.shown
        self._tab_bar.show(asked.tab, self._tabs_of(asked))
        title = escape(" · ".join(filter(None, (shorten(asked.net.name, 30), self._SUBJECT))))
        self._title.value = f'<b title="{title}">{title}</b><span>{escape(asked.net._summary())}</span>'
        set_visible(self._layouts, asked.layout is not None)
        if asked.layout is not None:
            names = (name for name in LAYOUTS if name != "coordinates" or asked.net._positions is not None)
            show_choice(self._layouts, {name.capitalize(): name for name in names}, asked.layout)
        self._show_asked(asked)
        if shown is not None and shown.state == asked:
            self._screen.places, self._screen.zoom = asked.places, literals.zoom_literal(asked.zoom)
            self._show_answer(shown)
        self._announce()

    def _announce(self) -> None:
        if (shown := self._session.shown) is not None:
            self._download.show(self._line(shown))
            self._stills.outdate()
            self._on_follow()

    def _line(self, shown: Shown[Kind, Data]) -> str:
        """A drawing that began empty needs no network."""
        net = "net, " if self._defaults.net.n_nodes else ""
        return f"fv.{self._OPENED_BY}({net}state={self._literal(shown)!r})"

    def _settle(self) -> None:
        self._session.settled()
        self._front()._session.settled()

    def _on_screen(self) -> Shown[Kind, Data]:
        self._settle()
        if self._session.shown is None:
            raise InputError(f"Nothing is shown yet. {self._session.worker.failure}")
        return self._session.shown

    def _draw(self, maker: Any) -> "Figure":
        from flowviz.figures._board import Framing, board_figure

        if (shown := self._session.shown) is None:
            raise InputError("Nothing is shown yet.")
        framing = Framing(*shown.place, shown.state.zoom, self._selected_rows(shown))
        return board_figure(self._for_print(shown), framing, shown.view.table(), maker)

    def _named_figure(self) -> tuple[str, "Figure"]:
        figure = self.figure()
        return self._front()._on_screen().state.tab.lower().replace(" ", "-"), figure

    def _still(self) -> tuple["Figure", str]:
        from flowviz.figures._maker import FigureMaker
        from flowviz.figures._wording import Wording

        figure = self._front()._draw(FigureMaker(_STILL_INCHES, None, Wording(None, True, None, True)))
        assert self._session.shown is not None
        return figure, self._line(self._session.shown)

    def _read(self, given: Mapping[str, Any]) -> Kind:
        """Turn a user's dict into a state. Subclasses add their own keys."""
        options = given.get("options", {})
        options = dict(literals.check_keys("options", options, options))
        state = self._with_own_keys(self._defaults, given, options)
        tab = given.get("tab", state.tab)
        terminals = {
            role: self._terminal_from(state, given[role], tab) for role in ("source", "sink") if role in given
        }
        state = replace(state, layout=options.pop("layout", state.layout), **terminals)
        check_layout(Graph(state.net), state.layout)
        if tab not in (offered := list(self._tabs_of(state))):
            raise InputError(
                f"Here, the state's tab must be one of {', '.join(offered)}, not {shorten(repr(tab))}."
            )
        zoom, place = literals.zoom_from(given.get("zoom", [])), literals.place_from(given)
        return replace(state, tab=tab, zoom=zoom, opens_at=place).chosen(**options)

    def _load(self, state: Kind, given: Mapping[str, Any]) -> None:
        self._ask(lambda _: state)
        shown = self._session.settled()
        if shown is None or self._session.worker.failure or shown.problem:
            raise InputError(
                self._session.worker.failure or (shown.problem if shown else "Nothing can be shown.")
            )
        check_fit(state, shown)
        self._session.move(lambda now: replace(now, zoom=state.zoom))

    def _literal(self, shown: Shown[Kind, Data]) -> dict[str, Any]:
        """Write a state for users. Subclasses add their own keys."""
        state, layout = shown.state, {"layout": shown.state.layout} if shown.state.layout else {}
        common = {"tab": state.tab, "source": state.source, "sink": state.sink, **shown.place._asdict()}
        common |= {"options": shown.options.values | layout, "zoom": literals.zoom_literal(state.zoom)}
        written = common | self._own_keys(shown, common["options"])
        return {key: literals.plain(written[key]) for key in self._KEYS if key in written}

    # What the explorers differ in.

    def _tabs_of(self, state: Kind) -> Collection[str]:
        raise NotImplementedError

    def _show_asked(self, state: Kind) -> None:
        raise NotImplementedError

    def _show_answer(self, shown: Shown[Kind, Data]) -> None:
        raise NotImplementedError

    def _after(self, before: Kind, state: Kind) -> Kind:
        """Drop from a changed state what no longer applies."""
        return state

    def _with_own_keys(self, state: Kind, given: Mapping[str, Any], options: dict[str, Any]) -> Kind:
        """Read the keys that only this explorer has, and take those `options` out that are no tab's."""
        return state

    def _own_keys(self, shown: Shown[Kind, Data], options: dict[str, Any]) -> dict[str, Any]:
        return {}

    def _terminal_from(self, state: Kind, given: Any, tab: object) -> Any:
        return literals.label_in(state.net, given)

    def _has_a_map(self, state: Kind) -> bool:
        return state.is_mapped

    def _front(self) -> "Frame[Any, Any]":
        """Return the explorer that is on top: this one, or one that covers it."""
        return self

    def _for_print(self, shown: Shown[Kind, Data]) -> Callable[[float], Board]:
        return lambda scale: shown.board if scale == 1 else shown.view.draw(scale)

    def _selected_rows(self, shown: Shown[Kind, Data]) -> list[int]:
        return []


def _parts(widget: ipywidgets.Widget) -> Iterator[ipywidgets.Widget]:
    """List a widget's layout, style and children, and theirs."""
    for name in widget.keys:
        value = getattr(widget, name)
        for part in value if isinstance(value, tuple) else (value,):
            if isinstance(part, ipywidgets.Widget):
                yield part
                yield from () if isinstance(part, Frame) else _parts(part)
