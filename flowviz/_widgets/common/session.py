"""The way from a state to the screen. Controls, clicks and Python all make a new state, and nothing else."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any, Generic, NamedTuple

from flowviz._drawing.atlas.choice import atlas_of, chosen_layout
from flowviz._drawing.zoom import same_frames
from flowviz._network.graph import Graph
from flowviz._widgets.common.screen import Screen, packed_board
from flowviz._widgets.common.state import Data, Kind, Place, Shown
from flowviz._widgets.common.status import Status
from flowviz._widgets.common.worker import Worker

# Messages, cells and workers each have a thread. One lock serves all explorers, since one may hold another.
_LOCK = threading.RLock()


class Job(NamedTuple):
    """All that the worker may do besides returning its answer. Each call ends a job that is out of date."""

    check: Callable[[], None]
    status: Status
    preview: Callable[[Shown[Any, Any]], None]

    def progress(self, text: str) -> None:
        self.check()
        self.status.still_busy(text)

    def with_map(self, state: Kind) -> Kind:
        """Choose the map's layout if there is to be a map, and lay it out."""
        if not state.is_mapped:
            return state
        layout = chosen_layout(graph := Graph(state.net), state.layout, self.status.busy)
        atlas_of(graph, layout, self.status.busy)
        return replace(state, layout=layout)


class Session(Generic[Kind, Data]):
    """Holds the state that was `asked` for, and what is `shown`. `follow` brings the controls in line."""

    def __init__(
        self,
        state: Kind,
        render: Callable[[Kind, Job], Shown[Kind, Data]],
        screen: Screen,
        status: Status,
        follow: Callable[[], None],
    ) -> None:
        self.asked, self.worker = state, Worker(status)
        self.shown: Shown[Kind, Data] | None = None
        self._render, self._screen, self._status, self._follow = render, screen, status, follow
        self._n_requests, self._n_shown, self._is_following = 0, 0, False

    def change(self, edit: Callable[[Kind], Kind]) -> None:
        """Ask for a new board. A control that is only being brought in line asks for nothing."""
        with _LOCK:
            if self._is_following:
                return
            self.asked, self._n_requests = edit(replace(self.asked, opens_at=None)), self._n_requests + 1
            self.worker.submit(partial(self._work, self.asked, self._n_requests))
            with self._following():
                self._follow()

    def move(self, edit: Callable[[Kind], Kind]) -> None:
        """Change what needs no new board, such as the step."""
        with _LOCK:
            if self._is_following or self.shown is None:
                return
            if self.asked.subject == self.shown.state.subject:
                self.asked = edit(self.asked)
            self.shown = replace(self.shown, state=edit(self.shown.state))
            with self._following():
                self._follow()

    def settled(self) -> Shown[Kind, Data] | None:
        self.worker.wait()
        return self.shown

    def previewed(self) -> Shown[Kind, Data] | None:
        """Wait only until something is shown for the state that was asked for."""
        self.worker.wait(
            lambda: self._n_shown == self._n_requests and bool(self.shown and self.shown.is_preview)
        )
        return self.shown

    @contextmanager
    def _following(self) -> Iterator[None]:
        self._is_following = True
        try:
            yield
        finally:
            self._is_following = False

    def _work(self, state: Kind, request: int) -> None:
        self._status.busy("Working…")
        hand_over = partial(self._hand_over, request)
        hand_over(self._render(state, Job(self.worker.check, self._status, hand_over)))

    def _hand_over(self, request: int, answer: Shown[Kind, Data]) -> None:
        """The one place at which a worker's results reach the state, the screen and the controls."""
        packed = packed_board(answer.board, answer.view.track)
        self.worker.check()
        with _LOCK, self._following():
            if request != self._n_requests:
                return
            self.asked = self._placed(answer)
            self.shown, self._n_shown = replace(answer, state=self.asked), request
            with self._screen.hold_sync():
                self._screen.show(answer.board, packed)
                self._follow()
            if answer.problem:
                self._status.problem(answer.problem)
            elif not answer.is_preview:
                self._status.say(answer.remark)

    def _placed(self, answer: Shown[Kind, Data]) -> Kind:
        """Keep what the browser has reported meanwhile, as far as it fits the new board."""
        board, track, wanted = answer.board, answer.view.track, answer.state.opens_at
        is_same = answer.state.subject == self.asked.subject  # unless the worker has chosen the terminals
        state = answer.state.with_reports_of(self.asked) if is_same else answer.state
        state = replace(state, places={**answer.state.places, **state.places})
        if wanted is None and self.shown is not None and not same_frames(self.shown.board, board):
            state = replace(state, zoom=())
        place = wanted or state.places.get(track) or Place(answer.view.first_step % len(board.numbered))
        return state.at({track: Place(*board.numbers_of(board.place_of(*place)))})
