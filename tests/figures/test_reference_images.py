"""Key figures against stored pictures.

After a change that is meant, look at the new ones, which this command stores:
pytest tests/figures/test_reference_images.py -k looks --mpl-generate-path=tests/figures/baseline
"""

from pathlib import Path

import pytest
from every_figure import large, small
from matplotlib.testing.compare import compare_images
from support import check_text

import flowviz as fv

DPI, TOLERANCE = 90, 4  # the root mean square, of 255


def grid():
    net = fv.generators.segmentation_grid((24, 32))
    return fv.max_flow(net, *net.terminals)


def survey():
    net = large().network
    return fv.survey(net, {kind: fv.sample_pairs(net, kind, 15) for kind in ("low", "high")})


FIGURES = {
    "step": lambda: fv.figures.step(small(), -5, view="network"),
    "cut": lambda: fv.figures.cut(small()),
    "karate": lambda: fv.figures.cut(fv.max_flow(fv.datasets.load("karate"), 0, 33)),
    "layers": lambda: fv.figures.search(large(), view="layers"),
    "bars": lambda: fv.figures.search_space(large()),
    "disk": lambda: fv.figures.search(large()),
    "coordinates": lambda: fv.figures.search(large(), show="seen", layout="coordinates"),
    "race": lambda: fv.figures.race(large(), "dinitz"),
    "grid": lambda: fv.figures.cut(grid()),
    "tree": lambda: fv.figures.tree(fv.datasets.load("lesmis"), "Marius", "Myriel"),
    "pairs": lambda: fv.figures.pairs(survey()),
}


@pytest.mark.mpl_image_compare(
    tolerance=TOLERANCE, savefig_kwargs={"dpi": DPI}, style="default", deterministic=False
)
@pytest.mark.parametrize("name", FIGURES)
def test_it_looks_as_it_should(name):
    check_text(figure := FIGURES[name]())
    return figure


@pytest.mark.slow
@pytest.mark.parametrize(
    ("part", "name"),
    [
        ("_draw_picture._add_dots", "cut"),
        ("_draw_picture._add_lines", "cut"),
        ("_draw_picture.add_texts", "cut"),
        ("_draw_picture._add_box", "layers"),
        ("_draw_chart._add_bars", "bars"),
        ("_draw_chart._add_spots", "pairs"),
        ("_map_image.MapImage.draw", "disk"),
    ],
)
def test_a_figure_with_a_part_missing_fails_the_comparison(part, name, monkeypatch, tmp_path):
    monkeypatch.setattr(f"flowviz.figures.{part}", lambda *_: None)
    FIGURES[name]().savefig(tmp_path / "broken.png", dpi=DPI)
    stored = Path(__file__).with_name("baseline") / f"test_it_looks_as_it_should_{name}.png"
    assert compare_images(str(stored), str(tmp_path / "broken.png"), TOLERANCE) is not None
