"""What the tests of a figure support, summed up over its panels."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from svgct.formatting import either, p_below
from svgct.phrases import say
from svgct.plots.captions import CaptionParts
from svgct.plots.verdicts import shared_caveat
from svgct.stats.inference import holm
from svgct.stats.inference.results import Tested

LEVEL = 0.05


class Evidence(NamedTuple):
    """`rejected` are the panels whose tests reject after Holm's adjustment; None without tests."""

    sentence: str
    rejected: list[int] | None
    caveats: list[str]

    def with_estimate(
        self, subject: str, reading: Sequence[str], estimate: str, *more: str
    ) -> CaptionParts:
        """The caption of an estimate, which is the finding unless the tests show nothing."""
        if self.rejected == []:
            return self.parts(subject, reading, "", *more, estimate)
        return self.parts(subject, reading, estimate, *more)

    def parts(self, subject: str, reading: Sequence[str], finding: str, *more: str) -> CaptionParts:
        """The caption. Where the tests show nothing, that is the finding."""
        if self.rejected == []:
            return CaptionParts(subject, reading, [*more, *self.caveats], self.sentence)
        return CaptionParts(subject, reading, [*more, self.sentence, *self.caveats], finding)


def evidence(
    claim: Literal["association", "trend", "model", "margins", "difference"],
    panels: Sequence[str],
    results: Sequence[Tested],
    *,
    size: str = "",
    model: str = "",
) -> Evidence:
    """`size` is an estimate to quote beside a lone test."""
    rejected, caveats = significant(results), caveats_of(panels, results)
    if rejected is None:
        return Evidence("", None, caveats)
    said = say(f"claim.{claim}" if rejected else f"claim.no_{claim}", model=model)
    if len(results) == 1:
        test = "; ".join(filter(None, (str(results[0].test), size if rejected else "")))
        return Evidence(say("caption.tested", claim=said, test=test), rejected, caveats)
    tests = either(list(dict.fromkeys(each.test.name for each in results if each.test)))
    level, total = p_below(LEVEL), len(results)
    if not rejected:
        sentence = say("caption.in_no_panel", claim=said, tests=tests)
    elif len(rejected) == total:
        sentence = say("caption.in_every_panel", claim=said, tests=tests, level=level)
    else:
        sentence = say(
            "caption.in_some_panels",
            claim=said,
            count=len(rejected),
            total=total,
            tests=tests,
            level=level,
        )
    return Evidence(sentence, rejected, caveats)


def significant(results: Sequence[Tested]) -> list[int] | None:
    adjusted = holm([each.test.p if each.test else None for each in results])
    if all(p is None for p in adjusted):
        return None
    return [index for index, p in enumerate(adjusted) if p is not None and p < LEVEL]


def caveats_of(panels: Sequence[str], results: Sequence[Tested]) -> list[str]:
    """Each caveat once, with the panels that it concerns unless those are all."""
    if shared := shared_caveat(results):
        return [shared]
    owners: dict[str, list[str]] = {}
    for panel, result in zip(panels, results, strict=True):
        owners.setdefault(result.caveat, []).append(panel)
    return [
        say("caption.caveat", panel=own[0], caveat=caveat, count=len(own))
        for caveat, own in owners.items()
        if caveat
    ]
