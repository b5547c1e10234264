"""From findings to one plan. It knows the order of the rules, and what the user set."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import TypeVar

from svgct.data.evidence import Derived, Evidence
from svgct.data.evidence.derived import derived_columns
from svgct.data.forms import Long, Wide
from svgct.data.options import Reading, as_list
from svgct.data.plan.columns import (
    item_columns,
    long_plan,
    picked_wide,
    stated_wide,
    watched_columns,
)
from svgct.data.request import Request
from svgct.data.rules import (
    AreCases,
    IsCount,
    IsWide,
    Unreadable,
    case_doubts,
    counts,
    shapes,
    wide_doubts,
)
from svgct.data.sources.source import Source
from svgct.data.words.names import find, meant, missing_spellings
from svgct.data.words.roles import names_amount, names_count
from svgct.errors import SvgctError, decide, listing, refusal, tell
from svgct.notices import Notice

# Of each list of rules, the first that finds something holds. Every doubt is told.
SHAPES = (shapes.one_label, shapes.several_labels)
WIDE_DOUBTS = (
    wide_doubts.means,
    wide_doubts.scores,
    wide_doubts.odd_columns,
    wide_doubts.beyond_stated_size,
    wide_doubts.other_unit,
)
NO_COUNT = (counts.row_numbers, counts.group_sizes, counts.short_answer, counts.one_of_a_set)
CASE_DOUBTS = (
    case_doubts.title_as_name,
    case_doubts.percentages,
    case_doubts.unparted_cells,
    case_doubts.numbers_with_units,
    case_doubts.unused_counts,
)

_Finding = TypeVar("_Finding", IsWide | AreCases, IsCount, AreCases, IsWide)


def plan_for(source: Source, request: Request, reading: Reading) -> Long | Wide:
    """How to count a source. What the user set holds, and the rules decide the rest."""
    if not source.head:
        raise refusal(
            "no-observations",
            "the data has no observations: give at least one row under the header",
        )
    evidence = _evidence(source, request, reading)
    if reading.out_of is not None:
        return _events(evidence, reading)
    if reading.items or reading.surveyed:
        return _long(evidence, request, reading)
    if len(reading.count_columns) > 1:
        return picked_wide(evidence, request, reading)
    if reading.form == "matrix":
        return Wide((), evidence.columns)
    # A filter or a band names levels, unless it names a wide table's labels.
    shaped = _meant(evidence, [*(reading.where or ()), *(reading.cut or ())]) - {0}
    unsettled = source.may_be_wide and reading.form is None and reading.count is None and not shaped
    if unsettled and (square := _first([shapes.matrix(evidence)])):
        return square.shape
    if evidence.has_row_names() and evidence.numeric(0) == 1 and evidence.numeric(1) == 0:
        evidence = evidence.about(
            (i for i in evidence.columns if i), evidence.asked, evidence.named
        )
    evidence = evidence.without(_derived(evidence, reading))
    plan: Long | Wide
    if reading.form == "wide":
        plan = stated_wide(evidence)
    elif unsettled and isinstance(found := _first(rule(evidence) for rule in SHAPES), IsWide):
        plan = found.shape
        _tell(rule(evidence, found.shape) for rule in WIDE_DOUBTS)
    else:
        plan = _long(evidence, request, reading)
    if isinstance(plan, Wide) or (plan.count is not None and not request.variables):
        _tell_of_derived(evidence)
    return plan


def _evidence(source: Source, request: Request, reading: Reading) -> Evidence:
    """A lazy frame's schema will do, unless one of its columns may hold counts."""
    named = reading.count or any(names_count(x) or names_amount(x) for x in source.columns)
    if named and not (source.sampled or reading.of_cases):
        unplotted = len(source.columns) - len(request.variables) - len(request.also) - 1
        source.peek(whole_numbers=unplotted <= 0)
    evidence = Evidence(source, missing_spellings(reading), reading.decimal)
    names, display = evidence.names, source.display_names
    ignored = request.ignored(names, display)
    columns = (i for i in evidence.columns if i not in ignored)
    return evidence.about(columns, request.asked(names, display), len(request.variables))


def _events(evidence: Evidence, reading: Reading) -> Wide:
    """Columns of events and totals. Other numbers are labels only if they are asked for."""
    events, totals = (
        [find("column", name, evidence.names, evidence.source.display_names) for name in names]
        for names in (reading.count_columns, as_list(reading.out_of))
    )
    if len({*events, *totals}) <= len(events):
        raise refusal("bad-option", "`out_of=` names a column of `count=`: name that of the totals")
    wanted = evidence.asked | _meant(evidence, [*(reading.where or ()), *(reading.cut or ())])
    others = [i for i in evidence.columns if i not in (*events, *totals)]
    labels = [i for i in others if i in wanted or not evidence.is_numeric(i)]
    return Wide(labels or others[:1], events, totals=totals)


def _derived(evidence: Evidence, reading: Reading) -> Mapping[int, Derived]:
    columns = evidence.columns
    if (
        reading.of_cases
        or reading.totals == "keep"
        or not evidence.source.sampled
        or len(columns) < 3
    ):
        return {}
    # Numbers that are asked for are levels, and so the rows are no table of counts.
    if any(map(evidence.is_numeric, evidence.asked - {columns[0]})):
        return {}
    found, wanted = (
        derived_columns(evidence, columns),
        evidence.asked | _meant(evidence, reading.count_columns),
    )
    return {i: found[i] for i in sorted(found) if i not in wanted}


def _long(evidence: Evidence, request: Request, reading: Reading) -> Long:
    """Cases, or a long table."""
    items = item_columns(evidence.source, reading)
    count = _count(
        evidence.about(evidence.columns, {*evidence.asked, *items}, evidence.named), reading
    )
    plan = long_plan(evidence, request, reading, count, items)
    if count is not None:
        weights = counts.survey_weights(evidence, count) if reading.form is None else None
        _tell([weights])
        watched = () if plan.items or reading.totals == "keep" else watched_columns(evidence, plan)
        return replace(plan, watched=watched, doubtful=weights is not None)
    if not (reading.of_cases or reading.items or reading.form):
        levels = evidence.asked | _meant(evidence, reading.where or ())
        cases = evidence.about(evidence.columns, levels, evidence.named)
        _tell(rule(cases) for rule in CASE_DOUBTS)
        decide(
            "cases",
            "counted each row as one case",
            "no column is named or laid out like counts",
            '`count=` names a column of counts, and `form="wide"` reads the columns as levels',
            quiet=True,
        )
    return plan


def _count(evidence: Evidence, reading: Reading) -> int | None:
    """The column of counts, or None if the rows are cases."""
    if reading.of_cases:
        return None
    if reading.count is not None:
        return find(
            "column", reading.count_columns[0], evidence.names, evidence.source.display_names
        )
    named = counts.named_count(evidence)
    if reading.form == "long":
        found = _first([named or counts.numeric_column(evidence)])
    elif not isinstance(named, IsCount):
        found = _first([named or counts.listed_amount(evidence)])
    elif evidence.source.sampled and _first(rule(evidence, named.column) for rule in NO_COUNT):
        found = None
    else:
        _tell([counts.doubtful_name(evidence, named.column)])
        found = _first([named])
    return found.column if found else None


def _first(findings: Iterable[_Finding | Unreadable | None]) -> _Finding | None:
    """The first finding, which is told."""
    for finding in findings:
        if isinstance(finding, Unreadable):
            raise SvgctError(finding.notice)
        if finding:
            tell(finding.notice)
            return finding
    return None


def _tell(doubts: Iterable[Notice | Unreadable | None]) -> None:
    for doubt in doubts:
        if isinstance(doubt, Unreadable):
            raise SvgctError(doubt.notice)
        if doubt:
            tell(doubt)


def _tell_of_derived(evidence: Evidence) -> None:
    if names := [evidence.names[i] for i in evidence.derived]:
        several = len(names) > 1
        decide(
            "derived-columns",
            "left out {names}",
            "{first!r} {reason}, and so on" if several else "it {reason}",
            '`totals="keep"` keeps ' + ("them" if several else "it"),
            names=listing(names),
            first=names[0],
            reason=next(iter(evidence.derived.values())).reason,
        )


def _meant(evidence: Evidence, names: Iterable[object]) -> set[int]:
    return {i for name in names for i in meant(name, evidence.names, evidence.source.display_names)}
