"""Which way a comparison runs: the event among the outcomes, and the reference among the groups."""

import re
from collections.abc import Iterable, Sequence
from itertools import permutations
from typing import NamedTuple, cast

from svgct.data import Table
from svgct.data.table import regrouped, traits_of, with_levels
from svgct.data.words.names import find, label, matches
from svgct.errors import SvgctError, listing, refusal
from svgct.formatting import plural

_ABSENT = re.compile(
    r"(no|not|non|none|never|without|false|absent|negative|nein|nicht|kein|keine)\b.*"
    r"|0|0\.0"
)
_CONTROL = re.compile(r".*\b(placebo|controls?|sham|reference|baseline|(usual|standard) care)\b.*")
_GROUPS = re.compile(r"\b(sex|gender|group|arm|treat(ment|ed)?|expos(ure|ed))\b")
_OUTCOMES = re.compile(r"\b(outcome|response|result|event|status)\b")


class Contrast(NamedTuple):
    """Indices of levels: two of the first variable, and the rest of the second."""

    group: int
    reference: int
    event: tuple[int, ...]
    others: tuple[int, ...]

    def applied(self, table: Table) -> Table:
        """The table with the group and the event first, and two outcomes."""
        groups, outcomes = table.levels[:2]
        table = with_levels(table, 0, [groups[self.group], groups[self.reference]])
        targets = [int(index not in self.event) for index in range(len(outcomes))]
        return regrouped(table, 1, targets, [outcomes[self.event[0]], outcomes[self.others[0]]])


def contrast_of(table: Table, event: str | Sequence[str] | None, reference: str | None) -> Contrast:
    """Left to itself, it runs from the first levels, unless their names say otherwise."""
    (first, second), (groups, outcomes) = table.variables[:2], table.levels[:2]
    wanted, reference = as_levels(event), None if reference is None else label(reference)
    for level, own, other in (
        *((x, outcomes, groups) for x in wanted),
        (reference, groups, outcomes),
    ):
        if level is not None and matches(level, other) and not matches(level, own):
            raise refusal(
                "bad-option",
                "{level!r} is a level of the other variable, as {first!r} gives the groups and "
                "{second!r} the outcome: name {second!r} first and {first!r} second, or swap "
                "`event=` and `reference=`",
                level=level,
                first=first,
                second=second,
            )
    _require_levels(table, chosen=bool(wanted))
    if wanted:
        events = sorted({find("level in event", level, outcomes) for level in wanted})
    else:
        events = [usual_event(outcomes)]
    others = [index for index in range(len(outcomes)) if index not in events]
    if not others:
        raise refusal(
            "bad-option",
            "`event` has every level of {second!r}: leave out at least one",
            second=second,
        )
    if reference is not None:
        base = find("level in reference", reference, groups)
    else:
        base = usual_reference(groups)
    return Contrast(1 - base, base, tuple(events), tuple(others))


def usual_event(outcomes: Sequence[str]) -> int:
    """The first of two outcomes, unless it is named like "No"."""
    return int(_lacks(*outcomes) and not _lacks(*outcomes[::-1]))


def usual_reference(groups: Sequence[str]) -> int:
    """The second of two groups, unless the first is named like "Placebo" or "No"."""
    return int(_baseline(*groups) <= _baseline(*groups[::-1]))


def as_levels(given: object) -> list[str]:
    """One level or several, which people write as they are in the data: as 1, or True."""
    several = isinstance(given, Iterable) and not isinstance(given, str)
    return (
        []
        if given is None
        else list(map(label, cast(Iterable[object], given) if several else [given]))
    )


def suitability(table: Table, groups: str, outcome: str) -> int:
    """How many signs there are that these variables have these roles."""
    first, second = table.levels_of(groups), table.levels_of(outcome)
    signs = (
        _GROUPS.search(groups.casefold().replace("_", " ")),
        any(_CONTROL.fullmatch(level.casefold()) for level in first),
        _OUTCOMES.search(outcome.casefold().replace("_", " ")),
        len(second) == 2 and any(_lacks(*pair) for pair in permutations(second)),
    )
    return sum(map(bool, signs))


def _require_levels(table: Table, *, chosen: bool) -> None:
    (first, second), (groups, outcomes) = table.variables[:2], table.levels[:2]
    sample = traits_of(table).sample
    if len(groups) != 2:
        raise refusal(
            "bad-option",
            "two groups are compared, but {first!r} has {levels}: name a variable with two levels "
            "first, then the outcome, then any strata"
            + (", or keep two with `where={kept}`" if len(groups) > 2 else ""),
            first=first,
            levels=plural(len(groups), "level"),
            kept={first: list(groups[:2])},
        )
    if len(outcomes) < 2:
        raise SvgctError(
            f"the outcome {second!r} is always {outcomes[0]!r}: name a second variable that varies"
        )
    if sample and second in sample.repeating:
        raise SvgctError(
            f"a respondent can have several levels of {second!r}, so it gives no risks: "
            "name an outcome with one answer each"
        )
    if len(outcomes) > 2 and not chosen:
        raise refusal(
            "bad-option",
            "the outcome {second!r} has the levels {outcomes}: choose one or more as the event, "
            "such as `event={outcome}`",
            outcome=outcomes[-1],
            second=second,
            outcomes=listing(outcomes),
        )


def _lacks(level: str, other: str) -> bool:
    """Whether a level is the absence of something, as "No", "0" and "Unexposed" are."""
    name, opposite = (each.casefold().replace("_", " ") for each in (level, other))
    negated = name in (f"un{opposite}", f"non{opposite}") or (name, opposite) == ("n", "y")
    return negated or bool(_ABSENT.fullmatch(name))


def _baseline(level: str, other: str) -> int:
    """How surely a group is the one to compare with."""
    return 2 * bool(_CONTROL.fullmatch(level.casefold().replace("_", " "))) + _lacks(level, other)
