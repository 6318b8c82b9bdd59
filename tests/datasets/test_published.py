"""Every published address is replaced by a loopback server's, so no test reaches a publisher."""

import contextlib
import gzip
import hashlib
import io
import tarfile
import threading
import zipfile
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, HTTPServer
from types import SimpleNamespace

import pooch
import pytest
from support import rows, shared

import flowviz as fv
from flowviz.datasets import _fetch
from flowviz.datasets._dataset import Download
from flowviz.datasets._load import DATASETS

PUBLISHED = {key: dataset for key, dataset in DATASETS.items() if isinstance(dataset.origin, Download)}
EDGE_LIST = b"1 2\n2 3\n1 3\n"
CONTENTS = {
    "edges": EDGE_LIST,
    "mtx": b"%%MatrixMarket matrix coordinate pattern symmetric\n3 3 3\n2 1\n3 2\n3 1\n",
    "txt": b"# Nodes: 3 Edges: 3\n# FromNodeId\tToNodeId\n" + EDGE_LIST,
    "max": b"p max 3 3\nn 1 s\nn 3 t\na 1 2 1\na 2 3 1\na 1 3 1\n",
}


def content_of(download):
    return CONTENTS.get(download.unpacked.rpartition(".")[2], b"% sym unweighted\n" + EDGE_LIST)


def archive_of(download):
    """Pack a triangle as the publisher packs its network, beside a file that is no network."""
    if download.archive.endswith(".gz"):
        return gzip.compress(content_of(download), mtime=0)
    members, packed = {download.unpacked: content_of(download), "README": b"Please cite us.\n"}, io.BytesIO()
    if download.unpacked.endswith(".max"):
        members[download.unpacked.replace(".max", ".sol")] = b"c the maximum flow\ns 2\n"
    if download.archive.endswith(".zip"):
        with zipfile.ZipFile(packed, "w") as archive:
            for name, content in members.items():
                archive.writestr(name, content)
    else:
        with tarfile.open(fileobj=packed, mode="w:bz2") as archive:
            for name, content in members.items():
                member = tarfile.TarInfo(f"folder/{name}")
                member.size = len(content)
                archive.addfile(member, io.BytesIO(content))
    return packed.getvalue()


class Publisher(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        status, length, body = self.server.reply(self.server.archives[self.path[1:]])
        self.send_response(status)
        if length:
            self.send_header("Content-Length", str(length))
        if self.server.encoding:
            self.send_header("Content-Encoding", self.server.encoding)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *args):
        """Keep the tests' output clean."""


def in_full(body):
    return 200, len(body), body


@pytest.fixture(autouse=True)
def server(tmp_path, monkeypatch):
    with HTTPServer(("127.0.0.1", 0), Publisher) as server:
        server.requests, server.archives, server.reply, server.encoding = [], {}, in_full, None
        monkeypatch.setattr(_fetch, "_PAUSES", (0.001, 0.002))
        for key, dataset in PUBLISHED.items():
            download = dataset.origin
            body = server.archives[download.archive] = archive_of(download)
            url = f"http://127.0.0.1:{server.server_port}/{download.archive}"
            local = replace(download, url=url, sha256=download.sha256 and hashlib.sha256(body).hexdigest())
            monkeypatch.setitem(DATASETS, key, replace(dataset, origin=local))
        monkeypatch.setattr(pooch, "os_cache", lambda name: tmp_path / "cache")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.delenv("FLOWVIZ_DATA", raising=False)
        threading.Thread(target=server.serve_forever, args=(0.005,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def folder(tmp_path, monkeypatch):
    path = tmp_path / "my data"
    path.mkdir()
    monkeypatch.setenv("FLOWVIZ_DATA", str(path))
    return path


def available(name):
    return fv.datasets.catalog().set_index("name").available[name]


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("dataset", PUBLISHED.values(), ids=PUBLISHED)
def test_a_network_is_downloaded_once_with_progress(server, dataset, capsys):
    assert not available(dataset.name)
    for _ in range(2):
        net = fv.datasets.load(dataset.name)
        assert (net.name, net.directed, fv.max_flow(net, 1, 3).value) == (dataset.name, dataset.directed, 2)
    assert f"about {dataset.edges:,} edges" in net.notes[-1]
    assert len(server.requests) == 1
    assert available(dataset.name)
    assert "100%" in capsys.readouterr().err


@pytest.mark.parametrize("name", ["soc-slashdot", "as-skitter", "dogster"])
@pytest.mark.parametrize(
    "reply",
    [
        lambda body: (404, 0, b""),
        lambda body: (200, len(body), body[:-20]),
        lambda body: (200, 0, body[:-20]),
        lambda body: (200, 0, b""),
        lambda body: in_full(b"<html>Log in to use this network.</html>"),
    ],
    ids=["gone", "cut off", "cut off silently", "empty", "login page"],
)
def test_a_failed_download_leaves_nothing_and_says_what_to_do(server, tmp_path, name, reply):
    server.reply = reply
    with pytest.raises(fv.InputError, match=f"Get {PUBLISHED[name].origin.archive} .* FLOWVIZ_DATA"):
        fv.datasets.load(name)
    assert not list((tmp_path / "cache").iterdir())
    server.reply = in_full
    assert fv.datasets.load(name).n_edges == 3


@pytest.mark.parametrize(("status", "tries"), [(503, 3), (404, 1)])
def test_only_a_failure_that_may_pass_is_tried_again_after_a_pause(server, monkeypatch, status, tries):
    pauses = []
    monkeypatch.setattr(_fetch, "time", SimpleNamespace(sleep=pauses.append))
    server.reply = lambda body: (status, 0, b"") if len(server.requests) < 3 else in_full(body)
    with contextlib.suppress(fv.InputError):
        fv.datasets.load("brain")
    assert (len(server.requests), pauses) == (tries, [0.001, 0.002][: tries - 1])
    assert available("brain") == (status == 503)


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("wrapped", [False, True])
@pytest.mark.parametrize("name", ["soc-slashdot", "as-skitter", "dogster"])
def test_an_archive_that_is_sent_as_gzip_is_stored_as_published(server, tmp_path, name, wrapped):
    server.encoding, server.reply = "gzip", lambda body: in_full(gzip.compress(body) if wrapped else body)
    assert fv.datasets.load(name).n_edges == 3
    (stored,) = (tmp_path / "cache").iterdir()
    assert stored.read_bytes() == server.archives[stored.name]


@pytest.mark.parametrize("members", [["other.edges", "fb-pages-tvshow.edges"], ["renamed.edges"]])
def test_the_member_that_the_catalogue_names_is_read(folder, members):
    with zipfile.ZipFile(folder / "fb-pages-tvshow.zip", "w") as archive:
        for member in members:
            archive.writestr(member, b"7 8\n" if member == "other.edges" else EDGE_LIST)
    assert fv.datasets.load("fb-pages-tvshow").nodes == [1, 2, 3]


def test_ctrl_c_during_a_download_leaves_nothing(tmp_path, monkeypatch):
    def interrupted(response, chunk_size):
        yield b"PK"
        raise KeyboardInterrupt

    monkeypatch.setattr("requests.Response.iter_content", interrupted)
    with pytest.raises(KeyboardInterrupt):
        fv.datasets.load("brain")
    assert not list((tmp_path / "cache").iterdir())


def test_offline_the_message_names_the_file_and_the_folder(server, folder):
    server.shutdown()
    server.server_close()
    with pytest.raises(fv.InputError, match=r"soc-flickr\.zip .* soc-flickr\.mtx in .*my data"):
        fv.datasets.load("soc-flickr")


def test_a_changed_checksum_is_reported_and_the_network_loads(server):
    server.archives["as-skitter.txt.gz"] = gzip.compress(EDGE_LIST + b"3 4\n")
    with pytest.warns(UserWarning, match="checksum"):
        net = fv.datasets.load("as-skitter")
    assert net.n_edges == 4
    assert any("checksum" in note for note in net.notes)


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("place", ["{0.archive}", "{0.unpacked}", "unpacked here/{0.unpacked}"])
@pytest.mark.parametrize("name", ["soc-slashdot", "as-skitter", "actors"])
def test_the_users_folder_comes_first(server, folder, name, place):
    download = PUBLISHED[name].origin
    path = folder / place.format(download)
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(archive_of(download) if path.name == download.archive else content_of(download))
    before = set(folder.rglob("*"))
    assert fv.datasets.load(name).n_edges == 3
    assert (server.requests, set(folder.rglob("*"))) == ([], before)


def test_repeated_edges_become_weights_as_in_the_paper(folder):
    (folder / "out.actor-collaboration").write_text("% sym positive\n1 2\n2 3\n2 1\n1 2\n")
    assert rows(fv.datasets.load("actors").to_frame()) == [(1, 2, 3), (2, 3, 1)]


def test_a_broken_file_is_named_and_left_alone(folder):
    path = folder / "soc-flickr.zip"
    path.write_bytes(b"PK\x03\x04 and no more")
    with pytest.raises(fv.InputError, match=r"my data.soc-flickr\.zip"):
        fv.datasets.load("soc-flickr")
    assert path.exists()


@pytest.mark.parametrize(
    ("name", "variable", "edges", "flow"),
    [
        ("fb-pages-tvshow", "networks", 17_239, (3254, 2008, 126)),
        ("soc-slashdot", "networks/soc-slashdot.mtx", 358_647, (2479, 4669, 2162)),
    ],
)
def test_the_real_files_give_the_known_flows(monkeypatch, name, variable, edges, flow):
    monkeypatch.setenv("FLOWVIZ_DATA", str(shared(variable)))
    net = fv.datasets.load(name)
    assert (net.n_edges, fv.max_flow(net, *flow[:2]).value) == (edges, flow[2])


def test_a_stalled_download_is_tried_again(server, monkeypatch):
    given_up, timeouts, downloader = threading.Event(), [], pooch.HTTPDownloader
    monkeypatch.setattr(_fetch, "_TIMEOUT", 0.5)
    monkeypatch.setattr(_fetch, "time", SimpleNamespace(sleep=lambda _: given_up.set()))
    monkeypatch.setattr(
        pooch,
        "HTTPDownloader",
        lambda **options: timeouts.append(options["timeout"]) or downloader(**options),
    )
    server.reply = lambda body: given_up.wait(20) and in_full(body)
    assert fv.datasets.load("brain").n_edges == 3
    assert timeouts == [0.5, 0.5]
