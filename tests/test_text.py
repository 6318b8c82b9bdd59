"""Amounts and labels, as people read them."""

import datetime
import random

import numpy as np
import pandas as pd
import pytest
from support import CAPACITY_KINDS

import flowviz as fv
from flowviz._text import number, percent, versus


@pytest.mark.parametrize("kind", CAPACITY_KINDS)
def test_an_amount_is_exact_or_says_that_it_is_not(kind):
    rng = random.Random(kind)
    for _ in range(300):
        value = CAPACITY_KINDS[kind](rng) * rng.choice([1, 1_199_999, 1250.25])
        text = number(value).replace(",", "")
        if text.startswith("≈"):
            assert float(text[1:]) == pytest.approx(value, rel=5e-5)
        else:
            assert type(value)(text) == value


@pytest.mark.parametrize(
    ("flow", "capacity", "text"),
    [(1_199_999, 1_200_000, "1,199,999/1,200,000"), (1250.25, 1250.5, "1,250.25/1,250.5")],
)
def test_an_edge_that_is_nearly_full_does_not_read_as_full(flow, capacity, text):
    figure = fv.figures.cut(fv.max_flow([("s", "a", flow), ("a", "t", capacity)], "s", "t"))
    assert text in [each.get_text() for each in figure.axes[0].texts]


@pytest.mark.parametrize(
    ("label", "text"),
    [
        ((np.int64(0), np.int64(1)), "(0, 1)"),
        ((np.str_("a"), (np.float64(0.5),)), "('a', (0.5,))"),
        (("depot", datetime.date(2024, 1, 2)), "('depot', 2024-01-02)"),
        (pd.Timestamp("2024-01-02"), "2024-01-02"),
        (np.datetime64("2024-01-02", "ns"), "2024-01-02"),
        (datetime.datetime(2024, 1, 2, 8, 30), "2024-01-02 08:30:00"),
    ],
)
def test_a_label_reads_as_its_owner_would_write_it_and_can_be_typed_so(label, text):
    net = fv.Network.from_edges([("s", label, 2), (label, "t", 1)])
    flow = fv.max_flow(net, "s", "t")
    assert text in " ".join(each.get_text() for each in fv.figures.cut(flow).axes[0].texts)
    explorer = fv.explore(net, "s", "t")
    explorer._boxes["sink"].value = text
    assert explorer.sink == label
    explorer.close()


@pytest.mark.parametrize(
    ("own", "baseline", "text"),
    [
        (10, 32, "3.2× fewer edges than X"),
        (1020, 1000, "1.02× more edges than X"),
        (100_000, 100_004, "1.00004× fewer edges than X"),
        (7, 7, "as many edges as X"),
        (0.1 + 0.2, 0.3, "as many edges as X"),
        (0, 5, "fewer edges than X"),
        (5, 0, "more edges than X"),
    ],
)
def test_a_comparison_has_a_direction_and_no_empty_factor(own, baseline, text):
    assert versus(own, baseline, "X", "edges") == text


def test_a_share_rounds_neither_to_nothing_nor_to_all():
    parts = [0, 1, 4_560, 123_456, 999_000, 10**6, 1_001_000]
    assert [percent(part, 10**6) for part in parts] == [
        "0%",
        "<0.01%",
        "0.46%",
        "12%",
        ">99%",
        "100%",
        "1.001×",
    ]
