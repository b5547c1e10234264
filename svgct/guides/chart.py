"""What a plot hands to the page: panels that can draw at any size, and their legends."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from svgct.guides.legend import Guide, Legend
from svgct.scene import MM, Group, Node


class Cramped(Exception):
    """Labels do not fit. `height` is a height of the plot area at which they would, if known."""

    def __init__(self, height: float | None = None) -> None:
        self.height = height


class Area(NamedTuple):
    """The plot area, from (0, 0) to (width, height).

    `room` is the width of the whole panel, by which labels judge how much they may take.
    `left` and `right` are the margins already set aside, into which labels may reach for free.
    `alone` is false where the figure has other panels, whose titles should stand out most.
    `free` is true if the page would grow to the height that `Cramped` asks for.
    `prefer_wrapping` is true where the data are short of room.
    """

    width: float
    height: float
    room: float
    left: float = 0.0
    right: float = 0.0
    alone: bool = True
    free: bool = False
    prefer_wrapping: bool = False


# The index of a level of each of some variables.
Place: TypeAlias = Mapping[str, int]
# The indices of the chosen levels of each of some variables.
Choice: TypeAlias = Mapping[str, Collection[int]]


@dataclass(frozen=True, slots=True)
class Mark(Group):
    """Nodes that stand for a cell or a level, until `Panel.emphasis` has dealt with them."""

    place: Place = field(default_factory=dict)


class Panel(ABC):
    """One picture. The page measures its frame at trial sizes, then has it draw its marks once."""

    # Text above and below it, which is drawn with `notes=True`.
    heading: str = ""
    caption: str = ""
    # Its one line of results, which stands for both by default. None keeps them as they are.
    result: str | None = None
    # Its number of cases, beside its title. `facets` writes that unless this is set.
    size: str | None = None
    # Whether it may be taller than its own `height`, to have half of a narrow page.
    stretches: bool = False
    # Its level of each variable that gives panels.
    place: Place | None = None
    # What highlights and annotates its marks, if the user asked for that.
    emphasis: Callable[[Sequence[Node], Area], Sequence[Node]] | None = None

    def marked(self, nodes: Iterable[Node], places: Iterable[Place]) -> tuple[Node, ...]:
        """Nodes that can be emphasised by the place that each stands for."""
        if not self.emphasis:
            return tuple(nodes)
        return tuple(Mark((node,), place=at) for node, at in zip(nodes, places, strict=True))

    @abstractmethod
    def frame(self, area: Area) -> Sequence[Node]:
        """Whatever lies outside the area. Raises `Cramped` if the labels cannot be placed."""

    @abstractmethod
    def marks(self, area: Area) -> Sequence[Node]:
        """Whatever lies inside the area."""

    def height(self, width: float) -> float | None:
        """The height that an area of this width needs, if that is not the chart's aspect."""
        return None

    def keys(self, area: Area) -> Sequence[Legend]:
        """Keys to whatever the frame of this area has no room to spell out."""
        return ()

    def strain(self, area: Area) -> float:
        """How hard the frame of this area is to read, on the scale of `Tier.strain`."""
        return 0.0

    def inset(self, area: Area, legends: Sequence[Guide]) -> Sequence[Node] | None:
        """The legends set in empty parts of the area, if the panel has room for them."""
        return None


class Facet(NamedTuple):
    """A panel under its title. There is no panel for a group without observations."""

    title: str
    panel: Panel | None


@dataclass(frozen=True, kw_only=True)
class Chart:
    """A whole figure, before its size is known.

    Attributes:
        facets: The panels, row by row. All get areas of one size.
        description: What the figure shows, for readers who cannot see it.
        legends: Shared by all panels.
        scales: Further legends, whose samples depend on the size of the area.
        notes: The legends' notes for an area, which a caption repeats. `assemble` sets them.
        result: One line of results, which stands for the legends' notes by default.
        insets: A lone panel may be able to hold the legends; see `Panel.inset`.
        columns: Panels per row, kept if they fit; None lets the page choose.
        fixed_columns: The user chose `columns`, so no other number will do.
        aspect: The area's height over its width, where the page's height is free. On a narrow
            page, the area grows taller if that gives it half the page.
        rigid: The aspect holds on any page, as a circle needs.
        spacious: The panel needs the page's whole width, so legends go below it.
        narrowest: The least width of a panel, margins included, at which it reads well.
        width: The page's width for one panel, if the user gives none.
    """

    facets: Sequence[Facet]
    description: str
    legends: Sequence[Guide] = ()
    scales: Callable[[Area], Sequence[Guide]] = lambda area: ()
    notes: Callable[[Area], Iterable[str]] = lambda area: ()
    result: str = ""
    insets: bool = False
    columns: int | None = None
    fixed_columns: bool = False
    aspect: float = 1.0
    rigid: bool = False
    spacious: bool = False
    narrowest: float = 38 * MM
    width: float = 120 * MM
