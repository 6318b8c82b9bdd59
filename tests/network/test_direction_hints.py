import pytest

import flowviz as fv

EDGES = [("s", "a", 3), ("t", "a", 2)]


@pytest.mark.parametrize("make", [fv.Network.from_edges, fv.as_network])
def test_only_a_direction_that_was_left_out_gets_a_note(make):
    net = make(EDGES)
    assert not net.directed
    assert "directed=True" in net.notes[0]
    assert net.notes[0] in fv.max_flow(net, "s", "t")._repr_html_()
    assert net.notes[0] not in fv.as_network(net, directed=True).notes
    for directed in (True, False):
        assert make(EDGES, directed=directed).notes == []
        assert "directed=True" not in fv.max_flow(make(EDGES, directed=directed), "s", "t")._repr_html_()


@pytest.mark.parametrize("directed", [True, False])
def test_results_say_when_they_are_undirected(directed):
    trace = fv.trace(fv.Network.from_edges(EDGES, directed), "s", "t")
    for result in (trace, trace.flow, trace.cut):
        assert ("undirected" in repr(result)) == ("undirected" in result._repr_html_()) == (not directed)
