"""Checks on the capacities that users give, and the one array that holds them as given."""

import math
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Integral
from typing import Any

import numpy as np

from flowviz._errors import InputError
from flowviz._text import shorten

Locate = Callable[[int], str]


def checked_capacities(values: np.ndarray | Sequence[Any], locate: Locate) -> np.ndarray:
    """Return capacities as int64, as float64, or as objects where integers stand beside infinity.

    `locate(i)` names the i-th edge in an error, such as "edge 'a' → 'b'" or "line 7".
    """
    if not isinstance(values, np.ndarray) or values.dtype.kind not in "bif" or values.itemsize > 8:
        values = _from_objects(values.tolist() if isinstance(values, np.ndarray) else values, locate)
    if values.dtype != object:
        values = values.astype(np.float64 if values.dtype.kind == "f" else np.int64)
    with np.errstate(invalid="ignore"):
        bad = np.flatnonzero(~(values >= 0))
    if len(bad):
        value = values[bad[0]]
        problem = "missing (NaN)" if value != value else f"negative ({value})"
        raise InputError(
            f"The capacity of {locate(int(bad[0]))} is {problem}. "
            "Capacities must be 0 or more: correct it, or drop the edge. For no limit, write math.inf."
        )
    return values


def _from_objects(values: Sequence[Any], locate: Locate) -> np.ndarray:
    numbers = [v if type(v) in (int, float) else _as_number(v, i, locate) for i, v in enumerate(values)]
    fractional = any(type(value) is float and value != math.inf for value in numbers)
    for index, value in enumerate(numbers):
        if type(value) is int and abs(value) >= 2**53:
            _check_large_integer(value, fractional, locate(index))
    if fractional:
        return np.array(numbers, dtype=np.float64)
    return np.array(numbers, dtype=object if math.inf in numbers else np.int64)


def _as_number(value: Any, index: int, locate: Locate) -> float:
    if isinstance(value, Integral | np.bool_):
        return int(value)
    if isinstance(value, Fraction | Decimal | float | np.floating):
        whole = not isinstance(value, float | np.floating) and math.isfinite(value) and value == value // 1
        return int(value) if whole else float(value)
    raise InputError(
        f"The capacity of {locate(index)} is {shorten(repr(value))}, which is not a number. "
        "Give an integer, a float or math.inf."
    )


def _check_large_integer(value: int, beside_floats: bool, place: str) -> None:
    if abs(value) >= 2**63:
        raise InputError(
            f"The capacity of {place} is outside the limit for integers, 0 to 2**63 - 1. "
            "Use a larger unit, or infinity for an edge without a limit."
        )
    if beside_floats and int(float(value)) != value:
        raise InputError(
            f"The capacity of {place} is an integer above 2**53, which would be rounded because other "
            "capacities are floats. Make all capacities integers, or all floats."
        )
