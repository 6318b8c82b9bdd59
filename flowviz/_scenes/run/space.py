"""The Search space board: unidirectional beside bidirectional, in total and round by round."""

from flowviz._drawing.board import Board, Step, Table
from flowviz._drawing.picture import Picture
from flowviz._scenes.keys import PATH, SATURATED
from flowviz._scenes.run import bars
from flowviz._scenes.run.excerpt import touched_excerpts
from flowviz._scenes.run.network_view import add_rounds, node_budget
from flowviz._scenes.run.round_view import RoundView
from flowviz._scenes.run.search import shown_legend
from flowviz._scenes.run.timeline import Timeline
from flowviz._solver.variants import VARIANTS, Variant
from flowviz._text import count, number, percent
from flowviz._trace.steps import visited

_WIDTH, _HEIGHT = 430, 290
_MAX_TABLE_ROWS = 60


def counterpart(variant: Variant) -> Variant:
    """Return the variant to compare with: the paper sets plain Dinitz against DinitzOPT."""
    return VARIANTS["dinitz" if variant.bidirectional else "dinitz_opt"]


def variant_title(variant: Variant) -> str:
    return f"{'Bidirectional' if variant.bidirectional else 'Unidirectional'} ({variant.name})"


def factor(before: float, after: float) -> str:
    """Write how many times fewer edges `after` is."""
    if not before or not after:
        return "–"
    ratio = before / after
    return f"{ratio:,.0f}×" if ratio >= 10 else f"{ratio:.2g}×"


def side_by_side(
    pairs: list[tuple[RoundView, RoundView]], width: float, height: float
) -> tuple[Picture, Picture]:
    """Draw each pair of rounds at one scale, pair i at step i."""
    budget = node_budget(len(pairs))
    excerpts = [touched_excerpts(pair, width, height, budget) for pair in pairs]
    pictures = Picture(width, height, "unidirectional", True), Picture(width, height, "bidirectional", True)
    for side, picture in enumerate(pictures):
        views = [pair[side].at_once(step) for step, pair in enumerate(pairs)]
        add_rounds(picture, views, [pair[side] for pair in excerpts], numbers=False)
    return pictures


def shared_rounds(first: Timeline, second: Timeline) -> list[int]:
    """Return the numbers of the rounds that both timelines draw."""
    return sorted({view.round.number for view in first.views} & {view.round.number for view in second.views})


def largest_round(first: Timeline, second: Timeline) -> int:
    """Return the drawn round in which the second run scans most."""
    counts = second.run.counts
    return max(shared_rounds(first, second), key=lambda n: visited(counts[n - 1]))


def space_board(first: Timeline, second: Timeline) -> Board:
    """Compare two runs on the same terminals. They find the same paths, so their rounds correspond."""
    plain, balanced = sorted((first, second), key=lambda timeline: timeline.run.two_ended)
    n_arcs = plain.run.graph.n_arcs
    numbers = shared_rounds(plain, balanced)
    pairs = [(plain.view_of(number), balanced.view_of(number)) for number in numbers]
    slices = [slice(None), *(slice(number - 1, number) for number in numbers)]
    totals = [[bars.summed(timeline.run.counts[rows]) for timeline in (plain, balanced)] for rows in slices]
    largest = numbers.index(largest_round(plain, balanced))

    charts = [
        bars.chart(variant_title(timeline.run.algorithm), [counts[side] for counts in totals], n_arcs, _WIDTH)
        for side, timeline in enumerate((plain, balanced))
    ]
    networks = side_by_side([pairs[largest], *pairs], _WIDTH, _HEIGHT)
    titles = [f"All {count(plain.run.n_rounds, 'round')}", *(f"Round {number:,}" for number in numbers)]
    return Board(
        about=(
            "ALL is every edge at a node that the search saw, BFS what it scanned, and DFS what the "
            "search for paths scanned. Each side's bars have their own scale, and slivers are widened. "
            "An edge counts once from each end, and again in each round, so a total can pass 100%. "
            "Click a segment to light its nodes; the total shows those of round "
            f"{numbers[largest]:,}, the largest drawn.{plain.limit}"
        ),
        rows=[charts, list(networks)],
        steps=[Step(title, verdict(a, b, n_arcs)) for title, (a, b) in zip(titles, totals, strict=True)],
        legend=shown_legend([*networks, *charts], [PATH, SATURATED]),
        tables=[_table(plain, balanced, numbers)],
    )


def verdict(plain: bars.Counts, balanced: bars.Counts, n_arcs: int) -> str:
    """Say what searching from both ends saves."""
    before, after = visited(plain), visited(balanced)
    saving = f"{factor(before, after)} fewer" if after < before else "no saving"
    return (
        f"From one end, BFS and DFS scan {count(before, 'edge')} ({percent(before, n_arcs)} of the network). "
        f"From both ends they scan {number(after)} ({percent(after, n_arcs)}): {saving}."
    )


def _table(plain: Timeline, balanced: Timeline, drawn: list[int]) -> Table:
    run = balanced.run
    n_arcs, flows = (
        run.graph.n_arcs,
        [run.graph.unit.amount(units) for units in run.round_units[:_MAX_TABLE_ROWS]],
    )

    def cells(rows: slice) -> list[str]:
        before, after = (int(visited(each.run.counts[rows]).sum()) for each in (plain, balanced))
        return [
            number(before),
            percent(before, n_arcs),
            number(after),
            percent(after, n_arcs),
            factor(before, after),
        ]

    rows = [["all", "", number(run.flow.value), *cells(slice(None))]]
    for index, flow in enumerate(flows):
        distance = int(run.counts["distance"][index])
        rows.append(
            [
                str(index + 1),
                number(distance) if distance else "–",
                number(flow),
                *cells(slice(index, index + 1)),
            ]
        )
    steps = [0, *(drawn.index(n) + 1 if n in drawn else None for n in range(1, len(flows) + 1))]
    more = f", the first {len(flows)} of them" if len(flows) < run.n_rounds else ""
    header = ["round", "distance", "flow", "from one end", "share", "from both ends", "share", "saving"]
    return Table(f"Edges scanned by BFS and DFS in each round{more}", header, rows, steps)
