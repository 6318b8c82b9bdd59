"""What can be traced: Ford-Fulkerson, Edmonds-Karp, Dinitz with the paper's switches, and push-relabel."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Set
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, ClassVar, TypeAlias

from flowviz._errors import InputError
from flowviz._solver.abilities import ABILITIES, TITLES, abilities_of
from flowviz._text import shorten

LabelPaths = tuple[tuple[Hashable, ...], ...]

SWITCHES = ("bidirectional", "lazy_reset", "time_stamps", "skip")
BALANCES = ("volume", "nodes", "alternate")
ALIASES = {"dinic": "dinitz"}

_MOST_PATHS = 100_000


@dataclass(frozen=True, kw_only=True, init=False)
class Variant:
    """Dinitz's algorithm with your own choice of four speed-ups.

    Pass it wherever an `algorithm` is taken. With no switch on it is "dinitz", and with all "dinitz_opt".

    Parameters
    ----------
    bidirectional : bool
        Search from the source and from the sink, until the two searches meet.
    lazy_reset : bool
        Between two flows, reset only the edges that carried flow.
    time_stamps : bool
        Between two rounds, mark the nodes' distances as old instead of clearing them all.
    skip : bool
        When looking for paths, skip the nodes that the search from the source saw last, unless the search
        from the sink saw them too. No shortest path leads through them.
    balance : one of "volume", "nodes", "alternate", or a function
        Which of the two searches grows next: the one whose frontier has fewer edges, the one whose frontier
        has fewer nodes, or each in turn. A function gets the frontiers `(forward, backward)`, each with
        `size`, `volume` and `depth`. It returns "forward" or "backward".
    name : str, optional
        What tables and figures call it.

    Examples
    --------
    >>> import flowviz as fv
    >>> variant = fv.Variant(bidirectional=True, skip=True)
    >>> fv.trace([("s", "a", 3), ("a", "t", 2)], "s", "t", variant).algorithm
    'dinitz+bidirectional+skip'
    """

    bidirectional: bool = False
    lazy_reset: bool = False
    time_stamps: bool = False
    skip: bool = False
    balance: str | Callable[[Any, Any], str] = "volume"

    paths: ClassVar[LabelPaths] = ()
    _own_name: ClassVar[str] = ""  # no field, since a changed copy is another rule

    def __init__(
        self,
        *,
        bidirectional: bool = False,
        lazy_reset: bool = False,
        time_stamps: bool = False,
        skip: bool = False,
        balance: str | Callable[[Any, Any], str] = "volume",
        name: str | None = None,
    ) -> None:
        vars(self).update(zip(SWITCHES, (bidirectional, lazy_reset, time_stamps, skip), strict=True))
        # Programs take `vars` for the switches, so what is left at its default stays with the class.
        if not (isinstance(balance, str) and balance == "volume"):
            vars(self)["balance"] = balance
        if name is not None:
            vars(self)["_own_name"] = _checked_name(name)
        for switch in SWITCHES:
            if getattr(self, switch) not in (True, False):
                raise InputError(f"The switch {switch} must be True or False.")
        named = isinstance(self.balance, str) and self.balance in BALANCES
        if not named and not (callable(self.balance) and isinstance(self.balance, Hashable)):
            raise InputError(
                f"balance must be one of {', '.join(BALANCES)}, or a function of (forward, backward), "
                f"not {shorten(repr(self.balance))}."
            )
        if self.balance != "volume" and not self.bidirectional:
            raise InputError("A balance rule chooses between two searches. Add bidirectional=True.")

    @property
    def name(self) -> str:
        """Your name for it, the paper's, or else one such as "dinitz+skip" or "dinitz_bi+nodes"."""
        if self._own_name:
            return self._own_name
        if self.balance != "volume":
            rule = f"{_name_of(self.balance)}()" if callable(self.balance) else self.balance
            return f"{replace(self, balance='volume').name}+{rule}"
        named = (name for name, variant in VARIANTS.items() if variant == self)
        return next(named, "+".join(["dinitz", *(switch for switch in SWITCHES if getattr(self, switch))]))

    def __repr__(self) -> str:
        parts = [f"{switch}={getattr(self, switch)!r}" for switch in SWITCHES]
        if self.balance != "volume":
            parts.append(
                f"balance={_name_of(self.balance) if callable(self.balance) else repr(self.balance)}"
            )
        if self._own_name:
            parts.append(f"name={self._own_name!r}")
        return f"Variant({', '.join(parts)})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Variant) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(tuple(vars(self).items()))


def own_name(algorithm: object) -> str:
    """Return the name that a user gave to a variant, if any."""
    return getattr(algorithm, "_own_name", "")


def _checked_name(name: object) -> str:
    if not isinstance(name, str) or not name.strip():
        raise InputError(f'name must be text such as "Ours", not {shorten(repr(name))}.')
    if name.partition("+")[0] in (*TITLES, *ALIASES, "auto"):
        raise InputError(f"{name!r} is the name of one of flowviz's algorithms. Choose another.")
    return name


class _WithoutSwitches:
    """Like plain Dinitz, the other algorithms have none of the paper's switches on."""

    bidirectional = lazy_reset = time_stamps = skip = False
    balance = "volume"


@dataclass(frozen=True)
class SinglePath(_WithoutSwitches):
    """An algorithm whose rounds are one search and one path each. Any `paths` are taken first."""

    name: str
    paths: LabelPaths = ()


@dataclass(frozen=True)
class TextbookPushRelabel(_WithoutSwitches):
    """It has no searches and no paths, so nothing that counts or draws those takes it."""

    name: ClassVar[str] = "push_relabel"
    paths: ClassVar[LabelPaths] = ()


Method: TypeAlias = Variant | SinglePath  # one that searches for paths
Traceable: TypeAlias = Method | TextbookPushRelabel

PUSH_RELABEL = TextbookPushRelabel()

VARIANTS = {
    "dinitz": Variant(),
    "dinitz_bi": Variant(bidirectional=True),
    "dinitz_reset": Variant(bidirectional=True, lazy_reset=True),
    "dinitz_stamp": Variant(bidirectional=True, lazy_reset=True, time_stamps=True),
    "dinitz_opt": Variant(bidirectional=True, lazy_reset=True, time_stamps=True, skip=True),
}

METHODS: dict[str, Method] = {
    **{name: SinglePath(name) for name, it in ABILITIES.items() if it.has_searches and not it.has_levels},
    **VARIANTS,
}

TRACEABLE: dict[str, Traceable] = {**METHODS, PUSH_RELABEL.name: PUSH_RELABEL}


def find_traceable(algorithm: Any, paths: Any = None) -> Traceable:
    """Look up a method, or else push-relabel."""
    if not isinstance(algorithm, str) or algorithm != PUSH_RELABEL.name:
        return find_method(algorithm, paths, TRACEABLE)
    if paths is not None and _label_paths(paths):
        raise InputError('push_relabel takes no paths. To give some, pass algorithm="ford_fulkerson".')
    return PUSH_RELABEL


def not_for_push_relabel(lacks: str, cure: str = "Draw it with fv.figures.step") -> InputError:
    return InputError(f'Push-relabel has no {lacks}. {cure}, or choose an algorithm such as "dinitz".')


def searching(method: Traceable, needs: str = "searches to count or to compare") -> Method:
    """Return a method that searches for paths, and refuse push-relabel for what it `needs`."""
    if isinstance(method, TextbookPushRelabel):
        raise not_for_push_relabel(needs)
    return method


def find_method(algorithm: Any, paths: Any = None, offered: Iterable[str] = METHODS) -> Method:
    """Look up the method that `algorithm` names. Where counts matter, "auto" means "dinitz_opt"."""
    method = algorithm
    if isinstance(algorithm, str):
        method = METHODS.get("dinitz_opt" if algorithm == "auto" else ALIASES.get(algorithm, algorithm))
    if not isinstance(method, Method):
        raise InputError(
            f"{shorten(repr(algorithm))} is not a variant of Dinitz's algorithm, nor another that searches "
            f"for paths. Choose one of {', '.join(offered)}, or combine switches with fv.Variant."
        )
    if paths is None or not (given := _label_paths(paths)):
        return method
    if not abilities_of(method).takes_paths:
        raise InputError(
            f'{method.name} chooses its own paths. To give some, pass algorithm="ford_fulkerson".'
        )
    return SinglePath(method.name, given)


def _label_paths(paths: Any) -> LabelPaths:
    def listed(things: Any) -> tuple[Any, ...]:
        if isinstance(things, str | bytes | Set | Mapping) or not isinstance(things, Iterable):
            raise InputError(
                'paths must be a list of paths, each a list of labels, such as [("s", "a", "t")]. '
                f"Found {shorten(repr(things))} in place of a list."
            )
        return tuple(islice(things, _MOST_PATHS + 1))  # it may be endless

    given = tuple(map(listed, listed(paths)))
    if len(given) > _MOST_PATHS:
        raise InputError(f"paths holds more than {_MOST_PATHS:,} paths. Give only the first few.")
    try:
        hash(given)
    except TypeError:
        raise InputError('A path holds something that is no label. Write it like ("s", "a", "t").') from None
    return given


def _name_of(rule: object) -> str:
    name = getattr(rule, "__name__", "")
    return name if name.isidentifier() else "rule"
