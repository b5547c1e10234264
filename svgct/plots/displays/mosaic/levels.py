"""Naming one variable's levels along a side: in every group, in one, or by a key."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from svgct.guides.blocks import text_size
from svgct.guides.chart import Cramped
from svgct.guides.legend import Legend, key_legend
from svgct.guides.margin import Margin
from svgct.guides.names import Names
from svgct.guides.theme import Theme
from svgct.guides.tiers import Span, Tier, thinned
from svgct.phrases import say
from svgct.plots.displays.mosaic.layout import Layout

# A side has room for no more labels than this, so more are not worth measuring.
_MOST_REPEATS = 60
_GROUPS_TRIED = 3
_REPEATS_APART = 1.1
# A reader can count this many tiles against a list of their names.
_COUNTABLE = 8
# What each device costs the reader, on the scale of `Tier.strain`.
_ONE_GROUP, _INITIALS, _PER_LISTED = 0.5, 0.8, 1.5


class Stretch(NamedTuple):
    """Where one level lies along a side, as shares of it."""

    low: float
    high: float
    level: int
    filled: bool


class Plan(NamedTuple):
    """Labels, the spans that a strip would bracket, and a key to what the labels leave out."""

    tier: Tier | None
    brackets: Sequence[Span]
    strain: float
    key: Legend | None = None


class LevelLabels:
    """The levels of the variable at `depth`, in one list per group of the outer variables."""

    def __init__(
        self, layout: Layout, depth: int, groups: list[list[Stretch]], theme: Theme, names: Names
    ) -> None:
        self._variable, self._inner, self._decks = layout.variables[depth], depth > 0, layout.decks
        self._groups, self._theme, self._names = groups, theme, names
        self._everywhere = _worth_naming(groups)

    def plan(self, margin: Margin) -> Plan:
        """Raises `Cramped` if the labels need a larger area or shorter names."""
        texts = self._names.labels(self._variable)
        if len(self._groups) == 1:
            tier = margin.plan(_spans(self._groups[0], texts, margin), sparse=self._names.sparse)
            return self._unfanned(Plan(tier, tier.spans, tier.strain), margin)
        everywhere = _spans(self._everywhere, texts, margin)
        if len(everywhere) <= _MOST_REPEATS:
            with suppress(Cramped):
                tier = margin.plan(everywhere, small=True)
                if _in_place(tier) and not (margin.across and _crowded(tier)):
                    return Plan(tier, everywhere, tier.strain)
        plan = self._initials(margin) if self._decks and margin.across else None
        return plan or self._one_group(texts, everywhere, margin)

    def _initials(self, margin: Margin) -> Plan | None:
        """First letters under the bars that have room for one, if they tell the levels apart."""
        names, theme = self._names, self._theme
        levels = names.levels(self._variable)
        initials = [level[:1] for level in levels]
        distinct = len(set(initials)) == len(levels) and all(map(str.isalpha, initials))
        if not distinct or names.keyed(self._variable) or initials == list(levels):
            return None
        spans = _spans(self._everywhere, initials, margin)
        key = key_legend(theme, names.variable(self._variable), initials, levels)
        tiers = []
        for chosen in (spans, thinned(spans, theme.small_font, across=True)):
            if len(chosen) > len(spans) / 2 and len({span.text for span in chosen}) == len(levels):
                with suppress(Cramped):
                    tiers.append(margin.plan(chosen, small=True))
        # The strip's brackets tie a letter to its bar, so only one that has moved needs a leader.
        for most, led in ((0.2, False), (0.6, True)):
            for tier in tiers:
                if max(tier.slants) < most and not tier.turned:
                    return Plan(tier._replace(lead=tier.lead * led), spans, _INITIALS, key)
        return None

    def _one_group(self, texts: Sequence[str], everywhere: list[Span], margin: Margin) -> Plan:
        """Levels keep their order in every group, so naming them in one names them in all."""
        tiers, refusal = [], Cramped()
        for run in sorted(self._groups, key=_room, reverse=True)[:_GROUPS_TRIED]:
            try:
                spans = _spans(run, texts, margin)
                tiers.append(margin.plan(spans, sparse=self._names.sparse, small=True))
            except Cramped as cramped:
                refusal = cramped
            if tiers and not tiers[-1].strain:
                break
        if not tiers:
            raise refusal
        tier = min(tiers, key=lambda each: each.strain)
        brackets = everywhere if self._decks else tier.spans
        return self._unfanned(Plan(tier, brackets, tier.strain + _ONE_GROUP), margin)

    def _unfanned(self, plan: Plan, margin: Margin) -> Plan:
        """An inner variable's levels listed in their order, if their leaders would fan out."""
        levels = self._names.levels(self._variable)
        listable = self._inner and len(levels) <= _COUNTABLE
        if not (
            listable and plan.tier and plan.tier.lead and plan.tier.fanned
        ) or self._names.keyed(self._variable):
            return plan
        listed = ("; " if any("," in level for level in levels) else ", ").join(levels)
        key = Legend(
            self._names.variable(self._variable),
            [],
            say("mosaic.left_to_right", listed=listed)
            if margin.across
            else say("mosaic.top_to_bottom", listed=listed),
        )
        return Plan(None, (), _PER_LISTED * len(levels), key)


def _spans(stretches: list[Stretch], texts: Sequence[str], margin: Margin) -> list[Span]:
    return [
        Span(low * margin.length, high * margin.length, texts[level])
        for low, high, level, _ in sorted(stretches)
    ]


def _in_place(tier: Tier) -> bool:
    """Whether every label faces its own tile, or nearly, and none needs more than a tick."""
    pairs = zip(tier.spans, tier.centres, strict=True)
    return not tier.lead or max(abs(at - span.middle) for span, at in pairs) < tier.font.size / 4


def _crowded(tier: Tier) -> bool:
    """Whether repeated labels are turned, or so close that "Male Female Male" reads as a phrase."""
    halves = [text_size(lines, tier.font)[0] / 2 for lines in tier.lines]
    least = tier.font.leading * (_REPEATS_APART if max(halves) > tier.font.size else 0)
    pairs = pairwise(zip(tier.centres, halves, strict=True))
    return tier.turned or any(b - a - one - other < least for (a, one), (b, other) in pairs)


def _room(run: list[Stretch]) -> float:
    return float(sum((each.high - each.low) ** 0.5 for each in run))


def _worth_naming(groups: list[list[Stretch]]) -> list[Stretch]:
    """Every stretch with observations, and one for each level that has none along this side."""
    named = [stretch for run in groups for stretch in run if stretch.filled]
    seen = {stretch.level for stretch in named}
    return named + [stretch for stretch in groups[0] if stretch.level not in seen]
