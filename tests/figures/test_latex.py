"""What LaTeX makes of labels, in tables and in .pgf figures."""

import subprocess

import matplotlib
import pandas as pd
import pytest
from matplotlib.backends.backend_pgf import LatexManager
from matplotlib.text import Text
from support import needs_latex

import flowviz as fv

LABELS = ["R&D #1", "$x$", "a<b>c|d", "{open", "5% \\z"]
TIMES = pd.DataFrame({"network": LABELS, "kind": "low", "algorithm": "dinitz", "seconds": 0.5})
FIGURES = {
    "nodes": lambda: fv.figures.cut(fv.max_flow([(label, "t", 1) for label in LABELS], LABELS, "t")),
    "ticks": lambda: fv.figures.run_times(TIMES),
}


def test_a_table_spells_out_what_latex_would_misread_but_leaves_options_alone():
    table = fv.figures.instance_table({" [a]": [(0, 1)], "b<c>|∞": [(0, 1)]})
    latex = table.to_latex(caption="$n < m$", column_format="l|rrrrr")
    assert "\n{} [a] &" in latex
    assert r"b\textless{}c\textgreater{}\textbar{}\ensuremath{\infty} &" in latex
    assert r"\caption{$n < m$}" in latex
    assert "{l|rrrrr}" in latex
    assert "b<c>|∞" in table.to_latex(escape=False)


@pytest.mark.parametrize("name", FIGURES)
def test_a_pgf_file_has_escaped_labels_and_the_figure_keeps_its_own(name, tmp_path, monkeypatch):
    monkeypatch.setattr(LatexManager, "_get_cached_or_new", lambda: Ruler())  # so that no LaTeX is needed
    figure = FIGURES[name]()
    figure.savefig(tmp_path / "figure.pgf")
    written = (tmp_path / "figure.pgf").read_text(encoding="utf-8")
    for escaped in (r"}R\&D \#1}", r"}\$x\$}", r"}\{open}", r"}5\% \textbackslash{}z}"):
        assert escaped in written
    figure.draw_without_rendering()
    assert set(LABELS) <= {text.get_text() for text in figure.findobj(Text)}


class Ruler:
    def get_width_height_descent(self, text, font):
        return 4 * len(text), 7, 2


@pytest.mark.slow
@needs_latex
def test_latex_prints_labels_as_typed(tmp_path):
    with matplotlib.rc_context({"pgf.texsystem": "pdflatex"}):
        FIGURES["ticks"]().savefig(tmp_path / "figure.pgf")
    table = fv.figures.instance_table({label: [(0, 1)] for label in LABELS}).to_latex()
    preamble = r"\documentclass{article}\usepackage{booktabs,pgf,lmodern}"
    body = rf"\begin{{document}}\input{{figure.pgf}}\newpage{table}\end{{document}}"
    (tmp_path / "paper.tex").write_text(preamble + body, encoding="utf-8")
    subprocess.run(["pdflatex", "-interaction=nonstopmode", "paper.tex"], cwd=tmp_path, check=True)
    printed = subprocess.check_output(["pdftotext", "paper.pdf", "-"], cwd=tmp_path, encoding="utf-8")
    assert [printed.count(label) for label in LABELS] == [2] * len(LABELS)
