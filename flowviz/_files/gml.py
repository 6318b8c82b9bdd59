"""GML: nested lists of keys and values. networkx's reader would refuse repeated labels and edges."""

import html
import re
from typing import NamedTuple

from flowviz._errors import InputError
from flowviz._files.attributes import Edge, Node, add_captions, assemble, second_graph
from flowviz._files.decode import Text
from flowviz._network.choices import Options
from flowviz._network.draft import Draft
from flowviz._text import shorten

_TOKEN = re.compile(r'"[^"]*"|#.*|[^\s\[\]"]+|[\[\]"\n]')
_KEY = re.compile(r"[^\W\d][\w.:-]*")
_ENTITY = re.compile(r"&#?\w{1,10};")
_TRUTH = {"1": True, "true": True, "0": False, "false": False}


class _Block(NamedTuple):
    key: str
    line: int
    values: dict[str, str]
    blocks: list["_Block"]


def parse_gml(text: Text, options: Options) -> Draft:
    document = _parse_blocks(text)
    graphs = [block for block in document.blocks if block.key == "graph"]
    if not graphs:
        raise InputError("It has no `graph [ … ]`, so it is not GML. Check the format.")
    if len(graphs) > 1:
        raise second_graph(graphs[1].line)
    nodes, edges = [], []
    # Other programs put ids into the labels of edges.
    captions = {"label"} if "yfiles" in (_take(document.values, "creator") or "").lower() else set()
    for block in graphs[0].blocks:
        values = block.values
        if block.key == "node":
            drawn = next((inner.values for inner in block.blocks if inner.key == "graphics"), {})
            name = values.get(_spelled(values, "label")) or values.get(_spelled(values, "name"))
            nodes.append(Node(block.line, _take(values, "id"), name, values | drawn))
        elif block.key == "edge":
            ends = _take(values, "source"), _take(values, "target")
            texts = [inner.values.get("text", "") for inner in block.blocks if inner.key == "labelgraphics"]
            captions.update(add_captions(values, texts))
            edges.append(Edge(block.line, *ends, _truth(block, "directed"), values))
    directed, multigraph = _truth(graphs[0], "directed"), bool(_truth(graphs[0], "multigraph"))
    return assemble(nodes, edges, directed, options, multigraph=multigraph, captions=captions)


def _spelled(values: dict[str, str], key: str) -> str:
    return key if key in values else next((other for other in values if other.lower() == key), key)


def _take(values: dict[str, str], key: str) -> str | None:
    """Remove a key, in any letter case, and return its value."""
    return values.pop(_spelled(values, key), None)


def _truth(block: _Block, key: str) -> bool | None:
    stated = _take(block.values, key)
    if stated is not None and stated.lower() not in _TRUTH:
        raise InputError(f"The {block.key} on line {block.line} has `{key} {shorten(stated)}`. Write 0 or 1.")
    return None if stated is None else _TRUTH[stated.lower()]


def _parse_blocks(text: Text) -> _Block:
    open_blocks = [_Block("", 1, {}, [])]
    line, key = 1, None
    for match in _TOKEN.finditer(text.data.decode()):
        token = match[0]
        if token == "\n":
            line += 1
        elif token[0] == "#":
            continue
        elif key is None and token == "]" and len(open_blocks) > 1:
            open_blocks.pop()
        elif key is None and _KEY.fullmatch(token):
            key = token
        elif key is None or token in ("]", '"'):
            expected = "a key" if key is None else f"the value of {shorten(key)}"
            raise InputError(
                f"Line {line} has {shorten(token)!r} where {expected} should be. "
                "Check the quotes and brackets up to there."
            )
        elif token == "[":
            block = _Block(key.lower(), line, {}, [])
            open_blocks[-1].blocks.append(block)
            open_blocks.append(block)
            key = None
        else:
            if token[0] == '"':
                line += token.count("\n")
                token = _ENTITY.sub(lambda entity: html.unescape(entity[0]), token[1:-1]).strip()
            open_blocks[-1].values[key], key = token, None
    if len(open_blocks) > 1:
        block = open_blocks[-1]
        raise InputError(
            f"The `{shorten(block.key)} [` on line {block.line} is never closed: the file seems cut off. "
            "Fetch it again, or close the bracket."
        )
    return open_blocks[0]
