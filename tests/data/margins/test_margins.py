"""Each margin must be the table that `crosstab` gives for its variables."""

import tracemalloc
import warnings
from itertools import combinations

import dask.dataframe as dd
import duckdb
import narwhals.stable.v2 as nw
import numpy as np
import pandas as pd
import polars as pl
import pytest

from svgct import SvgctError, crosstab
from svgct.data import Reading
from svgct.data.margins import Crossing, tabulate_pairs
from svgct.data.sources.delimited import Delimited
from svgct.data.table import traits_of
from svgct.stats.inference.basis import basis_of

SCALE = ["Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree", "Don't know"]
NAMES = ["view", "region", "age", "score", "owner"]


def survey(rows=900, seed=0):
    rng = np.random.default_rng(seed)
    frame = pd.DataFrame(
        {
            "view": rng.choice([*SCALE, None, "NA"], rows),
            "region": rng.choice(["West", "North", "East", None], rows, p=[0.5, 0.3, 0.15, 0.05]),
            "age": rng.choice([*range(20, 70, 7), np.nan], rows),
            "score": rng.integers(1, 5, rows),
            "owner": rng.choice(["yes", "no"], rows),
            "sex": rng.choice(["F", "M", None], rows, p=[0.5, 0.45, 0.05]),
            "travel": rng.choice(["bus", "bus;car", "car;bike;bus", "bike", None], rows),
            "wt": rng.choice([*rng.uniform(0.3, 3, 50).round(4), np.nan], rows),
            "stratum": rng.choice(["s1", "s2", "s10"], rows),
            "psu": rng.integers(1, 4, rows),
        }
    )
    # One cluster has no owners, and must count all the same.
    frame.loc[(frame.stratum == "s2") & (frame.psu == 1), "owner"] = "no"
    return frame


CASES = survey()
OPTIONS = {
    "plain": {},
    "keep": {"missing": "keep"},
    "shaped": {
        "where": {"sex": "F"},
        "drop": {"view": ["Don't know"]},
        "recode": {"region": {"East": "North", None: "Unknown"}, "score": {4: None}},
        "cut": {"age": [30, 50]},
    },
    "arranged": {"order": {"owner": ["yes"], "region": "count"}, "top": {"region": 1}},
    "weights": {"weight": "wt", "na_values": ["NA", "Neutral"]},
    "design": {"weight": "wt", "strata": "stratum", "cluster": "psu", "where": {"owner": "yes"}},
    "strata": {"strata": "stratum"},
}


def written(frame, path):
    if path.suffix == ".parquet":
        frame.to_parquet(path)
    else:
        frame.to_csv(path, index=False, float_format="%.10g")
    return path


SOURCES = {
    "csv": lambda frame, folder: written(frame, folder / "survey.csv"),
    "parquet": lambda frame, folder: written(frame, folder / "survey.parquet"),
    "pandas": lambda frame, _: frame,
    "records": lambda frame, _: frame.to_dict("records"),
    "polars": lambda frame, _: pl.from_pandas(frame).lazy(),
    "duckdb": lambda frame, _: duckdb.from_df(frame),
}


def read(data, *variables, by=(), complete=False, first=None, **options):
    crossing = Crossing("pairs", (24, 64), 8 if first else 40, complete, first)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        table = tabulate_pairs(data, variables, Reading(**options), by, crossing)
    return table, [str(each.message) for each in caught]


def whole(data, *variables, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return crosstab(data, *variables, **options)


def assert_same(found, expected):
    assert (found.variables, found.levels) == (expected.variables, expected.levels)
    assert found.counts == pytest.approx(expected.counts)
    assert (found.respondents, found.ordered) == (expected.respondents, expected.ordered)
    ours, theirs = traits_of(found).sample, traits_of(expected).sample
    assert (ours is None) == (theirs is None)
    if ours:
        assert (ours.design, ours.repeating) == (theirs.design, theirs.repeating)
        for name in ("cases", "weight", "square") if ours.design else ("cases", "weight"):
            for once in ((), ours.repeating):
                sums = [x.summed(name, found.counts.shape, once) for x in (ours, theirs)]
                assert sums[0].sum() == pytest.approx(sums[1].sum())
                assert once or sums[0] == pytest.approx(sums[1])
        if ours.design and not ours.repeating:
            covariances = [basis_of(each).survey.covariance for each in (found, expected)]
            assert covariances[0] == pytest.approx(covariances[1])


@pytest.mark.parametrize("options", OPTIONS)
@pytest.mark.parametrize("source", SOURCES)
def test_a_pair_has_the_cases_with_both_variables(source, options, tmp_path):
    data, options = SOURCES[source](CASES, tmp_path), OPTIONS[options]
    margins, said = read(data, *NAMES, **options)
    for pair in combinations(NAMES, 2):
        assert_same(margins.margin(*pair), whole(CASES, *pair, **options))
    assert len(said) == len(set(said)) <= 3


@pytest.mark.parametrize("options", OPTIONS)
@pytest.mark.parametrize("source", SOURCES)
def test_complete_cases_give_the_margins_of_the_full_table(source, options, tmp_path):
    data, options = SOURCES[source](CASES, tmp_path), OPTIONS[options]
    margins, _ = read(data, *NAMES, complete=True, **options)
    full = whole(CASES, *NAMES, **options)
    for pair in combinations(NAMES[::-1], 2):
        assert_same(margins.margin(*pair), full.margin(*pair))
    assert margins.respondents == full.respondents
    assert traits_of(margins).missing == traits_of(full).missing


def test_dask():
    data, names = dd.from_pandas(CASES, npartitions=2), ["view", "region", "age"]
    margins, _ = read(data, *names, complete=True)
    assert_same(margins.margin("view", "age"), whole(CASES, *names).margin("view", "age"))


@pytest.mark.parametrize("options", ["plain", "design"])
@pytest.mark.parametrize("source", ["csv", "polars"])
def test_panels(source, options, tmp_path):
    data, options = SOURCES[source](CASES, tmp_path), OPTIONS[options]
    margins, _ = read(data, "sex", "view", "region", "age", by=["sex", "score"], **options)
    place = {"sex": "M", "score": 2}
    expected = whole(CASES, "age", "view", "sex", "score", **options).select(place)
    assert_same(margins.select(place).margin("age", "view"), expected)


@pytest.mark.parametrize("weight", [None, "wt"])
def test_only_pairs_with_several_choices_repeat_their_cases(weight):
    options = {"multiple": {"travel": ";"}, "drop": {"travel": "bike"}, "weight": weight}
    margins, _ = read(CASES, "travel", "view", "owner", **options)
    for pair in combinations(["travel", "view", "owner"], 2):
        assert_same(margins.margin(*pair), whole(CASES, *pair, **options))


def test_a_long_table_loses_its_totals_and_drops_levels_pair_by_pair():
    names = ["region", "owner", "sex"]
    counts = CASES.groupby(names).size().rename("n").reset_index()
    totals = counts.groupby(names[1:]).n.sum().reset_index().assign(region="Total")
    margins, said = read(pd.concat([counts, totals], ignore_index=True), drop={"sex": "M"})
    known = CASES.dropna(subset=names)
    assert margins.margin("region", "owner").total == len(known)
    assert margins.margin("region", "sex").total == (known.sex == "F").sum()
    assert len(said) == 1 and "Total" in said[0]


def test_a_wide_table(tmp_path):
    (path := tmp_path / "wide.csv").write_text(
        "sex,age,yes,no\nF,young,30,10\nF,old,12,25\nM,young,8,9\nM,old,40,17\n"
    )
    margins, full = read(path, form="wide")[0], whole(path, form="wide")
    for pair in combinations(full.variables, 2):
        assert_same(margins.margin(*pair), full.margin(*pair))


def test_weights_with_a_decimal_comma(tmp_path):
    (path := tmp_path / "w.csv").write_text("a;b;w\nx;u;1,250\nx;v;2,500\ny;u;0,5\ny;v;1,125\n")
    assert read(path, weight="w")[0].margin("a", "b").counts.tolist() == [[1.25, 2.5], [0.5, 1.125]]


def test_bands_and_largest_levels_are_the_same_in_every_pair():
    rng = np.random.default_rng(1)
    age = rng.integers(18, 90, 2000)
    data = {"age": age, "pension": np.where(age > 60, "yes", ""), "x": rng.choice(["a", "b"], 2000)}
    margins, _ = read(data, "age", "pension", "x", cut={"age": 4})
    bands = whole(data, "age", cut={"age": 4}).levels[0]
    assert margins.margin("age", "pension").levels[0] == bands
    assert margins.margin("age", "pension").counts[0].sum() == 0


def test_each_warning_is_given_once():
    data = CASES.assign(owner=CASES.owner.mask(CASES.score == 1, "Yes"))
    _, said = read(data, *NAMES, weight="wt")
    assert len(said) == 3
    assert "missing weight" in said[0] and "differ only in case" in said[1]
    lacking = CASES.dropna(subset="wt").region.isna().sum()
    assert "pair by pair" in said[2] and f"{lacking} in 'region'" in said[2]


def battery(rows):
    answers = np.random.default_rng(2).choice(SCALE[:5], (rows, 30))
    return pd.DataFrame(answers, columns=[f"Q{i}" for i in range(30)])


def test_a_file_of_thirty_variables_is_read_once(tmp_path, monkeypatch):
    passes, groups = [], Delimited.groups
    monkeypatch.setattr(Delimited, "groups", lambda *given: passes.append(1) or groups(*given))
    frame = battery(500)
    margins, _ = read(written(frame, tmp_path / "items.csv"), complete=True)
    assert len(passes) == 1
    assert_same(margins.margin("Q3", "Q29"), whole(frame, "Q3", "Q29"))
    with pytest.raises(SvgctError, match="only pairs"):
        margins.margin("Q1", "Q2", "Q3")


def test_memory_does_not_grow_with_the_rows(tmp_path, monkeypatch):
    monkeypatch.setattr("svgct.data.sources.delimited._BATCH_GROUPS", 1000)
    peaks, expected = [], None
    for rows in (8_000, 32_000):
        frame = battery(rows).iloc[:, :10]
        path, expected = written(frame, tmp_path / "items.csv"), whole(frame, "Q0", "Q9")
        tracemalloc.start()
        margins, _ = read(path, *frame)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
        assert_same(margins.margin("Q0", "Q9"), expected)
    assert peaks[1] < 1.5 * peaks[0]


@pytest.mark.parametrize("complete", [False, True])
def test_a_lazy_frame_sends_back_only_counts(complete, monkeypatch):
    sizes, collect = [], nw.LazyFrame.collect

    def spy(frame):
        sizes.append(len(result := collect(frame)))
        return result

    monkeypatch.setattr(nw.LazyFrame, "collect", spy)
    frame = battery(20_000).iloc[:, :12]
    read(pl.from_pandas(frame).lazy(), *frame, complete=complete)
    assert max(sizes) <= 1000 and len(sizes) < 66 / 2


def test_unnamed_variables_are_those_that_suit():
    export = battery(300).assign(Q0=None, Q1="same", Q2=np.arange(300) % 57)
    export.insert(0, "RespondentID", range(1000, 1300))
    export.loc[20:, "Q3"] = None
    margins, said = read(export, first=6)
    assert margins.variables == ("Q4", "Q5", "Q6", "Q7", "Q8", "Q9")
    assert "'RespondentID' (identifier)" in said[0] and "The others are 'Q3', 'Q10'" in said[1]
    margins, said = read("example:arthritis", first=6)
    assert margins.variables == ("Treatment", "Sex", "Improved") and "cut=" in said[0]
    assert "Age" in read("example:arthritis", first=6, cut={"Age": 3})[0].variables


@pytest.mark.parametrize("source", ["csv", "polars"])
@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"where": {"sex": "Female"}}, "unknown level of 'sex'"),
        ({"drop": {"view": "Agre"}}, "did you mean 'Agree'"),
        ({"recode": {"view": {"Agre": "x"}}}, "did you mean 'Agree'"),
        ({"order": {"veiw": "name"}}, "did you mean 'view'"),
        ({"drop": {"owner": ["yes", "no"]}}, "no observations"),
        ({"where": {"region": None}, "complete": True}, "every row lacks a value"),
        ({"where": {"region": None}}, "'region' has no observations"),
        ({"weight": "sex"}, "not a number"),
        ({"weight": "wt", "strata": "stratum", "cluster": "stratum"}, "only one cluster"),
    ],
)
def test_refusals(source, options, message, tmp_path):
    with pytest.raises(SvgctError, match=message):
        read(SOURCES[source](CASES, tmp_path), *NAMES, **options)
