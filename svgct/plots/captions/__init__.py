"""Captions: what is shown, how to read it, the tests, and then the result with its size."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from svgct.formatting import amount
from svgct.guides.names import Names
from svgct.phrases import say
from svgct.plots.captions.terms import variables_in_words
from svgct.plots.strata import Strata


class CaptionParts(NamedTuple):
    """A plot's part of its caption, in whole sentences. Empty ones are passed over.

    Attributes:
        subject: What is shown, with its N.
        reading: How to read the figure.
        results: Its tests and estimates, with their caveats.
        finding: The main thing that it shows, claiming no more than the tests support.
    """

    subject: str
    reading: Sequence[str] = ()
    results: Sequence[str] = ()
    finding: str = ""


def sentences(parts: Iterable[str]) -> list[str]:
    """Each once, on one line and with its full stop."""
    lines = (" ".join("".join(c if c.isprintable() else " " for c in x).split()) for x in parts)
    return list(dict.fromkeys(x if x[-1] in ".?!" else f"{x}." for x in lines if x))


def subject(plot: str, shown: str, strata: Strata, names: Names) -> str:
    n = amount(strata.table.respondents)
    if not strata.by:
        return say("caption.subject", plot=plot, shown=shown, n=n)
    panels = variables_in_words(names, strata.by)
    return say("caption.subject_in_panels", plot=plot, shown=shown, panels=panels, n=n)


def by_groups(names: Names, outcome: str, groups: Sequence[str]) -> str:
    """Variables in a subject: Eye by Hair."""
    if not groups:
        return names.variable(outcome)
    return say(
        "caption.by", outcome=names.variable(outcome), groups=variables_in_words(names, groups)
    )
