"""The paper's two tables, for any network."""

from collections.abc import Iterable
from typing import Any

import pandas as pd

from flowviz._errors import InputError
from flowviz._experiments.choices import named_networks
from flowviz._experiments.pairs import sample_pairs
from flowviz._experiments.profile import measure_profile
from flowviz._network.convert import as_network
from flowviz._network.terminals import find_pairs
from flowviz.figures._latex import LatexTable


def profile_table(net: Any, pairs: Iterable[Any] | None = None, *, progress: bool = True) -> pd.DataFrame:
    """Time each phase of the five variants of Dinitz's algorithm, and count the edges that they scan.

    Parameters
    ----------
    net : Network
        The network, or anything that `as_network` accepts.
    pairs : list of tuple, optional
        The `(source, sink)` of each flow. The default is 1,000 "low" pairs of `sample_pairs`.
    progress : bool
        Whether a long run shows a progress bar.

    Returns
    -------
    pandas.DataFrame
        A row per variant. Its `to_latex()` gives a booktabs table.

    Notes
    -----
    The seconds are summed over all pairs. BUILD prepares the network, RESET removes the previous flow, and
    INIT starts each round. BFS is the search for layers, and DFS the search for paths.
    FLOW is INIT + BFS + DFS, and TOTAL adds BUILD and RESET.

    The search space is a percentage of all edges, each counted at both ends.
    It is a mean per round for BFS and DFS, and per flow for FLOW.

    Examples
    --------
    >>> import flowviz as fv
    >>> table = fv.figures.profile_table(fv.datasets.load("karate"), [(0, 33)])
    >>> table["seconds"].columns.tolist()
    ['BUILD', 'RESET', 'INIT', 'BFS', 'DFS', 'FLOW', 'TOTAL']
    """
    net = as_network(net)
    found = find_pairs(net, sample_pairs(net, "low", 1000) if pairs is None else pairs)
    if not found.n_pairs:
        raise InputError('A profile needs a pair. Draw some with fv.sample_pairs(net, "low", 100).')
    return LatexTable(measure_profile(net, found, progress))


def instance_table(networks: Any) -> pd.DataFrame:
    """List the sizes of some networks, as a table for a paper.

    Parameters
    ----------
    networks : Network, or list or dict of them
        A dict gives the networks their names.

    Returns
    -------
    pandas.DataFrame
        A row per network: `directed`, `weighted`, `nodes`, `edges` and `average degree`. In a directed
        network, that counts the edges that leave a node. Its `to_latex()` gives a booktabs table.

    Examples
    --------
    >>> import flowviz as fv
    >>> fv.figures.instance_table(fv.datasets.load("karate"))[["nodes", "edges"]]
            nodes  edges
    karate     34     78
    """
    rows = {
        name: {
            "directed": net.directed,
            "weighted": bool((net._capacities != 1).any()),
            "nodes": net.n_nodes,
            "edges": net.n_edges,
            "average degree": (1 if net.directed else 2) * net.n_edges / max(net.n_nodes, 1),
        }
        for name, net in named_networks(networks).items()
    }
    return LatexTable(pd.DataFrame.from_dict(rows, orient="index"))
