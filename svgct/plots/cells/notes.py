"""What a figure says of its model and test."""

from collections.abc import Sequence

from svgct.formatting import series, unbroken
from svgct.guides.names import Names
from svgct.plots.cells import Cells
from svgct.plots.verdicts import shared_caveat, verdict_note
from svgct.stats.loglinear.models import brackets, model_in_words


def shared_note(panels: Sequence[Cells], names: Names) -> str:
    """The model, and its test unless each panel has its own."""
    fits = [each.fit for each in panels]
    verdict = verdict_note(fits[0]) if len(fits) == 1 else shared_caveat(fits)
    return f"Model: {model_name(panels[0], names)}\n{verdict}".strip()


def panel_note(cells: Cells, panels: Sequence[Cells]) -> str:
    """A panel's own test, where there are several."""
    return verdict_note(cells.fit, [each.fit for each in panels]) if len(panels) > 1 else ""


def model_name(cells: Cells, names: Names, *, terms: bool = True) -> str:
    """The model in the names that the figure uses; with `terms`, its margins too if they help."""
    model, variables = cells.model, [names.variable(name) for name in cells.variables]
    margins = [[variables[axis] for axis in margin] for margin in model.margins]
    if model.name:
        given = series([variables[axis] for axis in model.given])
        return model.name + f" given {given}" * bool(given)
    words = model_in_words(variables, margins)
    if words.endswith("independence") and max(map(len, margins)) == 1:
        return "quasi-independence" if model.excluded.any() else words
    response = [variables[-1]]
    if words == "joint independence" and len(margins) == 2 and response in margins and not terms:
        return f"independence of {response[0]} from {series(variables[:-1])} together"
    if words == "equal probabilities" or (not terms and " given " in words):
        return words
    listed = (brackets([margin]) for margin in margins)
    return f"{words} " + " ".join(unbroken(t) if len(t) < 20 else t for t in listed)
