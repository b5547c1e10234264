"""What the text in a tile says."""

from collections.abc import Callable
from dataclasses import fields
from string import Formatter
from typing import Any, Literal

from svgct.errors import refusal, unknown
from svgct.formatting import amount, estimate, percent, with_marks
from svgct.phrases import say
from svgct.plots.cells import Cell, Cells

_FORMATS: dict[str, Callable[[Any], str]] = {
    "levels": ", ".join,
    "count": amount,
    "percent": lambda value: percent(value / 100),
    "conditional": lambda value: percent(value / 100),
    "expected": amount,
    "residual": lambda value: estimate(value, 1, signed=True),
}


class CellText:
    """The `labels` option as a function from a cell to its text."""

    def __init__(self, labels: str | Callable[[Cell], object]) -> None:
        self._function = None if isinstance(labels, str) else labels
        self._parts = _parse(labels) if isinstance(labels, str) else []
        used = {name for _, name, _ in self._parts}
        self.fitted = bool(self._function or used & {"expected", "residual"})
        """Whether the text may need the model."""
        self._used = used

    def meaning(self, cells: Cells, group: Literal["row", "tile"] = "tile") -> str:
        """What a lone number is. A base that has an alternative is always named."""
        whole, parents = cells.whole.base, cells.parents.base
        meanings = {
            "count": say("cell_text.count"),
            "expected": say("cell_text.expected"),
            "residual": say("cell_text.residual"),
            "percent": say(f"cell_text.percent_{whole or 'cases'}"),
            "conditional": say(f"cell_text.{group}_{parents or 'cases'}"),
        }
        doubtful = {"percent": whole, "conditional": parents}
        lone = len(self._parts) == 1
        return " ".join(
            text
            for name, text in meanings.items()
            if name in self._used and (lone or doubtful.get(name))
        )

    def __call__(self, cell: Cell) -> str:
        if self._function:
            text = self._function(cell)
            return "" if text is None else str(text)
        return "".join(text + _field(cell, name, spec) for text, name, spec in self._parts)


def _parse(labels: str) -> list[tuple[str, str, str]]:
    template = labels.replace("\\n", "\n") if "{" in labels else f"{{{labels}}}"
    try:
        parts = list(Formatter().parse(template))
    except ValueError as error:
        raise refusal(
            "bad-option",
            '`labels` {labels!r}: {error}; write it like "{{count}}"',
            labels=labels,
            error=error,
        ) from None
    for _, name, _, _ in parts:
        if name is not None and name not in _FORMATS:
            raise unknown("field in labels", name, (field.name for field in fields(Cell)))
    return [(text, name or "", spec or "") for text, name, spec, _ in parts]


def _field(cell: Cell, name: str, spec: str) -> str:
    if not name:
        return ""
    value = getattr(cell, name)
    if not spec:
        return _FORMATS[name](value)
    if spec.endswith("%") and name in ("percent", "conditional"):
        value /= 100
    try:
        return with_marks(format(value, spec)).replace("-", "−")
    except (TypeError, ValueError):
        raise refusal(
            "bad-option",
            "`labels` cannot format {name} as {spec!r}: write {{{name}}}, or for a number "
            "something like {{count:.1f}}",
            name=name,
            spec=spec,
        ) from None
