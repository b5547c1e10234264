"""A selection in words."""

import ast
from typing import NamedTuple

from svgct.data.words.names import find
from svgct.formatting import fixed, series
from svgct.stats.wheel import WheelStats

_JOINS = {ast.BitOr: "or", ast.Or: "or", ast.BitAnd: "and", ast.And: "and", ast.Sub: "but not"}


class Wording(NamedTuple):
    """What follows "rows", and the columns that it names."""

    text: str
    columns: list[str]


def in_words(stats: WheelStats, query: object) -> Wording:
    """Describe a query that `select_rows` accepts."""
    columns: list[str] = []

    def column(name: str) -> str:
        columns.append(stats.columns[find("column", name, stats.columns)])
        return columns[-1]

    def term(name: str, arguments: list[str]) -> str:
        match name, arguments:
            case "active", _:
                return f"active in {'both ' * (len(arguments) == 2)}" + series(
                    list(map(column, arguments))
                )
            case "inactive", _:
                return "active nowhere"
            case "named", [text]:
                return f"with “{text}” in the name"
            case "bin", [name, index]:
                return interval(name, *stats.edges[int(float(index)) :][:2])
            case "interval", [name, low, high]:
                return interval(name, float(low), float(high))
        return "chosen by name"

    def interval(name: str, low: float, high: float) -> str:
        return f"with r from {fixed(low)} to {fixed(high)} in {column(name)}"

    def words(node: ast.expr, outer: str = "") -> str:
        match node:
            case ast.Call(ast.Name(name), arguments):
                return term(name, [_argument(each) for each in arguments])
            case ast.BinOp(left, sign, right):
                join, parts = _JOINS[type(sign)], [left, right]
            case ast.BoolOp(word, parts):
                join = _JOINS[type(word)]
            case _:
                return "chosen by name"
        text = f" {join} ".join(words(part, join) for part in parts)
        return text if outer in ("", join) and outer != "but not" else f"({text})"

    if not isinstance(query, str) or query in stats.rows:
        return Wording("chosen by name", [])
    try:
        text = words(ast.parse(" ".join(query.splitlines()).strip(), mode="eval").body)
    except (SyntaxError, KeyError):
        # A row's name in another case or spacing.
        return Wording("chosen by name", [])
    return Wording(text, list(dict.fromkeys(columns)))


def _argument(node: ast.expr) -> str:
    return str(node.value) if isinstance(node, ast.Constant) else ast.unparse(node)
