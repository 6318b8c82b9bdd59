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

EXPLORERS = {"explorer": "fv.explore(fv.datasets.load('example'), 979, 724)"}


def store(name, png):
    image = Image.open(io.BytesIO(png)).convert("RGB")
    image.quantize(255, Image.Quantize.FASTOCTREE).save(DOCS / f"{name}.png", optimize=True)


net, drawn = fv.generators.girg(100_000, exponent=2.3), io.BytesIO()
fv.figures.search(fv.trace(net, *fv.sample_pairs(net, "low", 1)[0])).savefig(drawn, format="png", dpi=135)
store("map", drawn.getvalue())

with tempfile.TemporaryDirectory() as folder, lab.Server(Path(folder)) as server, lab.chromium() as browser:
    for name, code in EXPLORERS.items():
        with lab.Notebook(server, browser, [f"import flowviz as fv\n{code}"]) as book:
            book.run_all()
            store(name, book.explorer().screenshot())
