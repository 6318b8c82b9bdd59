"""The button that downloads a view as a figure, and shows the line of Python that makes it."""

import io
from collections.abc import Callable
from functools import partial
from html import escape
from typing import Any, NamedTuple

import ipywidgets

from flowviz._errors import InputError
from flowviz._solver.variants import TRACEABLE, Traceable
from flowviz._widgets.common.controls import button
from flowviz._widgets.common.status import Status


class Computed(NamedTuple):
    """An argument of a figure that is too large to be written out, and the Python that gives it."""

    value: Any
    code: str


def python_code(value: Any) -> str:
    """Write a value as a user would type it."""
    if isinstance(value, Computed):
        return value.code
    if isinstance(value, Traceable):
        return repr(value.name) if value.name in TRACEABLE else f"fv.{value!r}"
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

        def plain(value: Any) -> Any:
            return value.value if isinstance(value, Computed) else value

        options = {name: plain(value) for name, value in self.options}
        return getattr(figures, self.function)(self.subject, *map(plain, self.arguments), **options)

    def code(self) -> str:
        parts = [
            self.subject_code,
            *map(python_code, self.arguments),
            *(f"{name}={python_code(value)}" for name, value in self.options if value is not None),
        ]
        return f"fv.figures.{self.function}({', '.join(parts)})"


class FigureButton(ipywidgets.HBox):
    """One button per file format. `recipe` is asked what is on screen when one is pressed."""

    def __init__(self, recipe: Callable[[], Recipe], save: Callable[[str, bytes], None]) -> None:
        self._recipe, self._save, self._line = recipe, save, Status()
        buttons = [
            button(kind, partial(self._download, kind.lower()), f"Download this view as {kind}")
            for kind in ("PDF", "SVG", "PNG")
        ]
        super().__init__([ipywidgets.Label("Download figure"), *buttons, self._line])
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
        self._save(name, data.getvalue())
