"""A GIRG's edges in expected near-linear time, after the idea of Bringmann, Keusch and Lengler.

Weights within a *layer* differ by at most a factor of 2. For two layers, take the finest cells that are
wider than their longest reach, and try every pair in touching cells. That is all at temperature 0. Above
it, each other pair belongs to the finest level at which its cells touch. Its distance there bounds its
probability, so geometric skips pass over all but a few such pairs.
"""

import math
from collections.abc import Iterator
from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np

from flowviz._jit import compiled, kernel, step
from flowviz.generators._cells import (
    Cells,
    cell_of,
    cells_touch,
    distance,
    first_point,
    level_for,
    runs_around,
    sort_into_cells,
)

_BUDGET = 2**20  # pairs per compiled call: Ctrl-C is only noticed in between


class Scan(NamedTuple):
    """The pairs from two layers whose cells touch at a level."""

    light: int
    heavy: int
    level: int
    finest: bool  # if not, the pairs that also touch at the next level belong to another scan
    bound: float  # no pair's probability is higher


def girg_edges(
    weights: np.ndarray, points: np.ndarray, c: float, temperature: float, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """Return the edges' ends, given weights of at least 1 and points in [0, 1)**dimension."""
    n, dimension = points.shape
    scale = math.sqrt(c / weights.sum())
    layers = np.frexp(weights)[1] - 1
    reach = (weights * scale) ** (1 / dimension)
    tops = (2.0 ** np.arange(1, layers.max() + 2) * scale) ** (1 / dimension)
    cells = sort_into_cells(points, reach, layers, tops)
    power = dimension / temperature if temperature else math.inf

    runs = np.empty((3**dimension, 2), dtype=np.int64)
    found = np.empty((2, _BUDGET + n), dtype=np.uint32)  # a call finishes the point that exceeds its budget
    parts = [found[:, :0]]
    for scan in _scans(cells, tops, power):
        point, end = cells.first[cells.offsets[scan.light : scan.light + 2]].tolist()
        while point < end:
            if temperature:
                point, n_found = _draw_pairs(cells, scan, point, end, runs, found, power, rng)
            else:
                point, n_found = _pairs_in_reach(cells, scan, point, end, runs, found)
            parts.append(found[:, :n_found].copy())
    tails, heads = np.concatenate(parts, axis=1)
    return tails, heads


def _scans(cells: Cells, tops: np.ndarray, power: float) -> Iterator[Scan]:
    filled = np.flatnonzero(np.diff(cells.first[cells.offsets])).tolist()
    for light, heavy in combinations_with_replacement(filled, 2):
        longest = float(tops[light] * tops[heavy])
        finest = min(level_for(longest), int(cells.levels[heavy]))
        yield Scan(light, heavy, finest, True, 1.0)
        for level in range(finest - 1, 0, -1):  # at level 1 all cells touch
            bound = (longest * 2 ** (level + 1)) ** power
            if bound > 0:
                yield Scan(light, heavy, level, False, bound)


@kernel
def _pairs_in_reach(
    cells: Cells, scan: Scan, u: int, end: int, runs: np.ndarray, found: np.ndarray
) -> tuple[int, int]:
    """Join the points from `u` on to all in their reach. Return where to resume, and how many edges."""
    n_found = work = 0
    budget = found.shape[1] - len(cells.nodes)
    while u < end and work < budget:
        cell = cell_of(cells, u, scan.level)
        cell_end = first_point(cells, scan.light, scan.level, cell + 1)
        n_runs, n_around = runs_around(cells, scan.heavy, scan.level, cell, runs)
        work += len(runs)
        while u < cell_end:
            node, reach = cells.nodes[u], cells.reach[u]
            for run in range(n_runs):
                for v in range(max(runs[run, 0], u + 1), runs[run, 1]):
                    # Writing first and counting after spares a branch that cannot be predicted.
                    found[0, n_found], found[1, n_found] = node, cells.nodes[v]
                    n_found += distance(cells, u, v) <= reach * cells.reach[v]
            u += 1
            work += n_around
            if work >= budget:
                break
    return u, n_found


@compiled
def _draw_pairs(
    cells: Cells,
    scan: Scan,
    u: int,
    end: int,
    runs: np.ndarray,
    found: np.ndarray,
    power: float,
    rng: np.random.Generator,
) -> tuple[int, int]:
    """Pick each pair with the scan's bound, and keep it with the rest of its probability."""
    n_found = work = 0
    budget = found.shape[1] - len(cells.nodes)
    rate = np.inf if scan.bound == 1 else -np.log1p(-scan.bound)  # as plain Python, the logarithm would warn
    skip = _geometric(rng.random(), rate)  # how many pairs to pass over
    while u < end and work < budget:
        cell = cell_of(cells, u, scan.level)
        cell_end = first_point(cells, scan.light, scan.level, cell + 1)
        n_runs, n_around = runs_around(cells, scan.heavy, scan.level, cell, runs)
        work += len(runs)
        while skip < (cell_end - u) * n_around:
            u += skip // n_around
            skip %= n_around
            for run in range(n_runs):
                v = runs[run, 0] + skip
                while v < runs[run, 1]:
                    mine = u < v and (scan.finest or not cells_touch(cells, u, v, scan.level + 1))
                    if mine and _joined(cells, u, v, power, rng.random() * scan.bound):
                        found[0, n_found], found[1, n_found] = cells.nodes[u], cells.nodes[v]
                        n_found += 1
                    v += 1 if scan.finest else 1 + _geometric(rng.random(), rate)
                    work += 1
                skip = v - runs[run, 1]
            u += 1
            if work >= budget:
                return u, n_found  # the skip has no memory, so the next call may draw a new one
        skip -= (cell_end - u) * n_around
        u = cell_end
    return u, n_found


@step
def _joined(cells: Cells, u: int, v: int, power: float, chance: float) -> bool:
    closeness = cells.reach[u] * cells.reach[v] / distance(cells, u, v)
    # The power is at least 1, so most pairs are settled without computing it.
    return closeness >= 1 or (chance < closeness and chance < closeness**power)


@step
def _geometric(uniform: float, rate: float) -> int:
    return int(min(-np.log1p(-uniform) / rate, 2.0**62))
