"""Capacities as people write them, turned into numbers without rounding an integer."""

import math
import re
from collections.abc import Sequence

from flowviz._errors import InputError
from flowviz._network.capacities import Locate
from flowviz._network.column_names import NO_CAPACITIES
from flowviz._text import shorten

_INFINITY = re.compile(r"([-+]?)(?:inf|infinity|∞)", re.IGNORECASE | re.ASCII)
_SPACERS = " \u00a0\u202f\u2009'’"
_MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "?"}
_WITH_UNIT = re.compile(
    r"([$€£¥₹]|[A-Z]{3} )? ?([-−]?[0-9.][0-9.,'’ \u00a0\u202f]*?)\s?((?:[^\W\d_]|[%$€£¥₹])[\w/·^%³²]*)?"
)


_LABEL = re.compile(r"(?:\w+ ?= ?)?(?:([0-9]+(?:\.[0-9]+)?) ?/ ?(?=[0-9]|inf|∞))?(.*)", re.DOTALL)


def _spelling(mark: str, spacer: str) -> re.Pattern[str]:
    whole = rf"[0-9]+|[1-9][0-9]{{0,2}}(?:[{spacer}{_SPACERS}][0-9]{{3}})+"
    return re.compile(rf"([-+−]?)(?=[{mark}]?[0-9])({whole})?(?:[{mark}]([0-9]*))?([eE][-+]?[0-9]+)?")


_SPELLINGS = {".": _spelling(".", ","), ",": _spelling(",", ".")}


def is_number(cell: str) -> bool:
    """Tell whether a cell is a number under either decimal mark."""
    return any(pattern.fullmatch(cell) for pattern in (*_SPELLINGS.values(), _INFINITY))


def is_amount(cell: str) -> bool:
    """Tell whether a cell is a number, with or without a unit or a currency sign."""
    return is_number(_split_unit(cell)[0])


def is_infinite(cell: str) -> bool:
    return bool(_INFINITY.fullmatch(cell))


def is_missing(cell: str) -> bool:
    return cell.casefold() in _MISSING


def is_count(cell: str) -> bool:
    """Tell whether a cell is only digits, and few enough to convert."""
    return cell.isascii() and cell.isdigit() and len(cell) < 40


def parse_capacities(
    cells: Sequence[str],
    locate: Locate,
    decimal: str | None = ".",
    separator: str | None = None,
    notes: list[str] | None = None,
) -> list[float]:
    """Parse a column. Without `decimal`, the cells and the table's `separator` must show which mark it is.

    With `notes` to say so in, all cells may carry one unit.
    """
    if notes is not None and (first := next((cell for cell in cells if cell not in ("0", "inf")), "")):
        cells = _without_unit(cells, first, locate, notes)
    distinct = list(dict.fromkeys(cells))

    def place(cell: str) -> str:
        return locate(cells.index(cell))

    marked = [cell for cell in distinct if "," in cell or "." in cell]
    mark = decimal or _evident_mark(marked)
    if mark is None:
        mark = "," if separator == ";" else "."
        doubtful = next((cell for cell in marked if mark not in cell and is_number(cell)), None)
        if doubtful is not None:
            raise InputError(
                f"The capacity {doubtful} on {place(doubtful)} may have decimals or thousands. "
                'Name the decimal mark with decimal="." or decimal=",".'
            )
    values = {}
    for cell in distinct:
        try:
            values[cell] = _parse(cell, mark)
        except ValueError as problem:
            raise InputError(
                f"The capacity on {place(cell)} is {problem}. Correct it, or {NO_CAPACITIES}."
            ) from None
    return [values[cell] for cell in cells]


def amounts_in_labels(cells: Sequence[str], notes: list[str]) -> list[str]:
    """Make 5 of "cap=5", and of 3/5 if no first number is larger than its second."""
    parts = [_LABEL.findall(cell.strip())[0] for cell in cells]
    pairs = [(flow, _split_unit(rest)[0].replace("∞", "inf")) for flow, rest in parts if flow]
    if not all(
        re.fullmatch(r"[0-9]+(\.[0-9]+)?|inf", most) and float(flow) <= float(most) for flow, most in pairs
    ):
        return list(cells)
    notes += [f"A label such as {flow}/{most} was read as flow/capacity." for flow, most in pairs[:1]]
    return [rest for _, rest in parts]


def _split_unit(cell: str) -> tuple[str, str]:
    parts = None if is_number(cell) or len(cell) > 60 else _WITH_UNIT.fullmatch(cell)
    if parts is None or not is_number(parts[2]):
        return cell, ""
    return parts[2], " ".join(filter(None, (parts[1], parts[3]))).strip()


def _without_unit(cells: Sequence[str], first: str, locate: Locate, notes: list[str]) -> Sequence[str]:
    """Take the unit of the `first` amount off all cells. Only 0 and infinity need none."""
    if not (unit := _split_unit(first)[1]):
        return cells
    split = {cell: _split_unit(cell) for cell in dict.fromkeys(cells)}
    for cell, (amount, own) in split.items():
        if own != unit and is_number(amount) and (own or not (amount == "0" or _INFINITY.fullmatch(amount))):
            raise InputError(
                f"The capacities have mixed units: {shorten(first)!r} on {locate(cells.index(first))}, and "
                f"{shorten(cell)!r} on {locate(cells.index(cell))}. Convert them to one, or {NO_CAPACITIES}."
            )
    if (note := f"Every capacity is in {shorten(unit)}, and so is every flow.") not in notes:
        notes.append(note)
    return [split[cell][0] for cell in cells]


def _evident_mark(cells: list[str]) -> str | None:
    for cell in cells:
        fitting = [mark for mark, spelling in _SPELLINGS.items() if spelling.fullmatch(cell)]
        if len(fitting) == 1:
            return fitting[0]
    return None


def _parse(cell: str, mark: str) -> float:
    parts = _SPELLINGS[mark].fullmatch(cell)
    if parts is None:
        if infinity := _INFINITY.fullmatch(cell):
            return -math.inf if infinity[1] == "-" else math.inf
        if is_missing(cell):
            raise ValueError(f"missing ({cell})" if cell else "missing")
        if _split_unit(cell)[1]:
            raise ValueError(
                f"{shorten(cell)!r}, which is not a number like the others: mixed units are not read"
            )
        kind = f"a number with the decimal mark {mark!r}" if is_number(cell) else "a number"
        raise ValueError(f"{shorten(cell)!r}, which is not {kind}")
    sign, whole, fraction, exponent = parts.groups("")
    sign = "" if sign in ("", "+") else "-"
    whole = (whole if whole.isdigit() else re.sub("[^0-9]", "", whole)).lstrip("0") or "0"
    if parts[3] is None and not exponent:
        return int(sign + whole[:40])  # anything longer is past the limit for integers anyway
    value = float(f"{sign}{whole}.{fraction}{exponent}")
    if math.isinf(value) or (value == 0 and (whole + fraction).strip("0")):
        raise ValueError(f"{shorten(cell)}, which is outside the range of floats, 5e-324 to 1.8e308")
    if 2**53 <= value < 2**63 and not exponent and not fraction.strip("0") and value != int(whole):
        return int(whole)
    return value
