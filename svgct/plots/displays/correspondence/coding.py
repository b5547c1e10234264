"""Telling the points of a multiple correspondence map apart."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from string import ascii_uppercase

from svgct.formatting import series
from svgct.guides.legend import Entry, Legend, key_legend
from svgct.guides.marks.symbols import SYMBOLS, symbol_sample
from svgct.guides.paint import dot_colors
from svgct.phrases import say
from svgct.plots.displays.correspondence.panel import Level, MapContext, PointStyle
from svgct.plots.strata import Strata, grades_of
from svgct.scene import Style, mix

# More variables than this cannot be told by their colours and symbols at a glance.
FEW_VARIABLES = 8
_SAMPLE = 4.5


class Coding(ABC):
    """The markers and labels of the points, and the legends that explain them."""

    def __init__(self, strata: Strata, context: MapContext, colors: Mapping[str, str]) -> None:
        self.strata, self.context, self.colors = strata, context, colors
        self.variables, self.names, self.theme = strata.variables, context.names, context.theme

    @abstractmethod
    def marker(self, variable: str, level: int) -> PointStyle: ...

    @abstractmethod
    def line(self, variable: str) -> Style:
        """For the line through a variable's ordered levels."""

    @abstractmethod
    def labelled(self, variable: str, levels: Sequence[Level]) -> list[Level]:
        """A variable's points, with their text."""

    @abstractmethod
    def legends(self, note: str) -> list[Legend]: ...


class ByVariable(Coding):
    """A colour and symbol for each variable, and each point labelled by its level.

    Where names have no room, levels are numbered, so variables with one scale share a key.
    """

    def __init__(self, strata: Strata, context: MapContext, colors: Mapping[str, str]) -> None:
        super().__init__(strata, context, colors)
        self._many = len(self.variables) > FEW_VARIABLES
        shown = [self.names.levels(name) for name in self.variables]
        # Among many variables, "Yes" does not say whose it is.
        self._lettered = self._many and len(set().union(*shown)) < sum(map(len, shown))
        self._keyed = [name for name in self.variables if self.names.keyed(name)]

    def marker(self, variable: str, level: int = 0) -> PointStyle:
        index, theme = self.variables.index(variable), self.theme
        own = theme.ink if theme.hatched else theme.palette[index % len(theme.palette)]
        hollow = (index + index // SYMBOLS) % 2 if theme.hatched else index // SYMBOLS % 2
        marker = self.context.marker(index, self.colors.get(variable, own), open=bool(hollow))
        return marker._replace(font=theme.small_font)

    def line(self, variable: str) -> Style:
        marker, theme = self.marker(variable), self.theme
        color = marker.style.stroke if marker.layer else marker.style.fill
        dashes = ((), (3, 1.5), (0.8, 1.4), (4, 1.4, 0.8, 1.4)) if theme.hatched else ((),)
        return Style(
            stroke=mix(theme.background, color or theme.ink, 0.45 if self._many else 0.7),
            width=0.5 if self._many else 0.9,
            dash=dashes[self.variables.index(variable) % len(dashes)],
        )

    def labelled(self, variable: str, levels: Sequence[Level]) -> list[Level]:
        texts = list(self.names.levels(variable))
        letter = _letter(self.variables.index(variable))
        if variable in self._keyed:
            texts = [letter * self._many + key for key in _keys(texts)]
        elif self._lettered:
            texts = [f"{letter}: {text}" for text in texts]
        return [each._replace(text=texts[each.place[variable]]) for each in levels]

    def legends(self, note: str) -> list[Legend]:
        names, entries = self.names, []
        lettered = self._lettered or (self._many and self._keyed)
        for index, variable in enumerate(self.variables):
            marker, name = self.marker(variable), names.variable(variable)
            text = f"{_letter(index)}: {name}" if lettered else name
            entries.append(Entry(symbol_sample(marker.symbol, _SAMPLE, marker.style), text))
        scales: dict[tuple[str, ...], list[int]] = {}
        for variable in self._keyed:
            scales.setdefault(names.levels(variable), []).append(self.variables.index(variable))
        keys = [
            Legend(self._title(own), [], say("kit.all_levels", levels=", ".join(scale)))
            if _keys(scale) == scale
            else key_legend(self.theme, self._title(own), _keys(scale), scale)
            for scale, own in scales.items()
        ]
        return [Legend("", entries), *keys, Legend("", [], note)]

    def _title(self, owners: Sequence[int]) -> str:
        if len(owners) == len(self._keyed) > 1:
            return say("correspondence.levels")
        if self._many:
            return ", ".join(map(_letter, owners))
        return series([self.names.variable(self.variables[index]) for index in owners])


class ByLevel(Coding):
    """For many items with one scale: a colour for each level, and each item named at one end."""

    def __init__(self, strata: Strata, context: MapContext, colors: Mapping[str, str]) -> None:
        super().__init__(strata, context, colors)
        self._scale = shared_scale(strata) or self.variables[0]
        self._levels = strata.table.levels_of(self._scale)
        grades = grades_of(strata.table, self._scale)
        shades = dot_colors(self.theme, self._levels, None, grades)
        self._markers = [
            context.marker(index, color, open=False)._replace(
                font=self.theme.small_font, ink=self.theme.ink
            )
            for index, color in enumerate(shades)
        ]
        # The items give way to numbers when levels would.
        self._keyed = self.names.keyed(self._scale) and any(
            len(self.names.variable(name)) > 4 for name in self.variables
        )

    def marker(self, variable: str, level: int) -> PointStyle:
        return self._markers[self._levels.index(self.strata.table.levels_of(variable)[level])]

    def line(self, variable: str) -> Style:
        return self.theme.grid

    def labelled(self, variable: str, levels: Sequence[Level]) -> list[Level]:
        text = (
            str(self.variables.index(variable) + 1)
            if self._keyed
            else self.names.variable(variable)
        )
        # Taking the two sides in turn halves the crowd of names.
        side = -1 if self.variables.index(variable) % 2 else 1
        farthest = max(levels, key=lambda each: round(side * each.at[0], 9))
        return [each._replace(text=text * (each is farthest)) for each in levels]

    def legends(self, note: str) -> list[Legend]:
        entries = [
            Entry(symbol_sample(marker.symbol, _SAMPLE, marker.style), name)
            for marker, name in zip(self._markers, self.names.levels(self._scale), strict=True)
        ]
        shown = list(map(self.names.variable, self.variables))
        note = " ".join([note, say("correspondence.named_at_ends")])
        keys = key_legend(
            self.theme,
            say("correspondence.variables"),
            [str(i + 1) for i in range(len(shown))],
            shown,
        )
        return [Legend("", entries), *[keys] * self._keyed, Legend("", [], note)]


def shared_scale(strata: Strata) -> str | None:
    """A variable whose few levels include those of all the others."""
    levels = dict(zip(strata.variables, strata.table.levels, strict=False))
    fullest = max(levels, key=lambda name: len(levels[name]))
    covers = all(set(own) <= set(levels[fullest]) for own in levels.values())
    return fullest if covers and len(levels[fullest]) <= 11 else None


def _keys(levels: Sequence[str]) -> tuple[str, ...]:
    """Small numbers stand for themselves."""
    if all(level.isdecimal() and len(level) <= 2 for level in levels):
        return tuple(levels)
    return tuple(str(number) for number in range(1, len(levels) + 1))


def _letter(index: int) -> str:
    rounds, place = divmod(index, len(ascii_uppercase))
    return ascii_uppercase[place] * (rounds + 1)
