import os
import subprocess
import sys

import pytest

from flowviz._cli import main
from flowviz._jit import Kernel


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "pipes.csv").write_text("from,to,capacity\nwell,a,4\na,town,3\ntown,well,2\n")
    (tmp_path / "own.max").write_text("p max 3 2\nn 1 s\nn 3 t\na 1 2 9\na 2 3 7\n")
    return tmp_path


def test_solve_prints_the_value_the_cut_and_the_rounds(folder, capsys):
    terminals = ["--source", "well", "--sink", "town"]
    assert main(["solve", "pipes.csv", *terminals, "--html", "run.html", "--figure", "run.pdf"]) == 0
    printed = capsys.readouterr().out
    for part in ("from well to town: 5", "Minimum cut of capacity 5: 2 edges", "skipped_edges"):
        assert part in printed
    assert (folder / "run.pdf").read_bytes().startswith(b"%PDF")
    assert (folder / "run.html").read_text(encoding="utf-8").startswith("<!doctype html>")
    assert main(["solve", "pipes.csv", *terminals, "--read", "directed=True"]) == 0
    assert "to town: 3" in capsys.readouterr().out
    assert main(["solve", "own.max"]) == 0
    assert "from 1 to 3: 7" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("solve nowhere.csv", "no such file"),
        ("solve pipes.csv", "--source and --sink"),
        ("solve pipes.csv --source wel --sink town", "Did you mean 'well'"),
        ("solve own.max --algorithm quick", "dinitz_opt"),
        ("solve own.max --read colour=red", "directed"),
        ("solve own.max --figure run.doc", ".pdf"),
        ("solve own.max --html pipes.csv", "--overwrite"),
        ("solve own.max --html missing/run.html", "Cannot write"),
        ("solve own.max --sauce 1", "--help"),
        ("lab pipes.csv", "pipes.csv"),
        ("", "--help"),
    ],
)
def test_an_error_is_one_line_and_a_failure(folder, capsys, arguments, message):
    try:
        status = main(arguments.split())
    except SystemExit as stop:
        status = stop.code
    (line,) = capsys.readouterr().err.splitlines()
    assert status in (1, 2)
    assert message in line


def test_lab_adds_missing_notebooks_and_keeps_edited_ones(folder, monkeypatch):
    started, real = [], subprocess.Popen

    def start(command, cwd=None, **streams):
        started.append((command[1:], cwd and cwd.name))
        return real([command[0], "-c", ""])

    monkeypatch.setattr(subprocess, "Popen", start)
    assert main(["lab"]) == 0
    copies = folder / "flowviz-notebooks"
    names = sorted(path.name for path in copies.iterdir())
    (copies / names[0]).write_text("my edits")
    (copies / names[1]).unlink()
    assert main(["lab", "--", "--no-browser"]) == 0
    assert sorted(path.name for path in copies.iterdir()) == names
    assert (copies / names[0]).read_text() == "my edits"
    assert started[2] == (["-m", "flowviz._warm_up"], None)
    assert started[3] == (["-m", "jupyterlab", "00-quick-start.ipynb", "--no-browser"], "flowviz-notebooks")


def test_the_warm_up_leaves_no_kernel_of_a_lesson_to_compile():
    from flowviz._warm_up import compile_everything

    compile_everything()
    modules = [module for name, module in sys.modules.items() if name.startswith("flowviz.")]
    kernels = {each for module in modules for each in vars(module).values() if isinstance(each, Kernel)}
    assert len(kernels) > 20
    assert [each.__name__ for each in kernels if not each.is_ready()] == []


@pytest.mark.slow
def test_nothing_depends_on_the_systems_encoding(folder):
    (folder / "städte.csv").write_text("from,to,capacity\nZürich,東京,3\n", encoding="utf-8")
    code = (
        "import warnings, glob; warnings.filterwarnings('error', category=EncodingWarning, module='flowviz');"
        "from flowviz._cli import main; import flowviz as fv;"
        "file, = glob.glob('st*.csv'); net = fv.read(file);"
        "fv.write(net, 'out.csv'); assert fv.read('out.csv').nodes == net.nodes;"
        "exit(main(['solve', file, '--source', net.nodes[0], '--sink', net.nodes[1], '--html', 'run.html']))"
    )
    command = [sys.executable, "-X", "warn_default_encoding", "-c", code]
    printed = subprocess.check_output(command, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert "from Zürich to \\u6771\\u4eac: 3" in printed.decode("cp1252")


@pytest.mark.slow
@pytest.mark.skipif(os.name == "nt", reason="Windows cannot catch the end of a process")
def test_ending_lab_by_its_process_id_ends_what_it_started(folder):
    (notebooks := folder / "flowviz-notebooks").mkdir()  # a module there is found before the real one
    (notebooks / "jupyterlab.py").write_text(
        "import time; time.sleep(0.2); print('up', flush=True); time.sleep(50)"
    )
    with subprocess.Popen([sys.executable, "-m", "flowviz", "lab"], stdout=subprocess.PIPE, text=True) as lab:
        assert [lab.stdout.readline()[:3] for _ in range(2)] == ["The", "up\n"]
        lab.terminate()
        assert lab.communicate(timeout=20)[0] == ""  # the pipe closes only once the child has gone too
