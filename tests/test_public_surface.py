"""What programs written against a release rely on: its names and parameters."""

import inspect
import json
import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOT

import flowviz as fv

RELEASED = Path(__file__).with_name("released_surface.json")
# Classes whose constructors are public. The others come from functions.
CONSTRUCTED = {"Hooks", "Variant"}
# Defaults that now choose the first view to suit the network. Every call still works, and computes the same.
RESPELLED = {"flowviz.figures.rounds": {"view": "None"}}


def parameters(function):
    return [
        [each.name, each.kind.name, None if each.default is each.empty else repr(each.default)]
        for each in inspect.signature(function).parameters.values()
    ]


def members(thing):
    """Map the public attributes that flowviz gives a class to their parameters, or to None."""
    found = {}
    for owner in (each for each in thing.__mro__ if each.__module__.startswith("flowviz")):
        for name in (*vars(owner), *vars(owner).get("__annotations__", ())):
            if not name.startswith("_") and not hasattr(getattr(owner, name, None), "metadata"):
                member = getattr(thing, name, None)
                found[name] = parameters(member) if inspect.isfunction(member) else None
                if getattr(member, "fset", None):
                    found[f"{name} (settable)"] = None
    return found


def surface():
    found, net = {}, fv.Network.from_edges([("s", "t")])
    for module in (fv, fv.figures, fv.generators, fv.datasets, fv.reductions):
        for name in module.__all__:
            thing, path = getattr(module, name), f"{module.__name__}.{name}"
            found[path] = parameters(thing) if inspect.isfunction(thing) or name in CONSTRUCTED else None
            if inspect.isclass(thing):
                found |= {f"{path}.{member}": value for member, value in members(thing).items()}
    meetings = []
    first = fv.trace(net, "s", "t", hooks={"on_meeting": meetings.append}).rounds[0]
    widgets = fv.explore(net), fv.explore_pairs(net), fv.explore_tree(net)
    for result in (first, first.layers[0], first.paths[0], meetings[0], *widgets):
        found |= {f"{type(result).__name__}.{name}": value for name, value in members(type(result)).items()}
    for widget in widgets:
        widget.close()
    return found


@pytest.fixture(scope="module")
def today():
    return surface()


def test_every_released_name_still_exists(today):
    assert sorted(json.loads(RELEASED.read_text()).keys() - today.keys()) == []


def test_every_released_call_still_means_the_same(today):
    for name, released in json.loads(RELEASED.read_text()).items():
        if released is not None:
            released = [[*each[:2], RESPELLED.get(name, {}).get(each[0], each[2])] for each in released]
            positional = [each for each in released if each[1] != "KEYWORD_ONLY"]
            required = {each[0] for each in released if each[2] is None}  # these may have gained a default
            now = [[*each[:2], None if each[0] in required else each[2]] for each in today[name]]
            assert now[: len(positional)] == positional, name
            assert [each for each in released if each not in now] == [], name
            assert all(each[2] is not None for each in now if each not in released), name


@pytest.mark.packaging
def test_a_type_checker_sees_real_signatures_from_outside_the_checkout(tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "site" / "flowviz").symlink_to(ROOT / "flowviz")
    names = ("max_flow", "explore", "figures.search")
    program = "import flowviz as fv\n" + "".join(f"reveal_type(fv.{name})\n" for name in names)
    (tmp_path / "mypy.ini").write_text(
        # The libraries' own types are not in question, and reading them takes a minute.
        "[mypy]\nmypy_path = site\nno_site_packages = True\nignore_missing_imports = True\n"
        "follow_imports = silent\n"
    )
    command = [sys.executable, "-m", "mypy", "-c", program]
    lines = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout.splitlines()
    for line, parts in zip(
        lines[:3], (("algorithm", "Flow"), ("tab", "Explorer"), ("compare", "view")), strict=True
    ):
        assert all(part in line for part in ("def (", *parts)), line


def test_the_attributes_of_a_variant_are_its_switches():
    variant = fv.Variant(bidirectional=True, skip=True)
    switched_off = [fv.Variant(**vars(variant) | {name: False}) for name, on in vars(variant).items() if on]
    assert switched_off == [fv.Variant(skip=True), fv.Variant(bidirectional=True)]
    assert fv.Variant(**vars(fv.Variant(bidirectional=True, balance="nodes"))).balance == "nodes"
