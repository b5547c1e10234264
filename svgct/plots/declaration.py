"""Declaring a plot's options once.

A plot's options are a TypedDict whose fields are annotated with an `Option`. Editors complete them
from that, and the signature, the docstring, the checks and the command's flags follow from it.
"""

import inspect
import os
import textwrap
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, wraps
from numbers import Integral, Real
from types import NoneType, UnionType
from typing import Any, Literal, NamedTuple, TypeVar, Union, cast, get_args, get_origin

from svgct.errors import SvgctError, listing, unknown

Function = TypeVar("Function", bound=Callable[..., Any])


class Option(NamedTuple):
    """An option's default and help. `checked` is false where a deeper layer checks the value."""

    default: Any
    help: str
    metavar: str | None = None
    within: tuple[float, float] | None = None
    checked: bool = True


class Declared(NamedTuple):
    type: Any
    option: Option
    group: str


@cache
def declared(options: type) -> dict[str, Declared]:
    """The options of a TypedDict: its own first, then those common to all plots."""
    found = {}
    for name, annotation in options.__annotations__.items():
        kind, option, *group = get_args(annotation)
        found[name] = Declared(kind, option, group[0] if group else "plot")
    return dict(sorted(found.items(), key=lambda item: item[1].group != "plot"))


def options_of(function: Callable[..., Any]) -> dict[str, Declared]:
    """The options of a plot's function."""
    (options,) = get_args(inspect.unwrap(function).__annotations__["options"])
    return declared(options)


def check_options(function: Callable[..., Any], given: Mapping[str, Any]) -> dict[str, Any]:
    """The given options of a plot's function, checked against their declarations."""
    options = options_of(function)
    for name in given:
        if name not in options:
            raise unknown(f"option of {function.__name__}", name, options)
    return {name: _checked(name, value, options[name]) for name, value in given.items()}


def plot(function: Function) -> Function:
    """Make a plot of `function(data, *variables, **options: Unpack[SomeOptions])`.

    The function receives every option, checked, with defaults for those that were left out.
    """
    options = options_of(function)
    defaults = {name: each.option.default for name, each in options.items()}

    @wraps(function)
    def checked(data: Any, *variables: Any, **given: Any) -> Any:
        values = check_options(function, given)
        if len(variables) == 1 and isinstance(variables[0], list | tuple):
            variables = tuple(variables[0])
        return function(data, *map(str, variables), **(defaults | values))

    positional = list(inspect.signature(function).parameters.values())[:2]
    checked.__signature__ = inspect.Signature(  # type: ignore[attr-defined]
        [each.replace(annotation=each.empty) for each in positional]
        + [
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default)
            for name, default in defaults.items()
        ]
    )
    lines = (f"{name}: {each.option.help}" for name, each in options.items())
    checked.__doc__ = f"{inspect.getdoc(function)}\n\nOptions:\n" + textwrap.indent(
        "\n".join(lines), "    "
    )
    return cast(Function, checked)


def alternatives(kind: Any) -> tuple[Any, ...]:
    return get_args(kind) if get_origin(kind) in (Union, UnionType) else (kind,)


def choices(kind: Any) -> list[str]:
    """The words that an option takes, if it takes certain words."""
    literals = (each for each in alternatives(kind) if get_origin(each) is Literal)
    return [word for literal in literals for word in get_args(literal)]


def describe(kind: Any) -> str:
    """A type in words."""
    return " or ".join(dict.fromkeys(map(_describe_one, alternatives(kind))))


def _describe_one(kind: Any) -> str:
    origin = get_origin(kind)
    if origin is Literal:
        return f"one of {listing(get_args(kind))}"
    words = {
        bool: "True or False", int: "a whole number", float: "a number", str: "text",
        NoneType: "None", Sequence: "a list", Mapping: "a mapping", tuple: "a pair of numbers",
        Callable: "a function", os.PathLike: "a path",
    }  # fmt: skip
    return words.get(origin or kind) or f"a {getattr(kind, '__name__', 'table')}"


class _Mismatch(Exception):
    pass


def _checked(name: str, value: Any, spec: Declared) -> Any:
    if not spec.option.checked:
        return value
    try:
        result = _conform(value, spec.type)
    except _Mismatch:
        if isinstance(value, str) and choices(spec.type):
            raise unknown(name, value, choices(spec.type)) from None
        shown = textwrap.shorten(repr(value), 60)
        raise SvgctError(f"{name} cannot be {shown}: it takes {describe(spec.type)}") from None
    if spec.option.within and type(result) in (int, float):
        low, high = spec.option.within
        if not low <= result <= high:
            raise SvgctError(f"{name} cannot be {result:g}: use a value from {low:g} to {high:g}")
    return result


def _conform(value: Any, kind: Any, *, nested: bool = False) -> Any:
    """The value in the first of a type's forms that it has, with numpy's scalars made plain."""
    if getattr(value, "shape", None) == ():
        value = value.item()
    for each in alternatives(kind):
        try:
            return _conform_one(value, each, nested)
        except _Mismatch:
            continue
    raise _Mismatch


def _conform_one(value: Any, kind: Any, nested: bool) -> Any:
    origin, parts = get_origin(kind), get_args(kind)
    if origin is Literal:
        if isinstance(value, str) and value in parts:
            return value
    elif origin is Mapping:
        if isinstance(value, Mapping):
            return {
                _conform(key, parts[0], nested=True): _conform(each, parts[1], nested=True)
                for key, each in value.items()
            }
    elif origin in (Sequence, tuple):
        if isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping):
            items = tuple(_conform(each, parts[0], nested=True) for each in value)
            if origin is Sequence or len(items) == len(parts):
                return items
    elif kind in (int, float):
        if isinstance(value, Integral if kind is int else Real) and not isinstance(value, bool):
            return kind(value)
    elif isinstance(value, origin or kind):
        return value
    elif kind is str and nested and isinstance(value, Real):
        # Levels are text, but people write the level 1 as a number.
        return str(value)
    raise _Mismatch
