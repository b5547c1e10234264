"""One paint for a level in all the figures of a page."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from svgct.guides.paint import Paint


class PaintRequest(NamedTuple):
    """The paints that one figure would give its levels.

    Attributes:
        palette: That of its theme. Only figures with the same palette share paints.
        chosen: The levels whose paints the author chose.
        spare: Paints that would serve as well; none for the steps of an ordered scale.
    """

    palette: tuple[str, ...]
    paints: Mapping[str, "Paint"]
    chosen: Collection[str]
    spare: Sequence["Paint"]


class SharedPaints:
    """Gathers the figures' requests until `settle`, and then answers them."""

    def __init__(self) -> None:
        self._requests: list[PaintRequest] = []
        self._settled: dict[tuple[str, ...], dict[str, Paint]] | None = None

    def settle(self) -> None:
        """The author's colours come first, and then those of earlier figures."""
        self._settled = {request.palette: {} for request in self._requests}
        for palette, paints, chosen, _ in self._requests:
            for level in chosen:
                self._settled[palette].setdefault(level, paints[level])
        for palette, paints, _, spare in self._requests:
            known = self._settled[palette]
            for level in (level for level in paints if level not in known):
                # A colour should have one meaning on the page, and must within the figure.
                rivals = [known[other] for other in paints if other in known]
                free = [x for x in (paints[level], *spare) if x not in rivals]
                known[level] = min(free, key=lambda x: x in known.values(), default=paints[level])

    def answer(self, request: PaintRequest) -> list["Paint"]:
        if self._settled is None:
            self._requests.append(request)
        known = (self._settled or {}).get(request.palette, {})
        paints = [
            own if level in request.chosen else known.get(level, own)
            for level, own in request.paints.items()
        ]
        usual = list(request.paints.values())
        return paints if len(set(paints)) >= len(set(usual)) else usual

    @contextmanager
    def in_use(self) -> Iterator[None]:
        token = _SHARED.set(self)
        try:
            yield
        finally:
            _SHARED.reset(token)


_SHARED: ContextVar[SharedPaints | None] = ContextVar("shared paints", default=None)


def shared(request: PaintRequest) -> list["Paint"]:
    """The paints of the page that is being composed, or else the figure's own."""
    page = _SHARED.get()
    return page.answer(request) if page else list(request.paints.values())
