"""Checking the traces that figures are given, and tracing what they are compared with."""

from collections.abc import Sequence
from numbers import Integral
from typing import Any

import pandas as pd

from flowviz._errors import InputError
from flowviz._scenes.names import lane_titles
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.space import counterpart
from flowviz._solver.variants import searching
from flowviz._text import count, shorten
from flowviz._trace.recording import record_within_limits
from flowviz._trace.traced import Traced
from flowviz.figures._wording import Wording


def checked(trace: Any, makers: str = "fv.trace") -> Traced:
    """Return a finished trace of an algorithm that searches for paths."""
    searching(finished(trace, makers)._variant)
    return trace


def finished(trace: Any, makers: str = "fv.trace") -> Traced:
    """Return a finished trace, or say how to get one."""
    if not isinstance(trace, Traced):
        raise InputError(
            f"This figure cannot be drawn from a {type(trace).__name__}. Pass a result of {makers}."
        )
    trace._require_finished()
    return trace


def both_ways(trace: Traced) -> list[Traced]:
    """Return a unidirectional and a bidirectional trace of the same terminals, one of them the given one."""
    method = searching(finished(trace)._variant)
    other = record_within_limits(trace._net, trace._terminals, counterpart(method))
    return [other, trace] if method.bidirectional else [trace, other]


def check_round(trace: Traced, round: Any, compared: Sequence[Traced] = ()) -> None:
    if not isinstance(round, Integral) or not 1 <= round <= len(trace._counts):  # type: ignore[operator]
        raise InputError(f"This run has the rounds 1 to {len(trace._counts):,}, not {shorten(repr(round))}.")
    for other in compared:
        if int(round) > len(other._counts):
            raise InputError(
                f"{other.algorithm} is done after {count(len(other._counts), 'round')}, so it has no "
                f"round {round:,} to compare with. Choose an earlier round, or pass compare=False."
            )


def titles_of(traces: Sequence[Traced], words: Wording, search_only: bool = False) -> list[str]:
    return words.algorithms(
        [each.algorithm for each in traces],
        lane_titles([searching(each._variant) for each in traces], search_only),
    )


def unused_by(look: Look, asked: Look) -> dict[str, bool]:
    """Tell for each option of a picture whether it was asked for in vain."""
    on_map = look.view == "map"
    return {
        "show": asked.show != "scanned" and not on_map,
        "summed": bool(asked.summed) and not on_map,
        "layout": asked.layout is not None and not on_map,
        "residual": bool(asked.residual) and not look.residual,
    }


def table_of(traces: Sequence[Traced]) -> pd.DataFrame:
    frames = {each.algorithm: each.to_frame() for each in traces}
    if len(frames) < len({each._variant for each in traces}):  # other given paths, or rules of one name
        frames = {f"{each.algorithm} ({place})": each.to_frame() for place, each in enumerate(traces, 1)}
    return pd.concat(frames, names=["algorithm"]).reset_index(level=0).reset_index(drop=True)


def check_meets(trace: Traced, round: int) -> None:
    check_round(trace, round)
    if not trace._counts["distance"][round - 1]:
        cure = f"Choose one of the {count(round - 1, 'round')} before it." if round > 2 else "Choose round 1."
        raise InputError(
            f"Round {round:,} finds no path, so it has no steps from the source to the sink. "
            f"{cure if round > 1 else 'Choose terminals that are connected.'}"
        )
