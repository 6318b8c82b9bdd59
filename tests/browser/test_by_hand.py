"""Drawing a network with the mouse, and solving one by hand."""

import datetime
import itertools

import numpy as np
import pytest
from lab import click_mark, drawn, open_tab, pick, point_at, press, settled, watched_page
from playwright.sync_api import expect
from support import CAPACITY_KINDS, HOSTILE, brute_force_cuts, hostile_network, random_network, rows

import flowviz as fv
from flowviz._text import number

pytestmark = pytest.mark.browser

PLACES = {"s": (60, 200), "t": (640, 200), "a": (250, 70), "b": (450, 70), "c": (250, 330), "d": (450, 330)}
# The shortest path s → a → d → t has to be taken back in part. Only the cut around {s, a, c, d} is full.
EDGES = [
    ("s", "a", 2),
    ("a", "d", 2),
    ("d", "t", 2),
    ("a", "b", 1),
    ("b", "t", 3),
    ("s", "c", 3),
    ("c", "d", 3),
]
NODES = list(PLACES)


def click(widget, labels):
    for label in labels:
        click_mark(widget, "network", "dots", node=NODES.index(label))


def says(widget, text):
    expect(widget.locator(".fv-sentence")).to_contain_text(text)


def carry(widget, amount):
    expect(widget.get_by_label("It carries")).to_be_focused()
    widget.page.keyboard.type(str(amount))  # over whatever the last try left
    widget.page.keyboard.press("Enter")


def solve(widget, algorithm, reload=None):
    """Make one mistake of each kind on the way to the maximum flow of 3."""
    click(widget, "t")
    says(widget, "Not quite. There is no edge between s and t")
    click(widget, "sadt")
    for amount, told in (
        (3, "3 is too much"),
        (1, "room for more than 1"),
        (2, "Right. s → a → d → t carries 2"),
    ):
        carry(widget, amount)
        says(widget, told)
    assert [mark["text"] for mark in drawn(widget, "network", "texts")].count("2/2") == 3
    says(press(widget, "It is maximum"), "Not quite. A path is still open")
    expect(press(widget, "Start again").locator(".fv-caption")).to_contain_text("your flow is 0")
    expect(press(widget, "Undo").get_by_role("button", name="Save my moves")).to_be_visible()
    click(widget, "sa")
    says(widget, "Not quite. s → a is full")
    if reload:
        widget = reload()
        expect(widget.locator(".fv-caption")).to_contain_text("your flow is 2")
    says(press(widget, "Hint"), "Try s → c")
    click(widget, "cdabt")
    carry(widget, 1)
    says(widget, "It takes flow back from a → d")
    expect(press(widget, "Undo").locator(".fv-caption")).to_contain_text("your flow is 2")
    carry(widget, 1)
    click(press(widget, "It is maximum"), "cd")
    says(press(widget, "Check cut"), "but the flow is 3: a → d carries flow back")
    click(widget, "a")
    says(press(widget, "Check cut"), "has capacity 2 + 1 = 3, which equals the flow")
    says(widget, "You made 6 mistakes and took 1 hint")
    with widget.page.expect_download() as download:
        press(widget, "Save my moves")
    moves = download.value.path().read_text(encoding="utf-8")
    assert all(
        line in moves for line in (algorithm, "s → c → d → a → b → t carries 1", "Mistake: s → a is full")
    )


def test_a_network_is_drawn_with_the_mouse_and_solved_by_hand(notebook):
    book = notebook("e = fv.explore(algorithm='edmonds_karp'); e")
    widget, mouse, keys = book.explorer(), book.page.mouse, book.page.keyboard

    def pixel(x, y):
        frame = widget.locator(".fv-canvas").first.bounding_box()
        return frame["x"] + x * frame["width"] / 700, frame["y"] + y * frame["height"] / 410

    def drag(start, end):
        mouse.move(*pixel(*start))
        mouse.down()
        mouse.move(*pixel(*end), steps=3)
        mouse.up()

    def type_in_place(text):
        keys.type(text)
        keys.press("Enter")
        settled(widget)

    for place in (*list(PLACES.values())[:-1], (350, 200)):
        mouse.click(*pixel(*place))
        settled(widget)
    drag((350, 200), PLACES["d"])
    settled(widget)
    for tail, head, capacity in [*EDGES, ("b", "c", 9)]:
        drag(PLACES[tail], PLACES[head])
        type_in_place("7" if capacity == 1 else str(capacity))
    click_mark(widget, "network", "texts", text="2/7")
    type_in_place("1")
    point_at(widget, "network", "texts", text="0/9")
    mouse.down()
    mouse.up()
    keys.press("Delete")
    settled(widget)
    assert book.python("print(e.network.to_frame().values.tolist())") == str([*map(list, EDGES)])

    mouse.click(*pixel(*PLACES["s"]))
    type_in_place("well")
    assert book.python("print(e.source, e.sink, e.trace.value)") == "well t 3"
    for shortcut, source in (("Control+z", "s"), ("Control+y", "well"), ("Control+z", "s")):
        keys.press(shortcut)
        expect(widget.locator(".fv-source input")).to_have_value(source)
    assert book.python("print(e.network.to_networkx().nodes['d']['pos'])") == "(4.5, -3.3)"
    expect(press(widget, "Python ▾").locator("pre")).to_contain_text("('a', 'b', 1),")

    expect(open_tab(widget, "Your turn").locator(".fv-title")).not_to_contain_text("flow")

    def reload():
        settled(widget)
        book.reload()
        return book.explorer()

    solve(widget, "Edmonds-Karp", reload)
    book.python("e.source = 'a'")
    for algorithm, told in (("Edmonds-Karp", "not a shortest path"), ("Dinitz", "off the level graph")):
        open_tab(widget, "What if")
        if algorithm == "Edmonds-Karp":
            drag(PLACES["b"], PLACES["d"])
            type_in_place("4")
        click(
            pick(open_tab(widget, "Your turn"), "Algorithm", algorithm), "abd" + "t" * (algorithm != "Dinitz")
        )
        says(widget, told)


def opened_page(browser, trace, path):
    trace.to_html(path, exercise=True, overwrite=True)
    page, problems = watched_page(browser, path.as_uri(), height=720)
    page.context.set_offline(True)
    page.goto(path.as_uri())
    return settled(page.locator("body")), problems


@pytest.mark.parametrize(
    ("algorithm", "title", "told"),
    [("edmonds_karp", "Edmonds-Karp", "not a shortest path"), ("dinitz", "Dinitz", "off the level graph")],
)
def test_the_exported_exercise_is_solved_offline_and_survives_a_reload(
    browser, tmp_path, algorithm, title, told
):
    places = {label: (x, -y) for label, (x, y) in PLACES.items()}
    net = fv.Network.from_edges(EDGES, True, nodes=NODES, positions=places)
    body, problems = opened_page(browser, fv.trace(net, "s", "t", algorithm), tmp_path / "sheet.html")
    assert "3" not in body.locator("header").inner_text()

    def reload():
        body.page.reload()
        return settled(body)

    solve(body, title, reload)
    body.page.context.close()
    longer = fv.Network.from_edges([*EDGES, ("b", "d", 4)], True, nodes=NODES, positions=places)
    body, more = opened_page(browser, fv.trace(longer, "s", "t", algorithm), tmp_path / "other.html")
    click(body, "sabd" + "t" * (algorithm != "dinitz"))
    says(body, told)
    assert problems + more == []
    body.page.context.close()


# Follows the hints to the end of the flow, and then tries every cut.
_PLAY = """(root, sides) => {
  const { attempt } = root.panel.tool, { task } = attempt;
  for (let network; (network = attempt.state.network).shortestPath(); ) {
    const path = network.shortestPath(undefined, attempt.onLevelGraph(attempt.state.levels));
    for (const node of path) attempt.move(["node", node]);
    attempt.move(["amount", network.written(network.bottleneck(path)), "strict"]);
    if (attempt.mistakes) return attempt.log;
  }
  attempt.move(["claim"]);
  const accepted = sides.filter((side) => {
    attempt.states.push({ ...attempt.state, phase: "cut", side });
    attempt.move(["check"]);
    return attempt.state.phase === "done";
  });
  return [attempt.state.network.amount(attempt.state.value), accepted];
}"""


def test_the_rules_accept_exactly_the_maximum_and_the_minimum_cuts(browser, tmp_path):
    path = tmp_path / "sheet.html"
    page, problems = watched_page(browser, path.as_uri())
    for seed, (kind, algorithm) in enumerate(
        zip([*CAPACITY_KINDS] * 2, itertools.cycle(["ford_fulkerson", "edmonds_karp", "dinitz"]))
    ):
        net = random_network(100 + seed, kind, max_nodes=7)
        trace = fv.trace(net, 0, 1, algorithm)
        trace.to_html(path, exercise=True, overwrite=True)
        page.goto(path.as_uri())
        free = range(2, net.n_nodes)
        sides = [[0, *extra] for size in range(len(free) + 1) for extra in itertools.combinations(free, size)]
        value, accepted = settled(page.locator("body")).locator(".fv-board").evaluate(_PLAY, sides)
        assert value == pytest.approx(trace.value), rows(net.to_frame())
        assert [*map(set, accepted)] == brute_force_cuts(net, 0, 1)[1]
    fv.trace(hostile_network(), *HOSTILE[:2]).to_html(path, exercise=True, overwrite=True)
    page.goto(path.as_uri())
    says(press(settled(page.locator("body")), "Hint"), HOSTILE[0][:20])
    assert (problems, page.locator("img").count()) == ([], 0)
    page.context.close()


_ANSWER = """(root, answers) => {
  const { attempt } = root.panel.tool;
  return answers.map((answer) => {
    const fresh = new attempt.constructor(attempt.task);
    for (const move of [["node", 1], ["amount", ...answer]]) fresh.move(move);
    return fresh.said.verdict === "right" && fresh.said.text;
  });
}"""
TYPED = {
    15: (["15", "15.0", " 15 "], ["1,5", "0xF", ""]),
    1.5: (["1,5", "1.5", "1,500"], ["15"]),
    1250.25: (["1,250.25", "1250,25"], ["1250"]),
    12_345_678: (["12345678", "12,345,678"], ["12350000", "12,345678"]),
    2**62 + 1: ([str(2**62 + 1)], [str(2**62)]),
    1 / 3: (["0.33333", "≈0.33333"], ["0.33"]),
    1e7 / 3: (["3,333,333"], ["3,330,000"]),
    2.5e-7: (["2.5e-7", "0.00000025"], ["0"]),
    1.5e200: (["1.5e+200"], ["1e200"]),
}


def test_a_homework_page_writes_amounts_as_python_does_and_takes_only_right_ones(browser, tmp_path):
    path = tmp_path / "sheet.html"
    page, problems = watched_page(browser, path.as_uri())
    for amount, (right, wrong) in TYPED.items():
        fv.trace([(0, 1, amount)], 0, 1, "edmonds_karp").to_html(path, exercise=True, overwrite=True)
        page.goto(path.as_uri())
        board = settled(page.locator("body")).locator(".fv-board")
        told = f"0 → 1 carries {number(amount)}, so the flow is {number(amount)}."
        said = board.evaluate(_ANSWER, [[typed, "strict"] for typed in right + wrong])
        assert said == [told] * len(right) + [False] * len(wrong)
    assert problems == []
    page.context.close()


def test_moves_that_the_first_version_stored_open_whole(browser, tmp_path):
    """It took a rounded amount, dropped any comma, and named the exercise after Python's own writing."""
    start, end = (np.int64(0), np.int64(1)), datetime.datetime(2024, 1, 1)
    net = fv.Network.from_edges([(start, end, 12_345_678), (start, "a", 15), ("a", end, 15)], True)
    body, problems = opened_page(browser, fv.trace(net, start, end, "edmonds_karp"), tmp_path / "sheet.html")
    first, a, last = (["node", net.nodes.index(label)] for label in (start, "a", end))
    moves = [first, last, ["amount", "12350000"], a, last, ["amount", "1,5"], ["claim"], ["check"]]
    body.page.evaluate(
        "(moves) => localStorage.setItem('flowviz moves 1 6eaaae5b', JSON.stringify(moves))", moves
    )
    body.page.reload()
    says(settled(body), "You made 0 mistakes")
    expect(body.locator(".fv-moves")).to_contain_text("(0, 1) → 2024-01-01 carries 12,345,678")
    assert problems == []
    body.page.context.close()


def test_a_homework_page_shows_the_residual_network_and_keeps_the_name(browser, tmp_path):
    net = fv.Network.from_edges([("s", "a", 5), ("a", "t", 3)], True, nodes=NODES[:3])
    body, problems = opened_page(browser, fv.trace(net, "s", "t", "edmonds_karp"), tmp_path / "sheet.html")
    body.get_by_label("Your name").fill("Zoë <b>F</b>")
    click(body, "sat")
    carry(body, 3)
    body.get_by_label("Residual network").check()
    numbers = [text["text"] for text in drawn(settled(body), "network", "texts") if text["text"].isdigit()]
    assert sorted(numbers) == ["2", "3", "3"]
    expect(body.locator(".fv-legend")).to_contain_text("flow that can be taken back")
    body.page.reload()
    with body.page.expect_download() as download:
        press(settled(body), "Save my moves")
    assert "Name: Zoë <b>F</b>\n" in download.value.path().read_text(encoding="utf-8")
    assert problems == []
    body.page.context.close()
