"""Two threads that import one package can get half of it, so a widget's threads must import none."""

import subprocess
import sys

import pytest

WATCH = """
import sys, threading
import flowviz as fv

class Watcher:
    def find_spec(self, name, *_):
        package = name.removeprefix("scipy.").removeprefix("sparse.")
        if threading.current_thread() is not threading.main_thread() and package in WATCHED:
            print(name)

WATCHED = "scipy linalg sparse csgraph spatial optimize pandas matplotlib networkx networkit".split()
sys.meta_path.insert(0, Watcher())
small = [(0, 1, 5), (1, 2, 2), (2, 3, 2), (1, 3, 1), (3, 4, 5)]
large = lambda: fv.generators.girg(300)
explorer = {call}

def rest():
    while busy := [thread for thread in threading.enumerate() if thread.name == "flowviz"]:
        busy[0].join()

rest()
for tab in explorer._tabs_of(explorer._session.asked):
    explorer._set(tab=tab)
    rest()
if explorer._layouts.options:
    explorer._layouts.value = "disk"
    rest()
"""


@pytest.mark.slow
@pytest.mark.parametrize(
    "call",
    [
        "fv.explore(small)",
        "fv.explore_tree(small)",
        "fv.explore(large())",
        "fv.explore(large(), layout='coordinates')",
        "fv.explore_pairs(large(), count=3)",
        "fv.explore_tree(large())",
    ],
)
def test_the_thread_that_asks_for_a_view_imports_its_libraries(call):
    done = subprocess.run([sys.executable, "-c", WATCH.format(call=call)], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "could not be drawn" not in done.stderr
    assert done.stdout.split() == []
