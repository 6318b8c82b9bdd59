"""The button that downloads a view as a figure, and shows the line of Python that makes it."""

import io
from collections.abc import Callable
from functools import partial
from html import escape
from typing import Any, NamedTuple

import anywidget
import ipywidgets

from flowviz._browser.scripts import web_file
from flowviz._errors import InputError
from flowviz._solver.variants import VARIANTS, Variant
from flowviz._widgets.common.controls import button
from flowviz._widgets.common.status import Status


def python_code(value: Any) -> str:
    """Write a value as a user would type it."""
    if isinstance(value, Variant):
        return repr(value.name) if value.name in VARIANTS else f"fv.{value!r}"
    return repr(value)


class Recipe(NamedTuple):
    """How to draw what is on screen: `fv.figures.<function>(subject, *arguments, **options)`."""

    function: str
    subject: Any
    subject_code: str  # Python that gives the subject
    arguments: tuple[Any, ...] = ()
    options: tuple[tuple[str, Any], ...] = ()

    def figure(self) -> Any:
        from flowviz import figures

        return getattr(figures, self.function)(self.subject, *self.arguments, **dict(self.options))

    def code(self) -> str:
        parts = [
            self.subject_code,
            *map(python_code, self.arguments),
            *(f"{k}={v!r}" for k, v in self.options),
        ]
        return f"fv.figures.{self.function}({', '.join(parts)})"


class _Saver(anywidget.AnyWidget):
    _esm = web_file("save.js")


class FigureButton(ipywidgets.HBox):
    """One button per file format. `recipe` is asked what is on screen when one is pressed."""

    def __init__(self, recipe: Callable[[], Recipe]) -> None:
        self._recipe, self._saver, self._line = recipe, _Saver(), Status()
        buttons = [
            button(kind, partial(self._download, kind.lower()), f"Download this view as {kind}")
            for kind in ("PDF", "SVG", "PNG")
        ]
        super().__init__([ipywidgets.Label("Download figure"), *buttons, self._line, self._saver])
        self.add_class("fv-controls").add_class("fv-download")

    def clear(self) -> None:
        """Take away the line of Python, once the view has changed."""
        self._line.say()

    def _download(self, kind: str) -> None:
        self._line.busy("Drawing…")
        try:
            recipe, data = self._recipe(), io.BytesIO()
            recipe.figure().savefig(data, format=kind)
        except InputError as error:
            self._line.problem(str(error))
            return
        name = f"{recipe.function}.{kind}"
        self._line.value = f"<code>{escape(f'{recipe.code()}.savefig({name!r})')}</code>"
        self._saver.send({"name": name}, [data.getvalue()])
