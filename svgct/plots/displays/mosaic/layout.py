"""Settling which variable does what: divides, colours, or only tints the dots."""

from collections.abc import Sequence
from typing import NamedTuple

from svgct.data.options import Variable, as_list
from svgct.errors import SvgctError, refusal
from svgct.geometry.mosaic import PATTERNS, Splits, direction, expand_splits, usual_gap
from svgct.plots.displays.mosaic.options import Scale, TileOptions
from svgct.plots.displays.mosaic.tints import only_colours
from svgct.plots.strata import Strata

_FLIPPED = {"hspine": "vspine", "vspine": "hspine", "hbar": "vbar", "vbar": "hbar"}
_PANEL_GAP = 0.032


class Layout(NamedTuple):
    """The roles of the variables.

    Attributes:
        variables: Those that divide the square, outermost first.
        given: How many of the first variables are conditioned on.
        mixed: A further variable that colours dots and divides nothing.
        tinted: A further variable, the fill, that the others determine, so it divides nothing.
        unlabelled: Variables not to be named along the sides.
        insisted: Variables to be named along the sides even if a legend names them.
        axes: The scales along x and y.
        turnable: The user fixed no direction.
        decks: Stack the labels as strips on one side, as a double-decker plot does.
    """

    variables: tuple[str, ...]
    splits: tuple[str, ...]
    given: int
    gap: tuple[float, float]
    fill: str | None
    alpha: str | None
    point_color: str | None
    mixed: tuple[str, ...]
    tinted: tuple[str, ...]
    points: bool
    unlabelled: frozenset[str]
    insisted: frozenset[str]
    axes: tuple[Scale | None, Scale | None]
    turnable: bool
    decks: bool
    panels: int

    def along(self, axis: int) -> list[int]:
        """The depths at which levels follow one another along x (0) or y (1)."""
        return [depth for depth, split in enumerate(self.splits) if direction(split) == axis]

    def flipped(self) -> "Layout":
        splits = tuple(_FLIPPED[split] for split in self.splits)
        return self._replace(splits=splits, gap=self.gap[::-1], axes=self.axes[::-1])


def mapped_variables(options: TileOptions) -> list[str]:
    """The variables that options name, which the table must have too."""
    mapped = (options["fill"], options["alpha"], options["point_color"])
    return [*as_list(options["given"]), *(name for name in mapped if isinstance(name, str))]


def settle_layout(
    strata: Strata, options: TileOptions, splits: Splits | None, named: Sequence[Variable]
) -> Layout:
    """`named` are the variables as the user gave them."""

    def inside(option: str, name: object) -> str | None:
        if not isinstance(name, str):
            return None
        if strata.resolve(name) in strata.by:
            raise SvgctError(f"{name!r} is both in by and in {option}: use it in one of them")
        return strata.resolve(name)

    given = [name for each in as_list(options["given"]) if (name := inside("given", each))]
    fill, alpha = inside("fill", options["fill"]), inside("alpha", options["alpha"])
    point_color = inside("point_color", options["point_color"])
    if options["shade"] and (fill or alpha):
        raise SvgctError("shade colours the tiles itself: leave out fill and alpha")
    if options["mix"] and (not point_color or point_color in (fill, alpha, *given)):
        raise refusal("bad-option", "`mix` needs a point_color that has no other role: name one")
    mixed = (point_color,) if options["mix"] and point_color else ()
    variables = tuple(
        name for name in dict.fromkeys([*given, *strata.variables]) if name not in mixed
    )
    if not variables:
        raise SvgctError("mix leaves no variable to make tiles: name one besides point_color")
    if options["fill"] is True and not (options["shade"] or point_color):
        fill = next((name for name in reversed(variables) if name != alpha), None)
    # A list of splits that has one for the fill asks for it to divide.
    spare = splits is None or splits in PATTERNS or len(as_list(splits)) < len(variables)
    tinted: tuple[str, ...] = ()
    if fill and spare and fill not in (alpha, point_color, *given):
        tinted = (fill,) * only_colours(strata, fill, variables, options, named)
        variables = tuple(name for name in variables if name not in tinted)
    mapped = set(map(strata.resolve, mapped_variables(options)))
    listed = _all_splits("mosaic" if splits is None else splits, variables, mapped)
    if options["flip"]:
        listed = tuple(_FLIPPED[split] for split in listed)
    decks = splits == "double-decker"
    gap, panels = options["gap"], len(strata.keys) * (2 if options["area"] == "both" else 1)
    if gap is None:
        gap = usual_gap([len(strata.table.levels_of(name)) for name in variables], listed)
        gap = max(gap, _PANEL_GAP * (panels > 1))
    gaps = gap if isinstance(gap, tuple) else (gap, gap)
    asked = options["x_axis"], options["y_axis"]
    axes: list[Scale | None] = ["percent" if each is True else each or None for each in asked]
    shares = direction(listed[-1])
    own_gap = isinstance(options["gap"], tuple) and gaps[shares] > 0
    if decks and asked[shares] is None and len(set(given)) < len(variables) and not own_gap:
        axes[shares] = "percent"
    if options["lines"] is not None and not any(axes):
        raise refusal("bad-option", "`lines` needs an axis: add `y_axis=True` or `x_axis=True`")
    directed = (options["flip"], options["aspect"], None if decks else splits)
    wanted = options["side_labels"]
    return Layout(
        variables=variables,
        splits=listed,
        given=len(set(given)),
        # Gaps would make a scale untrue.
        gap=(0 if axes[0] else gaps[0], 0 if axes[1] else gaps[1]),
        axes=(axes[0], axes[1]),
        turnable=all(each is None for each in directed)
        and all(each is None for each in asked)
        and not isinstance(options["gap"], tuple),
        tinted=tinted,
        insisted=frozenset(
            () if isinstance(wanted, bool) else (strata.resolve(n) for n in wanted if wanted[n])
        ),
        fill=fill,
        alpha=alpha,
        point_color=point_color,
        mixed=mixed,
        points=options["points"] or bool(point_color or options["point_count"]),
        unlabelled=_unlabelled(strata, options),
        decks=decks,
        panels=panels,
    )


def _all_splits(splits: Splits, variables: tuple[str, ...], mapped: set[str]) -> tuple[str, ...]:
    """A list of splits may leave out the variables that `fill` and the like append."""
    if splits in PATTERNS:
        return expand_splits(splits, len(variables))
    listed = list(expand_splits(splits, len(as_list(splits))))
    while 0 < len(listed) < len(variables) and variables[len(listed)] in mapped:
        listed.append("hspine" if direction(listed[-1]) else "vspine")
    return expand_splits(listed, len(variables))


def _unlabelled(strata: Strata, options: TileOptions) -> frozenset[str]:
    wanted = options["side_labels"]
    if isinstance(wanted, bool):
        return frozenset(() if wanted else strata.variables)
    return frozenset(strata.resolve(name) for name, shown in wanted.items() if not shown)
