"""The one error and the one warning that svgct raises."""

import sys
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from svgct.notices import Notice, Setting, decision, distinct

_PACKAGE = str(Path(__file__).parent)
_MOST_LISTED, _LONGEST_VALUE = 12, 60
_QUIET = ContextVar("quiet", default=False)
_RECORD: ContextVar[list[Notice] | None] = ContextVar("decisions", default=None)


class _Noticed(Exception):
    """Its text is the `notice` in Python's terms. Plain text gets a general code."""

    def __init__(self, message: str | Notice = "", *rest: object) -> None:
        super().__init__(str(message), *rest)
        general = "doubtful-input" if isinstance(self, Warning) else "bad-input"
        self.notice = (
            message if isinstance(message, Notice) else Notice(general, "{text}", {"text": message})
        )

    @property
    def code(self) -> str:
        """The kind of problem, such as "totals-left-out"."""
        return self.notice.code


class SvgctError(_Noticed, ValueError):
    """Bad input. The message names the cause and the remedy, and `code` its kind."""


class SvgctWarning(_Noticed, UserWarning):
    """Doubtful input. The figure is drawn, the message says what to check, and `code` its kind."""


def refusal(code: str, template: str, /, **values: object) -> SvgctError:
    return SvgctError(Notice(code, template, values))


def warn(code: str, template: str, /, **values: object) -> None:
    tell(Notice(code, template, values))


def decide(
    code: str, choice: str, evidence: str, remedy: str, /, *, quiet: bool = False, **values: object
) -> None:
    tell(decision(code, choice, evidence, remedy, quiet=quiet, **values))


def tell(*notices: Notice) -> None:
    """Warn, pointing at the caller's own line rather than at one inside svgct."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    for notice in notices:
        if notice.evidence and (record := _RECORD.get()) is not None:
            record.append(notice)
        if not notice.quiet and not _QUIET.get():
            warnings.warn(SvgctWarning(notice), stacklevel=level)


@contextmanager
def recording() -> Iterator[list[Notice]]:
    """The decisions that are made inside the block, quiet ones too."""
    record: list[Notice] = []
    token = _RECORD.set(record)
    try:
        yield record
    finally:
        _RECORD.reset(token)


@contextmanager
def collecting() -> Iterator[list[Notice]]:
    """Svgct's warnings, each once, in a list that is filled when the block ends. None is shown."""
    found: list[Notice] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", SvgctWarning)
        yield found
    found += distinct(x.message.notice for x in caught if isinstance(x.message, SvgctWarning))


@contextmanager
def quiet() -> Iterator[None]:
    """For work that repeats what has already been warned of."""
    token = _QUIET.set(True)
    try:
        yield
    finally:
        _QUIET.reset(token)


def listing(names: Iterable[object]) -> str:
    """Quoted names for a message, cut short where there are many."""
    return some([repr(name) for name in names])


def some(parts: Sequence[str], separator: str = ", ", most: int = _MOST_LISTED) -> str:
    rest = f" and {len(parts) - most:,} more" if len(parts) > most else ""
    return separator.join(parts[:most]) + rest


def unknown(
    kind: str | Notice, name: object, valid: Iterable[str], most: int = _MOST_LISTED
) -> SvgctError:
    """The error for a name that is not among the valid ones, with the nearest as a hint."""
    from difflib import get_close_matches

    names = list(valid)
    folded = {each.casefold(): each for each in names}
    near = get_close_matches(str(name).casefold(), folded, n=1)
    hint = f"did you mean {folded[near[0]]!r}? Choose" if near else "choose"
    template = "unknown {kind} {name!r}: {hint} from {names}"
    return refusal(
        "unknown-name",
        template,
        kind=kind,
        name=name,
        hint=hint,
        names=some(list(map(repr, names)), most=most),
    )


def bad_value(option: str, value: object, remedy: str | Notice) -> SvgctError:
    shown = repr(value)
    return refusal(
        "bad-option",
        "{option} cannot be {shown}: {remedy}",
        option=Setting(option, subject=True),
        shown=shown if len(shown) <= _LONGEST_VALUE else shown[:_LONGEST_VALUE] + "…",
        remedy=remedy,
    )
