"""Recognising cases and long tables, and the part that each of their columns plays."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from svgct.data.decisions import decide
from svgct.data.levels.names import ANSWER, ITEM, find, matches, meant
from svgct.data.levels.words import names_identifier, names_total
from svgct.data.options import Reading, as_list
from svgct.data.recognition.columns import usable
from svgct.data.recognition.count_column import count_column, unused_counts
from svgct.data.recognition.derived import Derived
from svgct.data.recognition.false_cases import check_dressed, check_shares, check_unparted
from svgct.data.recognition.false_counts import are_weights
from svgct.data.recognition.forms import MOST_DIMENSIONS, Long
from svgct.data.recognition.profile import Profile
from svgct.data.recognition.request import Request
from svgct.data.shaping.items import item_columns
from svgct.errors import SvgctError, listing


def long_or_cases(
    profile: Profile,
    request: Request,
    reading: Reading,
    taken: set[int],
    derived: Mapping[int, Derived],
) -> Long:
    names, source = list(profile.names), profile.source
    display = source.display_names
    labelled = list(range(profile.has_row_names(), len(names)))
    for i in labelled:
        names[i] = names[i] or (f"Column {i + 1}" if i else "Row")
    roles = (reading.weight, reading.strata, reading.cluster)
    weight, *design = (None if n is None else find("column", n, names, display) for n in roles)
    items = item_columns(source, reading) if reading.items else []
    serving = {weight, *design, *items}
    filters = {i for name in reading.where or () for i in meant(name, names, display)}
    free = [i for i in labelled if i not in taken | serving]
    surveyed = any(name is not None for name in roles)
    count = None if surveyed else count_column(profile, free, derived, reading)
    # A column with no name and with gaps holds remarks.
    rest = [i for i in labelled if i != count and (profile.names[i] or all(profile.texts(i)))]
    rest = [i for i in rest if i not in serving and (count is None or i not in derived)]
    if items:
        # The two new variables take these names from any columns that have them.
        names = [f"{name} (column)" if name in (ITEM, ANSWER) else name for name in names]
        names, request = [*names, ITEM, ANSWER], _with_items(request)
    elif request.sifted_for and not request.variables:
        rest = _sifted(profile, names, rest, request, reading, cases=count is None)
    variables = request.among("column", names, rest, display)
    if {count, weight} & set(variables):
        name, role = (reading.count, "count") if weight is None else (reading.weight, "weight")
        raise SvgctError(f"{name!r} cannot be both the {role} and a variable: choose one")
    shape = Long(names, variables, count, items=items, weight=weight)
    if count is not None:
        unused = [i for i in rest if i not in variables and not items]
        return replace(
            shape,
            watched=_watched(profile, variables, unused, reading) if unused else (),
            doubtful=reading.form is None and are_weights(profile, count),
        )
    if surveyed or items or reading.count is not None or reading.form is not None:
        return replace(shape, design=[i for i in design if i is not None])
    return replace(
        shape,
        spare=_spare(
            profile, names, [i for i in free if i not in filters], taken | filters, derived
        ),
    )


def _with_items(request: Request) -> Request:
    """The request with Item and Answer after its variables, unless it places them itself."""
    new = [name for name in (ITEM, ANSWER) if not matches(name, request.also)]
    placed = any(matches(name, request.variables) for name in (ITEM, ANSWER))
    return request if placed else request._replace(variables=[*request.variables, *new])


def _sifted(
    profile: Profile,
    names: Sequence[str],
    rest: Sequence[int],
    request: Request,
    reading: Reading,
    *,
    cases: bool,
) -> list[int]:
    def named(keys: Sequence[object]) -> set[int]:
        return {i for key in keys for i in meant(key, names, profile.source.display_names)}

    # One level is nothing to draw, and what an option names is wanted.
    fixed = named([key for key, kept in (reading.where or {}).items() if len(as_list(kept)) < 2])
    wanted = named([*request.also, *(reading.cut or ()), *(reading.multiple or ())])
    rest = [i for i in rest if i not in fixed] or rest
    free = [i for i in rest if i not in wanted | named(request.ignore)]
    if not cases or not free or reading.top is not None or request.sifted_for is None:
        return list(rest)
    kept = usable(profile, names, free, request.sifted_for, request.data)
    return [i for i in rest if i in kept or i not in free]


def _spare(
    profile: Profile,
    names: Sequence[str],
    free: Sequence[int],
    taken: set[int],
    derived: Mapping[int, Derived],
) -> list[int]:
    """Tell any doubt that the rows are cases, and return the numeric columns still in doubt."""
    check_shares(profile, taken)
    check_unparted(profile)
    check_dressed(profile)
    spare = [i for i in free if i not in derived and profile.numeric(i) > 0.5]
    if unused := unused_counts(profile, spare, derived):
        decide(
            f"counted the rows and not the numbers in {listing(names[i] for i in unused)}, "
            "which may be the counts",
            "the other columns list each combination once",
            f'count="{names[unused[-1]]}" adds them up, and count=False confirms it',
        )
        return []
    decide(
        "counted each row as one case",
        "no column is named or laid out like counts",
        'count= names a column of counts, and form="wide" reads the columns as levels',
        quietly=True,
    )
    # "Patient" may head counts, and "Patient ID" does not.
    return [i for i in spare if not (names_identifier(names[i]) and names[i][-2:].lower() == "id")]


def _watched(
    profile: Profile, variables: Sequence[int], unused: Sequence[int], reading: Reading
) -> list[int]:
    if not unused or reading.totals == "keep" or not profile.source.sampled:
        return []
    levels = [i for i in unused if not profile.distinct(i) or profile.numeric(i) == 0]
    varying = [i for i in levels if profile.combinations([i]) > 1]
    listed = profile.combinations([*variables, *levels]) == profile.rows
    if profile.source.small and listed and len(varying) <= MOST_DIMENSIONS:
        return levels
    return [
        i
        for i in levels
        if not profile.distinct(i) and any(map(names_total, set(profile.texts(i))))
    ]
