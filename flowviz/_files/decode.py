"""From bytes in any encoding and with any line ends to the one form that the parsers read."""

import codecs
import io
import re
import unicodedata
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from flowviz._errors import InputError
from flowviz._network.remarks import Detail

_MARKS = (  # UTF-32 comes first, because its mark begins with that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_XML_DECLARATION = re.compile(rb"\s*<\?xml[^>]{0,80}?encoding\s*=\s*[\"']([\w.-]+)")


class Text:
    """UTF-8 in which every line ends in a line feed. It stays bytes, so that a large file is not copied."""

    def __init__(self, data: bytes) -> None:
        self.data = data if data.endswith(b"\n") else data + b"\n"

    @cached_property
    def n_lines(self) -> int:
        return int(np.count_nonzero(np.frombuffer(self.data, np.uint8) == ord("\n")))

    @cached_property
    def last_filled_line(self) -> int:
        """The number of the last line that is not blank."""
        tail = self.data[-(2**16) :]
        return self.n_lines + 1 - tail.count(b"\n", len(tail.rstrip()))

    def lines(self, first: int = 1) -> Iterator[tuple[int, str]]:
        """Yield each line with its number, from line `first` on."""
        stream = io.BytesIO(self.data)
        stream.seek(self.offset(first))
        return enumerate(map(bytes.decode, stream), first)

    def offset(self, line: int) -> int:
        """Return where a line begins."""
        offset = 0
        for _ in range(line - 1):
            offset = self.data.find(b"\n", offset) + 1 or len(self.data)
        return offset

    def line_at(self, offset: int) -> int:
        return self.data.count(b"\n", 0, offset) + 1


def decode(data: bytes, encoding: str | None) -> tuple[Text, list[str]]:
    """Return the text, and a note if its encoding was a guess."""
    notes = []
    encoding = encoding or _marked_encoding(data)
    if encoding is not None:
        data = _as_utf8(data, encoding)
    elif not data.isascii() and b"\0" not in data.rstrip(b"\0"):
        encoding = "utf-8" if _is_mostly_utf8(data) else _declared_encoding(data)
        if encoding is None:
            notes.append("The text is not UTF-8 and was read as Windows-1252. If not, pass encoding=.")
            notes.append(Detail(encoding="cp1252"))
        data = _as_utf8(data, encoding or "cp1252")
    if data.endswith((b"\x1a", b"\0")):  # DOS marks the end of a file, and some tools pad it
        data = data.rstrip(b"\x1a\0")
    if b"\0" in data:
        line = data.count(b"\n", 0, data.index(b"\0")) + 1
        raise InputError(
            f"Line {line} has a zero byte, so the file is binary or damaged. Export it as CSV or GraphML."
        )
    if b"\r" in data:
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if data.startswith(b"```"):  # pasted from Markdown
        data = re.sub(rb"(?m)^```.*", b"", data)
    return Text(data), notes


def _marked_encoding(data: bytes) -> str | None:
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if marked is None and max(even, odd) > 4 * min(even, odd) + len(data[:400]) // 16:
        return "utf-16-be" if even > odd else "utf-16-le"  # digits and separators have a zero byte each
    return marked


def _is_mostly_utf8(data: bytes) -> bool:
    """Tell UTF-8 with a stray byte, which should be reported, from a code page."""
    text = data.decode(errors="replace")
    invalid = text.count("\ufffd") - data.count("\ufffd".encode())
    return 2 * invalid <= len(text) - len(text.encode("ascii", "ignore"))


def _declared_encoding(data: bytes) -> str | None:
    declaration = _XML_DECLARATION.match(data)
    return declaration[1].decode() if declaration and not declaration[1].lower().startswith(b"utf") else None


def _as_utf8(data: bytes, encoding: str) -> bytes:
    try:
        # Labels that look alike must be alike: macOS splits off accents, web pages have no-break spaces,
        # and joined files have a byte-order mark in the middle.
        text = data.decode(encoding).replace("\ufeff", "").replace("\u00a0", " ")
        return unicodedata.normalize("NFC", text).encode()
    except LookupError:
        raise InputError(f'The encoding {encoding!r} is unknown. Pass one like encoding="cp1250".') from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(
            f"Line {line} is not text in {encoding}. Correct that line, or name the file's encoding, "
            'as in encoding="cp1250".'
        ) from None
