"""`read`: the front door for files."""

import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import PurePosixPath
from typing import Any

import numpy as np

from flowviz._checks import one_of
from flowviz._errors import InputError
from flowviz._files.contest import parse_contest
from flowviz._files.decode import Text, decode
from flowviz._files.detect import detect_format
from flowviz._files.dialect import find_separator
from flowviz._files.dimacs import parse_dimacs
from flowviz._files.dot import parse_dot
from flowviz._files.edge_list import parse_counted_list, parse_edge_list
from flowviz._files.gexf import parse_gexf
from flowviz._files.gml import parse_gml
from flowviz._files.graphml import parse_graphml
from flowviz._files.lgf import parse_lgf
from flowviz._files.matrix import parse_matrix
from flowviz._files.matrix_market import parse_matrix_market
from flowviz._files.metis import parse_metis
from flowviz._files.neighbours import parse_adjacency_list, parse_lgl, parse_sif
from flowviz._files.node_link import parse_json
from flowviz._files.pajek import parse_pajek
from flowviz._files.paths import checked_path
from flowviz._files.tntp import parse_tntp
from flowviz._files.unpack import unpack
from flowviz._network.check import finish
from flowviz._network.choices import Options
from flowviz._network.column_names import NO_CAPACITIES
from flowviz._network.draft import Draft
from flowviz._network.network import Network
from flowviz._network.node_table import Records, records_of
from flowviz._network.remarks import Detail
from flowviz._text import shorten

_PARSERS: dict[str, Callable[[Text, Options], Draft]] = {
    "edgelist": parse_edge_list,
    "csv": parse_edge_list,
    "tsv": parse_edge_list,
    "snap": parse_counted_list,
    "konect": parse_counted_list,
    "mtx": parse_matrix_market,
    "matrixmarket": parse_matrix_market,
    "metis": parse_metis,
    "dimacs": parse_dimacs,
    "pajek": parse_pajek,
    "gml": parse_gml,
    "graphml": parse_graphml,
    "matrix": parse_matrix,
    "contest": parse_contest,
    "adjlist": parse_adjacency_list,
    "lgl": parse_lgl,
    "sif": parse_sif,
    "gexf": parse_gexf,
    "json": parse_json,
    "dot": parse_dot,
    "lgf": parse_lgf,
    "tntp": parse_tntp,
}
_WITH_NODE_ATTRIBUTES = {"pajek", "gml", "graphml", "gexf", "json", "dot", "lgf"}


def read(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    directed: bool | None = None,
    capacity: Any = ...,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    member: str | None = None,
    nodes: Any = None,
    labels: str | None = None,
    two_way: tuple[Any, Any] | None = None,
    ignore: Any = None,
    spelling: str | None = None,
    infinite: str | None = None,
) -> Network:
    """Read a network from a file.

    Most files need no option, because the content decides the format.
    Where a file is ambiguous, an error or an `InputWarning` names the option that settles it.

    Parameters
    ----------
    path : str or path
        A text file or a spreadsheet. It may be packed as gz, bz2, xz, zip or tar.
    format : str, optional
        One of "edgelist", "csv", "tsv", "matrix", "adjlist", "contest", "snap", "konect", "mtx", "metis",
        "dimacs", "pajek", "gml", "graphml", "gexf", "json", "dot", "lgf", "lgl", "sif" and "tntp".
    directed : bool, optional
        Overrides the file's own direction. If neither says, edges are undirected.
    capacity : str, int or None, optional
        The column or edge attribute with the capacities, by name or by position from 0.
        None makes every capacity 1.
    columns : pair of str or int, optional
        The columns of an edge's source and target, by name or by position from 0.
    header : bool, optional
        Whether the first row of an edge list names the columns.
    decimal : one of ".", ",", optional
        The decimal mark in capacities.
    encoding : str, optional
        The text's encoding, such as "cp1250".
    member : str, optional
        The file to take from an archive that holds several, or the sheet of a spreadsheet.
    nodes : str, path or DataFrame, optional
        A second table with a row for each node, as Gephi exports it. It gives the positions, and `labels`.
    labels : str, optional
        The node attribute, or the column of `nodes`, that gives the labels.
    two_way : (str, value), optional
        A column or edge attribute, and its value on the edges that run both ways. All others are one-way.
    ignore : str or list of str, optional
        Columns or attributes that do not bear on the flow, so that no warning asks about them.
    spelling : one of "exact", "loose", optional
        Whether labels such as `Pump` and `pump`, or `1` and `"1"`, are different nodes or the same.
    infinite : one of "no edge", "no limit", optional
        What an infinite cell of a matrix means.

    Returns
    -------
    Network
        Its `notes` say what was assumed or dropped. Displayed, it shows how it was read.

    Examples
    --------
    >>> import flowviz as fv
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "pipes.csv")
    ...     with file.open("w") as text:
    ...         print("from,to,capacity", file=text)
    ...         print("s,a,3", file=text)
    ...         print("a,t,2", file=text)
    ...     fv.read(file, directed=True)
    <Network pipes: 3 nodes, 2 directed edges>
    """
    file = checked_path(path)
    options = Options.among(locals())
    if callable(capacity):
        raise InputError("capacity must be a column's name or position. For a function, use fv.as_network.")
    if format is not None:
        one_of("format", format.lower() if isinstance(format, str) else format, tuple(_PARSERS))
    try:
        data, file_name, notes = unpack(file, member)
        text, guess = decode(data, encoding, spelling == "exact")
        del data  # a large file would otherwise be in memory twice
        inner = PurePosixPath(file_name)
        doubts: list[str] = []
        kind = format.lower() if format else detect_format(text, inner.suffix.lower(), options, doubts)
        parse = _PARSERS[kind]
        if labels is not None and nodes is None and kind not in _WITH_NODE_ATTRIBUTES:
            raise InputError(
                "Its nodes have no attributes to go by. Leave out labels, or add a table as nodes=."
            )
        if parse not in (parse_edge_list, parse_counted_list) and (columns, header) != (None, None):
            raise InputError('columns and header are for edge lists. Pass format="edgelist" for one.')
        doubts = doubts if kind == "edgelist" else []
        try:
            draft = parse(text, options if nodes is None else replace(options, labels=None))
        except InputError as error:
            raise InputError(" ".join([str(error), *doubts])) from None
        _refuse_codes(draft)
        draft.name = file_name[4:] if _is_konect_name(file_name, parse) else inner.stem
        call = Detail(path=os.fspath(path), format=kind)
        if guess:
            notes += [
                f"The text is not UTF-8 and was read as {guess.title()}. If not, pass encoding=.",
                Detail(encoding=guess),
            ]
        given = options.given | ({"nodes": os.fspath(nodes)} if isinstance(nodes, str | os.PathLike) else {})
        draft = replace(draft, notes=[call, *notes, *doubts, *draft.notes, Detail(**given)], from_text=True)
        net = finish(draft, options, None if nodes is None else _node_records(nodes, options))
        net._labels.guessed_encoding = guess.title()
        return net
    except InputError as error:
        raise InputError(f"Cannot read {shorten(file.name or file, 80)}. {error}") from None


def _is_konect_name(file_name: str, parse: object) -> bool:
    return file_name.startswith("out.") and parse is parse_counted_list


def _refuse_codes(draft: Draft) -> None:
    """In a file, negative numbers tend to be signs or codes, which have another cure than a typo."""
    values, locate = draft.capacities, draft.locate
    if draft.reverse_capacities is not None:  # there, a negative number closes one direction
        return
    if values is not None and locate is not None and len(negative := np.flatnonzero(np.asarray(values) < 0)):
        first = int(negative[0])
        raise InputError(
            f"The capacity on {locate(first)} is negative ({values[first]}). If that means no limit, write "
            f"inf. If these are codes or signs, {NO_CAPACITIES}, or name another column with capacity=."
        )


def _node_records(nodes: Any, options: Options) -> Records:
    if not isinstance(nodes, str | os.PathLike):
        return records_of(nodes)
    try:
        text, _ = decode(
            unpack(checked_path(nodes), None).data, options.encoding, options.spelling == "exact"
        )
        names, *rows = [cells for _, cells in find_separator(text).rows()] or [[]]
    except InputError as error:
        raise InputError(f"Its table of nodes cannot be read. {error}") from None
    return [{name: cell for name, cell in zip(names, row, strict=False) if cell} for row in rows]
