"""Reading a source's counts by the one decimal mark that they all have."""

from math import isfinite

from svgct.data.sources.source import Pooled, Source
from svgct.data.words.names import label
from svgct.data.words.numerals import readings
from svgct.errors import SvgctError, decide
from svgct.notices import Notice, phrase


class CountReader:
    """Reads the counts of one source, learning its decimal mark from the values that show it."""

    def __init__(self, source: Source, decimal: str | None) -> None:
        self._source = source
        self._mark = decimal
        self._reason = phrase("`decimal={mark}` was given", mark=decimal)

    @property
    def mark(self) -> str | None:
        """The decimal mark, once it is known."""
        return self._mark

    def read(self, column: int, value: object) -> float | None:
        """The count, or None while it depends on a decimal mark that is not yet known."""
        # Weights may all differ, and nearly all are this plain.
        short = self._mark == "." and isinstance(value, str) and len(value) < 30 and value
        if short and short.replace(".", "", 1).isdecimal():
            return float(short)
        found = readings(value)
        if not found:
            raise self._error(
                column, value, "is not a number: correct it, or name it in `na_values=`"
            )
        if self._mark is None and len(found) == 1:
            (self._mark,) = found
            self._reason = phrase("{text!r} has the other decimal mark", text=label(value))
        if self._mark is not None and self._mark not in found:
            problem = "cannot be read, since {reason}: write all counts the same way"
            raise self._error(column, value, problem, reason=self._reason)
        number = found[self._mark or "."]
        if number < 0 or not isfinite(number):
            raise self._error(
                column, value, "is impossible: counts must be finite and not negative"
            )
        return number if self._mark or found["."] == found[","] else None

    def learn(self, column: int, pooled: Pooled) -> None:
        """Take the decimal mark by which a source read the counts that it added up."""
        if pooled.witness is not None:
            self.read(column, pooled.witness)

    def settle(self, column: int, value: object, whole: int, undecided: int) -> None:
        """Fix the mark, once `read` has found so many whole counts and left so many open."""
        found = readings(value)
        if self._mark is None:
            likely, mark = self._source.decimal, "." if "." in label(value) else ","
            # A mark that the format uses for decimals takes more to pass for thousands.
            needed = undecided + 1 if mark == likely else 1 if mark == "," or likely else undecided
            if mark == likely == ".":
                self._mark, evidence = mark, "this format has decimal points"
            elif whole >= needed:
                self._mark, evidence = "." if mark == "," else ",", "the other counts are whole"
            else:
                doubt = (
                    'may be {point:g} or {comma:g}: say which with `decimal="."` or `decimal=","`'
                )
                raise self._error(column, value, doubt, point=found["."], comma=found[","])
            other = "." if self._mark == "," else ","
            decide(
                "decimal-mark",
                "{count} was read as {number:g}",
                "{evidence}",
                "`decimal={other}` reads it as {found:g}, and `decimal={mark}` confirms it",
                count=self._named(column, value),
                number=found[self._mark],
                evidence=evidence,
                other=other,
                mark=self._mark,
                found=found[other],
            )

    def _error(self, column: int, value: object, problem: str, **values: object) -> SvgctError:
        values["count"] = self._named(column, value)
        return SvgctError(Notice("bad-count", "{count} " + problem, values))

    def _named(self, column: int, value: object) -> str:
        where = f"{self._source.place(column, value)}, column {self._source.columns[column]!r}"
        return f"the count {label(value)!r} ({where})"
