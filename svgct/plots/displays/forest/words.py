"""What a forest says: in its cells and its headings."""

from collections.abc import Sequence
from dataclasses import dataclass

from svgct.formatting import either, p_value, percent, plain
from svgct.guides.names import Names
from svgct.phrases import editable, say, worded
from svgct.plots.displays.forest.rows import Row
from svgct.plots.strata import Strata
from svgct.stats.effects import Effects
from svgct.stats.effects.results import limits_text, measure_name, quote, tallies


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
        if row.title:
            return worded(f"forest.{row.title}")
        if row.heading:
            return self.names.variable(row.heading)
        return ", ".join(self.names.labels(name)[i] for name, i in row.place.items())

    def tallies(self, row: Row, *, shares: bool) -> list[str]:
        if not row.counted:
            return ["", ""]
        texts = tallies(row.observed, row.sizes, weighted=self.first.weighted)
        if not shares or self.first.weighted:
            return texts
        pairs = zip(texts, row.observed.tolist(), strict=True)
        return [f"{text} ({percent(x / (x + y))})" if x + y else text for text, (x, y) in pairs]

    def last_column(self, rows: Sequence[Row], *, weights: bool) -> tuple[str, list[str]] | None:
        """The heading and the cells of the tests of interaction, or of the weights."""
        if any(row.interaction for row in rows):
            ps = [row.interaction.p if row.interaction else None for row in rows]
            heading = worded("forest.interaction_title")
            return heading, ["" if p is None else p_value(p) for p in ps]
        if not (weights and any(row.pooled and row.weight for row in rows)):
            return None
        shares = ["" if row.weight is None else percent(row.weight, 1) for row in rows]
        return worded("forest.weight"), shares

    def value(self, row: Row) -> str:
        if row.heading:
            return ""
        if row.title == "prediction" and row.interval:
            return f" ({limits_text(self.first.measure, row.interval)})"
        return quote(self.first.measure, row.estimate, row.interval) + "*" * bool(row.footnote)

    def tooltip(self, row: Row) -> str:
        names, first = self.names, self.first
        name = (
            self.name(row) if row.title else names.cell(list(row.place), list(row.place.values()))
        )
        groups = (names.levels(first.variables[0])[i] for i in self.groups)
        counts = ", ".join(map(" ".join, zip(groups, self.tallies(row, shares=True), strict=True)))
        value = quote(first.measure, row.estimate, row.interval, first.confidence)
        weight = (
            f"weight {percent(row.weight, 1)}" if row.weight is not None and self.layers else ""
        )
        parts = (
            name,
            f"{measure_name(first.measure)} {value}",
            counts if row.counted else "",
            weight,
        )
        return "; ".join(filter(None, parts))

    def name_heading(self) -> str:
        if self.first.subgroups:
            return editable("y_title", say("forest.subgroup"))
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
