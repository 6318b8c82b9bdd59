"""The menu that chooses one side of a race."""

from collections.abc import Callable

from flowviz._scenes.run.savings import SWITCH_TITLES
from flowviz._solver.variants import METHODS, VARIANTS, Method, Variant
from flowviz._widgets.common.controls import checkbox, dropdown, menu, set_visible

_BALANCES = {"fewer edges": "volume", "fewer nodes": "nodes", "its turn": "alternate"}


class LaneMenu:
    """An algorithm, and for Dinitz's its switches and its balance."""

    def __init__(self, side: str, first: Method, redraw: Callable[[], None]) -> None:
        def changed() -> None:
            self._offer()
            redraw()

        variant = first if isinstance(first, Variant) else VARIANTS["dinitz"]
        others = {
            name: method
            for name, method in (METHODS | {first.name: first}).items()
            if not isinstance(method, Variant)
        }
        self._family = dropdown(
            "Algorithm:", others | {"dinitz": "dinitz"}, changed, others.get(first.name, "dinitz")
        )
        self._switches = {
            switch: checkbox(title, changed, getattr(variant, switch))
            for switch, title in SWITCH_TITLES.items()
        }
        balances = _BALANCES | ({"your rule": variant.balance} if callable(variant.balance) else {})
        self._balance = dropdown("Grow the side with:", balances, changed, variant.balance)
        self.widget = menu(f"{side} side", self._family, *self._switches.values(), self._balance)
        self.widget.add_class(f"fv-lane-{side.lower()}")
        self._offer()

    @property
    def method(self) -> Method:
        if self._family.value != "dinitz":
            return self._family.value
        switches = {switch: box.value for switch, box in self._switches.items()}
        return Variant(**switches, balance=self._balance.value if switches["bidirectional"] else "volume")

    def _offer(self) -> None:
        is_dinitz = self._family.value == "dinitz"
        for box in self._switches.values():
            set_visible(box, is_dinitz)
        set_visible(self._balance, is_dinitz and self._switches["bidirectional"].value)
