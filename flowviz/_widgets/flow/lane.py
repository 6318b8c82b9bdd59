"""The menu that chooses one side of a race."""

from collections.abc import Callable

from flowviz._scenes.names import title_of
from flowviz._scenes.run.savings import SWITCH_TITLES
from flowviz._solver.abilities import abilities_of
from flowviz._solver.variants import METHODS, Method, Variant
from flowviz._widgets.common.controls import checkbox, dropdown, menu, set_visible
from flowviz._widgets.common.option_controls import show_choice

_BALANCES = {"fewer edges": "volume", "fewer nodes": "nodes", "its turn": "alternate"}


class LaneMenu:
    """An algorithm, and for Dinitz's its switches and its balance. `choose` gets what the user has picked."""

    def __init__(self, side: str, choose: Callable[[Method], None]) -> None:
        self._choose = choose
        self._names = dropdown("Algorithm:", {}, lambda: choose(self._names.value))
        self._switches = {switch: checkbox(title, self._switched) for switch, title in SWITCH_TITLES.items()}
        self._balance = dropdown("Grow the side with:", _BALANCES, self._switched)
        self.widget = menu(f"{side} side", self._names, *self._switches.values(), self._balance)
        self.widget.add_class(f"fv-lane-{side.lower()}")

    def show(self, method: Method) -> None:
        names = {title_of(name): each for name, each in (METHODS | {method.name: method}).items()}
        show_choice(self._names, names, method)
        for switch, box in self._switches.items():
            box.value = getattr(method, switch)
            set_visible(box, abilities_of(method).has_switches)
        own = {"your rule": method.balance} if callable(method.balance) else {}
        show_choice(self._balance, {**_BALANCES, **own}, method.balance)
        set_visible(self._balance, method.bidirectional)

    def _switched(self) -> None:
        switches = {switch: box.value for switch, box in self._switches.items()}
        balance = self._balance.value if switches["bidirectional"] else None
        self._choose(Variant(**switches, balance=balance or "volume"))
