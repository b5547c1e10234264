"""Survey weights, against R's survey package; and counts that allow no test."""

import pickle
import re
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pytest

import svgct
from svgct import SvgctError, SvgctWarning, crosstab
from svgct.data.examples import example_path
from svgct.stats import fit_loglinear, odds_ratio
from tests.support.reference import reference
from tests.support.scenes import texts

EXPORTS = Path(__file__).parents[2] / "data" / "exports"
FRAME = pd.read_csv(example_path("cholesterol"))
KNOWN = FRAME.dropna()
DESIGN = {"weight": "weight", "strata": "stratum", "cluster": "psu"}
PLOTS = ["association", "sieve", "kite_square", "fourfold", "homogeneity", "agreement"]

pytestmark = pytest.mark.filterwarnings("ignore:left out 745 rows")


def claims(figure):
    return re.findall(r"p [=<≤>] \d|% CI", " ".join(texts(figure)))


def paired(n=400, seed=0):
    rng = np.random.default_rng(seed)
    first = rng.integers(0, 2, n)
    second = np.where(rng.random(n) < 0.7, first, rng.integers(0, 2, n))
    return {"a": first.tolist(), "b": second.tolist(), "w": rng.lognormal(5, 0.8, n).tolist()}


@pytest.mark.parametrize("case", reference("inference")["cholesterol"])
@pytest.mark.parametrize(
    "data", ["example:cholesterol", FRAME, pl.scan_csv(example_path("cholesterol"))], ids=type
)
def test_rao_scott_agrees_with_svychisq(case, data):
    table = crosstab(data, *case["variables"], **{key: DESIGN[key] for key in case["design"]})
    fit = fit_loglinear(table)
    assert (fit.n, fit.test.name, fit.p) == (case["n"], "Rao–Scott F", None)
    assert fit.test.statistic == pytest.approx(case["statistic"], rel=1e-6)
    assert fit.test.df == pytest.approx(case["df"], rel=1e-6)
    assert fit.test.p == pytest.approx(case["p"], rel=1e-5)


def test_areas_follow_the_weights_and_shading_the_design_effect():
    figure = svgct.mosaic("example:cholesterol", "race", "cholesterol", shade=True, **DESIGN)
    fit = figure.stats
    assert fit.observed.sum() == pytest.approx(KNOWN.weight.sum())
    pearson = (fit.residuals**2 * fit.cell_effects).sum() / fit.design_effect
    assert pearson == pytest.approx(fit.test.statistic * fit.df)
    assert "Rao–Scott F = 3.15, df = 1.92 and 30.8, p = 0.059" in figure.caption
    assert "N = 7,846" in figure.scene.description


@pytest.mark.parametrize("name", PLOTS)
def test_the_scale_of_the_weights_changes_no_inference(name):
    data, plot = paired(), getattr(svgct, name)
    first = plot(data, "a", "b", weight="w")
    second = plot(data | {"w": [w / 977 for w in data["w"]]}, "a", "b", weight="w")
    assert first.stats.n == second.stats.n == 400
    assert claims(first) and str(first.stats.test) == str(second.stats.test)
    if name in ("fourfold", "homogeneity", "agreement"):
        assert "effective sample size" in first.caption
        field = "kappa_ci" if name == "agreement" else "ci"
        assert getattr(first.stats, field) == pytest.approx(getattr(second.stats, field))


def test_a_weighted_odds_ratio_agrees_with_svyglm():
    # confint(svyglm(..., family=quasibinomial), ddf=degf(design)), in R's survey 4.1.
    odds = odds_ratio(crosstab(KNOWN, "sex", "cholesterol", **DESIGN))
    assert odds.test.p == pytest.approx(0.009875154, rel=1e-5)
    assert sorted(map(abs, np.log(odds.estimate_ci))) == pytest.approx(
        [0.061941, 0.389170], rel=1e-4
    )


def test_other_models_and_panels_have_a_design_based_test():
    given = svgct.mosaic(KNOWN, "sex", "cholesterol", given="age", shade=True, **DESIGN).stats
    assert given.test.name == "Rao–Scott F" and 1 < given.test.df[0] <= given.df == 4
    panels = svgct.association(KNOWN, "race", "cholesterol", by="sex", **DESIGN).panels
    for panel in panels:
        alone = crosstab(KNOWN, "race", "cholesterol", where={"sex": panel.key[0]}, **DESIGN)
        assert panel.stats.test.p == pytest.approx(fit_loglinear(alone).test.p)
        assert panel.stats.n == (KNOWN.sex == panel.key[0]).sum()


def test_a_lonely_cluster_and_an_exact_test_are_refused():
    stratum = KNOWN["stratum"].iloc[0]
    lonely = KNOWN[(KNOWN["stratum"] != stratum) | (KNOWN["psu"] == KNOWN["psu"].iloc[0])]
    with pytest.raises(SvgctError, match=f"the stratum '{stratum}'.*only one cluster"):
        crosstab(lonely, "race", "sex", **DESIGN)
    with pytest.raises(SvgctError, match="no exact test"):
        svgct.association(KNOWN, "race", "sex", test="exact", **DESIGN)


def test_whole_weights_given_as_counts_get_no_test():
    path = EXPORTS / "integer-weights.csv"
    with pytest.warns(SvgctWarning, match='weight="wt"'):
        figure = svgct.association(path, "sex", "vote", count="wt")
    assert not claims(figure) and "look like survey weights" in figure.caption
    assert svgct.association(path, "sex", "vote", weight="wt").stats.test.p == pytest.approx(
        0.19, abs=0.005
    )
    assert claims(svgct.association(path, "sex", "vote", count="wt", form="long"))


@pytest.mark.parametrize(
    ("name", "values", "more"),
    [
        ("PERWT", lambda rng: rng.integers(1, 40, 60), {}),
        ("v101", lambda rng: rng.integers(800, 4000, 60), {}),
        ("Gewicht", lambda rng: rng.integers(1, 4, 60), {"id": range(60)}),
        ("factor", lambda rng: rng.lognormal(0, 0.5, 60), {}),
        ("finalwgt", lambda rng: rng.integers(900, 9000, 60), {"age": range(20, 80)}),
    ],
)
def test_weights_in_disguise_are_noticed(name, values, more):
    rng = np.random.default_rng(0)
    data = {"a": rng.choice(["x", "y"], 60), "b": rng.choice(["p", "q"], 60), name: values(rng)}
    with pytest.warns(SvgctWarning, match=f'weight="{name}"'):
        assert fit_loglinear(crosstab(pd.DataFrame(data | more), "a", "b", count=name)).test is None


@pytest.mark.parametrize(
    ("name", "low", "more"),
    [
        ("weight", 100, {"region": np.repeat(list("ABCDEFGHIJKL"), 4)}),
        ("n", 100, {}),
        ("freq_weight", 1, {}),
        ("cases", 100, {}),
        ("tally", 1, {}),
    ],
)
def test_counts_that_only_resemble_weights_are_tested(name, low, more):
    counts = np.random.default_rng(0).integers(low, 4 * low + 9, 48)
    data = {"a": list("xxyy") * 12, "b": list("pq") * 24, name: counts}
    assert fit_loglinear(crosstab(pd.DataFrame(data | more), "a", "b", count=name)).test.p > 0


@pytest.mark.parametrize("name", PLOTS)
def test_fractional_counts_get_no_test_or_interval(name):
    with pytest.warns(SvgctWarning, match="weight="):
        figure = getattr(svgct, name)([[310.5, 120.25], [98.1, 400.7]])
    assert not claims(figure) and "not whole numbers" in figure.caption
    assert figure.stats.descriptive and figure.stats.test is None


@pytest.mark.parametrize("name", ["association", "sieve", "kite_square", "fourfold"])
def test_respondents_who_repeat_get_no_test_and_count_once(name):
    data = {
        "sex": list("FFFMMM") * 9,
        "travel": ["bus;car", "bus", "car", "car", "bus;car", "car"] * 9,
    }
    figure = getattr(svgct, name)(data, multiple={"travel": ";"})
    assert not claims(figure) and "more than once" in figure.caption
    assert (figure.stats.n, figure.stats.p, figure.stats.test) == (54, None, None)


def test_each_item_alone_is_tested():
    data = {"sex": list("FM") * 30, "q1": ["yes", "no", "no"] * 20, "q2": ["yes", "no"] * 30}
    figure = svgct.association(data, "sex", items=["q1", "q2"], by="Item")
    alone = svgct.association(data, "sex", "q2").stats
    assert figure.panels[1].stats.test.p == pytest.approx(alone.p)


@pytest.mark.filterwarnings("ignore:left out")
@pytest.mark.parametrize(
    "data", ["example:cholesterol", FRAME, pl.scan_csv(example_path("cholesterol"))], ids=type
)
@pytest.mark.parametrize(
    ("strata", "expected"), [("stratum", 4.12495474629), (None, 4.11868852348)]
)
def test_filtered_rows_stay_in_the_design_as_with_rs_subset(data, strata, expected):
    options = {"weight": "weight", "strata": strata, "where": {"race": "Other"}}
    fit = svgct.mosaic(data, "age", "cholesterol", **options).stats
    pair = svgct.pairs(data, "age", "cholesterol", "sex", **options).stats["age", "cholesterol"]
    assert [fit.test.statistic, pair.fit.test.statistic] == pytest.approx([expected] * 2)


@pytest.mark.parametrize("measure", ["odds-ratio", "risk-difference"])
def test_p_does_not_depend_on_the_confidence_level(measure):
    table = crosstab(KNOWN, "sex", "cholesterol", "race", **DESIGN)
    results = [svgct.forest(table, measure=measure, confidence=x).stats for x in (0.8, 0.95, 0.99)]
    assert len({(each.test, each.homogeneity) for each in results}) == 1
    # svyglm's Wald test of sex, beside race, has t = −3.02.
    assert results[0].test.statistic == pytest.approx(3.02**2, rel=0.1)


def test_strata_without_weights_are_not_called_weighted():
    for plot in (svgct.mosaic, svgct.heatmap, svgct.likert, svgct.alluvial, svgct.forest):
        figure = plot(KNOWN, "sex", "cholesterol", strata="stratum")
        assert "weighted" not in " ".join([figure.caption, *texts(figure)]).lower()


def test_a_cell_is_shaded_by_its_own_design_variance():
    rng, n = np.random.default_rng(0), 6000
    rows = rng.integers(0, 6, n)
    # Only the first row's weights vary, so only its cells are much less precise.
    weights = np.where(rows == 0, rng.choice([0.2, 4.2], n, p=[0.8, 0.2]), 1.0)
    data = {"a": rows.tolist(), "b": rng.integers(0, 3, n).tolist(), "w": weights.tolist()}
    effects = fit_loglinear(crosstab(data, "a", "b", weight="w")).cell_effects
    # Kish's 3.56 for five sixths of that row's variance, and for a thirtieth of the others'.
    assert effects[0].mean() == pytest.approx(1 + 2.56 * 5 / 6, rel=0.1)
    assert effects[1:].mean() == pytest.approx(1 + 2.56 / 30, rel=0.05)


def test_a_surveys_memory_follows_its_rows_and_not_its_cells_times_its_clusters():
    rng, n = np.random.default_rng(0), 30_000
    data = {name: rng.integers(0, 40, n).tolist() for name in "ab"}
    table = crosstab(
        data | {"w": [1.5] * n, "c": list(range(n))}, "a", "b", weight="w", cluster="c"
    )
    assert len(pickle.dumps(table)) < 100 * n
    assert fit_loglinear(table).design_effect == pytest.approx(1, abs=0.01)
