"""What networkx, igraph and pandas write reads back the same, or warns, or is refused."""

import json
import random
import warnings
from collections import Counter

import igraph
import networkx as nx
import pandas as pd
import pytest

import flowviz as fv

PLAIN = ["s", "t", "a", "b", "c", "well", "tank", "node1", "node2", "node3", "x7", "Zoë", "東京"]
AWKWARD = [
    *("source", "target", "from", "to", "u", "v", "weight", "capacity", "sink", "Total", "id", "graph"),
    *(
        "Old Mill",
        "Old.Mill",
        "pump",
        "Pump",
        "a,b",
        "a;b",
        "a|b",
        "O'Neil",
        'say "hi"',
        "a:b",
        "x (3)",
        "->",
    ),
    *("#1", "# 2", "%p", "NA", "null", "inf", "-", "007", "7", "1e5", "3.5", "1,5", "5 MW", "pp", "p", "{x}"),
]


def as_igraph(graph):
    made = igraph.Graph.TupleList(graph.edges(data="weight"), directed=graph.is_directed(), weights=True)
    made.vs["id"] = made.vs["label"] = made.vs["name"] = list(map(str, made.vs["name"]))
    return made


def table(graph):
    return nx.to_pandas_edgelist(graph)


def write_json(graph, path):
    path.write_text(json.dumps(nx.node_link_data(graph, edges="edges")))


# The suffix, the writer, and whether blanks part the names. Such a file cannot hold a name with a blank.
WRITERS = {
    "nx edgelist": (".edgelist", nx.write_edgelist, True),
    "nx edgelist, commas": (".csv", lambda graph, path: nx.write_edgelist(graph, path, delimiter=","), ","),
    "nx weighted": (".txt", nx.write_weighted_edgelist, True),
    "nx weighted, tabs": (".tsv", lambda g, path: nx.write_weighted_edgelist(g, path, delimiter="\t"), False),
    "nx bare": (".txt", lambda graph, path: nx.write_edgelist(graph, path, data=False), True),
    "nx adjlist": (".adjlist", nx.write_adjlist, True),
    "nx gml": (".gml", nx.write_gml, False),
    "nx graphml": (".graphml", nx.write_graphml, False),
    "nx gexf": (".gexf", nx.write_gexf, False),
    "nx pajek": (".net", nx.write_pajek, '"'),
    "nx json": (".json", write_json, False),
    "igraph ncol": (".ncol", lambda graph, path: as_igraph(graph).write_ncol(str(path)), True),
    "igraph lgl": (".lgl", lambda graph, path: as_igraph(graph).write_lgl(str(path)), True),
    "igraph gml": (".gml", lambda graph, path: as_igraph(graph).write_gml(str(path)), False),
    "igraph pajek": (".net", lambda graph, path: as_igraph(graph).write_pajek(str(path)), False),
    "pandas csv": (".csv", lambda graph, path: table(graph).to_csv(path), False),
    "pandas csv, no index": (".csv", lambda graph, path: table(graph).to_csv(path, index=False), False),
    "pandas csv, bare": (".csv", lambda g, path: table(g).to_csv(path, index=False, header=False), False),
    "pandas semicolons": (
        ".csv",
        lambda g, path: table(g).to_csv(path, sep=";", decimal=",", index=False),
        False,
    ),
    "pandas tsv": (".tsv", lambda graph, path: table(graph).to_csv(path, sep="\t", index=False), False),
    "pandas json": (".json", lambda graph, path: table(graph).to_json(path, orient="records"), False),
    "pandas matrix": (".csv", lambda graph, path: nx.to_pandas_adjacency(graph).to_csv(path), False),
}
UNWEIGHTED = {"nx bare", "nx adjlist"}


def random_graph(rng, unwritable):
    names = rng.sample(PLAIN, rng.randint(2, 6)) + rng.sample(AWKWARD, rng.choice([0, 1, 2, 4]))
    names = [name for name in names if (" " if unwritable is True else unwritable or "\n") not in name]
    names = list(range(len(names) + 1)) if rng.random() < 0.15 else names
    graph = rng.choice([nx.Graph, nx.DiGraph])()
    for _ in range(rng.randint(2, 12)):
        graph.add_edge(*rng.sample(names, 2), weight=rng.choice([1, 2, 3, 12, 2.5]))
    return graph


def edge_counts(edges, directed):
    return Counter((*(map(str, ends) if directed else sorted(map(str, ends))), size) for *ends, size in edges)


def differences(name, folder, seeds):
    """Yield None for each network that reads back the same, and the seed of each that differs in silence."""
    suffix, write, unwritable = WRITERS[name]
    for seed in seeds:
        graph, path = random_graph(random.Random(seed), unwritable), folder / f"network{suffix}"
        try:
            with warnings.catch_warnings(action="ignore"):
                write(graph, path)
        except igraph.InternalError:  # its NCOL and LGL take only ASCII
            continue
        directed = graph.is_directed()
        meant = [(u, v, 1 if name in UNWEIGHTED else size) for u, v, size in graph.edges(data="weight")]
        try:
            with warnings.catch_warnings(action="error", category=fv.InputWarning):
                net = fv.read(path, directed=directed)
        except (fv.InputError, fv.InputWarning):
            continue
        same = edge_counts(net.to_frame().itertuples(index=False), directed) == edge_counts(meant, directed)
        yield None if same else seed


@pytest.mark.slow
@pytest.mark.parametrize("name", WRITERS)
def test_no_network_differs_in_silence(name, tmp_path):
    outcomes = list(differences(name, tmp_path, range(100)))
    assert set(outcomes) == {None}
    assert len(outcomes) > 30


def test_no_frame_differs_in_silence(tmp_path):
    for seed in range(100):
        graph = random_graph(random.Random(seed), False)
        table(graph).to_csv(tmp_path / "edges.csv", index=False)
        try:
            with warnings.catch_warnings(action="error", category=fv.InputWarning):
                frame = pd.read_csv(tmp_path / "edges.csv", keep_default_na=False)
                net = fv.as_network(frame, directed=True)
        except (fv.InputError, fv.InputWarning):
            continue
        assert (net.n_nodes, net.n_edges) == (len(graph), graph.number_of_edges()), seed
