"""Sentences that keep their facts, so that a test can check them without reading English."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import wraps
from typing import Any, ParamSpec

Facts = ParamSpec("Facts")


@dataclass(frozen=True)
class Sentence:
    """A kind of sentence, with its facts. `str` writes it."""

    write: Callable[..., str]
    facts: tuple[Any, ...]
    named_facts: Mapping[str, Any]

    def __str__(self) -> str:
        return self.write(*self.facts, **self.named_facts)


Words = Sentence | str  # plain text is for what never changes, and for users' own words


def sentence(write: Callable[Facts, str]) -> Callable[Facts, Sentence]:
    """Declare a kind of sentence. Its arguments are its facts, and tests/sentences needs a check for them."""

    @wraps(write)
    def state(*facts: Facts.args, **named_facts: Facts.kwargs) -> Sentence:
        return Sentence(write, facts, named_facts)

    return state


@sentence
def together(*parts: Words) -> str:
    """Join sentences, and leave out the empty ones."""
    return " ".join(filter(None, map(str, parts)))
