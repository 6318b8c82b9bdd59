"""Today's times against those of an earlier commit: `python benchmarks/against_release.py 21f47e1`.

Each side runs in a process of its own, and the two take turns.
"""

import subprocess
import sys
import tempfile
from contextlib import ExitStack
from functools import partial
from pathlib import Path

from common import load, ratio, report

import flowviz as fv

ROOT = Path(__file__).parents[1]
REPEATS = 41


def cases():
    net = load("soc-slashdot.mtx")
    low, high = fv.sample_pairs(net, "low", 1000), fv.sample_pairs(net, "high", 100)
    return {
        "`auto`, low pairs": partial(fv.flow_values, net, low * 10),
        "`dinitz_opt`, low pairs": partial(fv.flow_values, net, low, "dinitz_opt"),
        "A trace, low pairs": lambda: [fv.trace(net, *pair) for pair in low[:300]],
        "A trace, high pairs": lambda: [fv.trace(net, *pair) for pair in high],
        "A trace of plain Dinitz": lambda: [fv.trace(net, *pair, "dinitz") for pair in low[:5]],
    }


def serve():
    """Run the case that each line of the input names."""
    from flowviz._compiler import compiled_only

    known = cases()
    with compiled_only():
        for line in sys.stdin:
            known[line.strip()]()
            print(flush=True)


def start(folder):
    code = f"import sys; sys.path[:0] = {[str(folder), str(ROOT / 'benchmarks')]}; import against_release"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    return subprocess.Popen([sys.executable, "-c", f"{code}; against_release.serve()"], text=True, **pipes)


def ask(side, name):
    print(name, file=side.stdin, flush=True)
    if not side.stdout.readline():
        sys.exit("One side has failed.")


if __name__ == "__main__":
    with ExitStack() as stack:
        earlier = stack.enter_context(tempfile.TemporaryDirectory())
        archive = subprocess.check_output(["git", "archive", sys.argv[1]], cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", earlier], input=archive, check=True)
        sides = [stack.enter_context(start(folder)) for folder in (ROOT, earlier)]
        for name in cases():
            report(name, f"{ratio(*(partial(ask, side, name) for side in sides), REPEATS):.2f}")
