"""How functions are compiled: lazily, cached on disk, and without the interpreter lock.

A little work needs no compiler. Until a kernel is compiled, here or in the cache, it runs as plain Python.
"""

import inspect
import pickletools
import sys
import threading
import time
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache, update_wrapper
from pathlib import Path
from typing import Any, TypeVar, cast

import numpy as np
from numba import config, njit, typeof
from numba.core import event
from numba.core.cpu import CPUTargetOptions
from numba.extending import typeof_impl

from flowviz._compiler import must_compile, watcher
from flowviz._plain import note_source, run_plainly

# What a step takes as a node or an arc: Numba compiles it for whichever width the caller has.
Index = int | np.integer[Any]

Function = TypeVar("Function", bound=Callable[..., Any])

PLAIN_SECONDS = 2.0  # once a kernel has run for so long as plain Python, compiling it pays
_PLAIN_LENGTH = 2**20  # one pass over a longer array takes more than that
_PLAIN_EFFORT = 20_000  # a kernel's argument `effort` is cut to this, so that the time is looked at often

# Without Numba's runtime there is no reference counting, which would cost more than a small search.
# The option is private, so a later Numba may lack it.
NO_RUNTIME: Any = {"_nrt": False} if hasattr(CPUTargetOptions, "_nrt") else {}

# These hold no compiled function, but constants that are compiled into some. A test checks the list.
WITH_COMPILED_CONSTANTS = ("_network/units.py", "_solver/workspace.py", "_solver/variants.py")
_IMPORT = b"flowviz._jit"

_SWITCHED_OFF = bool(vars(config)["DISABLE_JIT"])  # by NUMBA_DISABLE_JIT=1
_cache_folders: set[str] = set()


def compiled(function: Function) -> Function:
    """Compile a function that Python calls and that may allocate arrays."""
    return cast(Function, Kernel(function))


def kernel(function: Function) -> Function:
    """Compile a function that Python calls and that works only in the arrays it is given."""
    return cast(Function, Kernel(function, **NO_RUNTIME))


def step(function: Function) -> Function:
    """Compile a part of a kernel. It is inlined there, and Python cannot call it."""
    options: dict[str, Any] = {"forceinline": True, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    dispatcher = njit(error_model="numpy", **options, **NO_RUNTIME)(function)
    note_source(dispatcher, function)
    return cast(Function, dispatcher)


def is_ready(function: Callable[..., Any]) -> bool:
    """Tell whether a kernel would run at full speed without a wait for the compiler."""
    return cast(Kernel, function).is_ready()


class Kernel:
    """Runs a function compiled, or as plain Python while that is quicker than compiling it."""

    def __init__(self, function: Callable[..., Any], **options: Any) -> None:
        update_wrapper(self, function)
        # Numba only notices changes to a function's own file, and would keep stale steps from its
        # neighbours. The cache file is named after the function, so the name carries the state of all code.
        function.__qualname__ += f"_{_fingerprint():08x}"
        options |= {"nogil": True, "no_cfunc_wrapper": True, "error_model": "numpy"}
        try:
            self.dispatcher: Any = njit(cache=True, **options)(function)
        except RuntimeError:  # no folder is writable: compile in every process instead
            self.dispatcher = njit(**options)(function)
        _survive_full_disk(self.dispatcher)
        self._folder = None if _SWITCHED_OFF else self.dispatcher.stats.cache_path
        _cache_folders.update(filter(None, [self._folder]))
        self._function, self._parameters = function, list(inspect.signature(function).parameters)
        self._loaded, self._plain_seconds = False, 0.0
        note_source(self, function)

    def __call__(self, *arguments: Any) -> Any:
        if not self._loaded and (_SWITCHED_OFF or self._may_run_plainly(arguments)):
            return self._run_plainly(arguments)
        try:
            result = self.dispatcher(*arguments)
        except Exception:  # kernels raise nothing, so this comes from before the run
            if not _remove_damaged_cache_files():
                raise
            result = self.dispatcher(*arguments)
        self._loaded = True
        return result

    def is_ready(self) -> bool:
        if self._loaded or self._folder is None:
            return self._loaded
        index = f"*.{self._function.__qualname__}-*.py{sys.version_info.major}{sys.version_info.minor}*.nbi"
        return any(Path(self._folder).glob(index))

    def _may_run_plainly(self, arguments: tuple[Any, ...]) -> bool:
        little = self._plain_seconds < PLAIN_SECONDS and _longest(arguments) <= _PLAIN_LENGTH
        return little and not must_compile.get() and not self.is_ready()

    def _run_plainly(self, arguments: tuple[Any, ...]) -> Any:
        named = dict(zip(self._parameters, arguments, strict=True))
        if "effort" in named:
            named["effort"] = min(named["effort"], _PLAIN_EFFORT)
        began = time.perf_counter()
        try:
            return run_plainly(self._function, list(named.values()))
        finally:
            self._plain_seconds += time.perf_counter() - began


@typeof_impl.register(Kernel)
def _as_callee(kernel: Kernel, _context: object) -> Any:
    return typeof(kernel.dispatcher)


class _Notices(event.Listener):
    """Tells the current watcher when one of our kernels is compiled, and not when it is only loaded."""

    def __init__(self) -> None:
        self._thread = threading.local()

    def on_start(self, started: Any) -> None:
        dispatcher = started.data["dispatcher"]
        if not hasattr(self._thread, "outermost") and dispatcher.py_func.__module__.startswith("flowviz."):
            self._thread.outermost = dispatcher
            watcher.get()(True)

    def on_end(self, ended: Any) -> None:
        if getattr(self._thread, "outermost", None) is ended.data["dispatcher"]:
            del self._thread.outermost
            watcher.get()(False)


event.register("numba:compile", _Notices())


def _survive_full_disk(dispatcher: Any) -> None:
    """Numba lets a failure to save its cache end the call. The compiled code is just as good without."""
    if cache := getattr(dispatcher, "_cache", None):
        cache.save_overload = _suppressing_os_errors(cache.save_overload)


def _suppressing_os_errors(save: Callable[..., None]) -> Callable[..., None]:
    def try_to_save(*arguments: Any) -> None:
        with suppress(OSError):
            save(*arguments)

    return try_to_save


def _longest(value: Any) -> int:
    if isinstance(value, tuple):
        return max(map(_longest, value), default=0)
    return len(value) if isinstance(value, np.ndarray) else 0


def _remove_damaged_cache_files() -> bool:
    """Delete what a full disk or a crash has left empty or cut off. Tell whether there was any."""
    found = False
    for folder in _cache_folders:
        for file in Path(folder).glob(f"*_{_fingerprint():08x}-*.nb[ic]"):
            try:
                with file.open("rb") as stream:
                    for _ in range(2 if file.suffix == ".nbi" else 1):  # an index holds two pickles
                        list(pickletools.genops(stream))
            except ValueError:
                file.unlink(missing_ok=True)
                found = True
    return found


def compiled_files() -> list[Path]:
    """List the files that compiled code is made from."""
    package = Path(__file__).parent
    with_kernels = (file for file in sorted(package.rglob("*.py")) if _IMPORT in file.read_bytes())
    return [*with_kernels, *(package / name for name in WITH_COMPILED_CONSTANTS)]


@cache
def _fingerprint() -> int:
    return zlib.crc32(b"".join(file.read_bytes() for file in compiled_files()))
