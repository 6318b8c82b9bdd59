"""Reading what an experiment runs on: one or several networks and algorithms."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from flowviz._checks import several
from flowviz._network.convert import as_network
from flowviz._network.network import Network
from flowviz._solver.algorithms import find_algorithm
from flowviz._solver.variants import ALIASES, Variant


def named_algorithms(algorithms: Any) -> dict[str, str | Variant]:
    """Read one algorithm or several, and check that each exists. Rules that share a name are numbered."""
    named: dict[str, str | Variant] = {}
    for algorithm in several("algorithms", algorithms):
        solver = find_algorithm(algorithm)
        name = unique = ALIASES.get(algorithm, algorithm) if isinstance(algorithm, str) else algorithm.name
        number = 1
        while find_algorithm(named.get(unique, algorithm)) != solver:
            number += 1
            unique = f"{name} ({number})"
        named[unique] = algorithm
    return named


def named_networks(networks: Any) -> dict[str, Network]:
    """Read a network, a list of them, or a dict by name. Networks that share a name are numbered."""
    if isinstance(networks, Mapping):
        listed = [(str(name), as_network(net)) for name, net in several("networks", networks.items())]
    else:
        graphs = several("networks", networks) if isinstance(networks, list | tuple) else [networks]
        if graphs[0] is not networks and isinstance(graphs[0], list | tuple | np.ndarray):
            graphs = [networks]  # these are the edges of one network
        listed = [(net.name, net) for net in map(as_network, graphs)]
    named: dict[str, Network] = {}
    for name, net in listed:
        unique, number = name, 1
        while unique in named:
            number += 1
            unique = f"{name} ({number})"
        named[unique] = net
    return named
