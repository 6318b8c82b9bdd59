import gc
import signal

from hypothesis import settings

from flowviz import _jit

_jit.PLAIN_SECONDS = 0  # tests run the compiled kernels, whatever the cache holds, unless they say otherwise

# A shell's background jobs inherit an ignored SIGINT, and the tests of interrupts would never end.
signal.signal(signal.SIGINT, signal.default_int_handler)

# Seeded, and without deadlines: the first example may have to wait for the compiler.
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=100)
settings.register_profile("quick", settings.get_profile("seeded"), max_examples=15)

NOT_QUICK = {"slow", "browser", "notebook", "packaging"}
QUICK_SEEDS = 2


def pytest_configure(config):
    settings.load_profile("quick" if config.getoption("quick") else "seeded")


def pytest_collection_modifyitems(config, items):
    def is_quick(item):
        seed = item.callspec.params.get("seed", 0) if hasattr(item, "callspec") else 0
        return seed < QUICK_SEEDS and NOT_QUICK.isdisjoint(mark.name for mark in item.iter_markers())

    if config.getoption("quick"):
        config.hook.pytest_deselected(items=[item for item in items if not is_quick(item)])
        items[:] = filter(is_quick, items)


def pytest_collection_finish():
    gc.freeze()  # the libraries stay, so the collector need not walk through them again and again
    gc.set_threshold(20_000)


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="no slow tests, and few examples for the others")
    parser.addoption(
        "--label-seeds", type=int, default=1, help="networks of each size for the rules of labels"
    )
    parser.addoption(
        "--sentence-seeds", type=int, default=6, help="how many networks of each odd shape to read"
    )
