"""MatrixMarket coordinates. Published files often have a damaged banner or size line, or none."""

import re
from dataclasses import replace
from typing import NamedTuple

from flowviz._errors import InputError
from flowviz._files.decode import Text
from flowviz._files.dialect import leading_comments
from flowviz._files.nodes import broken_promise, check_size, checked_ids, number_ends, number_sides
from flowviz._files.table import SAMPLE_ROWS, Row, Table
from flowviz._network.choices import Options
from flowviz._network.column_names import NO_CAPACITIES, refuse_named_capacity
from flowviz._network.draft import Draft
from flowviz._network.numbering import number_range
from flowviz._network.numbers import is_count

BANNER = re.compile(r"\W*matrix\s*market|[%\s]*matrix\s+(coordinate|array)\s", re.IGNORECASE)


class Sizes(NamedTuple):
    line: int
    rows: int
    columns: int
    entries: int


def parse_matrix_market(text: Text, options: Options) -> Draft:
    refuse_named_capacity(options.capacity, "A MatrixMarket file")
    banner_line, banner = _banner(text)
    if "array" in banner:
        raise InputError("This is a dense matrix. Load it with scipy.io.mmread and pass it to fv.as_network.")
    if options.capacity is not None and banner & {"complex", "skew-symmetric"}:
        raise InputError(
            f"Line {banner_line} declares complex or negative values. To go on, {NO_CAPACITIES}."
        )
    table = Table(text, banner_line + 1)
    if (last := table.sample(5)[-1:]) and len(last[0][1]) == 1 and "," in last[0][1][0]:
        table = replace(table, separator=",")
    sample = table.sample()
    if not sample:
        raise InputError("It has no size line and no entries: the file seems to be cut off. Fetch it again.")
    sizes = find_sizes(text, sample, expected="general" in banner)
    notes = [] if sizes else ["The size line is missing or damaged, so entries may be missing too."]
    if sizes is None and _is_damaged_size_line(text, sample):
        notes.append(f"Skipped line {sample[0][0]} as the rest of a size line.")
        table, sample = replace(table, first_line=sample[0][0] + 1), sample[1:]
    elif sizes:
        table, sample = replace(table, first_line=sample[0][0] + 1), sample[1:]
    width = max((len(cells) for _, cells in sample), default=2)
    valued = width > 2 and "pattern" not in banner
    if "pattern" in banner and width > 2 and options.capacity is not None:
        raise InputError(
            f"Line {banner_line} says pattern, but entries have values. Correct it, or {NO_CAPACITIES}."
        )
    table = replace(table, width=max(2, width))
    tails, heads, capacities = table.edges(
        (0, 1), 2 if valued and options.capacity is not None else None, options.decimal
    )

    symmetric = not banner.isdisjoint({"symmetric", "skew-symmetric", "hermitian"})
    directed = False if symmetric else True if "general" in banner else None
    if width == 2 and banner & {"real", "integer"}:
        notes.append("The banner announces values, but the entries have none, so every capacity is 1.")
    if sizes is None:
        ends = (checked_ids(column, 0, 2**63 - 1, table.locate) for column in (tails, heads))
        labels, nodes = number_ends(*ends)
    elif len(tails) != sizes.entries:
        raise broken_promise(sizes.line, sizes.entries, len(tails), "edge")
    elif sizes.rows != sizes.columns:
        left = checked_ids(tails, 1, sizes.rows, table.locate)
        labels, nodes = number_sides(left, checked_ids(heads, 1, sizes.columns, table.locate))
        notes.append("The matrix is not square: its rows became L1, L2, … and its columns R1, R2, …")
        directed = False
    else:
        ids = [checked_ids(column, 0, sizes.rows, table.locate) for column in (tails, heads)]
        lowest = min(int(column.min(initial=1)) for column in ids)  # some writers count from 0
        ids = [checked_ids(column, lowest, lowest + sizes.rows - 1, table.locate) for column in ids]
        labels, nodes = number_range(lowest, sizes.rows, ids, notes)
    return Draft(labels, nodes[0], nodes[1], capacities, table.locate, directed, notes, symmetric=symmetric)


def find_sizes(text: Text, sample: list[Row], expected: bool) -> Sizes | None:
    """Return the first row if it is a size line, which looks just like an entry with a value.

    Only if `expected` does a row count that is neither square nor borne out by the number of entries.
    """
    (line, first), entries = sample[0], [cells for _, cells in sample[1:]]
    if len(first) != 3 or not all(map(is_count, first)):
        return None
    sizes = Sizes(line, *map(int, first))
    square = sizes.rows == sizes.columns
    counted = sizes.entries == (len(entries) if len(sample) < SAMPLE_ROWS else text.last_filled_line - line)
    bounded = all(
        is_count(cell) and int(cell) <= bound
        for row in entries
        for cell, bound in zip(row, sizes[1:3], strict=False)
    )
    longer = bool(entries) and all(len(row) == 2 for row in entries)
    if longer or (square and counted) or (bounded and (square or counted or expected)):
        check_size(line, max(sizes.rows, sizes.columns), sizes.entries)
        return sizes
    return None


def _is_damaged_size_line(text: Text, sample: list[Row]) -> bool:
    """Tell whether the first row is what remains of "n n m", and so can be no entry."""
    (line, first), entries = sample[0], [cells for _, cells in sample[1:]]
    if not entries or len(first) > 2 or not all(map(is_count, first)):
        return False
    bounded = all(is_count(cell) and int(cell) <= int(first[0]) for row in entries for cell in row[:2])
    shorter = all(len(row) > len(first) for row in entries) and len(set(first)) == 1
    return bounded and (shorter or int(first[-1]) == text.last_filled_line - line)


def _banner(text: Text) -> tuple[int, set[str]]:
    """Return the banner's line and its words, or 0 and none."""
    comments = leading_comments(text)
    for number, line in [*comments, *((number, " ".join(cells)) for number, cells in Table(text).sample(1))]:
        if BANNER.match(line) or (number == 1 and "coordinate" in line.lower().split()):
            return number, set(re.findall(r"[a-z-]+", line.lower()))
    return 0, set()
