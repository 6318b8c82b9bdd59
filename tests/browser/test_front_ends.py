import lab
import pytest
from lab import drawn, open_tab, press, settled
from playwright.sync_api import expect

pytestmark = pytest.mark.browser

EXPLORE = "import flowviz as fv; explorer = fv.explore(fv.datasets.load('undo')); explorer"
OWN_PLOT = """
from bokeh.io import output_notebook, show
from bokeh.plotting import figure
from bokeh.resources import INLINE
output_notebook(INLINE)
plot = figure(height=150, name="mine")
plot.line([1, 2, 3], [3, 1, 2])
show(plot)
"""
# Notebook 7.6 and 7.7 now and then throw this while they load their settings, with or without widgets.
NOTEBOOKS_OWN_ERROR = "Cannot read properties of undefined (reading 'schema')"


def use(widget):
    """Step in the browser, then make the kernel answer."""
    expect(press(widget, "▶").locator(".fv-sentence")).to_contain_text("backward side grew")
    widget.locator(".fv-sink input").fill("c")
    expect(widget.locator(".fv-sentence")).to_contain_text("both s and c")
    expect(open_tab(widget, "Cut").locator(".fv-sentence")).to_contain_text("It holds 3 and is full")
    assert drawn(widget, "cut", "dots")


@pytest.mark.parametrize("order", [1, -1], ids=["own plot first", "explorer first"])
def test_beside_the_users_own_bokeh_plot(notebook, order):
    first, second = [OWN_PLOT, EXPLORE][::order]
    book = notebook(first, second, run_all=False, own_page=True, height=1600)
    book.command("notebook:run-cell-and-select-next")
    for cell in (first, second):
        book.command("notebook:run-cell-and-select-next")
        book.page.locator(".bk-Figure canvas" if cell is OWN_PLOT else ".fv-plot canvas").first.wait_for()
    use(book.explorer())
    expect(book.page.locator(".bk-Figure canvas").first).to_be_visible()
    assert book.page.evaluate("() => window.Bokeh.documents.map((doc) => doc.roots()[0].name)") == ["mine"]


@pytest.mark.parametrize(("app", "route"), [("notebook", "notebooks"), ("voila", "voila/render")])
def test_other_front_ends(browser, tmp_path, app, route):
    pytest.importorskip(app)
    # Voilà is served as an extension of the Jupyter server.
    with lab.Server(tmp_path, "notebook") as server:
        page, problems = lab.watched_page(browser, server.url)
        page.goto(f"{server.url}/{route}/{server.write([EXPLORE])}?token={server.token}")
        if app == "notebook":
            lab.wait_for_kernel(page)
            page.evaluate("() => { window.jupyterapp.commands.execute('notebook:run-all-cells') }")
        use(settled(page.locator(".fv-explorer")))
        # Voilà's own template asks other hosts for icons and MathJax, and logs that they are blocked.
        assert [problem for problem in problems if problem != NOTEBOOKS_OWN_ERROR] == [] or app == "voila"
        page.context.close()
