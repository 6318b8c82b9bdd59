"""The menu that chooses one side of a race."""

from collections.abc import Callable

from flowviz._scenes.names import title_of
from flowviz._scenes.run.savings import SWITCH_TITLES
from flowviz._solver.variants import METHODS, Method, Variant
from flowviz._widgets.common.controls import checkbox, dropdown, menu, set_visible

_BALANCES = {"fewer edges": "volume", "fewer nodes": "nodes", "its turn": "alternate"}


class LaneMenu:
    """An algorithm, and for Dinitz's its switches and its balance. The list and the switches always agree."""

    def __init__(self, side: str, first: Method, redraw: Callable[[], None]) -> None:
        self._redraw, self._showing = redraw, False
        self._names = dropdown(
            "Algorithm:",
            {title_of(name): each for name, each in METHODS.items()},
            lambda: self._changed(self._names.value),
        )
        self._switches = {switch: checkbox(title, self._switched) for switch, title in SWITCH_TITLES.items()}
        self._balance = dropdown("Grow the side with:", _BALANCES, self._switched)
        self.widget = menu(f"{side} side", self._names, *self._switches.values(), self._balance)
        self.widget.add_class(f"fv-lane-{side.lower()}")
        self.show(first)

    def show(self, method: Method) -> None:
        self.method, self._showing = method, True
        if method not in dict(self._names.options).values():
            self._names.options = list((dict(self._names.options) | {title_of(method.name): method}).items())
        self._names.value = method
        for switch, box in self._switches.items():
            box.value = getattr(method, switch)
            set_visible(box, isinstance(method, Variant))
        if callable(method.balance):
            self._balance.options = list((_BALANCES | {"your rule": method.balance}).items())
        self._balance.value = method.balance
        set_visible(self._balance, method.bidirectional)
        self._showing = False

    def _switched(self) -> None:
        switches = {switch: box.value for switch, box in self._switches.items()}
        self._changed(
            Variant(**switches, balance=self._balance.value if switches["bidirectional"] else "volume")
        )

    def _changed(self, method: Method) -> None:
        if not self._showing:
            self.show(method)
            self._redraw()
