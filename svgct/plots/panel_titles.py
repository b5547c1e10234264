"""The titles of panels."""

from string import Formatter

from svgct.data.words.names import ITEM
from svgct.errors import bad_value, unknown
from svgct.formatting import amount
from svgct.guides.chart import Place
from svgct.guides.names import Names
from svgct.plots.strata import Strata

_FIELDS = ("variable", "level", "n")


def place_of(strata: Strata, key: tuple[str, ...]) -> Place:
    pairs = zip(strata.by, key, strict=True)
    return {by: strata.table.levels_of(by).index(level) for by, level in pairs}


def panel_title(strata: Strata, names: Names, key: tuple[str, ...]) -> str:
    """As the statistics and the figure name a panel by default."""
    place = place_of(strata, key)
    # An item is a question, which speaks for itself.
    return ", ".join(
        names.levels(by)[i]
        if names.variable(by) == ITEM
        else names.qualified(by, names.levels(by)[i])
        for by, i in place.items()
    )


def drawn_title(strata: Strata, names: Names, key: tuple[str, ...], size: float) -> str:
    """The author's title for a panel with so many respondents, or else the usual one."""
    if names.panel_title is None or not key:
        return panel_title(strata, names, key)
    levels = (names.levels(by)[index] for by, index in place_of(strata, key).items())
    return names.panel_title.replace("\\n", "\n").format(
        variable=", ".join(map(names.variable, strata.by)), level=", ".join(levels), n=amount(size)
    )


def check_template(template: str | None) -> None:
    try:
        parts = [part for part in Formatter().parse(template or "") if part[1] is not None]
    except ValueError:
        raise bad_value("panel_title", template, "write a brace of your own twice") from None
    for _, name, spec, conversion in parts:
        if name not in _FIELDS:
            raise unknown("field in panel_title", name, _FIELDS)
        if spec or conversion:
            raise bad_value("panel_title", template, f"write the field as {{{name}}}")
