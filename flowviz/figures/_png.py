"""Making a picture small enough to keep in a notebook or a repository."""

import io

import numpy as np
from PIL import Image

_NEARLY_WHITE = 248


def with_palette(png: bytes, n_colours: int = 255) -> bytes:
    image = Image.open(io.BytesIO(png)).convert("RGB").quantize(n_colours, Image.Quantize.FASTOCTREE)
    palette = np.reshape(image.getpalette() or [], (-1, 3))
    palette[palette.min(axis=1) >= _NEARLY_WHITE] = 255  # or the background would be greyer than the page
    image.putpalette(palette.ravel().tolist())
    image.save(small := io.BytesIO(), "PNG", optimize=True)
    return small.getvalue()
