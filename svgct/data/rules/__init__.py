"""Rules: pure functions from evidence to a finding, or to None where they have nothing to say.

`svgct.data.plan` holds their order. A doubt is a finding that is only a notice.
"""

from typing import NamedTuple

from svgct.data.forms import Wide
from svgct.notices import Notice


class IsWide(NamedTuple):
    shape: Wide
    notice: Notice


class IsCount(NamedTuple):
    column: int
    notice: Notice


class AreCases(NamedTuple):
    """Each row is one case, though it might have been taken for something else."""

    notice: Notice


class Unreadable(NamedTuple):
    """The data holds no counts, or can be read in two ways."""

    notice: Notice
