"""The command line: `flowviz lab` and `flowviz solve`."""

import argparse
import ast
import inspect
import io
import os
import shutil
import signal
import subprocess
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NoReturn

import flowviz as fv
from flowviz._bundle import bundled
from flowviz._errors import InputError
from flowviz._network.terminals import terminal_names
from flowviz._text import count, number

_QUICK_START = "00-quick-start.ipynb"
_MOST_ROWS = 60


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message}. See {self.prog} --help.\n")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # on Windows, a pipe or a file cannot take every label
        sys.stdout.reconfigure(errors="backslashreplace")
    parser, arguments = _parser(), list(sys.argv[1:] if arguments is None else arguments)
    split = arguments.index("--") if arguments[:1] == ["lab"] and "--" in arguments else len(arguments)
    options = parser.parse_args(arguments[:split])
    try:
        return _lab(options.folder, arguments[split + 1 :]) if options.command == "lab" else _solve(options)
    except BrokenPipeError:  # as after "| head"
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (InputError, OSError) as error:
        print(f"flowviz: {' '.join(str(error).split())}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130


def _parser() -> _Parser:
    parser = _Parser(prog="flowviz", description="See maximum flows being found.")
    parser.add_argument("--version", action="version", version=f"flowviz {fv.__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    lab = commands.add_parser(
        "lab",
        help="copy the notebooks into a folder and open JupyterLab there",
        epilog="Files that are already there stay as they are. Options after -- go to JupyterLab.",
    )
    lab.add_argument(
        "folder", nargs="?", type=Path, default=Path("flowviz-notebooks"), help="default: %(default)s"
    )
    solve = commands.add_parser("solve", help="print a maximum flow's value, cut and rounds")
    solve.add_argument("file", help="a network in any format that fv.read takes")
    for role in ("source", "sink"):
        solve.add_argument(
            f"--{role}", action="append", help=f"a label; repeat for several. Default: the file's {role}"
        )
    solve.add_argument(
        "--algorithm",
        default="dinitz_opt",
        help="ford_fulkerson, edmonds_karp, or a variant of Dinitz's algorithm",
    )
    solve.add_argument(
        "--read",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="an option of fv.read, such as directed=True",
    )
    solve.add_argument("--html", metavar="PATH", help="write a page that steps through the run")
    solve.add_argument("--figure", metavar="PATH", help="write the search space as .pdf, .svg or .png")
    solve.add_argument("--overwrite", action="store_true", help="replace those files if they exist")
    return parser


def _lab(folder: Path, jupyter_options: Sequence[str]) -> int:
    folder.mkdir(parents=True, exist_ok=True)
    for original in sorted(bundled("notebooks").iterdir()):
        if original.is_file() and not os.path.lexists(folder / original.name):
            shutil.copyfile(original, folder / original.name)  # without its mode, which may be read-only
    print(f"The notebooks are in {folder.resolve()}", flush=True)
    quiet: dict[str, Any] = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
    quiet["creationflags"] = getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0)  # Windows has no nice
    with (
        subprocess.Popen([sys.executable, "-m", "flowviz._warm_up"], **quiet) as compiler,
        subprocess.Popen(
            [sys.executable, "-m", "jupyterlab", _QUICK_START, *jupyter_options], cwd=folder
        ) as lab,
    ):
        before = signal.signal(signal.SIGTERM, lambda *_: lab.terminate())
        while lab.returncode is None:
            with suppress(KeyboardInterrupt):  # JupyterLab gets it too, and asks whether to shut down
                lab.wait()
        signal.signal(signal.SIGTERM, before)
        compiler.terminate()
        return lab.returncode


def _solve(options: argparse.Namespace) -> int:
    from flowviz._files.paths import new_file
    from flowviz._network.terminals import find_terminals
    from flowviz._solver.variants import find_traceable
    from flowviz._trace.recording import record_within_limits
    from flowviz._tracing import exportable

    kind = Path(options.figure or ".pdf").name.rpartition(".")[2].lower()
    if kind not in ("pdf", "svg", "png"):
        raise InputError("The figure's name must end in .pdf, .svg or .png.")
    for path in filter(None, (options.html, options.figure)):
        if os.path.lexists(path) and not options.overwrite:
            raise InputError(f"{path} exists already. Choose another name, or add --overwrite.")
    variant = find_traceable(options.algorithm)
    with warnings.catch_warnings(action="ignore", category=fv.InputWarning):  # the report has them
        net = fv.read(options.file, **_read_options(options.read))
    source, sink = (
        given or own
        for given, own in zip((options.source, options.sink), net.terminals or (None, None), strict=True)
    )
    if source is None or sink is None:
        raise InputError("The file names no terminals. Add --source and --sink.")
    trace = exportable(record_within_limits(net, find_terminals(net, source, sink), variant))
    _report(trace)
    if options.html:
        trace.to_html(options.html, overwrite=options.overwrite)
    if options.figure:
        with new_file(options.figure, options.overwrite) as stream:
            fv.figures.search(trace, None, bars=True).savefig(stream, format=kind)
    return 0


def _read_options(given: Sequence[str]) -> dict[str, Any]:
    names, options = list(inspect.signature(fv.read).parameters)[1:], {}
    for name, equals, text in (option.partition("=") for option in given):
        if name not in names or not equals:
            raise InputError(f"--read takes NAME=VALUE, where NAME is one of {', '.join(names)}.")
        try:
            options[name] = ast.literal_eval(text)
        except (ValueError, SyntaxError):
            options[name] = text
    return options


def _report(trace: Any) -> None:
    net, edges = trace.network, trace.cut.to_frame()
    source, sink = terminal_names(net, trace._terminals)
    print(f"{net.name}: {net._summary()}", *(note for note in net.notes if note not in net._doubts), sep="\n")
    print(f"Read as {net._call}")
    print(f"\nMaximum flow from {source} to {sink}: {trace.value}")
    for doubt in net._doubts:
        print(f"In doubt: {doubt}")
    kind = "trivial" if trace.cut.trivial else "not trivial"
    print(f"\nMinimum cut of capacity {number(trace.cut.capacity)}: {count(len(edges), 'edge')}, {kind}")
    if len(edges):
        print(edges.to_string(index=False, max_rows=_MOST_ROWS))
    print(f"\nRounds of {trace.algorithm}\n{trace.to_frame().to_string(index=False, max_rows=_MOST_ROWS)}")
