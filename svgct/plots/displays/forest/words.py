"""What a forest says: in its cells, its headings, its notes and its caption."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from svgct.formatting import either, percent, plain, series
from svgct.guides.legend import Legend
from svgct.guides.names import Names
from svgct.phrases import editable, say, worded
from svgct.plots.displays.forest.rows import Row
from svgct.plots.story import (
    Story,
    by_panel,
    caveats_of,
    in_words,
    panel_names,
    significant,
    within,
)
from svgct.plots.strata import Strata
from svgct.plots.verdicts import shared_caveat
from svgct.stats.effects import Effects
from svgct.stats.effects.results import measure_name, pooled_name, quote, tallies
from svgct.stats.inference import holm


@dataclass(frozen=True)
class Words:
    """For a figure with these results and rows, one of each per panel."""

    strata: Strata
    results: Sequence[Effects]
    panels: Sequence[Sequence[Row]]
    names: Names

    @property
    def first(self) -> Effects:
        """What all panels share can be read from any."""
        return self.results[0]

    @property
    def layers(self) -> tuple[str, ...]:
        """The variables that give the rows."""
        return self.first.variables[2:]

    @property
    def adjusted(self) -> str:
        return f"adjusted for {series(list(map(self.names.variable, self.layers)))}"

    @property
    def groups(self) -> list[int]:
        """The indices of the group and of the reference."""
        return [
            self.strata.table.levels[0].index(x) for x in (self.first.group, self.first.reference)
        ]

    @property
    def events(self) -> list[int]:
        return [self.strata.table.levels[1].index(level) for level in self.first.event]

    def group_labels(self) -> list[str]:
        return [self.names.standalone(self.first.variables[0])[i] for i in self.groups]

    def name(self, row: Row) -> str:
        if row.pooled or row.crude:
            return worded("forest.adjusted") if row.pooled else worded("forest.crude")
        return ", ".join(self.names.labels(name)[i] for name, i in row.place.items())

    def tallies(self, row: Row, *, shares: bool) -> list[str]:
        if not row.counted:
            return ["", ""]
        texts = tallies(row.observed, row.sizes, weighted=self.first.weighted)
        if not shares or self.first.weighted:
            return texts
        pairs = zip(texts, row.observed.tolist(), strict=True)
        return [f"{text} ({percent(x / (x + y))})" if x + y else text for text, (x, y) in pairs]

    def value(self, row: Row) -> str:
        return quote(self.first.measure, row.estimate, row.interval) + "*" * bool(row.footnote)

    def tooltip(self, row: Row) -> str:
        names, first = self.names, self.first
        overall = row.pooled or row.crude
        name = self.name(row) if overall else names.cell(list(row.place), list(row.place.values()))
        groups = (names.levels(first.variables[0])[i] for i in self.groups)
        counts = ", ".join(map(" ".join, zip(groups, self.tallies(row, shares=True), strict=True)))
        value = quote(first.measure, row.estimate, row.interval, first.confidence)
        weight = f"weight {percent(row.weight, 1)}" if row.weight is not None and name else ""
        parts = (
            name,
            f"{measure_name(first.measure)} {value}",
            counts if row.counted else "",
            weight,
        )
        return "; ".join(filter(None, parts))

    def name_heading(self) -> str:
        heading = ", ".join(map(self.names.variable, self.layers))
        return editable("y_title", heading) if self.layers else ""

    def tally_heading(self) -> str:
        outcome, names = self.first.variables[1], self.names
        event = names.qualified(outcome, either([names.levels(outcome)[i] for i in self.events]))
        if self.first.weighted:
            return editable("events_title", say("forest.weighted_events", event=event))
        return worded("forest.events_title", event=event)

    def value_heading(self) -> str:
        name = say(f"forest.{self.first.measure}")
        if self.first.measure == "risk-difference":
            name = say("forest.in_points", name=name)
        if any(row.interval for rows in self.panels for row in rows):
            name = say("kit.with_interval", name=name, level=plain(100 * self.first.confidence))
        return editable("estimate_title", name)

    def sides(self) -> list[str]:
        """What lies left of no effect, and what right."""
        labels = zip(("left_label", "right_label"), self.group_labels()[::-1], strict=True)
        return [editable(role, say("forest.higher_for", group=group)) for role, group in labels]

    def axis_title(self) -> str:
        name = say(f"forest.{self.first.measure}")
        if self.first.measure == "risk-difference":
            return say("forest.points_axis", name=name)
        return say("forest.log_axis", name=name)

    def legend(self) -> Legend:
        lone = self.tests(self.first) if len(self.strata.keys) == 1 else ""
        lines = (lone, " ".join(self._explanations()), shared_caveat(self.results))
        return Legend("", (), "\n".join(filter(None, lines)))

    def tests(self, result: Effects) -> str:
        """A panel's tests, and its caveat unless all share that."""
        lead = "Adjusted: " if len(result.strata) > 1 else ""
        lines = (
            f"{lead}{result.test}." if self._shown(result) and result.test else "",
            f"Homogeneity: {result.homogeneity}." if result.homogeneity else "",
            "" if shared_caveat(self.results) else result.caveat,
        )
        return "\n".join(filter(None, lines))

    def story(self) -> Story:
        panels = panel_names(self.strata, self.names)
        estimates = [self._estimate(each) if self._shown(each) else "" for each in self.results]
        crude = [self._crude(each) if self._shown(each) else "" for each in self.results]
        spreads = [str(each.homogeneity or "") for each in self.results]
        results = (
            by_panel(f"Estimate {self.adjusted}" if self.layers else "Estimate", panels, estimates),
            by_panel("The crude estimate points the other way", panels, crude),
            by_panel("Homogeneity of the strata", panels, spreads),
            caveats_of(panels, self.results),
        )
        return Story(
            " ".join(self._explanations(full=True)),
            " ".join(filter(None, results)),
            self._finding(panels),
            self.legend().note,
        )

    def _shown(self, result: Effects) -> bool:
        """Whether the figure has the estimate across a panel's strata."""
        return len(result.strata) == 1 or any(rows[-1].pooled for rows in self.panels)

    def _estimate(self, result: Effects) -> str:
        name = pooled_name(result) if len(result.strata) > 1 else measure_name(result.measure)
        value = quote(result.measure, result.estimate, result.estimate_ci, result.confidence)
        return f"{name} {value}" + (f", {result.test}" if result.test else "")

    def _crude(self, result: Effects) -> str:
        if not (result.crude and result.reversed):
            return ""
        value = quote(
            result.measure, result.crude.estimate, result.crude.estimate_ci, result.confidence
        )
        return f"{measure_name(result.measure)} {value}"

    def _levels(self, axis: int, indices: Sequence[int]) -> str:
        levels = self.names.levels(self.first.variables[axis])
        return " or ".join(f"“{levels[i]}”" for i in indices)

    def _event(self) -> str:
        return f"{self.names.variable(self.first.variables[1])} {self._levels(1, self.events)}"

    def _explanations(self, *, full: bool = False) -> Iterator[str]:
        first, rows = self.first, [row for rows in self.panels for row in rows]
        others = [i for i in range(len(self.strata.table.levels[1])) if i not in self.events]
        noun = "Odds" if first.measure == "odds-ratio" else "Risk"
        link = "minus that for" if first.measure == "risk-difference" else "relative to"
        yield (
            f"{noun} of {self._event()} rather than {self._levels(1, others)} for "
            f"{in_words(self.names, first.variables[:1], self.groups[:1])}, "
            f"{link} {self._levels(0, self.groups[1:])}"
            + ", in percentage points" * (full and first.measure == "risk-difference")
            + "."
        )
        if full and any(row.interval for row in rows):
            method = "score" if first.measure != "odds-ratio" else "confidence"
            yield f"Lines are {plain(100 * first.confidence)}% {method} intervals."
        pairs = zip(self.results, self.panels, strict=True)
        pooled = [pooled_name(result) for result, own in pairs if own[-1].pooled]
        diamond = any(row.pooled and row.interval and row.estimate != math.inf for row in rows)
        if pooled and (diamond or not full):
            methods = " or ".join(dict.fromkeys(pooled))
            yield f"{'Diamond' if diamond else 'Last row'}: {methods}, {self.adjusted}."
        if any(row.crude for row in rows):
            yield "Crude: from the strata's sums, not adjusted."
        if any(own[1:] and own[0].weight is not None for own in self.panels):
            yield f"Squares' areas show {'Mantel–Haenszel ' * full}weights."
        yield from dict.fromkeys(row.footnote for row in rows if row.footnote)
        if any(row.estimate is None for row in rows):
            yield f"Undefined: a group is empty{_UNDEFINED[first.measure]}."
        if (
            any(x.estimate is not None and not x.interval for x in rows)
            and first.weighted
            and not first.descriptive
        ):
            yield "No interval is given where the survey has no variance for one."
        for name in self.layers:
            seen = {row.place[name] for row in rows}
            unseen = [i for i in range(len(self.names.levels(name))) if i not in seen]
            if unseen:
                levels = series([f"“{self.names.levels(name)[i]}”" for i in unseen])
                yield f"No observations: {self.names.variable(name)} {levels}."

    def _finding(self, panels: Sequence[str]) -> str:
        results, names = self.results, self.names
        layers = series(list(map(names.variable, self.layers)))
        spreads = holm([each.homogeneity.p if each.homogeneity else None for each in results])
        for panel, p in zip(panels, spreads, strict=True):
            if p is not None and p < 0.05:
                name = measure_name(self.first.measure)
                return within(panel, f"the {name} differs between the levels of {layers}.")
        rejected = significant(results)
        if not all(map(self._shown, results)):
            return ""
        if rejected == []:
            where = " in any panel, after Holm's adjustment" * (len(panels) > 1)
            inside = f" within {layers}" * bool(layers)
            return f"The data give no clear evidence that the groups differ{inside}{where}."
        index = rejected[0] if rejected else 0
        result, group = results[index], in_words(names, self.first.variables[:1], self.groups[:1])
        reference = self._levels(0, self.groups[1:])
        if result.estimate is None or (layers and not rejected):
            return ""
        if layers:
            way = "more" if result.estimate > (result.measure != "risk-difference") else "less"
            claim = f"{self._event()} is {way} likely for {group} than for {reference}."
            return within(panels[index], f"within {layers}, {claim}")
        shares = [x / (x + y) for x, y in result.strata[0].observed.tolist()]
        # Enough decimals to tell the two apart.
        digits = max(0, -math.floor(math.log10(100 * abs(shares[0] - shares[1]) or 1)))
        first, second = (percent(share, digits) for share in shares)
        return within(
            panels[index],
            f"the share of {self._event()} is {first} for {group}, and {second} for {reference}.",
        )


_UNDEFINED = {
    "odds-ratio": ", or all cases have one outcome",
    "risk-ratio": ", or there is no event",
    "risk-difference": "",
}
