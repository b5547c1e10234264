"""What a plot of one's own adds to its caption."""

from collections.abc import Iterable
from typing import NamedTuple

from svgct.plots.captions import CaptionParts


class Story(NamedTuple):
    """What a plot adds to its caption, in whole sentences.

    Attributes:
        reading: How to read the figure, as far as the legends' notes do not say it.
        results: Its tests by name and its estimates, with their caveats.
        finding: The main thing that it shows, claiming no more than the tests support.
        covers: Lines of the legends' notes that the other parts put better.
    """

    reading: str = ""
    results: str = ""
    finding: str = ""
    covers: str = ""


def with_legend_notes(story: Story, description: str, notes: Iterable[str]) -> CaptionParts:
    """The caption opens with the chart's description, and the notes follow the plot's reading."""
    covered = set(story.covers.splitlines())
    lines = (line for note in notes for line in note.splitlines() if line not in covered)
    reading = [story.reading, *dict.fromkeys(lines)]
    return CaptionParts(description, reading, [story.results], story.finding)
