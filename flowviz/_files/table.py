"""Rows of cells, and the columns of ends and capacities in them. Most formats end in such a table."""

import csv
import re
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice
from typing import Any

import numpy as np

from flowviz._errors import InputError
from flowviz._files.coded import Coded, coded, parse_with_pandas
from flowviz._files.decode import Text
from flowviz._files.scan import scan_numbers
from flowviz._network.capacities import checked_capacities
from flowviz._network.column_names import NO_CAPACITIES
from flowviz._network.numbers import parse_capacities
from flowviz._text import count, shorten

SCAN_FROM_BYTES = 2**19  # below this, Python is done before the kernel is loaded
SAMPLE_ROWS = 200
_WORD = re.compile(r'"((?:[^"]|"")*)"(?!\S)|(#\s.*)|(\S+)')
_PLAIN_DECIMALS = re.compile(r"(?:[0-9]{1,15}(?:\.[0-9]{0,30})?(?:[eE]-[0-9]{1,2})? )++")
_HASHTAG = re.compile(r"[#%][^\s#%]")

_SPREADSHEET_ERROR = re.compile(r"\s*#(N/A|[A-Z]+(/0)?[!?])[\t,;]")

Row = tuple[int, list[str]]  # a line's number and its cells


@dataclass(frozen=True)
class Table:
    """Where a table begins and how its lines are split."""

    text: Text
    first_line: int = 1
    separator: str | None = None  # None stands for any run of blanks
    width: int = 2
    comments: str = "#%"
    hashtags: bool = False  # a line such as "#a,#b" is a row if it has the table's width
    ragged: bool = False  # rows may differ in the columns that are not read
    header: list[str] | None = None  # skipped where joined files repeat it
    skipped: tuple[int, ...] = ()  # lines that hold no edge
    lacking: str = ""  # stands for a capacity that a row leaves out
    notes: list[str] | None = None  # if there is a place to say so, all capacities may carry one unit

    def rows(self) -> Iterator[Row]:
        """Yield the rows that are neither empty nor comments, with their cells trimmed."""
        lines, separator = self.text.lines(self.first_line), self.separator
        for number, line in lines:
            if line.lstrip()[:1] in self.comments and not self._is_hashtag_row(line):
                continue
            if separator is None:
                cells = split_words(line)
            elif '"' in line:
                cells = [cell.strip() for cell in _split_quoted(number, line, lines, separator)]
            else:
                cells = [cell.strip() for cell in line.split(separator)]
            if any(cells) and cells != self.header and number not in self.skipped:
                yield number, cells

    def sample(self, size: int = SAMPLE_ROWS) -> list[Row]:
        return list(islice(self.rows(), size))

    def last_row(self) -> Row | None:
        """Return the last row, without a pass over the others."""
        data = self.text.data
        end = len(data) - len(data[-(2**16) :]) + len(data[-(2**16) :].rstrip(b"\n\t ,;|"))
        start = data.rfind(b"\n", 0, end) + 1
        if data.count(b'"', start) % 2:  # the end of a cell of several lines
            return None
        rows = replace(self, text=Text(data[start:]), first_line=1, skipped=()).sample(1)
        return (self.text.n_lines + 1 - data.count(b"\n", start), rows[0][1]) if rows else None

    def comment_lines(self) -> Iterator[tuple[int, str]]:
        """Yield the lines that are passed over as comments. Most large files have them only at the top."""
        data, number, counted = self.text.data, 1, 0
        if not self.comments:
            return
        ends = [data.rfind(mark) for mark in self.comments.encode()]
        for match in re.compile(rb"^[ \t]*[%s]" % self.comments.encode(), re.M).finditer(
            data, 0, max([-1, *ends]) + 1
        ):
            number, counted = number + data.count(b"\n", counted, match.start()), match.start()
            end = data.find(b"\n", counted)
            line = data[counted : None if end < 0 else end].decode()
            if number < self.first_line or not self._is_hashtag_row(line):
                yield number, line.strip()

    def locate(self, index: int) -> str:
        """Name a row's line. Only errors need that, so it is found by reading again."""
        return f"line {next(islice(self.rows(), index, None))[0]}"

    def edges(
        self, ends: Sequence[int], capacity: int | None, decimal: str | None = "."
    ) -> tuple[Any, Any, Any]:
        """Return tails, heads and capacities (or None). Ends are int64 arrays, or `Coded`."""
        wanted = [*ends] if capacity is None else [*ends, capacity]
        if (columns := self._read_quickly(wanted, decimal)) is None:
            cells = self.cells(wanted)
            columns = [*coded(*cells[:2]), *cells[2:]]
        tails, heads, capacities = [*columns, None][:3]
        for column in (tails, heads):
            if isinstance(column, Coded) and (row := column.first_row("")) is not None:
                raise InputError(
                    f"The edge on {self.locate(row)} has only one end. Complete the line, or remove it."
                )
        return tails, heads, self.numbers(capacities, decimal) if isinstance(capacities, list) else capacities

    def numbers(self, cells: list[str], decimal: str | None) -> list[float]:
        filled = [cell or self.lacking for cell in cells] if self.lacking else cells
        return parse_capacities(filled, self.locate, decimal, self.separator, self.notes)

    def _read_quickly(self, wanted: list[int], decimal: str | None) -> list[Any] | None:
        """Try the scanner, and then pandas. Both give up on what is odd, and leave errors to `cells`."""
        data = self.text.data
        if len(data) < SCAN_FROM_BYTES or self.skipped or max(wanted) >= self.width:
            return None
        start = self.text.offset(next(self.rows(), (self.first_line,))[0])
        layout = self.separator, self.comments, self.width, wanted
        if not self.hashtags and decimal != ",":
            columns = scan_numbers(data, self.text.n_lines, start, *layout)
            if columns is not None:
                return columns
        found = parse_with_pandas(data[start:], *layout)
        if found is None or "" in found[0].texts:
            return None
        if self.header and all(
            name in found[0].texts for i, name in enumerate(self.header) if i in wanted[:2]
        ):
            return None  # the header may be repeated
        try:
            return [*found[:2], *(self._values(column, decimal) for column in found[2:])]
        except InputError:
            return None

    def _values(self, column: Coded, decimal: str | None) -> np.ndarray:
        has_points = decimal == "." or (decimal is None and self.separator != ";")
        joined = " ".join(column.texts) + " "
        if (
            has_points
            and "." in joined
            and _PLAIN_DECIMALS.fullmatch(joined)
            and joined.count(" ") == len(column.texts)
        ):
            return np.array(column.texts, np.float64)[column.codes]  # nearly all of them may differ
        values = parse_capacities(column.texts, str, decimal, self.separator, self.notes)
        return checked_capacities(values, str)[column.codes]

    def cells(self, wanted: Sequence[int]) -> list[list[str]]:
        """Return some columns as text. A cell that a short row lacks is empty."""
        columns: list[list[str]] = [[] for _ in wanted]
        targets = [(column.append, index) for column, index in zip(columns, wanted, strict=True)]
        needed = max(wanted) + 1
        for number, cells in self.rows():
            if len(cells) != self.width or len(cells) < needed:
                self._check_width(number, cells, needed, weighted=len(wanted) > 2)
                cells += [""] * (needed - len(cells))
            for append, index in targets:
                append(sys.intern(cells[index]))  # labels repeat, and so share their memory
        return columns

    def column(self, place: int) -> list[str]:
        """A last column that is the same on each line, as `write` has it, is spared a slow pass."""
        data, mark, (line, cells) = self.text.data, (self.separator or "").encode(), self.sample(1)[0]
        start, n_rows = self.text.offset(line), self.text.last_filled_line + 1 - line
        is_full = place == self.width - 1 and mark and data.count(mark, start) == place * n_rows
        if is_full and data.count(mark + cells[-1].encode() + b"\n", start) == n_rows and not self.skipped:
            return cells[-1:] * n_rows
        return replace(self, ragged=True).cells([place])[0]

    def _check_width(self, number: int, cells: list[str], needed: int, weighted: bool) -> None:
        if self.ragged:
            return
        if any(cells[self.width :]):
            cure = "Correct it, and put quotes around any cell that contains the separator."
        elif self.separator is None and weighted and len(cells) >= needed:  # which cell is lacking?
            cure = f"Complete it, or {NO_CAPACITIES}."
        else:
            return
        raise InputError(
            f"Line {number} has {count(len(cells), 'cell')} where {self.width} are expected: "
            f"{shorten((self.separator or ' ').join(cells), 60)!r}. {cure}"
        )

    def _is_hashtag_row(self, line: str) -> bool:
        if not (self.hashtags and _HASHTAG.match(line.lstrip())):
            return bool(_SPREADSHEET_ERROR.match(line))  # a row that must not vanish as a comment
        # A short row of a CSV file is let through, so that its missing capacity is reported.
        return self.separator in line if self.separator else len(split_words(line)) == self.width


def split_words(line: str) -> list[str]:
    """Split at blanks, but not inside quotes, and leave out a remark after "# "."""
    if '"' not in line and "#" not in line:
        return line.split()
    words = _WORD.findall(line)
    return [bare or quoted.replace('""', '"').strip() for quoted, remark, bare in words if not remark]


def _split_quoted(number: int, line: str, lines: Iterator[tuple[int, str]], separator: str) -> list[str]:
    def continued() -> Iterator[str]:
        yield from (following for _, following in islice(lines, 20))
        raise csv.Error

    try:
        return next(csv.reader(chain([line], continued()), delimiter=separator, skipinitialspace=True))
    except csv.Error:
        raise InputError(f"A quote on line {number} is never closed. Close it, or remove it.") from None
