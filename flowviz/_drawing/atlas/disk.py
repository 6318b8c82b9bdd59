"""The disk: each node is a tile whose area is its degree, so a set's area is its volume.

A sector is a community, as wide as its share of the volume. Its nodes fill rings from the centre, by falling
degree. Lay all tiles end to end, sector by sector and ring by ring: then each point of the disk stands for a
place along the total volume, and three binary searches find its sector, its ring and its node.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from flowviz._drawing.atlas.communities import find_communities
from flowviz._network.graph import Graph

STAGES = 4

# Communities under this share of the volume go into the last sector. Thinner ones are allowed where that
# would be large, as on roads.
_SMALLEST_SECTOR, _THINNEST_SECTOR, _LARGEST_REST = 0.012, 0.004, 0.2


@dataclass(frozen=True, eq=False)
class Disk:
    """It fills the unit square. Angles run clockwise from the top."""

    graph: Graph
    degrees: np.ndarray
    order: np.ndarray  # the nodes that have an edge, tile after tile
    rings: np.ndarray  # the volume before each ring, and last the total
    sectors: np.ndarray  # the same for the sectors

    height = 1.0
    ground, shape = "untouched", "box"  # the colour of an untouched node, and its shape in a legend

    @property
    def shows_sectors(self) -> bool:
        return len(self.sectors) > 3

    @cached_property
    def starts(self) -> np.ndarray:
        """The volume before each tile, and last the total."""
        return np.concatenate([[0], np.cumsum(self.degrees[self.order])]).astype(float)

    @cached_property
    def points(self) -> np.ndarray:
        """The middle of each tile. A node without edges has none, and lies just outside the rim."""
        middles = (self.starts[:-1] + self.starts[1:]) / 2
        sector, ring = (bounds.searchsorted(middles, "right") - 1 for bounds in (self.sectors, self.rings))
        start, span = self.sectors[sector], np.diff(self.sectors)[sector]
        inner, outer = (np.sqrt((self.rings[bound] - start) / span) for bound in (ring, ring + 1))
        turns, radii = np.empty(len(self.degrees)), np.full(len(self.degrees), 0.515)
        turns[self.order] = (start + span * (middles - self.rings[ring]) / np.diff(self.rings)[ring]) / max(
            self.graph.n_arcs, 1
        )
        radii[self.order] = (inner + outer) / 4
        alone = np.flatnonzero(self.degrees == 0)
        turns[alone] = 0.33 + np.arange(len(alone)) * min(0.008, 0.34 / max(len(alone), 1))
        angles = 2 * np.pi * turns
        return 0.5 + np.column_stack([radii * np.sin(angles), -radii * np.cos(angles)])

    def volume_at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Return the place along the volume that each of some points inside the disk stands for."""
        around = np.arctan2(x - 0.5, 0.5 - y) / (2 * np.pi) % 1 * self.graph.n_arcs
        sector = self.sectors[:-1].searchsorted(around, "right") - 1
        start, span = self.sectors[sector], np.diff(self.sectors)[sector]
        outwards = start + 4 * ((x - 0.5) ** 2 + (y - 0.5) ** 2) * span
        ring = self.rings[:-1].searchsorted(outwards, "right") - 1
        return self.rings[ring] + (around - start) / span * np.diff(self.rings)[ring]


def make_disk(graph: Graph, next_stage: Callable[[], None]) -> Disk:
    """Lay out a network. `next_stage` is called `STAGES` times."""
    degrees, total = graph.degrees(), graph.n_arcs
    if not total:
        return Disk(graph, degrees, np.empty(0, np.intp), np.zeros(1), np.zeros(1))
    coarse, fine = find_communities(graph, next_stage)
    volumes = np.bincount(coarse + 1, degrees)
    volumes[0] = 0  # those without a community always go last
    roomy = volumes[volumes >= _SMALLEST_SECTOR * total].sum() >= (1 - _LARGEST_REST) * total
    smallest = (_SMALLEST_SECTOR if roomy else _THINNEST_SECTOR) * total
    large = np.argsort(-volumes, kind="stable")[: np.count_nonzero(volumes >= smallest)]
    # A sliver of the others would only show as a stray seam, so it joins the last sector.
    sliver = len(large) > 0 and volumes[large].sum() > total - smallest
    ranks = np.full(len(volumes), len(large) - sliver)
    ranks[large] = np.arange(len(large))
    sector_of = ranks[coarse + 1]

    order = np.flatnonzero(degrees)
    order = order[np.argsort(sector_of[order] * (total + 1) - degrees[order], kind="stable")]
    starts = np.concatenate([[0], np.cumsum(degrees[order])]).astype(float)
    bounds = np.unique(sector_of[order].searchsorted(np.arange(len(large) + 2))).tolist()
    firsts = [slot for first, end in pairwise(bounds) for slot in _rings(starts, first, end)]
    ring_of = np.repeat(np.arange(len(firsts)), np.diff([*firsts, len(order)]))
    order = order[np.argsort(ring_of * (int(fine.max()) + 2) + fine[order], kind="stable")]
    next_stage()
    return Disk(graph, degrees, order, starts[[*firsts, len(order)]], starts[bounds])


def _rings(starts: np.ndarray, first: int, end: int) -> list[int]:
    """Return each ring's first tile. A ring is about as thick as that tile is wide, so tiles are square."""
    base, span, firsts = starts[first], starts[end] - starts[first], []
    while first < end:
        firsts.append(first)
        thickness = (np.pi * (starts[first + 1] - starts[first]) / starts[-1]) ** 0.5
        radius = ((starts[first] - base) / span) ** 0.5 + thickness
        first = end if radius + thickness / 2 > 1 else int(starts.searchsorted(base + radius**2 * span))
        first = max(first, firsts[-1] + 1)
    return firsts
