"""Warnings, errors and decisions as data, which each front end words in its own terms.

A template has fields as in `str.format`. It names an option in backticks: `top` as a sentence's
subject, `top=` as something to set, and `top=10` or `top={kept}` with a value. Only templates are
parsed, so a user's own text is never taken for an option.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeAlias

_TOKEN = (
    r"`(?P<option>[a-z][a-z_\d]*)(?P<equals>=(?P<literal>[^`]*))?`"
    r"|\{(?P<field>\w+)(?P<quoted>!r)?(?::(?P<spec>[^{}]*))?\}|(?P<brace>\{\{|\}\})"
)


class Setting(NamedTuple):
    """An option, with the value that a remedy gives it, if any."""

    option: str
    value: Any = None
    # Whether a sentence is about the option, and does not propose to set it.
    subject: bool = False


class Call(NamedTuple):
    """An example of a call, with its data and variables."""

    plot: str
    arguments: tuple[str, ...]


Part: TypeAlias = str | Setting | Call
Dialect: TypeAlias = Callable[[Setting | Call], str]


def in_python(part: Setting | Call) -> str:
    if isinstance(part, Call):
        return f"svgct.{part.plot}({', '.join(map(repr, part.arguments))})"
    if part.value is None:
        return part.option if part.subject else f"{part.option}="
    plain = isinstance(part.value, str) and part.value.isprintable()
    if plain and not {'"', "\\"} & set(part.value):
        return f'{part.option}="{part.value}"'
    return f"{part.option}={part.value!r}"


@dataclass(frozen=True, eq=False)
class Notice:
    """Something that a user is told. A value may be a notice too, or a `Setting` or a `Call`.

    Attributes:
        code: What kind of thing happened. It stays the same from release to release.
        evidence: For a decision, the template of why it was made; `remedy` is that of how to
            change it.
        quiet: A decision that only follows the obvious is recorded, but is no warning.
    """

    code: str
    template: str
    values: Mapping[str, object] = field(default_factory=dict)
    evidence: str = ""
    remedy: str = ""
    quiet: bool = False

    @property
    def remedies(self) -> list[Setting]:
        """The options that the notice proposes."""
        return [x for x in self.parts() if isinstance(x, Setting) and not x.subject]

    def parts(self) -> Iterator[Part]:
        template, end = self.template, 0
        if self.evidence:
            template = f"{template}, as {self.evidence}: {self.remedy}"
        for token in re.finditer(_TOKEN, template):
            yield template[end : token.start()]
            yield from self._expanded(token)
            end = token.end()
        yield template[end:]

    def sections(self) -> dict[str, "Notice"]:
        """A decision's three clauses."""
        templates = {"choice": self.template, "evidence": self.evidence, "remedy": self.remedy}
        return {name: Notice(self.code, each, self.values) for name, each in templates.items()}

    def within(self, place: str) -> "Notice":
        """The same notice, said of one place such as a figure or a file."""
        return Notice(self.code, "{place}: {notice}", {"place": place, "notice": self})

    def with_texts(self, change: Callable[[str], str]) -> "Notice":
        """The notice with each value that is text changed, as to shorten the paths in it."""

        def changed(value: object) -> object:
            if isinstance(value, Call):
                return Call(value.plot, tuple(map(change, value.arguments)))
            if isinstance(value, Notice):
                return value.with_texts(change)
            return change(value) if isinstance(value, str) else value

        return replace(self, values={name: changed(x) for name, x in self.values.items()})

    def worded(self, dialect: Dialect) -> str:
        return "".join(part if isinstance(part, str) else dialect(part) for part in self.parts())

    def __str__(self) -> str:
        return self.worded(in_python)

    def _expanded(self, token: re.Match[str]) -> Iterator[Part]:
        if token["option"]:
            yield Setting(token["option"], self._value(token["literal"]), not token["equals"])
        elif token["brace"]:
            yield token["brace"][0]
        elif isinstance(value := self.values[token["field"]], Notice):
            yield from value.parts()
        elif isinstance(value, Setting | Call):
            yield value
        else:
            yield format(repr(value) if token["quoted"] else value, token["spec"] or "")

    def _value(self, literal: str | None) -> object:
        from ast import literal_eval

        if literal and literal[1:-1] in self.values and literal.startswith("{"):
            return self.values[literal[1:-1]]
        return literal_eval(literal) if literal else None


def phrase(template: str, /, **values: object) -> Notice:
    """A part of a notice that names an option."""
    return Notice("", template, values)


def decision(
    code: str, choice: str, evidence: str, remedy: str, /, *, quiet: bool = False, **values: object
) -> Notice:
    return Notice(code, choice, values, evidence, remedy, quiet)


def distinct(notices: Iterable[Notice]) -> list[Notice]:
    """Without those that say what an earlier one does."""
    return list({str(each): each for each in notices}.values())
