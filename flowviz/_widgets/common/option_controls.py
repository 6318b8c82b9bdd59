"""Controls that show a state's options and tabs, and report a choice. They hold nothing of their own."""

from collections.abc import Callable, Collection, Mapping
from typing import Any

import ipywidgets

from flowviz._widgets.common.controls import checkbox, dropdown, set_visible
from flowviz._widgets.common.state import Choices, Options


class OptionControls:
    """Each control shows for as long as the open tab asks for its option."""

    def __init__(self, choose: Callable[..., None]) -> None:
        self._choose = choose
        self._controls: dict[str, Any] = {}

    def menu(self, name: str, title: str) -> Any:
        return self._added(name, dropdown(title, {}, lambda: self._report(name)))

    def tick(self, name: str, title: str) -> Any:
        return self._added(name, checkbox(title, lambda: self._report(name)))

    def show(self, options: Options) -> None:
        for name, control in self._controls.items():
            set_visible(control, name in options.choices)
            if name in options.choices and isinstance(control, ipywidgets.Dropdown):
                show_choice(control, options.choices[name], options.values[name])
            elif name in options.choices:
                control.value = options.values[name]

    def _added(self, name: str, control: Any) -> Any:
        set_visible(self._controls.setdefault(name, control), False)
        return control

    def _report(self, name: str) -> None:
        self._choose(**{name: self._controls[name].value})


def show_choice(control: Any, choices: Choices, value: Any) -> None:
    with control.hold_sync():
        if list(control.options) != list(choices.items()):
            control.options = list(choices.items())
        control.index = list(choices.values()).index(value)


class TabBar(ipywidgets.Tab):
    """Tabs by their titles, each with its controls. Only this class knows their order."""

    def __init__(self, tabs: Mapping[str, ipywidgets.Widget], on_open: Callable[[str], None]) -> None:
        super().__init__(list(tabs.values()))
        self._order = list(tabs)
        for index, title in enumerate(tabs):  # ipywidgets 7 has no `titles`
            self.set_title(index, title)
        self.observe(lambda _: on_open(self._order[self.selected_index or 0]), "selected_index")

    def show(self, title: str, offered: Collection[str]) -> None:
        """The style sheet hides the others, because new children would lose their titles."""
        self._dom_classes = [
            f"fv-without-tab-{n}" for n, each in enumerate(self._order, 1) if each not in offered
        ]
        self.selected_index = self._order.index(title)
