"""What is known of a table beyond its names and counts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from svgct.data.options import Base
from svgct.data.table.sample import Sample
from svgct.data.words.names import find


@dataclass(frozen=True)
class Traits:
    # The variables whose levels were sorted by name for want of a better order.
    guessed: frozenset[str] = frozenset()
    # Whether a variable is ordered, where that is stated and not left to its levels.
    ordinal: Mapping[str, bool] = field(default_factory=dict)
    # The data's columns, in the table or not, each with the question or label that it has.
    columns: Mapping[str, str] = field(default_factory=dict)
    sample: Sample | None = None
    # Whether the counts were added up from a column that looks like survey weights.
    doubtful: bool = False
    # The cases that were left out for a missing value, in the units of `Table.respondents`.
    missing: float = 0
    # Whether the missing level is only shown, and so stays out of tests.
    untested_missing: bool = False
    # The cases of that level that were taken out of this table for a test.
    set_aside: float = 0
    # What percentages are of, where a respondent can give several answers.
    base: Base = "respondents"

    def locate(self, name: object, variables: Sequence[str]) -> int | None:
        """The axis that an option names, or None for a column of the data that is not one."""
        names = list(dict.fromkeys([*variables, *self.columns]))
        found = find("variable", name, names, [self.columns.get(each, "") for each in names])
        return found if found < len(variables) else None
