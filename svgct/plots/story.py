"""The parts of a caption, and the sentences that several plots share."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import compress
from typing import NamedTuple

from svgct.data.options import as_list
from svgct.data.table import traits_of
from svgct.data.words.names import meant
from svgct.formatting import amount, series
from svgct.guides.names import Names
from svgct.plots.options import CommonOptions
from svgct.plots.strata import Strata
from svgct.plots.verdicts import shared_caveat
from svgct.stats.inference import holm
from svgct.stats.inference.results import Tested

OF_ANSWERS = "Shares are of answers, of which a respondent may give several."
# A caption that listed more panels would be a table.
_MOST_LISTED = 12


class Story(NamedTuple):
    """What a plot adds to its caption, in whole sentences.

    Attributes:
        reading: How to read the figure, as far as the legends' notes do not say it.
        results: Its tests by name and its estimates, with their caveats.
        finding: The main thing that it shows, claiming no more than the tests support.
        covers: Lines of the legends' notes that the other parts put better.
    """

    reading: str = ""
    results: str = ""
    finding: str = ""
    covers: str = ""


def caption_of(parts: Iterable[str], notes: Iterable[str], story: Story) -> str:
    """`parts` open the caption. The notes follow the plot's own reading."""
    covered = set(story.covers.splitlines())
    lines = (line for note in notes for line in note.splitlines() if line not in covered)
    sentences = [*parts, story.reading, *dict.fromkeys(lines), story.results, story.finding]
    ended = (x if x[-1] in ".?!" else f"{x}." for each in sentences if (x := each.strip()))
    return " ".join("".join(c if c.isprintable() else " " for c in " ".join(ended)).split())


def about_cases(strata: Strata, options: CommonOptions, names: Names) -> Iterator[str]:
    """Who was counted, how, and who was left out."""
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
                found.append(f"{shown} {' or '.join(f'“{x}”' for x in as_list(levels))}")
        return found

    if kept := chosen(options["where"], plotted=False):
        yield f"Only cases with {series(kept)} are counted."
    left = [f"cases with {each}" for each in chosen(options["drop"], plotted=True)]
    if traits.missing:
        left.append(
            f"{amount(traits.missing)} case{'s' * (traits.missing != 1)} with a missing value"
        )
    if left:
        yield f"Left out: {series(left)}."
    if traits.sample and traits.sample.design:
        design = traits.sample.design
        kinds = any(design.strata), design.clustered, design.weighted
        plan = ", ".join(compress(("stratified", "clustered", "weighted"), kinds)) or "simple"
        yield f"N counts the respondents of a {plan} sample."
    if traits.sample and traits.sample.repeating:
        yield "N counts respondents, who may each give several answers."


def in_words(names: Names, variables: Sequence[str], indices: Sequence[int]) -> str:
    """A cell in a sentence: Hair “Blond” and Eye “Blue”."""
    pairs = zip(variables, indices, strict=True)
    return series([f"{names.variable(name)} “{names.levels(name)[i]}”" for name, i in pairs])


def panel_names(strata: Strata, names: Names) -> list[str]:
    """Each observed panel in a sentence; one empty name if there are no panels."""
    levels = list(map(strata.table.levels_of, strata.by))
    return [
        in_words(names, strata.by, [own.index(x) for own, x in zip(levels, key, strict=True)])
        for key, _ in strata.observed()
    ]


def by_panel(lead: str, panels: Sequence[str], texts: Sequence[str]) -> str:
    """One sentence with a result for each panel that has one."""
    pairs = zip(panels, texts, strict=True)
    found = [f"for {panel}, {text}" if panel else text for panel, text in pairs if text]
    rest = f"; and {len(found) - _MOST_LISTED} more panels" * (len(found) > _MOST_LISTED)
    return f"{lead}: {'; '.join(found[:_MOST_LISTED])}{rest}." * bool(found)


def caveats_of(panels: Sequence[str], results: Sequence[Tested]) -> str:
    if shared := shared_caveat(results):
        return shared
    pairs = zip(panels, results, strict=True)
    found = [f"For {name}, {x.caveat[0].lower()}{x.caveat[1:]}" for name, x in pairs if x.caveat]
    return " ".join(found[:_MOST_LISTED])


def tests_of(hypothesis: str, panels: Sequence[str], results: Sequence[Tested]) -> str:
    texts = [str(each.test) if each.test and each.test.p is not None else "" for each in results]
    lead = f"Test{'s' * (len(results) > 1)} of {hypothesis}"
    return f"{by_panel(lead, panels, texts)} {caveats_of(panels, results)}".strip()


def significant(results: Sequence[Tested]) -> list[int] | None:
    """The panels whose tests reject at 5% after Holm's adjustment; None if none has a test."""
    adjusted = holm([each.test.p if each.test else None for each in results])
    if all(p is None for p in adjusted):
        return None
    return [index for index, p in enumerate(adjusted) if p is not None and p < 0.05]


def no_evidence(against: str, panels: Sequence[str]) -> str:
    where = " in any panel, after Holm's adjustment" * (len(panels) > 1)
    return f"The data give no clear evidence {against}{where}."


def within(panel: str, sentence: str) -> str:
    """A sentence that starts with a word of ours, said of one panel if there are panels."""
    return f"For {panel}, {sentence}" if panel else sentence[0].upper() + sentence[1:]
