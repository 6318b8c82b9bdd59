"""Places for nodes that have none, from their distances to a few far-apart pivots.

The pivots are laid out by classical scaling, and every node is placed by its distances to them.
NetworKit's PivotMDS picks its pivots at random, which bends a road network differently in every run.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from flowviz._drawing.layout import layout
from flowviz._drawing.sizes import MOST_WHOLE
from flowviz._network.graph import Graph

STAGES = 30  # one for each pivot of the largest component

_MOST_SHAPED = 40  # components; the smaller ones fill one square
_HUB, _LEAST_HUB = 10, 50  # in average degrees, and in edges
_SCATTER = 0.3  # in steps; it parts nodes that have the same distances


class Spread(NamedTuple):
    points: np.ndarray  # a step is about 1 long
    fit: float  # the correlation of drawn and true distances, in the largest component


def may_fit(graph: Graph) -> bool:
    """Rule out at little cost a network that has hubs, or more nodes within a few steps than a plane can."""
    if not graph.n_edges:
        return False
    degrees, average = graph.degrees(), graph.n_arcs / graph.n_nodes
    if degrees.max() > max(_HUB * average, _LEAST_HUB):
        return False
    reached, steps = _search(_matrix(graph), int(degrees.argmax()))
    return bool(4 * average * int(steps[-1]) ** 2 >= len(reached))


def spread(graph: Graph, next_stage: Callable[[], None]) -> Spread:
    """Lay out each component, and set them side by side. `next_stage` is called up to `STAGES` times."""
    from scipy.sparse.csgraph import connected_components

    matrix = _matrix(graph)
    component = connected_components(matrix, directed=False)[1]
    sizes = np.bincount(component)
    order = np.lexsort((component, -sizes[component]))
    shaped = sorted(sizes[sizes > 2].tolist(), reverse=True)[:_MOST_SHAPED]
    *members, rest = np.split(order, np.cumsum(shaped, dtype=int))
    parts = [
        _shape(matrix[nodes][:, nodes] if len(sizes) > 1 else matrix, (lambda: None) if rank else next_stage)
        for rank, nodes in enumerate(members)
    ]
    points = np.empty((graph.n_nodes, 2))
    points[order] = _side_by_side([*(part.points for part in parts), _square(len(rest))])
    return Spread(points, parts[0].fit if parts else 0)


def _matrix(graph: Graph) -> Any:
    """Every edge has an arc at both its nodes, so this ignores directions."""
    from scipy.sparse import csr_array

    lists = graph.arcs.head.astype(np.int32), graph.arcs.first.astype(np.int32)
    return csr_array((np.ones(graph.n_arcs), *lists), shape=(graph.n_nodes,) * 2)


def _search(matrix: Any, start: int) -> tuple[np.ndarray, np.ndarray]:
    """Return the nodes in breadth-first order, and the steps to each."""
    from scipy.sparse.csgraph import breadth_first_order

    order, parents = breadth_first_order(matrix, start)
    place = np.empty(matrix.shape[0], np.int32)
    place[order] = np.arange(len(order))
    above = np.concatenate([[0], place[parents[order[1:]]]])
    steps = np.minimum(np.arange(len(order)), 1)
    while above[-1]:  # each pass doubles the jump, so a long path needs few
        steps += steps[above]
        above = above[above]
    return order, steps


def _shape(matrix: Any, next_stage: Callable[[], None]) -> Spread:
    """Lay out a connected network, with its longer axis across."""
    n_nodes = matrix.shape[0]
    distances = np.empty((min(STAGES, n_nodes), n_nodes), np.float32)
    pivots, nearest = [int(_search(matrix, 0)[0][-1])], np.full(n_nodes, np.inf, np.float32)
    for row in distances:
        order, steps = _search(matrix, pivots[-1])
        row[order] = steps
        pivots.append(int(np.minimum(nearest, row, out=nearest).argmax()))
        next_stage()
    pivots.pop()
    if n_nodes <= MOST_WHOLE:
        points = layout(n_nodes, np.column_stack(matrix.nonzero()))
    else:
        points = _triangulated(distances, pivots)
        points += np.random.default_rng(0).normal(0, _SCATTER, points.shape)
    points -= points.mean(axis=0)
    points = points @ np.linalg.eigh(points.T @ points)[1][:, ::-1]
    points *= np.where(points[pivots[0]] > 0, -1, 1)  # the sign of an eigenvector is arbitrary
    sample = slice(None, None, 1 + n_nodes // 2000)
    drawn = np.linalg.norm(points[pivots, None] - points[sample], axis=2)
    return Spread(points, float(np.corrcoef(drawn.ravel(), distances[:, sample].ravel())[0, 1]))


def _triangulated(distances: np.ndarray, pivots: list[int]) -> np.ndarray:
    among = distances[:, pivots].astype(float) ** 2
    means = among.mean(axis=0)
    values, vectors = np.linalg.eigh((means + means[:, None] - among.mean() - among) / 2)
    # A path has no second axis, and dividing by its length would blow up the rounding errors.
    axes = vectors[:, -2:] * (values[-2:] > 1e-6 * values[-1]) / np.sqrt(np.maximum(values[-2:], 1e-9))
    points = np.zeros((distances.shape[1], 2))
    for row, mean, axis in zip(distances, means, axes, strict=True):
        points += np.outer(mean - row.astype(float) ** 2, axis / 2)
    return points


def _square(n_nodes: int) -> np.ndarray:
    """The rows run back and forth, so that a component stays together."""
    side = max(math.ceil(n_nodes**0.5), 1)
    rows, columns = np.divmod(np.arange(n_nodes), side)
    return np.column_stack([np.where(rows % 2, side - 1 - columns, columns), rows]).astype(float)


def _side_by_side(parts: list[np.ndarray]) -> np.ndarray:
    """Stack the parts in columns that are as high as the highest."""
    parts = [part - part.min(axis=0) for part in parts if len(part)]
    sizes = np.array([part.max(axis=0) for part in parts])
    sizes += max(1, 0.03 * sizes.max())
    height = max(sizes[:, 1].max(), (sizes.prod(axis=1).sum() / 1.5) ** 0.5)
    left = top = right = 0.0
    for part, size in zip(parts, sizes, strict=True):
        if top + size[1] > height:
            left, top = right, 0.0
        part += (left, top)
        top, right = top + size[1], max(right, left + size[0])
    return np.vstack(parts)
