"""What is shown on request beside a figure: its table, its statistics and its caption."""

from typing import Any

from svgct.data.inspection import Inspection
from svgct.errors import SvgctError
from svgct.explorer.gallery import gallery_entry
from svgct.explorer.notices import as_json
from svgct.explorer.snippets import as_saved
from svgct.explorer.state import read_state
from svgct.explorer.workspace import Download, Workspace
from svgct.figure import Figure
from svgct.formatting import chi2_test, plural
from svgct.stats.inference.results import PEARSON
from svgct.stats.loglinear import LoglinearFit

Json = dict[str, Any]

_MOST_CELLS = 5000
_REASONS = {"where": "filter", "drop": "unticked level"}
_SHAPES = {
    "cases": "a row per case",
    "long": "a row per combination, with its count",
    "wide": "row labels, then a column of counts per level",
    "matrix": "a column of counts per level",
    "table": "a table of counts",
}


def crosstab(workspace: Workspace, body: Json) -> Json | Download:
    """The table with its margins and any `percent`: as HTML, or whole if the `format` is "csv"."""
    table, percent = workspace.table(body), body.get("percent")
    if body.get("format") == "csv":
        text = table.to_csv(percent=percent, margins=True)
        return Download("table.csv", "text/csv", text.encode("utf-8-sig"))
    if table.counts.size > _MOST_CELLS:
        return {"html": table._repr_html_()}
    return {"html": table.to_html(percent=percent, margins=True)}


def reading(workspace: Workspace, body: Json) -> Json:
    """How the file was read for the state's table: facts, and what was decided."""
    state = read_state(body)
    found = workspace.inspect_plotted(state)
    facts = {name: fact for name, fact in _facts(found).items() if fact}
    decisions = [
        {name: str(clause) for name, clause in each.sections().items()}
        | {"code": each.code, "parts": as_json(each.sections()["remedy"])["parts"]}
        for each in map(workspace.datasets.as_named, found.decisions)
    ]
    return {"facts": list(facts.items()), "decisions": decisions}


def _facts(found: Inspection) -> dict[str, str | None]:
    reasons = (
        f"{plural(n, 'row')} ({_REASONS.get(why, why)})" for why, n in found.left_out.items()
    )
    return {
        **found.details,
        "shape": _SHAPES[found.shape],
        "count column": found.count,
        "lines": ", ".join(f"{lines:,} {part}" for part, lines in found.lines.items()),
        "left out": ", ".join(reasons) or "no rows",
    }


def fits(figure: Figure[Any]) -> list[Json]:
    """Each panel's log-linear model and its tests, if the figure has them."""
    try:
        found = [(", ".join(panel.key), panel.stats) for panel in figure.panels]
    except SvgctError:
        return []
    return [
        {
            "panel": panel,
            "model": fit.model,
            "margins": fit.margins,
            "test": str(fit.test or fit.caveat),
            # Where the figure needs another test than Pearson's, that of G² is no better.
            "deviance": chi2_test(fit.g2, fit.df, fit.g2_p, "G²")
            if fit.test and fit.test.name == PEARSON
            else "",
        }
        for panel, fit in found
        if isinstance(fit, LoglinearFit)
    ]


def report(workspace: Workspace, body: Json) -> Json:
    return {"html": workspace.draw(body).figure.stats._repr_html_()}


def caption(workspace: Workspace, body: Json) -> Json:
    """The caption as text and as LaTeX, and in an entry for a gallery."""
    state, drawn = read_state(body), workspace.draw(body)
    # A table does not know which cases it leaves out, and the caption must tell.
    selective = "where" in state.options or "drop" in state.options
    text = (workspace.figure(state, reread=True) if selective else drawn.figure).caption
    note, recipe = as_saved(drawn.recipe, *workspace.sources(state))
    entry = gallery_entry(recipe, drawn.figure.scene.description, text)
    return {"caption": text, "latex": text.latex(), "entry": note + entry}
