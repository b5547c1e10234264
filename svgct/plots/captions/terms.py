"""Variables, levels, panels and shares as they stand in a sentence."""

from collections.abc import Mapping, Sequence

from svgct.data.table import Table, is_weighted_survey
from svgct.data.words.names import ANSWER, ITEM
from svgct.formatting import amount, either, percents, series
from svgct.guides.legend import LevelNote
from svgct.guides.names import Names
from svgct.phrases import say
from svgct.plots.panel_titles import place_of
from svgct.plots.strata import Strata


def quoted_level(level: str) -> str:
    return say("caption.quoted", level=level)


def variables_in_words(names: Names, variables: Sequence[str]) -> str:
    return series(list(map(names.variable, variables)))


def levels_in_words(names: Names, variable: str, indices: Sequence[int]) -> str:
    """Hair “Red” or “Blond”. An item, or a level that holds its variable's name, stands alone."""
    shown, name = [names.levels(variable)[i] for i in indices], names.variable(variable)
    levels = either(list(map(quoted_level, shown)))
    if name in (ITEM, ANSWER) or all(names.tells_variable(variable, level) for level in shown):
        return levels
    return say("caption.level", variable=name, levels=levels)


def in_words(names: Names, variables: Sequence[str], indices: Sequence[int]) -> str:
    """A cell: Hair “Blond” and Eye “Blue”."""
    pairs = zip(variables, indices, strict=True)
    return series([levels_in_words(names, name, [int(i)]) for name, i in pairs])


def panel_names(strata: Strata, names: Names) -> list[str]:
    """Each observed panel; one empty name if there are no panels."""
    places = (place_of(strata, key).values() for key, _ in strata.observed())
    return [in_words(names, strata.by, list(place)) for place in places]


def within(panel: str, clause: str) -> str:
    """A sentence of a clause that starts with a word of ours, said of one panel if it is named."""
    if panel:
        return say("caption.within", panel=panel, clause=clause)
    return f"{clause[:1].upper()}{clause[1:]}." if clause else ""


def shares_in_words(table: Table, *parts: tuple[float, float]) -> list[str]:
    """Each count of its total: 74% (94 of 127). Sums of weights are no cases, and are left out."""
    shares = percents(*(count / total for count, total in parts))
    if table.weighted or is_weighted_survey(table):
        return shares
    return [
        say("caption.share", share=share, count=amount(count), total=amount(total))
        for share, (count, total) in zip(shares, parts, strict=True)
    ]


def span_in_words(texts: Sequence[str]) -> str:
    """The first and the last of some numbers, or the one that they both are."""
    low, high = texts[0], texts[-1]
    return low if low == high else say("caption.span", low=low, high=high)


def absent_levels(names: Names, absent: Mapping[str, Sequence[int]]) -> list[LevelNote]:
    """A note of each variable's levels that have no observations; none if all have some."""
    found = [levels_in_words(names, name, own) for name, own in absent.items() if own]
    return [LevelNote("", (), say("kit.unobserved", levels="; ".join(found)))] if found else []
