"""The shares of the answers on a rating scale, by group or item."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from svgct.data import Table
from svgct.data.table import scale_in, traits_of
from svgct.data.words.names import find
from svgct.data.words.scales import Scale, non_answers
from svgct.data.words.scales.numeric import leading_number
from svgct.data.words.scales.verbal import verbal_ranks
from svgct.errors import SvgctError, listing, quiet, refusal
from svgct.formatting import amount, percent
from svgct.stats.arrays import Floats, ratio
from svgct.stats.inference.basis import basis_of, verdict_of
from svgct.stats.inference.results import Tested
from svgct.stats.loglinear import fit_loglinear
from svgct.stats.ordinal import ModelTest, has_trend
from svgct.stats.report import Tidy, columns, tidy_cells

Middle: TypeAlias = Sequence[str] | str | Literal[False] | None

# The ends of the numbered scales that questionnaires give a middle.
_NUMBERED = ((1, 5), (1, 7), (1, 9))


@dataclass(frozen=True, repr=False, eq=False)
class Ratings(Tested):
    """Answers on a scale. Arrays have a row per group or item, and a column per answer.

    `test` is that of a trend if groups and answers are both ordered, and else of independence.

    Attributes:
        variables: That of the groups, if there is one, and that of the answers.
        respondents: By group, those who answered, without weights.
        shares: Of all a group's answers, with those outside the scale; 0 if it has none.
        points: The answers on the scale, from its negative side if it has one.
        sides: −1, 0 or 1 for each of `points`; empty if the scale has no two sides.
        negative: By group, the share on that side; None, as are `neutral` and `positive`,
            without sides.
        outside: By group, the share of answers such as "Don't know".
    """

    variables: tuple[str, ...]
    levels: tuple[tuple[str, ...], ...]
    n: float
    respondents: Floats
    observed: Floats
    shares: Floats
    points: tuple[str, ...]
    sides: tuple[int, ...]
    negative: Floats | None
    neutral: Floats | None
    positive: Floats | None
    outside: Floats

    def _tidy(self) -> Tidy:
        n = np.repeat(self.respondents, len(self.levels[-1]))
        return tidy_cells(
            self.variables, self.levels, observed=self.observed, share=self.shares, n=n
        )

    def _lines(self) -> Iterator[str]:
        yield f"{' by '.join(reversed(self.variables))}, N = {amount(self.n)}"
        yield from self._verdict()
        shares = dict(zip(self.levels[-1], self.shares.T, strict=True)).items()
        sums = {"negative": self.negative, "positive": self.positive}.items()
        shown = [(name, own) for name, own in (*shares, *sums) if own is not None]
        grouped = len(self.variables) > 1
        rows = [[self.variables[0] * grouped, "n", *(name for name, _ in shown)]]
        for i, n in enumerate(self.respondents):
            numbers = (percent(own[i], 1) if n else "–" for _, own in shown)
            rows.append([self.levels[0][i] if grouped else "All", amount(n), *numbers])
        yield from ("", *columns(rows))


def rating_shares(table: Table, *, middle: Middle = None, test: ModelTest = "auto") -> Ratings:
    """Each answer's share in each group. The last variable holds the answers.

    `middle` is the neutral answer, or the two between which the scale turns, or False for a
    scale without sides. By default the answers' words or numbers decide.
    """
    if len(table.variables) not in (1, 2) or not table.total:
        raise SvgctError(
            f"ratings take observations of one or two variables, not {table.total:g} of "
            f"{listing(table.variables)}: choose the groups and the answers with table.margin()"
        )
    *groups, variable = table.variables
    if (sample := traits_of(table).sample) and variable in sample.repeating:
        raise SvgctError(
            f"a respondent can give several answers to {variable!r}, so their shares add up to "
            "no whole: name it first and a rating second, or draw a heat map"
        )
    scale, answers = rating_scale(table, variable, middle), table.levels[-1]
    counts = table.counts.astype(np.float64).reshape(-1, len(answers))
    shares = ratio(counts, counts.sum(1, keepdims=True))
    parts = [table.select({name: x}) for name in groups for x in table.levels[0]] or [table]

    def share_of(levels: Sequence[str]) -> Floats:
        return np.asarray(shares[:, list(map(answers.index, levels))].sum(1))

    def on_side(side: int) -> Floats | None:
        own = [x for x, at in zip(scale.points, scale.sides, strict=False) if at == side]
        return share_of(own) if scale.sides else None

    verdict = basis_of(table).verdict()
    if test is not False and min(counts.any(0).sum(), counts.any(1).sum()) > 1:
        if test in ("auto", True) and has_trend(table, table.variables):
            test = "trend"
        with quiet():
            verdict = verdict_of(fit_loglinear(table, test=test))
    return Ratings(
        variables=table.variables,
        levels=table.levels,
        n=table.respondents,
        respondents=np.array([part.respondents for part in parts], dtype=np.float64),
        observed=counts,
        shares=shares,
        points=scale.points,
        sides=scale.sides,
        negative=on_side(-1),
        neutral=on_side(0),
        positive=on_side(1),
        outside=share_of(scale.outside),
        **verdict,
    )


def rating_scale(table: Table, variable: str, middle: Middle = None) -> Scale:
    """With sides, the points run from the negative one. Without, they keep the table's order."""
    levels, known = table.levels_of(variable), scale_in(table, variable)
    outside = known.outside if known else tuple(non_answers(levels))
    outside = () if len(outside) == len(levels) else outside
    given = tuple(level for level in levels if level not in outside)
    points, sides = (known.points, known.sides or _numbered(known.points)) if known else (given, ())
    if sides and sides[0] > sides[-1]:
        points, sides = points[::-1], sides[::-1]
    if middle is False or not (middle or sides):
        return Scale(given, outside)
    if not middle:
        return Scale(points, outside, sides)
    named = [middle] if isinstance(middle, str) else middle
    chosen = [levels[find("level in middle", name, levels)] for name in named]
    if len(chosen) == 1 and chosen[0] in outside and 0 not in sides and not len(points) % 2:
        # "Not sure" may well be meant as the middle of an even scale.
        half = sides.count(-1) or len(points) // 2
        points = (*points[:half], chosen[0], *points[half:])
        outside = tuple(level for level in outside if level != chosen[0])
    at = sorted(points.index(level) for level in chosen if level in points)
    turn = sum(at) / max(len(at), 1)
    if len(at) < len(chosen) or at[1:] not in ([], [at[0] + 1]) or not 0 < turn < len(points) - 1:
        raise refusal(
            "bad-option",
            "`middle` cannot be {chosen}: name an inner level of {points}, or two neighbours "
            "between which the scale turns",
            chosen=listing(chosen),
            points=listing(points),
        )
    return Scale(points, outside, tuple((i > turn) - (i < turn) for i in range(len(points))))


def _numbered(points: Sequence[str]) -> tuple[int, ...]:
    """The sides of a scale such as 1 to 5, of which at most the ends and the middle have words."""
    found = [(float(x), "") if x.isdecimal() else leading_number(x) for x in points]
    numbers = [each[0] for each in found if each]
    if len(numbers) < max(len(points), 4) or (numbers[0], numbers[-1]) not in _NUMBERED:
        return ()
    centre = (numbers[0] + numbers[-1]) / 2
    worded = {each[0]: each[1] for each in found if each and each[1].strip()}
    if any(x % 1 for x in numbers) or worded.keys() - {numbers[0], centre, numbers[-1]}:
        return ()
    # Words at the ends tell whether they are poles, and which is the positive one.
    ends = [worded.get(numbers[end], "") for end in (0, -1)]
    ranks = verbal_ranks(ends) if all(ends) else None
    if ranks and not ranks.two_sided:
        return ()
    way = -1 if ranks and ranks.values[0] > ranks.values[1] else 1
    return tuple(way * ((x > centre) - (x < centre)) for x in numbers)
