"""What a forest says in its notes, its line of results and its caption."""

import math
from collections.abc import Iterator

from svgct.formatting import amount, either, plain
from svgct.guides.legend import Entry, Legend, LevelNote, patch_sample
from svgct.guides.paint import Paint
from svgct.guides.theme import Theme
from svgct.phrases import editable, say
from svgct.plots.captions import CaptionParts, subject
from svgct.plots.captions.evidence import LEVEL, caveats_of, evidence
from svgct.plots.captions.outcomes import share_by_group
from svgct.plots.captions.terms import (
    absent_levels,
    in_words,
    levels_in_words,
    panel_names,
    quoted_level,
    variables_in_words,
    within,
)
from svgct.plots.displays.forest.words import Words
from svgct.plots.verdicts import shared_caveat
from svgct.scene import Style
from svgct.stats.effects import Effects
from svgct.stats.effects.results import heterogeneity, limits_text, measure_name, pooled_name, quote
from svgct.stats.inference import holm


def legend(words: Words) -> Legend:
    lone = tests(words, words.first) if len(words.strata.keys) == 1 else ""
    notes = " ".join(filter(None, [_direction(words), *_marks(words), *_exceptions(words)]))
    return Legend("", (), "\n".join(filter(None, (lone, notes, shared_caveat(words.results)))))


def square_key(words: Words, theme: Theme, color: str) -> Legend:
    """What a square estimates. It names the outcomes that the columns' heading leaves out."""
    names, outcome = words.names, words.first.variables[1]
    event, shown = levels_in_words(names, outcome, words.events), enumerate(names.levels(outcome))
    others = either([quoted_level(level) for i, level in shown if i not in words.events])
    if words.first.measure == "odds-ratio":
        text = say("forest.odds_key", event=event, others=others)
    else:
        text = say("forest.risk_key", event=event, others=others)
    sample = patch_sample(theme, Paint(Style(fill=color)))
    return Legend("", [Entry(sample, editable("square", text))], small=True)


def result_line(words: Words, result: Effects) -> str:
    if result.subgroups:
        return ""
    if result.random:
        parts = heterogeneity(result.random), str(result.homogeneity or "")
        return say("forest.heterogeneity", measures="; ".join(filter(None, parts)))
    if result.homogeneity:
        return say("forest.homogeneity", test=result.homogeneity)
    return str(result.test or "") if _is_shown(words, result) else ""


def tests(words: Words, result: Effects) -> str:
    """A panel's tests, and its caveat unless all share that."""
    lines = []
    if _is_shown(words, result) and result.test:
        adjusted = say("forest.adjusted_test", test=result.test)
        lines.append(adjusted if len(result.strata) > 1 else str(result.test))
    if result.homogeneity:
        lines.append(say("forest.homogeneity", test=result.homogeneity))
    caveat = "" if shared_caveat(words.results) else result.caveat
    return "\n".join([*(f"{line}." for line in lines), caveat]).strip()


def caption(words: Words) -> CaptionParts:
    first, names, strata = words.first, words.names, words.strata
    groups, outcome = first.variables[:2]
    shown = say(
        "forest.contrast",
        event=levels_in_words(names, outcome, words.events),
        group=in_words(names, [groups], words.groups[:1]),
        reference=quoted_level(names.levels(groups)[words.groups[1]]),
    )
    if first.subgroups:
        shown = say("forest.by_subgroup", shown=shown)
    if words.layers:
        shown = say("forest.in_strata", shown=shown, strata=variables_in_words(names, words.layers))
    rows = [row for rows in words.panels for row in rows]
    level = plain(100 * first.confidence)
    reading = [say("forest.intervals", level=level)] if any(x.interval for x in rows) else []
    reading += [*_exceptions(words), *(each.note for each in unobserved(words))]
    opening, panels = subject(say("forest.name"), shown, strata, names), panel_names(strata, names)
    if not all(_is_shown(words, each) for each in words.results):
        return CaptionParts(opening, reading, [_spread(words), *caveats_of(panels, words.results)])
    found = evidence("difference", panels, words.results)
    index = (found.rejected or [0])[0]
    result, table = words.results[index], strata.observed()[index].table
    shares = share_by_group(table, [groups], outcome, words.events, names, pair=words.groups)
    if words.layers:
        shares = say("forest.before_adjustment", shares=shares)
    results = [within(panels[index], shares), _crude(result)]
    results += _random(result) if result.random else [_spread(words), *_interactions(words)]
    size = within(panels[index], _estimate(words, result))
    return found.with_estimate(opening, reading, size, *results)


def _is_shown(words: Words, result: Effects) -> bool:
    """Whether the figure has the estimate across a panel's strata."""
    return len(result.strata) == 1 or any(row.pooled for rows in words.panels for row in rows)


def _estimate(words: Words, result: Effects) -> str:
    value = quote(result.measure, result.estimate, result.estimate_ci, result.confidence)
    if result.measure == "risk-difference":
        value = say("forest.points", value=value)
    if len(result.strata) == 1:
        return say("forest.estimate", name=measure_name(result.measure), value=value)
    return say(
        "forest.adjusted_estimate",
        strata=variables_in_words(words.names, words.layers),
        name=pooled_name(result),
        value=value,
    )


def _random(result: Effects) -> Iterator[str]:
    if not (fit := result.random):
        return
    yield say("forest.reml", measures=heterogeneity(fit))
    if fit.corrected:
        yield say("forest.half_added")
    if result.method != "random":
        value = quote(result.measure, fit.estimate, fit.estimate_ci, result.confidence)
        yield say("forest.random_mean", name=measure_name(result.measure), value=value)
    if fit.prediction:
        yield say("forest.predicted", limits=limits_text(result.measure, fit.prediction))


def _interactions(words: Words) -> Iterator[str]:
    """A subgroup is not singled out: among several tests, one small p is to be expected."""
    parts = words.first.subgroups
    if tests := [part.homogeneity.name for part in parts if part.homogeneity]:
        names = either(list(dict.fromkeys(tests)))
        yield say("forest.interactions", names=names, count=len(tests))
    for part in parts:
        if lost := words.first.n - part.n:
            yield say(
                "forest.not_in_block",
                variable=words.names.variable(part.variables[2]),
                count=amount(lost),
            )


def _crude(result: Effects) -> str:
    if not (result.crude and result.reversed):
        return ""
    value = quote(
        result.measure, result.crude.estimate, result.crude.estimate_ci, result.confidence
    )
    return say("forest.reversed", name=measure_name(result.measure), value=value)


def _spread(words: Words) -> str:
    """The test of homogeneity, if it says that one estimate does not serve all strata."""
    found = [each.homogeneity for each in words.results]
    adjusted = holm([test.p if test else None for test in found])
    name, layers = measure_name(words.first.measure), variables_in_words(words.names, words.layers)
    for panel, test, p in zip(panel_names(words.strata, words.names), found, adjusted, strict=True):
        if p is not None and p < LEVEL:
            return within(panel, say("forest.differs", name=name, layers=layers, test=test))
    return ""


def _direction(words: Words) -> str:
    names, (groups, outcome) = words.names, words.first.variables[:2]
    others = [i for i in range(len(names.levels(outcome))) if i not in words.events]
    return say(
        f"forest.direction_{words.first.measure}",
        event=levels_in_words(names, outcome, words.events),
        others=either([quoted_level(names.levels(outcome)[i]) for i in others]),
        group=in_words(names, [groups], words.groups[:1]),
        reference=quoted_level(names.levels(groups)[words.groups[1]]),
    )


def _marks(words: Words) -> Iterator[str]:
    rows = [row for rows in words.panels for row in rows]
    pairs = zip(words.results, words.panels, strict=True)
    if pooled := [
        pooled_name(result) for result, own in pairs if any(x.pooled for x in own) and words.layers
    ]:
        methods, layers = (
            either(list(dict.fromkeys(pooled))),
            variables_in_words(words.names, words.layers),
        )
        if any(row.pooled and row.interval and row.estimate != math.inf for row in rows):
            yield say("forest.diamond", methods=methods, layers=layers)
        else:
            yield say("forest.last_row", methods=methods, layers=layers)
    if any(row.crude for row in rows):
        yield say("forest.crude_note")
    if any(own[1:] and own[0].weight is not None for own in words.panels):
        yield say("forest.squares")


def _exceptions(words: Words) -> Iterator[str]:
    """Why some rows differ from the others, or are absent."""
    first, rows = words.first, [row for rows in words.panels for row in rows]
    yield from dict.fromkeys(row.footnote for row in rows if row.footnote)
    if any(row.estimate is None and not row.heading for row in rows):
        yield say(f"forest.undefined_{first.measure}")
    bare = any(row.estimate is not None and not row.interval for row in rows)
    if bare and first.weighted and not first.descriptive:
        yield say("forest.no_variance")


def unobserved(words: Words) -> list[LevelNote]:
    rows, names = [row for rows in words.panels for row in rows], words.names
    seen = {name: {row.place[name] for row in rows} for name in words.layers}
    return absent_levels(
        names,
        {x: [i for i in range(len(names.levels(x))) if i not in own] for x, own in seen.items()},
    )
