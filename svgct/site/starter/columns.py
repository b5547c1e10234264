"""The columns that a figure could use, and the parts that they may play.

Names are only hints here: a wrong one gives a less apt figure, never a wrong number.
"""

import re
from collections import Counter
from dataclasses import dataclass, replace

from svgct.data.inspection import Inspection
from svgct.data.words.names import MISSING
from svgct.data.words.scales import Scale, recognise

MOST_LEVELS = 12
_BANDS, _LARGEST, _WORDS_OF_A_LABEL = 4, 8, 4


def _words(alternatives: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{'|'.join(alternatives.split())})\b")


_GROUP = _words(
    """gender sex age agegroup region country education income race ethnicity group team site
    cent(?:re|er) department dept class cohort wave geschlecht alter sexe âge sexo edad"""
)
_ARM = _words("treatment treat trt arm intervention allocation randomi[sz]ed therapy drug")
_CONTROL = _words(r"placebo sham usual\ care ^control$")
_OUTCOME = _words(
    """outcome response respon(?:ded|der) improve(?:d|ment) result event died death dead mortality
    surviv(?:ed|al) cured? recover(?:ed|y) remission relapsed? success admit(?:ted)? endpoint"""
)
_EARLIER = _words("baseline before pre pretest")
_WEIGHT = re.compile(r"\b(?:\w*weights?|[pw]?wg?t\w{0,6}|gewicht|poids|peso)\b(?! kg| lbs?)")
# What survey tools and samplers add to the answers.
_PAPERWORK = re.compile(
    r"progress|finished|duration.*|(?:distribution )?channel|(?:user|start) ?language|last ?page"
    r"|ip ?address|location l\w+itude|collector id|response type|consent|psu|strat(?:um|a)|cluster"
)


@dataclass(frozen=True)
class Column:
    name: str
    # What a figure calls it.
    title: str
    kind: str
    levels: tuple[str, ...]
    position: int
    # The share of the cases that have no value.
    missing: float
    # Whether nearly all the cases share one level.
    lopsided: bool = False
    cut: int | str | None = None
    top: int | None = None
    # Between the choices of a tick-all-that-apply answer, which are then the levels.
    separator: str | None = None

    @property
    def size(self) -> int:
        """About how many levels a figure shows."""
        return _BANDS if self.cut else self.top or len(self.levels)

    @property
    def scale(self) -> Scale | None:
        return None if self.cut or self.top or self.separator else recognise(self.levels)

    @property
    def is_rating(self) -> bool:
        scale = self.scale
        if not scale or self.is_group or scale.rule == "calendar":
            return False
        return 3 <= len(scale.points) <= MOST_LEVELS

    @property
    def is_group(self) -> bool:
        return self._named(_GROUP)

    @property
    def is_arm(self) -> bool:
        controlled = any(_CONTROL.search(level.casefold()) for level in self.levels)
        return self.size <= 6 and not self.cut and (controlled or self._named(_ARM))

    @property
    def is_outcome(self) -> bool:
        return self._named(_OUTCOME)

    @property
    def is_earlier(self) -> bool:
        return self._named(_EARLIER)

    def reduced(self) -> "Column":
        """With few enough levels to label."""
        if len(self.levels) <= MOST_LEVELS:
            return self
        if self.kind == "date":
            years = {year for level in self.levels for year in re.findall(r"\d{4}", level)}
            return replace(self, cut="year" if len(years) > 2 else "quarter")
        if self.scale and self.scale.rule == "value":
            return replace(self, cut=_BANDS)
        return replace(self, cut=_BANDS) if self.kind == "number" else replace(self, top=_LARGEST)

    def _named(self, words: re.Pattern[str]) -> bool:
        # A word in a long question says little.
        labels = (_spaced(each) for each in (self.name, self.title))
        return any(len(x.split()) <= _WORDS_OF_A_LABEL and words.search(x) for x in labels)


def columns_of(found: Inspection) -> list[Column]:
    """Those that hold answers or measurements, in the file's order."""
    kinds = {each.name: each.kind for each in found.columns}
    aside = likely_weights(found) if found.shape == "cases" else []
    columns = []
    for position, variable in enumerate(found.variables):
        name, kind = variable.name, kinds.get(variable.name, "category")
        totals = dict(zip(variable.levels, variable.totals, strict=True))
        missing = totals.pop(MISSING, 0) / (found.total or 1)
        # The rows of a table may well be named by identifiers.
        personal = found.shape == "cases" and kind in ("timestamp", "free text", "identifier")
        if personal or kind in ("constant", "empty") or name in aside or not totals:
            continue
        if len(found.variables) > 4 and _PAPERWORK.fullmatch(_spaced(name)):
            continue
        title = " ".join((found.display_names.get(name) or name).replace("_", " ").split())
        lopsided = kind != "checkbox" and max(totals.values()) > 0.95 * sum(totals.values())
        column = Column(name, title, kind, tuple(totals), position, missing, lopsided)
        columns.append(_parted(column) if kind == "category" else column)
    return columns


def _parted(column: Column) -> Column:
    """A few choices that make up many levels, and also stand alone, were ticked together."""
    for separator in ";|,":
        times = Counter(x.strip() for level in column.levels for x in level.split(separator))
        recurring = [choice for choice, count in times.items() if count > 1]
        alone = set(recurring) & set(column.levels)
        if alone and len(times) <= len(column.levels) and 2 * len(recurring) > len(times):
            return replace(column, levels=tuple(times), separator=separator)
    return column


def likely_weights(found: Inspection) -> list[str]:
    numbers = (each.name for each in found.columns if each.kind in ("number", "scale"))
    return [name for name in numbers if len(name.split()) <= 2 and _WEIGHT.search(_spaced(name))]


def _spaced(name: str) -> str:
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)
    return " ".join(re.findall(r"[^\W_]+", parted.casefold()))
