"""What a pairs plot says under its legend and in its caption."""

from collections.abc import Iterator, Sequence

from svgct.data.table.bases import totals_over
from svgct.formatting import amount, estimate, series
from svgct.guides.names import Names
from svgct.phrases import say
from svgct.plots.captions import CaptionParts, subject
from svgct.plots.captions.evidence import LEVEL
from svgct.plots.captions.terms import panel_names, span_in_words, variables_in_words, within
from svgct.plots.strata import Strata
from svgct.stats.inference import holm
from svgct.stats.pairs import Associations


def note(strata: Strata, panels: Sequence[Associations]) -> str:
    return " ".join([say("pairs.order"), *_reading(strata, panels)])


def _reading(strata: Strata, panels: Sequence[Associations]) -> Iterator[str]:
    pairs = [pair for each in panels for pair in each.pairs]
    yield _numbers(panels)
    if any(pair.fit and pair.fit.design_effect for pair in pairs):
        yield say("kit.design_effects")
    singles = (totals_over(strata.table.margin(name)).base for name in strata.variables)
    if base := next(filter(None, singles), None):
        yield say(f"cell_text.percent_{base}")
    if any(pair.n != each.n for each in panels for pair in each.pairs):
        sizes = span_in_words([amount(n) for n in sorted(pair.n for pair in pairs)])
        yield say("pairs.sizes", sizes=sizes)
    yield from dict.fromkeys(each.caveat for each in panels if each.caveat)


def _numbers(panels: Sequence[Associations]) -> str:
    tested = [[pair for pair in each.pairs if pair.p is not None] for each in panels]
    kinds = {x.fit.test.name: None for own in tested for x in own if x.fit and x.fit.test}
    if not kinds:
        return say("pairs.untested")
    *usual, tests = sorted(kinds, key=lambda name: "exact" in name)
    if usual:
        tests = say("pairs.or_exact", usual=series(usual), exact=tests)
    if panels[1:] and max(map(len, tested)) > 1:
        return say("pairs.in_panels", tests=tests)
    return say("pairs.numbers", tests=tests, count=max(map(len, tested)))


def caption(strata: Strata, panels: Sequence[Associations], names: Names) -> CaptionParts:
    shown = variables_in_words(names, strata.variables)
    reading = [say("pairs.reading"), *_reading(strata, panels)]
    parts = CaptionParts(subject(say("pairs.name"), shown, strata, names), reading)
    titles = panel_names(strata, names)
    pairs = [(title, x) for title, each in zip(titles, panels, strict=True) for x in each.pairs]
    sized = [(title, pair) for title, pair in pairs if pair.cramers_v is not None]
    tested = [(title, pair) for title, pair in sized if pair.p is not None]
    if not sized:
        return parts
    # One claim is made for the whole figure, so here all its tests are one family.
    adjusted = holm([pair.p for _, pair in tested])
    clear = [each for each, p in zip(tested, adjusted, strict=True) if p is not None and p < LEVEL]
    if tested and not clear:
        return parts._replace(finding=say("pairs.nothing"))
    title, top = max(clear or sized, key=lambda each: round(each[1].cramers_v or 0, 9))
    both, size = variables_in_words(names, top.variables), estimate(top.cramers_v or 0)
    if not tested:
        return parts._replace(finding=within(title, say("pairs.largest", size=size, both=both)))
    results = say("pairs.clear", total=len(tested), count=len(clear))
    finding = say("pairs.strongest", both=both, size=size, count=len(clear))
    return parts._replace(results=[results] if tested[1:] else [], finding=within(title, finding))
