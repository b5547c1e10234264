"""What must hold of every lazy engine."""

import warnings

import narwhals.stable.v2 as nw
import numpy as np
import pandas as pd
import pytest

from svgct import SvgctError, SvgctWarning, crosstab, mosaic

_RNG = np.random.default_rng(0)
CASES = pd.DataFrame(
    {
        "region": _RNG.choice(["west", "north", "item 10", "item 2"], 5000),
        "answer": _RNG.choice(["yes", "no"], 5000),
        "weight": _RNG.uniform(0.5, 2, 5000),
    }
)


def check_only_counts_are_collected(make, monkeypatch):
    collected, collect = [], nw.LazyFrame.collect

    def spy(frame, *arguments, **options):
        result = collect(frame, *arguments, **options)
        collected.append(len(result))
        return result

    monkeypatch.setattr(nw.LazyFrame, "collect", spy)
    frame = make(CASES)
    assert mosaic(frame, "region", "answer").to_svg() == mosaic(CASES, "region", "answer").to_svg()
    weighted = crosstab(frame, "region", "answer", count="weight", order="name")
    expected = CASES.pivot_table("weight", "region", "answer", aggfunc="sum")
    assert weighted.counts == pytest.approx(expected.loc[list(weighted.levels[0])].to_numpy())
    assert collected == [8, 8]


def check_missing_and_bad_counts(make):
    frame = make(pd.DataFrame({"a": ["x", None, None, "y", "y"], "n": [1.0, 2, 3, 4, None]}))
    with pytest.warns(SvgctWarning) as caught:
        assert crosstab(frame).counts.tolist() == [1, 4]
    said = " ".join(str(each.message) for each in caught)
    assert "2 rows, with a total count of 5" in said and "1 row with a missing count" in said
    with pytest.raises(SvgctError, match="-1"):
        crosstab(make(pd.DataFrame({"a": ["x", "x"], "n": [5, -1]})))


def check_shaping(make):
    """Filters, bands, choices and items give what they do in memory."""
    rng = np.random.default_rng(1)
    cases = CASES.assign(
        income=rng.lognormal(10, 0.7, 5000).round(2),
        day=pd.date_range("2023-11-01", periods=5000, freq="h").strftime("%Y-%m-%d %H:%M"),
        travel=rng.choice(["Bus", "Bus;Car", "Tram"], 5000),
        again=rng.choice(["yes", "no"], 5000),
    )
    frame = make(cases)
    for variables, options in [
        (["income"], {"cut": {"income": 4}, "where": {"region": ["west", "north"]}}),
        (["income", "day"], {"cut": {"income": [20_000], "day": "quarter"}}),
        (["travel"], {"multiple": {"travel": ";"}, "drop": {"travel": ["Tram"]}}),
        ([], {"items": ["answer", "again"], "recode": {"Answer": {"no": "nay"}}}),
    ]:
        ours, expected = (crosstab(each, *variables, **options) for each in (frame, cases))
        assert ours == expected and ours.respondents == expected.respondents


def check_same_table(make):
    """Seeded options give the table that they give for a dict of columns."""
    rng, size = np.random.default_rng(2), 400
    # Just after midnight in Auckland, it is still the month before in UTC.
    months = pd.date_range("2023-11-01 00:30", periods=6, freq="MS", tz="Pacific/Auckland")
    cases = pd.DataFrame(
        {
            "town.name": rng.choice(["Zürich", "Zu\u0308rich", "Bern", "Le\xa0Locle"], size),
            "answer": rng.choice(["Agree", "Neutral", "Disagree", "NA"], size),
            "dose": rng.choice([0.3, 0.7, 0.9, 1.1], size).astype(np.float32),
            "day": months[rng.integers(0, 6, size)],
            "w": rng.uniform(0.5, 2, size).round(2).astype(str),
        }
    )
    data = make(cases)
    plain = {name: list(cases[name]) for name in cases} | {"dose": cases["dose"].to_numpy()}
    options = {
        "where": [None, {"town.name": ["Zürich", "Le Locle"]}, {"dose": [0.9, 0.3]}],
        "weight": [None, "w"],
        "missing": ["drop", "keep"],
        "cut": [{"dose": [0.9]}, {"dose": [0.7, 1]}, {}],
    }
    for turn in range(12):
        chosen = {
            name: each[turn * (i + 1) % 7 % len(each)]
            for i, (name, each) in enumerate(options.items())
        }
        variables = ["dose", *rng.choice(["town.name", "answer", "day"], 1)]
        if "day" in variables:
            chosen["cut"] = chosen["cut"] | {"day": "month"}
        with warnings.catch_warnings(action="ignore"):
            ours, expected = (crosstab(each, *variables, **chosen) for each in (data, plain))
        assert ours.levels == expected.levels, chosen
        assert ours.counts == pytest.approx(expected.counts), chosen
        assert ours.respondents == expected.respondents
