"""The Search space board: what each search scans in a round, and under it the growth that explains why."""

from collections.abc import Sequence

from flowviz._drawing.atlas.choice import atlas_of
from flowviz._drawing.board import Board, Step
from flowviz._drawing.chart import Chart
from flowviz._drawing.map_picture import how_to_read
from flowviz._drawing.picture import Picture
from flowviz._scenes.names import BOTH_ENDS, ONE_END, lane_titles
from flowviz._scenes.run import growth_words as words
from flowviz._scenes.run.growth import ABOUT, growth_charts
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.map_view import search_map
from flowviz._scenes.run.round_view import RoundView
from flowviz._scenes.run.search import draw_rounds
from flowviz._scenes.run.space import from_one_end_first, name_lanes, rounds_table, shared_rounds
from flowviz._scenes.run.timeline import Timeline
from flowviz._scenes.run.whole_run import ABOUT_STRIP, share_of_round, strip_of
from flowviz._sentence import Sentence, sentence, together
from flowviz._text import count
from flowviz._trace.growth import Growth, recorded_growth
from flowviz._trace.steps import searched

_WIDTH, _PICTURE_HEIGHT, _CHART_HEIGHT = 510, 255, 165
_STILL_RUNNING = "The other search's map will follow."


def why_board(first: Timeline, second: Timeline, look: Look, scale: float = 1) -> Board:
    """Compare Dinitz from one end and from both, with a step for each round."""
    plain, balanced = lanes = from_one_end_first(first, second)
    graph, numbers = plain.run.graph, shared_rounds(plain, balanced)
    look = look.checked(graph)
    views = [[lane.view_of(n).at_once(step) for step, n in enumerate(numbers)] for lane in lanes]
    pictures = search_pictures(views, look, scale * _WIDTH, scale * _PICTURE_HEIGHT)
    name_lanes(pictures, lanes, search_only=True)
    growths = [recorded_growth(graph, one.round, both.round) for one, both in zip(*views, strict=True)]
    left, right = pictures
    left.step_titles = [words.bfs_of(str(left.title), each.one_end) for each in growths]
    right.step_titles = [words.bfs_of(str(right.title), each.both_ends) for each in growths]
    charts = [growth_charts(each, scale * _WIDTH, _CHART_HEIGHT) for each in growths]
    one, both = (int(searched(lane.run.counts).sum()) for lane in lanes)
    overall = words.overall_saving(plain.run.n_rounds, one, both) if plain.run.n_rounds > 1 else ""
    reading = how_to_read(atlas_of(graph, look.layout)) if look.view == "map" else ""
    drawn = {n: step for step, n in enumerate(numbers)}
    return Board(
        about=together(
            reading, ABOUT, "Point at a bar to light its nodes.", ABOUT_STRIP, plain.limit or balanced.limit
        ),
        rows=[[*pictures], [Chart.in_turn(own) for own in zip(*charts, strict=True)]],
        steps=[
            Step(
                together(words.bfs_saving(n, each.one_end, each.both_ends), overall),
                words.why(each) if each.meets else _ran_out(each, view),
                position=share_of_round(balanced.run, n),
            )
            for n, each, view in zip(numbers, growths, views[1], strict=True)
        ],
        tables=[rounds_table(plain, balanced, None, drawn)],
        strip=strip_of(balanced.run, drawn),
    )


def search_pictures(
    views: Sequence[Sequence[RoundView]], look: Look, width: float, height: float, bare: bool = False
) -> list[Picture]:
    """Draw the same rounds from one end and from both."""
    return [
        search_map(own, look, width, height, bare)
        if look.view == "map"
        else draw_rounds(own, look, width, height, other).picture
        for own, other in (views, views[::-1])
    ]


def first_round(own: Timeline, growth: Growth | None, look: Look) -> Board:
    """Show round 1 while the other run is not finished. Its `growth` needs no solver."""
    look = look.checked(own.run.graph)
    size = (_WIDTH, _PICTURE_HEIGHT + _CHART_HEIGHT) if growth is None else (2 * _WIDTH, _PICTURE_HEIGHT)
    picture = search_map([own.view_of(1).at_once(0)], look, *size)
    reading = how_to_read(atlas_of(own.run.graph, look.layout))
    if growth is None:
        title = _first_search(int(searched(own.run.counts[0])))
        return Board(about=reading, rows=[[picture]], steps=[Step(title, _STILL_RUNNING)])
    picture.title = lane_titles([own.run.method], search_only=True)[0]
    headings = [words.bfs_of(ONE_END, growth.one_end), words.bfs_of(BOTH_ENDS, growth.both_ends)]
    step = Step(
        words.bfs_saving(1, growth.one_end, growth.both_ends), together(words.why(growth), _STILL_RUNNING)
    )
    charts = growth_charts(growth, _WIDTH, _CHART_HEIGHT, headings)
    return Board(about=together(reading, ABOUT), rows=[[picture], [*charts]], steps=[step])


def _ran_out(growth: Growth, balanced: RoundView) -> Sentence:
    side, closed_in = balanced.replay.exhausted()
    edges = [int(layers.edges.sum()) for layers in (growth.forward, growth.backward)]
    return words.ran_out(int(growth.alone.nodes.sum()), side, len(closed_in), edges[side], edges[1 - side])


@sentence
def _first_search(edges: int) -> str:
    return f"In round 1, this search scans {count(edges, 'edge')}"
