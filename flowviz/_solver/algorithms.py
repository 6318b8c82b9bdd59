"""Every algorithm by its name."""

from typing import Any, Protocol

import numpy as np

from flowviz._errors import InputError
from flowviz._network.network import Network
from flowviz._network.terminals import Pairs, Terminals
from flowviz._solver.batch import Dinitz
from flowviz._solver.boykov_kolmogorov import BoykovKolmogorov
from flowviz._solver.flow import Flow
from flowviz._solver.push_relabel import PushRelabel
from flowviz._solver.threads import Check
from flowviz._solver.variants import ALIASES, METHODS, VARIANTS, Method
from flowviz._text import shorten


class Algorithm(Protocol):
    def flow(self, net: Network, terminals: Terminals) -> Flow:
        """Find a maximum flow."""

    def values(self, net: Network, pairs: Pairs, check: Check) -> np.ndarray:
        """Return each pair's value as a row of limbs. Call `check`, which may raise, now and then."""


ALGORITHMS: dict[str, Algorithm] = {
    "auto": Dinitz(VARIANTS["dinitz_opt"], shortcuts=True),
    **{name: Dinitz(method) for name, method in METHODS.items()},
    **{alias: Dinitz(METHODS[name]) for alias, name in ALIASES.items()},
    "push_relabel": PushRelabel(),
    "boykov_kolmogorov": BoykovKolmogorov(),
}


def find_algorithm(algorithm: Any) -> Algorithm:
    """Look up an algorithm by its name, or by its switches."""
    if isinstance(algorithm, str) and algorithm in ALGORITHMS:
        return ALGORITHMS[algorithm]
    if isinstance(algorithm, Method):
        return Dinitz(algorithm)
    raise InputError(
        f"There is no algorithm {shorten(repr(algorithm))}. "
        f"Choose one of {', '.join(ALGORITHMS)}, or combine switches with fv.Variant."
    )
