"""Options as the words of a command line, and back."""

import csv
import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, Literal, get_args, get_origin

from svgct.plots.declaration.types import alternatives

_TRUTH = {"yes": True, "true": True, "on": True, "no": False, "false": False, "off": False}
_AMOUNT = re.compile(r"[$£€¥₹] ?\d{1,3}(,\d{3})+(?!\d)")
_HIDDEN_COMMA, _HIDDEN_BREAK = "\uffff", "\ufffe"


def read_words(words: Sequence[str], kind: Any) -> Any:
    """The value of a flag, from each time that it was given.

    Lists are written with commas or by repeating the flag, mappings as KEY=VALUE, and either may
    be written as JSON. Raises `ValueError` if the words have none of the type's forms.
    """
    kinds = alternatives(kind)
    nests = any(get_origin(each) in (Sequence, Mapping, tuple) for each in kinds)
    listed = any(get_origin(each) is Iterable for each in kinds)
    if (nests or listed) and len(words) == 1 and words[0].startswith(("[", "{")):
        with suppress(ValueError):
            return json.loads(words[0])
    one = len(words) == 1 or not nests
    for each in sorted(kinds, key=_lateness):
        with suppress(ValueError):
            return _read_as(words, each, one, textual=str in kinds)
    raise ValueError(words)


def _lateness(kind: Any) -> tuple[bool, bool]:
    """Any word is text, and most are lists, so those forms are tried last."""
    origin: object = get_origin(kind)
    return kind in (str, object), origin is Sequence


def _read_as(words: Sequence[str], kind: Any, one: bool, *, textual: bool) -> Any:
    origin, parts, word = get_origin(kind), get_args(kind), words[-1]
    if origin is Mapping and get_origin(parts[1]) is Mapping:
        # A name that the flag repeats gains further pairs.
        nested: dict[str, Any] = {}
        for key, value in (each.split("=", 1) for each in words):
            nested.setdefault(key.strip(), {}).update(read_words([value], parts[1]))
        return nested
    if origin is Mapping:
        pairs = (item.split("=", 1) for each in words for item in _pairs(each))
        return {key.strip(): read_words([value], parts[1]) for key, value in pairs}
    if origin in (Sequence, tuple):
        items = [item for each in words for item in _items(each)]
        if textual and one and (len(items) == 1 or word.startswith("[")):
            raise ValueError(word)
        listed = words if get_origin(parts[0]) is Sequence else items
        if origin is tuple and len(listed) != len(parts):
            raise ValueError(word)
        return [read_words([item], parts[0]) for item in listed]
    if one and kind in (int, float):
        return kind(word)
    if one and kind is bool and not textual and word.lower() in _TRUTH:
        return _TRUTH[word.lower()]
    if one and (kind in (str, object, Any) or (origin is Literal and word in parts)):
        return word
    raise ValueError(word)


def _items(word: str) -> list[str]:
    """Split at commas, except in quotes, in amounts such as $20,000 and in rgb(1, 2, 3)."""
    if word.startswith(("rgb(", "hsl(")):
        return [word]
    hidden = _AMOUNT.sub(lambda found: found[0].replace(",", _HIDDEN_COMMA), word)
    hidden = _HIDDEN_BREAK.join(re.split(r"\r\n?|\n", hidden))
    items = next(csv.reader([hidden], skipinitialspace=True), [])
    # A last comma makes a list of one item.
    items = items[:-1] if len(items) == 2 and word.endswith(",") and items[0].isdecimal() else items
    return [item.replace(_HIDDEN_COMMA, ",").replace(_HIDDEN_BREAK, "\n") for item in items]


def _pairs(word: str) -> list[str]:
    """`a=1,b=2` is two pairs; `size=S,M,L` is one."""
    items = _items(word)
    return items if items and all("=" in item for item in items) else [word]


def write_words(value: Any, kind: Any) -> list[str]:
    """The plainest words that `read_words` takes back to this value."""
    as_json = json.dumps(value, ensure_ascii=False)
    same = [json.loads(as_json)]
    # Where one item may stand for a list, it means the list of that item.
    if (
        isinstance(value, list | tuple)
        and len(value) == 1
        and isinstance(value[0], str | int | float)
    ):
        same.append(value[0])
    for words in _spellings(value):
        with suppress(ValueError):
            if read_words(words, kind) in same:
                return words
    return [value if isinstance(value, str) else as_json]


def _spellings(value: Any) -> Iterator[list[str]]:
    if isinstance(value, Mapping):
        yield list(_assignments(value)) or ["{}"]
        yield [f"{word}," for word in _assignments(value)] or ["{}"]
        return
    yield [_word(value)]
    if isinstance(value, list | tuple) and value:
        yield list(map(_word, value))


def _assignments(value: Mapping[Any, Any]) -> Iterator[str]:
    for key, each in value.items():
        for word in _assignments(each) if isinstance(each, Mapping) else [_word(each)]:
            yield f"{key}={word}"


def _word(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return ",".join(map(_word, value)) if isinstance(value, list | tuple) else str(value)
