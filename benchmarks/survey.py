"""What a survey costs beyond the bare flows, and how soon the pair explorer shows its first points."""

import sys
import tempfile
import time
from pathlib import Path

from common import NETWORKS, load, ratio, report

import flowviz as fv

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
import lab

N_PAIRS = int(sys.argv[1]) if len(sys.argv) > 1 else 10_000

# Two animation frames after the data has arrived, the plot has been painted.
PAINTED = """async () => {
  const frame = () => new Promise(requestAnimationFrame);
  while (!document.querySelector(".fv-points[data-points]")) await frame();
  await document.querySelector(".fv-board").panel.painted();
  await frame().then(frame);
}"""

net = load("soc-slashdot.mtx")
pairs = fv.sample_pairs(net, "low", N_PAIRS)
slowdown = ratio(
    lambda: fv.survey(net, pairs, "dinitz_opt", progress=False).to_frame(),
    lambda: fv.flow_values(net, pairs, "dinitz_opt"),
)
report(f"Survey of {N_PAIRS:,} low pairs with its table, against bare flows", f"{slowdown:.2f}×", "2×")

READ = f"import flowviz as fv; net = fv.read({str(NETWORKS / 'soc-slashdot.mtx')!r})"
EARLIER_CELLS = {
    "in a kernel that has only read the network": READ,
    "after a survey and another explorer": f"{READ}; fv.survey(net, [(1, 2)]); fv.explore(net).trace",
}
with lab.chromium() as browser, tempfile.TemporaryDirectory() as folder, lab.Server(Path(folder)) as server:
    for title, code in EARLIER_CELLS.items():
        with lab.Notebook(server, browser, ["fv.explore_pairs(net)"]) as book:
            book.python(code)
            start = time.perf_counter()
            book.run_all()
            book.page.evaluate(PAINTED)
            report(f"First points on soc-slashdot, {title}", f"{time.perf_counter() - start:.1f} s", "2 s")
