import math
import pickle

import numpy as np
import pytest
from scipy.optimize import minimize_scalar
from scipy.special import xlogy

from svgct import SvgctError, SvgctWarning, Table, crosstab, example
from svgct.stats import stratified_odds
from svgct.stats.effects import compare_groups
from svgct.stats.effects.risks import Risks
from tests.support.reference import reference

EXPECTED = reference("forest")
MEASURES = ("odds-ratio", "risk-ratio", "risk-difference")
RISKS = MEASURES[1:]
Z = 1.959963984540054


def stacked(*cells):
    return Table(np.transpose(cells).reshape(2, 2, -1))


def lone(*cells):
    return Table(np.reshape(cells, (2, 2)))


def score(cells, value, measure):
    """Miettinen and Nurminen's statistic, with the likelihood maximised numerically."""
    factor, shift = (value, 0) if measure == "risk-ratio" else (1, value)
    top = spread = 0
    for a, b, c, d in cells:
        n1, n2 = a + b, c + d

        def loss(p, counts=(a, b, c, d)):
            first = factor * p + shift
            return -xlogy(counts, [first, 1 - first, p, 1 - p]).sum()

        bounds = max(0, -shift), min(1, (1 - shift) / factor)
        p2 = minimize_scalar(loss, bounds=bounds, options={"xatol": 1e-13}).x
        p1, weight = factor * p2 + shift, n1 * n2 / (n1 + n2)
        variance = p1 * (1 - p1) / n1 + factor**2 * p2 * (1 - p2) / n2
        top += weight * (a / n1 - factor * c / n2 - shift)
        spread += weight**2 * variance * (n1 + n2) / (n1 + n2 - 1)
    return top / math.sqrt(spread)


def test_odds_ratios_of_the_admissions():
    found = compare_groups(example("admissions").margin("Gender", "Admit", "Dept"))
    expected = EXPECTED["admissions"]
    assert (found.group, found.reference, found.event) == ("Male", "Female", ("Admitted",))
    assert [each.estimate for each in found.strata] == pytest.approx(expected["odds_ratio"])
    assert np.allclose([each.estimate_ci for each in found.strata], expected["ci"])
    assert found.estimate == pytest.approx(expected["mantel_haenszel"])
    assert found.estimate_ci == pytest.approx(expected["mantel_haenszel_ci"])


def test_sparse_odds_ratios_are_those_of_the_fourfold_display():
    table = stacked((0, 10, 3, 7), (4, 16, 0, 20), (0, 12, 0, 11), (1, 1, 1, 30))
    found, odds = compare_groups(table), stratified_odds(table)
    for ours, theirs in zip([found, *found.strata], [odds, *odds.strata], strict=True):
        assert (ours.estimate, ours.estimate_ci) == (theirs.estimate, theirs.estimate_ci)
        assert ours.test == theirs.test
    assert (found.method, found.homogeneity) == ("exact", odds.homogeneity)


@pytest.mark.parametrize("measure", MEASURES)
def test_pooled_results_agree_with_metafor(measure):
    found = compare_groups(stacked(*EXPECTED["bcg"]["cells"]), measure=measure, test="chi2")
    expected = EXPECTED["bcg"][measure]
    assert found.estimate == pytest.approx(expected["estimate"])
    assert found.estimate_ci == pytest.approx(expected["interval"])
    assert [each.weight for each in found.strata] == pytest.approx(expected["weights"])
    assert found.homogeneity.statistic == pytest.approx(expected["homogeneity"])
    assert found.homogeneity.df == 12


@pytest.mark.parametrize("case", EXPECTED["score_ratio"], ids=lambda case: str(case["cells"]))
def test_limits_of_a_risk_ratio_agree_with_statsmodels(case):
    found = compare_groups(lone(*case["cells"]), measure="risk-ratio")
    assert found.estimate_ci == pytest.approx([math.inf if x is None else x for x in case["ci"]])


@pytest.mark.parametrize("measure", RISKS)
def test_each_limit_is_where_the_score_test_rejects(measure):
    rng, checked = np.random.default_rng(0), 0
    ends = (0, math.inf) if measure == "risk-ratio" else (-1, 1)
    for cells in rng.poisson(rng.choice([0.3, 3, 40], (60, 4))).tolist():
        if not (sum(cells[:2]) and sum(cells[2:]) and (cells[0] or cells[2] or ends[0])):
            continue
        found = compare_groups(lone(*cells), measure=measure, test="chi2")
        assert found.estimate_ci[0] <= found.estimate <= found.estimate_ci[1]
        for limit, end, side in zip(found.estimate_ci, ends, (Z, -Z), strict=True):
            assert (limit == end) == (found.estimate == end)
            if limit != end:
                assert score([cells], limit, measure) == pytest.approx(side, abs=1e-4)
                checked += 1
    assert checked > 70


@pytest.mark.parametrize("size", [10, 10**7, 10**11])
def test_a_difference_without_events_has_an_interval_on_both_sides(size):
    """One risk is then fitted as 0, which leaves Wilson's limit for the other."""
    z2 = Z**2 * 3 * size / (3 * size - 1)
    limits = (-z2 / (2 * size + z2), z2 / (size + z2))
    none = compare_groups(lone(0, size, 0, 2 * size), measure="risk-difference")
    every = compare_groups(lone(size, 0, 2 * size, 0), measure="risk-difference")
    assert none.estimate_ci == pytest.approx(limits, rel=1e-4, abs=0)
    assert every.estimate_ci == pytest.approx((-limits[1], -limits[0]), rel=1e-4, abs=0)


@pytest.mark.parametrize("measure", RISKS)
def test_sparse_strata_are_pooled_by_their_scores(measure):
    cells = [(3, 10, 0, 9), (2, 12, 0, 20), (1, 30, 0, 28)]
    found = compare_groups(stacked(*cells), measure=measure)
    assert found.method == "score"
    assert score(cells, found.estimate_ci[0], measure) == pytest.approx(Z, abs=1e-4)
    assert (found.estimate == found.estimate_ci[1] == math.inf) == (measure == "risk-ratio")


@pytest.mark.parametrize("measure", RISKS)
def test_homogeneity_with_zeros_is_simulated(measure):
    alike = compare_groups(stacked((4, 16, 0, 20), (5, 15, 1, 19)), measure=measure).homogeneity
    unlike = compare_groups(stacked((9, 11, 0, 20), (0, 20, 8, 12)), measure=measure).homogeneity
    assert alike.simulations and alike.p > 0.2
    assert unlike.p < 0.001


@pytest.mark.parametrize("relative", [True, False])
def test_influence_is_the_estimate_s_gradient(relative):
    cells = np.array([[12.0, 40], [30, 22], [7, 31], [45, 60]])
    risks, gradient = Risks(*cells, relative), np.zeros((4, 2))
    for at in np.ndindex(4, 2):
        moved = cells.copy()
        moved[at] += 1e-6
        gradient[at] = (Risks(*moved, relative).estimate() - risks.estimate()) / 1e-6
    assert risks.influence() / risks.weights().sum() == pytest.approx(gradient, abs=1e-7)


@pytest.mark.parametrize("case", EXPECTED["cholesterol"])
def test_a_survey_s_intervals_are_those_of_its_design(case):
    measure, *age = case.split(", ")
    design = {"weight": "weight", "strata": "stratum", "cluster": "psu"}
    with pytest.warns(SvgctWarning, match="missing"):
        table = crosstab("example:cholesterol", "sex", "cholesterol", *["age"] * len(age), **design)
    found = compare_groups(table, measure=measure, event="High").strata[-1]
    assert [found.estimate, *found.estimate_ci] == pytest.approx(
        EXPECTED["cholesterol"][case], rel=0.005
    )
    assert "effective sample size" in found.caveat
    assert sum(found.sizes) == found.n < 10_000


@pytest.mark.parametrize("measure", MEASURES)
def test_fractions_get_no_interval(measure):
    with pytest.warns(SvgctWarning, match="fractional") as warned:
        found = compare_groups(stacked((1.5, 2, 3, 4), (5, 6, 7.5, 8)), measure=measure)
    assert len(warned) == 1 and found.descriptive and found.estimate is not None
    assert {x.estimate_ci for x in (found, *found.strata)} == {None} == {found.test}


@pytest.mark.parametrize(
    ("levels", "event"),
    [
        ("No|Yes", "Yes"), ("0|1", "1"), ("False|True", "True"), ("N|Y", "Y"),
        ("Not cured|Cured", "Cured"), ("Unemployed|Employed", "Employed"),
        ("Normal|High", "Normal"), ("North|South", "North"), ("1|2", "1"),
        ("Under 40|Over 40", "Under 40"), ("0-19|20+", "0-19"), ("Yes|No", "Yes"),
    ],
)  # fmt: skip
def test_the_event_is_the_first_level_unless_that_is_an_absence(levels, event):
    table = Table([[1, 2], [3, 4]], ["g", "y"], [["a", "b"], levels.split("|")])
    assert compare_groups(table).event == (event,)


@pytest.mark.parametrize(
    ("levels", "base"),
    [
        ("Placebo|Drug", "Placebo"), ("Control group|Tutored", "Control group"),
        ("Unexposed|Exposed", "Unexposed"), ("Non-smoker|Smoker", "Non-smoker"), ("0|1", "0"),
        ("Male|Female", "Female"), ("Controlled|Free", "Free"), ("Norway|Sweden", "Sweden"),
    ],
)  # fmt: skip
def test_the_reference_is_the_second_level_unless_the_first_is_a_control(levels, base):
    table = Table([[1, 2], [3, 4]], ["g", "y"], [levels.split("|"), ["a", "b"]])
    assert compare_groups(table).reference == base


def test_event_and_reference_turn_the_comparison():
    table = Table([[10, 20, 70], [30, 30, 40]], ["g", "y"], [["a", "b"], ["p", "q", "r"]])

    def ratio(**options):
        return compare_groups(table, measure="risk-ratio", **options).estimate

    assert ratio(event="p") == pytest.approx(1 / 3)
    assert ratio(event="p", reference="a") == pytest.approx(3)
    assert ratio(event=["q", "P"]) == pytest.approx(1 / 2)


def test_results_print_convert_and_pickle():
    found = compare_groups(stacked((0, 0, 3, 7), (12, 88, 20, 80)), measure="risk-difference")
    assert "12/100  20/100" in str(found) and "undefined" in str(found)
    frame = found.to_frame()
    assert frame["estimate"].tolist() == pytest.approx([math.nan, -0.08], nan_ok=True)
    assert frame["weight"].tolist() == [0, 1]
    assert pickle.loads(pickle.dumps(found)).to_dict() == found.to_dict()


@pytest.mark.parametrize(
    ("variables", "options", "message"),
    [
        (["Class", "Sex"], {}, "'Class' has 4 levels.*where="),
        (["Sex", "Class"], {}, 'such as event="Crew"'),
        (["Sex"], {}, "name a second"),
        (["Survived", "Sex"], {"event": "Yes"}, "name 'Sex' first"),
        (["Sex", "Survived"], {"event": ["Yes", "No"]}, "leave out at least one"),
        (["Sex", "Survived"], {"reference": "Femal"}, "did you mean 'Female'"),
        (["Sex", "Survived"], {"measure": "risk"}, "risk-ratio"),
    ],
)
def test_bad_input_names_the_remedy(variables, options, message):
    with pytest.raises(SvgctError, match=message):
        compare_groups(example("titanic").margin(*variables), **options)
