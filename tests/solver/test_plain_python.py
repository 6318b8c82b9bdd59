"""Kernels give the same as plain Python, and nobody waits for the compiler unawares."""

import math
import os
import subprocess
import sys

import pytest
from support import CAPACITY_KINDS, NAMED_VARIANTS, random_network, rows

import flowviz as fv
from flowviz import _jit
from flowviz._compiler import watcher
from flowviz._progress import progress_bar

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")  # NumPy warns where compiled code is silent


def everything(seed, kind):
    net = random_network(seed, kind, max_nodes=10)
    found = []
    for algorithm in ["ford_fulkerson", "edmonds_karp", *NAMED_VARIANTS]:
        trace = fv.trace(net, 0, 1, algorithm)
        found += [rows(trace.to_frame()), rows(trace.flow.to_frame())]
    for algorithm in ("auto", "push_relabel"):
        flow = fv.max_flow(net, 0, 1, algorithm)
        found += [flow.value, rows(flow.to_frame()), flow.cut.source_side, flow.cut.nearest_sink.sink_side]
    for oracle in ("auto", "dinitz_opt", "swap"):
        tree = fv.gomory_hu(fv.as_network(net, directed=False), oracle=oracle)
        found += [rows(tree.to_frame()), tree.value(0, 1)]
    return found


def scale_free():
    net = fv.generators.girg(300, avg_degree=8, exponent=2.3, temperature=0.3, seed=1)
    flows = [fv.max_flow(net, node, node + 1) for node in range(60)]  # enough to build a guide
    survey = fv.survey(net, [(0, 1), (2, 3)], ["dinitz_opt", "auto"]).to_frame()
    return rows(net.to_frame()), [rows(flow.to_frame()) for flow in flows], survey["value"].tolist()


@pytest.fixture
def turn_plain(monkeypatch):
    return lambda: monkeypatch.setattr(_jit.Kernel, "__call__", lambda self, *given: self._run_plainly(given))


@pytest.mark.parametrize("kind", CAPACITY_KINDS)
def test_plain_python_gives_the_same_flows_counts_and_trees(kind, turn_plain):
    compiled = [everything(seed, kind) for seed in range(8)]
    turn_plain()
    assert [everything(seed, kind) for seed in range(8)] == compiled


def test_plain_python_generates_and_climbs_alike(turn_plain):
    compiled = scale_free()
    turn_plain()
    assert scale_free() == compiled


def run(code, cache, **variables):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(cache)} | variables
    done = subprocess.run([sys.executable, "-c", code], env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done


@pytest.mark.slow
def test_a_lesson_needs_neither_the_compiler_nor_networkit(tmp_path):
    code = """
import sys, flowviz as fv
net = fv.datasets.load("undo")
print(fv.explore(net).trace.flow.value, fv.max_flow(net, "s", "t", "push_relabel").cut.capacity)
print(fv.gomory_hu(fv.datasets.load("karate")).value(0, 33), fv.datasets.load("example").n_edges)
print("networkit" in sys.modules)
"""
    value = fv.max_flow(fv.datasets.load("undo"), "s", "t").value
    assert run(code, tmp_path).stdout.split() == [str(value), str(value), "22", "4521", "False"]
    assert not list(tmp_path.rglob("*.nb?"))


@pytest.mark.slow
def test_batches_run_with_the_compiler_switched_off(tmp_path):
    code = "import flowviz as fv; print(fv.survey([(0, 1, 4), (1, 2, 3)], [(0, 2)]).to_frame()['value'][0])"
    assert run(code, tmp_path, NUMBA_DISABLE_JIT="1").stdout == "3\n"


@pytest.mark.slow
def test_compiling_is_announced_and_a_damaged_cache_is_made_anew(tmp_path):
    code = """
import pathlib, os, flowviz as fv
from flowviz._compiler import compiled_only
from flowviz._jit import Kernel
from flowviz._trees import tree

def use(kernel):
    tree._lightest = Kernel(kernel)  # as in a new process
    with compiled_only():
        print(cuts.value(0, 2))

cuts, function = fv.gomory_hu([(0, 1, 4), (1, 2, 3)]), tree._lightest.__wrapped__
name = function.__name__
for suffix, kept in (("none", 0), ("nbi", 0), ("nbi", 0.9), ("nbc", 0), ("nbc", 0.5)):
    for file in pathlib.Path(os.environ["NUMBA_CACHE_DIR"]).rglob(f"*.{suffix}"):
        file.write_bytes(file.read_bytes()[: int(kept * file.stat().st_size)])
    function.__qualname__ = name
    use(function)
"""
    done = run(code, tmp_path)
    assert done.stdout.split() == ["3"] * 5
    assert done.stderr.count("Compiling") == 1


def test_long_work_turns_from_plain_python_to_compiled_code(monkeypatch):
    from flowviz._solver import batch

    net, used = fv.generators.layered(20, 20, seed=1), []
    expected = fv.max_flow(net, *net.terminals, "dinitz").value
    kernel, plainly = batch.advance_pairs, batch.advance_pairs._run_plainly
    monkeypatch.setattr(_jit, "PLAIN_SECONDS", 1e-9)
    monkeypatch.setattr(_jit, "_PLAIN_EFFORT", 100)
    for name, value in {"_loaded": False, "_plain_seconds": 0, "is_ready": lambda: False}.items():
        monkeypatch.setattr(kernel, name, value)
    monkeypatch.setattr(kernel, "_run_plainly", lambda given: used.append(1) or plainly(given))
    assert (fv.max_flow(net, *net.terminals, "dinitz").value, len(used), kernel._loaded) == (
        expected,
        1,
        True,
    )
    monkeypatch.setattr(kernel, "_loaded", False)
    monkeypatch.setattr(_jit, "PLAIN_SECONDS", math.inf)
    assert (fv.flow_values(net, [net.terminals])[0], len(used)) == (expected, 1)


def test_a_progress_bar_leaves_compiling_out_of_its_estimate(monkeypatch):
    with progress_bar(10, "cut") as bar:
        began = bar.start_t
        for now, compiling in ((began + 1, True), (began + 31, False)):
            monkeypatch.setattr("time.time", lambda now=now: now)
            watcher.get()(compiling)
        assert bar.start_t == pytest.approx(began + 30, rel=0, abs=1e-3)


@pytest.mark.slow
def test_a_full_disk_only_costs_the_cache(tmp_path):
    code = """
import flowviz as fv
from numba.core.caching import IndexDataCacheFile
from flowviz._compiler import compiled_only

def full(*_):
    raise OSError(28, "No space left on device")

IndexDataCacheFile._open_for_write = full
cuts = fv.gomory_hu([(0, 1, 4), (1, 2, 3)])
with compiled_only():
    print(cuts.value(0, 2))
"""
    done = run(code, tmp_path)
    assert (done.stdout, "Compiling" in done.stderr) == ("3\n", True)
