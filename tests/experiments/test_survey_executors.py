import multiprocessing
import subprocess
import sys
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import closing

import pandas as pd
import pytest

import flowviz as fv
from flowviz._experiments import survey as survey_module
from flowviz._experiments.executors import run_tasks

FORK_AFTER_OPENMP = """
import multiprocessing, concurrent.futures, networkit, flowviz as fv
net = fv.datasets.load("example")
networkit.centrality.Betweenness(net.to_networkit()).run()
pairs = fv.sample_pairs(net, "low", 20)
expected = fv.survey(net, pairs).rounds_frame()
with concurrent.futures.ProcessPoolExecutor(2, multiprocessing.get_context("fork")) as pool:
    print(fv.survey(net, pairs, executor=pool).rounds_frame().equals(expected))
"""


@pytest.fixture(scope="module")
def case():
    net = fv.datasets.load("example")
    pairs = fv.sample_pairs(net, "uniform", 300)
    return net, pairs, fv.survey(net, pairs)


def assert_same_counts(survey, expected):
    pd.testing.assert_frame_equal(*(each.to_frame().drop(columns="seconds") for each in (survey, expected)))
    pd.testing.assert_frame_equal(survey.rounds_frame(), expected.rounds_frame())


def test_threads_give_the_same_counts(case):
    net, pairs, expected = case
    with ThreadPoolExecutor(3) as pool:
        assert_same_counts(fv.survey(net, pairs, executor=pool), expected)


@pytest.mark.slow
def test_processes_give_the_same_counts_and_the_network_is_packed_once(case, monkeypatch):
    net, pairs, expected = case
    packed, pack = [], fv.Network.__getstate__
    monkeypatch.setattr(fv.Network, "__getstate__", lambda self: packed.append(self) or pack(self))
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert_same_counts(fv.survey(net, pairs, executor=pool), expected)
        assert packed == [net]
        assert fv.survey([(1, 2, 7)], [(1, 2)], "dinitz", pool).to_frame()["value"].item() == 7


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks by default")
def test_a_forked_pool_works_after_openmp():
    run = subprocess.run(
        [sys.executable, "-c", FORK_AFTER_OPENMP], capture_output=True, text=True, timeout=300
    )
    assert run.stdout.strip() == "True", run.stderr


def test_a_failing_task_stops_the_others():
    running, stopped = threading.Event(), threading.Event()

    def work(_shared, task, check):
        if task == "fails":
            running.wait()
            raise fv.InputError("no")
        running.set()
        try:
            while True:
                check()
        finally:
            stopped.set()

    with ThreadPoolExecutor(2) as pool, pytest.raises(fv.InputError):
        list(run_tasks(work, None, ["endless", "fails"], pool))
    assert stopped.is_set()


@pytest.mark.slow
def test_dask_survives_losing_a_worker_halfway(case, monkeypatch):
    distributed = pytest.importorskip("distributed")
    net, pairs, expected = case
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    # Even without a dashboard, the scheduler serves a health page, by default on a port that may be taken.
    options["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=2, **options) as cluster, distributed.Client(cluster) as client:
        processes = [nanny.process.process for nanny in cluster.workers.values()]

        def losing_a_worker(work, plan, parts, executor):
            def handed_out():
                for part in parts:
                    if part.start == len(pairs) // 2:
                        while not any(client.has_what().values()):
                            threading.Event().wait(0.05)
                        holder = next(address for address, keys in client.has_what().items() if keys)
                        (nanny,) = (n for n in cluster.workers.values() if n.worker_address == holder)
                        client.sync(nanny.process.process.kill)
                    yield part

            with closing(run_tasks(work, plan, handed_out(), executor)) as results:
                yield from results

        monkeypatch.setattr(survey_module, "run_tasks", losing_a_worker)
        assert_same_counts(fv.survey(net, pairs, executor=client), expected)
        assert sorted(process.is_alive() for process in processes) == [False, True]
        assert not any(name.startswith("flowviz") for name in cluster.scheduler.worker_plugins)
