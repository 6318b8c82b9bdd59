"""The part of a network that a picture shows, and where its nodes go."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from flowviz._drawing.layout import fit, parted, whole_layout
from flowviz._drawing.nodes import Spot, fits_whole, is_small, radius_by_degree
from flowviz._network.arcs import tails_of
from flowviz._network.graph import Graph
from flowviz._scenes.run.paths import MAX_LASTING_PATHS
from flowviz._scenes.run.rings import Ring, extents, ring_layout
from flowviz._scenes.run.round_view import RoundView
from flowviz._solver.workspace import BACKWARD, FORWARD
from flowviz._trace.record import Met

HEADER = 20  # height of the line above the network

_MAX_DEPTH = 500
_MAX_RINGS = 20
_MAX_MAPPED_NODES = 200_000


@dataclass
class Excerpt:
    """Nodes with their places. The backdrop is a sample of all the others, where they have coordinates."""

    spots: dict[int, Spot]
    backdrop: dict[int, Spot] = field(default_factory=dict)
    rings: list[Ring] = field(default_factory=list)

    @property
    def nodes(self) -> np.ndarray:
        return np.fromiter(self.spots, dtype=np.intp)


def whole_excerpt(graph: Graph, width: float, height: float) -> Excerpt:
    """Place all the nodes of a network that `fits_whole`."""
    small, nodes = is_small(graph), np.arange(graph.n_nodes)
    margin = 30 if small else 16
    box = (margin + 6, HEADER + margin, width - margin - 6, height - margin)
    points = graph.once(whole_layout)
    if graph.positions is None:
        points = parted(fit(points, box, 1.8), 62 if small else 17)
    radii = radius_by_degree(graph.degrees(nodes), 4, 16)
    if small:
        radii = np.full(graph.n_nodes, min(13, width / 38))
    return Excerpt(_spots(nodes, fit(points, box, 1.8 if small or graph.positions is None else 1), radii))


def touched_excerpts(views: Sequence[RoundView], width: float, height: float, budget: int) -> list[Excerpt]:
    """Place about `budget` of the nodes that each of some searches touched, all at the same scale."""
    graph = views[0].graph
    if fits_whole(graph):
        return [whole_excerpt(graph, width, height)] * len(views)
    box = (12, HEADER + 12, width - 12, height - 12)
    # Distances on a page can follow a long, thin network such as roads, but not a small world.
    long = max(view.replay.depth(FORWARD) + view.replay.depth(BACKWARD) for view in views) > _MAX_RINGS
    if graph.positions is not None or (long and graph.n_nodes <= _MAX_MAPPED_NODES):
        return _mapped_excerpts(views, box, budget, long)
    seen = np.array([len(_seen(view)) for view in views])
    budgets = budget * np.maximum((seen / seen.max()) ** 0.4, 0.3)
    samples = [_sample_trees(view, int(share)) for view, share in zip(views, budgets, strict=True)]
    span = tuple(np.max([extents(view) for view in views], axis=0))
    layouts = [ring_layout(view, parents, box, span) for view, parents in zip(views, samples, strict=True)]
    return [
        Excerpt(_sized(views[0], parents, points, width), rings=[] if long else rings)
        for parents, (points, rings) in zip(samples, layouts, strict=True)
    ]


def _mapped_excerpts(
    views: Sequence[RoundView], box: tuple[float, ...], budget: int, long: bool
) -> list[Excerpt]:
    """Place the nodes on a map of the whole network."""
    graph = views[0].graph
    places = graph.once(whole_layout)
    around = _surroundings(places, views) if long else np.arange(graph.n_nodes)
    sample = np.random.default_rng(0).choice(around, min(len(around), 3 * budget), replace=False)
    groups = [sample]
    for view in views:
        seen = _seen(view)
        # Every seen node of the backdrop is included, or it would pass for one that was not seen.
        chosen = [sample[np.isin(sample, seen)], *(nodes[:40] for nodes in view.terminals)]
        if len(seen) <= budget:
            chosen.append(seen)
        elif long:
            stops = view.round.paths[:MAX_LASTING_PATHS, :: max(1, view.round.distance // 16)]
            chosen += [
                seen[:: 2 * len(seen) // budget],
                *(met.nodes[:40] for met in view.round.each(Met)),
                stops.ravel(),
            ]
        else:
            chosen.append(np.fromiter(_sample_trees(view, budget), dtype=np.intp))
        groups.append(np.unique(np.concatenate(chosen)))
    points = fit(places[np.concatenate(groups)], box, 1 if graph.positions is not None else 1.8)
    behind, *placed = np.split(points, np.cumsum([len(group) for group in groups])[:-1])
    backdrop = _spots(sample, behind, np.full(len(sample), 2.0))
    return [
        Excerpt(_sized(views[0], *part, box[2]), backdrop) for part in zip(groups[1:], placed, strict=True)
    ]


def _seen(view: RoundView) -> np.ndarray:
    sides = (FORWARD, BACKWARD)[: 1 + view.two_ended]
    return np.concatenate([view.replay.layers(side, 0, view.replay.depth(side)) for side in sides])


def _surroundings(places: np.ndarray, views: Sequence[RoundView]) -> np.ndarray:
    """Return all nodes, or only those near the searches if these would be a speck on the whole map."""
    seen = places[np.concatenate([queue for view in views for queue in (_seen(view), *view.terminals)])]
    reach = np.ptp(seen, axis=0).max()
    if reach > np.ptp(places, axis=0).max() / 5:
        return np.arange(len(places))
    return np.flatnonzero((np.abs(places - seen.mean(axis=0)) <= reach).all(axis=1))


def _sized(view: RoundView, shown: Iterable[int], points: np.ndarray, width: float) -> dict[int, Spot]:
    nodes = np.fromiter(shown, dtype=np.intp)
    radii = radius_by_degree(view.graph.degrees(nodes), 2.3, 6.5) * min(1, (width / 620) ** 0.5)
    radii += 2.5 * (len(nodes) < 60)
    radii[np.isin(nodes, np.concatenate(view.terminals))] = 6.5
    return _spots(nodes, points, radii)


def _spots(nodes: np.ndarray, points: np.ndarray, radii: np.ndarray) -> dict[int, Spot]:
    rows = np.column_stack([points, radii]).round(1).tolist()
    return {node: Spot(*row) for node, row in zip(nodes.tolist(), rows, strict=True)}


def _sample_trees(view: RoundView, budget: int) -> dict[int, int]:
    """Grow a thinned copy of both search trees around the first paths. Map each node to its parent, or -1."""
    arcs, rng = view.graph.arcs, np.random.default_rng(0)
    on_paths = view.round.paths[: max(1, min(MAX_LASTING_PATHS, budget // 2 // max(1, view.round.distance)))]
    parents: dict[int, int] = {}
    for side in (FORWARD, BACKWARD):
        level = view.terminals[side][:40].astype(np.intp)
        level = np.union1d(level, on_paths[np.isin(on_paths, view.terminals[side])])
        parents |= dict.fromkeys(level.tolist(), -1)
        depth = min(view.replay.depth(side), _MAX_DEPTH)
        sizes = np.array([len(view.replay.layers(side, d, d)) for d in range(1, depth + 1)])
        quotas = _quotas(sizes, budget // 2 if view.two_ended else budget)
        for quota in quotas.tolist():
            outward = view.replay.outward_arcs(side, level)
            children, first = np.unique(arcs.head[outward], return_index=True)
            met = view.replay.depths_of(1 - side, children) >= 0
            on_path = np.isin(children, on_paths)
            # A few nodes of the intersection go first, the same from both sides, and the others last.
            favoured = met & (np.cumsum(met) <= quota // 6)
            order = np.argsort(rng.random(len(children)) - 4 * on_path - 2 * favoured + met)
            kept = order[: max(quota, int(on_path.sum()))]
            level = children[kept].astype(np.intp)
            for child, parent in zip(
                level.tolist(), tails_of(arcs, outward[first[kept]]).tolist(), strict=True
            ):
                parents.setdefault(child, parent)
    return parents


def _quotas(sizes: np.ndarray, budget: int) -> np.ndarray:
    """Share a budget among layers: small ones stay whole, and large ones go by their square roots."""
    if sizes.sum() <= budget:
        return sizes
    return np.maximum(
        np.minimum(sizes, 3 if len(sizes) > 20 else 12), budget * sizes**0.5 // (sizes**0.5).sum()
    ).astype(int)
