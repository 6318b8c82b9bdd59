"""What it costs to ask a flow for its cuts, its bottlenecks and its paths, and to show its close-up."""

import statistics
import sys
import tempfile
import time
from pathlib import Path

import igraph
from common import NETWORKS, load, ratio, report, seconds

import flowviz as fv
from flowviz._text import count

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
import lab

CLOSE_UP_PAINTED = """async (label) => {
  const texts = () => document.querySelector('.fv-canvas[data-picture="cut"]')?.plot?.visible.texts ?? [];
  while (!texts().some((mark) => mark.text === label)) await new Promise(requestAnimationFrame);
  await document.querySelector(".fv-board").panel.painted();
}"""


def spread(times):
    return f"median {1000 * statistics.median(times):,.1f} ms, worst {1000 * max(times):,.1f} ms"


def on_new_flows(net, pairs, ask):
    ask(fv.max_flow(net, *pairs[0]))
    return [seconds(lambda flow=fv.max_flow(net, *pair): ask(flow), 1) for pair in pairs]  # noqa: B008


def against_igraph(title, net, source, sink):
    """igraph needs a directed graph. Both list the source side of every cut."""
    edges = net.to_frame()
    ends = list(
        zip(
            *(
                edges[end].map({label: i for i, label in enumerate(net.nodes)})
                for end in ("source", "target")
            ),
            strict=True,
        )
    )
    graph = igraph.Graph(
        net.n_nodes, ends + [pair[::-1] for pair in ends] * (not net.directed), directed=True
    )
    terminals = net.nodes.index(source), net.nodes.index(sink)

    def ours():
        return [cut.source_side for cut in fv.max_flow(net, source, sink).cuts()]

    def theirs():
        return [cut.partition[0] for cut in graph.all_st_mincuts(*terminals)]

    assert len(ours()) == len(theirs())
    report(
        f"igraph's `all_st_mincuts`: {title}, {count(len(ours()), 'cut')}",
        f"{ratio(theirs, ours, 3):.1f} times as long as `cuts()`",
    )


def paths_per_node(n_paths):
    flow = fv.max_flow(
        [edge for i in range(n_paths) for edge in (("s", i), (i, "hub"), ("hub", -1 - i), (-1 - i, "t"))],
        "s",
        "t",
    )
    return seconds(flow.paths) / (5 * n_paths)


slashdot = load("soc-slashdot.mtx")
low = fv.sample_pairs(slashdot, "low", 50)
fv.flow_values(slashdot, low, "dinitz_opt")  # compiles
report("What", "Measured")
report("---", "---")
report("`cut.unique`, low pairs", spread(on_new_flows(slashdot, low, lambda flow: flow.cut.unique)))
report("`bottlenecks()`, low pairs", spread(on_new_flows(slashdot, low, fv.Flow.bottlenecks)))
top = fv.sample_pairs(slashdot, "top", 5)
report("`bottlenecks()`, top pairs", spread(on_new_flows(slashdot, top, fv.Flow.bottlenecks)))
against_igraph("soc-slashdot 41178 → 12868", slashdot, 41178, 12868)
against_igraph("fb-pages-tvshow 702 → 3276", load("fb-pages-tvshow.edges"), 702, 3276)
routes = [
    edge
    for i in range(3)
    for edge in zip(["s", *((i, j) for j in range(9))], [*((i, j) for j in range(9)), "t"], strict=True)
]
against_igraph("three paths of ten edges", fv.Network.from_edges(routes, directed=True), "s", "t")
report(
    "`paths()` per node listed, 100,000 paths against 10,000",
    f"{paths_per_node(100_000) / paths_per_node(10_000):.1f}×",
)

cell = f"import flowviz as fv\nfv.explore(fv.read({str(NETWORKS / 'soc-slashdot.mtx')!r}), tab='Cut')"
with (
    lab.chromium() as browser,
    tempfile.TemporaryDirectory() as folder,
    lab.Server(Path(folder)) as server,
    lab.Notebook(server, browser, [cell]) as book,
):
    book.run_all()
    box, waits = book.explorer().locator(".fv-sink input"), []
    for _, sink in low[:12]:
        start = time.perf_counter()
        box.fill(str(sink))
        book.page.evaluate(CLOSE_UP_PAINTED, f"node {sink}")
        waits.append(time.perf_counter() - start)
    report("From typing a low sink until its close-up is painted", spread(waits))
