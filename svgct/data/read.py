"""From any input to a `Table`."""

import csv
from collections.abc import Sequence
from typing import Any

import numpy as np

from svgct.data.examples import example_path
from svgct.data.names import choose
from svgct.data.options import Data, Limit, Reading
from svgct.data.table import Table
from svgct.data.tally import Tally, finish


def crosstab(data: Data, *variables: str, **options: Any) -> Table:
    """Make a contingency table."""
    return tabulate(data, variables, Reading(**options))


def tabulate(data: Any, variables: Sequence[str], reading: Reading, *, also: Sequence[str] = (), ignore: Sequence[str] = (), limit: Limit | None = None) -> Table:
    """The table that a plot draws."""
    table = data if isinstance(data, Table) else example(data) if isinstance(data, str) else Table(data)
    tally = Tally.of(table)
    rest = [i for i, name in enumerate(table.variables) if name not in ignore]
    axes = choose("variable", table.variables, variables, also, rest)
    return finish(Tally([tally.factors[i] for i in axes], tally.weights), reading, limit)


def example(name: str) -> Table:
    """A bundled table."""
    header, *rows = csv.reader(example_path(name).read_text("utf-8").splitlines())
    levels = [list(dict.fromkeys(column)) for column in zip(*rows)][:-1]
    counts = np.zeros([len(each) for each in levels])
    for row in rows:
        counts[tuple(map(list.index, levels, row))] = float(row[-1])
    return Table(counts, header[:-1], levels)
