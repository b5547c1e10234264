"""What a figure says of its model and test."""

from collections.abc import Sequence

from svgct.formatting import series, unbroken
from svgct.guides.names import Names
from svgct.phrases import say
from svgct.plots.cells import Cells
from svgct.plots.verdicts import shared_caveat, verdict_note
from svgct.stats.inference.results import HypothesisTest
from svgct.stats.loglinear.models import brackets, model_in_words


def shared_note(panels: Sequence[Cells], names: Names) -> str:
    """The model, and its test unless each panel has its own."""
    fits = [each.fit for each in panels]
    verdict = verdict_note(fits[0]) if len(fits) == 1 else shared_caveat(fits)
    return "\n".join([say("kit.model", model=model_name(panels[0], names)), verdict]).strip()


def panel_note(cells: Cells, panels: Sequence[Cells]) -> str:
    """A panel's own test, where there are several."""
    return verdict_note(cells.fit, [each.fit for each in panels]) if len(panels) > 1 else ""


def result_line(
    panels: Sequence[Cells], names: Names, shading: HypothesisTest | None = None
) -> str:
    """A lone panel's test, after its model unless that is the independence of two variables.

    Where a test sets the `shading`, it is the one that the figure shows.
    """
    test = str(shading or (panels[0].fit.test if len(panels) == 1 else None) or "")
    model = model_name(panels[0], names, terms=False)
    if model == "independence":
        return test
    return f"{model[0].upper()}{model[1:]}: {test}" if test else say("kit.model", model=model)


def panel_result(cells: Cells, panels: Sequence[Cells]) -> str:
    return str(cells.fit.test or "") if len(panels) > 1 else ""


def model_name(cells: Cells, names: Names, *, terms: bool = True) -> str:
    """The model in the names that the figure uses; with `terms`, its margins too if they help."""
    model, variables = cells.model, [names.variable(name) for name in cells.variables]
    margins = [[variables[axis] for axis in margin] for margin in model.margins]
    if model.name:
        given = series([variables[axis] for axis in model.given])
        return say("kit.given", model=model.name, given=given) if given else model.name
    words = model_in_words(variables, margins)
    if words.endswith("independence") and max(map(len, margins)) == 1:
        return "quasi-independence" if model.excluded.any() else words
    response = [variables[-1]]
    if words == "joint independence" and len(margins) == 2 and response in margins and not terms:
        return say("kit.joint", response=response[0], groups=series(variables[:-1]))
    if words == "equal probabilities" or (not terms and " given " in words):
        return words
    listed = (brackets([margin]) for margin in margins)
    return f"{words} " + " ".join(unbroken(t) if len(t) < 20 else t for t in listed)
