"""Columns that were worked out from the counts: percentages, shares and running totals."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from svgct.data.evidence import Derived, Evidence
from svgct.data.words.numerals import stated_size, with_share
from svgct.data.words.roles import (
    names_change,
    names_count,
    names_identifier,
    names_percent,
    names_share,
    names_statistic,
)

_Floats: TypeAlias = NDArray[np.float64]

_MOST_COLUMNS, _MOST_ROWS = 60, 24
_DECIMALS = re.compile(r"[.,](\d+)\s*%?\s*[)\]]?$")
_BRACKETED = re.compile(r"[(\[]\s*[\d.,]+\s*%?\s*[)\]]")


def derived_columns(evidence: Evidence, columns: Sequence[int]) -> dict[int, Derived]:
    """Those of the columns that restate others. The rest are labels or counts."""
    if len(columns) > 4 * _MOST_COLUMNS:
        return {}
    results = _results(evidence, columns)
    columns = [i for i in columns if i not in results]
    return results | _restated(evidence, columns)


def _results(evidence: Evidence, columns: Sequence[int]) -> dict[int, Derived]:
    """Tests, estimates and differences that follow two or more columns of whole counts."""
    if len(columns) < 4 or not evidence.distinct(columns[0]):
        return {}
    named = [
        i
        for i in columns[3:]
        if names_statistic(evidence.names[i]) or names_change(evidence.names[i])
    ]
    if not named:
        return {}
    counts = [i for i in columns[1:] if i < named[0] and evidence.numeric(i) == 1]
    counts = list(filter(evidence.whole, counts))
    if len(counts) < 2 or names_identifier(evidence.names[columns[0]]):
        return {}
    found = {}
    for i in named:
        own = np.array(evidence.numbers(i))
        if names_change(evidence.names[i]):
            first, *_, last = (np.array(evidence.numbers(j)) for j in counts)
            before = np.array(evidence.numbers(counts[-2]))
            if any(
                (own == sign * (last - other)).all()
                for other in (first, before)
                for sign in (1, -1)
            ):
                found[i] = Derived("is the difference of two other columns")
        elif evidence.numeric(i) < 1 or _has_decimals(evidence, i):
            found[i] = Derived("is named as a statistic and holds no counts")
    return found


def _restated(evidence: Evidence, columns: Sequence[int]) -> dict[int, Derived]:
    # The first column labels the rows, even with numbers.
    numeric = [i for i in columns[1:] if _holds_numbers(evidence, i)]
    if len(numeric) < 2 or len(numeric) > _MOST_COLUMNS or evidence.rows < 2:
        return {}
    labels = [i for i in columns if i not in numeric]
    marked = {i: reason for i in numeric if (reason := _marked(evidence, i, numeric))}
    if len(marked) == len(numeric):
        return {}
    # Doses such as 5% and 10% are levels, without which rows would be alike.
    years = [i for i in numeric if evidence.are_years(i)]
    labelled = evidence.combinations([*labels, *years]) == evidence.rows

    def suspicion(column: int) -> tuple[bool, bool, bool, int]:
        name = evidence.names[column]
        return column in marked, _has_decimals(evidence, column), names_share(name), column

    found: dict[int, Derived] = {}
    # Two equal columns derive from each other, so the likelier one is tried first.
    for column in sorted(numeric, key=suspicion, reverse=True):
        bases = [i for i in numeric if i != column and i not in found and i not in marked]
        bases = [i for i in bases if not _in_brackets(evidence, i)]
        suspect = any(suspicion(column)[:3]) or _in_brackets(evidence, column)
        if not bases or names_count(evidence.names[column]):
            continue
        if derived := _arithmetic(evidence, column, bases, labels, suspect=suspect):
            found[column] = derived
        elif column in marked and labelled:
            found[column] = Derived(marked[column])
    return found


def _holds_numbers(evidence: Evidence, column: int) -> bool:
    share = evidence.numeric(column)
    named = share > 0.5 and names_percent(evidence.names[column])
    return share == 1 or named or evidence.in_percent(column) or _in_brackets(evidence, column)


def _in_brackets(evidence: Evidence, column: int) -> bool:
    """Whether a column is set like the percentages that follow counts in a paper."""
    filled = evidence.filled(column)
    return bool(filled) and all(map(_BRACKETED.fullmatch, filled))


def _marked(evidence: Evidence, column: int, numeric: Sequence[int]) -> str:
    signed = _in_brackets(evidence, column) and "%" in evidence.filled(column)[0]
    if signed or evidence.in_percent(column):
        return "holds percentages"
    if any(map(with_share, evidence.filled(column))):
        return ""
    if names_percent(evidence.names[column]):
        return "is named as a percentage"
    own = evidence.present(column)
    if max(own) > 1 or 2 * sum(number % 1 > 0 for number in own) <= len(own):
        return ""
    others = [number % 1 == 0 for i in numeric if i != column for number in evidence.present(i)]
    return "holds shares beside whole counts" * (2 * sum(others) > len(others))


def _decimals(texts: Sequence[str]) -> int:
    return max((len(found[1]) for text in texts if (found := _DECIMALS.search(text))), default=0)


def _has_decimals(evidence: Evidence, column: int) -> bool:
    return not evidence.whole(column) or _decimals(evidence.filled(column)) in (1, 2)


def _arithmetic(
    evidence: Evidence, column: int, bases: Sequence[int], labels: Sequence[int], *, suspect: bool
) -> Derived | None:
    target = np.array(evidence.numbers(column))
    counts = np.nan_to_num(np.array([evidence.numbers(i) for i in bases]))
    known = np.flatnonzero(target == target)[:_MOST_ROWS]
    target = target[known]
    varied = len(set(target.tolist()) - {0, 100})
    if varied < (1 if suspect else 3):
        return None
    names = [repr(evidence.names[i]) for i in bases]
    running = counts.cumsum(1)
    for base, name, sums in zip(bases, names, running, strict=True):
        if len(known) > (1 if suspect else 2) and (sums[known] == target).all():
            return Derived(f"is the running total of {name}", base)
    # Counts that lie close together are each other's mean by chance.
    spread = column > max(bases) and (np.ptp(counts, axis=0) + 1)[known].prod() > 2000
    if spread and np.allclose(counts.mean(0)[known], target, atol=0.051):
        return Derived("is the mean of the other columns")
    if target.max() > 100.5:
        return None
    # Half of the last digit, and a little for programs that round twice.
    slack = 0.51 * 10.0 ** -min(_decimals(evidence.filled(column)), 6)
    scales = (100, 1) if target.max() <= 1 and slack < 0.5 else (100,)
    wholes = list(_wholes(evidence, counts, bases, labels))
    # With no other sign, so many tries must be unlikely to match by chance.
    if not suspect and len(wholes) * counts.size / (target.max() + 1) ** varied > 0.1:
        return None
    with np.errstate(all="ignore"):
        for scale in scales:
            for parts, whole in [
                *((counts, w) for w in wholes),
                *((running, w) for w in wholes[:2]),
            ]:
                shares = scale * (parts / whole)[:, known]
                for row in np.flatnonzero((abs(shares - target) <= slack).all(1)).tolist():
                    # A column in exact proportion to another is what independence looks like.
                    ratios = (counts[row, known] / target)[target > 0]
                    if suspect or not np.allclose(ratios, ratios[0]):
                        kind = "percentage" if scale == 100 else "share"
                        return Derived(f"is {names[row]} as a {kind}", bases[row])
    return None


def _wholes(
    evidence: Evidence, counts: _Floats, bases: Sequence[int], labels: Sequence[int]
) -> Iterator[Any]:
    """What counts are usually divided by, as arrays that broadcast against `counts`."""
    # Totals among the counts double a sum.
    for total in (counts.sum(1, keepdims=True), counts.sum(0), counts.sum()):
        yield from (total, total / 2)
    yield counts.max()
    for other in counts:
        yield from (other, counts + other)
    for period in (2, 3):
        for phase in range(period):
            yield counts[[i % period == phase for i in bases]].sum(0)
    yield counts[list(map(evidence.whole, bases))].sum(0)
    groupings = [[i] for i in labels] + [[j for j in labels if j != i] for i in labels]
    for grouping in groupings if 1 < len(labels) < 6 else ():
        _, codes = np.unique(
            np.array(list(map(evidence.texts, grouping))), axis=1, return_inverse=True
        )
        sums = np.array([np.bincount(codes.ravel(), each) for each in counts])[:, codes.ravel()]
        yield from (sums, sums / 2)


def counts_with_shares(evidence: Evidence, columns: Sequence[int]) -> bool:
    """Whether cells such as `30 (75.0)` are counts with percentages, and not means with errors."""
    cells = [
        (j, i, both)
        for j in columns
        for i, t in enumerate(evidence.texts(j))
        if (both := with_share(t))
    ]
    if not all(map(evidence.whole, columns)):
        return False
    if all(
        "%" in evidence.texts(j)[i] + evidence.names[j] + evidence.names[0] for j, i, _ in cells
    ):
        return True
    counts = np.nan_to_num(np.array([evidence.numbers(j) for j in columns]))
    sizes = np.array([[stated_size(evidence.names[j]) or np.nan] for j in columns])
    shown = np.full(counts.shape, np.nan)
    for j, i, (_, share) in cells:
        shown[columns.index(j), i] = evidence.number(share)
    slack = 0.51 * 10.0 ** -_decimals([share for _, _, (_, share) in cells])
    sums = (counts.sum(1, keepdims=True), counts.sum(0), counts.sum())
    with np.errstate(all="ignore"):
        # The size of a column's group may be given nowhere but in its percentages.
        largest = np.arange(len(columns)), np.nan_to_num(shown).argmax(1)
        implied = (100 * counts[largest] / shown[largest]).round()[:, None]
        wholes = [sizes, counts.max(), *sums, *(each / 2 for each in sums)]
        wholes += [implied] * (evidence.rows > 2)
        return any(
            (abs(100 * counts / whole - shown) <= slack)[shown == shown].all() for whole in wholes
        )
