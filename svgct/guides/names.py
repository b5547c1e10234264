"""The names that a figure shows for variables and levels."""

import re
from collections.abc import Mapping, Sequence
from copy import copy
from string import ascii_lowercase, ascii_uppercase
from typing import TypeAlias

from svgct.errors import SvgctError, unknown
from svgct.guides.legend import Legend, key_legend, with_roles
from svgct.guides.theme import Theme
from svgct.phrases import say

Rename: TypeAlias = Mapping[str, str | Mapping[str, str]]


class Names:
    """Display names, and short keys for the levels of variables whose names are too long.

    A key is spelled out below the plot once `labels` has handed it out.
    """

    def __init__(
        self,
        levels: Mapping[str, Sequence[str]],
        rename: Rename | None = None,
        *,
        longest: int | None = None,
        sparse: bool = False,
        display: Mapping[str, str] | None = None,
        panel_title: str | None = None,
    ) -> None:
        """Names longer than `longest` characters give way to keys.

        With `sparse`, every variable has a key, so labels that find no room may be left out.
        `display` holds the names that the data gives its variables, which `rename` overrides.
        `panel_title` is the author's template for the titles of panels.
        """
        self._levels, self._rename, self._longest = levels, rename or {}, longest
        self.sparse, self._display = sparse, display or {}
        self.panel_title = panel_title
        self._keys: dict[str, tuple[str, ...]] = {}
        self._shown = {variable: self._renamed(variable) for variable in levels}
        for name, new in self._rename.items():
            if name in levels:
                continue
            if not isinstance(new, str):
                raise unknown("variable in rename", name, levels)
            if not any(name in each for each in levels.values()):
                known = [*levels, *(level for each in levels.values() for level in each)]
                raise unknown("name in rename", name, known)

    def shortened(self, longest: int | None, *, sparse: bool = False) -> "Names":
        """The same names with another rule for keys, and none handed out yet."""
        names = copy(self)
        names._longest, names.sparse, names._keys = longest, sparse, {}
        return names

    def afresh(self) -> "Names":
        """The same names and rule for keys, with none handed out yet."""
        return self.shortened(self._longest, sparse=self.sparse)

    def variable(self, variable: str) -> str:
        new = self._rename.get(variable)
        return new if isinstance(new, str) else self._display.get(variable, variable)

    def levels(self, variable: str) -> tuple[str, ...]:
        """Full names, for legends and tooltips."""
        return self._shown[variable]

    def keyed(self, variable: str) -> bool:
        """Whether room is too short for the full names of a variable's levels."""
        if self._longest is None:
            return False
        return self.sparse or max(map(len, self._shown[variable])) > self._longest

    def cell(self, variables: Sequence[str], indices: Sequence[int]) -> str:
        """A cell in words, as its tooltip begins."""
        pairs = zip(variables, indices, strict=True)
        return ", ".join(f"{self.variable(name)}: {self._shown[name][i]}" for name, i in pairs)

    def tells_variable(self, variable: str, level: str) -> bool:
        """Whether a level holds its variable's name, as "Stage I" and "No relapse" do."""
        name = re.escape(self.variable(variable))
        return bool(re.search(rf"(?<!\w){name}(?![^\W\d])", level, re.IGNORECASE))

    def qualified(self, variable: str, level: str) -> str:
        """A level after its variable's name, unless that would say the name twice."""
        if self.tells_variable(variable, level):
            return level
        name = self.variable(variable)
        return f"{name} {level}" if name.endswith(("?", ":")) else f"{name}: {level}"

    def standalone(self, variable: str) -> list[str]:
        """`labels` for a place with no title: a bare "Yes" gets its variable."""
        bare = say("kit.bare_levels").split()
        labels = self.labels(variable)
        if self.keyed(variable) or not any(x.casefold() in bare or x in ("0", "1") for x in labels):
            return list(labels)
        return [self.qualified(variable, level) for level in labels]

    def named_levels(self, variable: str) -> list[str]:
        """Each level as `cell` words it, for putting many tooltips together."""
        return [self.cell([variable], [index]) for index in range(len(self._shown[variable]))]

    def labels(self, variable: str) -> tuple[str, ...]:
        """What to write beside marks: full names, or keys where room is short."""
        names = self._shown[variable]
        if not self.keyed(variable):
            return names
        if variable not in self._keys:
            brief = self.sparse and max(map(len, names)) <= 3
            self._keys[variable] = names if brief else self._new_keys(len(names))
        return self._keys[variable]

    def key_legends(self, theme: Theme) -> list[Legend]:
        """The keys that were handed out, spelled out."""

        def legend(variable: str, keys: tuple[str, ...]) -> Legend:
            title, names = self.variable(variable), self._shown[variable]
            if keys == names:
                # Names as short as keys stand for themselves, but some had no room in the plot.
                return Legend(title, [], say("kit.all_levels", levels=", ".join(names)))
            return key_legend(theme, title, keys, names)

        legends = [legend(variable, keys) for variable, keys in self._keys.items()]
        return with_roles(legends, "names_title", "names_note")

    def _new_keys(self, count: int) -> tuple[str, ...]:
        """Each variable gets its own kind of key, so that no key has two meanings."""
        taken = {keys[0] for keys in self._keys.values()}
        numbers = [str(number) for number in range(1, count + 1)]
        for kind in (ascii_uppercase, numbers, ascii_lowercase):
            if kind[0] not in taken and count <= len(kind):
                return tuple(kind[:count])
        prefix = ascii_lowercase[len(taken) % 26]
        return tuple(prefix + number for number in numbers)

    def _renamed(self, variable: str) -> tuple[str, ...]:
        levels = self._levels[variable]
        if not self._rename:
            return tuple(levels)
        new = {old: name for old, name in self._rename.items() if isinstance(name, str)}
        own = self._rename.get(variable)
        if isinstance(own, Mapping):
            for level in own:
                if level not in levels:
                    raise unknown(f"level of {variable!r} in rename", level, levels)
            new.update(own)
        shown = tuple(new.get(level, level) for level in levels)
        if len(set(shown)) < len(shown):
            raise SvgctError(
                f"rename gives two levels of {variable!r} the same name: "
                "keep them distinct, or merge them in the data"
            )
        return shown
