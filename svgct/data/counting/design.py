"""A survey's weights, added up by cell and by cluster or stratum."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

from svgct.data.cells import Cells
from svgct.data.options import Reading
from svgct.data.shaping.narrowing import is_filtered
from svgct.data.sources.source import Row
from svgct.data.table.sample import Design, Entry
from svgct.data.words.names import label, missing_spellings
from svgct.data.words.ordering import by_name
from svgct.errors import SvgctError, listing, refusal


def with_design(
    cells: Cells, squares: Mapping[Row, float], reading: Reading, passes: int = 1
) -> Cells:
    """Cells whose last variables are the strata and clusters, with those moved to their entries.

    The cells hold each of the source's rows `passes` times.
    """
    depth = len(cells.variables) - (reading.strata is not None) - (reading.cluster is not None)
    rows: Counter[Row] = Counter()
    for key, number in cells.rows.items():
        rows[key[depth:]] += number
    once = {unit: number // passes for unit, number in rows.items()}
    design, units = design_of(cells.variables[depth:], once, reading)
    entries: dict[Row, list[Entry]] = {}
    for key, weight in cells.weights.items():
        if not is_filtered(key):
            entry = Entry(units[key[depth:]], 0, cells.rows[key], weight, squares[key])
            entries.setdefault(key[:depth], []).append(entry)
    return replace(
        cells.regrouped(lambda key: () if is_filtered(key) else (key[:depth],)),
        variables=cells.variables[:depth],
        declared=cells.declared[:depth],
        entries=entries,
        design=design,
    )


def design_of(
    columns: Sequence[str], rows: Mapping[Row, int], reading: Reading
) -> tuple[Design, dict[Row, int]]:
    """The design and the number of each unit, from the rows of each stratum and cluster."""
    names = {unit: tuple(map(label, unit)) for unit in rows}
    absent = missing_spellings(reading)
    for place, column in enumerate(columns):
        if any(name[place] in absent for name in names.values()):
            raise SvgctError(
                f"some rows have no value in {column!r}, and so no place in the survey's design: "
                "fill it in, or remove those rows"
            )
    numbers = {name: number for number, name in enumerate(sorted(set(names.values())))}
    strata = [name[0] if reading.strata is not None else "" for name in numbers]
    sizes = Counter(strata)
    if reading.cluster is None:
        sizes = Counter(dict.fromkeys(strata, 0))
        for unit, number in rows.items():
            sizes[strata[numbers[names[unit]]]] += number
    _refuse_lonely([name for name, size in sizes.items() if size < 2], reading)
    places = {name: place for place, name in enumerate(sizes)}
    design = Design(
        tuple(places[name] for name in strata),
        tuple(sizes.values()),
        clustered=reading.cluster is not None,
        weighted=reading.weight is not None,
    )
    return design, {unit: numbers[name] for unit, name in names.items()}


def _refuse_lonely(strata: list[str], reading: Reading) -> None:
    unit = "respondent" if reading.cluster is None else "cluster"
    if strata and reading.strata is None:
        raise SvgctError(f"the survey has only one {unit}, and so no variance: give more")
    if strata:
        raise refusal(
            "bad-data",
            "the stratum {names} of {strata!r} has only one {unit}, and so no variance: merge "
            "it with a similar stratum in the data, or leave out `strata=`",
            names=listing(by_name(strata)),
            strata=reading.strata,
            unit=unit,
        )
