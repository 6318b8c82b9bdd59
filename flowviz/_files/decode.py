"""From bytes in any encoding and with any line ends to the one form that the parsers read."""

import io
import json
import re
import unicodedata
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from flowviz._errors import InputError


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


def decode(data: bytes, encoding: str | None, exact: bool = False) -> tuple[Text, str]:
    """Return the text, and its encoding if that was a guess."""
    guess = ""
    if encoding or not data.isascii() or b"\0" in data:
        text, guess = _as_text(data, encoding)
        text = text.replace("\ufeff", "")  # joined files have a byte-order mark in the middle
        data = (text if exact else tidied(text)).encode(errors="replace")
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
    return Text(data), guess


def tidied(text: str) -> str:
    """Make labels alike that look so: macOS splits off accents, and web pages have no-break spaces."""
    return unicodedata.normalize("NFC", text.replace("\u00a0", " "))


def _as_text(data: bytes, encoding: str | None) -> tuple[str, str]:
    from bs4.dammit import EncodingDetector, UnicodeDammit

    if encoding is None:
        stated = [json.detect_encoding(data), EncodingDetector.find_declared_encoding(data) or "utf-8"]
        found = UnicodeDammit(data, user_encodings=[*stated, "windows-1252"])
        if found.original_encoding not in (*stated, found.detector.sniffed_encoding, "windows-1252"):
            raise InputError(
                'It is binary, or text in an unusual encoding. Name that, as in encoding="cp1250".'
            )
        return found.unicode_markup or "", "windows-1252" * (found.original_encoding == "windows-1252")
    try:
        return data.decode(encoding), ""
    except LookupError:
        raise InputError(f'The encoding {encoding!r} is unknown. Pass one like encoding="cp1250".') from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(
            f"Line {line} is not text in {encoding}. Correct it, or pass another encoding=."
        ) from None
