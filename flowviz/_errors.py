"""The errors and warnings that flowviz raises on purpose."""

from collections.abc import Hashable, Sequence

from flowviz._text import route


class InputError(ValueError):
    """The error for input that cannot be used.

    Its message names the cause and the cure. It is a `ValueError`.

    Examples
    --------
    >>> import flowviz as fv
    >>> try:
    ...     fv.Network.from_edges([("s", "t", -1)])
    ... except fv.InputError as error:
    ...     print("negative" in str(error))
    True
    """


class InputWarning(UserWarning):
    """The warning for a doubt: the input could be read in another way, which would change a value.

    Its message names the option that settles the doubt. Passing that option ends the warning.

    Examples
    --------
    >>> import flowviz as fv
    >>> import warnings
    >>> with warnings.catch_warnings(record=True) as doubts:
    ...     warnings.simplefilter("always", fv.InputWarning)
    ...     net = fv.as_network([("s", "Pump"), ("pump", "t")])
    ...     net = fv.as_network([("s", "Pump"), ("pump", "t")], spelling="loose")
    >>> len(doubts), net.nodes
    (1, ['s', 'Pump', 't'])
    """


class UnboundedFlowError(InputError):
    """The error for a flow without a limit: edges of infinite capacity lead from the source to the sink.

    Parameters
    ----------
    path : list
        The labels along those edges. The error keeps them as its attribute `path`.

    Examples
    --------
    >>> import flowviz as fv
    >>> try:
    ...     fv.max_flow([("s", "t", float("inf"))], "s", "t")
    ... except fv.UnboundedFlowError as error:
    ...     print(error.path)
    ['s', 't']
    """

    def __init__(self, path: Sequence[Hashable]) -> None:
        super().__init__(list(path))
        self.path = list(path)

    def __str__(self) -> str:
        return (
            f"The flow is unbounded: every edge of the path {route(self.path, 20)} has infinite capacity. "
            "Give one of them a finite capacity, or choose other terminals."
        )
