"""The variables that a caller asks for."""

from collections.abc import Sequence
from typing import NamedTuple

from svgct.data.limit import Limit
from svgct.data.words.names import choose, matches, meant
from svgct.errors import SvgctError


class Request(NamedTuple):
    """As `tabulate` describes them."""

    variables: Sequence[str]
    also: Sequence[str] = ()
    ignore: Sequence[str] = ()
    # With a plot's limit, columns that no figure can use are not among the default variables.
    sifted_for: Limit | None = None
    # What an example of a call names the data.
    data: str = "data"

    def among(
        self, kind: str, names: Sequence[str], rest: Sequence[int], display: Sequence[str] = ()
    ) -> list[int]:
        """The positions asked for, where `rest` stands for all."""
        ignored = self.ignored(names, display)
        default = [i for i in rest if i not in ignored]
        chosen = choose(kind, names, self.variables, self.also, default, display)
        if not chosen:
            raise SvgctError("there is no variable to tabulate: give a column of levels")
        return chosen

    def asked(self, names: Sequence[str], display: Sequence[str]) -> set[int]:
        """The columns that the names may mean, before it is known whether columns are variables."""
        wanted = (*self.variables, *self.also)
        found = [meant(name, names, display) for name in wanted]
        # The second name given to a wide table may be part of a level's: Outcome, "Good outcome".
        if len(wanted) == 2 and any(each in ([], [0]) for each in found):
            found = [matches(name, names) or matches(name, display) for name in wanted]
        return {column for each in found for column in each}

    def ignored(self, names: Sequence[str], display: Sequence[str]) -> set[int]:
        return {i for name in self.ignore for i in meant(name, names, display)}
