"""A layout for a shallow search in a network too tangled to draw: rings around each terminal.

This is the arrangement of the paper's first figure. Each search tree grows outwards from its terminal,
one ring per layer, and the intersection lies where the outer rings touch.
"""

from typing import NamedTuple

import numpy as np

from flowviz._drawing.layout import parted
from flowviz._scenes.run.paths import MAX_LASTING_PATHS
from flowviz._scenes.run.round_view import RoundView
from flowviz._solver.workspace import BACKWARD, FORWARD

_WIDEST_RING = 115


class Ring(NamedTuple):
    """The ellipse that holds one side's layers up to `depth`."""

    side: int
    depth: int
    x: float
    y: float
    width: float  # half of it, like the height
    height: float


def extents(view: RoundView) -> tuple[float, float, float]:
    """Return, in layers: how far the picture reaches left of the source, to the sink, and right of that."""
    forward, backward = (_filled_depth(view, side) for side in (FORWARD, BACKWARD))
    return forward, view.round.distance or forward + backward + 1, backward


def ring_layout(
    view: RoundView, parents: dict[int, int], box: tuple[float, ...], span: tuple[float, ...]
) -> tuple[np.ndarray, list[Ring]]:
    """Place the nodes of `parents`, in its order, at the scale that fits the `extents` in `span`."""
    left, top, right, bottom = box
    pitch = min((right - left) / (sum(span) + 0.5), _WIDEST_RING if span[1] > 1 else 2 * _WIDEST_RING)
    squeeze = min(1.2, (bottom - top) / 2 / (pitch * (max(span[0], span[2]) + 0.2)))
    middle = (top + bottom) / 2
    source_x = (left + right) / 2 + pitch * (span[0] - span[1] - span[2]) / 2
    centres = source_x, source_x + pitch * span[1]

    nodes = np.fromiter(parents, dtype=np.intp)
    depths = np.array([view.replay.depths_of(side, nodes) for side in (FORWARD, BACKWARD)])
    met = (depths >= 0).all(axis=0)
    points, rings = np.zeros((len(nodes), 2)), []
    for side, facing in ((FORWARD, 1), (BACKWARD, -1)):
        own = (depths[side] >= 0) & ~met
        angles = _angles(view, nodes[own].tolist(), parents, gap=0.45 if met.any() else 0)
        depth = depths[side][own]
        # A crowded ring is a thick one.
        thickness = np.minimum(np.bincount(depth)[depth] * 1.3 / np.maximum(depth, 1) / pitch, 0.6)
        radii = pitch * np.maximum(depth - thickness * np.random.default_rng(0).random(len(depth)), 0)
        points[own, 0] = centres[side] + facing * radii * np.cos(angles)
        points[own, 1] = middle + squeeze * radii * np.sin(angles)
        outwards = range(_filled_depth(view, side), 0, -1)
        rings += [
            Ring(side, d, centres[side], middle, pitch * d + 7, squeeze * pitch * d + 7) for d in outwards
        ]
    heights = dict(zip(nodes.tolist(), points[:, 1].tolist(), strict=True))
    order = np.argsort([heights.get(parents[node], middle) for node in nodes[met].tolist()], kind="stable")
    lens = _lens(int(met.sum()), min(0.3 * (bottom - top), 0.5 * pitch * max(span[0], span[2]) * squeeze))
    points[np.flatnonzero(met)[order]] = lens + np.array(
        [source_x + pitch * view.replay.depth(FORWARD), middle]
    )
    return np.clip(parted(points, 6.5), (left, top), (right, bottom)), rings


def _filled_depth(view: RoundView, side: int) -> int:
    depth = view.replay.depth(side)
    return depth if len(view.replay.layers(side, depth, depth)) else depth - 1


def _angles(view: RoundView, nodes: list[int], parents: dict[int, int], gap: float) -> np.ndarray:
    """Give each subtree a sector by its number of leaves. Nodes on paths face the other terminal, at 0."""
    on_paths = set(view.round.paths[:MAX_LASTING_PATHS].ravel().tolist())
    children: dict[int, list[int]] = {node: [] for node in [-1, *nodes]}
    leaves = dict.fromkeys(children, 0)
    for node in reversed(nodes):  # children come after their parents
        parent = parents[node] if parents[node] in children else -1
        leaves[node] = max(leaves[node], 1)
        leaves[parent] += leaves[node]
        children[parent].append(node)
    starts, angles = {-1: 0}, {}
    for node in [-1, *nodes]:
        ranked = sorted(children[node], key=lambda child: child not in on_paths)
        start = starts[node]
        # The circle is cut where it faces the other terminal, so nodes on paths go first and last.
        for child in [*ranked[0::2], *ranked[1::2][::-1]]:
            starts[child], start = start, start + leaves[child]
        share = (starts[node] + leaves[node] / 2) / max(leaves[-1], 1)
        angles[node] = gap + share * 2 * (np.pi - gap)
    return np.array([angles[node] for node in nodes])


def _lens(size: int, reach: float) -> np.ndarray:
    """Return `size` points from top to bottom, in a lens around the origin."""
    heights = np.linspace(-1, 1, size) if size > 1 else np.zeros(size)
    reach = min(reach, 9 * size)
    bulge = np.clip(size * 40 / max(reach, 1) - 8, 0, 30) * np.sqrt(1 - 0.9 * heights**2)
    return np.column_stack([bulge * (np.arange(size) * 0.618 % 1 - 0.5), reach * heights])
