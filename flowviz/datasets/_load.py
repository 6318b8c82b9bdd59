"""Listing datasets, and loading them by name."""

import difflib
import warnings
from typing import TYPE_CHECKING, Any

from flowviz._errors import InputError
from flowviz._network.network import Network, build_network
from flowviz._network.parallel import merged_edges
from flowviz._network.remarks import Detail
from flowviz._text import count, shorten
from flowviz.datasets._dataset import Dataset, Download
from flowviz.datasets._fetch import checksum_differs, fetch, local_file
from flowviz.datasets._paper import PAPER
from flowviz.datasets._small import SMALL

if TYPE_CHECKING:
    import pandas as pd

DATASETS = {dataset.name.casefold(): dataset for dataset in (*SMALL, *PAPER)}


def catalog() -> "pd.DataFrame":
    """List the datasets that `load` knows.

    Returns
    -------
    pandas.DataFrame
        A row per dataset: `name`, `description`, `nodes`, `edges`, `directed`, `weighted`, `available` and
        `url`. `available` is False where `load` would have to download from `url`.
        The sizes of the paper's networks are rounded as in the paper.

    Examples
    --------
    >>> import flowviz as fv
    >>> fv.datasets.catalog().query("name == 'karate'")[["nodes", "edges"]].to_numpy().tolist()
    [[34, 78]]
    """
    import pandas as pd

    rows = []
    for dataset in DATASETS.values():
        download = dataset.origin if isinstance(dataset.origin, Download) else None
        facts = ("name", "description", "nodes", "edges", "directed", "weighted")
        rows.append(
            {fact: getattr(dataset, fact) for fact in facts}
            | {
                "available": not download or bool(local_file(download)),
                "url": download.url if download else "",
            }
        )
    return pd.DataFrame(rows)


def load(name: str) -> Network:
    """Load a network by its name.

    The small networks come with flowviz. A published one is looked for in the folder that the environment
    variable FLOWVIZ_DATA names, packed or unpacked, and then in the cache. Only then is it downloaded.

    Parameters
    ----------
    name : str
        A name that `catalog` lists, such as "undo", "karate" or "example".

    Returns
    -------
    Network
        Its `notes` describe it. If it comes with a source and a sink, they are its `terminals`.

    Examples
    --------
    >>> import flowviz as fv
    >>> fv.datasets.load("undo").terminals
    ('s', 't')
    """
    dataset = _find(name)
    if isinstance(dataset.origin, Download):
        net, notes = _read_published(dataset, dataset.origin)
    else:
        net, notes = dataset.origin(), []
    edges = net._tails, net._heads, net._capacities
    if isinstance(dataset.origin, Download) and dataset.weighted and not dataset.directed:
        edges = merged_edges(
            net._edges, net.directed
        )  # these files repeat an edge where the paper gives it a weight
        if repeats := net.n_edges - len(edges[0]):
            notes.append(
                f"Added {count(repeats, 'repeated edge')} to the capacity of the first, as in the paper."
            )
    if abs(len(edges[0]) / dataset.edges - 1) > 0.1:
        notes.append(f"The paper's network of this name has about {dataset.edges:,} edges.")
    return build_network(
        net._labels,
        *edges,
        directed=net.directed,
        name=dataset.name,
        notes=[dataset.description, *(note for note in net._notes if not isinstance(note, Detail)), *notes],
        terminals=net.terminals or dataset.terminals,
        positions=net._positions,
        modelled=net._modelled,
    )


def _find(name: object) -> Dataset:
    key = str(name).strip().casefold()
    if key in DATASETS:
        return DATASETS[key]
    near = [other for other in DATASETS if key and key in other] or difflib.get_close_matches(key, DATASETS)
    guess = f"Did you mean {' or '.join(repr(DATASETS[other].name) for other in near[:3])}? " if near else ""
    raise InputError(
        f"There is no dataset {shorten(repr(name))}. {guess}"
        "fv.datasets.catalog() lists them all, and fv.read opens a file of your own."
    )


def _read_published(dataset: Dataset, download: Download) -> tuple[Network, list[str]]:
    from flowviz._files.read import read

    path, notes = local_file(download) or fetch(download), []
    if checksum_differs(download, path):
        notes.append(
            f"The checksum of {path.name} is not the known one. Its publisher may have packed it anew, "
            "so it is used anyway."
        )
        warnings.warn(notes[0], stacklevel=3)
    options: dict[str, Any] = {"directed": dataset.directed, "capacity": ... if dataset.weighted else None}
    try:
        if path.name == download.archive and not path.name.endswith(".gz"):
            try:
                return read(path, member=download.unpacked, **options), notes
            except InputError as error:  # a publisher may have renamed the only network in it
                if f"holds no {shorten(download.unpacked)}" not in str(error):
                    raise
        return read(path, **options), notes
    except InputError as error:
        raise InputError(
            f"{error} The file is {path}. "
            "Open it with fv.read to pass options, or delete it to download it anew."
        ) from None
