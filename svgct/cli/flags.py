"""Flags, made from the declarations of options."""

import argparse
import csv
import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, Literal, get_args, get_origin

from svgct.cli.wording import flag
from svgct.errors import SvgctError
from svgct.plots.declaration import Declared, alternatives, choices

_GROUPS = {"plot": "the plot", "data": "reading the data", "page": "the page"}
_TRUTH = {"yes": True, "true": True, "on": True, "no": False, "false": False, "off": False}


def add_flags(parser: argparse.ArgumentParser, options: Mapping[str, Declared]) -> None:
    """Add a flag per option. Options that are not given stay out of the parsed arguments."""
    used = {each.group for each in options.values()}
    groups = {
        key: parser.add_argument_group(title) for key, title in _GROUPS.items() if key in used
    }
    for name, (kind, option, key) in options.items():
        group, kinds = groups[key], set(alternatives(kind)) - {type(None)}
        shared: dict[str, Any] = {"dest": name, "default": argparse.SUPPRESS}
        text = option.help.replace("%", "%%").replace(", or False", "")
        if kinds == {bool}:
            text += " On by default." * (option.default is True)
            group.add_argument(
                flag(name), action=argparse.BooleanOptionalAction, help=text, **shared
            )
            continue
        if option.default not in (None, ()) and not isinstance(option.default, bool):
            text += f" Default: {','.join(_words(option.default))}.".replace("%", "%%")
        metavar = option.metavar or ("|".join(map(str, choices(kind))) or name.upper())
        group.add_argument(flag(name), action="append", metavar=metavar, help=text, **shared)
        if kinds & {bool, Literal[False]}:
            off = f"Switch {flag(name)} off."
            group.add_argument(
                flag(f"no_{name}"), action="store_const", const=False, help=off, **shared
            )


def given_options(parsed: argparse.Namespace, options: Mapping[str, Declared]) -> dict[str, Any]:
    """The options that the command line gave, as Python values."""
    given = {name: value for name, value in vars(parsed).items() if name in options}
    for name, words in given.items():
        if isinstance(words, list):
            try:
                given[name] = read_words(words, options[name].type)
            except ValueError:
                # The option's own check says best what is wrong with a single word.
                if len(words) > 1:
                    raise SvgctError(f"cannot read {flag(name)} {words!r}: see --help") from None
                given[name] = words[0]
    return given


def read_words(words: Sequence[str], kind: Any) -> Any:
    """The value of a flag, from each time that it was given.

    Lists are written with commas or by repeating the flag, mappings as KEY=VALUE, and either may
    be written as JSON. Raises `ValueError` if the words have none of the type's forms.
    """
    kinds = alternatives(kind)
    nests = any(get_origin(each) in (Sequence, Mapping, tuple) for each in kinds)
    if nests and len(words) == 1 and words[0].startswith(("[", "{")):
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
    return kind is str, origin is Sequence


def _read_as(words: Sequence[str], kind: Any, one: bool, *, textual: bool) -> Any:
    origin, parts, word = get_origin(kind), get_args(kind), words[-1]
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
    if one and (kind in (str, object) or (origin is Literal and word in parts)):
        return word
    raise ValueError(word)


def _items(word: str) -> list[str]:
    """Split at commas, except in quotes and in colours such as rgb(1, 2, 3)."""
    if word.startswith(("rgb(", "hsl(")):
        return [word]
    return next(csv.reader([word], skipinitialspace=True), [])


def _pairs(word: str) -> list[str]:
    """`a=1,b=2` is two pairs; `size=S,M,L` is one."""
    items = _items(word)
    return items if items and all("=" in item for item in items) else [word]


def _words(value: object) -> list[str]:
    return [str(each) for each in value] if isinstance(value, tuple) else [str(value)]
