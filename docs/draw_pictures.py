"""Draw the manual's pictures from the code that its pages show.

`![…](pictures/NAME.png)` directly after a python block is a picture of that block's last line.
The page's earlier blocks run first. Explorers and tables are screenshots of JupyterLab, which need Chromium.
"""

import argparse
import ast
import contextlib
import io
import re
import sys
import tempfile
from collections.abc import Callable, Collection, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import matplotlib
from matplotlib.figure import Figure
from record_race import record_race

import flowviz as fv
from flowviz.figures._png import with_palette

DOCS = Path(__file__).resolve().parent
PICTURES = DOCS / "pictures"
sys.path.insert(0, str(DOCS.parent / "tests"))
import lab  # noqa: E402

DPI, MOST_BYTES = 135, 80_000
LARGER = {"kinds": 300_000}  # six maps of single dots
BLOCK = re.compile(r"^```python\n(.*?)^```\s*(?:!\[[^\n]*\]\(pictures/([\w-]+)\.png\))?", re.S | re.M)
EXPLORERS = ".fv-explorer, .fv-pairs, .fv-tree"
SET_CELL = (
    "(code) => window.jupyterapp.shell.currentWidget.content.widgets[0].model.sharedModel.setSource(code)"
)


class Block(NamedTuple):
    code: str
    picture: str  # empty if none is to be drawn


def take_flow_back(widget: Any) -> None:
    lab.pick(lab.pick(widget, "Edges", "Side by side"), "Step by", "path")
    lab.press(lab.press(widget, "▶"), "▶")


def retreat(widget: Any) -> None:
    for _ in range(13):
        lab.press(widget, "▶")


def make_a_mistake(widget: Any) -> None:
    nodes = fv.datasets.load("undo").nodes
    for labels, keys in (("saft", ["3", "Enter"]), ("sdeft", [])):
        for label in labels:
            lab.click_mark(widget, "network", "dots", node=nodes.index(label))
        for key in keys:
            widget.page.keyboard.press(key)


def open_hardest_pair(widget: Any) -> Any:
    widget.locator(".fv-points tbody tr").first.click()
    return lab.settled(widget.locator(".fv-opened"))


def step_twice(widget: Any) -> None:
    lab.press(lab.press(lab.open_tab(widget, "Gusfield"), "▶"), "▶")


# What the page tells its reader to do after running the block. It may return the part to photograph.
GESTURES: dict[str, Callable[[Any], Any]] = {
    "lecture": take_flow_back,
    "moves": retreat,
    "your-turn": make_a_mistake,
    "opened-pair": open_hardest_pair,
    "source-tab": lambda widget: lab.open_tab(widget, "From one source"),
    "work-tab": lambda widget: lab.open_tab(widget, "Where the work goes"),
    "groups-tab": lambda widget: lab.open_tab(widget, "Groups"),
    "gusfield-tab": step_twice,
}


def read_pages() -> list[list[Block]]:
    """A picture that several pages show is drawn from the first of them, and the gallery comes first."""
    pages, first_code = [], {}
    for page in sorted(DOCS.glob("*.md"), key=lambda page: (page.name != "gallery.md", page.name)):
        pages.append(blocks := [])
        for code, picture in BLOCK.findall(page.read_text(encoding="utf-8")):
            blocks.append(Block(code, "" if picture in first_code else picture))
            if picture and first_code.setdefault(picture, code).splitlines()[-1] != code.splitlines()[-1]:
                sys.exit(f"{page.name} shows {picture}.png under other code than another page. Rename it.")
    return pages


def needed_for(names: Collection[str], pages: list[list[Block]]) -> Iterator[list[Block]]:
    """Cut each page off after the last of the named pictures."""
    for blocks in pages:
        if places := [place for place, block in enumerate(blocks) if block.picture in names]:
            yield [Block(code, name if name in names else "") for code, name in blocks[: places[-1] + 1]]


def run(code: str, variables: dict[str, Any]) -> Any:
    """Run a block, and return what its last line shows or saves."""
    module = ast.parse(code)
    match module.body[-1]:
        case ast.Expr(ast.Call(ast.Attribute(figure, "savefig")) as call):
            call.func.value = ast.NamedExpr(ast.Name("_", ast.Store()), figure)
        case ast.Expr(value):
            module.body[-1] = ast.Assign([ast.Name("_", ast.Store())], value)
    exec(compile(ast.fix_missing_locations(module), "<block>", "exec"), variables)
    return variables.pop("_", None)


def store(name: str, png: bytes) -> None:
    path = PICTURES / f"{name}.png"
    for colours in (255, 128, 64):
        path.write_bytes(with_palette(png, colours))
        if (size := path.stat().st_size) < LARGER.get(name, MOST_BYTES):
            print(f"{path.name}: {size / 1000:.0f} KB", flush=True)
            return
    sys.exit(f"{path.name} has over {MOST_BYTES:,} bytes. Draw a smaller figure, or a simpler network.")


def draw_figures(blocks: list[Block]) -> Iterator[str]:
    """Store a page's matplotlib figures, and yield the names of its other pictures."""
    variables = {"__name__": "__main__"}
    for code, name in blocks:
        with contextlib.redirect_stdout(io.StringIO()):
            shown = run(code, variables)
        if name and shown is None:
            sys.exit(f"The block above {name}.png must end in a figure, an explorer or a table.")
        if name and isinstance(shown, Figure):
            shown.savefig(png := io.BytesIO(), format="png", dpi=DPI, facecolor="white")
            store(name, png.getvalue())
        elif name:
            yield name


def photograph(book: lab.Notebook, block: Block) -> bytes:
    book.page.evaluate(SET_CELL, block.code)
    book.run_all()
    shown = book.page.locator(f".jp-OutputArea :is({EXPLORERS}, div:has(> b ~ table), table.dataframe)").first
    if shown.evaluate("(element, explorers) => element.matches(explorers)", EXPLORERS):
        lab.settled(shown)
        if gesture := GESTURES.get(block.picture):
            shown = gesture(shown) or shown
        book.page.mouse.move(0, 0)
        lab.settled(shown)
    png = shown.screenshot()
    book.command("notebook:clear-all-cell-outputs")
    return png


def take_screenshots(pages: list[list[Block]], folder: Path) -> None:
    with (
        lab.Server(folder) as server,
        lab.chromium() as browser,
        lab.Notebook(server, browser, [""], height=1700) as book,
    ):
        for blocks in pages:
            for block in blocks:
                if block.picture:
                    store(block.picture, photograph(book, block))
                else:
                    book.python(f"exec({block.code!r})")  # which shows nothing
        if book.problems:
            sys.exit("\n".join(["The browser reported:", *book.problems]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="such as map or race; by default, all")
    pages = read_pages()
    known = {block.picture for blocks in pages for block in blocks if block.picture} | {"race"}
    names = {Path(name).stem for name in parser.parse_args().names} or known
    if unknown := names - known:
        parser.error(f"no python block is directly followed by {', '.join(sorted(unknown))}")
    others: set[str] = set()
    for blocks in needed_for(names, pages):
        with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder), matplotlib.rc_context():
            others.update(draw_figures(blocks))
    if others:
        with tempfile.TemporaryDirectory() as folder:
            take_screenshots(list(needed_for(others, pages)), Path(folder))
    if "race" in names:
        record_race(PICTURES / "race.gif")


if __name__ == "__main__":
    main()
