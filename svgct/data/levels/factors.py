"""From grouped raw values to a tally: the one step that every source shares."""

from collections.abc import Iterable, Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from svgct.data.cells import Cells
from svgct.data.levels.arranging import Factor, Tally
from svgct.data.levels.doubts import warn_of_codes, warn_of_unlisted, warn_of_variants
from svgct.data.options import Reading
from svgct.data.sources.source import Declared
from svgct.data.table.sample import ENTRY
from svgct.data.words.names import MISSING, label, missing_spellings, spelled
from svgct.data.words.ordering import by_calendar, by_name, by_value
from svgct.data.words.scales import non_answers, recognise
from svgct.errors import SvgctError, refusal, warn
from svgct.formatting import plural
from svgct.notices import Notice, phrase


class Account(NamedTuple):
    """A tally, and what was decided on the way to it."""

    tally: Tally
    # The rule that ordered each factor's levels.
    rules: Sequence[str]
    # How many rows were left out for a missing value.
    missing: int

    def of(self, axes: Iterable[int]) -> Tally:
        """The tally of these variables alone."""
        return self.tally._replace(factors=[self.tally.factors[axis] for axis in axes])


def account_for(cells: Cells, reading: Reading) -> Account:
    """Name the levels, deal with missing values, and put the levels in order."""
    if not cells.weights:
        raise SvgctError("the data has no observations: give at least one row with a count")
    absent = missing_spellings(reading)
    columns = [_labels(column) for column in zip(*cells.weights, strict=True)]
    weights = np.fromiter(cells.weights.values(), np.float64)
    kept = np.ones(len(weights), dtype=bool)
    missing = 0
    if reading.missing == "drop":
        for column in columns:
            kept &= ~np.fromiter(map(absent.__contains__, column), bool)
        if not kept.all():
            missing = _report_missing(cells, columns, kept.tolist(), absent)
    factors = [
        _factor(name, column, absent) for name, column in zip(cells.variables, columns, strict=True)
    ]
    tally = Tally([each._replace(codes=each.codes[kept]) for each in factors], weights[kept])
    if cells.entries is not None:
        groups = [cells.entries[key] for key in compress(cells.weights, kept.tolist())]
        tally = tally._replace(
            entries=np.array([entry for group in groups for entry in group], ENTRY),
            owners=np.repeat(np.arange(len(groups)), list(map(len, groups))),
        )
    ordered, rules = [], []
    for factor, declared in zip(tally.factors, cells.declared, strict=True):
        in_order, rule = _in_order(_occupied(factor), declared, cells.ordered, reading)
        warn_of_variants(in_order, tally.weights)
        warn_of_unlisted(in_order, reading)
        if not declared or declared.kind == "layout":
            warn_of_codes(in_order, reading)
        ordered.append(in_order)
        rules.append(rule)
    return Account(tally._replace(factors=ordered), rules, missing)


def _labels(values: Sequence[object]) -> list[str]:
    names = {value: label(value) for value in set(values)}
    return list(map(names.__getitem__, values))


def _factor(name: str, column: Sequence[str], absent: frozenset[str]) -> Factor:
    places: dict[str, int] = {}
    codes = {
        text: places.setdefault(MISSING if text in absent else text, len(places))
        for text in dict.fromkeys(column)
    }
    return Factor(name, list(places), np.fromiter(map(codes.__getitem__, column), np.intp))


def _occupied(factor: Factor) -> Factor:
    """Without the levels whose rows were all left out."""
    used, codes = np.unique(factor.codes, return_inverse=True)
    return Factor(factor.name, [factor.levels[code] for code in used.tolist()], codes)


def _report_missing(
    cells: Cells, columns: Sequence[Sequence[str]], kept: Sequence[bool], absent: frozenset[str]
) -> int:
    """Tell of the rows that are not kept, and return their number."""
    lost = [key for key, stays in zip(cells.weights, kept, strict=True) if not stays]
    rows, weight = cells.rows_lost(set(lost)), sum(cells.weights[key] for key in lost)
    found = "; ".join(
        f"{spelled(spellings)} in {name!r}"
        for name, column in zip(cells.variables, columns, strict=True)
        if (spellings := absent.intersection(column))
    )
    remedy = phrase('`missing="keep"` keeps such rows')
    if any(absent.intersection(column) - {""} for column in columns):
        remedy = phrase('{keep}, and `na_values=""` takes such words for levels', keep=remedy)
    if not any(kept):
        template = "no observations are left, as every row lacks a value ({found}): {remedy}"
        raise refusal("no-observations", template, found=found, remedy=remedy)
    warn_of_lost_rows(rows, weight, found, remedy)
    return rows


def warn_of_lost_rows(rows: int, cases: float, found: str, remedy: Notice) -> None:
    """`cases` is the rows' total count, and `found` says which values were missing."""
    warn(
        "missing-values",
        "left out {rows}{worth} for missing values ({found}): {remedy}",
        rows=plural(rows, "row"),
        worth=f", with a total count of {cases:,.10g}," if cases != rows else "",
        found=found,
        remedy=remedy,
    )


def _in_order(
    factor: Factor, declared: Declared | None, ordered: bool, reading: Reading
) -> tuple[Factor, str]:
    """The factor with its levels in order, and the rule that gave the order."""
    seen = [level for level in factor.levels if level != MISSING]
    if declared:
        absent = missing_spellings(reading) | {MISSING}
        named = [name for name in map(label, declared.levels) if name not in absent]
        levels, rule = _own_order(list(dict.fromkeys([*named, *seen])), declared.kind, reading)
    elif valued := by_value(seen, reading.decimal):
        levels, rule = valued, "value"
    elif ordered:
        levels, rule = _own_order(seen, "appearance", reading)
    elif dated := by_calendar(seen):
        levels, rule = dated, "calendar"
    elif reading.ordinal is not False and (scale := recognise(seen, reading.decimal)):
        levels, rule = [*scale.points, *scale.outside], scale.rule
    else:
        levels, rule = by_name(seen), "name"
        if reading.ordinal is not False and (outside := non_answers(levels)):
            levels = [level for level in levels if level not in outside] + outside
    last = [MISSING] if len(seen) < len(factor.levels) else []
    return factor.recoded(levels + last, guessed=rule == "name" and len(seen) > 1), rule


def _own_order(levels: list[str], kind: str, reading: Reading) -> tuple[list[str], str]:
    """The data's own order, unless it is one that scrambles a scale."""
    own = levels, "appearance" if kind == "appearance" else "declared"
    if kind in ("fixed", "ordinal") or reading.ordinal is False:
        return own
    if not (scale := recognise(levels, reading.decimal)):
        return own
    if scale.is_followed_by(levels):
        if kind != "categories" and scale.outside:
            levels.sort(key=scale.outside.__contains__)
        return own
    alphabetical = levels in (sorted(levels), sorted(levels, key=str.casefold))
    # Numbers may be codes, and a calendar's order may be meant.
    if alphabetical or (kind != "categories" and scale.rule == "scale"):
        return [*scale.points, *scale.outside], scale.rule
    return own
