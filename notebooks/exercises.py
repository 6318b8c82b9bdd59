"""Checkers for the course's exercises. Each works out the truth from the network, so none holds an answer."""

import textwrap
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import wraps
from itertools import accumulate, combinations
from numbers import Real
from typing import Any

import networkx as nx
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

import flowviz as fv


@dataclass(frozen=True, repr=False)
class Verdict:
    """`right` is None until there is an answer."""

    right: bool | None
    text: str

    def __repr__(self) -> str:
        return textwrap.fill(
            {True: "✓ Right. ", False: "✗ Not quite. ", None: ""}[self.right] + self.text, 90
        )


def _checker(judge: Callable[..., str]) -> Callable[..., Verdict]:
    """Wrap a function that praises its last argument, or raises an InputError that says what is wrong."""

    @wraps(judge)
    def check(*arguments: Any) -> Verdict:
        if arguments[-1] is ... or arguments[-1] is None:
            return Verdict(None, "This is not answered yet. Replace the ... and run the cell again.")
        try:
            return Verdict(True, judge(*arguments))
        except fv.InputError as mistake:
            return Verdict(False, str(mistake))

    return check


def _need(condition: object, explanation: str) -> None:
    if not condition:
        raise fv.InputError(explanation)


def _names(nodes: Iterable[Any]) -> str:
    return ", ".join(sorted(map(str, nodes)))


def _nodes(net: fv.Network, answer: Any) -> list[Any]:
    _need(isinstance(answer, list | tuple | set | frozenset), 'List the nodes, as in ["a", "b"].')
    known = net.nodes
    for node in answer:
        _need(node in known, f"There is no node {node!r}. Labels here look like {known[0]!r}.")
    return list(answer)


def _pair(net: fv.Network, answer: Any) -> list[Any]:
    _need(isinstance(answer, list | tuple) and len(answer) == 2, "Answer with two nodes, as in (u, v).")
    return _nodes(net, answer)


def _number(answer: Any) -> float:
    _need(isinstance(answer, Real), f"{answer!r} is not a number.")
    return answer


def _capacities(net: fv.Network) -> Counter:
    """Return the capacity of each step (u, v). An undirected edge can be taken either way."""
    graph = net.to_networkx().to_directed()
    return Counter({(u, v): capacity for u, v, capacity in graph.edges(data="capacity")})


def _cut_capacity(net: fv.Network, side: Any) -> float:
    return sum(capacity for (u, v), capacity in _capacities(net).items() if u in side and v not in side)


def _visited(net: fv.Network, pair: Any, algorithm: str | fv.Variant) -> int:
    return int(fv.survey(net, [tuple(pair)], algorithm, progress=False).to_frame()["visited_edges"].sum())


@_checker
def edge_to_widen(net: fv.Network, source: Any, sink: Any, edge: Any) -> str:
    u, v = _pair(net, edge)
    _need((u, v) in _capacities(net), f"No edge leads from {u} to {v}.")
    wider = fv.Network.from_edges([*net.to_frame().itertuples(index=False), (u, v, 1)], net.directed)
    before, after = (fv.max_flow(each, source, sink) for each in (net, wider))
    side = _names(after.cut.source_side)
    _need(
        after.value > before.value,
        f"The cut around {side} does not use that edge, and still allows only {after.value}.",
    )
    return f"That edge lies in every minimum cut, so the flow grows from {before.value} to {after.value}."


@_checker
def layer(net: fv.Network, source: Any, depth: int, nodes: Any) -> str:
    distances = nx.shortest_path_length(net.to_networkx(), source)
    given, truth = set(_nodes(net, nodes)), {node for node in distances if distances[node] == depth}
    for node in sorted(given - truth, key=str):
        distance = distances.get(node, "infinite")
        raise fv.InputError(f"{node} does not belong: its distance from {source} is {distance}.")
    _need(
        given == truth,
        f"You have {len(given)} of {len(truth)} nodes. Follow every edge that leaves layer {depth - 1}.",
    )
    return f"The shortest paths from {source} to these nodes have {depth} edges."


@_checker
def many_rounds(wanted: int, edges: Any) -> str:
    rounds = fv.trace(fv.as_network(edges, directed=True), "s", "t", "dinitz").rounds
    lengths = [each.distance for each in rounds[:-1]]
    _need(
        len(rounds) >= wanted,
        f"That takes {len(rounds)} of {wanted} rounds, with paths of the lengths {lengths}. "
        "One round uses up all paths of one length.",
    )
    return f"Its paths have the lengths {lengths}, and one more round finds none."


@_checker
def large_saving(net: fv.Network, factor: float, pair: Any) -> str:
    plain, both = (_visited(net, _pair(net, pair), algorithm) for algorithm in ("dinitz", "dinitz_bi"))
    counts = f"From the source it takes {plain:,} edges, and from both ends {both:,}."
    _need(
        plain and plain >= factor * both,
        f"{counts} Try terminals of low degree, whose steps start cheap.",
    )
    return counts


@_checker
def fewest_switches(net: fv.Network, source: Any, sink: Any, variant: Any) -> str:
    _need(isinstance(variant, fv.Variant), "Answer with a variant, as in fv.Variant(lazy_reset=True).")
    yours, best = (_visited(net, (source, sink), algorithm) for algorithm in (variant, "dinitz_opt"))
    _need(yours == best, f"Your variant visits {yours:,} edges and dinitz_opt {best:,}. A switch is missing.")
    for switch in (name for name, on in vars(variant).items() if on is True):
        without = _visited(net, (source, sink), fv.Variant(**vars(variant) | {switch: False}))
        _need(
            without != best,
            f"Without {switch} it visits the same {best:,} edges. That switch saves other work.",
        )
    return f"It visits {best:,} edges. The other switches save work that is not searching."


@_checker
def upper_bound(net: fv.Network, source: Any, sink: Any, bound: Any) -> str:
    around = [_cut_capacity(net, {source}), _cut_capacity(net, set(net.nodes) - {sink})]
    _need(
        _number(bound) != max(around) or around[0] == around[1],
        "That is a bound, but the other terminal gives a better one.",
    )
    _need(
        bound == min(around),
        "Add up the capacities at each terminal, not the edges, and take the smaller sum.",
    )
    value = fv.max_flow(net, source, sink).value
    return f"The terminals allow {around[0]} and {around[1]}. The maximum flow is {value}."


@_checker
def nontrivial_pair(net: fv.Network, pair: Any) -> str:
    flow = fv.max_flow(net, *_pair(net, pair))
    _need(flow.value, "No path joins these two. Choose a pair with some flow.")
    _need(
        not flow.cut.trivial,
        f"The flow of {flow.value} fills all edges at one terminal. "
        "Look for two well-connected nodes with little between them.",
    )
    return f"Only {flow.value} gets through, less than either terminal could take."


@_checker
def hard_pair(net: fv.Network, edges: int, pair: Any) -> str:
    visited, degrees = _visited(net, _pair(net, pair), "dinitz_opt"), [net.degree(node) for node in pair]
    counts = f"With degrees {degrees[0]} and {degrees[1]}, dinitz_opt visits {visited:,} edges."
    _need(visited >= edges, f"{counts} The smaller degree limits the flow, so raise that one.")
    return counts


@_checker
def largest_k(net: fv.Network, nodes: Any, k: Any) -> str:
    value, u, v = min((fv.max_flow(net, u, v).value, u, v) for u, v in combinations(nodes, 2))
    _need(
        _number(k) <= value, f"{u} and {v} cannot send each other {k}. Find the lightest edge on their path."
    )
    _need(k == value, f"They are in one group at k = {k}, but also at a larger k.")
    return f"The limit is the lightest edge between {u} and {v}, which weighs {value}."


@_checker
def cut_tree(net: fv.Network, edges: Any) -> str:
    tree = fv.as_network(edges, directed=False).to_networkx()
    spanning = set(tree) == set(net.nodes) and nx.is_tree(tree)
    _need(spanning, f"A tree joins all of {_names(net.nodes)} with {net.n_nodes - 1} edges.")
    for u, v, weight in tree.edges(data="capacity"):
        value = fv.max_flow(net, u, v).value
        _need(
            weight == value,
            f"The weight of {u} – {v} must be the maximum flow between them, which is not {weight}.",
        )
        side = nx.node_connected_component(nx.restricted_view(tree, [], [(u, v)]), u)
        capacity = _cut_capacity(net, side)
        _need(
            capacity == value,
            f"Removing {u} – {v} cuts off {_names(side)}. In the network that costs {capacity}, not {value}.",
        )
    return "Each edge of your tree is a minimum cut between its ends."


@_checker
def hidden_bottleneck(edges: Any) -> str:
    flow = fv.max_flow(fv.as_network(edges, directed=True), "s", "t")
    _need(flow.value, "No path leads from s to t. Each edge goes from its first node to its second.")
    _need(
        not flow.cut.trivial,
        f"The flow of {flow.value} fills all edges out of s or into t. Widen those, or narrow the middle.",
    )
    return f"The flow is {flow.value}, and the cut lies around {_names(flow.cut.source_side)}."


@_checker
def stopping_hook(net: fv.Network, source: Any, sink: Any, longest: int, hook: Any) -> str:
    trace = fv.trace(net, source, sink, hooks=fv.Hooks(on_meeting=hook))
    wanted = sum(each.flow for each in fv.trace(net, source, sink).rounds if each.distance <= longest)
    _need(
        trace.value <= wanted,
        f"The run went on to a flow of {trace.value}, over longer paths. Return fv.STOP to end it.",
    )
    _need(
        trace.value == wanted,
        f"The run stopped at a flow of {trace.value}, with paths of up to {longest} edges left.",
    )
    return f"The rounds with paths of at most {longest} edges carry {wanted}."


@_checker
def progress_plot(trace: fv.Trace, figure: Any) -> str:
    _need(isinstance(figure, Figure), "Answer with the figure, the first result of plt.subplots().")
    added = [each.flow for each in trace.rounds]
    totals = list(accumulate(added))
    for ax in figure.axes:
        series = [list(line.get_ydata()) for line in ax.lines] + [
            [bar.get_height() for bar in ax.patches if isinstance(bar, Rectangle)]
        ]
        series += [dots.get_offsets()[:, 1].tolist() for dots in ax.collections]
        if any(values in (totals, totals[:-1], [0, *totals], [0, *totals[:-1]]) for values in series):
            _need(ax.get_xlabel() and ax.get_ylabel(), "The numbers are right. Now label both axes.")
            return f"It climbs to the maximum flow, {trace.value}."
        _need(added not in series, "That is what each round adds. Add it up, for example with cumsum().")
    raise fv.InputError(
        "No line, bars or dots show the total flow after each round. Start from trace.to_frame()."
    )
