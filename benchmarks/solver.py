"""The solver's targets on soc-slashdot, as ratios on one thread unless a row says otherwise."""

from functools import partial

import libraries
from common import load, ratio, report, rounded, seconds

import flowviz as fv
from flowviz._solver.guide import build_guide

net = load("soc-slashdot.mtx")
low, high = (fv.sample_pairs(net, kind, 1000) for kind in ("low", "high"))
YARDSTICK = low[:10]
scipy = libraries.scipy(net)


def each(solve, pairs):
    return lambda: [solve(*pair) for pair in pairs]


def ours(pairs, algorithm="auto", network=net, **options):
    return partial(fv.flow_values, network, pairs, algorithm, **options)


def scipy_flows(action, repeats=7):
    return ratio(action, each(scipy, YARDSTICK), repeats) * len(YARDSTICK)


assert each(scipy, YARDSTICK)() == ours(YARDSTICK)().tolist()
report(
    "SciPy's `maximum_flow`, low pairs",
    f"{1e3 * seconds(each(scipy, YARDSTICK)) / len(YARDSTICK):.0f} ms",
    "",
)
for name, target in {
    "dinitz": "",
    "dinitz_bi": "",
    "dinitz_reset": "",
    "dinitz_stamp": "",
    "dinitz_opt": "600×",
    "auto": "5,000×",
}.items():
    some = low[:50] if name == "dinitz" else low
    report(
        f"`{name}`, low pairs",
        f"{rounded(len(some) / scipy_flows(ours(some, name), 5))} times as fast as SciPy",
        target,
    )
single = each(lambda *pair: fv.max_flow(net, *pair).value, low)
report(
    "One `max_flow(...).value` call",
    f"{rounded(len(low) / scipy_flows(single))} times as fast as SciPy",
    "1,000×",
)
report(
    "`auto`, high pairs",
    f"{ratio(ours(high, 'dinitz_opt'), ours(high)):.1f} times as fast as `dinitz_opt`",
    "3×",
)
report("Preparing `auto`", f"{scipy_flows(partial(build_guide, net)):.2f} SciPy flows", "at most 3")
report(
    "A full trace",
    f"{scipy_flows(each(partial(fv.trace, net), low)) / len(low):.4f} SciPy flows",
    "under 0.1",
)
for oracle, target in (("auto", "at most 3.2"), ("dinitz_opt", "")):
    tree = partial(fv.gomory_hu, net, oracle=oracle, progress=False)
    report(f"The Gomory-Hu tree, `{oracle}`", f"{rounded(scipy_flows(tree, 3))} SciPy flows", target)

layered = fv.datasets.load("layered10000")
for network, pairs in ((net, YARDSTICK), (layered, [layered.terminals])):
    slower = ratio(ours(pairs, "push_relabel", network), each(libraries.or_tools(network), pairs))
    whole = ratio(
        each(partial(fv.max_flow, network, algorithm="push_relabel"), pairs),
        each(libraries.or_tools(network), pairs),
    )
    for what, share in (("the value", slower), ("the whole flow", whole)):
        report(
            f"`push_relabel` on {network.name}, {what}", f"{rounded(share)} of OR-Tools' time", "at most 2"
        )
batch = fv.sample_pairs(net, "high", 10_000)
report(
    "Two workers, 10,000 high pairs",
    f"{ratio(ours(batch), ours(batch, workers=2), 5):.1f} times as fast as one",
    "1.6×",
)
