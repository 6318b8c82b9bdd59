"""What the map costs: its time and memory, and the size of an exported page."""

import tempfile
import tracemalloc
from pathlib import Path

from common import load, report, rounded, seconds

import flowviz as fv
from flowviz._drawing.atlas.disk import make_disk
from flowviz._drawing.atlas.distances import spread
from flowviz._network.graph import Graph


def measure(title, net, make=make_disk):
    def lay_out():
        return make(Graph(net), lambda: None).points

    lay_out()  # imports NetworKit and SciPy
    pair = fv.sample_pairs(net, "low", 1)[0]
    took, flow = seconds(lay_out, 3), seconds(lambda: fv.max_flow(net, *pair, "dinitz"), 3)
    tracemalloc.start()
    lay_out()
    per_edge = tracemalloc.get_traced_memory()[1] / net.n_edges
    tracemalloc.stop()
    report(title, f"{took:.2f} s", rounded(took / flow), f"{per_edge:.0f}")


slashdot = load("soc-slashdot.mtx")
report("Network", "Time", "In flows of plain Dinitz", "Peak bytes per edge")
report("---", *["---:"] * 3)
measure("soc-slashdot", slashdot)
for n_nodes in (100_000, 300_000, 1_000_000):
    measure(f"GIRG, {n_nodes:,} nodes", girg := fv.generators.girg(n_nodes))
measure("The same, by distances", girg, spread)
measure("Luxembourg's roads, by distances", load("road-luxembourg-osm.mtx"), spread)

with tempfile.TemporaryDirectory() as folder:
    sizes = []
    for index, pair in enumerate(fv.sample_pairs(slashdot, "low", 10)):
        fv.trace(slashdot, *pair).to_html(page := Path(folder) / f"{index}.html")
        sizes.append(page.stat().st_size)
print(f"\nThe largest exported page of ten low pairs of soc-slashdot: {max(sizes) / 1e6:.1f} MB")
