"""A run as an animated GIF, or as a PDF with a page per step."""

import io
import os
import warnings
from collections.abc import Iterator
from functools import partial
from numbers import Real
from typing import Any

import matplotlib
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from PIL import GifImagePlugin, Image, ImageChops

from flowviz._checks import one_of
from flowviz._errors import InputError
from flowviz._files.paths import new_file
from flowviz._network.graph import Graph
from flowviz._progress import progress_bar
from flowviz._scenes.run.look import Look, usual_view
from flowviz._scenes.run.timeline import STRIDES
from flowviz._solver.variants import not_for_push_relabel
from flowviz._trace.traced import Traced
from flowviz.figures._maker import FigureMaker
from flowviz.figures._print_figure import TRUE_TYPE, PrintFigure
from flowviz.figures._runs import table_of
from flowviz.figures._step import Steps
from flowviz.figures._style import print_style
from flowviz.figures._wording import Wording

_PAGE, _STYLE = (8, 4.5), {"font.size": 8.5}
_MANY_PAGES = 300  # they take a minute or more


class Slides:
    """The steps of a run on 16:9 pages, each with its caption."""

    def __init__(self, trace: Traced, view: str | None, residual: bool | str, layout: str | None) -> None:
        usual = "map" if layout else usual_view(Graph(trace.network), trace._variant)
        with print_style(_STYLE):
            self._figure = PrintFigure(*_PAGE)
        self._maker = FigureMaker("double", self._figure, Wording(None, True, None, True), _STYLE)
        self._steps = Steps(trace, Look(view or usual, residual, layout=layout), self._maker)
        self._table, self.timeline = table_of([trace]), self._steps.timeline

    def stops(self, by: str) -> list[int]:
        """Return every "move" or "step", or the first and those at which the explorer stops for a stride."""
        steps = self.timeline.steps
        if one_of("by", by, ("move", "step", *STRIDES)) in ("move", "step"):
            return list(range(len(steps))) if by == "move" else self.timeline.numbered
        if by not in self.timeline.strides:
            raise not_for_push_relabel(f"{by}s", 'Pass by="move" or by="round"')
        stops = {i for i, each in enumerate(steps) if not i or by in each.stops}
        if (
            by == "path" and self._steps.look.residual
        ):  # a path has room only in the residual network before it
            stops |= {i - 1 for i in stops if i and "round" not in steps[i].stops}
        return sorted(stops)

    def pages(self, indices: list[int]) -> Iterator[Figure]:
        """Yield one figure again and again. It is laid out once, for the most text, so that nothing jumps."""
        longest = max(indices, key=lambda index: len(str(self.timeline.steps[index].caption)))
        self._maker.figure(
            partial(self._steps.contents, longest, every_key=True), self._table, self._steps.size
        )
        for index in indices:
            self._maker.turn(self._steps.contents(index, *self._maker.picture_size))
            yield self._figure


def _stops(slides: Slides, by: str, noun: str) -> list[int]:
    steps = slides.stops(by)
    if len(steps) > _MANY_PAGES:
        warnings.warn(
            f"This run has {len(steps):,} {noun}s, and each takes a moment to draw. "
            f'With by="round" it has {len(slides.stops("round")):,}.',
            stacklevel=4,
        )
    return steps


def write_pdf(slides: Slides, path: str | os.PathLike[str], by: str, overwrite: bool) -> None:
    steps = _stops(slides, by, "page")
    with (
        new_file(path, overwrite) as stream,
        progress_bar(len(steps), "page") as bar,
        matplotlib.rc_context(TRUE_TYPE),
        PdfPages(stream, metadata={"CreationDate": None}) as pages,
    ):
        for page in slides.pages(steps):
            pages.savefig(page)
            bar.update()


def write_gif(slides: Slides, path: str | os.PathLike[str], by: str, seconds: Any, overwrite: bool) -> None:
    """Write frame by frame. Pillow's `save` would hold them all."""
    if not isinstance(seconds, Real) or not 0.02 <= float(seconds) <= 60:
        raise InputError(f"seconds is how long a step shows, from 0.02 to 60, not {seconds!r}.")
    steps, before = _stops(slides, by, "frame"), None
    with (
        new_file(path, overwrite) as stream,
        progress_bar(len(steps), "frame") as bar,
        matplotlib.rc_context({"savefig.bbox": None}),  # all frames have one size
    ):
        for step, page in zip(steps, slides.pages(steps), strict=True):
            page.savefig(image := io.BytesIO(), format="png", dpi=140, pil_kwargs={"compress_level": 0})
            frame = Image.open(image).convert("RGB")
            if before is None:
                stream.writelines(GifImagePlugin.getheader(frame.quantize(2), info={"loop": 0})[0])
            changed = (before and ImageChops.difference(before, frame).getbbox()) or (0, 0, *frame.size)
            part, before = frame.crop(changed).quantize(255, Image.Quantize.FASTOCTREE), frame
            rest = 3 if step == steps[-1] else 1  # before it starts again
            timing = {"duration": 1000 * rest * float(seconds), "disposal": 1}
            stream.writelines(GifImagePlugin.getdata(part, changed[:2], include_color_table=True, **timing))
            bar.update()
        stream.write(b";")  # the end of a GIF
