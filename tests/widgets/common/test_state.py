"""What is on screen is a value: whatever a user does, it reopens to the same view."""

import ast
import random

import ipywidgets
import pytest
from as_a_page import line_of_python, pixels, screen, send, settled, tabs

import flowviz as fv

DOWNLOADS = ("PDF", "SVG", "PNG")


def usable(widget):
    """List the controls that a user can reach. Those of other tabs are hidden."""
    if widget.layout.display == "none" or getattr(widget, "disabled", False):
        return []
    if isinstance(widget, ipywidgets.Tab):
        return usable(widget.children[widget.selected_index])
    if isinstance(widget, ipywidgets.Box):
        inner = (child for child in widget.children if not hasattr(child, "state"))
        return [control for child in inner for control in usable(child)]
    return [widget] if getattr(widget, "description", "PDF") not in ("", *DOWNLOADS) else []


def use_a_control(widget, rng):
    control = rng.choice(usable(widget))
    if isinstance(control, ipywidgets.Button):
        if control.description not in ("low", "high", "uniform"):  # their pairs have no seed
            control.click()
    elif isinstance(control, ipywidgets.Dropdown | ipywidgets.ToggleButtons):
        if control.description != "Pairs of each":  # too slow
            control.index = rng.randrange(len(control.options))
    elif isinstance(control, ipywidgets.Checkbox | ipywidgets.ToggleButton):
        control.value = not control.value
    elif isinstance(control, ipywidgets.IntSlider | ipywidgets.FloatText):
        control.value = rng.randrange(30)
    elif isinstance(control, ipywidgets.Text):
        control.value = str(rng.choice([*widget._defaults.net.nodes[:30], "nobody"]))


def open_a_tab(widget, rng):
    tabs(widget).selected_index = tabs(widget).titles.index(
        rng.choice(widget._tabs_of(widget._session.asked))
    )


def step(widget, rng):
    shown = widget._session.shown
    number, move = shown.board.numbers_of(rng.randrange(len(shown.board.steps)))
    track = shown.view.track
    screen(widget).steps = screen(widget).steps | {track: number, f"{track} move": move}


def click(widget, rng):
    send(widget, **{rng.choice(["node", "open"]): rng.randrange(6)})


def select(widget, rng):
    screen(widget).selected = sorted(rng.sample(range(6), 3))


def draw(widget, rng):
    gestures = [
        {"add": True, "x": rng.randrange(400), "y": rng.randrange(300)},
        {"rename": rng.randrange(4), "name": f"it's {rng.randrange(9)}"},
        {"remove": rng.randrange(12)},
        {"connect": rng.sample(range(5), 2), "capacity": "2.5"},
    ]
    send(widget, edit=rng.choice(gestures))


WALKS = {
    "a small flow": (fv.explore, "undo", {}, [draw]),
    "a drawing": (fv.explore, "undo", {"tab": "What if"}, [draw] * 8),
    "a large flow": (fv.explore, "example", {}, []),
    "pairs": (fv.explore_pairs, "karate", {"count": 6}, [select, select]),
    "a tree": (fv.explore_tree, "karate", {}, []),
}


@pytest.mark.slow
@pytest.mark.parametrize("walk", WALKS)
def test_after_any_actions_the_line_of_python_reopens_the_same_view(walk):
    explore, name, arguments, own_actions = WALKS[walk]
    net, rng, seen = fv.datasets.load(name), random.Random(0), []
    widget = settled(explore(net, **arguments))
    for _ in range(30):
        action = rng.choice([use_a_control] * 4 + [open_a_tab, open_a_tab, step, step, click, *own_actions])
        action(widget if action is click and rng.random() < 0.5 else widget._front(), rng)
        state, line = settled(widget).state, line_of_python(widget)
        assert ast.literal_eval(repr(state)) == state
        assert line.endswith(f"state={state!r})")
        if state not in seen:
            seen.append(state)
            again = eval(line, {"fv": fv, "net": net})
            assert again.state == state
            assert len(seen) % 2 or pixels(again.figure()) == pixels(widget.figure()), line
            again.close()
    widget.close()
    assert len(seen) >= 8


@pytest.mark.parametrize("explore", [fv.explore, fv.explore_pairs, fv.explore_tree])
def test_missing_keys_take_their_defaults(explore):
    net = fv.datasets.load("karate")
    widget, other = explore(net), explore(net, state={})
    first = widget.state
    tabs(widget).selected_index += 1
    assert widget.state != first
    widget.state = {}
    assert widget.state == other.state == first


@pytest.mark.slow
@pytest.mark.parametrize(
    ("explore", "state", "cause"),
    [
        (fv.explore, ["Cut"], "dict"),
        (fv.explore, {"tabs": "Cut"}, "tabs"),
        (fv.explore, {"tab": "Cuts"}, "Cuts"),
        (fv.explore, {"source": "SYD"}, "SYD"),
        (fv.explore, {"source": 1, "sink": 1}, "must differ"),
        (fv.explore, {"algorithm": "dijkstra"}, "dijkstra"),
        (fv.explore, {"algorithm": "push_relabel", "tab": "Race"}, "Race"),
        (fv.explore, {"step": 10_000}, "step"),
        (fv.explore, {"step": "last"}, "step"),
        (fv.explore, {"options": {"color": "red"}}, "color"),
        (fv.explore, {"tab": "Cut", "options": {"cut": 999}}, "999"),
        (fv.explore, {"zoom": 2}, "zoom"),
        (fv.explore, {"drawing": 3}, "drawing"),
        (fv.explore_pairs, {"selection": [(0, 0)]}, "not in this survey"),
        (fv.explore_pairs, {"options": {"count": 0}}, "count"),
        (fv.explore_pairs, {"opened": {"source": "SYD"}}, "SYD"),
        (fv.explore_tree, {"source": "SYD"}, "SYD"),
        (fv.explore_tree, {"tab": "Groups", "options": {"k": "many"}}, "k is an amount"),
    ],
)
def test_a_state_that_does_not_fit_is_refused_and_changes_nothing(explore, state, cause):
    net = fv.datasets.load("karate")
    with pytest.raises(fv.InputError, match=cause):
        explore(net, state=state)
    widget = explore(net)
    before = widget.state
    with pytest.raises(fv.InputError, match=cause):
        widget.state = state
    assert widget.state == before


@pytest.mark.slow
@pytest.mark.parametrize("tab", ["Search space", "Race"])
def test_in_one_column_the_panels_are_stacked(tab):
    explorer = fv.explore(fv.datasets.load("undo"), tab=tab)
    for size, n_columns in (("single", 1), ("double", 2)):
        assert len(explorer.figure(size=size).axes) == 4
        assert {ax.get_gridspec().ncols for ax in explorer.figure(size=size).axes} == {n_columns}
