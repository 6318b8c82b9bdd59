"""A picture of a network's map, with what goes on top of it: terminals, names, rings and curves."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from flowviz._drawing.atlas.choice import Atlas
from flowviz._drawing.atlas.density import line_density
from flowviz._drawing.atlas.disk import Disk
from flowviz._drawing.callouts import Callouts, points_within
from flowviz._drawing.legend import OTHER_NODES, Key
from flowviz._drawing.lettering import extent, fitted, text_width
from flowviz._drawing.nodes import describe
from flowviz._drawing.palette import text_colour
from flowviz._drawing.picture import ALWAYS, Density, Dot, Line, Map, Patch, Picture, Text, When
from flowviz._sentence import Sentence, sentence
from flowviz._text import count

_MARGIN, _TOP, _LINE = 6, 6, 14
_MOST_RINGS, _RING_RADIUS = 45, 4.5  # more or larger ones would make little work look like much
RING = Key("too small to see", "muted", "ring", 60, OTHER_NODES, "tiny")
_MOST_TERMINALS = 40  # of each role; more are found by their colour
_MOST_ALONE = 80
_NARROWEST_NAMED = 240  # a narrower map says only which end is which
_ALONG, _CELL = np.linspace(0, 1, 24), 5  # the points of a line that names avoid, and how finely
_MOST_CURVES = 900  # more lines become a density
_BUNDLE_CELLS = 3  # per axis: lines between the same two cells of this grid form a bundle


def map_height(atlas: Atlas, width: float, most: float) -> float:
    """Return the height that a map of some width needs."""
    return min((width - 2 * _MARGIN) * atlas.height + _MARGIN + _TOP, most)


def how_to_read(atlas: Atlas) -> Sentence:
    """Say what a map's shapes mean."""
    if not isinstance(atlas, Disk):
        return _about_places(atlas.is_grid, atlas.own)
    return _about_disk(atlas.shows_sectors, int((atlas.degrees == 0).sum()))


@sentence
def _about_places(is_grid: bool, own: bool) -> str:
    shape = "square" if is_grid else "dot, larger if it has more edges,"
    place = "at its own coordinates" if own else "placed near those that are few steps away"
    return f"Each {shape} is a node {place}. Areas here do not measure edges."


@sentence
def _about_disk(has_sectors: bool, n_alone: int) -> str:
    outside = f" No tile is drawn for {count(n_alone, 'node')} without edges." if n_alone else ""
    sectors = " Sectors are communities." if has_sectors else ""
    return f"Each tile is a node: larger and more central means more edges.{sectors}{outside}"


class MapPicture:
    """Builds `picture`. Call `add_names` last, so that the names keep off the rest."""

    def __init__(self, atlas: Atlas, width: float, height: float, name: str = "map", tip: str = "") -> None:
        self.atlas, self.graph = atlas, atlas.graph
        self.picture = Picture(width, height, name, zoomable=True)
        size = min(width - 2 * _MARGIN, (height - _MARGIN - _TOP) / atlas.height)
        top = _TOP + (height - _MARGIN - _TOP - size * atlas.height) / 2
        self._map = Map((width - size) / 2, top, size, atlas, [], [], tip)
        self.picture.add(self._map)
        self._notes: list[Text] = []

    def name_ground(self, key: Key, when: When = ALWAYS) -> None:
        """Give a key to the nodes that are in no patch."""
        self.picture.add(key._replace(colour=self.atlas.ground, shape=self.atlas.shape), when)

    def explain(self) -> None:
        """Say what the map is, in the emptiest corner, if one is empty enough."""
        if isinstance(self.atlas, Disk):
            lines = ["The disk holds all nodes,", "sized by their degree,", "the largest in the middle."]
        elif self.atlas.own:
            lines = (
                ["Each square is a node."]
                if self.atlas.is_grid
                else ["Each dot is a node,", "sized by its degree."]
            )
        else:
            lines = ["Not geography: linked nodes", "are drawn close together."]
        size = np.array([max(text_width(line, 11) for line in lines), _LINE * len(lines)]) + 8
        corners = np.array([(0, 0), (0, 1), (1, 0), (1, 1)]) * (
            (self.picture.width, self.picture.height) - size
        )
        sample = self.points(np.arange(0, self.graph.n_nodes, 1 + self.graph.n_nodes // 5000))
        covered = points_within(np.hstack([corners, corners + size]), sample)
        if covered.min() <= len(sample) // 1000:
            x, y = (corners[covered.argmin()] + 3).tolist()
            self._notes = [
                Text(x, y, line, "muted", 11, "left", dy=_LINE * (i + 0.5)) for i, line in enumerate(lines)
            ]
        for note in self._notes:
            self.picture.add(note)

    def points(self, nodes: np.ndarray) -> np.ndarray:
        return self._map.points(nodes)

    def paint(self, patch: Patch, when: When = ALWAYS) -> None:
        """Colour some nodes. On the disk, one without edges gets a dot outside the rim."""
        if when[0] > when[1] or not len(patch.nodes):
            return
        if patch.key:  # a map has no shapes
            patch = patch._replace(key=patch.key._replace(shape=self.atlas.shape))
        self._map.patches.append((when, patch))
        if (
            isinstance(self.atlas, Disk)
            and patch.colour != "untouched"
            and len(self.atlas.order) < self.graph.n_nodes
        ):
            alone = patch.nodes[self.atlas.degrees[patch.nodes] == 0][:_MOST_ALONE]
            for node, (x, y) in zip(alone.tolist(), self.points(alone).tolist(), strict=True):
                tip = f"{describe(self.graph, node)}\n{patch.tip}"
                self.picture.add(Dot(x, y, 2.5, patch.colour, tip=tip, group=patch.group, node=node), when)

    def ring(
        self, nodes: np.ndarray, colour: str, firsts: np.ndarray | int = 0, last: int = ALWAYS[1]
    ) -> bool:
        """Circle small nodes, each from its first step, and return whether they are few enough for that."""
        points, firsts = self.points(nodes), np.broadcast_to(firsts, len(nodes))
        cells, shown, cell = np.unique(points // (1.4 * _RING_RADIUS) @ (1, 10_000), True, True)
        if len(cells) > _MOST_RINGS:
            return False
        middles = np.column_stack([np.bincount(cell, axis) / np.bincount(cell) for axis in points.T])
        for (x, y), first in zip(middles.tolist(), firsts[shown].tolist(), strict=True):
            self.picture.add(Dot(x, y, _RING_RADIUS, colour, "ring", alpha=0.8, key=RING), (first, last))
        return True

    def curve(self, tail: int, head: int, key: Key, width: float, alpha: float = 1) -> Line:
        """Join two nodes. On the disk the line bows towards the centre, as in hyperbolic geometry."""
        ends = self.points(np.array([tail, head]))
        line = _line(ends[0], ends[1], key, width, alpha)
        if not isinstance(self.atlas, Disk):
            return line
        centre, apart = np.add(self._map[:2], self._map.width / 2), np.hypot(*(ends[0] - ends[1]))
        middle = ends.mean(axis=0)
        return line.towards(*(middle + (centre - middle) * min(0.8 * apart / self._map.width, 0.6)).tolist())

    def bundle(self, arcs: np.ndarray, key: Key, when: When = ALWAYS, tips: Sequence[str] = ()) -> None:
        """Draw edges in bundles, or else as a density. There may be `tips` for the first ones."""
        tails, heads = self.graph.ends(arcs)
        starts, ends = self.points(tails), self.points(heads)
        if len(tails) > _MOST_CURVES:
            opacity = line_density(
                self.atlas.points[tails], self.atlas.points[heads], self.atlas.height, 0.85
            )
            dense = key._replace(text=f"{key.text}s, deeper where they are many", shape="glow")
            self._map.densities.append((when, Density(opacity, key.colour, dense)))
            return

        def add(place: int, line: Line, z: int) -> None:
            tip = tips[place] if place < len(tips) else ""
            self.picture.add(line._replace(edge=self.graph.edge_of(arcs[place]), tip=tip), when, z)

        lengths = np.hypot(*(ends - starts).T)
        short = lengths < self._map.width / 12
        alpha = float(np.clip(7 / max(int((~short).sum()), 1) ** 0.75, 0.05, 0.9))
        # On the disk, short edges crowd over the few tiles of a small side.
        near = min(0.9, 3 / (1 + short.sum()) ** 0.5) if isinstance(self.atlas, Disk) else 0.9
        for place in np.flatnonzero(short).tolist():
            add(place, _line(starts[place], ends[place], key, 1.1, near), z=1)
        starts, ends, width = starts[~short], ends[~short], 1.8 if len(tails) <= 12 else 0.9
        cells = (np.hstack([self.atlas.points[tails], self.atlas.points[heads]])[~short] * _BUNDLE_CELLS) // 1
        bundles = np.unique(cells, axis=0, return_inverse=True)[1].ravel()
        for bundle in np.unique(bundles):
            own = bundles == bundle
            start, end = starts[own].mean(axis=0), ends[own].mean(axis=0)
            for place, tail, head in zip(np.flatnonzero(~short)[own], starts[own], ends[own], strict=True):
                waist, heading = 0.45 * (start + end) + 0.05 * (tail + head), (end - start) / 4
                for line, control in (
                    (_line(tail, waist, key, width, alpha), waist - heading),
                    (_line(waist, head, key, width, alpha), waist + heading),
                ):
                    add(place, line.towards(*control.tolist()), z=0)

    def add_names(
        self,
        roles: Mapping[int, str],
        when: When = ALWAYS,
        stops: Sequence[int] = (),
        colours: Mapping[str, str] = {},
        sights: Mapping[int, Key] = {},
        roles_only: bool = False,
    ) -> None:
        """Mark the terminals, in the `colours` of their roles. Name them, `sights` and some `stops`."""
        by_role = {role: [node for node in roles if roles[node] == role] for role in roles.values()}
        marked = [node for nodes in by_role.values() for node in nodes[:_MOST_TERMINALS]]
        dots = {node: self._dot(node, 5.5, "ring", roles[node]) for node in marked}
        small = self.picture.width < _NARROWEST_NAMED or self.picture.height < _NARROWEST_NAMED / 2
        callouts = Callouts(self.picture, self._covering(when))
        for note in self._notes:
            callouts.keep_off(extent(note))
        for node, dot in dots.items():
            callouts.reserve(dot)
            self.picture.add(dot._replace(radius=7, colour="paper", tip="", node=-1), when, z=2)
            self.picture.add(dot, when, z=3)
            if colour := colours.get(roles[node]):
                self.picture.add(Dot(dot.x, dot.y, 4, colour), when, z=2)
        for role, nodes in by_role.items():
            name = f"{role} {fitted(self.graph.label(nodes[0]), min(110, self.picture.width / 4), 12)}"
            if len(nodes) > 1:
                name = f"{role}: one of {len(nodes):,}"
            if small or roles_only:
                name = role
            colour = text_colour(colours[role]) if role in colours else "ink"
            for mark in callouts.name(dots[nodes[0]], Text(0, 0, name, colour, bold=True, backed=True)):
                self.picture.add(mark, when)
        for node, (words, colour, shape, *_) in sights.items():
            dot = self._dot(node, 4, shape, words)._replace(colour=colour)
            text = Text(0, 0, words, text_colour(colour), bold=True, backed=True, group=colour)
            self.picture.add(dot, when, z=1)
            for mark in callouts.name(dot, text):
                self.picture.add(mark, when)
        for node in stops if not small else ():
            text = Text(0, 0, fitted(self.graph.label(node), 90, 10.5), size=10.5, backed=True)
            for mark in callouts.name(self._dot(node, 3, "circle", ""), text, furthest=30):
                self.picture.add(mark, when)

    def _covering(self, when: When) -> Callable[[np.ndarray], np.ndarray]:
        """Return what it costs to put names into some rectangles. On the disk, they keep outside the rim."""
        if isinstance(self.atlas, Disk):
            centre, radius = np.add(self._map[:2], self._map.width / 2), self._map.width / 2 + 1

            def into_the_disk(boxes: np.ndarray) -> np.ndarray:
                nearest = np.clip(centre, boxes[:, :2], boxes[:, 2:])
                return 40 * np.maximum(radius - np.hypot(*(nearest - centre).T), 0)

            return into_the_disk

        # A colour that most nodes have is the background, and a name may lie on it.
        patches = [p for (a, b), p in self._map.patches if a <= when[1] and when[0] <= b and p.key]
        nodes = np.concatenate([[], *(p.nodes for p in patches if 2 * len(p.nodes) < self.graph.n_nodes)])
        ink = [np.column_stack(line.point(_ALONG)) for line in self.picture.during(when, Line)]
        busy = [self.points(nodes[:: 1 + len(nodes) // 20_000].astype(np.intp)), *ink]
        cells = np.unique(np.vstack(busy) // _CELL @ (1, 10_000)).astype(int)
        points = (np.column_stack([cells % 10_000, cells // 10_000]) + 0.5) * _CELL
        return lambda boxes: 12 * points_within(boxes, points)

    def _dot(self, node: int, radius: float, shape: str, role: str) -> Dot:
        x, y = self.points(np.array([node]))[0].tolist()
        return Dot(x, y, radius, "ink", shape, "ink", f"{describe(self.graph, node)}\n{role}", node=node)


def _line(start: np.ndarray, end: np.ndarray, key: Key, width: float, alpha: float = 1) -> Line:
    line = Line(float(start[0]), float(start[1]), float(end[0]), float(end[1]), width=width, alpha=alpha)
    return key.on(line)
