import os
import warnings

import lab
import pytest
from playwright.sync_api import expect

expect.set_options(timeout=60_000)  # the kernel may have to compile first

WITHOUT_STILLS = "from flowviz._widgets.common.still import Stills; Stills.outdate = lambda self: None"


@pytest.fixture(scope="package")
def browser():
    if lab.find_chromium() is None:
        reason = "Chromium was not found. Install it, or name its program in FLOWVIZ_CHROMIUM."
        if os.environ.get("CI"):
            pytest.fail(reason)
        warnings.warn(f"THE BROWSER TESTS WERE SKIPPED. {reason}", stacklevel=1)
        pytest.skip(reason)
    with lab.chromium() as running:
        yield running


@pytest.fixture(scope="package")
def server(browser, tmp_path_factory):
    with lab.Server(tmp_path_factory.mktemp("lab")) as running:
        yield running


@pytest.fixture(scope="package")
def spare(server):
    """A notebook whose page and kernel can serve another test."""
    return []


@pytest.fixture
def notebook(server, browser, spare, request):
    """Open and run a notebook. Afterwards, check that its page logged no error and stayed on the server.

    Only with `own_page` is its kernel new, and draws stills.
    """
    opened, n_failed = [], request.session.testsfailed

    def run(*cells, run_all=True, before_load=None, own_page=False, **size):
        own_page, cells = own_page or before_load is not None, ["import flowviz as fv", *cells]
        if spare and not own_page:
            book = spare.pop()
            book.set_cells(cells, **size)
        else:
            book = lab.Notebook(server, browser, cells, before_load, **size)
            assert own_page or book.python(WITHOUT_STILLS) == ""
        opened.append((book, own_page))
        if run_all:
            book.run_all()
        return book

    yield run
    for book, own_page in opened:
        problems = list(book.problems)
        if own_page or problems or request.session.testsfailed > n_failed:
            book.__exit__()
        else:
            book.clear()
            book.problems.clear()
            spare.append(book)
        assert problems == []
