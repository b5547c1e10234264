"""A figure that may suit some columns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from svgct.formatting import series
from svgct.site.starter.columns import Column


@dataclass(frozen=True)
class Suggestion:
    plot: str
    title: str
    columns: Sequence[Column]
    options: Mapping[str, Any] = field(default_factory=dict)
    section: str = ""

    def all_options(self) -> dict[str, Any]:
        """With what the columns need to have few levels."""
        needs = {
            "cut": {each.name: each.cut for each in self.columns if each.cut},
            "top": {each.name: each.top for each in self.columns if each.top},
            "multiple": {each.name: each.separator for each in self.columns if each.separator},
        }
        return {**self.options, **{key: value for key, value in needs.items() if value}}


def by(answer: Column, *groups: Column) -> str:
    """A title for one column across the levels of others."""
    across = series([each.title for each in groups])
    sentence = answer.title.endswith(("?", ".", ":"))
    return f"{answer.title} {'By' if sentence else 'by'} {across}"


def comparison(group: Column, answer: Column, section: str = "") -> Suggestion:
    """The plainest picture of how answers differ between groups."""
    title = by(answer, group)
    if answer.is_rating:
        return Suggestion("likert", title, [group, answer], section=section)
    return Suggestion("mosaic", title, [group, answer], {"labels": "conditional"}, section)
