"""Numbers and labels as people read them, and the cards that objects show in a notebook."""

import datetime
import math
from collections.abc import Iterable, Sequence
from html import escape
from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    import pandas as pd

EXACT_DIGITS, ROUNDED_DIGITS = 12, 5


def number(value: float) -> str:
    """Write an amount exactly, or else rounded behind a "≈". web/amounts.js writes the same."""
    if not isinstance(value, float):
        return f"{value:,}"
    if value == math.inf:
        return "∞"
    if value.is_integer() and abs(value) < 1e15:
        return f"{value:,.0f}"
    if float(f"{value:.{EXACT_DIGITS}g}") == value:
        return _decimal(value)
    rounded = float(round(value)) if 1e5 <= abs(value) < 1e15 else float(f"{value:.{ROUNDED_DIGITS}g}")
    return f"≈{_decimal(rounded)}"


def _decimal(value: float) -> str:
    return f"{value:,.15g}"


def count(amount: float, noun: str, plural: str | None = None) -> str:
    """Write "1 edge" or "2,048 edges"."""
    return f"{number(amount)} {noun if amount == 1 else plural or noun + 's'}"


def ordinal(rank: int) -> str:
    ending = "th" if rank % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(rank % 10, "th")
    return f"{rank:,}{ending}"


def compact(value: float) -> str:
    """Write a round number for a scale: 0.02, 300, 20k. The browser's `Intl` has the same letters."""
    for size, suffix in ((1e15, None), (1e12, "T"), (1e9, "B"), (1e6, "M"), (1e3, "k")):
        if value >= size:
            return f"{value / size:.12g}{suffix}" if suffix else f"{value:.6g}"
    return f"{value:.12g}"


def duration(seconds: float) -> str:
    """Write a time with three digits, in the unit that suits it."""
    seconds = float(f"{seconds:.3g}")
    for unit, length in (("s", 1), ("ms", 1e-3), ("µs", 1e-6), ("ns", 1e-9)):
        if seconds >= length:
            return f"{seconds / length:,g} {unit}"
    return "0"


def factor(before: float, after: float) -> str:
    """Write how many times as large `before` is. A table's cell gets a dash if either is 0."""
    return f"{roughly(before / after)}×" if before and after else "–"


def times(own: float, baseline: float) -> str:
    """Set a count against another: "3.2× fewer", "1.02× more" or "as many". With a 0 there is no factor."""
    if math.isclose(own, baseline, rel_tol=1e-12):  # equal means may differ in their last digit
        return "as many"
    low, high = sorted((own, baseline))
    way = "fewer" if own < baseline else "more"
    return f"{factor(high, low)} {way}" if low else way


def versus(own: float, baseline: float, name: str, noun: str = "") -> str:
    """Write "3.2× fewer edges than Dinitz", where `name` is what the baseline is called."""
    told = times(own, baseline)
    return " ".join(filter(None, (told, noun, "as" if told == "as many" else "than", name)))


def percent(part: float, whole: float) -> str:
    """Write a share so that it does not round to nothing or to all, and one of over 100% as a multiple."""
    if part > whole > 0:
        return factor(part, whole)
    hundredths = 100 * part / whole if whole else 0
    if 99.5 <= hundredths < 100:
        return ">99%"
    return "<0.01%" if 0 < hundredths < 0.01 else f"{float(f'{hundredths:.2g}'):g}%"


def share(edges: float, n_arcs: int) -> str:
    """Set a count of edges against the network, which a run can scan several times over."""
    if edges > n_arcs > 0:
        return f"the whole network {roughly(edges / n_arcs)} times over"
    return f"{percent(edges, n_arcs)} of the network"


def roughly(value: float) -> str:
    """Write a ratio with two digits, or as a whole number. Nearly 1 gets the digits to show it."""
    if value >= 10:
        return f"{value:,.0f}"
    return next((text for digits in range(2, 18) if (text := f"{value:.{digits}g}") != "1"), "1")


def label_text(label: object) -> str:
    """Write a label as its owner would: a tuple without NumPy's types, and a day without its midnight."""
    if isinstance(label, np.datetime64):
        label = label.astype("datetime64[us]").item()
    if isinstance(label, datetime.datetime) and label.tzinfo is None and label.time() == datetime.time():
        return label.date().isoformat()
    if type(label) is not tuple:
        return str(label)
    parts = [repr(str(part)) if isinstance(part, str) else label_text(part) for part in label]
    return f"({parts[0]},)" if len(parts) == 1 else f"({', '.join(parts)})"


def shorten(label: object, limit: int = 40) -> str:
    """Write a label on one line of at most `limit` characters."""
    text = " ".join(label_text(label).splitlines())
    return text if len(text) <= limit else text[: limit - 1] + "…"


def listing(labels: Sequence[object], limit: int = 3) -> str:
    """Write the first few labels, and how many more there are."""
    shown = ", ".join(shorten(label) for label in labels[:limit])
    return shown if len(labels) <= limit else f"{shown} and {len(labels) - limit:,} more"


def route(labels: Sequence[object], limit: int = 8) -> str:
    """Write a path as "a → b → c", leaving out the middle of a long one."""
    if len(labels) > limit:
        kept = limit // 2 - 1
        labels = [*labels[:kept], f"({len(labels) - 2 * kept:,} more)", *labels[-kept:]]
    return " → ".join(shorten(label, 24) for label in labels)


def card(
    title: str,
    lines: Iterable[str] = (),
    table: "pd.DataFrame | None" = None,
    doubts: Iterable[str] = (),
    code: str = "",
) -> str:
    """Build an object's HTML display. Everything passed in stays text."""
    body = doubts_html(doubts) + "".join(f"<div>{escape(line)}</div>" for line in lines if line)
    if table is not None:
        body += table.to_html(index=False, max_rows=12, border=0)
    if code:
        body += f"<div>To read it differently, correct this call:</div><code>{escape(code)}</code>"
    # The two classes stop MathJax from reading a label such as $x_1$ as a formula.
    return f'<div class="tex2jax_ignore mathjax_ignore"><b>{escape(title)}</b>{body}</div>'


def doubts_html(doubts: Iterable[str]) -> str:
    style = "border-left: 4px solid #E69F00; padding-left: 0.5em; margin: 0.2em 0"
    return "".join(f'<div style="{style}"><b>In doubt:</b> {escape(doubt)}</div>' for doubt in doubts)
