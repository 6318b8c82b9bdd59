"""Means and savings over a sample of pairs, with their 95% intervals."""

import math
from typing import NamedTuple

import numpy as np

_RESAMPLES = 2000
_MANY = 2000  # pairs; then the plain percentiles are as good, and fewer resamples will do
_AT_ONCE = 2_000_000  # numbers in memory


class Estimate(NamedTuple):
    """A single pair gives no interval, and no pair no value. Those are NaN."""

    value: float
    low: float = math.nan
    high: float = math.nan


def ratio_of_sums(above: np.ndarray, below: np.ndarray) -> Estimate:
    """Bootstrap whole pairs, so that both sums keep the same ones. The bootstrap is seeded."""
    if not below.sum():
        return Estimate(math.nan)
    value = float(above.sum() / below.sum())
    if len(above) < 2:
        return Estimate(value)
    if np.allclose(above, value * below, rtol=1e-12, atol=0):
        return Estimate(value, value, value)
    from scipy.stats import bootstrap

    def ratio(one: np.ndarray, other: np.ndarray, axis: int) -> np.ndarray:
        return one.sum(axis) / np.maximum(other.sum(axis), 1)  # a resample may have no work at all

    is_few = len(above) <= _MANY
    low, high = bootstrap(
        (above, below),
        ratio,
        paired=True,
        n_resamples=_RESAMPLES if is_few else _RESAMPLES // 4,
        batch=max(_AT_ONCE // len(above), 1),
        method="BCa" if is_few else "percentile",
        rng=0,
    ).confidence_interval
    return Estimate(value, float(low), float(high))


def mean_of(values: np.ndarray) -> Estimate:
    return ratio_of_sums(values, np.ones(len(values)))
