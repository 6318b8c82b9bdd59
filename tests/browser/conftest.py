import os
import warnings

import lab
import pytest
from playwright.sync_api import expect

expect.set_options(timeout=60_000)  # the kernel may have to compile first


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


@pytest.fixture
def notebook(server, browser):
    """Open and run a notebook. Afterwards, check that its page logged no error and stayed on the server."""
    opened = []

    def run(*cells, run_all=True, **size):
        opened.append(lab.Notebook(server, browser, ["import flowviz as fv", *cells], **size))
        if run_all:
            opened[-1].run_all()
        return opened[-1]

    yield run
    for each in opened:
        problems = list(each.problems)
        each.__exit__()
        assert problems == []
