"""The sentences about a Gomory-Hu tree, and about Gusfield's algorithm."""

from collections.abc import Hashable, Sequence

from flowviz._scenes.run.phrases import name
from flowviz._sentence import sentence
from flowviz._text import count, listing, number


@sentence
def tree_rule(all_trivial: bool) -> str:
    rule = "The maximum flow between two nodes is the lightest weight on the path between them."
    return rule + (" Each of its cuts is trivial for the two ends of its edge." if all_trivial else "")


@sentence
def edges_drawn(n_drawn: int, n_edges: int) -> str:
    return (
        f"It draws {n_drawn} of {n_edges:,} edges: balanced cuts and heavy edges first. "
        "(+n) counts the nodes folded into a dot."
    )


@sentence
def flow_between(source: Hashable, sink: Hashable, value: float) -> str:
    return f"Flow {number(value)} between {name(source)} and {name(sink)}"


@sentence
def inseparable() -> str:
    return "Edges of infinite capacity join them, so no cut of finite capacity separates them."


@sentence
def lightest_edge(source: Hashable, sink: Hashable, lower: Hashable, upper: Hashable) -> str:
    if {source, sink} == {lower, upper}:
        return "One tree edge joins them."
    return f"No edge on their path is lighter than {name(lower)} – {name(upper)}."


@sentence
def leaves_sides(source: Hashable, with_source: int, with_sink: int) -> str:
    return (
        f"Its cut has {count(with_source, 'node')} on the side of {name(source)} and "
        f"{with_sink:,} on the other."
    )


@sentence
def kind_of_cut(capacity: float, is_trivial: bool) -> str:
    if not capacity:
        return "Nothing can flow between the two sides."
    if is_trivial:
        return "It is trivial: no cheaper than cutting off one of the two."
    return "It is not trivial: it is cheaper than cutting off either of the two."


@sentence
def groups_at(k: float) -> str:
    return f"Groups joined by a flow of at least k = {number(k)}"


@sentence
def falls_apart(k: float, n_groups: int, n_alone: int) -> str:
    if not n_groups:
        return "No two nodes can send each other that much."
    return (
        f"Removing the tree's edges lighter than {number(k)} leaves {count(n_groups, 'group')} and "
        f"{count(n_alone, 'single node') if n_alone else 'no single node'}. "
        "Any two nodes of a group can send "
        f"each other at least {number(k)}, if need be through nodes outside it."
    )


@sentence
def groups_listed(n_groups: int, n_listed: int) -> str:
    return count(n_groups, "group") + (f", the {n_listed} largest" if n_listed < n_groups else "")


@sentence
def all_hang_from(root: Hashable) -> str:
    return f"All other nodes hang from {name(root)}. Each will be cut from its parent once, in turn."


@sentence
def cut_title(rank: int, n_cuts: int, source: Hashable, sink: Hashable) -> str:
    return f"Cut {rank} of {n_cuts}: source {name(source)}, sink {name(sink)}"


@sentence
def cuts_from_parent(source: Hashable, parent: Hashable, capacity: float, rehung: Sequence[Hashable]) -> str:
    child, above = name(source), name(parent)
    told = f"A minimum cut between {child} and its parent {above} has capacity {number(capacity)}."
    if not rehung:
        return f"{told} No other child of {above} lies on the side of {child}, so none is re-hung."
    return (
        f"{told} Re-hung from {above} to {child}, for lying on its side: {listing([*map(name, rehung)], 5)}."
    )


@sentence
def swaps(source: Hashable, parent: Hashable, grandparent: Hashable) -> str:
    child, above, top = map(name, (source, parent, grandparent))
    return (
        f"The parent of {above}, {top}, lies on that side, so the two swap: "
        f"{child} now hangs from {top}, and {above} from {child}."
    )


@sentence
def tree_is_done(n_cuts: int) -> str:
    return (
        f"After {count(n_cuts, 'cut')}, the maximum flow between any two nodes is the lightest "
        "weight on their path in the tree. The other tabs may show another tree with the same flow values."
    )
