"""Coordinates for the nodes of a small network that has none."""

import numpy as np

from flowviz._network.graph import Graph


def whole_layout(graph: Graph) -> np.ndarray:
    """Return the network's own coordinates, y downwards, or else lay it out along its longest axis."""
    if graph.positions is not None:
        return graph.positions * (1, -1)
    if graph.n_nodes < 2:
        return np.zeros((graph.n_nodes, 2))
    edges = np.column_stack([graph.tails, graph.heads]).astype(np.intp)
    points = layout(graph.n_nodes, edges)
    if graph.network.terminals is not None:
        ends = [graph.labels.find(label) for label in graph.network.terminals]
    else:
        ends = [0, graph.n_nodes - 1]
    axes = np.linalg.svd(points - points.mean(axis=0), full_matrices=False)[2]
    points = points @ axes.T
    # People tend to list a network from its source to its sink.
    return points * (-1, 1) if None not in ends and points[ends[0], 0] > points[ends[1], 0] else points


def layout(n_nodes: int, edges: np.ndarray) -> np.ndarray:
    """Place nodes so that distances on the page follow distances in the graph."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components, shortest_path

    def matrix(pairs: np.ndarray) -> coo_array:
        return coo_array((np.ones(len(pairs)), tuple(pairs.T.astype(np.int32))), shape=(n_nodes, n_nodes))

    # A chain through the components keeps them side by side, and the layouts need a connected graph.
    leaders = np.unique(connected_components(matrix(edges), directed=False)[1], return_index=True)[1]
    edges = np.unique(np.sort(np.vstack([edges, np.column_stack([leaders[:-1], leaders[1:]])])), axis=0)
    return _least_stress(shortest_path(matrix(edges).tocsr(), directed=False, unweighted=True))


def fit(points: np.ndarray, box: tuple[float, ...], stretch: float = 1) -> np.ndarray:
    """Centre points in (left, top, right, bottom), scaling one axis up to `stretch` times the other."""
    low, high = points.min(axis=0), points.max(axis=0)
    corner, size = np.array(box[:2]), np.subtract(box[2:], box[:2])
    scales = size / np.maximum(high - low, 1e-9 * max((high - low).max(), 1e-9))
    return (points - (low + high) / 2) * np.minimum(scales, stretch * scales.min()) + corner + size / 2


def parted(points: np.ndarray, distance: float) -> np.ndarray:
    """Push apart points that are nearer to each other than `distance`."""
    from scipy.spatial import KDTree

    points = points + np.random.default_rng(0).normal(0, distance / 100, points.shape)
    for _ in range(25):
        near = KDTree(points).query_pairs(distance, output_type="ndarray")
        if not len(near):
            break
        apart = points[near[:, 0]] - points[near[:, 1]]
        length = np.linalg.norm(apart, axis=1, keepdims=True)
        shove = apart / length * (distance - length) / 3
        np.add.at(points, near[:, 0], shove)
        np.add.at(points, near[:, 1], -shove)
    return points


def _least_stress(distances: np.ndarray) -> np.ndarray:
    """Stress majorisation from a classical scaling. networkx's takes ten times as long at this size."""
    squared = distances**2
    centred = squared.mean(axis=0) + squared.mean(axis=1, keepdims=True) - squared.mean() - squared
    values, vectors = np.linalg.eigh(centred / 2)
    points = vectors[:, :-3:-1] * np.sqrt(np.abs(values[:-3:-1]))
    points = points + np.random.default_rng(0).normal(0, 0.05, points.shape)
    weights = np.divide(1, squared, out=np.zeros_like(squared), where=squared > 0)
    inverse = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1)
    for _ in range(60):
        lengths = np.hypot(*(points[:, None, axis] - points[None, :, axis] for axis in (0, 1)))
        pulls = weights * distances / np.maximum(lengths, 1e-9)
        points = inverse @ (pulls.sum(axis=1, keepdims=True) * points - pulls @ points)
    return points
