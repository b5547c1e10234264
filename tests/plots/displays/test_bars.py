"""Shares with their intervals, against R, and the forests of a trial and of a meta-analysis."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import svgct
from svgct import SvgctError, bars, crosstab, forest
from svgct.scene import Rect, Text
from tests.support.reference import reference
from tests.support.scenes import assert_label_promise, marks, texts

DATA = Path(__file__).parents[3] / "gallery" / "data"
COLON, R = DATA / "colon.csv", reference("everyday")
BCG = {"count": ["Vaccinated", "Control"], "out_of": ["Vaccinated total", "Control total"]}


def test_wilson_intervals_and_the_bars_that_show_them():
    expected = R["colon_bars"]
    figure = bars(COLON, "Arm", "Outcome", event="Died", order={"Arm": expected["arms"]})
    frame = figure.stats.to_frame()
    assert list(frame) == ["Arm", "Outcome", "count", "n", "share", "low", "high"]
    assert (list(frame["count"]), list(frame["n"])) == (expected["died"], expected["n"])
    assert frame[["low", "high"]].to_numpy() == pytest.approx(np.array(expected["ci"]))
    widths = np.array([bar.width for bar in marks(figure, "shares", Rect)])
    assert widths / widths[0] == pytest.approx(frame["share"] / frame["share"][0])
    assert {"53%", "315"} <= set(texts(figure))


@pytest.mark.filterwarnings("ignore:left out 745")
def test_korn_graubard_intervals_have_each_groups_degrees_of_freedom():
    expected, design = (
        R["cholesterol_bars"],
        {"weight": "weight", "strata": "stratum", "cluster": "psu"},
    )
    stats = bars(
        "example:cholesterol",
        "race",
        "cholesterol",
        event="High",
        order={"race": expected["race"]},
        **design,
    ).stats
    limits = np.hstack([stats.low, stats.high])
    assert limits == pytest.approx(np.array([row["ci"] for row in expected["rows"]]))


def test_a_design_without_clusters_and_the_same_answer_among_several():
    frame = pd.read_csv(COLON).assign(w=lambda x: 1 + x.Patient % 7 / 3, s=lambda x: x.Patient % 4)
    frame["Ticks"] = "Seen;" + frame.Outcome
    expected = R["colon_weighted"]["unclustered_observation_ci"]
    for answer, more in (("Outcome", {}), ("Ticks", {"multiple": {"Ticks": ";"}})):
        stats = bars(frame, "Arm", answer, event="Died", weight="w", strata="s", **more).stats
        assert (stats.low.flat[-1], stats.high.flat[-1]) == pytest.approx(expected)


def test_ticked_answers_are_shares_of_respondents_in_falling_order():
    figure = bars(
        {"travel": ["bus;car", "car", "car;foot", "car;bus"] * 5}, multiple={"travel": ";"}
    )
    assert [x.text for x in marks(figure, "left labels", Text)] == ["car", "bus", "foot"]
    assert [x.text for x in marks(figure, "numbers")].count("100%") == 1


@pytest.mark.parametrize("style", ["bars", "dots", "lines"])
@pytest.mark.parametrize("event", [None, "Yes"])
def test_every_style_keeps_the_label_promise(style, event):
    figure = bars("example:titanic", "Class", "Age", "Survived", style=style, event=event)
    assert_label_promise(figure, ["Crew", "Child", "Yes"])
    assert len(figure.stats.to_frame()) == (8 if event else 16)


def test_subgroups_have_tests_of_interaction_and_count_each_person_once():
    expected, names = R["colon_subgroups"], ["Sex", "Age", "Nodes", "Differentiation"]
    arms = {"Arm": ["Levamisole + 5-FU", "Observation"]}
    figure = forest(
        COLON,
        "Arm",
        "Outcome",
        subgroups=names,
        cut={"Age": [65]},
        where=arms,
        event="Died",
        measure="risk-ratio",
        width="89mm",
    )
    assert figure.stats.n == 619 and "N = 619" in figure.caption
    assert figure.stats.estimate == pytest.approx(expected["overall"]["risk_ratio"])
    for name, part in zip(names, figure.stats.subgroups, strict=True):
        assert sorted(x.estimate for x in part.strata) == pytest.approx(
            sorted(expected[name]["risk_ratio"])
        )
        assert part.homogeneity.p == pytest.approx(expected[name]["interaction_p"])
    assert_label_promise(figure, [*names, "Overall", "p = 0.045"])


def test_random_effects_agree_with_metafor():
    expected = R["bcg"]
    both = forest(DATA / "bcg.csv", measure="risk-ratio", effects="both", **BCG).stats
    assert both.estimate == pytest.approx(expected["mantel_haenszel"])
    fit = both.random
    assert (fit.estimate, fit.tau2, 100 * fit.i2, *fit.estimate_ci) == pytest.approx(
        (expected["estimate"], expected["tau2"], expected["i2"], *expected["knapp_hartung_ci"]),
        rel=1e-5,
    )
    alone = forest(DATA / "bcg.csv", measure="risk-ratio", effects="random", **BCG)
    assert alone.stats.estimate == fit.estimate and "Prediction interval" in texts(alone)


def test_events_out_of_totals(tmp_path):
    path = tmp_path / "arms.csv"
    path.write_text("arm,died,n\nDrug,12,100\nPlacebo,20,90\nTotal,32,190\n")
    with pytest.warns(svgct.SvgctWarning, match="totals"):
        table = crosstab(path, count="died", out_of="n")
    assert table.counts.tolist() == [[12, 88], [20, 70]]
    path.write_text("arm,died,n\nDrug,12,100\nPlacebo,120,90\n")
    with pytest.raises(SvgctError, match=r"row 3 \('Placebo'\) has 120"):
        crosstab(path, count="died", out_of="n")
    with pytest.raises(SvgctError, match="for each column of events"):
        crosstab(path, out_of="n")
