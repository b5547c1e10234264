"""Themes: every colour and type size that a plot may use."""

from dataclasses import dataclass, fields, replace
from typing import Literal, TypeAlias, get_args

from svgct.errors import SvgctError, bad_value, unknown
from svgct.formatting import NumberStyle, PStyle, unbroken
from svgct.scene import Style, contrast, mix, to_color
from svgct.scene.color import LEGIBLE_CONTRAST
from svgct.text import Font

SMALLEST_TEXT = 6.0
HAIRLINE = 0.3
MARK_CONTRAST = 2.0

DecimalMark: TypeAlias = Literal[".", ",", "·"]
ThemeName: TypeAlias = Literal["light", "print", "dark"]


@dataclass(frozen=True, kw_only=True)
class Theme:
    """The look of a figure. The defaults are the light theme.

    Vary one with `Theme(font_size=9)` or `dataclasses.replace(Theme.named("dark"), ...)`.

    Attributes:
        background: The page.
        ink: Text and the darkest marks.
        muted: Notes, axes and leader lines.
        faint: Grid lines and other aids.
        neutral: Marks that carry no colour of their own.
        positive: What lies above expectation.
        negative: What lies below expectation.
        accent: Thresholds and selections.
        palette: One colour per level.
        sequence: Stops of the ramp for ordered classes, and for more levels than `palette` has.
        divergence: Stops of the ramp for a scale with two sides, from negative to positive.
        hatched: Carry meaning by hatching and line style, not by colour.
        font: An installed family or a font file; None is the bundled Arimo.
        font_size: The size of labels in points.
        line_width: The width of axes and rules in points.
        decimal_mark: What stands before a number's decimals.
        thousands_mark: What parts its thousands; None is "," or, beside a decimal comma, ".".
        p_style: "p = 0.03", or "P = .03" as medical journals have it.
    """

    background: str = "#ffffff"
    ink: str = "#1a1a1a"
    muted: str = "#595959"
    faint: str = "#cfcfcf"
    neutral: str = "#e3e3e3"
    positive: str = "#2166ac"
    negative: str = "#b2182b"
    accent: str = "#e0529c"
    palette: tuple[str, ...] = (
        "#3d6fa8", "#eebb55", "#4fae9b", "#882255", "#96b8ff",
        "#556500", "#b45d66", "#3d168c", "#929815", "#dbddf4",
    )  # fmt: skip
    sequence: tuple[str, ...] = ("#0f2347", "#21569b", "#4d90d5", "#98c4f3", "#e6f1fc")
    divergence: tuple[str, ...] = ("#9a4408", "#eaa650", "#f3f1ea", "#78b3e0", "#174f8f")
    hatched: bool = False
    font: str | None = None
    font_size: float = 8.0
    line_width: float = 0.4
    decimal_mark: DecimalMark = "."
    thousands_mark: str | None = None
    p_style: PStyle = "p = 0.03"

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if field.type is str:
                object.__setattr__(self, field.name, to_color(value))
            elif field.type == tuple[str, ...]:
                object.__setattr__(self, field.name, tuple(map(to_color, value)))
        if not self.palette or min(len(self.sequence), len(self.divergence)) < 2:
            raise SvgctError("a theme lacks colours: give `palette` one and each ramp two or more")
        if not SMALLEST_TEXT <= self.font_size <= 200:
            raise SvgctError(f"font size {self.font_size:g} cannot be read: use 6 to 200 points")
        if not self.line_width >= HAIRLINE:
            raise SvgctError(f"line width {self.line_width:g} will not print: use 0.3 or more")
        for name, kind in (("decimal_mark", DecimalMark), ("p_style", PStyle)):
            if getattr(self, name) not in get_args(kind):
                raise unknown(name, getattr(self, name), get_args(kind))
        mark = self.thousands_mark or ""
        if len(mark) > 1 or mark.isalnum() or mark == self.decimal_mark:
            raise bad_value("thousands_mark", mark, "give one sign that is not the decimal mark")

    @staticmethod
    def named(name: ThemeName) -> "Theme":
        """One of the themes "light", "print" and "dark"."""
        if name not in _THEMES:
            raise unknown("theme", name, _THEMES)
        return _THEMES[name]

    def visible(self, color: str) -> str:
        """A colour for thin lines and small dots, which need more contrast than a fill does."""
        shades = (mix(color, self.ink, step / 20) for step in range(20))
        strong = (each for each in shades if contrast(each, self.background) >= MARK_CONTRAST)
        return next(strong, self.ink)

    @property
    def label_font(self) -> Font:
        """For the names of levels."""
        return Font(self.font, self.font_size)

    @property
    def bold_font(self) -> Font:
        """For the names of variables, legends and panels."""
        return Font(self.font, self.font_size, bold=True)

    @property
    def small_font(self) -> Font:
        """For tick labels, notes and text inside marks."""
        return Font(self.font, max(SMALLEST_TEXT, self.font_size * 7 / 8))

    @property
    def title_font(self) -> Font:
        """For the figure's title."""
        return Font(self.font, self.font_size * 1.25, bold=True)

    @property
    def rule(self) -> Style:
        """For axes, brackets and leader lines."""
        return Style(stroke=self.muted, width=self.line_width)

    @property
    def grid(self) -> Style:
        """For grid lines and other aids."""
        return Style(stroke=self.faint, width=self.line_width)


_THEMES = {
    "light": Theme(),
    "print": Theme(
        ink="#000000",
        muted="#4d4d4d",
        faint="#c4c4c4",
        neutral="#ffffff",
        positive="#333333",
        negative="#8c8c8c",
        accent="#000000",
        palette=("#555555", "#e0e0e0", "#9e9e9e"),
        sequence=("#262626", "#ededed"),
        divergence=("#737373", "#d9d9d9", "#ffffff", "#a6a6a6", "#333333"),
        hatched=True,
    ),
    "dark": Theme(
        background="#16181d",
        ink="#ececec",
        muted="#adb2bb",
        faint="#454a54",
        neutral="#30343b",
        positive="#63a9f0",
        negative="#f27f6b",
        accent="#ff7ac0",
        palette=(
            "#4f86c6", "#eebb55", "#5fc2ad", "#a8356c", "#bad6ec",
            "#0c7b10", "#f08f74", "#5a3bc1", "#979307", "#fff6ff",
        ),
        sequence=("#31507f", "#3f7cae", "#62a9bd", "#a5d1c8", "#f1f4dd"),
        divergence=("#ffc078", "#b06a1f", "#363a42", "#3f7fc4", "#a8d8ff"),
    ),
}  # fmt: skip


def numbers_of(theme: Theme, digits: int | None = None) -> NumberStyle:
    """A theme's way of writing numbers."""
    mark = theme.thousands_mark
    if mark is None:
        mark = "." if theme.decimal_mark == "," else ","
    return NumberStyle(theme.decimal_mark, unbroken(mark), theme.p_style, digits)


def on_background(theme: Theme, background: str) -> Theme:
    """A theme on another page, with the inks of a dark or light theme if its own would be lost."""
    theme = replace(theme, background=background)
    if contrast(theme.ink, theme.background) >= LEGIBLE_CONTRAST:
        return theme
    other = max(_THEMES.values(), key=lambda each: contrast(each.ink, theme.background))
    return replace(
        theme, ink=other.ink, muted=other.muted, faint=other.faint, neutral=other.neutral
    )
