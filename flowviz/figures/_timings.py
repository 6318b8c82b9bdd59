"""The paper's experiments: each function measures and draws, or draws the table of an earlier call."""

from collections.abc import Iterable
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from flowviz._checks import between, one_of, random_source, several, some_of, whole
from flowviz._errors import InputError
from flowviz._experiments.choices import named_algorithms, named_networks
from flowviz._experiments.profile import GUSFIELD_PHASES, PUSH_RELABEL_ORACLES, measure_gusfield
from flowviz._experiments.scaling import Sweep, fitted_exponents, measure_scaling
from flowviz._experiments.timing import KINDS, RIVALS, measure_run_times
from flowviz._network.convert import as_network
from flowviz._scenes import timings
from flowviz._sentence import together
from flowviz._solver.variants import VARIANTS, Variant
from flowviz._text import listing
from flowviz.figures._latex import LatexTable
from flowviz.figures._maker import Contents, FigureMaker, Place
from flowviz.figures._wording import Labels, Title, Wording, warn_of_unused

Algorithms = Iterable[str | Variant] | str | Variant

_DEFAULT_ALGORITHMS = {"seconds": RIVALS, "edges": ("dinitz", "dinitz_bi", "dinitz_opt")}
_DEFAULT_ORACLES = (*PUSH_RELABEL_ORACLES, "dinitz_opt", "auto")
_MEASURED = "on a table, which is drawn without measuring"
_SMALLEST_GIRG = 100  # a smaller one may lack two nodes of the terminals' degree


def run_times(
    networks: Any,
    *,
    kinds: Iterable[str] | str = ("low", "high"),
    algorithms: Algorithms = RIVALS,
    count: int = 10,
    seed: int | None = 0,
    progress: bool = True,
    size: str | float = "double",
    ax: Place = None,
    title: Title = None,
    legend: bool = True,
    labels: Labels = None,
    caption: bool = False,
) -> Figure:
    """Time several algorithms on the same flows, and draw a marker per flow.

    Only the flow is timed, without any set-up. Of push-relabel, only the preflow is.

    Parameters
    ----------
    networks : Network, list or dict of them, or pandas.DataFrame
        A dict gives the networks their names. The `table` of an earlier figure is drawn without measuring.
    kinds : str or list of str
        The kinds of pair, as in `sample_pairs`. "designated" repeats a network's own `terminals`.
    algorithms : str, Variant, or list of them
        Any algorithms of `max_flow`. By default "dinitz", "dinitz_opt", "push_relabel" and
        "boykov_kolmogorov".
    count : int
        The number of pairs of each kind.
    seed : int or None
        The same seed gives the same pairs. None gives new ones.
    progress : bool
        Whether a long run shows a progress bar.
    size, ax, title, legend, labels, caption : optional
        As for every figure: see `flowviz.figures`.

    Returns
    -------
    matplotlib.figure.Figure
        Its `table` has a row per flow.

    Examples
    --------
    >>> import flowviz as fv
    >>> net = fv.datasets.load("karate")
    >>> figure = fv.figures.run_times(net, kinds="low", algorithms=["dinitz", "dinitz_opt"], count=3)
    >>> len(figure.table)
    6
    """
    maker = FigureMaker(size, ax, Wording(title, legend, labels, caption))
    random_source(seed)  # refuses a bad seed
    table, chosen = networks, (some_of("kinds", kinds, KINDS), named_algorithms(algorithms))
    if _is_table(networks, "algorithm"):
        given = {"kinds": chosen[0] != ["low", "high"], "algorithms": algorithms is not RIVALS}
        warn_of_unused(_MEASURED, **given, count=whole("count", count, 1) != 10, seed=seed != 0)
    else:
        table = measure_run_times(named_networks(networks), *chosen, whole("count", count, 1), seed, progress)
    table = _checked_table(table, "run_times", ["network", "kind", "algorithm"], ["seconds"])
    titles = _titles(table["algorithm"], maker)
    chart = timings.run_times_chart(table, titles, maker.width)
    told = together(
        "Each marker is the time of one flow, on a logarithmic scale.", timings.omissions(table, titles)
    )
    return maker.figure(Contents([[chart]], told), LatexTable(table))


def scaling(
    sizes: Iterable[int] | pd.DataFrame,
    *,
    measure: str = "seconds",
    algorithms: Algorithms | None = None,
    graphs: int = 10,
    count: int = 10,
    slopes: Iterable[float] | float = (1,),
    seed: int | None = 0,
    executor: Any = None,
    progress: bool = True,
    size: str | float = "single",
    ax: Place = None,
    title: Title = None,
    legend: bool = True,
    labels: Labels = None,
    caption: bool = False,
) -> Figure:
    """Draw how the cost of a flow grows with the size of the network, and fit an exponent.

    The networks come from `generators.girg` with its defaults. Sources and sinks have 10 to 20 edges.

    Parameters
    ----------
    sizes : list of int, or pandas.DataFrame
        The numbers of nodes, each 100 or more. Or the `table` of an earlier figure, which is drawn without
        measuring.
    measure : one of "seconds", "edges"
        The cost of a flow: its time, or the edges that it scans.
    algorithms : str, Variant, or list of them, optional
        By default those of `run_times`, or for "edges" "dinitz", "dinitz_bi" and "dinitz_opt".
    graphs : int
        The number of networks of each size.
    count : int
        The number of pairs in each network.
    slopes : float or list of float
        The exponents of the reference lines. 1 is linear growth.
    seed : int or None
        The same seed gives the same networks and pairs. None gives new ones.
    executor : concurrent.futures.Executor or Dask Client, optional
        Workers that share the networks.
    progress : bool
        Whether a long run shows a progress bar.
    size, ax, title, legend, labels, caption : optional
        As for every figure: see `flowviz.figures`.

    Returns
    -------
    matplotlib.figure.Figure
        Its `table` has a row per algorithm and network, with the algorithm's fitted `exponent`.

    Examples
    --------
    >>> import flowviz as fv
    >>> figure = fv.figures.scaling([200, 400], measure="edges", algorithms="dinitz_opt", graphs=1)
    >>> figure.table["nodes"].tolist()
    [200, 400]
    """
    maker = FigureMaker(size, ax, Wording(title, legend, labels, caption))
    references = [
        between("A slope", each, -10, 10) for each in (slopes if isinstance(slopes, Iterable) else [slopes])
    ]
    one_of("measure", measure, _DEFAULT_ALGORITHMS)
    if isinstance(sizes, pd.DataFrame):
        given = {"algorithms": algorithms is not None, "executor": executor is not None}
        warn_of_unused(_MEASURED, **given, graphs=graphs != 10, count=count != 10, seed=seed != 0)
        table, measure = sizes, "edges" if "edges" in sizes.columns else "seconds"
    else:
        nodes = sorted({whole("A size", each, _SMALLEST_GIRG) for each in several("sizes", sizes)})
        chosen = _DEFAULT_ALGORITHMS[measure] if algorithms is None else algorithms
        first_seed = int(random_source(seed).integers(2**63))
        sweep = Sweep(measure, named_algorithms(chosen), whole("count", count, 1), first_seed)
        table = measure_scaling(sweep, nodes, whole("graphs", graphs, 1), executor, progress)
    table = _checked_table(table, "scaling", ["algorithm"], ["nodes", measure])
    measured, titles = table[(table[measure] > 0) & (table["nodes"] > 0)], _titles(table["algorithm"], maker)
    exponents = fitted_exponents(measured, measure)
    chart = timings.scaling_chart(measured, measure, exponents, references, titles, maker.width)
    told = together(
        "Each marker is the mean over the networks of one size, with its standard deviation.",
        "In brackets: the fitted exponent of n." if exponents else "",
        timings.omissions(table, titles),
    )
    fitted = table.assign(exponent=table["algorithm"].map(exponents))
    return maker.figure(Contents([[chart]], told), LatexTable(fitted))


def gusfield_times(
    net: Any,
    *,
    oracles: Iterable[str] | str = _DEFAULT_ORACLES,
    progress: bool = True,
    size: str | float = "single",
    ax: Place = None,
    title: Title = None,
    legend: bool = True,
    labels: Labels = None,
    caption: bool = False,
) -> Figure:
    """Build a Gomory-Hu tree in several ways, and draw where the time goes.

    Parameters
    ----------
    net : Network or pandas.DataFrame
        An undirected network. Or the `table` of an earlier figure, which is drawn without measuring.
    oracles : str or list of str
        The ways to find each cut: push-relabel's "convert", "t_side" and "swap", the name of a variant of
        Dinitz's algorithm, or "auto".
    progress : bool
        Whether a long run shows a progress bar.
    size, ax, title, legend, labels, caption : optional
        As for every figure: see `flowviz.figures`.

    Returns
    -------
    matplotlib.figure.Figure
        Its `table` has a row per oracle, with the seconds of each phase.

    Examples
    --------
    >>> import flowviz as fv
    >>> figure = fv.figures.gusfield_times(fv.datasets.load("karate"), oracles=["dinitz", "auto"])
    >>> figure.table["oracle"].tolist()
    ['dinitz', 'auto']
    """
    maker = FigureMaker(size, ax, Wording(title, legend, labels, caption))
    table, chosen = net, some_of("oracles", oracles, (*PUSH_RELABEL_ORACLES, *VARIANTS, "auto"))
    if _is_table(net, "oracle"):
        warn_of_unused(_MEASURED, oracles=oracles is not _DEFAULT_ORACLES)
    else:
        table = measure_gusfield(as_network(net), chosen, progress)
    table = _checked_table(table, "gusfield_times", ["oracle"], [*GUSFIELD_PHASES, "total"])
    chart = timings.gusfield_chart(table, _titles(table["oracle"], maker), maker.width)
    told = (
        "The time of each phase in building a Gomory-Hu tree. Behind each bar stands the total, with "
        "Gusfield's own work and the overhead of measuring."
    )
    return maker.figure(Contents([[chart]], told), LatexTable(table))


def _titles(algorithms: Iterable[str], maker: FigureMaker) -> dict[str, str]:
    return {name: maker.words.named(name, usual) for name, usual in timings.usual_titles(algorithms).items()}


def _is_table(given: Any, key: str) -> bool:
    """Tell a table of measurements, which has the column `key`, from a table of edges."""
    return isinstance(given, pd.DataFrame) and key in given.columns


def _checked_table(table: pd.DataFrame, figure: str, labels: list[str], numbers: list[str]) -> pd.DataFrame:
    """Return a table that `figure` can draw, or say what it lacks. The last of `numbers` is what is drawn."""
    cure = f"Pass the .table of a figure from fv.figures.{figure}."
    if missing := [name for name in labels + numbers if name not in table.columns]:
        raise InputError(f"This table has no column {listing(missing)}. {cure}")
    if not all(pd.api.types.is_numeric_dtype(table[name]) for name in numbers):
        raise InputError(f"The columns {listing(numbers, 5)} must hold numbers. {cure}")
    if not (table[numbers[-1]] > 0).any():
        raise InputError(f"There are no {numbers[-1]} to draw. {timings.omissions(table, {}) or cure}")
    return table.reset_index(drop=True)
