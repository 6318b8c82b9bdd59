"""What a fresh install makes a user wait for, in new processes with an empty Numba cache.

The yardstick is importing the libraries that any such toolkit needs.
"""

import os
import subprocess
import sys
import tempfile

from common import NETWORKS, ratio, report

YARDSTICK = "import numba, pandas, bokeh.plotting, anywidget"
SLASHDOT = NETWORKS / "soc-slashdot.mtx"
CASES = [
    ("`explore(...).trace` on `undo`", "fv.explore(fv.datasets.load('undo')).trace", "at most 2"),
    ("The same on soc-slashdot", f"fv.explore(fv.read({str(SLASHDOT)!r}), 41178, 12868).trace", "at most 5"),
    ("Loading `example`", "fv.datasets.load('example')", ""),
    ("The tree of `lesmis`", "fv.gomory_hu(fv.datasets.load('lesmis'))", ""),
    ("Push-relabel on `undo`", "fv.max_flow(fv.datasets.load('undo'), 's', 't', 'push_relabel')", ""),
]


def in_a_fresh_process(code):
    def run():
        with tempfile.TemporaryDirectory() as cache:
            subprocess.run(
                [sys.executable, "-c", code], env=os.environ | {"NUMBA_CACHE_DIR": cache}, check=True
            )

    return run


if __name__ == "__main__":
    for title, code, target in CASES:
        if "slashdot" in title and not SLASHDOT.exists():
            print(f"Skipped: {SLASHDOT.name} is absent. Set FLOWVIZ_DATA to a folder that holds it.")
            continue
        slower = ratio(in_a_fresh_process(f"import flowviz as fv; {code}"), in_a_fresh_process(YARDSTICK), 3)
        report(title, f"{slower:.1f}×", target)
