"""Capacities as whole numbers of one small unit, so that the solver never rounds.

A whole number is a row of 62-bit *limbs*, least significant first. Nearly every network needs one limb.
"""

import math
from dataclasses import dataclass

import numpy as np

from flowviz._errors import InputError

LIMB_BITS = 62
LIMB_MASK = (1 << LIMB_BITS) - 1
_MAX_WIDE_BYTES = 2**31


@dataclass(frozen=True)
class Unit:
    """What one unit of the solver's arithmetic is worth: `numerator / denominator`."""

    numerator: int
    denominator: int
    floats: bool
    infinity: int | None  # stands for an infinite capacity: more than all finite ones together

    def amount(self, units: int) -> float:
        """Turn units into the user's kind of number, rounding at most once."""
        if self.infinity is not None and units >= self.infinity // 2:
            return math.inf
        if not self.floats:
            return units
        try:
            return units * self.numerator / self.denominator
        except OverflowError:
            raise InputError("The flow exceeds the largest float, 1.8e308. Use a larger unit.") from None

    def amounts(self, limbs: np.ndarray) -> np.ndarray:
        """Turn rows of limbs into int64 or float64, or into Python integers where int64 is too small."""
        if not self.floats and self.infinity is None and limbs.shape[1] == 1:
            return limbs[:, 0].copy()
        amounts = [self.amount(units) for units in whole_numbers(limbs)]
        if self.floats:
            return np.array(amounts, dtype=np.float64)
        return np.array(amounts, dtype=np.int64 if max(amounts, default=0) < 2**63 else object)


def whole_numbers(limbs: np.ndarray) -> list[int]:
    """Join each row of limbs into a Python integer."""
    if limbs.shape[1] == 1:
        return limbs[:, 0].tolist()
    return [sum(limb << (LIMB_BITS * i) for i, limb in enumerate(row)) for row in limbs.tolist()]


def limbs_of(numbers: list[int], width: int) -> np.ndarray:
    """Split Python integers into rows of limbs."""
    rows = [[each >> (LIMB_BITS * limb) & LIMB_MASK for limb in range(width)] for each in numbers]
    return np.array(rows, dtype=np.int64).reshape(-1, width)


def in_units(capacities: np.ndarray) -> tuple[np.ndarray, Unit]:
    """Return each capacity as a row of limbs, wide enough for any sum of them, and the unit.

    Equal capacities share a single row.
    """
    sum_bits = len(capacities).bit_length() + 1
    if len(capacities) and (capacities.strides == (0,) or (capacities == capacities[0]).all()):
        capacities = capacities[:1]
    floats = capacities.dtype == np.float64
    infinite = np.zeros(0, dtype=bool) if capacities.dtype == np.int64 else capacities == math.inf
    finite = np.where(infinite, 0, capacities) if infinite.any() else capacities
    shifts: np.ndarray | int = 0
    numerator = denominator = 1
    if not floats:
        digits = finite.astype(np.int64, copy=False)
    elif (places := _decimal_places(finite)) is not None:
        digits, denominator = np.rint(finite * 10.0**places).astype(np.int64), 10**places
    else:
        digits, shifts, exponent = _binary_digits(finite)
        numerator, denominator = 2 ** max(exponent, 0), 2 ** max(-exponent, 0)

    bits = int(digits.max(initial=0)).bit_length() + int(np.max(shifts)) + sum_bits
    infinity = None
    if infinite.any():
        infinity = 1 << (bits + 1)
        digits, shifts = np.where(infinite, 1, digits), np.where(infinite, bits + 1, shifts)
        bits += 2 + sum_bits
    return _limbs(digits, shifts, -(-bits // LIMB_BITS)), Unit(numerator, denominator, floats, infinity)


def _decimal_places(values: np.ndarray) -> int | None:
    """Find the fewest decimal places that hold every value in 15 digits, so that 0.1 + 0.2 ties with 0.3."""
    largest = float(values.max(initial=0))
    for places in range(23):  # larger powers of ten are not exact as floats
        scale = 10.0**places
        if largest * scale >= 1e15:
            break
        if all(np.array_equal(np.rint(part * scale) / scale, part) for part in (values[:64], values)):
            return places
    return None


def _binary_digits(values: np.ndarray) -> tuple[np.ndarray, np.ndarray, int]:
    """Write each float as digits · 2**(shift + exponent), with one exponent for all."""
    fractions, exponents = np.frexp(values)
    lowest = int(exponents[values > 0].min())
    return np.ldexp(fractions, 53).astype(np.int64), np.where(values > 0, exponents - lowest, 0), lowest - 53


def _limbs(digits: np.ndarray, shifts: np.ndarray | int, width: int) -> np.ndarray:
    if width == 1:
        return (digits << shifts).reshape(-1, 1)
    if width > 3 and 8 * width * len(digits) > _MAX_WIDE_BYTES:
        raise InputError(
            f"The capacities span {width * LIMB_BITS} binary digits, and holding {len(digits):,} of them "
            "exactly is past the limit of 2 GiB. Round the tiniest capacities to 0."
        )
    limbs = np.empty((len(digits), width), dtype=np.int64)
    for i in range(width):
        offset = np.asarray(shifts, dtype=np.int64) - i * LIMB_BITS
        limbs[:, i] = ((digits >> np.clip(-offset, 0, 63)) << np.clip(offset, 0, 63)) & LIMB_MASK
    return limbs
