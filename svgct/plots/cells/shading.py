"""Colouring cells by their residuals, and the legend that explains it."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Annotated, Literal, NamedTuple, TypedDict

import numpy as np
from numpy.typing import NDArray

from svgct.errors import refusal
from svgct.formatting import fixed, plain
from svgct.guides.legend import StepLegend
from svgct.guides.names import Names
from svgct.guides.paint import Paint, solid
from svgct.guides.theme import Theme
from svgct.phrases import say
from svgct.plots.cells import Cells
from svgct.plots.cells.notes import shared_note
from svgct.plots.declaration import Option
from svgct.scene import mix
from svgct.stats.arrays import Floats
from svgct.stats.inference.results import HypothesisTest
from svgct.stats.inference.simulation import MOST_CASES
from svgct.stats.loglinear.resampling import Residuals, largest_residual

# However many steps there are, the first must stand clear of the neutral fill.
_FIRST_STEP = 0.45


class ShadingOptions(TypedDict, total=False):
    cutoffs: Annotated[
        Literal["max"] | Sequence[float] | float,
        Option(
            (2, 4),
            'The sizes of residual at which the shading steps, or "max" for those that make the '
            "largest residual significant at 10% and 1%.",
            "SIZES",
        ),
    ]


class Cutoffs(NamedTuple):
    """The sizes of residual at which shading steps. With a `test`, a size must be exceeded."""

    sizes: Sequence[float]
    test: HypothesisTest | None = None

    @property
    def note(self) -> str:
        if not self.test:
            return ""
        return say("kit.cutoffs") + f"\n{self.test}"

    @property
    def reading(self) -> list[str]:
        """For a caption."""
        return self.note.splitlines()

    def label(self, size: float) -> str:
        return fixed(size) if self.test else plain(size)


def settle_cutoffs(
    cutoffs: Literal["max"] | Sequence[float] | float, panels: Sequence[Cells]
) -> Cutoffs:
    if isinstance(cutoffs, str):
        fits = [each.fit for each in panels]
        if any(fit.descriptive or fit.design_effect or fit.n > MOST_CASES for fit in fits):
            raise refusal(
                "bad-option",
                '`cutoffs="max"` needs whole counts of separate cases, up to a billion: give '
                "sizes such as 2, 4",
            )
        # Reading the residuals refuses those that cannot be had.
        tested = [each.fitted for each in panels if each.fit.df and each.residuals.size]
        if tested:
            if not (found := largest_residual(tested, panels[0].kind)):
                raise refusal(
                    "too-large",
                    'the model is too large for `cutoffs="max"`: give sizes such as 2, 4',
                )
            test, points = found
            return Cutoffs(sorted(set(np.round(points, 9).tolist())), test)
        cutoffs = (2, 4)
    sizes = [cutoffs] if isinstance(cutoffs, int | float) else list(cutoffs)
    if not (all(a < b for a, b in pairwise([0, *sizes, np.inf])) and 1 <= len(sizes) <= 5):
        raise refusal(
            "bad-option",
            "`cutoffs` cannot be {cutoffs!r}: give one to five rising positive sizes, like 2, 4",
            cutoffs=cutoffs,
        )
    return Cutoffs(sizes)


class Shading:
    """Steps of blue above expectation and of red below. In print, hatching means below."""

    def __init__(self, theme: Theme, cutoffs: Cutoffs) -> None:
        self._cutoffs, steps = cutoffs, len(cutoffs.sizes)
        self.paints = [_paint(theme, step, steps) for step in range(-steps, steps + 1)]

    def steps(self, residuals: Floats) -> NDArray[np.intp]:
        """For each residual, the index of its paint."""
        sizes = self._cutoffs.sizes
        # Rounding keeps a residual of exactly 2 on one side of the cut-off.
        found = np.abs(residuals).round(9) - 1e-8 * bool(self._cutoffs.test)
        size = np.searchsorted(sizes, found, side="right")
        return len(sizes) + np.where(residuals < 0, -size, size)

    def legend(self, title: str, residuals: Sequence[Floats], note: str) -> StepLegend:
        cutoffs = self._cutoffs
        notes = [note, cutoffs.note]
        if all((self.steps(each) == len(cutoffs.sizes)).all() for each in residuals):
            notes.append(say("kit.nothing_shaded", cutoff=cutoffs.label(cutoffs.sizes[0])))
        ticks = map(cutoffs.label, [*(-size for size in reversed(cutoffs.sizes)), *cutoffs.sizes])
        return StepLegend(title, self.paints, list(ticks), "\n".join(filter(None, notes)))


def residual_title(kind: Residuals) -> str:
    return {
        "pearson": say("kit.pearson"),
        "deviance": say("kit.deviance"),
        "adjusted": say("kit.adjusted"),
    }[kind]


def residual_legend(shading: Shading, panels: Sequence[Cells], names: Names) -> StepLegend:
    note = shared_note(panels, names)
    if any(each.fit.design_effect for each in panels):
        note += "\n" + say("kit.design_effects")
    title = residual_title(panels[0].kind)
    return shading.legend(title, [each.residuals for each in panels], note)


def _paint(theme: Theme, step: int, steps: int) -> Paint:
    if not step:
        return solid(theme, theme.neutral)
    share = 1 - (1 - _FIRST_STEP) * (steps - abs(step)) / max(steps - 1, 1)
    if not theme.hatched:
        color = theme.positive if step > 0 else theme.negative
        return solid(theme, mix(theme.background, color, share))
    if step > 0:
        grey = mix(theme.background, theme.positive, 0.85 * share)
        return Paint(replace(solid(theme, grey).style, width=0.7))
    # Paler than every positive step, so that even a sliver shows its sign.
    grey = mix(theme.background, theme.negative, 0.6 * share - 0.22)
    hatching = (-45.0, 45.0) if -step == steps > 1 else (-45.0,)
    return Paint(replace(solid(theme, grey).style, width=0.7, dash=(2.2, 1.4)), hatching)
