"""The explorer on its hardest inputs: the seconds until each view is drawn, and the page's longest pause.

Usage: python benchmarks/hard_use.py [FOLDER]. With a folder, it saves a screenshot of each view there.
"""

import sys
import tempfile
import time
from pathlib import Path

from common import NETWORKS, load, report
from reading import EDGES, NODES, write_edges

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
import lab

TABS = ("Search", "Search space", "Cut", "Race", "Your turn")
GIRG = "net = fv.generators.girg(1_000_000, seed=1); hubs = sorted(net.nodes, key=net.degree)[-2:]"
CASES = {
    "1.7M nodes and 11M edges": ("net = fv.read('edges.txt')", "net"),
    "The two largest hubs of a million-node GIRG": (GIRG, "net, *hubs"),
    "Plain Dinitz on a million-node GIRG": (
        "net = fv.generators.girg(1_000_000, seed=1)",
        "net, algorithm='dinitz'",
    ),
    "Roads, 482 layers": (
        f"net = fv.read({str(NETWORKS / 'road-luxembourg-osm.mtx')!r})",
        "net, 6398, 100000",
    ),
    "ak-4102, 6,155 rounds": (f"net = fv.read({str(NETWORKS / 'ak-4102.max')!r})", "net"),
    "A single edge": ("net = fv.Network.from_edges([('s', 't', 3)])", "net"),
    "An isolated sink": ("net = fv.Network.from_edges([('s', 'a', 3)], nodes=['t'])", "net, 's', 't'"),
}
WATCH_PAUSES = """() => {
  window.pause = 0;
  const note = (list) => list.getEntries().forEach((task) => (pause = Math.max(pause, task.duration)));
  new PerformanceObserver(note).observe({ type: "longtask" });
}"""


def measure(book, title, screenshots):
    book.page.set_default_timeout(300_000)
    book.page.evaluate(WATCH_PAUSES)
    widget, cells = book.page.locator(".fv-explorer"), []
    actions = {
        tab: lambda tab=tab: widget.get_by_role("tab", name=tab, exact=True).click() for tab in TABS[1:]
    }
    for view, action in {"Search": book.run_all, **actions}.items():
        start = time.perf_counter()
        action()
        lab.settled(widget)
        cells.append(f"{time.perf_counter() - start:.1f}")
        assert not widget.locator(".fv-problem").count(), widget.locator(".fv-problem").inner_text()
        if screenshots:
            widget.screenshot(path=Path(screenshots) / f"{title} - {view}.png")
    assert not book.problems, book.problems
    report(title, *cells, f"{book.page.evaluate('() => pause') / 1000:.1f}")


def main(screenshots=None):
    load("ak-4102.max")
    report("Input", *TABS, "Longest pause")
    report("---", *["---:"] * (len(TABS) + 1))
    with (
        tempfile.TemporaryDirectory() as folder,
        lab.Server(Path(folder)) as server,
        lab.chromium() as browser,
    ):
        write_edges(Path(folder) / "edges.txt", NODES, EDGES)
        for title, (setup, arguments) in CASES.items():
            cell = f"fv.explore({arguments}, tab='Search')"
            with lab.Notebook(server, browser, [cell], width=1080, height=1500) as book:
                book.python(f"import flowviz as fv; {setup}")
                measure(book, title, screenshots)


if __name__ == "__main__":
    main(*sys.argv[1:])
