import itertools

import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import pdist
from support import shared

import flowviz as fv
from flowviz._drawing.atlas.choice import atlas_of, chosen_layout
from flowviz._network.graph import Graph


def bare(graph):
    return Graph(fv.Network.from_edges(graph.edges, nodes=graph.nodes))


@pytest.mark.parametrize(
    ("graph", "usual"),
    [
        (nx.grid_2d_graph(40, 25), "distances"),
        (nx.random_geometric_graph(1500, 0.05, seed=1), "distances"),
        (nx.path_graph(3000), "distances"),
        (nx.cycle_graph(500), "distances"),
        (nx.complete_graph(60), "distances"),
        (nx.gnm_random_graph(2000, 6000, seed=1), "disk"),
        (nx.barabasi_albert_graph(2000, 2, seed=1), "disk"),
        (nx.empty_graph(300), "disk"),
    ],
    ids=str,
)
def test_it_is_the_default_where_it_fits_and_the_same_in_every_run(graph, usual):
    assert chosen_layout(bare(graph), None) == usual
    first, second = (atlas_of(bare(graph), "distances").points for _ in range(2))
    assert np.array_equal(first, second)
    assert len(np.unique(first, axis=0)) == len(graph)


@pytest.mark.slow
def test_drawn_distances_follow_true_ones_on_the_roads():
    net = fv.read(shared("networks/road-luxembourg-osm.mtx"))
    graph, roads, nodes = Graph(net), net.to_networkx(), range(0, net.n_nodes, 8000)
    steps = {node: nx.single_source_shortest_path_length(roads, net.nodes[node]) for node in nodes}
    true = [steps[one][net.nodes[other]] for one, other in itertools.combinations(nodes, 2)]
    assert np.corrcoef(true, pdist(atlas_of(graph, None).points[nodes]))[0, 1] > 0.9


def test_components_do_not_overlap():
    parts = [nx.grid_2d_graph(20, 20), nx.cycle_graph(300), *(nx.path_graph(n) for n in range(3, 30))]
    graph = nx.disjoint_union_all([*parts, nx.empty_graph(50), nx.path_graph(2)])
    own = bare(graph)
    points = atlas_of(own, "distances").points
    shaped = [[own.labels.find(node) for node in part] for part in nx.connected_components(graph)]
    boxes = [(points[part].min(axis=0), points[part].max(axis=0)) for part in shaped if len(part) > 2]
    for (low, high), (other_low, other_high) in itertools.combinations(boxes, 2):
        assert ((high < other_low) | (other_high < low)).any()
