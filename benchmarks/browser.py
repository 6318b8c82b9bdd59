"""How quickly the explorer answers in real JupyterLab and headless Chromium."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from common import NETWORKS, load, report

import flowviz as fv

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
import lab

# The panel says when its map and its plots have taken up a step, and a frame has been painted.
TIME_STEPS = """async (board) => {
  const times = [], forward = board.querySelector('[aria-label^="Forward"]');
  board.panel.request(0);
  for (let step = 0; step < Math.min(30, board.querySelector(".fv-slider").max); step++) {
    await new Promise((done) => setTimeout(done, 100));
    const start = performance.now();
    forward.click();
    await board.panel.painted();
    times.push(performance.now() - start);
  }
  return times;
}"""
PAINTED = """async (name) => {
  const names = () => document.querySelector(".fv-canvas")?.plot.visible.texts ?? [];
  const frame = () => new Promise(requestAnimationFrame);
  while (!names().some((mark) => mark.text.startsWith(name))) await frame();
  await document.querySelector(".fv-board").panel.painted();
  await frame();
}"""


def until_painted(book, action, name="source"):
    start = time.perf_counter()
    action()
    book.page.evaluate(PAINTED, name)
    return time.perf_counter() - start


def measure_interaction(book, net, title):
    widget = book.explorer()
    for kind in ("low", "high"):
        waits = []
        for _, sink in fv.sample_pairs(net, kind, 6):
            box = widget.locator(".fv-sink input")
            waits.append(until_painted(book, lambda: box.fill(str(sink)), f"sink {sink}"))  # noqa: B023
        report(
            f"{title}: a new {kind} sink",
            f"median {statistics.median(waits):.2f} s, worst {max(waits):.2f} s",
            "1 s",
        )
        measure_steps(widget, f"{title}: a step, {kind} pair")
        if kind == "low":
            measure_steps(
                lab.pick(widget, "Algorithm", "Dinitz"), f"{title}: a step of plain Dinitz, low pair"
            )
            lab.pick(widget, "Algorithm", "DinitzOPT")
        book.python(f"explorer.source = {fv.sample_pairs(net, 'high', 1, seed=1)[0][0]}")


def measure_steps(widget, title):
    times = lab.open_tab(widget, "Search").locator(".fv-board").evaluate(TIME_STEPS)
    report(title, f"median {statistics.median(times):.0f} ms, worst {max(times):.0f} ms", "100 ms")


CASES = {
    "soc-slashdot": (f"fv.read({str(NETWORKS / 'soc-slashdot.mtx')!r})", load("soc-slashdot.mtx")),
    "A million nodes": ("fv.generators.girg(1_000_000)", fv.generators.girg(1_000_000)),
}
with (
    lab.chromium() as browser,
    tempfile.TemporaryDirectory() as folder,
    lab.Server(Path(folder), env={"NUMBA_CACHE_DIR": folder}) as server,
):
    for title, (expression, net) in CASES.items():
        cell = f"import flowviz as fv\nexplorer = fv.explore({expression})\nexplorer"
        for cache in ("cold", "warm"):
            if cache == "warm":  # as `flowviz lab` does
                subprocess.run(
                    [sys.executable, "-m", "flowviz._warm_up"],
                    env=os.environ | {"NUMBA_CACHE_DIR": folder},
                    check=True,
                )
            with lab.Notebook(server, browser, [cell]) as book:
                took = until_painted(book, book.run_all)
                if cache == "warm" or title == "soc-slashdot":
                    report(f"{title}: first picture, {cache} cache", f"{took:.1f} s", "")
                if cache == "warm":
                    measure_interaction(book, net, title)
