"""`Table`, and reading every kind of input into one."""

from importlib import import_module
from typing import TYPE_CHECKING

from svgct.data.examples import EXAMPLES
from svgct.data.options import Data, Limit, Reading

if TYPE_CHECKING:
    from svgct.data.read import crosstab, example, tabulate
    from svgct.data.table import Table

__all__ = ["EXAMPLES", "Data", "Limit", "Reading", "Table", "crosstab", "example", "tabulate"]

# Loaded on first use, so that listing the examples or the options does not import numpy.
_HOMES = {"Table": "table", "crosstab": "read", "example": "read", "tabulate": "read"}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
