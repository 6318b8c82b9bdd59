"""Whatever is in a file, the result is a network or an `InputError`, and the same on the fast path."""

import gzip
import io
import random
import re
import tarfile
import zipfile

import pytest

import flowviz as fv
from flowviz._files import scan, table

SAMPLES = {
    "csv": 'Title\nSource;Target;Type;Weight\n"a";b;Directed;1,5\nb;#c;Undirected;2\n',
    "tsv": "1\t2\t0.5\n2\t30\t7\n30\t4\t1e-3\n",
    "edgelist": "a b {'weight': 1}\nb c {'weight': 2}\n",
    "snap": "# Directed graph\n# Nodes: 3 Edges: 2\n# From To\n1 2\n2 3\n",
    "konect": "% bip positive\n% 2 2 2\n1 1 .5 7\n2 1 3 8\n",
    "mtx": "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 1.5\n3 2 2\n",
    "matrix": "Pipes\n,s,a,t\ns,0,1.5,2\na,,0,3\nt,0,0,0\nTotal,0,1.5,5\n",
    "contest": "4 3 1 4\n1 2 5\n2 4 6\n1 3 2.5\n",
    "adjlist": "a: b, c\nb: a\nc: a, d\n",
    "lgl": "# a\nb 1.5\nc\n# b\nc 2\n",
    "sif": "a pp b c\nb pd c\nd\n",
    "metis": "4 2 11\n1 2 5\n1 1 5 3 7\n1 2 7\n1\n",
    "dimacs": "p max 2 2\nn 1 s\nn 2 t\nc x\n"
    'c flowviz label 1 "a"\nc flowviz label 2 [1]\na 1 2 5\na 2 1 7\n',
    "pajek": '*Vertices 2\n1 "a" 0 1\n2 "b" 1 0\n*Arcs\n1 2 3\n*Edgeslist\n1 2\n*Matrix\n0 1\n1 0\n',
    "gml": 'graph [ directed 1 node [ id 1 label "a" x 1 y 2 ] '
    "node [ id 2 ] edge [ source 1 target 2 w 3 ] ]",
    "graphml": '<graphml><key id="w"><default>1</default></key><graph edgedefault="directed"><node id="a"/>'
    '<node id="b"/><edge source="a" target="b"><data key="w">2</data></edge></graph></graphml>',
}
PIECES = [
    *"\n\n \t,;|\"'#%*[]<>-.01\0é²\x0b\x1c",
    "",
    "007",
    "nan",
    "inf",
    "1e999",
    "9" * 19,
    "9" * 5000,
    "#N/A",
]
OPTIONS = [
    {"capacity": None},
    {"capacity": 2},
    {"directed": True},
    {"directed": False},
    {"header": True},
    {"header": False},
    {"columns": (1, 0)},
    {"decimal": ","},
]


def damage(text, rng):
    tokens = re.findall(r"\w+|\W", text)
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(tokens) + 1)
        tokens[start : start + rng.choice([0, 1, 1, 1, 2, 6, 99])] = [
            rng.choice(rng.choice([PIECES, tokens or PIECES]))
        ]
    return "".join(tokens)


def outcome(read, content, **options):
    """Return all that was read, or the error's message. Any other exception fails the test."""
    try:
        net = read(content, **options)
    except fv.InputError as error:
        return str(error)
    edges = net._tails.tolist(), net._heads.tolist(), net._capacities.tolist(), net._capacities.dtype
    assert all(capacity >= 0 for capacity in edges[2])
    assert len(set(net.nodes)) == net.n_nodes
    return net.nodes, edges, net.directed, net.notes


@pytest.mark.slow
@pytest.mark.parametrize("kind", SAMPLES)
def test_damaged_text_gives_a_network_or_an_input_error(read, kind):
    rng = random.Random(kind)
    refused = set()
    for _ in range(400):
        options = rng.choice(
            [{}, {}, {"format": kind}, {"format": rng.choice([*SAMPLES])}, rng.choice(OPTIONS)]
        )
        refused.add(isinstance(outcome(read, damage(SAMPLES[kind], rng), **options), str))
    assert refused == {False, True}


def test_damaged_archives_give_a_network_or_an_input_error(read):
    rng, content = random.Random(0), SAMPLES["snap"].encode()
    zipped, entry = io.BytesIO(), tarfile.TarInfo("a.txt")
    with zipfile.ZipFile(zipped, "w") as archive:
        archive.writestr(zipfile.ZipInfo("a.txt"), content, zipfile.ZIP_DEFLATED)
    entry.size = len(content)
    refused = set()
    for packed in (
        zipped.getvalue(),
        gzip.compress(content, mtime=0),
        entry.tobuf() + content.ljust(512, b"\0"),
    ):
        for _ in range(300):
            damaged = bytearray(packed)
            damaged[rng.randrange(len(damaged))] = rng.randrange(256)
            refused.add(isinstance(outcome(read, bytes(damaged)), str))
    assert refused == {False, True}


FAST_SAMPLES = SAMPLES | {
    "names": 'from\tto\tcapacity\tnote\nNew York\t"b ""x"" c"\t2\tx\n"New York"\té\t30\ty\né\t007\t4\tz\n',
    "words": "a b 1.5 x\nb c 2 y\nc NA 1e3 z\n",
}


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["tsv", "snap", "konect", "mtx", "dimacs", "names", "words"])
def test_the_fast_paths_agree_with_the_careful_one(read, monkeypatch, kind):
    rng, sample = random.Random(kind), FAST_SAMPLES[kind]
    samples = [sample, sample.replace("\t", ", "), sample.replace("\t", ";")]
    contents = samples + [damage(rng.choice(samples), rng) for _ in range(300)]
    careful = [outcome(read, content) for content in contents]
    monkeypatch.setattr(table, "SCAN_FROM_BYTES", 0)
    monkeypatch.setattr(scan, "_WORTH_COMPILING", 0)
    for content, expected in zip(contents, careful, strict=True):
        assert outcome(read, content) == expected, content


@pytest.mark.parametrize("spelling", ["{:.0f}", "{:.6f}", "{!r}", "{:.3e}"])
def test_a_large_list_is_read_exactly_without_the_careful_path(read, monkeypatch, spelling):
    rng = random.Random(0)
    cells = [spelling.format(rng.random() * 1000) for _ in range(40_000)]
    monkeypatch.delattr(table.Table, "cells")
    net = read("from,to,capacity\n" + "".join(f"{i},{i + 1},{cell}\n" for i, cell in enumerate(cells)))
    assert net.to_frame()["capacity"].tolist() == list(map(float, cells))


@pytest.mark.parametrize(
    "row", ['"stop, {}","stop, {}",{}.5', "s{}\ts{}\t{}.5", "s{} s{} {}.5", "s{};s{};{},5"]
)
def test_a_large_list_of_names_is_read_without_the_careful_path(read, monkeypatch, row):
    monkeypatch.delattr(table.Table, "cells")
    frame = read("".join(row.format(i, i // 2 + 50_000, i % 7) + "\n" for i in range(40_000))).to_frame()
    assert frame["capacity"].tolist() == [i % 7 + 0.5 for i in range(40_000)]
    assert (frame["source"].nunique(), frame["target"].nunique()) == (40_000, 20_000)
