"""A run as an animated GIF, or as a PDF with a page per step."""

import io
import os
from typing import Any

from matplotlib.backends.backend_pdf import PdfPages
from PIL import Image

from flowviz._errors import InputError
from flowviz._files.paths import new_file
from flowviz._network.graph import Graph
from flowviz._progress import progress_bar
from flowviz._scenes.run.look import Look, usual_view
from flowviz._trace.traced import Traced
from flowviz.figures._step import Slides
from flowviz.figures._style import print_style


def slides_of(trace: Traced, view: str | None, residual: bool | str, layout: str | None) -> Slides:
    usual = "map" if layout else usual_view(Graph(trace.network))
    return Slides(trace, Look(view or usual, residual, layout=layout), "double")


def write_pdf(slides: Slides, path: str | os.PathLike[str], by: str, overwrite: bool) -> None:
    steps = slides.stops(by)
    with (
        new_file(path, overwrite) as stream,
        progress_bar(len(steps), "page") as bar,
        print_style(),
        PdfPages(stream, metadata={"CreationDate": None}) as pages,
    ):
        for index in steps:
            pages.savefig(slides.figure(index), dpi=300)
            bar.update()


def write_gif(slides: Slides, path: str | os.PathLike[str], by: str, seconds: Any, overwrite: bool) -> None:
    if not isinstance(seconds, int | float) or not 0.02 <= seconds <= 60:
        raise InputError(f"seconds is how long a step shows, from 0.02 to 60, not {seconds!r}.")
    steps = slides.stops(by)
    with new_file(path, overwrite) as stream, progress_bar(len(steps), "frame") as bar:
        frames = []
        for index in steps:
            image = io.BytesIO()
            slides.figure(index).savefig(image, format="png", dpi=130)
            frames.append(Image.open(image).convert("RGB").quantize(255, Image.Quantize.FASTOCTREE))
            bar.update()
        durations = [1000 * seconds] * (len(frames) - 1) + [3000 * seconds]  # a rest before it starts again
        frames[0].save(stream, "GIF", save_all=True, append_images=frames[1:], duration=durations, loop=0)
