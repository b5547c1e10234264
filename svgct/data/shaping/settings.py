"""The options of shaping, with their columns named in full."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeVar

from svgct.data.options import Period, Reading, as_list
from svgct.data.words.names import MISSING, label, missing_spellings
from svgct.data.words.numerals import readings
from svgct.errors import unknown

_T = TypeVar("_T")
_MOST_EXAMPLES = 2000


class Named:
    """Levels that an option names. With a separator, a cell holds each of its choices."""

    def __init__(self, values: Iterable[object], reading: Reading, separator: str = "") -> None:
        self._values, self.separator = list(values), separator
        self.texts = ["" if text == MISSING else text for text in map(label, self._values)]
        self.missing, self._absent = "" in self.texts, missing_spellings(reading)
        self.literal = all(isinstance(value, str) for value in self._values)
        # The command line parts a level at its commas.
        self.wholes = (
            {", ".join(self.texts), ",".join(self.texts)} if len(self.texts) > 1 else set()
        )
        # Those that the data has been seen to hold.
        self._met: set[int | None] = set()
        self._places = {text: place for place, text in enumerate(self.texts)}

    def place(self, value: object) -> int | None:
        """Which of the levels a value is. A number or a boolean may be spelled in any way."""
        text = label(value)
        if (
            found := self._places.get(text, self._places.get("") if text in self._absent else None)
        ) is not None:
            return found
        for place, each in enumerate(self._values):
            if isinstance(each, bool) and text.casefold() == str(each).casefold():
                return place
            if isinstance(each, int | float) and readings(text).get(".") == each:
                return place
        return None

    def holds(self, value: object) -> bool:
        places = set(map(self.place, self._choices(value))) - {None}
        self._met |= places
        if label(value) in self.wholes:
            self._met.update(range(len(self.texts)))
        return bool(places) or label(value) in self.wholes

    def check(
        self, column: str, seen: Iterable[str], levels: Callable[[str], Iterable[str]]
    ) -> None:
        """Refuse a level that the column does not have."""
        wanted = {place for place, text in enumerate(self.texts) if text}
        examples: dict[str, None] = {}

        def values() -> Iterator[str]:
            yield from seen
            # Only now is the column read again.
            yield from levels(column)

        for value in values() if not wanted <= self._met else ():
            self.holds(value)
            if wanted <= self._met:
                return
            if len(examples) < _MOST_EXAMPLES:
                examples |= dict.fromkeys(filter(None, self._choices(value)))
        if lacking := wanted - self._met:
            raise unknown(f"level of {column!r}", self.texts[min(lacking)], examples)

    def _choices(self, value: object) -> list[str]:
        text = label(value)
        return [each.strip() for each in text.split(self.separator)] if self.separator else [text]


class Recoding:
    def __init__(self, names: Mapping[object, object], reading: Reading, separator: str) -> None:
        self.old, self._new = Named(names, reading, separator), list(names.values())

    def new(self, value: object) -> object:
        place = self.old.place(value)
        return value if place is None else label(self._new[place])


class Settings(NamedTuple):
    where: Mapping[str, Named]
    drop: Mapping[str, Named]
    recode: Mapping[str, Recoding]
    cut: Mapping[str, int | Period | Sequence[float]]
    multiple: Mapping[str, str]
    # How many choices to keep, for the variables of `multiple`.
    top: Mapping[str, int]
    # The spellings of a missing value that the user gave, which may be numbers or dates.
    absent: Named | None = None

    def of(self, variables: Sequence[str]) -> "Settings":
        """The settings of these variables, and the filters. The rest are ignored."""

        def own(option: Mapping[str, _T]) -> dict[str, _T]:
            return {name: setting for name, setting in option.items() if name in variables}

        return Settings(
            self.where,
            own(self.drop),
            own(self.recode),
            own(self.cut),
            own(self.multiple),
            own(self.top),
            self.absent,
        )

    def named(self, column: str) -> list[Named]:
        """Every list of a column's levels, which must reach their options as they are."""
        recoding = self.recode.get(column)
        lists = (self.where.get(column), self.drop.get(column), recoding.old if recoding else None)
        return list(filter(None, lists))

    def reserved(self, column: str) -> list[Named]:
        """Values that coarsening must neither change nor give."""
        return [*self.named(column), *filter(None, [self.absent])]


def settings_of(reading: Reading, whole: Callable[[object], str]) -> Settings:
    """`whole` gives the name of the column that a key means."""

    def keyed(option: Mapping[str, _T] | None) -> dict[str, _T]:
        return {whole(name): setting for name, setting in (option or {}).items()}

    multiple = keyed(reading.multiple)

    def named(option: Mapping[str, object] | None) -> dict[str, Named]:
        return {
            name: Named(
                [None] if levels is None else as_list(levels), reading, multiple.get(name, "")
            )
            for name, levels in keyed(option).items()
        }

    recode = {
        n: Recoding(m, reading, multiple.get(n, "")) for n, m in keyed(reading.recode).items()
    }
    absent = (
        Named(sorted(missing_spellings(reading) - {""}), reading) if reading.na_values else None
    )
    top: dict[str, int] = {}
    if multiple and isinstance(reading.top, Mapping):
        top = keyed(reading.top)
    elif isinstance(reading.top, int):
        top = dict.fromkeys(multiple, reading.top)
    return Settings(
        named(reading.where), named(reading.drop), recode, keyed(reading.cut), multiple, top, absent
    )
