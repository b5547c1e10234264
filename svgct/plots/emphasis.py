"""The options `highlight` and `annotate`, from the user's words to the table's levels."""

import csv
from collections.abc import Mapping, Sequence
from itertools import permutations
from typing import Annotated, Any, TypeAlias, TypedDict

from svgct.data.options import as_list
from svgct.data.words.names import find, matches
from svgct.errors import listing, refusal, unknown
from svgct.formatting import series
from svgct.guides.chart import Chart, Choice
from svgct.guides.names import Names
from svgct.guides.theme import Theme
from svgct.phrases import say
from svgct.plots.captions.terms import levels_in_words
from svgct.plots.declaration import Option
from svgct.plots.strata import Strata

Levels: TypeAlias = Mapping[str, str | Sequence[str]]


class EmphasisOptions(TypedDict, total=False):
    highlight: Annotated[
        Levels | Sequence[Levels] | None,
        Option(
            None,
            "Bring out the marks with these levels and mute the rest. A list gives alternatives.",
            "VARIABLE=LEVELS",
        ),
        "emphasis",
    ]
    annotate: Annotated[
        Mapping[str | Sequence[str], str] | None,
        Option(None, "Text that points to a cell, by its levels, or to one level.", "LEVELS=TEXT"),
        "emphasis",
    ]


class Emphases:
    """What a figure's options ask for; false if that is nothing."""

    def __init__(
        self, strata: Strata, highlight: Sequence[Choice], annotate: Sequence[tuple[Choice, str]]
    ) -> None:
        self.strata, self.highlight, self.annotate = strata, highlight, annotate
        self._pointed: set[int] = set()

    def __bool__(self) -> bool:
        return bool(self.highlight or self.annotate)

    def apply(self, chart: Chart, theme: Theme) -> None:
        if not self:
            return
        from svgct.guides.emphasis import Emphasis

        for _, panel in chart.facets:
            if panel:
                place = panel.place or {}
                panel.emphasis = Emphasis(
                    self.highlight, self.annotate, place, theme, self._pointed
                )

    def check(self) -> None:
        """Once the figure is drawn: no text may go missing in silence."""
        for index, (_, text) in enumerate(self.annotate):
            if index not in self._pointed:
                raise refusal(
                    "bad-option",
                    "the figure has no mark for {text!r} to point to, as its cell is empty or "
                    "not drawn: choose another in `annotate=`",
                    text=text,
                )

    def in_words(self, names: Names) -> str:
        choices = [
            series([levels_in_words(names, name, list(own)) for name, own in choice.items()])
            for choice in self.highlight
        ]
        return say("caption.highlighted", cells="; ".join(choices)) if choices else ""


def read_emphases(strata: Strata, options: Mapping[str, Any]) -> Emphases:
    highlight, annotate = options.get("highlight") or (), options.get("annotate") or {}
    return Emphases(
        strata,
        [
            _choice(strata, x)
            for x in ([highlight] if isinstance(highlight, Mapping) else highlight)
        ],
        [(_cell(strata, key), text) for key, text in annotate.items() if text.strip()],
    )


def _choice(strata: Strata, levels: Levels) -> Choice:
    named = {strata.resolve(name): as_list(own) for name, own in levels.items()}
    return {
        name: [find("level", level, strata.table.levels_of(name)) for level in own]
        for name, own in named.items()
    }


def _cell(strata: Strata, key: str | Sequence[str]) -> Choice:
    """Levels go with the variables in the order that the user named them, if they can."""
    table = strata.table
    variables = [name for name in strata.named or table.variables if name in table.variables]
    every = [level for levels in table.levels for level in levels]
    if isinstance(key, str):
        key = [key] if matches(key, every) else next(csv.reader([key], skipinitialspace=True), [])
    for level in key:
        if not matches(level, every):
            raise unknown("level in annotate", level, every)
    owners = [{v for v in variables if matches(level, table.levels_of(v))} for level in key]
    orders = permutations([v for v in variables if any(v in each for each in owners)], len(key))
    chosen = next((x for x in orders if all(map(set.__contains__, owners, x))), None)
    if not chosen:
        raise refusal(
            "bad-option",
            "`annotate` has {key!r}, which is no cell: give one level each of {variables}, or "
            "of some of them",
            key=tuple(key),
            variables=listing(variables),
        )
    return _choice(strata, dict(zip(chosen, key, strict=True)))
