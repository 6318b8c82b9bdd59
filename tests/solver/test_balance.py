"""The rules that choose which side grows."""

from collections import namedtuple
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from itertools import pairwise

import pytest
from support import random_network, rows

import flowviz as fv

Side = namedtuple("Side", "size volume depth")


def lopsided(forward, backward):
    return "forward" if forward.size + forward.volume < 2 * backward.volume + backward.depth else "backward"


RULES = {
    "volume": lambda forward, backward: "forward" if forward.volume < backward.volume else "backward",
    "nodes": lambda forward, backward: "forward" if forward.size < backward.size else "backward",
    "alternate": lambda forward, backward: ("forward", "backward")[(forward.depth + backward.depth) % 2],
    lopsided: lopsided,
}


def plain_search(neighbours, room, terminals, rule):
    frontiers, depths, layers = list(map(set, terminals)), [0, 0], []
    seen = list(map(set, terminals))
    while all(frontiers) and not seen[0] & seen[1]:
        volumes = [sum(len(neighbours[node]) for node in frontier) for frontier in frontiers]
        name = rule(*map(Side, map(len, frontiers), volumes, depths))
        side = int(name == "backward")
        layers.append((name, frontiers[side]))
        found = {v for u in frontiers[side] for v in neighbours[u] if room[(v, u) if side else (u, v)]}
        frontiers[side], depths[side] = found - seen[side], depths[side] + 1
        seen[side] |= found
    return layers


@pytest.mark.parametrize("skip", [False, True])
@pytest.mark.parametrize("rule", RULES)
def test_each_rule_matches_a_plain_search(rule, skip):
    variant = fv.Variant(bidirectional=True, skip=skip, time_stamps=skip, balance=rule)
    for seed in range(40):
        net = random_network(seed, max_nodes=25)
        terminals = ([0, 2], [1, 3]) if net.n_nodes > 4 and seed % 2 else ([0], [1])
        neighbours, room = {node: [] for node in net.nodes}, {}
        for u, v, capacity in rows(net.to_frame()):
            for tail, head, more in ((u, v, capacity), (v, u, 0 if net.directed else capacity)):
                neighbours[tail].append(head)
                room[tail, head] = room.get((tail, head), 0) + more
        trace = fv.trace(net, *terminals, variant, {"on_layer": lambda layer: None} if seed % 3 else None)
        for each in trace.rounds:
            layers = [(layer.side, set(layer)) for layer in each.layers]
            assert layers == plain_search(neighbours, room, terminals, RULES[rule])
            for path in each.paths:
                for u, v in pairwise(path):
                    room[u, v] -= path.amount
                    room[v, u] += path.amount
        assert (
            trace.value == fv.max_flow(net, *terminals, variant).value == fv.max_flow(net, *terminals).value
        )
        table, survey = trace.to_frame(), fv.survey(net, [terminals], variant, progress=False)
        assert survey.rounds_frame()[table.columns].equals(table)


def test_volume_keeps_its_names_and_other_rules_get_their_own():
    assert fv.Variant(bidirectional=True, balance="volume") == fv.Variant(bidirectional=True)
    rules = ["volume", "nodes", lopsided, RULES["nodes"], RULES["alternate"]]
    variants = [fv.Variant(bidirectional=True, balance=rule) for rule in rules]
    with ThreadPoolExecutor(2) as threads:
        names = fv.survey(random_network(1), [(0, 1)], variants, threads, progress=False).algorithms
    assert names == [f"dinitz_bi{end}" for end in ("", "+nodes", "+lopsided()", "+rule()", "+rule() (2)")]
    assert [eval(f"fv.{variant!r}") for variant in variants[:3]] == variants[:3]


def test_a_wrong_rule_is_explained():
    with pytest.raises(fv.InputError, match="bidirectional=True"):
        fv.Variant(balance="nodes")
    with pytest.raises(fv.InputError, match="volume, nodes, alternate"):
        fv.Variant(bidirectional=True, balance="edges")
    silent = fv.Variant(bidirectional=True, balance=lambda forward, backward: None)
    with pytest.raises(fv.InputError, match="returned None"):
        fv.max_flow(random_network(1), 0, 1, silent)
    with ProcessPoolExecutor(1) as pool, pytest.raises(fv.InputError, match="another process"):
        fv.survey(random_network(1), [(0, 1)], silent, pool, progress=False)
