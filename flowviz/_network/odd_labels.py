"""Labels that may be one node spelt twice, or no node at all."""

import re
import unicodedata
from collections import Counter
from collections.abc import Hashable
from contextlib import suppress
from itertools import accumulate
from numbers import Real

import numpy as np

from flowviz._network.labels import Labels, ObjectLabels
from flowviz._network.remarks import Doubt
from flowviz._text import count, shorten

SPELLINGS = ("exact", "loose")

_ASCII_MARKS = bytes(code for code in range(1, 128) if not chr(code).isalnum())
_WIDE_MARKS = re.compile(r"[^\x00-\x7f\w]")
_LETTERS = re.compile(r"[^\W_]+")
_NUMBERS = re.compile(r"(?:^-)?[0-9]+")
_SYNTAX = re.compile(r"[-–—=<>→←↔:|]+|\([0-9.]+\)|.*(?:->|<-|→).*|\{['\"}].*|.*[0-9]\}", re.DOTALL)
_SYNTAX_MARKS = ("->", "<-", "→", "(", "{", "}")
_WITH_AMOUNT = re.compile(r"(.+?) ?\([0-9.]+\)")


def label_doubts(labels: Labels) -> list[Doubt]:
    """Look for labels that differ only in type, case, blanks or punctuation, and for leftover syntax."""
    if not isinstance(labels, ObjectLabels):
        return []
    names, doubts = labels.of(np.arange(len(labels))), []
    texts, joined = _texts(names)
    keys = _keys(joined)
    distinct = set(keys)
    if len(distinct) < len(keys) and (groups := _alike(texts, keys)):
        first, second = (shorten(repr(names[node])) for node in groups[0][:2])
        more = (
            f" There {'is' if len(groups) == 2 else 'are'} {count(len(groups) - 1, 'more such group')}."
            if groups[1:]
            else ""
        )
        text = (
            f"The labels {first} and {second} look alike, and were read as different nodes.{more} "
            'Pass spelling="loose" to make such labels one node, or spelling="exact" to keep them apart.'
        )
        doubts.append(Doubt(text, "spelling"))
    if (b"" in distinct or any(mark in joined for mark in _SYNTAX_MARKS)) and (odd := _leftover(texts)):
        text = (
            f"The label {shorten(odd)!r} looks like leftover syntax, and was read as a node. Correct the "
            'input, or choose its columns with columns=. If it is a node, pass spelling="exact".'
        )
        doubts.append(Doubt(text, "spelling"))
    return doubts


def merged_alike(labels: Labels) -> tuple[Labels, np.ndarray]:
    """Make one node of labels that look alike, under the first spelling. Also return each node's new one."""
    names, firsts = labels.of(np.arange(len(labels))), np.arange(len(labels))
    if not isinstance(labels, ObjectLabels):
        return labels, firsts
    texts, joined = _texts(names)
    for group in _alike(texts, _keys(joined)):
        firsts[group] = group[0]
    kept, nodes = np.unique(firsts, return_inverse=True)
    return ObjectLabels(labels.of(kept)), nodes


def _texts(names: list[Hashable]) -> tuple[list[str], str]:
    """Write each label, and all in one string: that is many times as quick to search. A tuple is blank."""
    texts: list[str] = names  # type: ignore[assignment]
    with suppress(TypeError):  # not all are text
        if (joined := "\0".join(texts)).count("\0") < len(texts):
            return texts, joined
    texts = [str(name).replace("\0", " ") if isinstance(name, str | Real) else "" for name in names]
    return texts, "\0".join(texts)


def _keys(joined: str) -> list[bytes]:
    """Keep only each label's letters and digits."""
    folded = joined.casefold()
    if not joined.isascii():  # Unicode can write an accented or a wide letter in several ways
        folded = _WIDE_MARKS.sub("", unicodedata.normalize("NFKC", folded))
    return folded.encode(errors="replace").translate(None, _ASCII_MARKS).split(b"\0")


def _alike(texts: list[str], keys: list[bytes]) -> list[list[int]]:
    """Group the nodes of one key. Their numbers must agree too, so 1_12 is not 11_2, and -1 is not 1."""
    shared = {key for key, uses in Counter(keys).items() if uses > 1 and key}
    groups: dict[tuple[object, ...], list[int]] = {}
    for node, key in enumerate(keys):
        if key in shared:
            groups.setdefault((key, *_NUMBERS.findall(texts[node])), []).append(node)
    return [alike for group in groups.values() for alike in _with_like_words(group, texts) if len(alike) > 1]


def _with_like_words(nodes: list[int], texts: list[str]) -> list[list[int]]:
    """Part labels whose words break in different places, as "Awada, M" and "Awad, A.M." do."""
    parts: list[tuple[set[int], list[int]]] = []
    for node in nodes:
        words = _LETTERS.findall(unicodedata.normalize("NFKC", texts[node].casefold()))
        breaks = set(accumulate(map(len, words)))
        if fitting := next((part for own, part in parts if own <= breaks or breaks <= own), None):
            fitting.append(node)
        else:
            parts.append((breaks, [node]))
    return [part for _, part in parts]


def _leftover(texts: list[str]) -> str | None:
    """A number in brackets may be part of a name, unless the name is also there without it."""
    known = set(texts)
    with_amounts = (match[0] for match in map(_WITH_AMOUNT.fullmatch, texts) if match and match[1] in known)
    return next(filter(_SYNTAX.fullmatch, texts), None) or next(with_amounts, None)
