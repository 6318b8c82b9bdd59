"""The disk as an image in which each colour has its true share. web/disk.js does the same on screen."""

from typing import NamedTuple

import numpy as np

from flowviz._drawing.atlas.colouring import Colouring
from flowviz._drawing.atlas.disk import Disk
from flowviz._drawing.shared import FEWEST_PIXELS, NEARBY, OUTSIDE, SEAM_TONES, SMALLEST_SEAMED, TOLERANCE


class _Index(NamedTuple):
    nodes: np.ndarray  # at each pixel, or -1
    edges: np.ndarray  # which of that node's edges the pixel stands for
    seams: np.ndarray  # a place in SEAM_TONES


def disk_pixels(disk: Disk, colouring: Colouring, size: int, unit: float) -> np.ndarray:
    """Return `size` × `size` RGBA pixels. `unit` is the number of pixels in one unit of the picture."""
    nodes, edges, seams = _index(disk, size, unit)
    painted = np.where(edges < colouring.reach[nodes], colouring.classes[nodes], 0).astype(np.uint8)
    painted[nodes < 0] = OUTSIDE
    if disk.graph.n_arcs:
        _settle(painted.ravel(), nodes.ravel(), disk, colouring, size)
    # Between two colours there is no need for a seam, and a small tile keeps all its pixels.
    seams = np.where(_differs(painted), 0, seams)
    colours = colouring.colours[:, None].astype(float)
    tones = np.zeros((OUTSIDE + 1, len(SEAM_TONES), 4), dtype=np.uint8)
    tones[: len(colours), :, :3] = np.round(
        colours + np.array(SEAM_TONES)[:, None] * (colouring.paper - colours)
    )
    tones[: len(colours), :, 3] = 255
    return tones[painted, seams]


def _index(disk: Disk, size: int, unit: float) -> _Index:
    kept = disk.graph.once(_last_index)
    if (index := kept.get((size, unit))) is not None:
        return index
    y, x = (np.mgrid[:size, :size] + 0.5) / size
    inside = ((x - 0.5) ** 2 + (y - 0.5) ** 2 < 0.25) & (disk.graph.n_arcs > 0)
    volumes = disk.volume_at(x[inside], y[inside])
    slots = disk.starts[:-1].searchsorted(volumes, "right") - 1
    nodes, edges, sectors = np.full((3, size, size), -1, dtype=np.int32)
    nodes[inside], edges[inside] = disk.order[slots], volumes - disk.starts[slots]
    sectors[inside] = disk.sectors.searchsorted(volumes, "right")
    seamed = SMALLEST_SEAMED * unit**2 * disk.graph.n_arcs / (np.pi * size**2 / 4)
    seams = np.where(_differs(sectors), 2, _differs(nodes) & (disk.degrees[nodes] >= seamed))
    kept.clear()
    kept[size, unit] = index = _Index(nodes, edges, seams.astype(np.uint8))
    return index


def _last_index(_graph: object) -> dict[tuple[int, float], _Index]:
    """Panels and slides come in one size, and share their index."""
    return {}


def _differs(image: np.ndarray) -> np.ndarray:
    """Whether each pixel differs from the one to its right or the one below it."""
    return (image != np.roll(image, -1, axis=1)) | (image != np.roll(image, -1, axis=0))


def _settle(painted: np.ndarray, nodes: np.ndarray, disk: Disk, colouring: Colouring, size: int) -> None:
    """Sampling misses or inflates tiles that are smaller than a pixel. Give each colour its true share."""
    volumes = np.bincount(colouring.classes, colouring.reach, len(colouring.colours))
    volumes[0] += disk.graph.n_arcs - colouring.reach.sum()
    counts, largest = np.bincount(painted, minlength=OUTSIDE + 1), volumes.argmax()
    inside, counts[OUTSIDE] = len(painted) - counts[OUTSIDE], 0
    for own in np.flatnonzero(volumes):
        wanted = max(round(inside * volumes[own] / disk.graph.n_arcs), FEWEST_PIXELS)
        missing = wanted - counts[own]
        if own == largest or abs(missing) <= TOLERANCE * wanted:
            continue
        if missing < 0:
            pixels = np.flatnonzero(painted == own)
            smallest_first = np.argsort(disk.degrees[nodes[pixels]] + pixels * 0.618034 % 1)
            painted[pixels[smallest_first[:-missing]]] = largest
            continue
        members = np.flatnonzero((colouring.classes == own) & (disk.degrees > 0))
        centres = (disk.points[_evenly(members, 8 * wanted)] * size).astype(int)
        can_spare = (counts > 20 * wanted) | (np.arange(len(counts)) == largest)
        for offset in NEARBY:
            near = np.unique(np.clip(centres + offset, 0, size - 1) @ (1, size))
            free = near[can_spare[painted[near]]]
            painted[_evenly(free, missing)] = own
            if (missing := missing - len(free)) <= 0:
                break


def _evenly(items: np.ndarray, most: int) -> np.ndarray:
    return items if len(items) <= most else items[((np.arange(most) + 0.5) * len(items) / most).astype(int)]
