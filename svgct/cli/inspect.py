"""`svgct inspect`: how a file is understood."""

import json
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from math import prod

from svgct.cli.flags import add_flags, given_options
from svgct.cli.parser import Parser
from svgct.data import Reading
from svgct.data.inspection import Inspection, Variable, inspect_data
from svgct.formatting import percent, plural
from svgct.notices import Notice
from svgct.plots.declaration import declared
from svgct.plots.options import ReadingOptions
from svgct.recipes.dialects import in_flags

_SHAPES = {
    "cases": "cases (each row counts once)",
    "long": "long (a row per combination, with its count)",
    "wide": "wide (row labels, then a column of counts per level)",
    "matrix": "matrix (a column of counts per level, and no labels)",
}
_ORDERS = {
    "given": "as --order lists them",
    "count": "largest first",
    "declared": "in the data's own order",
    "value": "by value",
    "appearance": "by first appearance",
    "calendar": "by the calendar",
    "scale": "along their scale",
    "name": "sorted by name",
}
_TITLES = ("decision", "evidence", "option")
_FIRST_LEVELS, _LAST_LEVELS = 10, 2
_MOST_CELLS_SHOWN = 10**9


def run(arguments: Sequence[str]) -> None:
    parser = Parser(
        "inspect",
        "Show how the data is read: its format, shape, variables and levels, and what is left out.",
        usage="%(prog)s DATA [VARIABLE ...] [options]",
    )
    parser.add_data("The columns to describe, as a plot would name them. By default, all.")
    parser.add_argument("--json", action="store_true", help="Print JSON, with every level.")
    options = declared(ReadingOptions)
    add_flags(parser, options)
    parsed = parser.parse(arguments)
    found = inspect_data(parsed.data, parsed.variables, Reading(**given_options(parsed, options)))
    if parsed.json:
        # ASCII escapes keep control characters off the terminal and suit every encoding.
        print(json.dumps(_plain(found)))
    else:
        print("\n".join(map(_safe, _report(found))))


def _plain(found: Inspection) -> dict[str, object]:
    def sections(decision: Notice) -> dict[str, str]:
        return {name: each.worded(in_flags) for name, each in decision.sections().items()}

    def remedies(notice: Notice) -> list[dict[str, object]]:
        return [{"option": each.option, "value": each.value} for each in notice.remedies]

    return asdict(replace(found, decisions=(), notes=())) | {
        "decisions": [sections(each) | {"code": each.code} for each in found.decisions],
        "notes": [each.worded(in_flags) for each in found.notes],
        "notices": [
            {"code": each.code, "text": each.worded(in_flags), "remedies": remedies(each)}
            for each in found.notes
        ],
    }


def _report(found: Inspection) -> Iterator[str]:
    cells = prod(len(variable.levels) for variable in found.variables)
    size = plural(cells, "cell") if cells < _MOST_CELLS_SHOWN else "over a billion cells"
    reasons = (f"{plural(rows, 'row')} ({reason})" for reason, rows in found.left_out.items())
    parts = ", ".join(f"{lines:,} {part}" for part, lines in found.lines.items())
    facts = {
        **found.details,
        "shape": _SHAPES.get(found.shape, found.shape),
        "count column": found.count,
        "lines": f"{sum(found.lines.values()):,}: {parts}" if found.lines else None,
        "rows read": None if found.rows is None else f"{found.rows:,}",
        "left out": ", ".join(reasons) or "no rows",
        "total": _number(found.total),
        "respondents": _number(found.respondents or 0)
        if found.respondents not in (None, found.total)
        else None,
        "table": f"{plural(len(found.variables), 'variable')}, {size}",
    }
    width = max(map(len, facts))
    yield from (f"{name:<{width}}  {fact}" for name, fact in facts.items() if fact is not None)
    for variable in found.variables:
        yield ""
        yield from _levels(variable, found.display_names.get(variable.name))
    if found.columns:
        yield ""
        yield from _columns(found)
    for decision in found.decisions:
        yield ""
        for title, clause in zip(_TITLES, decision.sections().values(), strict=True):
            yield f"{title:<8}  {clause.worded(in_flags)}"
    if notes := [note.worded(in_flags) for note in found.notes if not note.evidence]:
        yield ""
        yield from (f"note: {note}" for note in notes)


def _columns(found: Inspection) -> Iterator[str]:
    # Names come last, as they may be long.
    yield f"{'kind':<10}  {'levels':>9}  missing  column"
    for each in found.columns:
        yield f"{each.kind:<10}  {each.levels:>9,}  {percent(each.missing):>7}  {each.name}"


def _levels(variable: Variable, shown: str | None) -> Iterator[str]:
    size = len(variable.levels)
    name = f"{variable.name} ({shown})" if shown else variable.name
    yield f"{name}: {plural(size, 'level')}, {_ORDERS[variable.order]}"
    lines = list(zip(variable.totals, variable.levels, strict=True))
    if size > _FIRST_LEVELS + _LAST_LEVELS + 1:
        between = slice(_FIRST_LEVELS, -_LAST_LEVELS)
        rest = variable.totals[between]
        lines[between] = [(sum(rest), f"... in {len(rest):,} more levels")]
    # Totals come first, so that they line up however wide a terminal draws the names.
    width = max(len(_number(total)) for total, _ in lines)
    yield from (f"  {_number(total):>{width}}  {level}" for total, level in lines)


def _number(value: float) -> str:
    return f"{value:,.0f}" if value == int(value) else f"{value:,.10g}"


def _safe(text: str) -> str:
    """The text with escapes for whatever is invisible or could steer a terminal."""
    return "".join(
        ascii(each)[1:-1] if unicodedata.category(each) in ("Cc", "Cf", "Cs", "Zl", "Zp") else each
        for each in text
    )
