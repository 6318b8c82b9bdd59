"""The tables that figures of surveys draw from. They may have been through CSV, and hold anyone's rows."""

import math
import warnings
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from flowviz._errors import InputError
from flowviz._experiments.intervals import Estimate, ratio_of_sums
from flowviz._experiments.survey import Survey, algorithm_among
from flowviz._text import count, listing, shorten

PARTS = ("forward_edges", "backward_edges", "dfs_edges")  # of the work
WORK = "visited_edges"

_OF_THE_PAIR = ("kind", "source", "sink", "source_degree", "sink_degree", "nodes", "edges")


class Sample(NamedTuple):
    """The pairs behind some means."""

    n_pairs: int
    n_without_path: int
    n_terminals: int  # the different nodes among them, or 0 if the table does not say


class Saving(NamedTuple):
    """An algorithm's work against a baseline's, over the pairs that both have counted."""

    factor: Estimate
    works: tuple[float, float]  # the means of the baseline, and of the algorithm
    unskipped: (
        float  # the latter without the skip rule, if it searches from both ends and Dinitz is the baseline
    )
    sample: Sample


def is_survey(given: Any) -> bool:
    return isinstance(given, Survey | pd.DataFrame)


def survey_table(given: Any, by_round: bool = False, keys: Sequence[str] = ("network",)) -> pd.DataFrame:
    """Return a row per flow, or per round. The columns `keys` tell the surveys in one table apart."""
    if isinstance(given, Survey):
        table = given.rounds_frame() if by_round else given.to_frame()
        return table.assign(**{WORK: table[list(PARTS)].sum(axis=1)}) if by_round else table
    if not isinstance(given, pd.DataFrame):
        raise InputError(
            f"This figure needs the result of fv.survey or its table, not a {type(given).__name__}."
        )
    if "round" in given and not by_round:
        raise InputError("This table has a row per round. This figure needs survey.to_frame().")
    table, identity = given.reset_index(drop=True), ["algorithm", "pair", *["round"] * by_round]
    require(table, identity, by_round, numbers=False)
    if all(part in table for part in PARTS):
        summed = pd.Series(sum(numbers_in(table, part) for part in PARTS))
        table[WORK] = table[WORK].fillna(summed) if WORK in table else summed
    table["algorithm"], keys = table["algorithm"].astype(str), [key for key in keys if key in table]
    for key in keys:  # rows from elsewhere need not repeat what only one value can be
        if table[key].nunique() == 1:
            table[key] = table[key].ffill().bfill()
    if empty := [name for name in (*identity, *keys) if table[name].isna().any()]:
        raise InputError(f"Some rows have no {listing(empty)}. Fill that column in for every row.")
    if len(twice := table[table.duplicated([*keys, *identity])]):
        raise InputError(
            f"This table lists pair {twice['pair'].iloc[0]} twice for {shorten(twice['algorithm'].iloc[0])}. "
            'If it joins several surveys, give each its own name in the column "network".'
        )
    shared = [
        name for name in _OF_THE_PAIR if name in table and name not in keys and table[name].isna().any()
    ]
    if shared:
        table[shared] = table.groupby([*keys, "pair"])[shared].transform("first")
    if "value" in table:
        _warn_of_other_values(table, keys)
    return table


def one_survey(given: Any, by_round: bool = False) -> pd.DataFrame:
    table = survey_table(given, by_round)
    if "network" in table and len(names := table["network"].unique().tolist()) > 1:
        raise InputError(
            f"This figure draws one network, and the table has {listing(names)}. "
            f'Choose its rows first: table[table["network"] == {names[0]!r}].'
        )
    return table


def surveys_in(given: Any, keys: Sequence[str] = ("network",)) -> dict[Hashable, pd.DataFrame]:
    """Return a table for each survey of a dict, or for each value of some columns."""
    if isinstance(given, Mapping):
        tables = {name: one_survey(each) for name, each in given.items()}
    elif (table := survey_table(given, keys=keys)).empty or (
        list(keys) == ["network"] and "network" not in table
    ):
        tables = {"": table}
    else:
        require(table, keys, numbers=False)
        tables = dict(iter(table.groupby(keys[0] if len(keys) == 1 else list(keys), sort=False)))
    if not tables:
        raise InputError('The dict is empty. Give each network a name, as in {"roads": survey}.')
    return tables


def require(table: pd.DataFrame, names: Sequence[str], by_round: bool = False, numbers: bool = True) -> None:
    if missing := [name for name in dict.fromkeys(names) if name not in table]:
        maker = "rounds_frame" if by_round else "to_frame"
        raise InputError(
            f"This table has no column {listing(missing, 9)}. Start from survey.{maker}(), which has it."
        )
    for name in names if numbers else ():
        numbers_in(table, name)


def numbers_in(table: pd.DataFrame, name: str) -> np.ndarray:
    """Return a column as floats. What is not known is NaN, and so is all of a column that is missing."""
    try:
        return (
            table[name].to_numpy(float, na_value=math.nan) if name in table else np.full(len(table), math.nan)
        )
    except (TypeError, ValueError):
        raise InputError(
            f"The column {shorten(name)} must hold only numbers. Correct it, or choose another."
        ) from None


def counted(table: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """Return the rows of each algorithm that has counts, by pair."""
    require(table, [WORK])
    rows = table[np.isfinite(numbers_in(table, WORK))].set_index("pair", drop=False).rename_axis(None)
    if rows.empty:
        raise InputError(
            "There are no counts to draw. They need a pair with a bounded flow, "
            'and a variant of Dinitz\'s algorithm such as "dinitz_opt".'
        )
    return {str(name): own for name, own in rows.groupby("algorithm", sort=False)}


def main_algorithm(table: pd.DataFrame, given: Any = None) -> str:
    """Return the algorithm that is shown: by default dinitz_opt, or else the last that has counts."""
    names = table["algorithm"].unique().tolist()
    if given is not None:
        return algorithm_among("algorithm", given, names)
    counting = table["algorithm"][np.isfinite(numbers_in(table, WORK))].unique().tolist()
    return "dinitz_opt" if "dinitz_opt" in names or not names else (counting or names)[-1]


def baseline_among(names: Sequence[str], given: Any) -> str:
    """By default it is plain Dinitz, or else the first."""
    if given is None:
        return "dinitz" if "dinitz" in names else names[0]
    return algorithm_among("baseline", given, names)


def sample_of(rows: pd.DataFrame) -> Sample:
    """Describe one algorithm's rows. Of a table of rounds, pass those of round 1."""
    ends = [rows[end].dropna().astype(str) for end in ("source", "sink") if end in rows]
    n_without_path = ((numbers_in(rows, "distance") == 0) | (numbers_in(rows, "value") == 0)).sum()
    return Sample(len(rows), int(n_without_path), pd.concat(ends).nunique() if ends else 0)


def saving_of(baseline: pd.DataFrame, own: pd.DataFrame) -> Saving:
    """Compare two algorithms' `counted` rows."""
    names = baseline["algorithm"].iloc[0], own["algorithm"].iloc[0]
    baseline, own = baseline.align(own, join="inner", axis=0)
    if own.empty:
        raise InputError(
            '{} and {} share no pair. Number the same pairs alike in the column "pair".'.format(*names)
        )
    before, after = numbers_in(baseline, WORK), numbers_in(own, WORK)
    has_causes = names[0] == "dinitz" and numbers_in(own, "backward_edges").sum() > 0
    unskipped = (after + numbers_in(own, "skipped_edges")).mean() if has_causes else math.nan
    works = float(before.mean()), float(after.mean())
    return Saving(ratio_of_sums(before, after), works, float(unskipped), sample_of(baseline))


def _warn_of_other_values(table: pd.DataFrame, keys: list[str]) -> None:
    """Less work is worth nothing if the answer is wrong."""
    values = pd.Series(numbers_in(table, "value")).groupby([table[name] for name in (*keys, "pair")])
    low, high = values.min().dropna(), values.max().dropna()
    if len(pairs := low.index.get_level_values("pair")[~np.isclose(low, high)]):
        warnings.warn(
            f"The algorithms disagree on the value of {count(len(pairs), 'pair')}: "
            f"{listing(pairs.tolist())}. "
            'Check that they solved the same pairs, under the same numbers in the column "pair".',
            stacklevel=5,
        )
