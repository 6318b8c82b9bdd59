"""What an exported page remembers: its step in the address, and homework in the browser's storage."""

import pytest
from lab import click_mark, open_tab, pick, press, settled, watched_page
from playwright.sync_api import expect

import flowviz as fv

pytestmark = pytest.mark.browser

NODES = "stab"
EDGES = [("s", "a", 2), ("a", "t", 1), ("a", "b", 1), ("s", "b", 3), ("b", "t", 4)]
KEY = "35bd927e"
MOVES, NAME = f"flowviz moves 1 {KEY}", "flowviz name 1"
# As the pages of the last release store them: one mistake, one hint, and the whole solution.
SOLVED = (
    '[["node",1],["hint"],["node",2],["node",1],["amount","1","strict"],["restart"],["undo"],'
    '["node",3],["node",1],["amount","3","strict"],["node",2],["node",3],["node",1],["amount","1","strict"],'
    '["claim"],["check"]]'
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pages")
    fv.trace(fv.datasets.load("skip"), "s", "t").to_html(folder / "run.html")
    net = fv.Network.from_edges(EDGES, True, nodes=list(NODES))
    fv.trace(net, "s", "t", "edmonds_karp").to_html(folder / "homework.html", exercise=True)
    return folder


@pytest.fixture
def visit(browser, folder):
    """Open a file in a new tab of one browser profile, after running `script` there."""
    first, problems = watched_page(browser, folder.as_uri(), height=720)
    unused = [first]

    def open_page(name, address="", script=""):
        page = unused.pop() if unused else first.context.new_page()
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.add_init_script(script)
        page.goto((folder / name).as_uri() + address)
        return settled(page.locator("body"))

    yield open_page
    first.context.close()
    assert problems == []


def reloaded(body):
    body.page.reload()
    return settled(body)


def showing(body):
    tab = body.locator("[role=tab][aria-selected=true]").inner_text()
    return tab, body.locator("nav select").input_value(), body.locator(".fv-position").inner_text()


def has_address(body, address):
    body.page.wait_for_function("(address) => location.hash === address", arg=address, timeout=10_000)


def edit_address(body, address):
    body.page.evaluate(
        "(hash) => new Promise((done) => { onhashchange = () => done(); location.hash = hash })", address
    )
    return body


def test_the_address_follows_the_page_and_the_page_follows_the_address(visit):
    body = visit("run.html")
    usual, entries = showing(body), body.page.evaluate("history.length")
    pick(body, "View", "Level graph")
    while "move 2" not in showing(body)[2]:
        body.page.keyboard.press("ArrowRight")
    place = showing(body)
    step = int(place[2].removeprefix("step ").removesuffix(", move 2"))
    address = f"#tab=Search&view=Level+graph&step={step}&move=2"
    has_address(body, address)
    assert showing(reloaded(body)) == place
    has_address(open_tab(body, "Search space"), "#tab=Search+space&view=Growth&step=0")
    has_address(open_tab(body, "Search"), address)
    assert body.page.evaluate("history.length") == entries

    assert showing(edit_address(body, "#tab=Race&step=1")) == ("Race", "", "1 of 49")
    assert showing(edit_address(body, "#step=1"))[2].startswith("step 1 of")
    for unfit in ("tab=No", "view=No", "step=999", "step=-1", "step=1.5", "step=", "step=1&move=99", "%"):
        assert showing(edit_address(body, address)) == place
        assert showing(edit_address(body, unfit)) == usual, unfit
    assert showing(reloaded(edit_address(body, "#tab=Cut&view=No"))) == usual


_STEP_FAST = """async (board) => {
  const times = [], replace = history.replaceState.bind(history);
  history.replaceState = (...given) => { times.push(performance.now()); replace(...given) };
  for (let i = 0; i < 250; i++) {
    board.panel.request(i % 2);
    if (i % 50 === 0) await new Promise((done) => setTimeout(done, 100));
  }
  board.panel.request(2);
  while (!location.hash.endsWith("step=2")) await new Promise(requestAnimationFrame);
  return times.slice(1).map((time, i) => time - times[i]);
}"""


def test_fast_steps_change_the_address_seldom_and_never_undo_an_edit(visit):
    body = visit("run.html")
    assert min(body.locator(".fv-board").evaluate(_STEP_FAST)) > 300  # Safari allows 100 in 30 seconds
    body.locator(".fv-board").evaluate(
        "({panel}) => { panel.request(0); panel.request(1); location.hash = 'tab=Race' }"
    )
    body.page.wait_for_timeout(500)
    assert (showing(body)[0], body.page.evaluate("location.hash")) == ("Race", "#tab=Race")


def click(body, labels):
    body.page.bring_to_front()  # a tab behind others is painted slowly
    for label in labels:
        click_mark(body, "network", "dots", node=NODES.index(label))


def push(body, labels, amount):
    click(body, labels)
    body.get_by_label("It carries").fill(str(amount))
    body.page.keyboard.press("Enter")


def has_flow(body, value):
    expect(body.locator(".fv-caption .fv-heading")).to_contain_text(f"your flow is {value}")


def saved(body):
    body.page.bring_to_front()
    with body.page.expect_download() as download:
        press(body, "Save my moves")
    return download.value.path().read_text(encoding="utf-8")


def stored(body):
    return body.page.evaluate("({ ...localStorage })")


def with_stored(body, items):
    body.page.evaluate("(items) => { Object.assign(localStorage, items) }", items)
    return reloaded(body)


_ASLEEP = (
    "for (const name of ['storage', 'focus']) addEventListener(name, (e) => e.stopImmediatePropagation())"
)


def test_homework_in_several_tabs_loses_no_move(visit):
    asleep, other, body = (
        visit("homework.html", script=_ASLEEP),
        visit("homework.html"),
        visit("homework.html"),
    )
    body.get_by_label("Your name").fill("Ada")
    push(body, "sat", 1)
    has_flow(other, 1)
    expect(other.get_by_label("Your name")).to_have_value("Ada")
    push(other, "sbt", 3)
    has_flow(body, 4)

    has_flow(asleep, 0)
    before = stored(asleep)
    click(asleep, "t")  # no mistake, because that tab showed an older flow
    has_flow(asleep, 4)
    expect(asleep.locator(".fv-sentence")).to_contain_text("changed in another tab")
    assert stored(asleep) == before
    push(body, "sabt", 1)
    has_flow(other, 5)
    assert "so the flow is 5" in saved(asleep)
    has_flow(reloaded(asleep), 5)


def test_stored_moves_open_whole_until_a_new_student_clears_them(visit):
    another = {"flowviz moves 1 00000000": '[["hint"]]'}
    items = {MOVES: SOLVED, NAME: "Ada"} | another
    body = with_stored(visit("homework.html"), items)
    sentence = body.locator(".fv-sentence")
    expect(sentence).to_contain_text("You made 1 mistake and took 1 hint")
    expect(sentence).to_contain_text("press New student")
    report = saved(body)
    assert all(line in report for line in ("Name: Ada", "Started again", "s → a → b → t carries 1"))
    press(press(body, "New student"), "Keep them")
    for key in ("Escape", "Enter"):
        press(body, "New student").page.keyboard.press(key)
    assert (stored(body), saved(body)) == (items, report)

    expect(press(body, "Start again").locator(".fv-sentence")).to_contain_text("press New student")
    assert stored(body)[MOVES] == SOLVED[:-1] + ',["restart"]]'
    other = visit("homework.html")
    body.page.bring_to_front()
    press(press(body, "New student"), "Clear them")
    assert stored(body) == another
    expect(other.locator(".fv-moves li")).to_have_count(0)
    expect(press(body, "Undo").locator(".fv-sentence")).to_contain_text("nothing to undo")
    for tab in (body, other):
        assert saved(tab).splitlines()[1:] == ["", "", "Not finished. You made 0 mistakes and took 0 hints."]


@pytest.mark.parametrize("refused", [["setItem"], ["getItem", "setItem", "removeItem"]])
def test_homework_works_where_the_browser_stores_nothing(visit, refused):
    refuse = f"for (const name of {refused}) Storage.prototype[name] = () => {{ throw new Error('refused') }}"
    body = visit("homework.html", script=refuse)
    push(body, "sat", 1)
    has_flow(edit_address(body, "#step=0"), 1)
    has_flow(press(press(body, "New student"), "Clear them"), 0)


# A second Practice with the widget's handlers. The kernel sends `given`, and the student adds `own`.
_AS_IN_A_WIDGET = """({ panel }, [given, own]) => {
  let sent, moves = [];
  const handlers = { movesOf: () => moves, onMoves: (...all) => { sent = all } };
  const tool = new panel.tool.constructor({ canvas: panel.tool.canvas, ...panel.parts, handlers });
  panel.bar.replaceChildren(tool.controls);
  tool.show(panel.tool.task);
  moves = given;
  tool.show(panel.tool.task);
  for (const move of own) tool.move(...move);
  const { log, state, states } = tool.attempt;
  return { sent, log, paths: state.paths, states: states.length };
}"""


def test_the_widget_is_told_the_paths_and_can_send_whole_ones(visit):
    body = visit("homework.html")

    def after(given, *own):
        return body.locator(".fv-board").evaluate(_AS_IN_A_WIDGET, [given, own])

    sat, sbt, sabt = [0, 2, 1], [0, 3, 1], [0, 2, 3, 1]
    both = [["path", sat], ["path", sbt]]
    typed = [move for path, amount in ((sat, "1"), (sbt, "3")) for move in by_hand(path, amount)]
    assert after(both) == after(typed)
    assert after(both, *by_hand(sabt, "1"))["sent"] == [KEY, both + by_hand(sabt, "1"), [sat, sbt, sabt]]
    assert after(both, ["undo"])["sent"][2] == [sat]
    assert after(both, ["restart"])["sent"][2] == []
    assert "New student" not in body.inner_text()
    assert after(both, ["restart"], ["undo"])["sent"][2] == [sat, sbt]
    assert after([["node", 0], ["path", sat], ["node", 3], ["node", 1], ["path", sbt]])["paths"] == [sat, sbt]
    refused = after([["path", sabt], ["path", sat], ["path", sat], ["path", sbt]])
    assert refused["paths"] == [sat, sbt]
    assert [line.startswith("Mistake") for line in refused["log"]] == [True, False, True, False]


def by_hand(path, amount):
    return [*(["node", node] for node in path), ["amount", amount, "strict"]]
