import numpy as np

from svgct import Table
from svgct.recipes.recipe import Recipe
from svgct.site.excerpt import excerpt, table_of


def test_a_small_table_is_whole_with_its_panels_first():
    recipe = Recipe("mosaic", "example:titanic", ("Sex", "Survived"), {"by": "age"})
    shown = excerpt(table_of(recipe))
    assert (shown["down"], shown["across"], shown["note"]) == (("Age", "Sex"), "Survived", "")
    assert shown["rows"][1] == {
        "levels": ("Child", "Female"),
        "repeated": 1,
        "cells": ["17", "28", "45"],
    }
    assert shown["totals"] == ["1,490", "711", "2,201"]


def test_a_huge_table_is_cut_and_keeps_its_totals():
    shown = excerpt(Table(np.ones((3000, 30), int)))
    assert "20 of 3,000 rows and 16 of 30 columns" in shown["note"]
    assert [row["cells"] for row in shown["rows"]] == [["1"] * 16 + ["30"]] * 20
    assert shown["totals"] == ["3,000"] * 16 + ["90,000"]
