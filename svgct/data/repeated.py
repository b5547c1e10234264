"""Repeated measures: from a row for each person and wave to a variable for each wave."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from svgct.data.limit import Limit
from svgct.data.options import Data, Reading, as_list
from svgct.data.read import tabulate
from svgct.data.table import Table, assemble, traits_of
from svgct.data.words.names import MISSING
from svgct.errors import SvgctError, bad_value, listing, refusal, warn
from svgct.formatting import plural

_Codes = NDArray[np.intp]


def tabulate_waves(
    data: Data,
    variables: Sequence[Any],
    reading: Reading,
    repeated: Sequence[str],
    *,
    also: Sequence[str],
    limit: Limit,
    paired: bool = False,
) -> Table:
    """People by their answer in each wave, then by `also`. With `paired`, there are two waves."""
    rows = _rows(data, variables, reading, as_list(repeated), also)
    person, wave, answer, *others = rows.variables
    cells = _placed(rows)
    waves = np.unique(cells[1]).tolist()
    if len(waves) < 2 or (paired and len(waves) > 2):
        remedy = "choose two with `where={where}`" if len(waves) > 2 else "give data of a second"
        found = [rows.levels[1][each] for each in waves]
        template = "{name!r} has the waves {found}, and {plot} compares two: " + remedy
        values = {"found": listing(found), "plot": limit.plot, "where": {wave: found[:2]}}
        raise refusal("bad-variables", template, name=wave, **values)
    if wave in rows.guessed_order:
        template = "the waves of {name!r} were sorted by name: state their order with `order=`"
        warn("guessed-order", template, name=wave)

    columns = [_by_person(rows, cells[:, cells[1] == each], 2) for each in waves]
    columns += [_by_person(rows, cells, axis) for axis in range(3, len(rows.variables))]
    sources = [answer] * len(waves) + others
    names = [_wave_name(rows, each) for each in waves] + others
    levels = [[x for x in rows.levels_of(name) if x != MISSING] for name in sources]
    codes = np.array(columns)[:, np.unique(cells[0])]
    gaps = codes < 0
    lost = int(gaps.any(0).sum()) if reading.missing == "drop" else 0
    if lost == codes.shape[1]:
        raise SvgctError(
            f'no {person!r} has a value in every wave: keep the others with `missing="keep"`'
        )
    if lost:
        template = 'left out {cases} without a value in every wave: `missing="keep"` shows them'
        warn("missing-values", template, cases=plural(lost, "case"))
        codes = codes[:, ~gaps.any(0)]
    for axis in np.flatnonzero((codes < 0).any(1)):
        levels[axis].append(MISSING)

    shape = [len(each) for each in levels]
    replace(limit, also=others).check(names, shape)
    counts = np.zeros(shape, np.int64)
    # A code of -1 is the last level, which is the missing one.
    np.add.at(counts, tuple(codes), 1)
    old, pairs = traits_of(rows), list(zip(names, sources, strict=True))
    traits = replace(
        old,
        guessed=frozenset(new for new, source in pairs if source in old.guessed),
        ordinal={new: old.ordinal[source] for new, source in pairs if source in old.ordinal},
        missing=lost,
        untested_missing=reading.missing == "show",
    )
    return assemble(counts, names, levels, traits)


def _rows(
    data: Data, variables: Sequence[Any], reading: Reading, keys: list[Any], also: Sequence[str]
) -> Table:
    """The rows counted by person, wave, answer and `also`."""
    if len(keys) != 2 or not all(isinstance(key, str) for key in keys):
        raise bad_value("repeated", keys, "name the column of people, then that of waves")
    if len(variables) != 1 or not isinstance(variables[0], str):
        raise refusal("bad-variables", "`repeated=` follows one variable over the waves: name it")
    if reading.surveyed or reading.multiple or reading.items or reading.count:
        raise refusal(
            "bad-option",
            "`repeated=` counts each person once: for weights, counts or several answers, give "
            "each person one row with a column for each wave",
        )
    # A rule for all variables must not merge or rearrange the people and the waves.
    rules: dict[str, Any] = {
        name: dict.fromkeys([*variables, *also], rule)
        for name, rule in (("top", reading.top), ("order", reading.order))
        if rule is not None and not isinstance(rule, Mapping)
    }
    reading = replace(reading, count=False, missing="keep", **rules)
    return tabulate(data, [*keys, *variables], reading, also=also)


def _placed(rows: Table) -> _Codes:
    """The codes of each row that says whose it is and when: one column for each."""
    cells = np.array(np.nonzero(rows.counts))
    times = rows.counts[tuple(cells)]
    known = (_present(rows, 0)[cells[0]] >= 0) & (_present(rows, 1)[cells[1]] >= 0)
    if not known.all():
        template = "left out {rows} without a value of {person!r} or {wave!r}: fill it in"
        unplaced, (person, wave) = plural(int(times[~known].sum()), "row"), rows.variables[:2]
        warn("missing-values", template, rows=unplaced, person=person, wave=wave)
    visits = np.zeros(rows.counts.shape[:2])
    np.add.at(visits, tuple(cells[:2, known]), times[known])
    if (visits > 1).any():
        who, when = np.argwhere(visits > 1)[0]
        raise SvgctError(
            f"{rows.variables[0]} {rows.levels[0][who]!r} has {visits[who, when]:.0f} rows for "
            f"{rows.variables[1]} {rows.levels[1][when]!r}: keep one row for each person and wave"
        )
    return cells[:, known]


def _present(rows: Table, axis: int) -> _Codes:
    """Each level's place among those that are not missing, or -1."""
    given = np.array([level != MISSING for level in rows.levels[axis]])
    return np.where(given, given.cumsum() - 1, -1)


def _by_person(rows: Table, cells: _Codes, axis: int) -> _Codes:
    """Each person's one level on an axis, or -1 for none."""
    codes = _present(rows, axis)[cells[axis]]
    people, codes = cells[0, codes >= 0], codes[codes >= 0]
    found = np.full(len(rows.levels[0]), -1, np.intp)
    found[people] = codes
    if (changed := people[found[people] != codes]).size:
        raise SvgctError(
            f"{rows.variables[axis]!r} changes between the waves of {rows.variables[0]} "
            f"{rows.levels[0][changed[0]]!r}: group people by a variable that stays the same"
        )
    return found


def _wave_name(rows: Table, wave: int) -> str:
    """A number alone does not say that it is a wave."""
    level = rows.levels[1][wave]
    moment = level if any(map(str.isalpha, level)) else f"{rows.display_names[1]} {level}"
    return f"{rows.display_names[2]} at {moment}"
