"""The value of each cell, as a colour and as a number."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property, partial

import numpy as np

from svgct.data.table.bases import totals_over
from svgct.errors import SvgctError, refusal
from svgct.formatting import amount, estimate, fixed, percent, plain
from svgct.guides.legend.color_bar import ColorBar, ColorScale, Stretch, rising_stops, signed_stops
from svgct.guides.theme import Theme
from svgct.phrases import say
from svgct.plots.cells import Cells
from svgct.plots.cells.shading import residual_title
from svgct.plots.displays.heatmap.options import HeatmapOptions
from svgct.scene import to_color
from svgct.stats.arrays import Floats

# The axes that each kind of share runs over.
SHARES = {"row": (1,), "column": (0,), "total": (0, 1)}
# Residuals that chance explains stay pale, however small the largest is.
_LEAST_REACH = 4.0
# A median so many times below the largest value would be lost on a linear scale.
_DWARFED, _FEW_CELLS = 10, 16
_MANY_SHORT = 0.2


class Values:
    """For all panels, on one scale. A share of nothing is NaN."""

    def __init__(self, panels: Sequence[Cells], options: HeatmapOptions, *, weighted: bool) -> None:
        self._panels, self._options, self._weighted = panels, options, weighted
        self.kind = options["value"]
        self.signed, self.is_share = self.kind == "residual", self.kind in SHARES
        self.arrays = list(map(self._of, panels))
        self.largest_count = max(float(each.counts.max()) for each in panels)
        if isinstance(colors := options["colors"], Mapping) or (
            colors is not None and len(colors) < 2
        ):
            raise SvgctError("colors make a ramp here: list two or more, from low to high")
        if self.signed and options["color_scale"] == "log":
            raise refusal(
                "bad-option", 'residuals have signs, and so no logarithm: use `color_scale="sqrt"`'
            )

    def _of(self, cells: Cells) -> Floats:
        if self.is_share:
            totals = totals_over(cells.table, SHARES[self.kind]).sums
            return np.asarray(cells.counts / np.where(totals > 0, totals, np.nan))
        if self.signed:
            modelled = (cells.fit.expected > 0) & ~cells.unmodelled
            return np.where(modelled, cells.residuals, np.nan)
        return cells.counts

    @cached_property
    def _sizes(self) -> Floats:
        """Of the values that get a colour."""
        pairs = zip(self.arrays, self._panels, strict=True)
        sizes = np.abs(np.concatenate([own[~cells.model.excluded] for own, cells in pairs]))
        return np.asarray(sizes[sizes > 0] if (sizes > 0).any() else [1.0])

    def scale(self, theme: Theme) -> ColorScale:
        sizes, high = self._sizes, float(self._sizes.max())
        may_bend = len(sizes) > _FEW_CELLS and not (self.signed or self._options["area"])
        skewed = may_bend and _DWARFED * float(np.median(sizes)) < high
        stretch: Stretch = self._options["color_scale"] or ("sqrt" if skewed else "linear")
        stops = list(map(to_color, self._options["colors"] or ()))
        if self.signed:
            high, hatched = max(high, _LEAST_REACH), theme.hatched and not stops
            return ColorScale(stops or signed_stops(theme), -high, high, stretch, hatched)
        low = float(sizes.min()) if stretch == "log" else 0.0
        high = 1.0 if self.is_share and high > 0.8 else high
        return ColorScale(stops or rising_stops(theme), low, high, stretch)

    def bar(self, theme: Theme) -> ColorBar:
        scale = self.scale(theme)
        if self.signed:
            title = residual_title(self._panels[0].kind)
        elif self.is_share:
            title = say(f"heatmap.{self.kind}_{base_of(self._panels[0], self.kind) or 'cases'}")
            title = say("heatmap.weighted", title=title) if self._weighted else title
        else:
            title = say("heatmap.weighted_count" if self._weighted else "heatmap.count")
        title = say(f"heatmap.{scale.stretch}", title=title)
        if self.is_share:
            return ColorBar(title, scale, lambda share: f"{plain(100 * share)}%")
        whole = not self.signed and not (self._sizes % 1).any()
        return ColorBar(title, scale, _short_tick if scale.high >= 1e5 else plain, whole)

    def wordings(self) -> Iterator[Callable[[float], str]]:
        """Ways to write a value, from the fullest to the shortest."""
        if self.signed:
            yield partial(estimate, digits=1, signed=True)
            yield partial(estimate, digits=1)
        elif self.is_share:
            # Whole percentages would make many small shares alike.
            fine = [1] * bool(np.median(self._sizes) < 0.02 and self._sizes.max() < 0.2)
            for digits in [*fine, 0]:
                yield partial(_share, digits=digits, sign="%")
                yield partial(_share, digits=digits, sign="")
        else:
            yield self.count
            yield lambda count: f"{count:.0f}" if count >= 1000 else self.count(count)
            # A few shortened numbers would look like a mistake among the others.
            if np.mean(self._sizes >= 1000) >= _MANY_SHORT:
                yield lambda count: _short(count) if count >= 1000 else self.count(count)

    def count(self, count: float) -> str:
        """Large sums of weights need no decimals, and a population's no more than a few digits."""
        if self._weighted and self.largest_count >= 1e6 and count >= 1000:
            return _short(count)
        return fixed(count, 0) if count >= 1 and self.largest_count >= 100 else amount(count)


def base_of(cells: Cells, kind: str) -> str | None:
    """What this kind of share is of, where a respondent can give several answers."""
    return totals_over(cells.table, SHARES[kind]).base if kind in SHARES else None


def _share(share: float, digits: int, sign: str) -> str:
    return (percent(share, digits if share else 0)).replace("%", sign)


def _short(count: float) -> str:
    """Two or three figures of a thousand or more: 1.2k, 12k, 123k."""
    rounded = float(f"{count:.3g}")
    power = min(int(math.log10(rounded) / 3 + 1e-9), 4)
    value = count / 1000**power
    return fixed(value, int(value < 9.95)) + " kMGT"[power]


def _short_tick(count: float) -> str:
    power = min(int(math.log10(max(count, 1)) / 3 + 1e-9), 4)
    return plain(count / 1000**power) + " kMGT"[power].strip()
