"""All the work of two runs side by side, with the paper's bars: in total and round by round."""

from collections.abc import Sequence

from flowviz._drawing.board import Board, Step, Stretch, TextTable
from flowviz._drawing.picture import Picture
from flowviz._scenes.names import lane_titles, title_of
from flowviz._scenes.run import bars
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.search import about_view, draw_rounds
from flowviz._scenes.run.timeline import Timeline
from flowviz._scenes.run.whole_run import ABOUT_STRIP, share_of_round, strip_of
from flowviz._scenes.run.work_words import Counts, Work, against_baseline, causes, work_of
from flowviz._sentence import Sentence, Words, sentence, together
from flowviz._solver.abilities import abilities_of
from flowviz._solver.variants import VARIANTS, Method, Variant
from flowviz._text import factor, number, percent
from flowviz._trace.steps import visited

_WIDTH, _HEIGHT = 410, 255
_MAX_TABLE_ROWS = 60
_OWN_PATHS = "Each chooses its own paths, so a round may start from different flows."


def counterpart(variant: Method) -> Variant:
    """Return the variant to compare with: DinitzOPT for a search from one end, and else plain Dinitz."""
    return VARIANTS["dinitz" if variant.bidirectional else "dinitz_opt"]


def same_paths(first: Method, second: Method) -> bool:
    """Whether two methods push the same paths in the same rounds, as all variants of Dinitz do."""
    return abilities_of(first) == abilities_of(second) and first.paths == second.paths


def is_the_papers_pair(first: Method, second: Method) -> bool:
    """Whether these are Dinitz from one end and Dinitz from both."""
    return same_paths(first, second) and first.bidirectional != second.bidirectional


def shared_rounds(first: Timeline, second: Timeline) -> list[int]:
    """Return the numbers of the rounds that both timelines draw."""
    return sorted({view.round.number for view in first.views} & {view.round.number for view in second.views})


def largest_round(first: Timeline, second: Timeline) -> int:
    """Return the round that both draw, and in which the second run scans most."""
    counts = second.run.counts
    return max(shared_rounds(first, second), key=lambda n: visited(counts[n - 1]))


def from_one_end_first(first: Timeline, second: Timeline) -> tuple[Timeline, Timeline]:
    return (second, first) if first.run.two_ended > second.run.two_ended else (first, second)


def name_lanes(pictures: Sequence[Picture], lanes: Sequence[Timeline], search_only: bool) -> None:
    titles = lane_titles([lane.run.method for lane in lanes], search_only)
    for picture, name, title in zip(pictures, ("unidirectional", "bidirectional"), titles, strict=True):
        picture.name, picture.title = name, title


def space_board(first: Timeline, second: Timeline, look: Look, scale: float = 1) -> Board:
    """Compare two runs on the same terminals. Rounds are set side by side by their numbers."""
    plain, balanced = lanes = from_one_end_first(first, second)
    graph, numbers = plain.run.graph, shared_rounds(plain, balanced)
    look, largest = look.checked(graph), largest_round(plain, balanced)
    slices = [slice(None), *(slice(number - 1, number) for number in numbers)]
    methods = plain.run.method, balanced.run.method
    names = lane_titles(methods)
    totals = [[bars.summed(lane.run.counts[rows]) for rows in slices] for lane in lanes]
    both = [bars.Lane([name], counts[0]) for name, counts in zip(names, totals, strict=True)]
    chart = bars.papers_chart(both, graph.n_arcs, 2 * scale * _WIDTH)
    views = [[lane.view_of(n).at_once(step) for step, n in enumerate([largest, *numbers])] for lane in lanes]
    pictures = [
        draw_rounds(own, look, scale * _WIDTH, scale * _HEIGHT, other).picture
        for own, other in (views, views[::-1])
    ]
    name_lanes(pictures, lanes, search_only=False)
    titles = [_all_rounds(plain.run.n_rounds, balanced.run.n_rounds, largest), *map(one_round, numbers)]
    positions: list[Words] = ["all rounds", *(share_of_round(balanced.run, n) for n in numbers)]
    drawn = {n: step for step, n in enumerate(numbers, 1)}
    differing = "" if same_paths(*methods) else _OWN_PATHS
    table = rounds_table if is_the_papers_pair(*methods) else _table_of_each
    reading, limit = about_view(graph, look) if look.view == "map" else "", plain.limit or balanced.limit
    return Board(
        about=together(reading, bars.ABOUT, ABOUT_STRIP, limit, differing),
        rows=[[*pictures], [chart]],
        steps=[
            Step(title, verdict(before, after, graph.n_arcs, methods), position=position)
            for title, position, before, after in zip(titles, positions, *totals, strict=True)
        ],
        tables=[table(plain, balanced, 0, drawn)],
        strip=[Stretch("all", [], "All rounds", 0), *strip_of(balanced.run, drawn)],
    )


def verdict(baseline: Counts, own: Counts, n_arcs: int, methods: tuple[Method, Method]) -> Sentence:
    """Set the work of the second of two methods against that of the first."""
    first, second = map(Work, lane_titles(methods), (visited(baseline), visited(own)))
    return together(work_of(first, n_arcs), against_baseline(second, first), causes(methods, baseline, own))


def _table_of_each(first: Timeline, second: Timeline, whole: int | None, drawn: dict[int, int]) -> TextTable:
    """List two runs side by side whose rounds need not correspond."""
    runs = first.run, second.run
    longest = max(run.n_rounds for run in runs)
    numbers = range(1, min(longest, _MAX_TABLE_ROWS) + 1)

    def cells(rows: slice) -> list[str]:
        shown = []
        for run in runs:
            flow, edges = run.graph.unit.amount(sum(run.round_units[rows])), visited(run.counts[rows])
            shown += [number(flow), number(int(edges.sum()))] if len(edges) else ["–", "–"]
        return shown

    rows = [["all", *cells(slice(None))], *([str(n), *cells(slice(n - 1, n))] for n in numbers)]
    steps = [whole, *map(drawn.get, numbers)]
    header = [
        "round",
        *(f"{title_of(run.method.name)}: {what}" for run in runs for what in ("flow", "work")),
    ]
    return TextTable(_rounds_listed(len(numbers), longest), header, rows, steps)


def rounds_table(plain: Timeline, balanced: Timeline, whole: int | None, drawn: dict[int, int]) -> TextTable:
    """`whole` is the step that shows all rounds, and `drawn` has that of each round."""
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
    steps = [whole, *map(drawn.get, range(1, len(flows) + 1))]
    first, second = (title_of(each.run.method.name) for each in (plain, balanced))
    header = ["round", "distance", "flow", first, "share", second, "share", f"{first} ÷ {second}"]
    return TextTable(_rounds_listed(len(flows), run.n_rounds), header, rows, steps)


@sentence
def _all_rounds(n_first: int, n_second: int, shown: int) -> str:
    if n_first == n_second == 1:
        return "The only round"
    whole = f"{n_first:,} rounds" if n_first == n_second else f"rounds ({n_first:,} and {n_second:,})"
    return f"All {whole}, with pictures of round {shown:,}"


@sentence
def one_round(number: int) -> str:
    return f"Round {number:,}"


@sentence
def _rounds_listed(n_listed: int, n_rounds: int) -> str:
    which = "each round" if n_listed == n_rounds else f"the first {n_listed} rounds"
    return f"The flow and the work (BFS plus DFS) of {which}"
