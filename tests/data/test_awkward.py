"""Small inputs that tools for contingency tables tend to misread."""

import csv

import pytest

from svgct.data import crosstab
from svgct.errors import SvgctWarning

LEVELS = {"region": ["north", "north", "south", "south"], "drink": ["tea", "milk"] * 2}


def test_a_column_named_n_holds_the_counts():
    assert crosstab({**LEVELS, "n": [40, 5, 10, 25]}).counts.tolist() == [[40, 5], [10, 25]]


@pytest.mark.parametrize("variables", [(), ("region", "drink")])
def test_counts_by_another_name_are_pointed_out(variables):
    with pytest.warns(SvgctWarning, match='count="cups"'):
        crosstab({**LEVELS, "cups": [40, 5, 10, 25]}, *variables)


@pytest.mark.parametrize(
    "counts", [[[4, 0, 7], [3, 0, 9]], [[12, 0], [0, 0], [6, 9]], [[120.5, 40], [60, 79.5]]]
)
def test_empty_levels_and_weights_are_kept(tmp_path, counts):
    rows = [["", *"xyz"[: len(counts[0])]], *([f"r{i}", *row] for i, row in enumerate(counts))]
    assert crosstab(_saved(tmp_path, rows)).counts.tolist() == counts


def test_levels_stay_as_typed(tmp_path):
    levels = ("R&D", "top_5%", "$10+", "#2", "< 6,000", 'say "no"', "a\\b", "</text>")
    levels += ("東", "Zürich", "Москва", "نعم", "Declined to answer this question")
    rows = [["level", "n"], *([level, 1] for level in levels)]
    assert crosstab(_saved(tmp_path, rows)).levels == (levels,)


def _saved(folder, rows):
    with (folder / "table.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    return folder / "table.csv"
