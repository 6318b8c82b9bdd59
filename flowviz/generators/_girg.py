"""Geometric inhomogeneous random graphs: the weights, the points and the constant c."""

import math

import numpy as np

from flowviz._checks import between, random_source, whole
from flowviz._network.labels import IntegerLabels
from flowviz._network.network import Network, build_network
from flowviz.generators._girg_edges import girg_edges
from flowviz.generators._groups import grouped_pairs
from flowviz.generators._limits import MAX_NODES, check_size

_MAX_DIMENSION = 5  # a cell touches 3**dimension others


def girg(
    n: int,
    *,
    avg_degree: float = 10,
    exponent: float = 2.8,
    dimension: int = 1,
    temperature: float = 0,
    seed: int | None = 0,
) -> Network:
    """Generate a geometric inhomogeneous random graph: scale-free, undirected, with every capacity 1.

    Each of the nodes 0 … n − 1 gets a weight w from a power law with the given `exponent`, and a point on
    a torus. With W the total weight, let q = c · w_u · w_v / (W · distance**dimension). At temperature 0,
    u and v are joined if q ≥ 1. At a temperature T below 1, they are joined with probability
    min(1, q**(1/T)). The constant c makes `avg_degree` the expected average degree for these weights.

    It takes expected near-linear time.

    >>> girg(10_000, avg_degree=10, exponent=2.8, seed=1).n_nodes
    10000
    """
    n = whole("n", n, 2, MAX_NODES)
    avg_degree = between("avg_degree", avg_degree, 0, n - 1)
    exponent = between("exponent", exponent, 2, math.inf)
    dimension = whole("dimension", dimension, 1, _MAX_DIMENSION)
    temperature = between("temperature", temperature, 0, 1, low_allowed=True)
    check_size(n, n * avg_degree / 2)
    rng = random_source(seed)
    weights = np.exp(rng.standard_exponential(n) / (exponent - 1))
    points = rng.random((n, dimension))
    c = degree_constant(weights, avg_degree, dimension, temperature)
    tails, heads = girg_edges(weights, points, c, temperature, rng)
    labels, positions = IntegerLabels(np.arange(n)), _picture(weights, points)
    return build_network(
        labels, tails, heads, None, directed=False, name="girg", positions=positions, modelled=True
    )


def degree_constant(weights: np.ndarray, avg_degree: float, dimension: int, temperature: float) -> float:
    """Find the c at which these weights, at random points, have the wanted average degree."""
    means, pairs = grouped_pairs(weights)
    products = np.outer(means, means) * (2**dimension / weights.sum())

    def degree(c: float) -> float:
        probability = np.minimum(c * products, 1)  # that q ≥ 1: the share of the torus within reach
        if temperature:  # add the integral of q**(1/T) over the rest of the torus
            probability = (probability - temperature * probability ** (1 / temperature)) / (1 - temperature)
        return float((pairs * probability).sum()) / len(weights)

    # Bisection, because importing SciPy's root finders takes longer than generating 100,000 nodes.
    low, high = math.log(1e-30), -math.log(products.min())
    while high - low > 1e-5:
        middle = (low + high) / 2
        low, high = (middle, high) if degree(math.exp(middle)) < avg_degree else (low, middle)
    return math.exp(high)


def _picture(weights: np.ndarray, points: np.ndarray) -> np.ndarray:
    """Draw a circle as a hyperbolic disk with the hubs inside, and any other torus by its first two axes."""
    if points.shape[1] > 1:
        return points[:, :2]
    angles, radii = 2 * np.pi * points[:, 0], np.log(2 * weights.max() / weights)
    return np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])
