"""JSON with a list of nodes and a list of edges, as networkx, D3 and Cytoscape write it."""

import json
import re
from dataclasses import replace
from functools import lru_cache
from typing import Any

from flowviz._errors import InputError
from flowviz._files.attributes import Edge, Node, assemble
from flowviz._files.decode import Text, tidied
from flowviz._network.choices import Options
from flowviz._network.column_names import find_ends
from flowviz._network.draft import Draft
from flowviz._network.numbers import is_number
from flowviz._text import shorten

SIGNATURE = r'\A(?:\s|//.*|```.*)*+(\{\s*"|\[\s*[\[{])'  # a comment is an error, but one about JSON
_TRUTH = {"true": True, "1": True, "false": False, "0": False}
_INNER = ("data", "attributes", "metadata", "position")  # objects whose keys count as their owner's
_NAMES = ("id", "name", "key", "label")  # a node goes by the first of these that the nodes have
_NO_ATTRIBUTES = ("key", "SUID", "index", "directed", "undirected")
_ESCAPE = re.compile(r"\\\\|\\u((?!00[0-9]|d)[0-9a-f]{4})", re.IGNORECASE)
_UNIT = "list entry"
_find_ends = lru_cache(maxsize=16)(find_ends)  # most edges of a file have the same keys


class _Number(str):
    """A number as it was typed, so that nothing is rounded, and 0 can be told from "0"."""


def parse_json(text: Text, options: Options) -> Draft:
    try:
        written = text.data.decode()
        if options.spelling != "exact":  # escapes get past the decoding of the file
            written = tidied(
                _ESCAPE.sub(lambda found: chr(int(found[1], 16)) if found[1] else found[0], written)
            )
        document = json.loads(written, parse_int=_Number, parse_float=_Number, parse_constant=_Number)
        return _draft(document, options)
    except json.JSONDecodeError as error:
        if error.msg == "Extra data" and error.colno == 1 and error.doc[error.pos] in "{[":
            raise InputError(
                "This is JSON Lines, with a record on each line. Load it with "
                "pandas.read_json(path, lines=True), and pass the table to fv.as_network."
            ) from None
        raise InputError(
            f"The JSON is broken or cut off on line {min(error.lineno, text.last_filled_line)} "
            f"({error.msg.removesuffix(' at')}). Fetch the file again, or correct that line."
        ) from None
    except RecursionError:
        raise InputError("The JSON is nested too deeply to be a network. Check the file.") from None


def _draft(document: Any, options: Options) -> Draft:
    graph, listed_nodes, listed_edges = _find_lists(document)
    records = list(map(_record, listed_nodes))
    keys = [key for key in _NAMES if any(key in record for record in records)] or ["id"]
    edges = [_edge(entry, place, keys[0]) for place, entry in enumerate(listed_edges, 1)]
    ends = [end for edge in edges for end in (edge.source, edge.target) if end is not None]
    records = records or [{"id": end} for end in dict.fromkeys(ends)]
    # Early networkx wrote the graph's attributes as a list, and the ends as positions.
    joint = _joining_key(ends, records, keys, prefer_positions=isinstance(graph.get("graph"), list))
    nodes = [
        Node(index + 1, str(index) if joint is None else record.get(joint), record.get(keys[0]), record)
        for index, record in enumerate(records)
    ]
    if options.labels == "id" and keys[0] == "id":
        options = replace(options, labels=None)
    settings = graph["options"] if isinstance(graph.get("options"), dict) else {}  # graphology's
    multigraph, directed = (
        bool(_truth(graph, "multigraph") or _truth(settings, "multi")),
        _truth(graph, "directed"),
    )
    if directed is None and settings.get("type") in ("directed", "undirected", "mixed"):
        directed = settings["type"] != "undirected"
    draft = assemble(nodes, edges, directed, options, multigraph=multigraph, unit=_UNIT)
    if joint is None and "id" in records[0]:
        draft.notes.append("The ends of the edges were read as positions in the list of nodes, from 0.")
    return draft


def _find_lists(document: Any) -> tuple[dict[str, Any], list[Any], list[Any]]:
    """Return the object that describes the graph, the nodes and the edges."""
    graph = document if isinstance(document, dict) else {"elements": document}
    if isinstance(graph.get("graphs"), list) and len(graph["graphs"]) == 1:
        graph = {"graph": graph["graphs"][0]}
    if isinstance(graph.get("graph"), dict) and "nodes" in graph["graph"] and "nodes" not in graph:
        graph = graph["graph"]
        if "edges" in graph:
            graph = {"directed": True} | graph  # the default of the JSON Graph Format
    if "features" in graph:
        raise InputError(
            "This is GeoJSON, which does not say where its lines join. If their properties name "
            "their ends, load it with geopandas.read_file, and pass the table to fv.as_network."
        )
    holder = graph.get("elements", graph)
    if isinstance(holder, list) and all(isinstance(entry, dict) for entry in holder):
        groups: dict[str, list[Any]] = {}  # Cytoscape also allows one list of both
        for entry in holder:
            is_edge = entry.get("group") == "edges" or _end_keys(_flat(entry))
            groups.setdefault("edges" if is_edge else "nodes", []).append(entry)
        holder = groups
    if isinstance(holder, dict):
        nodes = holder.get("nodes", [])
        if isinstance(nodes, dict) and all(isinstance(entry, dict) for entry in nodes.values()):
            nodes = [entry | {"id": node_id} for node_id, entry in nodes.items()]
        lists = [holder[name] for name in ("links", "edges") if isinstance(holder.get(name), list)]
        if len(lists) == 2 and all(lists) and lists[0] != lists[1]:
            raise InputError('The JSON has both "links" and "edges", and they differ. Remove one of them.')
        if lists and isinstance(nodes, list):
            return graph, nodes, max(lists, key=len)
    loader = "networkx.adjacency_graph" if "adjacency" in graph else "json.load"
    raise InputError(
        'This JSON has no list of "nodes" with a list of "links" or "edges", so it is neither node-link '
        f"nor Cytoscape JSON. Load it with {loader}, and pass the network in it to fv.as_network."
    )


def _flat(entry: dict[str, Any]) -> dict[str, Any]:
    inner = {name: entry[name] for name in _INNER if isinstance(entry.get(name), dict)}
    outer = {name: value for name, value in entry.items() if name not in inner}
    return {name: value for each in inner.values() for name, value in each.items()} | outer


def _record(entry: Any) -> dict[str, str]:
    """Return the attributes of a node or an edge as text. A node may be just its id."""
    values = _flat(entry) if isinstance(entry, dict) else {"id": entry}
    if isinstance(values.get("pos"), list):
        values = dict(zip("xy", values["pos"], strict=False)) | values
    return {
        _text(name): _id(value) if name in _NAMES else _text(value)
        for name, value in values.items()
        if value is not None
    }


def _id(value: Any) -> str:
    """Write the id of a node. In JSON, 7.0 and 7 are the same number."""
    if isinstance(value, _Number) and value.endswith(".0"):
        return _Number(value.removesuffix(".0"))
    return _text(value)


def _text(value: Any) -> str:
    if isinstance(value, list):  # networkx writes a tuple so
        return f"({', '.join(map(_text, value))})"
    if not isinstance(value, str):
        return "{…}" if isinstance(value, dict) else json.dumps(value)
    if isinstance(value, _Number):
        return value
    return (
        value.encode(errors="backslashreplace").decode().strip()
    )  # an escape may stand for half a character


def _end_keys(values: dict[str, Any]) -> tuple[str, str] | None:
    if "source" in values or "target" in values:
        return "source", "target"
    names = list(values)
    found = _find_ends(tuple(names))
    return found and (names[found[0]], names[found[1]])


def _edge(entry: Any, place: int, node_key: str) -> Edge:
    if not isinstance(entry, dict):
        raise InputError(
            f"The edge on {_UNIT} {place} is {shorten(_text(entry))}. "
            'Write it as {"source": "a", "target": "b", "capacity": 3}.'
        )
    values = _flat(entry)
    ends = [values.pop(name, None) for name in _end_keys(values) or ("source", "target")]
    # Once D3 has laid out a network, each end is the whole node.
    ends = [end.get(node_key) if isinstance(end, dict) else end for end in ends]
    source, target = (None if end is None else _id(end) for end in ends)
    attributes = _record({name: value for name, value in values.items() if name not in _NO_ATTRIBUTES})
    directed = False if _truth(values, "undirected") else _truth(values, "directed")
    return Edge(place, source, target, directed, attributes)


def _truth(values: dict[str, Any], name: str) -> bool | None:
    if values.get(name) is None:
        return None
    if (word := _text(values[name]).lower()) not in _TRUTH:
        raise InputError(f'"{name}" is {shorten(word)!r}. Write true or false.')
    return _TRUTH[word]


def _joining_key(
    ends: list[str], records: list[dict[str, str]], keys: list[str], prefer_positions: bool
) -> str | None:
    """Return the key by which edges name their nodes, or None if they count along the list, as in D3."""
    wanted, names = set(ends), [record[keys[0]] for record in records if keys[0] in record]
    if not names:
        return None
    in_range = wanted <= set(map(str, range(len(records))))
    if not ends or not all(isinstance(end, _Number) for end in ends):
        fitting = (key for key in keys if wanted <= {record.get(key) for record in records})
        return next(fitting, None if in_range and not any(map(is_number, names)) else keys[0])
    if keys[0] == "id":
        by_position = (in_range and prefer_positions) or not any(map(is_number, names))
    else:
        by_position = not wanted <= set(names) or (in_range and not isinstance(names[0], _Number))
    return None if by_position else keys[0]
