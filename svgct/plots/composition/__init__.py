"""Several figures on one page."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from string import ascii_lowercase
from typing import Any, Literal, TypeAlias, get_args

from svgct.errors import SvgctError, bad_value
from svgct.figure import Figure
from svgct.guides.page import PageText
from svgct.guides.page.fitting import FULL_PAGE
from svgct.plots.assembly import page_size
from svgct.plots.composition.arrangement import arrangement_of
from svgct.plots.composition.page import ComposedPage
from svgct.plots.panel_stats import PanelStats
from svgct.scene import Length
from svgct.scene.nodes import Scene

Letters: TypeAlias = Literal["a", "A", "(a)", "(A)", False]


def compose(
    figures: Iterable[Figure[Any]],
    *,
    columns: int | None = None,
    width: Length | None = None,
    height: Length | None = None,
    layout: str | None = None,
    widths: Sequence[float] | None = None,
    heights: Sequence[float] | None = None,
    letters: Letters = "a",
    share: bool = True,
    title: str | None = None,
    subtitle: str | None = None,
    footnote: str | None = None,
) -> Figure[Any]:
    """Set figures on one page, lettered a, b, c.

    Each is laid out afresh at its share of the page, in one size of type and with its plot area
    in line with its neighbours'. The result's `stats` holds those of each figure, and its `panels`
    are theirs in order.

    Args:
        figures: Up to 26 figures, in the order of their letters.
        columns: Figures per row. By default two, or one on a narrow page.
        width: The width of the page; by default 183 mm.
        height: The height of the page. By default, what the figures need.
        layout: The page as rows of letters, such as "AAB;CCB". A dot is an empty cell.
        widths: The relative widths of the columns.
        heights: The relative heights of the rows.
        letters: The style of the letters, or False for none.
        share: Draw legends of one meaning once, and give a level one colour in all figures.
        title: A title above the page.
        subtitle: A line below the title.
        footnote: A note below the page, such as its source.
    """
    parts = list(figures) if isinstance(figures, Iterable) else [figures]
    if not 1 <= len(parts) <= 26 or not all(isinstance(part, Figure) for part in parts):
        raise SvgctError("compose takes a list of 1 to 26 figures: pass what the plots return")
    if letters is not False and letters not in get_args(Letters)[:-1]:
        raise bad_value("letters", letters, 'use "a", "A", "(a)", "(A)" or False')
    texts = {"title": title, "subtitle": subtitle, "footnote": footnote}
    for name, text in texts.items():
        if not isinstance(text, str | None):
            raise bad_value(name, text, "it takes text")
    alphabet = ascii_lowercase.upper() if letters in ("A", "(A)") else ascii_lowercase
    names = list(alphabet[: len(parts)])
    marks = [f"({x})" if letters in ("(a)", "(A)") else x if letters else "" for x in names]
    page_text = PageText(*(each or "" for each in texts.values()))
    openings = [f"({name})" if letters else "" for name in names]

    def draw(width: float | None, height: float | None) -> Scene:
        wide = width or FULL_PAGE
        arrangement = arrangement_of(len(parts), wide, layout, columns, widths, heights)
        scene = ComposedPage(parts, names, marks, arrangement, page_text, share=share).scene(
            wide, height
        )
        described = (
            f"{x} {part.scene.description}" for x, part in zip(openings, parts, strict=True)
        )
        return replace(scene, description=" ".join(map(str.strip, described)))

    return Figure(
        draw(*page_size(width, height)),
        [panel for part in parts for panel in part.panels],
        lambda: PanelStats.titled(names, [part.stats for part in parts]),
        draw,
        lambda: list(_sentences(parts, openings)),
    )


def _sentences(parts: Sequence[Figure[Any]], openings: Sequence[str]) -> Iterator[str]:
    """Each part's caption after its letter, without what an earlier part has said."""
    said: set[str] = set()
    for opening, part in zip(openings, parts, strict=True):
        first, *rest = part._sentences()
        yield f"{opening} {first}".strip()
        yield from (sentence for sentence in rest if sentence not in said)
        said.update(rest)
