"""The options of correspondence maps."""

from collections.abc import Mapping
from typing import Annotated

from svgct.geometry.correspondence import Scaling
from svgct.plots.declaration import Option
from svgct.plots.options import CommonOptions


class CorrespondenceOptions(CommonOptions, total=False):
    scaling: Annotated[
        Scaling,
        Option(
            "symmetric",
            "Both variables in principal coordinates, or only the rows (the first variable) or "
            "the columns, with the other in standard coordinates.",
        ),
    ]
    mass: Annotated[bool, Option(False, "Let a point's area show its share of the observations.")]
    point_size: Annotated[
        float | None,
        Option(None, "The points' diameter; with mass, that of the largest.", "POINTS", (1, 30)),
    ]
    colors: Annotated[
        Mapping[str, str] | None,
        Option(None, "The colour of each variable's points and labels.", "VARIABLE=COLOR"),
    ]
