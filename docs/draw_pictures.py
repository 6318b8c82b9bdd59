"""Draw the manual's pictures. Those of explorers come from real JupyterLab, so this needs Chromium."""

import io
import sys
import tempfile
from pathlib import Path

from PIL import Image

import flowviz as fv

DOCS = Path(__file__).parent
sys.path.insert(0, str(DOCS.parent / "tests"))
import lab  # noqa: E402

ZIGZAG = '[("s", "a", 100), ("s", "b", 100), ("a", "b", 1), ("a", "t", 100), ("b", "t", 100)]'


def lecture(widget):
    lab.pick(widget, "Edges", "Side by side").get_by_label("Step by").select_option("path")
    lab.press(lab.press(widget, "▶"), "▶")


def your_turn(widget):
    nodes = fv.datasets.load("undo").nodes
    for labels, keys in (("saft", ["3", "Enter"]), ("sdeft", [])):
        for label in labels:
            lab.click_mark(widget, "network", "dots", node=nodes.index(label))
        for key in keys:
            widget.page.keyboard.press(key)


EXPLORERS = {
    "explorer": ("fv.datasets.load('example'), 979, 724", lab.settled),
    "lecture": (
        f"fv.Network.from_edges({ZIGZAG}, True), algorithm='ford_fulkerson', paths=[[*'sabt'], [*'sbat']]",
        lecture,
    ),
    "your-turn": ("fv.datasets.load('undo'), algorithm='edmonds_karp', tab='Your turn'", your_turn),
}


def store(name, png):
    image = Image.open(io.BytesIO(png)).convert("RGB")
    image.quantize(255, Image.Quantize.FASTOCTREE).save(DOCS / f"{name}.png", optimize=True)


net, drawn = fv.generators.girg(100_000, exponent=2.3), io.BytesIO()
fv.figures.search(fv.trace(net, *fv.sample_pairs(net, "low", 1)[0])).savefig(drawn, format="png", dpi=135)
store("map", drawn.getvalue())

with tempfile.TemporaryDirectory() as folder, lab.Server(Path(folder)) as server, lab.chromium() as browser:
    for name, (arguments, use) in EXPLORERS.items():
        with lab.Notebook(server, browser, [f"import flowviz as fv\nfv.explore({arguments})"]) as book:
            book.run_all()
            use(widget := book.explorer())
            book.page.mouse.move(0, 0)
            store(name, lab.settled(widget).screenshot())
