"""Running many tasks here, on a `concurrent.futures` executor or on Dask, with data that they share."""

import pickle
import sys
import tempfile
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import CancelledError, Executor, ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager, suppress
from functools import lru_cache
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any, TypeVar

from flowviz._errors import InputError
from flowviz._solver.threads import SHORT_WAIT, Check, carry_on, stopping_on_exit
from flowviz._text import shorten

Shared = TypeVar("Shared")
Task = TypeVar("Task")
Result = TypeVar("Result")

Work = Callable[[Any, Any, Check], Any]
Submit = Callable[[Any], Any]  # from a task to its future


def run_tasks(
    work: Callable[[Shared, Task, Check], Result], shared: Shared, tasks: Iterable[Task], executor: Any = None
) -> Generator[tuple[Task, Result], None, None]:
    """Yield each task with `work(shared, task, check)`, as they finish. Each worker gets `shared` once.

    `work` is a function at the top of a module, and calls `check` now and then. Closing the generator cancels
    what is left, so use it with `contextlib.closing`. Without an executor, tasks are taken one at a time.
    """
    if executor is None:
        for task in tasks:
            yield task, work(shared, task, carry_on)
        return
    finished: SimpleQueue[Any] = SimpleQueue()
    waiting = {}
    with _sharing(executor, work, shared) as submit:
        try:
            for task in tasks:
                future = submit(task)
                waiting[future] = task
                future.add_done_callback(finished.put)
            while waiting:
                future = _next(finished)
                yield waiting.pop(future), future.result()
        finally:
            for future in waiting:
                future.cancel()


def _next(finished: SimpleQueue[Any]) -> Any:
    while True:
        with suppress(Empty):
            return finished.get(timeout=SHORT_WAIT)


def _sharing(executor: Any, work: Work, shared: Any) -> AbstractContextManager[Submit]:
    if isinstance(executor, ThreadPoolExecutor):
        return _sharing_memory(executor, work, shared)
    if isinstance(executor, Executor):
        return _sharing_a_file(executor, work, shared)
    if "distributed" in sys.modules and isinstance(executor, sys.modules["distributed"].Client):
        from flowviz._experiments.dask_workers import sharing_a_plugin

        with _sending():
            sys.modules["distributed"].protocol.pickle.dumps(getattr(shared, "algorithms", None))
        return sharing_a_plugin(executor, work, shared, carry_on)
    raise InputError(
        f"executor must be a concurrent.futures executor or a Dask Client, not {shorten(repr(executor))}. "
        "For four threads, pass concurrent.futures.ThreadPoolExecutor(4)."
    )


@contextmanager
def _sending() -> Iterator[None]:
    """Explain a failure to pickle or unpickle. Of all that is shared, only a user's function tends to."""
    try:
        yield
    except (pickle.PickleError, AttributeError, ImportError, TypeError) as error:
        raise InputError(
            f"The work cannot be sent to another process: {shorten(error, 160)}. A balance rule must be "
            "a function at the top of a module that the workers can import. Move it there, or pass a "
            "concurrent.futures.ThreadPoolExecutor."
        ) from None


@contextmanager
def _sharing_memory(executor: Executor, work: Work, shared: Any) -> Iterator[Submit]:
    with stopping_on_exit() as check:
        yield lambda task: executor.submit(work, shared, task, check)


@contextmanager
def _sharing_a_file(executor: Executor, work: Work, shared: Any) -> Iterator[Submit]:
    """A pool that is already running cannot address its workers, so each reads the data from a file."""
    with tempfile.TemporaryDirectory(prefix="flowviz-", ignore_cleanup_errors=True) as folder:
        path = Path(folder) / "shared.pickle"
        with path.open("wb") as file, _sending():
            pickle.dump(shared, file, pickle.HIGHEST_PROTOCOL)
        yield lambda task: executor.submit(_work_from_file, work, path, task)


def _work_from_file(work: Work, path: Path, task: Any) -> Any:
    def check() -> None:
        if not path.exists():  # the caller has left
            raise CancelledError

    return work(_load(path), task, check)


@lru_cache(maxsize=1)
def _load(path: Path) -> Any:
    if not path.exists():
        raise InputError(
            "This executor's workers cannot read this machine's temporary folder. "
            "For workers on other machines, pass a Dask Client."
        )
    with path.open("rb") as file, _sending():
        return pickle.load(file)
