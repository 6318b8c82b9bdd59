"""The figure of what an algorithm saves, on several networks."""

from collections.abc import Hashable, Mapping, Sequence
from numbers import Real
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from flowviz._errors import InputError
from flowviz._experiments.survey import algorithm_among
from flowviz._experiments.survey_table import Saving, baseline_among, counted, saving_of, surveys_in
from flowviz._scenes.names import title_of
from flowviz._scenes.pairs.sample_words import ABOUT_INTERVALS, caveats
from flowviz._scenes.pairs.savings import grid_chart, rows_chart, savings_of
from flowviz._sentence import together
from flowviz._solver.variants import Variant
from flowviz._text import shorten
from flowviz.figures._latex import LatexTable
from flowviz.figures._maker import Contents, FigureMaker, Place
from flowviz.figures._wording import Labels, Title, Wording

_ABOUT = "A saving is the baseline's work over the algorithm's, each summed over the same pairs."
_Row = tuple[Hashable, Hashable, str]  # the survey, the kind of pair and the algorithm


def savings(
    surveys: Any,
    *,
    baseline: str | Variant | None = None,
    algorithm: str | Variant | None = None,
    by: Sequence[str] | None = None,
    size: str | float = "double",
    ax: Place = None,
    title: Title = None,
    legend: bool = True,
    labels: Labels = None,
    caption: bool = False,
) -> Figure:
    """Draw how many times fewer edges an algorithm scans than a baseline, with the 95% interval.

    Each network, kind of pair and algorithm gets a row. A saving over plain Dinitz is split into its two
    causes: searching from both ends, and the skip rule.

    Parameters
    ----------
    surveys : dict of Survey or of its `to_frame()`, or one of those
        The keys name the networks. Keys that are pairs of numbers `(x, y)` make a grid, with a cell for each.
        One table may hold several networks, told apart by its column `network`.
    baseline : str or Variant, optional
        The algorithm that savings are measured against. By default plain Dinitz, or else the first one.
    algorithm : str or Variant, optional
        Draw only this one. A grid has room for one: by default "dinitz_opt", or else the last.
    by : two names, optional
        The titles of a grid's axes. For one table, they are also the columns that make the grid.
    size, ax, title, legend, labels, caption : optional
        As for every figure: see `flowviz.figures`.

    Returns
    -------
    matplotlib.figure.Figure
        Its `table` has a row per saving, with the columns `saving`, `saving_low` and `saving_high`.
        `both_ends` and `skip_rule` are its two factors.

    Examples
    --------
    >>> import flowviz as fv
    >>> net = fv.datasets.load("karate")
    >>> figure = fv.figures.savings({"club": fv.survey(net, fv.sample_pairs(net, "uniform", 20))})
    >>> figure.table[["network", "algorithm", "pairs"]]
      network   algorithm  pairs
    0    club  dinitz_opt     20
    """
    maker = FigureMaker(size, ax, Wording(title, legend, labels, caption))
    if by is not None and not (isinstance(by, list | tuple) and [type(name) for name in by] == [str, str]):
        raise InputError(
            f'by must be two names, such as ("exponent", "temperature"), not {shorten(repr(by))}.'
        )
    tables = surveys_in(surveys, by or ["network"])
    is_grid = all(map(_is_cell, tables))
    if by and not is_grid:
        raise InputError("A grid needs a pair of numbers for each survey. Use such keys, or leave out by.")
    names = list(dict.fromkeys(name for table in tables.values() for name in counted(table)))
    first = baseline_among(names, baseline)
    shown = [name for name in names if name != first]
    if not shown:
        raise InputError(
            f"A saving needs two algorithms with counts, and there is only {first}. Survey another."
        )
    if algorithm is not None:
        shown = [algorithm_among("algorithm", algorithm, shown)]
    elif is_grid:
        shown = ["dinitz_opt" if "dinitz_opt" in shown else shown[-1]]
    found = _savings(tables, first, shown)
    titles = {name: maker.words.named(name, title_of(name)) for name in (first, *shown)}
    called = _row_names(list(found), titles)
    if not is_grid:
        chart = rows_chart(dict(zip(called, found.values(), strict=True)), titles[first], maker.width)
    elif len(found) > len(tables):
        raise InputError(
            "A cell of a grid has room for one kind of pair. Choose its rows of to_frame() first."
        )
    else:
        chart = grid_chart(
            {key: saving for (key, _, _), saving in found.items()}, by or ("", ""), maker.width
        )
    chart.title = savings_of(titles[shown[0]] if len(shown) == 1 else "each", titles[first])
    samples = dict(zip(_row_names([(*row[:2], first) for row in found], titles), found.values(), strict=True))
    remarks = [caveats(saving.sample, name if len(samples) > 1 else "") for name, saving in samples.items()]
    return maker.figure(Contents([[chart]], together(_ABOUT, ABOUT_INTERVALS, *remarks)), _table(found, by))


def _is_cell(key: Hashable) -> bool:
    return isinstance(key, tuple) and len(key) == 2 and all(isinstance(each, Real) for each in key)


def _savings(tables: Mapping[Hashable, pd.DataFrame], baseline: str, shown: list[str]) -> dict[_Row, Saving]:
    found: dict[_Row, Saving] = {}
    for key, table in tables.items():
        for kind, rows in (
            table.groupby("kind", sort=False, dropna=False) if "kind" in table else [(None, table)]
        ):
            own = counted(rows)
            if baseline not in own:
                raise InputError(
                    f"{shorten(key)} has no counts of {baseline}. Survey it, or choose another baseline."
                )
            found |= {(key, kind, name): saving_of(own[baseline], own[name]) for name in shown if name in own}
    return found


def _row_names(rows: list[_Row], titles: Mapping[str, str]) -> list[str]:
    """Name each row by what tells it from the others, or else by its network."""
    parts = [[shorten(key), "" if pd.isna(kind) else shorten(kind), titles[name]] for key, kind, name in rows]
    telling = [place for place in range(3) if len({own[place] for own in parts}) > 1] or [0]
    return [", ".join(filter(None, (own[place] for place in telling))) for own in parts]


def _table(found: Mapping[_Row, Saving], by: Sequence[str] | None) -> pd.DataFrame:
    rows = []
    for (key, kind, name), (factor, (before, after), unskipped, sample) in found.items():
        row = dict(zip(by, key, strict=True)) if by and isinstance(key, tuple) else {"network": key}
        row |= {"kind": kind} if kind is not None else {}
        row |= {"algorithm": name, "pairs": sample.n_pairs, "no_path": sample.n_without_path}
        row |= dict(zip(("saving", "saving_low", "saving_high"), factor, strict=True))
        rows.append(row | {"both_ends": before / (unskipped or 1), "skip_rule": unskipped / (after or 1)})
    return LatexTable(pd.DataFrame(rows))
