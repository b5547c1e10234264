"""Kinds of file that only their contents explain, and results that do not depend on size."""

import json
import warnings
from itertools import product
from pathlib import Path

import numpy as np
import polars as pl
import pytest

from svgct import SvgctError, crosstab, mosaic
from svgct.data.words.scales import recognise

FILES = Path(__file__).with_name("evidence")
OFFICES = {
    "codes, names and units": (
        "Tabelle: 1\nEinwohner;;;;\n;;Geschlecht;Geschlecht;Geschlecht\n;;m;w;Insgesamt\n"
        ";;Anzahl;Anzahl;Anzahl\n01;Nord;140;148;288\n02;Süd;90;94;184\n______\nStand: heute\n",
        [[140, 148], [90, 94]],
    ),
    "constant labels": (
        "Name,Code,Indicator,2019,2020\nAruba,ABW,Deaths,106,107\nChad,TCD,Deaths,306,317\n",
        [[106, 107], [306, 317]],
    ),
    "a corner under a repeated heading": (
        "Bevolking\n;;Perioden;Perioden\nOnderwerp;;2020;2021\nMannen;aantal;86;88\n"
        "Vrouwen;aantal;87;89\nBron: CBS\n",
        [[86, 88], [87, 89]],
    ),
    "a note in the second column": (
        "Sex\nUnits :,Persons\n\nArea,mnemonic,All,Males,Females\n\nAsh,E5,105,51,54\n"
        'Elm,E47,513,251,262\n\n"","Records were swapped, to protect people."\n',
        [[51, 54], [251, 262]],
    ),
    "SAS, with numbers for levels": (
        "Table of dose by pain\n\nFrequency|   0|   1| Total\n---------+----+----+\n"
        "       1 | 14 | 37 |  51\n---------+----+----+\n       2 | 26 | 21 |  47\n"
        "---------+----+----+\nTotal      40   58    98\n",
        [[14, 37], [26, 21]],
    ),
    "SAS, one way": (
        "The FREQ Procedure\n\nsex  Frequency  Percent\n-----------------------\n"
        "F            9    47.37\nM           10    52.63\n",
        [9, 10],
    ),
    "SPSS, counts alone": (
        "Shift * Way Crosstabulation\nCount\n                Way         Total\n"
        "                By bus  Bike\n Shift  Early   42      18    60\n"
        "        Late    15      35    50\n Total          57      53    110\n",
        [[42, 18], [15, 35]],
    ),
}
REFUSED = {
    "a pivot of means": (
        "Average of score,Column Labels,,\nRow Labels,F,M,Grand Total\nN,3.5,4.25,3.9\n"
        "S,2,3,2.4\nGrand Total,2.7,3.6,3.1\n",
        "not-counts",
    ),
    "means with their margins": (
        "a,F,M,All\nN,3.5,4.2,3.9\nS,2,3,2.4\nAll,2.7,3.6,3.1\n",
        "not-counts",
    ),
    "a stray quote among the data": ('a,b\nx,y\n"x"x,y\nx,z\n', "bad-input"),
    "a PDF": ("%PDF-1.4\n\0\1", "unreadable-file"),
}


def read(data, *variables, **options):
    """The table, and the codes and the text of its warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        table = crosstab(data, *variables, **options)
    return table, [each.message.code for each in caught], " ".join(str(x.message) for x in caught)


def written(tmp_path, text):
    (tmp_path / "t.csv").write_text(text, encoding="utf-8")
    return tmp_path / "t.csv"


@pytest.mark.parametrize(
    "case", json.loads((FILES / "expected.json").read_text("utf-8")), ids=lambda x: x["file"]
)
def test_a_file_is_read_by_its_evidence(case):
    table, codes, said = read(FILES / case["file"], *case.get("variables", ()))
    if "counts" in case:
        cells = dict(zip(product(*table.levels), table.counts.flat, strict=True))
        assert cells == dict(zip(product(*case["levels"]), np.ravel(case["counts"]), strict=True))
    assert list(map(list, table.levels)) == case.get("order", list(map(list, table.levels)))
    assert sorted(table.ordered) == case.get("ordered", sorted(table.ordered))
    assert case.get("says", "") in said and not (case.get("quiet") and codes)


@pytest.mark.parametrize("name", OFFICES)
def test_downloads_and_listings(name, tmp_path):
    text, counts = OFFICES[name]
    assert read(written(tmp_path, text))[0].counts.tolist() == counts


@pytest.mark.parametrize("name", REFUSED)
def test_what_holds_no_counts_is_refused(name, tmp_path):
    text, code = REFUSED[name]
    with pytest.raises(SvgctError) as caught:
        read(written(tmp_path, text))
    assert caught.value.code == code


def test_the_count_that_is_proposed_draws_a_figure():
    with pytest.warns(match="left out 'Year No', 'County No', 'Population'"):
        figure = mosaic(FILES / "suggest-deaths.csv", count="Deaths")
    assert figure.stats.variables == ("Year", "County")


@pytest.mark.parametrize("rows", [150, 199, 200, 3_000])
@pytest.mark.parametrize("lazy", [False, True])
def test_group_sizes_are_noticed_at_any_size(rows, lazy):
    rng = np.random.default_rng(0)
    frame = pl.DataFrame({name: rng.choice(["x", "y", "z"], rows) for name in "ab"})
    frame = frame.with_columns(n=pl.len().over("a"))
    table, codes, _ = read(frame.lazy() if lazy else frame, "a", "b")
    assert (table.total, codes) == (rows, ["count-is-variable"])


@pytest.mark.parametrize("towns", [10, 1_000, 60_000])
@pytest.mark.parametrize("lazy", [False, True])
def test_an_unplotted_total_is_left_out_at_any_size(towns, lazy):
    counts = np.random.default_rng(0).integers(1, 90, (2, 2 * towns))
    frame = pl.DataFrame(
        {
            "age": np.repeat(["young", "old", "Total"], 2 * towns),
            "town": [f"t{i // 2}" for i in range(2 * towns)] * 3,
            "sex": ["F", "M"] * 3 * towns,
            "n": np.concatenate([*counts, counts.sum(0)]),
        }
    )
    assert read(frame.lazy() if lazy else frame, "sex")[0].total == counts.sum()


def test_a_total_that_only_equals_its_neighbour_stays(tmp_path):
    table, codes, _ = read(written(tmp_path, "a,x,y\nr,7,9\ns,3,4\nt,7,5\nTotal,7,5\n"))
    assert (table.total, codes) == (47, ["possible-total"])


@pytest.mark.parametrize(
    "scale",
    [
        "Never fun < Fairly often < Very often < Always fun",
        "low dose < mid dose < high dose",
        "Never < Occas < Regul < Heavy",
        "Before < During < After",
        "0.0cwt < 0.2cwt < 10.4cwt",
        "6am < 10am < 2pm",
    ],
)
def test_scales_with_nouns_abbreviations_and_units(scale):
    assert recognise(sorted(scale.split(" < "))).points == tuple(scale.split(" < "))


@pytest.mark.parametrize(
    "levels", ["A1 A2 A3", "Y1 Y2 Y3", "Lowell Middleton Highgate", "red,car green,car blue,car"]
)
def test_codes_and_names_are_no_scales(levels):
    assert recognise(levels.split()) is None
