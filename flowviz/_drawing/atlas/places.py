"""A network whose nodes have places: a dot per node, sized by its degree, or a square on a grid."""

import math
from dataclasses import dataclass, replace

import numpy as np

from flowviz._drawing.atlas.colouring import Colouring
from flowviz._drawing.atlas.density import line_density
from flowviz._drawing.shared import RARE, SMALLEST_DOT
from flowviz._network.graph import Graph

_COVERED, _LARGEST_RADIUS = 0.2, 0.009  # the dots' share of the area; the largest one, in the longer side
_LARGEST_MODELLED = 0.03  # a model's hubs hide no real places, so they can show their size
_THINNEST = 0.002  # the radius of a dot that was placed by distance, in the longer side


@dataclass(frozen=True, eq=False)
class Places:
    """They fill a box that is 1 wide and `height` high."""

    graph: Graph
    points: np.ndarray
    radii: np.ndarray
    height: float
    edges: np.ndarray | None  # their density; a grid shows none
    own: bool = True  # whether they are the network's coordinates, or come from its distances

    @property
    def is_grid(self) -> bool:
        return self.edges is None

    @property
    def ground(self) -> str:
        """The colour of an untouched node."""
        return "untouched" if self.is_grid else "resting"

    @property
    def shape(self) -> str:
        """A node's shape in a legend."""
        return "box" if self.is_grid else "circle"


def make_places(graph: Graph) -> Places:
    assert graph.positions is not None
    return _places(graph, graph.positions * (1, -1))


def spread_places(graph: Graph, points: np.ndarray) -> Places:
    """Nodes crowd along thin lines here, so their dots are larger, for their colour to show."""
    places = _places(graph, points, may_be_grid=False)
    return replace(places, radii=np.maximum(places.radii, _THINNEST * max(places.height, 1)), own=False)


def _places(graph: Graph, points: np.ndarray, may_be_grid: bool = True) -> Places:
    points = points / max(np.abs(points).max(initial=0), 1e-300)
    low, high = points.min(axis=0), points.max(axis=0)
    longer, pitch = (high - low).max() or 1, _grid_pitch(points) if may_be_grid else 0
    size = np.maximum(high - low + 2 * (pitch or _LARGEST_RADIUS * longer), longer / 5)
    points, height = (points - (low + high - size) / 2) / size[0], float(size[1] / size[0])
    if pitch:
        return Places(graph, points, np.full(graph.n_nodes, pitch / size[0] / 2), height, None)
    weights = np.maximum(graph.degrees(), 0.5)
    radii = np.sqrt(_COVERED * height / np.pi * weights / weights.sum())
    largest = _LARGEST_MODELLED if graph.modelled else _LARGEST_RADIUS
    edges = line_density(points[graph.tails], points[graph.heads], height, 0.5)
    return Places(graph, points, np.minimum(radii, largest * max(height, 1)), height, edges)


def _grid_pitch(points: np.ndarray) -> float:
    """Return the distance between neighbours if nearly all points form a full square grid, or else 0."""
    lines = []
    for axis in points.T:
        values, counts = np.unique(axis, return_counts=True)
        lines.append(values[counts > 2])
    if min(map(len, lines)) < 3 or not 0.9 < len(points) / (len(lines[0]) * len(lines[1])) < 1.1:
        return 0
    gaps = np.concatenate([np.diff(values) for values in lines])
    return float(gaps[0]) if np.allclose(gaps, gaps[0], rtol=1e-6, atol=0) else 0


def place_pixels(places: Places, colouring: Colouring, width: int, unit: float) -> np.ndarray:
    """Return RGBA pixels, `width` across, without the edges. web/places.js does the same on screen."""
    image = np.zeros((max(1, round(width * places.height)), width, 4), dtype=np.uint8)
    sizes = np.bincount(colouring.classes, minlength=len(colouring.colours))
    for own in [0, *(1 + np.argsort(-sizes[1:], kind="stable"))]:  # the rarest colour goes on top
        nodes = np.flatnonzero(colouring.classes == own)
        smallest = 0.5 if places.is_grid else SMALLEST_DOT * unit * (3 if own and sizes[own] < RARE else 1)
        radii = np.maximum(places.radii[nodes] * width, smallest)
        covered = _covered(places.points[nodes] * width, radii, square=places.is_grid, shape=image.shape[:2])
        image[covered] = (*colouring.colours[own], 255)
    return image


def _covered(centres: np.ndarray, radii: np.ndarray, square: bool, shape: tuple[int, ...]) -> np.ndarray:
    """Mark where each row of each dot starts and ends, and fill in between."""
    steps = np.zeros((shape[0], shape[1] + 1), dtype=np.int32)
    (x, y), tops, bottoms = (
        centres.T,
        np.floor(centres[:, 1] - radii + 0.5),
        np.floor(centres[:, 1] + radii + 0.5),
    )
    for down in range(math.ceil(2 * radii.max(initial=0)) + 1):
        on = np.flatnonzero((tops + down < np.minimum(bottoms, shape[0])) & (tops + down >= 0))
        rows = tops[on] + down
        half = radii[on] if square else np.sqrt(np.maximum(radii[on] ** 2 - (rows + 0.5 - y[on]) ** 2, 0.25))
        for side in (-1, 1):
            columns = np.clip(np.floor(x[on] + side * half + 0.5), 0, shape[1])
            np.add.at(steps, (rows.astype(int), columns.astype(int)), np.int32(-side))
    return steps.cumsum(axis=1)[:, :-1] > 0
