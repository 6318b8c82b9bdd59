import gc
import sys
import threading
import weakref

import ipywidgets
import pytest

import flowviz as fv
from flowviz._network.networkit_import import import_networkit


def widgets():
    return set(ipywidgets.widgets.widget._instances)


def used_explorer(net):
    explorer = fv.explore(net, tab="Cut")
    assert explorer.trace is not None
    return explorer


def used_pair_explorer(net):
    explorer = fv.explore_pairs(net, count=3)
    assert explorer.survey.finished
    explorer._open(0)
    assert explorer._explorer.trace is not None
    return explorer


def used_tree_explorer(net):
    explorer = fv.explore_tree(net)
    explorer._boxes["source"].value, explorer._boxes["sink"].value = map(str, net.nodes[:2])
    assert explorer.tree is not None
    assert explorer._explorer.trace is not None
    return explorer


@pytest.mark.slow
@pytest.mark.parametrize("name", ["karate", "example"])
@pytest.mark.parametrize("opened", [used_explorer, used_pair_explorer, used_tree_explorer])
def test_closing_frees_every_widget_and_the_network(opened, name):
    before, net = widgets(), fv.as_network(fv.datasets.load(name).to_frame())
    opened(net).close()
    assert widgets() - before == set()
    gone = weakref.ref(net)
    del net
    for thread in threading.enumerate():
        if thread.name == "flowviz":
            thread.join()
    gc.collect()
    assert gone() is None


@pytest.mark.slow
def test_fifty_explorers_leave_no_widget_even_if_closed_while_they_work():
    before, net = widgets(), fv.as_network(fv.datasets.load("example").to_frame())
    explorers = [fv.explore(net, 0, 1 + index) for index in range(50)]
    for explorer in explorers:
        explorer.close()
    for explorer in explorers:
        explorer._settle()
    assert widgets() - before == set()


@pytest.mark.parametrize("options", [{"tab": "Map"}, {"layout": "coordinates"}, {"layout": "ring"}])
def test_a_refused_explorer_leaves_no_widget(options):
    before = widgets()
    with pytest.raises(fv.InputError, match=next(iter(options))):
        fv.explore([("s", "t")], **options)
    assert widgets() - before == set()


def test_importing_networkit_hides_only_its_own_output(monkeypatch):
    from ipykernel.zmqshell import ZMQDisplayPublisher
    from jupyter_client.session import Session

    publisher, sent = ZMQDisplayPublisher(), []
    publisher.session = Session()
    monkeypatch.setattr(
        publisher.session, "send", lambda _, message, **__: sent.append(message["content"]["data"])
    )
    monkeypatch.setattr(
        sys.modules["IPython"], "get_ipython", lambda: type("Shell", (), {"display_pub": publisher})
    )

    def importing(name):
        publisher.publish({"text/html": "its script"})
        cell = threading.Thread(target=publisher.publish, args=[{"text/plain": "another cell"}])
        cell.start()
        cell.join()

    monkeypatch.setattr("flowviz._network.networkit_import.import_module", importing)
    import_networkit()
    publisher.publish({"text/plain": "later"})
    assert sent == [{"text/plain": "another cell"}, {"text/plain": "later"}]
