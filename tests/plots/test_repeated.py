"""A row for each person and wave gives the table of a row for each person."""

import numpy as np
import pandas as pd
import pytest

import svgct
from svgct import SvgctError, SvgctWarning

KEYS = ("id", "wave")
HEALTH = ["Poor", "Fair", "Good"]


@pytest.fixture
def long():
    rng = np.random.default_rng(0)
    rows = [
        {"id": person, "wave": wave, "arm": "AB"[person % 2], "health": rng.choice(HEALTH)}
        for person in range(60)
        for wave in (1, 2, 3)
    ]
    return pd.DataFrame(rows).astype({"health": str}).sample(frac=1, random_state=0)


def moves(long, first, second):
    wide = long.pivot(index="id", columns="wave", values="health").dropna()
    return pd.crosstab(wide[first], wide[second]).loc[HEALTH, HEALTH].to_numpy()


def test_the_flows_are_those_of_the_pivoted_data(long):
    flows = svgct.alluvial(long, "health", repeated=KEYS).stats
    assert flows.variables == ("health at wave 1", "health at wave 2", "health at wave 3")
    assert flows.levels == (tuple(HEALTH),) * 3
    assert np.array_equal(flows.steps, [moves(long, 1, 2), moves(long, 2, 3)])


def test_homogeneity_takes_two_waves(long):
    with pytest.raises(SvgctError, match="choose two with"):
        svgct.homogeneity(long, "health", repeated=KEYS)
    found = svgct.homogeneity(long, "health", repeated=KEYS, where={"wave": [1, 3]}).stats
    wide = svgct.homogeneity(svgct.Table(moves(long, 1, 3), levels=[HEALTH, HEALTH])).stats
    assert (found.n, found.gamma) == (60, wide.gamma)


def test_people_who_miss_a_wave_are_left_out_or_shown(long):
    long = long[~((long.id < 6) & (long.wave == 3))].copy()
    long.loc[(long.id == 7) & (long.wave == 2), "health"] = None
    with pytest.warns(SvgctWarning, match="left out 7 cases"):
        flows = svgct.alluvial(long, "health", repeated=KEYS).stats
    assert np.array_equal(flows.steps[0], moves(long, 1, 2))
    kept = svgct.alluvial(long, "health", repeated=KEYS, missing="keep").stats
    assert kept.levels == (tuple(HEALTH), (*HEALTH, "(missing)"), (*HEALTH, "(missing)"))
    assert (kept.n, kept.totals[1][-1], kept.totals[2][-1]) == (60, 1, 6)


def test_rows_of_nobody_are_told(long):
    stray = pd.DataFrame([{"id": None, "wave": 1, "health": "Good"}] * 2)
    with pytest.warns(SvgctWarning, match="left out 2 rows"):
        figure = svgct.alluvial(pd.concat([long, stray]), "health", repeated=KEYS)
    assert figure.stats.n == 60


def test_a_group_need_be_stated_only_once_for_a_person(long):
    long.loc[long.wave > 1, "arm"] = None
    figure = svgct.alluvial(long, "health", repeated=KEYS, by="arm")
    assert {panel.key: panel.stats.n for panel in figure.panels} == {("A",): 30, ("B",): 30}


def test_rules_for_all_variables_spare_people_and_waves(long):
    flows = svgct.alluvial(long, "health", repeated=KEYS, top=1, order="count").stats
    assert (flows.n, list(map(len, flows.levels))) == (60, [2, 2, 2])


def test_a_stated_order_of_answers_holds_in_each_wave(long):
    long = long[long.wave < 3].replace(dict(zip(HEALTH, "kcx", strict=True)))
    figure = svgct.homogeneity(long, "health", repeated=KEYS, order={"health": list("kcx")})
    assert figure.stats.levels == ("k", "c", "x")


def test_waves_in_no_known_order_are_told(long):
    long["wave"] = long.wave.map({1: "intake", 2: "discharge", 3: "review"})
    with pytest.warns(SvgctWarning, match="sorted by name"):
        svgct.alluvial(long, "health", repeated=KEYS)
    order = {"wave": ["intake", "discharge", "review"]}
    flows = svgct.alluvial(long, "health", repeated=KEYS, order=order).stats
    assert flows.variables[:2] == ("health at intake", "health at discharge")


def test_bad_input_is_refused(long):
    with pytest.raises(SvgctError, match="has 2 rows for wave"):
        svgct.alluvial(pd.concat([long, long[:1]]), "health", repeated=KEYS)
    with pytest.raises(SvgctError, match="'arm' changes between the waves"):
        svgct.alluvial(long.assign(arm=long.wave), "health", repeated=KEYS, by="arm")
    with pytest.raises(SvgctError, match="follows one variable"):
        svgct.alluvial(long, repeated=KEYS)
    with pytest.raises(SvgctError, match="column of people"):
        svgct.alluvial(long, "health", repeated=["id"])
    with pytest.raises(SvgctError, match="counts each person once"):
        svgct.alluvial(long.assign(w=1.5), "health", repeated=KEYS, weight="w")
