"""A script that reads a workbook with calamine: bytes on standard input, and JSON on standard output.

calamine holds a sheet as one block from its first cell to its last, and ends the process if that does not
fit into memory. So it gets a process of its own, which imports nothing of flowviz.
"""

import io
import json
import re
import sys
from contextlib import suppress
from typing import Any

MAX_CELLS = 20_000_000
_LIKE_THOUSANDS = re.compile(r"-?[1-9][0-9]{0,2}\.[0-9]{3}")
# In an xls file, a BOOLERR record and a FORMULA record, each up to the byte that marks an error.
_XLS_ERROR = re.compile(
    rb"(\x05\x02\x08\x00.{6}[\x00\x07\x0f\x17\x1d\x24\x2a\x2b])\x01"
    rb"|(\x06\x00.{8})\x02(?=\x00[\x00\x07\x0f\x17\x1d\x24\x2a\x2b].{3}\xff\xff)",
    re.DOTALL,
)


def _spell(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        if value.is_integer() and abs(value) < 2**63:
            return str(int(value))
        return repr(value) + ("0" if _LIKE_THOUSANDS.fullmatch(repr(value)) else "")
    return str(value)


def _cells(book: Any, name: str) -> tuple[int, list[list[str]]]:
    sheet = book.get_sheet_by_name(name, load_merged_cells=False)
    if sheet.height * sheet.width > MAX_CELLS:
        raise MemoryError
    return sheet.start[0] if sheet.start else 0, [list(map(_spell, row)) for row in sheet.to_python()]


def _merged(book: Any, name: str) -> list[tuple[int, int, int]]:
    """List the cells that are merged downwards: their column, first row and last row among the cells."""
    from python_calamine import MergedCellsNotSupported

    try:
        sheet = book.get_sheet_by_name(name, load_merged_cells=True)
    except MergedCellsNotSupported:  # in an ods file
        return []
    top, left = sheet.start or (0, 0)
    return [
        (column - left, first - top, last - top)
        for (first, column), (last, other) in sheet.merged_cell_ranges
        if column == other
    ]


def _read(data: bytes, wanted: str | None) -> dict[str, Any]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = marked = CalamineWorkbook.from_filelike(io.BytesIO(data))
    if not data.startswith(b"PK") and _XLS_ERROR.search(data):
        # calamine gives an error as a blank. A copy with truth values in their place shows where they are.
        copy = _XLS_ERROR.sub(lambda found: found[1] + b"\0" if found[1] else found[2] + b"\1", data)
        marked = CalamineWorkbook.from_filelike(io.BytesIO(copy))
    listed = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in listed]
    if wanted is None:
        chosen = [sheet.name for sheet in listed if sheet.visible == SheetVisibleEnum.Visible]
    else:
        chosen = [name for name in names if name == wanted]
        chosen = chosen or [name for name in names if name.strip().casefold() == wanted.strip().casefold()]
    sheets = []
    for name in chosen:
        top, rows = _cells(book, name)
        if marked is not book:
            rows = [
                [cell or (twin and "#ERROR!") for cell, twin in zip(*pair, strict=True)]
                for pair in zip(rows, _cells(marked, name)[1], strict=True)
            ]
        sheets.append([name, top, [row if any(row) else [] for row in rows], _merged(book, name)])
    return {"names": names, "sheets": sheets}


def _main() -> None:
    sys.path[:], memory, wanted = json.loads(sys.argv[1])
    with suppress(ImportError, ValueError, OSError):  # not every system has these limits
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    try:
        answer = json.dumps(_read(sys.stdin.buffer.read(), wanted))
    except MemoryError:
        answer = json.dumps({"too_large": True})
    except ImportError:
        raise
    except BaseException as error:  # a panic in Rust is no Exception
        answer = json.dumps({"damage": str(error)})
    sys.stdout.write(answer)


if __name__ == "__main__":
    _main()
