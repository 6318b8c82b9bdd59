"""Our algorithms and five libraries on many kinds of network: milliseconds per flow, on one thread.

Every solver gets the same pairs and stops after a time budget, so a slow one is timed on the first few.
The values must agree. The libraries run in processes of their own, where one that hangs can be ended.
"""

import multiprocessing
import time
from functools import partial

from common import load, report, rounded, seconds
from libraries import LIBRARIES

import flowviz as fv

OURS = ["auto", "dinitz_opt", "dinitz", "push_relabel", "boykov_kolmogorov"]
BUDGET, PATIENCE = 1.0, 25.0  # seconds per solver and row, and until a library is given up on


def cases():
    girg = fv.generators.girg(100_000, avg_degree=12, seed=1)
    for net in (load("soc-slashdot.mtx"), load("fb-pages-tvshow.edges"), girg):
        for kind, count in (("low", 1000), ("high", 30 if net is girg else 200)):
            yield f"{net.name}, {kind}", net, fv.sample_pairs(net, kind, count)
    for net in (load("as-caida20071105.txt", capacity=None), load("geom.net")):
        yield f"{net.name}, low", net, fv.sample_pairs(net, "low", 1000)
    road = load("road-luxembourg-osm.mtx")
    yield f"{road.name}, uniform", road, fv.sample_pairs(road, "uniform", 50)
    for net in (
        fv.datasets.load("layered10000"),
        fv.generators.segmentation_grid((40, 40, 40)),
        load("ak-4102.max"),
    ):
        yield net.name, net, [net.terminals]


def time_ours(net, pairs, algorithm):
    first = seconds(partial(fv.flow_values, net, pairs[:3], algorithm), 1 + (len(pairs) > 1)) / len(pairs[:3])
    some = pairs[: max(3, int(BUDGET / 3 / first))]
    solve = partial(fv.flow_values, net, some, algorithm)
    return solve().tolist(), seconds(solve, 2 if first < BUDGET else 1) / len(some)


def run_library(prepare, net, pairs, pipe):
    solve, values, start = prepare(net), [], time.perf_counter()
    while len(values) < len(pairs) and time.perf_counter() - start < BUDGET:
        values.append(solve(*pairs[len(values)]))
    pipe.send((values, (time.perf_counter() - start) / len(values)))


def time_library(prepare, net, pairs):
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=run_library, args=(prepare, net, pairs, sender))
    process.start()
    sender.close()
    try:
        return receiver.recv() if receiver.poll(PATIENCE) else f"over {PATIENCE:.0f} s"
    except EOFError:
        return "fails"
    finally:
        process.kill()
        process.join()


def cell(result, expected, best):
    if isinstance(result, str):
        return result
    values, each = result
    text = rounded(1e3 * each)
    if values != expected[: len(values)]:
        return f"{text} (wrong)"
    return f"**{text}**" if each == best else text


def main():
    rows = {}
    for title, net, pairs in cases():
        expected = fv.flow_values(net, pairs, "dinitz_opt").tolist()
        results = {f"`{name}`": time_ours(net, pairs, name) for name in OURS}
        assert all(values == expected[: len(values)] for values, _ in results.values()), title
        results |= {name: time_library(prepare, net, pairs) for name, prepare in LIBRARIES.items()}
        best = min(r[1] for r in results.values() if not isinstance(r, str) and r[0] == expected[: len(r[0])])
        rows[title] = {name: cell(result, expected, best) for name, result in results.items()}
    for names in ([f"`{name}`" for name in OURS], ["`auto`", *LIBRARIES]):
        report("Network, pairs", *names)
        report("---", *["---:"] * len(names))
        for title, cells in rows.items():
            report(title, *(cells[name] for name in names))
        print()


if __name__ == "__main__":
    main()
