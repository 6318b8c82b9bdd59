"""What a mean over some pairs rests on."""

import math

from flowviz._experiments.intervals import Estimate
from flowviz._experiments.survey_table import Sample
from flowviz._sentence import Words, sentence, together
from flowviz._text import count, roughly, shorten

ABOUT_INTERVALS = (
    "In brackets: the saving's 95% interval, which holds only for the same kind of pair and network."
)


def caveats(sample: Sample, network: str = "") -> Words:
    """Say what a reader would not expect of the pairs, if anything."""
    n_pairs, n_without_path, n_terminals = sample
    told = [_without_path(network, n_without_path, n_pairs)] if n_without_path else []
    if 0 < n_terminals < n_pairs:
        told.append(_few_terminals(network, n_pairs, n_terminals))
    return together(*told)


def interval_of(saving: Estimate) -> Words:
    return _interval(*saving) if saving.low < saving.high < math.inf and saving.low > 0 else ""


@sentence
def _interval(saving: float, low: float, high: float) -> str:
    """It follows "2× fewer" or "2× more", and runs the same way."""
    low, high = (low, high) if saving >= 1 else (1 / high, 1 / low)
    return f"({roughly(low)}–{roughly(high)}{': no clear difference' if low <= 1 <= high else ''})"


@sentence
def _without_path(network: str, n_without: int, n_pairs: int) -> str:
    where, verb = f" in {network}" if network else "", "has" if n_without == 1 else "have"
    return f"Of {count(n_pairs, 'pair')}{where}, {n_without:,} {verb} no path."


@sentence
def _few_terminals(network: str, n_pairs: int, n_nodes: int) -> str:
    return f"The {n_pairs:,} pairs{f' in {network}' if network else ''} use only {count(n_nodes, 'node')}."


@sentence
def drawn_from(network: str, kinds: list[str]) -> str:
    """Either may be unknown."""
    if len(kinds) > 1:
        return f"All kinds of pair{f' in {shorten(network)}' if network else ''} are taken together."
    kind = f"{shorten(kinds[0])} " if kinds else ""
    return f"The means are those of {kind}pairs in {shorten(network) or 'one network'}."
