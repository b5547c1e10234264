"""Who was counted, how, and who was left out."""

from collections.abc import Iterator, Mapping
from itertools import compress

from svgct.data.options import as_list
from svgct.data.table import traits_of
from svgct.data.words.names import meant
from svgct.formatting import amount, either, series
from svgct.guides.names import Names
from svgct.phrases import say
from svgct.plots.captions.terms import quoted_level
from svgct.plots.options import CommonOptions
from svgct.plots.strata import Strata


def about_cases(strata: Strata, options: CommonOptions, names: Names) -> Iterator[str]:
    table, traits = strata.table, traits_of(strata.table)

    def chosen(option: Mapping[str, object] | None, *, plotted: bool) -> list[str]:
        columns = list(traits.columns or table.variables)
        found = []
        for name, levels in (option or {}).items():
            axis = traits.locate(name, table.variables)
            if axis is not None or not plotted:
                own = meant(name, columns, [traits.columns.get(each, "") for each in columns])
                shown = traits.columns.get(columns[own[0]]) or columns[own[0]] if own else name
                shown = shown if axis is None else names.variable(table.variables[axis])
                listed = either([quoted_level(x) for x in as_list(levels)])
                found.append(say("caption.level", variable=shown, levels=listed))
        return found

    if kept := chosen(options["where"], plotted=False):
        yield say("caption.only", levels=series(kept))
    if dropped := chosen(options["drop"], plotted=True):
        yield say("caption.dropped", levels=either(dropped))
    if traits.missing:
        yield say("caption.missing", count=amount(traits.missing))
    if traits.sample and (design := traits.sample.design):
        kinds = (say("caption.stratified"), say("caption.clustered"), say("caption.weighted"))
        used = any(design.strata), design.clustered, design.weighted
        plan = ", ".join(compress(kinds, used)) or say("caption.simple")
        yield (
            say("caption.weighted_sample", plan=plan)
            if design.weighted
            else say("caption.sample", plan=plan)
        )
    if traits.sample and traits.sample.repeating:
        yield say("caption.several_answers")
