"""What was decided while reading. Each decision has its evidence and a way to change it."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from svgct.errors import warn
from svgct.frozen import frozen


@frozen
class Decision:
    choice: str
    evidence: str
    remedy: str

    def __str__(self) -> str:
        return f"{self.choice}, as {self.evidence}: {self.remedy}"


_RECORD: ContextVar[list[Decision] | None] = ContextVar("decisions", default=None)


def decide(choice: str, evidence: str, remedy: str, *, quietly: bool = False) -> None:
    """Record a decision, and warn of it. One that only follows the obvious is made `quietly`."""
    decision = Decision(choice, evidence, remedy)
    if (record := _RECORD.get()) is not None:
        record.append(decision)
    if not quietly:
        warn(str(decision))


@contextmanager
def recording() -> Iterator[list[Decision]]:
    """The decisions that are made inside the block."""
    record: list[Decision] = []
    token = _RECORD.set(record)
    try:
        yield record
    finally:
        _RECORD.reset(token)
