import gc
import signal

from hypothesis import settings

from flowviz import _jit

_jit.PLAIN_SECONDS = 0  # tests run the compiled kernels, whatever the cache holds, unless they say otherwise

# A shell's background jobs inherit an ignored SIGINT, and the tests of interrupts would never end.
signal.signal(signal.SIGINT, signal.default_int_handler)

# Seeded, and without deadlines: the first example may have to wait for the compiler.
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=100)
settings.load_profile("seeded")


def pytest_collection_finish():
    gc.freeze()  # the libraries stay, so the collector need not walk through them again and again


def pytest_addoption(parser):
    parser.addoption(
        "--label-seeds", type=int, default=1, help="networks of each size for the rules of labels"
    )
    parser.addoption(
        "--sentence-seeds", type=int, default=6, help="how many networks of each odd shape to read"
    )
