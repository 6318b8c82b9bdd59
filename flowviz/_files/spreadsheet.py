"""From a workbook (xlsx, xls or ods) to one of its sheets as text, with a line for each row."""

import io
import json
import re
import subprocess
import sys
import zipfile
from collections.abc import Collection, Iterable
from typing import Any, NamedTuple
from xml.parsers import expat

from flowviz._errors import InputError
from flowviz._files import sheet_process
from flowviz._network.column_names import find_ends
from flowviz._text import count, listing, shorten

XLS_MAGIC = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_BASE_MEMORY = 2**30
_MEMORY_PER_BYTE = 40
_BASE_SECONDS = 30
_BYTES_PER_SECOND = 2**20
_TOP_ROWS = 12

_AS_CSV = "save the sheet as CSV"
_CONTROL = re.compile(r"[\x00-\x1f\x85\u2028\u2029]+")
_PLAIN = re.compile(r"[\w.+-]+")
_ERROR = re.compile(r"#(N/A|[A-Z]+(/0)?[!?])|Err:[0-9]{3}")

# calamine gives an error, and a formula that was never calculated, as a blank. These make text of them.
_XLSX_ERROR = re.compile(rb"""(<(?:\w+:)?c\s[^<>]*?\bt=["'])e(?=["'])""")
_XLSX_FORMULA_ALONE = re.compile(
    rb"""<((?:\w+:)?)c\b(?![^<>]*\bt=["']str["'])(?=(?:[^<>]*?(\sr=["']\w+["']))?)[^<>]*+(?<!/)>\s*+"""
    rb"<\1f\b[^<>]*+(?:(?<=/)>|>[^<]*+</\1f>)\s*+(?:<\1v\s*/>|<\1v></\1v>)?\s*+</\1c>"
)
_ODS_ERROR = re.compile(rb"""<table:table-cell\s[^<>]*?value-type=["']error["'][^<>]*>""")
_ODS_VALUE = re.compile(rb"""\s\w+:(?:string-)?value(?:-type)?=(?:"[^"]*"|'[^']*')""")


class _Sheet(NamedTuple):
    name: str
    top: int  # the number of empty rows above it
    rows: list[list[str]]
    merged: list[tuple[int, int, int]]  # downwards: a column, and the first and the last row


def is_office_document(names: Collection[str]) -> bool:
    """Tell a document from an archive by the names in its zip file."""
    return "[Content_Types].xml" in names or {"mimetype", "content.xml"} <= set(names)


def checked_workbook(parts: Iterable[tuple[str, bytes]]) -> bytes:
    """Pack the parts of an xlsx or ods file again, without compression and with their errors as text."""
    packed, is_workbook = io.BytesIO(), False
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in parts:
            is_workbook |= name.lower() == "xl/workbook.xml"
            is_workbook |= name == "mimetype" and b"opendocument.spreadsheet" in content
            if name != "mimetype" and content:
                _check_xml(name, content)
            archive.writestr(name, _with_errors_as_text(content))
    if not is_workbook:
        raise InputError("This is an office document, but no xlsx, xls or ods file. Save the edges as CSV.")
    return packed.getvalue()


def sheet_as_text(workbook: bytes, wanted: str | None, prefix: str, notes: list[str]) -> bytes:
    """Return a sheet with tabs between its cells. `prefix` goes before a sheet's name in `member`."""
    answer = _read_apart(workbook, wanted)
    names, sheets = answer["names"], [_Sheet(*sheet) for sheet in answer["sheets"]]
    filled = [sheet for sheet in sheets if any(sheet.rows)]
    sheet = filled[0] if len(filled) == 1 else _only_edge_table(filled)
    if sheet is None:
        empty = {sheet.name for sheet in sheets if not any(sheet.rows)}
        choices = [sheet.name for sheet in filled] or [name for name in names if name not in empty]
        if not choices:
            raise InputError("The workbook is empty. Check that it is the right file.")
        asked = "visible sheet" if wanted is None else f"sheet {shorten(wanted)!r}"
        problem = "several sheets" if filled else f"no {asked} with any cells"
        raise InputError(
            f"The workbook holds {problem}. Choose from {listing(choices, 10)}, "
            f"as in member={prefix + choices[0]!r}."
        )
    note = f"Read the sheet {shorten(sheet.name)!r}."
    if others := [other.name for other in filled if other is not sheet]:
        note += f" Its header names the ends of edges. To read {listing(others)} instead, pass member=."
    notes += [note, *_fill_merged(sheet)]
    errors = [n for n, row in enumerate(sheet.rows, sheet.top + 1) for cell in row if _ERROR.fullmatch(cell)]
    if errors:
        notes.append(
            f"The sheet has an error in {count(len(errors), 'cell')}, first in row {errors[0]}. "
            "Errors were read as text."
        )
    if any("" in row[:2] for row in sheet.rows):
        # Lines of equal length with gaps would look like columns that are merely aligned with tabs.
        next(row for row in sheet.rows if row).append("")
    return ("\n" * sheet.top + "".join(map(_line, sheet.rows))).encode(errors="replace")


def _fill_merged(sheet: _Sheet) -> list[str]:
    """Give each row of a merged cell its value, unless that cell is part of a header."""
    rows, n_filled = sheet.rows, 0
    for column, first, last in sheet.merged:
        if 0 < first < len(rows) and 0 <= column < len(rows[first]) and not find_ends(rows[first]):
            for row in filter(None, rows[first + 1 : last + 1]):
                row[column], n_filled = rows[first][column], n_filled + 1
    return (
        [f"A merged cell counts for each of its rows, which filled {count(n_filled, 'cell')}."]
        if n_filled
        else []
    )


def _check_xml(name: str, content: bytes) -> None:
    """calamine would take a part that is cut off for a shorter one."""

    def refuse_entity(*_: object) -> None:
        raise InputError(f"Its part {shorten(name)} declares an XML entity, which is not read. Save it anew.")

    parser = expat.ParserCreate()
    parser.EntityDeclHandler = refuse_entity
    try:
        parser.Parse(content, True)
    except (expat.ExpatError, LookupError) as error:
        raise _damaged(f"{name}: {error}") from None


def _with_errors_as_text(xml: bytes) -> bytes:
    def as_string(tag: re.Match[bytes]) -> bytes:
        return _ODS_VALUE.sub(b"", tag[0]).replace(b"cell", b'cell office:value-type="string"', 1)

    if b"<table:table-cell" in xml:
        return _ODS_ERROR.sub(as_string, xml)
    xml = _XLSX_FORMULA_ALONE.sub(rb'<\1c\2 t="str"><\1v>#UNCALCULATED!</\1v></\1c>', xml)
    return _XLSX_ERROR.sub(rb"\1str", xml)


def _read_apart(workbook: bytes, wanted: str | None) -> dict[str, Any]:
    task = [list(map(str, sys.path)), _BASE_MEMORY + _MEMORY_PER_BYTE * len(workbook), wanted]
    try:
        process = subprocess.run(
            [sys.executable, "-I", "-S", sheet_process.__file__, json.dumps(task)],
            input=workbook,
            capture_output=True,
            timeout=_BASE_SECONDS + len(workbook) / _BYTES_PER_SECOND,
        )
    except subprocess.TimeoutExpired:
        raise _damaged("reading it did not come to an end") from None
    except OSError as error:
        raise InputError(f"The reader for workbooks did not start ({error}). Please {_AS_CSV}.") from None
    complaint = process.stderr.decode(errors="replace").strip().rpartition("\n")[2]
    answer = json.loads(process.stdout) if process.returncode == 0 else {"damage": complaint}
    if "too_large" in answer or b"memory allocation" in process.stderr:
        raise InputError(
            f"A sheet is past the limit of {sheet_process.MAX_CELLS:,} cells, counting the empty ones "
            f"between them, or of memory. Delete any cells far from the table, or {_AS_CSV}."
        )
    if "damage" in answer:
        raise _damaged(answer["damage"])
    return answer


def _damaged(cause: str) -> InputError:
    return InputError(
        f"It cannot be opened as a workbook ({shorten(cause, 90)}). It may be cut off, have a password, "
        f"or span too many cells. Fetch it again, or {_AS_CSV}."
    )


def _only_edge_table(sheets: list[_Sheet]) -> _Sheet | None:
    """Return the one sheet whose header names the ends of edges, unless another may be a network too."""
    tables, rivals = [], []
    for sheet in sheets:
        rows = [row for row in sheet.rows if row]
        down = {row[0] for row in rows[1:]} - {""}
        if any(map(find_ends, rows[:_TOP_ROWS])):
            tables.append(sheet)
        elif len(down.intersection(rows[0][1:])) > 1:  # labelled like a matrix
            rivals.append(sheet)
    return tables[0] if len(tables) == 1 and not rivals else None


def _line(row: list[str]) -> str:
    """Quote blanks and all but plain words, so that no cell can pass for a separator or a comment."""
    cells = [_CONTROL.sub(" ", cell).strip() for cell in row]
    if len(cells) > 1:  # a single column holds lines of text that were pasted in
        cells = [cell if _PLAIN.fullmatch(cell) else '"' + cell.replace('"', '""') + '"' for cell in cells]
    return "\t".join(cells) + "\n"
