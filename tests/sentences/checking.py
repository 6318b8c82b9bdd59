"""Walking through a text's sentences, and handing the facts of each to the check of its kind."""

import ast
import importlib
import inspect
import math
import pkgutil
import re
from collections import Counter
from functools import cache

import pytest
from support import ROOT

import flowviz
from flowviz._sentence import Sentence, together

CHECKS = {}
CHECKED = Counter()

_NOUNS = "edge|node|round|pair|step|cut|path|group|move|change|layer|relabel|dead end"
_MISSPOKEN = re.compile(
    rf"(?<![\d,.])1 ((more|new|minimum|cut|single|chosen|ringed|selected) )?({_NOUNS})s\b"
    rf"|(?<![\d,.])(?<!round )(?<!layer )(?<!step )(?<!level )[02-9] ({_NOUNS})(?![s\w'])(?! (of|for|edges))"
    r"|(?<![\d.,])[01]×|– (as|fewer|more)|\bnan\b|\binf\b|None|np\.|\w  +\w|Sentence\("
)


def checks(kind):
    """Register the check of a kind of sentence. It gets what the reader has `seen`, and then the facts."""

    def register(check):
        facts = [*inspect.signature(kind).parameters]
        assert [*inspect.signature(check).parameters] == ["seen", *facts], f"{kind.__name__} has {facts}"
        CHECKS[kind.__wrapped__] = check
        return check

    return register


@checks(together)
def _(seen, *parts):
    for part in parts:
        check(seen, part)


def check(seen, words):
    """A text is true if its sentences are. What is no sentence must be fixed, or an algorithm's title."""
    if not isinstance(words, Sentence):
        if words not in _fixed_texts():
            seen.run_called(words, with_dfs=seen.titles_cover_dfs)
        return
    seen.text = str(words)
    assert not _MISSPOKEN.search(seen.text), seen.text
    try:
        CHECKS[words.write](seen, *words.facts, **words.named_facts)
    except AssertionError as error:
        error.add_note(f"It says: {words}")
        raise
    CHECKED[words.write] += 1


def all_kinds():
    names = (each.name for each in pkgutil.walk_packages(flowviz.__path__, "flowviz."))
    modules = (importlib.import_module(name) for name in names if name != "flowviz.__main__")
    things = (thing for module in modules for thing in vars(module).values())
    return {
        each.__wrapped__ for each in things if inspect.isfunction(each) and each.__code__ is together.__code__
    }


@cache
def _fixed_texts():
    trees = (ast.parse(path.read_text(encoding="utf-8")) for path in (ROOT / "flowviz").rglob("*.py"))
    return {node.value for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Constant)}


def same(told, true):
    """Amounts are told as floats, and known as fractions."""
    return told == true or told == pytest.approx(float(true), rel=1e-12)


def shows(seen, own, baseline):
    """Whether the text has the factor between two counts, and which way it goes."""
    if own == baseline or math.isclose(own, baseline, rel_tol=1e-12):
        return "as many" in seen.text
    way, (low, high) = "fewer" if own < baseline else "more", sorted((own, baseline))
    if not low:
        return re.search(rf"(?<!×) {way}", seen.text) is not None
    return any(is_rounded(each, high / low) for each in re.findall(rf"([\d,.]+)× {way}", seen.text))


def is_rounded(text, value):
    decimals = len(text.partition(".")[2])
    return abs(float(text.replace(",", "")) - value) <= min(0.5001 * 10**-decimals, 0.05 * value)
