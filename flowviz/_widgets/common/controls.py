"""Compact ipywidgets controls, as every widget here uses them."""

from collections.abc import Callable, Mapping
from typing import Any

import ipywidgets

from flowviz._widgets.common.plain_layout import is_plain, plain_layout

# The kinds of pair, with the tooltips of their buttons.
PAIR_KINDS = {
    "low": "Two nodes of about average degree",
    "high": "Two hubs, of 10 to 100 times the average degree",
    "top": "Two of the 20 nodes of largest degree",
    "uniform": "Any two nodes",
    "gusfield": "The pairs that Gusfield's algorithm cuts to build a Gomory-Hu tree",
    "hard": "The costliest pairs that a search finds in a few seconds",
}


def toggles(title: str, options: dict[str, Any], on_change: Callable[[], None], value: Any = None) -> Any:
    """Return a row of buttons of which one is pressed."""
    style = {"description_width": "auto", "button_width": "auto"}
    control = ipywidgets.ToggleButtons(description=title, options=options, style=style, **_styled())
    if value is not None:
        control.value = value
    control.observe(lambda _: on_change(), "value")
    return control


def dropdown(title: str, options: Mapping[str, Any], on_change: Callable[[], None], value: Any = None) -> Any:
    """Return a list to pick from. A `title` that ends in a colon shows; any other is for screen readers."""
    looks = _styled() if title.endswith(":") else _styled("fv-untitled")
    control = ipywidgets.Dropdown(description=title.removesuffix(":"), options=list(options.items()), **looks)
    if value is not None:
        control.value = value
    control.observe(lambda _: on_change(), "value")
    return control


def checkbox(title: str, on_change: Callable[[], None], value: bool = False) -> Any:
    control = ipywidgets.Checkbox(value, description=title, indent=False, **_styled())
    control.observe(lambda _: on_change(), "value")
    return control


def menu(title: str, *items: ipywidgets.Widget) -> ipywidgets.VBox:
    """Return a button that opens more controls over the picture."""
    opener = ipywidgets.ToggleButton(description=f"{title} ▾", **_styled("fv-opener"))
    return ipywidgets.VBox([opener, ipywidgets.VBox(items, **_styled("fv-menu-items"))], **_styled("fv-menu"))


def button(text: str, on_click: Callable[[], None], tooltip: str = "") -> ipywidgets.Button:
    control = ipywidgets.Button(description=text, tooltip=tooltip, **_styled())
    control.on_click(lambda _: on_click())
    return control


def row(*controls: ipywidgets.Widget) -> ipywidgets.HBox:
    """Return controls side by side, wrapping where the page is narrow."""
    return ipywidgets.HBox(controls, **_styled("fv-controls"))


def column(*controls: ipywidgets.Widget) -> ipywidgets.VBox:
    """Return controls one under the other, for a menu."""
    return ipywidgets.VBox(controls, **_styled())


def set_visible(control: ipywidgets.Widget, visible: bool) -> None:
    if not is_plain(control.layout):
        control.layout.display = None if visible else "none"
    elif not visible:
        control.layout = ipywidgets.Layout(display="none")


def _styled(*classes: str) -> dict[str, Any]:
    """Classes that are given at the start cost no message of their own."""
    return {"layout": plain_layout(), "_dom_classes": classes}
