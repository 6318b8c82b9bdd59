"""The project as a whole: its docs' examples, its notebooks, its metadata and its wheel."""

import ast
import contextlib
import io
import os
import re
import shutil
import subprocess
import sys
import tarfile
import tokenize
import tomllib
import zipfile

import ipywidgets
import matplotlib
import nbformat
import pytest
from jupyter_client import KernelManager
from lab import FORGET
from nbclient import NotebookClient
from support import ROOT

import flowviz as fv

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
RELEASE = "21f47e1"
EXAMPLE = re.compile(r"^```python\n(.*?)^```", re.S | re.M)


def examples(page):
    return EXAMPLE.findall(page.read_text(encoding="utf-8"))


def stated_results(code):
    """Map each line that ends in a comment such as `# 5` to that value. Other comments are words."""
    results = {}
    for token in tokenize.generate_tokens(io.StringIO(code).readline):
        if token.type == tokenize.COMMENT:
            with contextlib.suppress(ValueError, SyntaxError):
                results[token.start[0]] = ast.literal_eval(token.string[1:].strip())
    return results


def run_and_check(code, names):
    """Run an example, and return how many of its results were checked."""
    results = stated_results(code)
    for statement in ast.parse(code).body:
        if statement.end_lineno not in results:
            exec(compile(ast.Module([statement], []), "<example>", "exec"), names)
            continue
        source = ast.unparse(statement).removeprefix("print")
        assert eval(source, names) == results[statement.end_lineno], source
    assert results.keys() <= {statement.end_lineno for statement in ast.parse(code).body}
    return len(results)


def run_page(text):
    names = {"__name__": "__main__"}
    with matplotlib.rc_context():
        for example in EXAMPLE.findall(text):
            run_and_check(example, names)
    for widget in [each for each in names.values() if isinstance(each, ipywidgets.Widget)]:
        widget.close()
    assert names["fv"] is fv


@pytest.mark.slow
@pytest.mark.parametrize("page", [page for page in PAGES if examples(page)], ids=lambda page: page.name)
def test_the_examples_run_and_give_their_results(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run_page(page.read_text(encoding="utf-8"))


@pytest.mark.packaging
def test_the_last_releases_examples_still_run(tmp_path, monkeypatch):
    archive = subprocess.run(["git", "archive", RELEASE, "README.md", "docs"], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip(f"This copy lacks commit {RELEASE}.")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        pages = [files.extractfile(name).read().decode() for name in files.getnames() if name.endswith(".md")]
    pages = list(filter(EXAMPLE.search, pages))
    assert len(pages) > 10
    run_already = [examples(page) for page in PAGES]
    for place, page in enumerate(page for page in pages if EXAMPLE.findall(page) not in run_already):
        (tmp_path / str(place)).mkdir()
        monkeypatch.chdir(tmp_path / str(place))
        run_page(page)


def test_a_wrong_result_in_an_example_is_found():
    assert run_and_check("a = 2  # some words\na + 3  # 5\nprint({a})  # {2}", {}) == 2
    with pytest.raises(AssertionError):
        run_and_check("2 + 3  # 6", {})


@pytest.mark.parametrize("page", [*PAGES, *NOTEBOOKS], ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([\w./-]+)(?:#[\w-]+)?\)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_api_page_lists_every_public_name():
    page = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    modules = (fv, fv.figures, fv.generators, fv.datasets, fv.reductions)
    public = sorted(
        f"{module.__name__}.{name}".removeprefix("flowviz.")
        for module in modules
        for name in module.__all__
        if getattr(module, name) not in modules
    )
    assert sorted(re.findall(r"^\| `fv\.([\w.]+)` \| \S", page, re.M)) == public  # for GitHub
    assert (
        sorted(re.findall(r"^::: flowviz\.(?!figures$)([^_][\w.]*)$", page, re.M)) == public
    )  # for the site


@pytest.fixture(scope="module")
def kernel():
    """One kernel runs all notebooks, since starting it and importing take longer than most of them."""
    manager = KernelManager()
    manager.start_kernel()
    yield manager
    manager.shutdown_kernel(now=True)


@pytest.mark.notebook
@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.name)
def test_a_notebook_runs_and_is_stored_for_reading(path, tmp_path, kernel):
    notebook = nbformat.read(path, as_version=4)
    stored = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("image/png" in data for data in stored)
    assert not re.search(r"vnd\.jupyter\.widget|/tmp/tmp", path.read_text(encoding="utf-8"))
    assert path.stat().st_size < 1_000_000
    shutil.copytree(path.parent, tmp_path, dirs_exist_ok=True)
    notebook.cells.insert(
        0, nbformat.v4.new_code_cell(f"{FORGET}\nimport os; os.chdir({str(tmp_path)!r}); del os")
    )
    client = NotebookClient(notebook, km=kernel, timeout=300)
    client.execute()
    client.kc.stop_channels()


def test_the_conda_environment_and_the_version_agree_with_pyproject():
    _, _, dependencies = (ROOT / "environment.yml").read_text().partition("dependencies:")
    listed = re.findall(r"^ +- (\w[^\s:]*)$", dependencies, re.M)
    everywhere = [each for each in PROJECT["dependencies"] if ";" not in each]
    assert sorted(listed) == sorted([*everywhere, f"python{PROJECT['requires-python']}", "pip"])
    assert fv.__version__ == PROJECT["version"]
    assert f"\nversion: {fv.__version__}\n" in (ROOT / "CITATION.cff").read_text(encoding="utf-8")


@pytest.mark.packaging
def test_the_wheel_works_away_from_the_checkout(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
        bundled = {name.removeprefix("flowviz/_bundled/") for name in wheel.namelist() if "_bundled" in name}
    assert bundled == {
        f"{p.parent.name}/{p.name}"
        for name in ("data", "notebooks")
        for p in (ROOT / name).iterdir()
        if p.is_file()
    }
    code = (
        "import flowviz as fv; trace = fv.trace(fv.datasets.load('undo'), 's', 't');"
        "trace.to_html('run.html'); print(fv.__file__, trace.value)"
    )
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, env=environment, text=True)
    assert printed.strip() == f"{tmp_path / 'site' / 'flowviz' / '__init__.py'} 5"
    assert (tmp_path / "run.html").stat().st_size > 400_000  # it holds BokehJS
