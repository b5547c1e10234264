"""Correspondence maps."""

from typing import Any, Unpack

from svgct.data import Data, Limit
from svgct.data.margins import Crossing
from svgct.data.options import Variable
from svgct.figure import Figure
from svgct.plots.crossing import read_pairs
from svgct.plots.declaration import plot
from svgct.plots.displays.correspondence.options import CorrespondenceOptions
from svgct.plots.displays.correspondence.simple import simple_map
from svgct.plots.strata import MOST_PANELS, two_way

LIMIT = Limit("correspondence", levels=(150, 150, MOST_PANELS), cells=100_000)
CROSSING: Crossing = Crossing(
    LIMIT.plot, (150, MOST_PANELS), variables=60, complete=True, two_way=LIMIT
)


@plot
def correspondence(
    data: Data, *variables: Variable, **options: Unpack[CorrespondenceOptions]
) -> Figure[Any]:
    """Draw a correspondence map: the levels of two or more variables as points in a plane.

    Levels of one variable lie close together if their profiles are alike. Levels of two variables
    in the same direction from the origin occur together more often than under independence.

    The statistics are a `Correspondence` for two variables. For more, they are a
    `MultipleCorrespondence` of the cases that have all of them, with adjusted inertias.
    """
    strata = read_pairs(data, variables, options, CROSSING)
    if len(strata.variables) <= 2:
        return simple_map(two_way(strata, LIMIT.plot), options)
    from svgct.plots.displays.correspondence.multiple import multiple_map

    return multiple_map(strata, options)
