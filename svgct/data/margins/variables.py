"""A variable's levels, settled once for all the margins that it is in."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import numpy as np

from svgct.data.cells import Cells
from svgct.data.levels.arranging import finish
from svgct.data.levels.factors import account_for
from svgct.data.limit import Limit
from svgct.data.margins.ledger import Codes, Fate
from svgct.data.options import Reading
from svgct.data.read import suggest_bands
from svgct.data.shaping import shaped
from svgct.data.shaping.settings import Settings
from svgct.data.sources.source import Declared
from svgct.data.table import Table
from svgct.data.table.traits import Traits
from svgct.data.words.names import label, missing_spellings
from svgct.errors import SvgctError


@dataclass(frozen=True)
class Settled:
    """A variable, and where each of its raw values goes."""

    table: Table
    # A row per raw value: its levels, several if it lists choices, and then −1s.
    targets: Codes
    repeating: bool
    # The rows that have no value.
    missing: int


@dataclass(frozen=True)
class Rules:
    """What the options do to the variables, once `where` has chosen the rows."""

    settings: Settings
    reading: Reading
    decimal: str | None
    # A column's levels in all the data.
    levels: Callable[[str], Iterable[str]]

    def fate(self, name: str, value: object) -> Fate:
        """What a value does to its row, where a row needs a level of this variable."""
        settings = self.settings
        if name in settings.multiple:
            return Fate.KEPT
        if name in settings.drop and settings.drop[name].holds(value):
            return Fate.DROPPED
        new = settings.recode[name].new(value) if name in settings.recode else value
        return Fate.MISSING if self._is_missing(new) else Fate.KEPT

    def settle(self, raw: Cells, size: int, limit: Limit, traits: Traits) -> Settled:
        """Shape, order and trim the cells of a variable and of the codes of its `size` values.

        The codes ride along as a second variable, and so show where each value ends up.
        """
        name, reading = raw.variables[0], self.reading
        settings = self.settings.of([name])._replace(where={})
        cells = shaped(raw, settings, reading, self.decimal, self.levels)
        absent = {key for key in cells.weights if self._is_missing(key[0])}
        missing, cells = cells.rows_behind(absent), cells.without(absent, "missing")
        if not any(cells.weights.values()):
            raise SvgctError(f"{name!r} has no observations: leave it out, or keep more rows")
        tally = account_for(cells, reading).tally
        levels, codes = tally.factors
        own = tally._replace(factors=[levels], entries=None)
        suggest_bands(own, reading)
        declared = cells.declared[0]
        ordinal = {name: True} if declared and declared.kind == "ordinal" else {}
        ordinal |= dict.fromkeys(cells.repeating, False)
        table = finish(own, reading, limit, replace(traits, ordinal=ordinal, sample=None))
        places = levels.recoded(table.levels[0], guessed=False).codes
        targets = np.full((size, np.bincount(codes.codes).max()), -1, np.intp)
        for code, place in zip(codes.codes.tolist(), places.tolist(), strict=True):
            targets[code, (targets[code] >= 0).sum()] = place
        return Settled(table, targets, bool(cells.repeating), missing)

    def _is_missing(self, value: object) -> bool:
        return self.reading.missing == "drop" and label(value) in missing_spellings(self.reading)


def traced(
    name: str,
    declared: Declared | None,
    values: list[object],
    sums: Iterable[tuple[int, float, float]],
    *,
    ordered: bool,
) -> Cells:
    """The cells for `Rules.settle`, from the rows and the weight of each code that occurs."""
    # No spelling of a missing value begins like these.
    codes = [f"\0{code}" for code in range(len(values))]
    found = {(values[code], codes[code]): (rows, weight) for code, rows, weight in sums}
    return Cells(
        [name, "\0code"],
        [declared, Declared(codes, "fixed")],
        {key: weight for key, (_, weight) in found.items()},
        {key: int(rows) for key, (rows, _) in found.items()},
        ordered=ordered,
    )
