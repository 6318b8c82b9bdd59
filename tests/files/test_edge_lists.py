"""Edge lists as people save them."""

import math
import re

import numpy as np
import pytest
from support import rows

import flowviz as fv

CLEAN = "source,target,capacity\nZürich,New York,1250.5\nNew York,007,2\n007,NA,4.25\n"
EDGES = [("Zürich", "New York", 1250.5), ("New York", "007", 2), ("007", "NA", 4.25)]
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")

WAYS_OF_SAVING = {
    "clean": CLEAN,
    **{
        name: CLEAN.encode(name)
        for name in ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
    },
    "CR": CLEAN.replace("\n", "\r"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "no last line end": CLEAN.rstrip(),
    "split accents": CLEAN.replace("ü", "u\u0308"),
    "no-break space": CLEAN.replace(" ", "\u00a0", 1),
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "blanks": CLEAN.replace("New York", '"New York"').replace(",", "   "),
    "semicolons": SEMICOLONS,
    "thousands": SEMICOLONS.replace("1250", "1.250"),
    "separator hint": "sep=;\n" + SEMICOLONS,
    "quotes": re.sub(r"[^,\n]+", r'"\g<0>"', CLEAN),
    "stray spaces": re.sub(r"[^,\n]+", r" \g<0>  ", CLEAN),
    "spaces around quotes": re.sub(r"[^,\n]+", r' "\g<0>" ', CLEAN),
    "empty rows": "\n,,\n" + CLEAN.replace("\n", "\n\n,,\n"),
    "empty columns": CLEAN.replace("\n", ",,\n"),
    "title": "Pipes of the north\nSurvey, 2021\n\n" + CLEAN,
    "padded title": "Pipes;;\n;;\n" + SEMICOLONS,
    "letter case": CLEAN.replace("source,target,capacity", "SOURCE,Target,Capacity (MW)"),
    "other names": CLEAN.replace("source,target,capacity", "Stadt,Partner,Menge"),
    "no header": CLEAN.partition("\n")[2],
    "title and no header": "Pipes\n" + CLEAN.partition("\n")[2],
    "header in a comment": "# " + CLEAN,
    "header repeated": CLEAN.replace("\n007", "\nsource,target,capacity\n007"),
    "row numbers": ",a,b,weight\n" + "".join(f"{i},{u},{v},{c}\n" for i, (u, v, c) in enumerate(EDGES)),
    "row numbers of R": "from,to,weight\n"
    + "".join(f"{i},{u},{v},{c}\n" for i, (u, v, c) in enumerate(EDGES, 1)),
    "other order": "Weight,id,To,From\n" + "".join(f"{c},9,{v},{u}\n" for u, v, c in EDGES),
}


@pytest.mark.parametrize("way", WAYS_OF_SAVING)
def test_every_way_of_saving_gives_the_same_network(read, way):
    net = read(WAYS_OF_SAVING[way])
    assert (rows(net.to_frame()), net.directed, net.n_nodes) == (EDGES, False, 4)


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        ("9 2\n2 9\n9 2\n5 5\n", [(9, 2, 1), (2, 9, 1), (9, 2, 1)]),
        ("1 2\t5\n2 3\t6\n", [(1, 2, 5), (2, 3, 6)]),
        ("a\t\tb\t5\nlonger\tc\t6\n", [("a", "b", 5), ("longer", "c", 6)]),
        ("1 2 0,5\n2 3 1,5\n", [(1, 2, 0.5), (2, 3, 1.5)]),
        ("1 2 5 # main\n# gone\n2 3 6\n", [(1, 2, 5), (2, 3, 6)]),
        ("1.0,2.0,inf\n2.000000e+00,1e+05,1e3\n", [(1, 2, math.inf), (2, 100000, 1000)]),
        ("007,7\n7,1e5\n", [("007", "7", 1), ("7", "1e5", 1)]),
        ("1,2,9007199254740993\n", [(1, 2, 2**53 + 1)]),
        (f"1 {2**62}\n-4 1\n", [(1, 2**62, 1), (-4, 1, 1)]),
        ("u v\nv t\n", [("u", "v", 1), ("v", "t", 1)]),
        ("s u\nu v\nv t\n", [("s", "u", 1), ("u", "v", 1), ("v", "t", 1)]),
        ("a b\nsource sink\n", [("a", "b", 1), ("source", "sink", 1)]),
        ("source,sink,4\nsource,a,2\n", [("source", "sink", 4), ("source", "a", 2)]),
        ("u,v\na,b\n", [("a", "b", 1)]),
        ("A,B,weight\nA,B,2\nB,C,3\n", [("A", "B", 2), ("B", "C", 3)]),
        ("left right\n1 2\n", [(1, 2, 1)]),
        ("My first network\nsource target\na b\n", [("a", "b", 1)]),
        ("My first little network\n1 2\n2 3\n", [(1, 2, 1), (2, 3, 1)]),
        ("Friends, spring term\nFrom,To\na,b\n", [("a", "b", 1)]),
        ("3 2\n1 2 5\n2 3 6\n", [(1, 2, 5), (2, 3, 6)]),
        ("c a 3\np max 4\n", [("c", "a", 3), ("p", "max", 4)]),
        ("from,to\n#a,#b\n# remark\n#b,c\n", [("#a", "#b", 1), ("#b", "c", 1)]),
        ("#a #b\n#b #c\n", [("#a", "#b", 1), ("#b", "#c", 1)]),
        ('"Lee, A","say ""hi""",2\n"two\nlines",x,3\n', [("Lee, A", 'say "hi"', 2), ("two\nlines", "x", 3)]),
        ("Lee, A\tWu, B\nWu, B\tNg, C\n", [("Lee, A", "Wu, B", 1), ("Wu, B", "Ng, C", 1)]),
        ("from,to,timestamp\n1,2,1500000001\n", [(1, 2, 1)]),
        ("from,to,weight,capacity\n1,2,3,4\n", [(1, 2, 4)]),
        ("from,to,capacity,remark\n1,2,3\n2,3,4,new\n", [(1, 2, 3), (2, 3, 4)]),
        ("1 2 {'weight': 3, 'colour': 'red'}\n2 3 {'weight': inf}\n", [(1, 2, 3), (2, 3, math.inf)]),
        ("1 2 {}\n", [(1, 2, 1)]),
        ("% sym positive\n% 2 3 3\n1 2 4 1500000001\n2 3 5\n", [(1, 2, 4), (2, 3, 5)]),
        ("% bip unweighted\n1 1\n2 1\n", [("L1", "R1", 1), ("L2", "R1", 1)]),
    ],
)
def test_edges_come_out_as_written(read, content, edges):
    assert rows(read(content).to_frame()) == edges


def test_whole_numbers_become_ascending_integers_and_the_file_gives_the_name(read):
    net = read("30 4\n4 100\n", "roads.edges")
    assert (net.nodes, net.name) == ([4, 30, 100], "roads")


@pytest.mark.parametrize(
    ("content", "asked", "directed", "n_edges"),
    [
        ("1 2\n2 1\n", None, False, 1),
        ("1 2\n2 1\n", True, True, 2),
        ("1 2 3\n2 1 4\n", None, False, 2),
        ("# Directed graph: x\n1 2\n2 1\n", None, True, 2),
        ("# Directed graph: x\n1 2\n2 1\n", False, False, 1),
        ("# Undirected graph: x\n1 2\n", None, False, 1),
        ("% asym unweighted\n1 2\n", None, True, 1),
        ("Source,Target,Type\n1,2,Directed\n", None, True, 1),
        ("Source,Target,Type\n1,2,Directed\n2,3,Undirected\n", None, True, 3),
        ("Source,Target,Directed\n1,2,1\n", None, True, 1),
    ],
)
def test_direction(read, content, asked, directed, n_edges):
    net = read(content, directed=asked)
    assert (net.directed, net.n_edges) == (directed, n_edges)


@pytest.mark.parametrize(
    ("content", "note"),
    [
        ("1 2\n", "directed=True"),
        ("1 2\n2 1\n", "both directions"),
        ("1 1\n1 2\n", "1 self-loop"),
        ("a,b\nc,d\n", "header=True"),
        ("1,2\n#N/A,3\n", "'#N/A' on line 2"),
        ("é,b\n".encode("cp1252"), "Windows-1252"),
        ("Pipes\nfrom,to\na,b\n", "line 1 as a title"),
    ],
)
def test_notes_say_what_was_assumed(read, content, note):
    assert note in " ".join(read(content).notes)


@pytest.mark.parametrize(
    ("content", "message", "options", "edge"),
    [
        ("1 2 1\n2 3 -1\n", "line 2 is negative.*capacity=None", {"capacity": None}, (1, 2, 1)),
        ("a,b,3\nb,c,\n", "line 2 is missing.*capacity=None", {"capacity": None}, ("a", "b", 1)),
        ("a b\nb c 3\nc d 4\n", "line 1 is missing.*capacity=None", {"capacity": None}, ("a", "b", 1)),
        ("1 2\n2 3 5\n3 4\n", "line 1 is missing.*capacity=None", {"capacity": None}, (1, 2, 1)),
        ("a,b,3x\nc,d,3\n", "'3x' on line 1.*capacity=None", {"capacity": None}, ("a", "b", 1)),
        ("a,b,x\nb,c,3\n", "line 1 is 'x'.*capacity=None", {"capacity": None}, ("a", "b", 1)),
        ("from,to,gas,oil\na,b,1,2\n", "capacity='gas'", {"capacity": "OIL"}, ("a", "b", 2)),
        ("1 2 1500000001\n2 3 1500000007\n", "line 1.*capacity=2", {"capacity": 2}, (1, 2, 1500000001)),
        ("a;b;1.500\n", "line 1.*decimal=", {"decimal": ","}, ("a", "b", 1500)),
        ('a,b,"1,500"\n', "line 1.*decimal=", {"decimal": ","}, ("a", "b", 1.5)),
        ("year,seller,buyer\n2020,a,b\n", "columns=", {"columns": ("seller", "buyer")}, ("a", "b", 1)),
        ("# Nodes: 3 Edges: 2\n1 2\n", 'Line 1 promises 2.*"edgelist"', {"format": "edgelist"}, (1, 2, 1)),
        ("% sym unweighted\n% 2 3 3\n1 2\n", "Line 2 promises 2", {"format": "edgelist"}, (1, 2, 1)),
        ("ť,b\n".encode("cp1250"), "encoding=", {"encoding": "cp1250"}, ("ť", "b", 1)),
        ("0 1 1\n1 0 1\n1 2 0\n", r"matrix.*columns=\(0, 1\)", {"columns": (0, 1)}, (0, 1, 1)),
    ],
)
def test_an_error_names_the_option_that_settles_it(read, content, message, options, edge):
    with pytest.raises(fv.InputError, match=message):
        read(content)
    assert rows(read(content, **options).to_frame())[0] == edge


def test_header_settles_a_first_row_of_text(read):
    assert read("giver,taker\nAnn,Bo\n", header=True).nodes == ["Ann", "Bo"]
    assert read("from,to\nto,fro\n", header=False).nodes == ["from", "to", "fro"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no edges"),
        ("from,to\n", "no edges below the header"),
        ("a,b\nb,c\nd\n", "line 3 has only one end"),
        ("from,to,weight\na,b,1,5\n", "Line 2 has 4 cells where 3"),
        ('a,b\nc,"d\ne,f\n', "quote on line 2"),
        ("1,2,1e999\n", "line 1.*range of floats"),
        (f"1,2,{2**63}\n", r"line 1.*2\*\*63"),
        ("a;b;1,5\nb;c;2.5\n", "line 2.*decimal mark"),
        ("from,to,type\na,b,Directed\nb,c,Both\n", "line 3 is 'Both'"),
        ("<!DOCTYPE html>\n<html>Not found</html>", "web page"),
        ("?SNDlib native format; type: network\nNODES (\n  a ( 1 2 )\n)\n", "SNDlib"),
        ('<?xml version="1.0"?>\n<network xmlns="http://sndlib.zib.de/network"/>', "SNDlib"),
        ("DL n=3\ndata:\n0 1 1\n", "UCINET"),
        ("nodedef>name\na\nedgedef>node1,node2\na,b\n", "GDF"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
    ],
)
def test_broken_lists_are_refused(read, content, message):
    with pytest.raises(fv.InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    "options",
    [
        {"format": "xls"},
        {"directed": "no"},
        {"capacity": True},
        {"capacity": "flow"},
        {"capacity": 0},
        {"columns": "ab"},
        {"decimal": ";"},
        {"encoding": "none"},
        {"member": "a"},
    ],
)
def test_bad_options_are_refused(read, options):
    with pytest.raises(fv.InputError, match=r"must be|Choose|unknown|no archive"):
        read("1 2 3\n", **options)


def test_bad_paths_are_refused(tmp_path):
    for path, message in [
        (tmp_path / "gone", "no such file"),
        (tmp_path, "folder"),
        (np.eye(2), "not a path"),
        ("C:\new\table.csv", "backslash"),
        ("data\\my\table.csv", "backslash"),
    ]:
        with pytest.raises(fv.InputError, match=message):
            fv.read(path)
