"""The catalogue of phrases, and the author's own wording in their place."""

import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from typing import Any

# For each role, the texts that were written in it, in order.
Written = dict[str, list[str]]

_REPLACED: ContextVar[Mapping[str, str] | None] = ContextVar("wording", default=None)
_WRITTEN: ContextVar[Written | None] = ContextVar("written", default=None)


@cache
def catalogue() -> dict[str, Any]:
    """The phrases by keys such as "forest.weight"."""
    sections = tomllib.loads(Path(__file__).with_name("en.toml").read_text("utf-8"))
    return {f"{name}.{key}": x for name, own in sections.items() for key, x in own.items()}


def say(key: str, /, **fields: object) -> str:
    """A phrase with its fields filled in."""
    template = catalogue()[key]
    if isinstance(template, dict):
        template = template["one" if str(fields["count"]) == "1" else "other"]
    return str(template.format(**fields))


def editable(role: str, text: str) -> str:
    """The text for a role on the figure, such as "x_title", or the author's in its place."""
    text = (_REPLACED.get() or {}).get(role, text)
    if (written := _WRITTEN.get()) is not None:
        written.setdefault(role, []).append(text)
    return text


def worded(key: str, /, **fields: object) -> str:
    """A phrase on the figure whose role is the last part of its key."""
    return editable(key.partition(".")[2], say(key, **fields))


def numbered(role: str, index: int) -> str:
    """The role of one of several texts of a kind: "note", "note_2" and so on."""
    return f"{role}_{index + 1}" if index else role


@contextmanager
def replacing(wording: Mapping[str, str]) -> Iterator[None]:
    """Use the author's texts, by role, inside the block."""
    token = _REPLACED.set(wording)
    try:
        yield
    finally:
        _REPLACED.reset(token)


@contextmanager
def writing() -> Iterator[Written]:
    """Gather the texts that are written inside the block."""
    written: Written = {}
    token = _WRITTEN.set(written)
    try:
        yield written
    finally:
        _WRITTEN.reset(token)
