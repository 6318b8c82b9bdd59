"""A map in matplotlib: an image that is painted anew for each file's resolution, so no pixel is resampled."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.transforms import Affine2D, Bbox
from PIL import Image

from flowviz._drawing.atlas.colouring import Colouring
from flowviz._drawing.atlas.disk import Disk
from flowviz._drawing.atlas.disk_pixels import disk_pixels
from flowviz._drawing.atlas.places import place_pixels
from flowviz._drawing.palette import channels
from flowviz._drawing.picture import Density, Map
from flowviz.figures._style import palette

_LEAST_DPI = 300
_MOST_PIXELS = 2400  # across a zoomed map, all of which is painted
_SMOOTH_BELOW = 2.5  # pixels per unit; at fewer, dots are painted twice as large and scaled down


class MapImage(Artist):
    zorder = 0.5
    axes: Any

    def __init__(self, mark: Map) -> None:
        super().__init__()
        self.mark, self._palette = mark, palette()  # it may be saved outside the style that it was made in
        self._last: np.ndarray | None = None

    def _painted(self, width: int) -> np.ndarray:
        """Saving draws twice, the first time for the layout."""
        if self._last is None or self._last.shape[1] != width:
            self._last = paint(self.mark, width, self._palette)
        return self._last

    def draw(self, renderer: RendererBase) -> None:
        mark, context = self.mark, renderer.new_gc()
        corners = [(mark.x, mark.y + mark.width * mark.atlas.height), (mark.x + mark.width, mark.y)]
        whole = Bbox(self.get_transform().transform(corners))
        is_zoomed = not all(self.axes.bbox.padded(1).contains(*corner) for corner in whole.corners())
        box = Bbox.intersection(whole, self.axes.bbox) if is_zoomed else whole
        if not self.get_visible() or box is None:
            return
        is_vector = renderer.option_scale_image()  # then its pictures may have any resolution
        detail = max(renderer.get_image_magnification(), _LEAST_DPI / self.figure.dpi) if is_vector else 1
        width = max(2, math.ceil(whole.width * detail) if is_vector else round(whole.width))
        pixels = (
            _part(self._painted(min(width, _MOST_PIXELS)), whole, box, detail)
            if is_zoomed
            else self._painted(width)
        )
        if is_vector:
            renderer.draw_image(context, box.x0, box.y0, pixels[::-1].copy(), Affine2D().scale(*box.size))
        else:
            renderer.draw_image(context, round(box.x0), round(box.y0), pixels[::-1].copy())
        context.restore()


def _part(pixels: np.ndarray, whole: Bbox, part: Bbox, detail: float) -> np.ndarray:
    """Cut out what a zoomed map shows."""
    across, down = pixels.shape[1] / whole.width, pixels.shape[0] / whole.height
    left, top = (part.x0 - whole.x0) * across, (whole.y1 - part.y1) * down
    box = (
        left,
        top,
        min(left + part.width * across, pixels.shape[1]),
        min(top + part.height * down, pixels.shape[0]),
    )
    size = max(round(part.width * detail), 1), max(round(part.height * detail), 1)
    return np.array(Image.fromarray(pixels).resize(size, Image.Resampling.NEAREST, box))


def paint(mark: Map, width: int, colours: Mapping[str, str]) -> np.ndarray:
    """Return a map as RGBA pixels, `width` across."""
    atlas, colouring, unit = mark.atlas, _colouring(mark, colours), width / mark.width
    size = width, max(1, round(width * atlas.height))
    if isinstance(atlas, Disk):
        layers = [Image.fromarray(disk_pixels(atlas, colouring, width, unit))]
    else:
        times = 1 + (unit < _SMOOTH_BELOW)
        layers = [Image.fromarray(place_pixels(atlas, colouring, times * width, times * unit))]
        if atlas.edges is not None:
            layers.insert(0, _tinted(Density(atlas.edges, "edge"), colours))
    image = Image.new("RGBA", size)
    for layer in (*layers, *(_tinted(density, colours) for _, density in mark.densities)):
        image.alpha_composite(layer.resize(size, Image.Resampling.BILINEAR))
    pixels = np.array(image)
    pixels[pixels[..., 3] == 0, :3] = channels(
        colours["paper"]
    )  # or a viewer that scales it would draw a rim
    return pixels


def _colouring(mark: Map, colours: Mapping[str, str]) -> Colouring:
    degrees = mark.atlas.graph.degrees()
    classes, reach, roles = np.zeros(len(degrees), dtype=np.uint8), degrees.copy(), {"untouched": 0}
    for _, patch in mark.patches:
        classes[patch.nodes] = roles.setdefault(patch.colour, len(roles))
        reach[patch.nodes] = degrees[patch.nodes] if patch.edges is None else patch.edges
    tints = [channels(colours[role]) for role in (mark.atlas.ground, *list(roles)[1:])]
    return Colouring(classes, np.array(tints, dtype=np.uint8), reach, np.array(channels(colours["paper"])))


def _tinted(density: Density, colours: Mapping[str, str]) -> Image.Image:
    image = Image.new("RGBA", density.opacity.shape[::-1], colours[density.colour])
    image.putalpha(Image.fromarray(density.opacity))
    return image
