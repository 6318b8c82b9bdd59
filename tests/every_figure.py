"""One table of all figures, each in its main views, and what they are drawn from."""

import io
from functools import cache, partial

import pandas as pd
from support import NAMED_VARIANTS, drawn_texts

import flowviz as fv

PHASES = ["initialisation", "preflow", "conversion", "flow", "cut"]
TIMES = pd.DataFrame(
    {"network": "a", "kind": "low", "algorithm": ["dinitz", "dinitz_opt"], "seconds": [2, 0.1]}
)
SIZES = pd.DataFrame({"algorithm": "dinitz_opt", "nodes": [100, 1000], "edges": [50, 300]})
ORACLES = pd.DataFrame({"oracle": ["convert", "dinitz_opt"], **dict.fromkeys(PHASES, 1.0), "total": 6.0})


@cache
def small():
    return fv.trace(fv.datasets.load("undo"), "s", "t")


@cache
def large():
    return fv.trace(fv.datasets.load("example"), 979, 724)


@cache
def survey():
    return fv.survey(large().network, fv.sample_pairs(large().network, "low", 8), NAMED_VARIANTS)


figures = fv.figures

OF_ANY_TRACE = {
    "search": figures.search,
    "search with bars": partial(figures.search, round=None, bars=True),
    "layers": partial(figures.search, view="layers", compare=False),
    "map": partial(figures.search, view="map", show="seen"),
    "summed": partial(figures.search, round=None, view="map", summed=True),
    "against": lambda trace, **options: figures.search(trace, compare=trace, **options),
    "rounds": figures.rounds,
    "maps of rounds": partial(figures.rounds, view="map"),
    "step": lambda trace, **options: figures.step(trace, -3, **options),
    "map of a step": lambda trace, **options: figures.step(trace, -5, view="map", show="dfs", **options),
    "search_space": figures.search_space,
    "cut": figures.cut,
    "race": lambda trace, **options: figures.race(trace, "dinitz", **options),
    "network_map": lambda trace, **options: figures.network_map(
        trace.network, trace.cut.source_side, **options
    ),
}
# These choose their own subject, and pass over the trace.
_OTHERS = {
    "side by side": lambda: partial(figures.search, {"a": large(), "b": small()}),
    "growth": lambda: partial(figures.growth, large()),
    "rounds as layers": lambda: partial(figures.rounds, large(), view="layers"),
    "savings": lambda: partial(figures.savings, {"a": survey()}, algorithm="dinitz_opt"),
    "network": lambda: partial(figures.step, small(), 7, view="network"),
    "means": lambda: partial(figures.search_space, survey()),
    "networks": lambda: partial(figures.search_space, {"a": survey(), "b": small()}),
    "small cut": lambda: partial(figures.cut, small()),
    "gain": lambda: partial(figures.cut, small(), colour="gain"),
    "values": lambda: partial(figures.network_map, large().network, {1: 5, 2: 7}),
    "pairs": lambda: partial(figures.pairs, survey(), x="value"),
    "from_source": lambda: partial(figures.from_source, small().network, "s"),
    "tree": lambda: partial(figures.tree, fv.datasets.load("lesmis"), "Marius", "Myriel"),
    "run_times": lambda: partial(figures.run_times, TIMES),
    "scaling": lambda: partial(figures.scaling, SIZES),
    "gusfield_times": lambda: partial(figures.gusfield_times, ORACLES),
}
FIGURES = OF_ANY_TRACE | {
    name: lambda _trace, call=call, **options: call()(**options) for name, call in _OTHERS.items()
}


def words(figure):
    return "\n".join(text.get_text() for text in drawn_texts(figure))


def saved(figure, kind):
    figure.savefig(data := io.BytesIO(), format=kind)
    return data.getvalue()
