"""Reference material, random networks and independent checks that all tests share."""

import _thread
import itertools
import math
import os
import random
import shutil
import subprocess
import sys
import threading
import traceback
from collections import Counter
from fractions import Fraction
from functools import cache
from pathlib import Path

import pytest

import flowviz as fv

ROOT = Path(__file__).parents[1]
NAMED_VARIANTS = ["dinitz", "dinitz_bi", "dinitz_reset", "dinitz_stamp", "dinitz_opt"]
SINGLE_PATH = ["ford_fulkerson", "edmonds_karp"]
ALGORITHMS = ["auto", *SINGLE_PATH, *NAMED_VARIANTS, "push_relabel", "boykov_kolmogorov"]
ALL_VARIANTS = [
    fv.Variant(bidirectional=a, lazy_reset=b, time_stamps=c, skip=d)
    for a, b, c, d in itertools.product([False, True], repeat=4)
]

CAPACITY_KINDS = {
    "unit": lambda rng: 1,
    "small": lambda rng: rng.randint(0, 9),
    "huge": lambda rng: 2**62 + rng.randint(0, 9),
    "decimal": lambda rng: rng.randint(1, 12) / 10,
    "wild": lambda rng: rng.random() * 10.0 ** rng.randint(-200, 200),
}


def shared(name):
    """Return the path of a reference file, or skip the test where the reference material is absent."""
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"the reference file ../shared/{name} is absent")
    return path


def random_network(seed, kind="small", directed=None, max_nodes=8):
    """Return a network on the nodes 0 … n − 1, with parallel edges and isolated nodes now and then."""
    rng = random.Random(seed)
    n = rng.randint(2, max_nodes)
    edges = [(*rng.sample(range(n), 2), CAPACITY_KINDS[kind](rng)) for _ in range(rng.randint(1, 3 * n))]
    return fv.Network.from_edges(edges, rng.random() < 0.5 if directed is None else directed, nodes=range(n))


def solve_or_skip(net, source, sink, algorithm):
    """Return the flow, or None where PyMaxflow is absent or could not be exact. Ours never refuse."""
    try:
        return fv.max_flow(net, source, sink, algorithm)
    except fv.InputError as error:
        if "PyMaxflow" not in str(error):
            raise
        return None


def exact(value):
    """Return a capacity as a fraction: a short decimal as written, any other float as the binary it is."""
    if value == math.inf or not isinstance(value, float):
        return value
    return Fraction(repr(value)) if len(repr(value)) < 15 else Fraction(value)


def rows(frame):
    return list(zip(*(frame[column].tolist() for column in frame), strict=True))


def as_set(terminal):
    return set(terminal) if isinstance(terminal, list | set) else {terminal}


def leaving(edges, directed, side):
    """Return the edges that leave a set of labels, turned to point out of it."""
    turned = edges if directed else [*edges, *((v, u, c) for u, v, c in edges)]
    return [(u, v, c) for u, v, c in turned if u in side and v not in side]


def brute_force_cuts(net, source, sink):
    """Return the exact minimum capacity, and every source side that has it, smallest first."""
    edges = [(u, v, exact(c)) for u, v, c in rows(net.to_frame())]
    free = [node for node in net.nodes if node not in as_set(source) | as_set(sink)]
    extras = (extra for size in range(len(free) + 1) for extra in itertools.combinations(free, size))
    sides = [as_set(source) | set(extra) for extra in extras]
    capacities = [sum(c for *_, c in leaving(edges, net.directed, side)) for side in sides]
    least = min(capacities)
    return least, [side for side, capacity in zip(sides, capacities, strict=True) if capacity == least]


def assert_same_total(parts, others):
    """Integers must agree exactly. Floats were rounded once each, so they may differ by that much."""
    if any(isinstance(part, float) for part in [*parts, *others]):
        assert math.fsum(parts) == pytest.approx(math.fsum(others), rel=1e-14, abs=0)
    else:
        assert sum(parts) == sum(others)


def check_cut(net, cut, source, sink):
    """Check that a cut separates the terminals, and that its edges and capacity belong to its sides."""
    assert as_set(source) <= cut.source_side
    assert as_set(sink) <= cut.sink_side
    assert len(cut.source_side) + len(cut.sink_side) == len(cut.source_side | cut.sink_side) == net.n_nodes
    crossing = leaving(rows(net.to_frame()), net.directed, cut.source_side)
    assert Counter(rows(cut.to_frame())) == Counter(crossing)
    assert_same_total([c for *_, c in crossing], [cut.capacity])


def check_flow(net, flow, source, sink):
    """Check capacity, conservation and a cut of the same value, which together prove a flow maximum."""
    edges = rows(net.to_frame())
    available = Counter(edges if net.directed else [(frozenset((u, v)), c) for u, v, c in edges])
    into, out_of = {}, {}
    for u, v, capacity, amount in rows(flow.to_frame()):
        assert 0 < amount <= capacity
        available[(u, v, capacity) if net.directed else (frozenset((u, v)), capacity)] -= 1
        out_of.setdefault(u, []).append(amount)
        into.setdefault(v, []).append(amount)
    assert min(available.values(), default=0) >= 0
    for node in (into.keys() | out_of.keys()) - as_set(source) - as_set(sink):
        assert_same_total(into.get(node, []), out_of.get(node, []))
    sent, returned = ([a for node in as_set(source) for a in side.get(node, [])] for side in (out_of, into))
    assert_same_total(sent, [flow.value, *returned])
    assert flow.cut.capacity == flow.value
    check_cut(net, flow.cut, source, sink)


# Labels that some renderer would take for markup, a formula or a field.
HOSTILE = [
    "<img src=x onerror=window.hacked=1>",
    "</script><!--",
    "$x_1$ $",
    "@name {0} %s",
    "=1+1",
    "Ærø Ελλάς Москва",
]


def hostile_network():
    """Return a network from HOSTILE[0] to HOSTILE[1] through all the other labels."""
    source, sink, *others = HOSTILE
    edges = [edge for i, label in enumerate(others) for edge in ((source, label, 2), (label, sink, 1 + i))]
    return fv.Network.from_edges(edges, name=HOSTILE[0] + HOSTILE[1] + HOSTILE[2])


def interrupt_inside(function):
    """Press Ctrl-C once some thread is inside the function of this name."""

    def watch():
        while not any(
            frame.f_code.co_name == function
            for top in sys._current_frames().values()
            for frame, _ in traceback.walk_stack(top)
        ):
            threading.Event().wait(0.01)
        _thread.interrupt_main()

    threading.Thread(target=watch, daemon=True).start()


def drawn_texts(figure):
    """Map each text that is really drawn to its place."""
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.text import Text

    canvas, drawn, draw = FigureCanvasAgg(figure), {}, Text.draw

    def noting(text, renderer):
        if text.get_visible() and text.get_text().strip():
            drawn[text] = text.get_window_extent(renderer).padded(-1)  # a line's box is taller than its ink
        draw(text, renderer)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Text, "draw", noting)
        canvas.draw()
    return drawn


def check_text(figure):
    """Check that, as really rendered, no text leaves the figure or overlaps another."""
    drawn = drawn_texts(figure)
    assert drawn
    for text, box in drawn.items():
        assert all(figure.bbox.contains(*corner) for corner in box.corners()), f"clipped: {text}"
    for (a, one), (b, other) in itertools.combinations(drawn.items(), 2):
        assert not one.overlaps(other), f"overlapping: {a} and {b}"
    return drawn


def check_shares(pixels, volumes, shade=0):
    """Check that each colour role has its share of a disk's RGBA pixels: within a tenth, or a few pixels."""
    import numpy as np

    from flowviz._drawing.palette import COLOURS, channels

    inside = pixels[pixels[..., 3] == 255][:, :3].astype(float)
    paper = np.array(channels(COLOURS["paper"][shade]))
    for role, volume in volumes.items():
        colour = np.array(channels(COLOURS[role][shade]))
        # The seams between tiles of one colour are tones of it.
        tones = [colour + tone * (paper - colour) for tone in (0, 0.3, 0.85)]
        found = sum(int((np.abs(inside - tone) <= 1).all(axis=1).sum()) for tone in tones)
        wanted = len(inside) * volume / sum(volumes.values())
        assert abs(found - wanted) <= max(0.1 * wanted, 3), (role, found, wanted)
        assert found or not volume, role


def class_volumes(counts, n_edges, show="seen"):
    """Return the volume that each colour of a round's map stands for."""
    names = ["forward", "backward", *(["next_forward", "intersection", "next_backward"] * (show == "seen"))]
    volumes = {name: counts[f"{name}_edges"] for name in names}
    return volumes | {"untouched": 2 * n_edges - sum(volumes.values())}


def _has_latex():
    if not all(shutil.which(program) for program in ("pdflatex", "kpsewhich", "pdftotext")):
        return False
    files = ["pgf.sty", "lmodern.sty", "type1cm.sty", "sfss0800.pfb"]
    return subprocess.run(["kpsewhich", *files], capture_output=True, check=False).returncode == 0


needs_latex = pytest.mark.skipif(
    not (os.environ.get("CI") or _has_latex()), reason="needs LaTeX, as .ci/run installs it"
)


def pipes(seed, n_nodes=None):
    """Return a network with long names, parallel edges and decimals, and its terminals."""
    places = ("Ringinglow Service Reservoir", "Malin Bridge Junction", "Loxley Valley Treatment Works")
    rng = random.Random(seed)
    names = [f"{rng.choice(places)} {number}" for number in range(n_nodes or rng.randint(5, 26))]
    ends = [(rng.choice(names[:place]), name) for place, name in enumerate(names) if place]
    ends += [rng.sample(names, 2) for _ in range(len(names) // 2)] + rng.sample(ends, 2)
    capacities = [each / 10 for each in rng.sample(range(101, 5000), len(ends))]
    edges = [(*pair, capacity) for pair, capacity in zip(ends, capacities, strict=True)]
    return fv.Network.from_edges(edges, directed=bool(n_nodes and seed % 2)), names[0], names[-1]


@cache
def network_with_path(n_steps):
    """Return a rewired ring, and a node so many steps from 0. Rewiring less makes paths longer."""
    import numpy as np
    from scipy.sparse import coo_array, csgraph

    n_nodes, rng = 20_000, np.random.default_rng(n_steps)
    tails = np.repeat(np.arange(n_nodes), 7)
    for rewired in (0.9, 0.3, 0.05, 0):
        near = (tails + np.tile(np.arange(1, 8), n_nodes)) % n_nodes
        heads = np.where(rng.random(len(tails)) < rewired, rng.integers(n_nodes, size=len(tails)), near)
        matrix = coo_array((np.ones(len(tails)), (tails, heads)), (n_nodes, n_nodes))
        distances = csgraph.shortest_path(matrix, directed=False, unweighted=True, indices=0)
        if len(sinks := np.flatnonzero(distances == n_steps)):
            return fv.as_network(np.column_stack([tails, heads]), directed=False), int(sinks[-1])
    raise AssertionError(n_steps)
