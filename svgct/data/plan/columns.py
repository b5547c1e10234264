"""The part that each column plays, once the form is known."""

from collections import Counter
from collections.abc import Iterable, Sequence
from math import prod

from svgct.data.evidence import Evidence
from svgct.data.evidence.kinds import kind_of
from svgct.data.forms import MOST_DIMENSIONS, Long, Wide
from svgct.data.limit import Limit
from svgct.data.options import Reading, as_list
from svgct.data.request import Request
from svgct.data.sources.source import Source
from svgct.data.words.names import ANSWER, ITEM, brief, choose, find, label, matches, meant
from svgct.data.words.roles import names_identifier, names_total
from svgct.errors import SvgctError, decide, listing, refusal, some, warn
from svgct.formatting import series
from svgct.notices import Call, phrase

_MOST_SUGGESTED = 40


def picked_wide(evidence: Evidence, request: Request, reading: Reading) -> Wide:
    """The columns that `count` lists, as the levels of one variable."""
    names, display = evidence.names, evidence.source.display_names
    values = choose("column", names, reading.count_columns, display=display)
    rest = [i for i in evidence.columns if i not in values]
    wanted = (*request.variables, *request.also, *(reading.where or ()))
    labels = {i for i in rest if any(meant(name, names, display) == [i] for name in wanted)}
    # The other columns of text are read too, since they may hold totals.
    if not request.variables or (evidence.source.small and len(rest) <= MOST_DIMENSIONS):
        labels |= {i for i in rest if evidence.numeric(i) == 0 and all(evidence.texts(i))}
    return Wide(sorted(labels) or rest[:1], values)


def stated_wide(evidence: Evidence) -> Wide:
    if len(evidence.columns) < 2:
        template = '`form="wide"` needs a column of row labels and then columns of counts'
        raise refusal("unclear-shape", template)
    labels, values, remarks = evidence.split()
    if remarks:
        names = listing(evidence.names[i] for i in remarks)
        warn("remarks-left-out", "left out {names}: it holds text, not counts", names=names)
    return Wide(labels, values)


def item_columns(source: Source, reading: Reading) -> list[int]:
    """The columns that `items` names. A question names all whose names hold it."""
    names, found = source.columns, []
    for name in as_list(reading.items or None):
        found += meant(name, names, source.display_names) or [find("column", name, names)]
    found = list(dict.fromkeys(found))
    if len(found) == 1:
        template = "`items` names only {name!r}: give two or more columns"
        raise refusal("bad-option", template, name=names[found[0]])
    return found


def long_plan(
    evidence: Evidence, request: Request, reading: Reading, count: int | None, items: Sequence[int]
) -> Long:
    names, display, labelled = (
        list(evidence.names),
        evidence.source.display_names,
        evidence.others(None),
    )
    for i in labelled:
        names[i] = names[i] or (f"Column {i + 1}" if i else "Row")
    roles = (reading.weight, reading.strata, reading.cluster)
    weight, *design = (None if n is None else find("column", n, names, display) for n in roles)
    serving = {count, weight, *design, *items, *(() if count is None else evidence.derived)}
    # A column with no name and with gaps holds remarks.
    rest = [
        i for i in labelled if i not in serving and (evidence.names[i] or all(evidence.texts(i)))
    ]
    if items:
        # The two new variables take these names from any columns that have them.
        names = [f"{name} (column)" if name in (ITEM, ANSWER) else name for name in names]
        names, request = [*names, ITEM, ANSWER], _with_items(request)
    elif not request.variables:
        rest = _default_variables(evidence, names, rest, request, reading, cases=count is None)
    variables = request.among("column", names, rest, display)
    if {count, weight} & set(variables):
        name, role = (reading.count, "count") if weight is None else (reading.weight, "weight")
        raise SvgctError(f"{name!r} cannot be both the {role} and a variable: choose one")
    units = [i for i in design if i is not None]
    return Long(names, variables, count, items=items, weight=weight, design=units)


def watched_columns(evidence: Evidence, plan: Long) -> list[int]:
    """The unplotted columns of a long table in which a total would double the counts."""
    if not evidence.source.sampled:
        return []
    unused = (
        i
        for i in evidence.others(plan.count)
        if i not in plan.variables and i not in evidence.derived
    )
    named = (i for i in unused if evidence.names[i] or all(evidence.texts(i)))
    levels = [i for i in named if not evidence.distinct(i) or evidence.numeric(i) == 0]
    varying = [i for i in levels if evidence.combinations([i]) > 1]
    listed = evidence.lists_once([*plan.variables, *levels]) and len(varying) <= MOST_DIMENSIONS
    if listed and evidence.source.small:
        return levels
    # A large source's columns are searched one by one, as all together may fill the memory.
    whole = listed and evidence.crossed([*plan.variables, *levels])

    def values(column: int) -> set[str]:
        batches = evidence.source.groups([column]) if whole else [evidence.keys([column])]
        return {label(key[0]) for batch in batches for key in batch}

    return [i for i in levels if not evidence.distinct(i) and any(map(names_total, values(i)))]


def _with_items(request: Request) -> Request:
    """The request with Item and Answer after its variables, unless it places them itself."""
    new = [name for name in (ITEM, ANSWER) if not matches(name, request.also)]
    placed = any(matches(name, request.variables) for name in (ITEM, ANSWER))
    return request if placed else request._replace(variables=[*request.variables, *new])


def _default_variables(
    evidence: Evidence,
    names: Sequence[str],
    columns: list[int],
    request: Request,
    reading: Reading,
    *,
    cases: bool,
) -> list[int]:
    """For a figure, the columns without identifiers, timestamps and free text."""

    def named(keys: Iterable[object]) -> set[int]:
        return {i for key in keys for i in meant(key, names, evidence.source.display_names)}

    def kind(column: int) -> str:
        if evidence.source.sampled:
            return kind_of(names[column], times[column])
        return "identifier" if names_identifier(names[column]) else "category"

    if not cases and evidence.source.sampled:
        columns = _dimensions(evidence, columns, request)
    if not (limit := request.sifted_for):
        return columns
    # One level is nothing to draw, and what an option names is wanted.
    fixed = named(key for key, kept in (reading.where or {}).items() if len(as_list(kept)) < 2)
    columns = [i for i in columns if i not in fixed] or columns
    if not cases or reading.top is not None:
        return columns
    wanted = named(
        [*request.also, *request.ignore, *(reading.cut or ()), *(reading.multiple or ())]
    )
    times = {i: Counter(evidence.filled(i)) for i in columns if i not in wanted}
    kinds = {i: kind(i) for i in times}
    aside = [i for i in times if kinds[i] in ("identifier", "timestamp", "free text", "empty")]
    if not (kept := [i for i in times if i not in aside]):
        return columns
    if len(kept) > 2 and prod(max(len(times[i]), 2) for i in kept) > limit.cells:
        good = {names[i]: len(times[i]) for i in kept if kinds[i] in ("category", "scale")}
        raise _too_many(len(kept), good, limit, request.data)
    if aside:
        _tell_of_choice(series([f"{names[i]!r} ({kinds[i]})" for i in aside[:12]]))
    return [i for i in columns if i not in aside]


def _dimensions(evidence: Evidence, columns: list[int], request: Request) -> list[int]:
    """A long table's columns without empty ones and, for a figure, without codes and measures."""
    kept = [i for i in columns if any(evidence.texts(i)) or not evidence.source.complete] or columns
    ignored = request.ignored(evidence.names, evidence.names)
    labels = [i for i in kept if not evidence.is_measure(i) or i in evidence.asked]
    if request.sifted_for and labels and len(labels) < len(kept) and evidence.crossed(labels):
        kept = evidence.naming(labels)
    if aside := [evidence.names[i] for i in columns if i not in (*kept, *ignored)]:
        _tell_of_choice(listing(aside))
    return kept


def _tell_of_choice(aside: str) -> None:
    remedy = "name the variables to choose others"
    decide("variables-chosen", "left out {aside}", "no variables were named", remedy, aside=aside)


def _too_many(count: int, sizes: dict[str, int], limit: Limit, data: str) -> SvgctError:
    """`sizes` has the number of levels of each column that suits a plot."""
    easiest = sorted(sizes, key=lambda name: (not 2 <= sizes[name] <= 8, len(name) > 20))[:2]
    call = Call(limit.plot, (data, *(name for name in sizes if name in easiest)))
    suitable = some([repr(brief(name)) for name in sizes], most=_MOST_SUGGESTED)
    return refusal(
        "too-large",
        "{count:,} variables are too many for one figure: name two or three, by any part of their "
        "names{example}. These suit a plot: {suitable}",
        count=count,
        example=phrase(", as in {call}", call=call) if len(easiest) == 2 else "",
        suitable=suitable or phrase("none, without `cut=`"),
    )
