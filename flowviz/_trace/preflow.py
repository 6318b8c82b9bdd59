"""Tracing push-relabel, whose rounds consist of nothing but moves."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from flowviz._errors import InputError
from flowviz._network.network import Network
from flowviz._network.terminals import Terminals
from flowviz._network.units import limbs_of
from flowviz._solver.flow import Flow
from flowviz._solver.textbook_push_relabel import Preflow, Push, Relabel
from flowviz._solver.variants import PUSH_RELABEL, not_for_push_relabel
from flowviz._text import count, number
from flowviz._trace.hooks import STOP, Hooks
from flowviz._trace.moves import Move
from flowviz._trace.steps import Round
from flowviz._trace.traced import Traced

MOST_NODES = 200

_COUNTS = np.dtype([("pushes", np.int64), ("relabels", np.int64)])
_PULSE_EVERY = 20_000  # moves


class PreflowRound(Round):
    """A round of push-relabel. The first finds the value, and the second sends the excess back."""

    def __init__(self, net: Network, number: int, units: int, events: Sequence[Push | Relabel]) -> None:
        self._net, self._number, self._units, self._events = net, number, units, events
        n_pushes = sum(isinstance(event, Push) for event in events)
        self._counts = np.array([(n_pushes, len(events) - n_pushes)], dtype=_COUNTS)[0]

    @cached_property
    def moves(self) -> tuple[Move, ...]:
        """The pushes and relabels, in order."""
        return tuple(_move(self._net, self._number, event) for event in self._events)

    @property
    def distance(self) -> int:
        raise not_for_push_relabel("paths, so its rounds have no distance", "Read round.moves")

    @property
    def _steps(self) -> Any:
        raise not_for_push_relabel("searches, layers or paths", "Read round.moves")

    def __repr__(self) -> str:
        pushes, relabels = self._counts.item()
        moves = f"{count(pushes, 'push', 'pushes')} and {count(relabels, 'relabel')}"
        return f"<Round {self._number}: flow {number(self.flow)} after {moves}>"


def trace_preflow(
    net: Network, terminals: Terminals, hooks: Hooks, pulse: Callable[[int], None] = lambda _: None
) -> Traced:
    """Run both rounds, and call any hooks on the way. `pulse` gets the rounds done, now and then."""
    if net.n_nodes > MOST_NODES:
        raise InputError(
            f"Push-relabel is shown for up to {MOST_NODES} nodes, and this network has {net.n_nodes:,}. "
            'Choose another algorithm, or get its flow from fv.max_flow(net, source, sink, "push_relabel").'
        )
    for name in ("on_layer", "on_meeting", "on_augmentation"):
        if getattr(hooks, name) is not None:
            raise not_for_push_relabel(f"searches or paths, so {name} would never be called", "Use on_move")
    preflow, stopped = Preflow(net._arcs, terminals), False
    rounds: list[Round] = []
    for round_number, moves in enumerate((preflow.first_round, preflow.second_round), 1):
        before, events = preflow.units, []
        for event in moves():
            events.append(event)
            if len(events) % _PULSE_EVERY == 0:
                pulse(round_number - 1)
            if hooks.on_move is not None and hooks.on_move(_move(net, round_number, event)) is STOP:
                stopped = True
                break
        rounds.append(PreflowRound(net, round_number, preflow.units - before, events))
        if stopped or (hooks.on_round_end is not None and hooks.on_round_end(rounds[-1]) is STOP):
            break
    flow = Flow(net, terminals, preflow.flows(), preflow.units)
    counts = np.array([each._counts for each in rounds])
    round_flows = limbs_of([each._units for each in rounds], net._arcs.capacity.shape[1])
    return Traced(flow, PUSH_RELABEL, rounds, counts, round_flows, len(rounds) == 2 and not stopped)


def _move(net: Network, round_number: int, event: Push | Relabel) -> Move:
    if isinstance(event, Relabel):
        return Move(round_number, "relabel", tuple(net._labels.of([event.node])), height=event.height)
    ends = net._arcs.head[[net._arcs.twin[event.arc], event.arc]]
    return Move(round_number, "push", tuple(net._labels.of(ends)), net._unit.amount(event.units))
