"""What the gallery's captions claim.

Each function takes the figure of its name, asserts the comparisons that the caption makes, and
returns the numbers that it quotes, in order.
"""

from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from scipy.stats.contingency import association

from svgct import example, fourfold
from svgct.data.examples import example_path
from tests.support.reference import reference

CHECKS = {}
TITANIC, HAIR, FLIGHTS = example("titanic"), example("hair_eye"), example("flights")
RECLINING, ADMISSIONS, SCIENCE = example("reclining"), example("admissions"), example("science")
FLORIDA, CALIFORNIA = ("FLL", "MCO", "MIA", "PBI", "TPA"), ("LAX", "SFO")


def check(function):
    CHECKS[function.__name__.replace("_", "-")] = function
    return function


def count(table, **where):
    return table.select(where).total


def shares(table, of, level, within, **where):
    """The share of one level of a variable, for each level of another."""
    part = table.select(where)
    return {
        group: count(part, **{within: group, of: level}) / count(part, **{within: group})
        for group in part.levels_of(within)
    }


def cells(fit, values):
    """An array shaped as the fit's table, as a mapping from level names."""
    return {
        tuple(levels[i] for levels, i in zip(fit.levels, index, strict=True)): value
        for index, value in np.ndenumerate(values)
    }


def ranked(mapping):
    """The keys, from the largest value down."""
    return sorted(mapping, key=mapping.get, reverse=True)


def panels(figure):
    return {panel.key[0]: panel.stats for panel in figure.panels}


def paper_table(name):
    return np.array(reference("cc")[name]["counts"])


def correlations(counts):
    """The correlation of every two cells that span a 2×2 table, the upper one first."""
    found = {}
    for (i, j), (k, m) in combinations(np.ndindex(counts.shape), 2):
        if i != k and j != m:
            (a, b), (c, d) = counts[np.ix_([i, k], [j, m])]
            found[(i, j), (k, m)] = (a * d - b * c) / np.sqrt((a + b) * (c + d) * (a + c) * (b + d))
    return found


def cosine(fit, first, second):
    return np.cos(np.radians(fit.angles[first] - fit.angles[second]))


def lanza(arm):
    """Scores at the end of the study by scores at baseline."""
    return example("lanza").select({"treatment": arm}).margin("study_end", "baseline").counts


@check
def mosaic_titanic(figure):
    died = [count(TITANIC, Class=each, Age="Child", Survived="No") for each in ("1st", "2nd")]
    assert died == [0, 0]
    saved = shares(TITANIC, "Survived", "Yes", "Sex")
    return (
        TITANIC.total,
        count(TITANIC, Survived="Yes") / TITANIC.total,
        saved["Female"],
        saved["Male"],
    )


@check
def mosaic_spine(figure):
    brown = shares(HAIR, "Eye", "Brown", "Hair")
    assert ranked(brown) == ["Black", "Brown", "Red", "Blond"]
    return brown["Black"], brown["Blond"]


@check
def mosaic_alpha_dark(figure):
    women = shares(HAIR, "Sex", "Female", "Hair")
    blond = women.pop("Blond")
    assert list(women.values()) == pytest.approx([0.5] * 3, abs=0.03)
    return (blond,)


@check
def mosaic_panels(figure):
    women, men = (
        shares(TITANIC, "Survived", "Yes", "Class", Age="Adult", Sex=sex)
        for sex in ("Female", "Male")
    )
    return women["1st"], women["3rd"], max(men.values())


@check
def double_decker(figure):
    pooled = shares(ADMISSIONS, "Admit", "Admitted", "Gender")
    men, women = (
        shares(ADMISSIONS, "Admit", "Admitted", "Dept", Gender=each) for each in ("Male", "Female")
    )
    assert ranked(shares(ADMISSIONS, "Admit", "Admitted", "Dept"))[:2] == ["A", "B"]
    assert set(ranked(shares(ADMISSIONS, "Gender", "Female", "Dept"))[-2:]) == {"A", "B"}
    return pooled["Male"], pooled["Female"], sum(women[each] > men[each] for each in men), len(men)


@check
def likert_science(figure):
    agreeing = [
        sum(count(SCIENCE, **{item: answer}) for answer in ("Agree", "Agree strongly"))
        for item in ("Any change harms nature", "More harm than good")
    ]
    return SCIENCE.total, *(each / SCIENCE.total for each in agreeing)


@check
def pairs_science(figure):
    closest = max(figure.stats.pairs, key=lambda pair: pair.cramers_v)
    assert set(closest.variables) == {"More harm than good", "Any change harms nature"}
    return len(figure.stats.pairs), association(SCIENCE.margin(*closest.variables).counts)


@check
def forest_arthritis(figure):
    treated, placebo = (
        example("arthritis").select({"Treatment": arm}) for arm in ("Treated", "Placebo")
    )
    better = [arm.total - count(arm, Improved="None") for arm in (treated, placebo)]
    return treated.total, *better, placebo.total, figure.stats.estimate


@check
def double_decker_weights(figure):
    people = pd.read_csv(example_path("cholesterol")).dropna(subset="cholesterol")
    high = people.weight.where(people.cholesterol == "High", 0)
    groups = [people.sex, people.age]
    share = high.groupby(groups).sum() / people.weight.groupby(groups).sum()
    assert (share["Male"].idxmax(), share["Female"].idxmax()) == ("40-59", "60+")
    return len(people), share["Male"].max(), share["Female"].max()


@check
def correspondence_science(figure):
    fit = figure.stats
    places = fit.principal[:, :2].reshape(len(fit.variables), -1, 2)
    for levels, own in zip(fit.levels, places, strict=True):
        strong = np.array(["strongly" in level for level in levels])
        assert own[strong, 1].max() < 0 < own[levels.index("Neither agree nor disagree"), 1]
    rising = [bool((np.diff(own[:, 0]) > 0).all()) for own in places]
    assert rising == [True, True, True, False]
    return (sum(fit.explained[:2]),)


@check
def heatmap_mobility(figure):
    residuals = figure.stats.residuals
    assert (residuals.diagonal() > 0).all() and residuals.argmax() == 0
    return len(residuals), residuals.max()


@check
def alluvial_titanic(figure):
    saved = count(TITANIC, Survived="Yes")
    males = count(TITANIC, Sex="Male"), count(TITANIC, Sex="Male", Survived="Yes")
    return males[0] / TITANIC.total, males[1] / saved, saved


@check
def mosaic_boxed(figure):
    counts = cells(figure.stats, figure.stats.observed)
    assert ranked(counts)[0] == ("Crew", "No")
    saved = shares(TITANIC, "Survived", "Yes", "Class")
    assert [each for each in saved if saved[each] > 0.5] == ["1st"]
    return counts["Crew", "No"], counts["Crew", "No"] / TITANIC.total


@check
def mosaic_repelled(figure):
    children = count(TITANIC, Age="Child", Survived="No")
    assert children == count(TITANIC, Age="Child", Survived="No", Class="3rd")
    women = TITANIC.select({"Class": "1st", "Sex": "Female", "Age": "Adult"})
    return children, women.total, count(women, Survived="No")


@check
def mosaic_shaded(figure):
    fit = figure.stats
    assert fit.p < 0.001
    assert ranked(cells(fit, abs(fit.residuals)))[0] == ("Blond", "Blue", "Female")
    return fit.chi2, fit.df, fit.residuals.max()


@check
def mosaic_model(figure):
    fit, cell = figure.stats, ("A", "Female", "Rejected")
    assert {key[0] for key, size in cells(fit, abs(fit.residuals)).items() if size > 2} == {"A"}
    return cells(fit, fit.observed)[cell], cells(fit, fit.expected)[cell]


@check
def mosaic_shaded_print(figure):
    fit = figure.stats
    largest = ranked(cells(fit, abs(fit.residuals)))[:2]
    assert largest == [("Blond", "Blue"), ("Blond", "Brown")]
    return [cells(fit, fit.residuals)[cell] for cell in largest]


@check
def mosaic_both(figure):
    fit = figure.stats
    return [
        cells(fit, values)["Blond", eye]
        for values in (fit.expected, fit.observed)
        for eye in ("Blue", "Brown")
    ]


@check
def mosaic_points(figure):
    polite = shares(RECLINING, "rude_to_recline", "no", "do_you_recline")
    return RECLINING.total, polite["usually"], polite["never"]


@check
def mosaic_points_expected(figure):
    fit, cell = figure.stats, ("never", "yes")
    assert ranked(cells(fit, fit.observed / fit.expected))[0] == cell
    return cells(fit, fit.observed)[cell], cells(fit, fit.expected)[cell]


@check
def mosaic_points_mixed(figure):
    groups = [("Blond", "Female"), ("Blond", "Male"), ("Brown", "Male"), ("Brown", "Female")]
    return [count(HAIR, Eye="Blue", Hair=hair, Sex=sex) for hair, sex in groups]


@check
def kite_independent(figure):
    assert all(cell.observed == pytest.approx(cell.expected) for cell in figure.stats.cells)
    return figure.stats.n, figure.stats.chi2


@check
def kite_centred(figure):
    cell = max(figure.stats.cells, key=lambda cell: cell.chi2)
    assert (cell.x, cell.y) == ("A", "U")
    return cell.observed, cell.expected, cell.chi2 / figure.stats.chi2, figure.stats.chi2


@check
def kite_fills_print(figure):
    share = shares(example("kite_dependent"), "Y", "U", "X")
    return share["A"], share["B"]


@check
def kite_mobility(figure):
    cell = max(figure.stats.cells, key=lambda cell: cell.chi2)
    assert (cell.x, cell.y) == ("1", "1")
    return cell.observed, cell.expected


@check
def kite_panels_dark(figure):
    women, men = panels(figure)["Female"], panels(figure)["Male"]
    assert women.chi2 / women.n > men.chi2 / men.n
    return women.chi2, men.chi2


@check
def homogeneity_placebo(figure):
    counts = lanza("Placebo")
    assert figure.stats.n == counts.sum()
    assert max(figure.stats.g1) < 0.5
    assert counts[:-1, -1].sum() == 0
    return figure.stats.gamma, counts[-1, :-1].sum()


@check
def homogeneity_arms(figure):
    quoted = []
    for arm in ("Esomeprazole", "Placebo"):
        quoted += [
            np.triu(lanza(arm), 1).sum(),
            np.tril(lanza(arm), -1).sum(),
            panels(figure)[arm].gamma,
        ]
    assert panels(figure)["Esomeprazole"].psi * panels(figure)["Placebo"].psi < 0
    return quoted


@check
def homogeneity_rows(figure):
    assert np.argmax(figure.stats.level_gamma) == 0
    return figure.stats.gamma, figure.stats.g1[0]


@check
def cc_names(figure):
    rho = correlations(RECLINING.counts)
    assert figure.stats.levels == (("never", "sometimes", "usually"), ("no", "somewhat", "yes"))
    assert ranked(rho)[-1] == ((0, 0), (2, 2))
    assert cosine(figure.stats, (0, 0), (2, 2)) < -0.95
    return (min(rho.values()),)


@check
def cc_diagonal(figure):
    counts = paper_table("table_1a")
    assert figure.stats.n == counts.sum()
    pairs = list(combinations([(0, 0), (1, 1), (2, 2)], 2))
    assert all(cosine(figure.stats, *pair) > 0 for pair in pairs)
    return counts.trace() / counts.sum(), min(correlations(counts)[pair] for pair in pairs)


@check
def cc_print(figure):
    counts = paper_table("table_1c")
    rho = correlations(counts)
    assert ranked(rho)[0] == ((0, 0), (2, 2))
    return np.triu(counts, 1).sum(), figure.stats.n, max(rho.values())


@check
def cc_indices(figure):
    assert not figure.stats.interpretable
    rho = correlations(example("job_satisfaction").counts)
    return max(map(abs, rho.values())), figure.stats.rmse


@check
def cc_layers_dark(figure):
    quoted = []
    for year, fit in panels(figure).items():
        assert fit.levels == (("Restrict", "Free"), ("Main road", "Secondary road"))
        quoted += [cosine(fit, (0, 0), (1, 1)), year]
    return quoted


@check
def wheel_airlines(figure):
    closest = max(figure.stats.similarities, key=lambda pair: pair.value)
    assert {closest.a, closest.b} == {"LAX", "SFO"}
    return *FLIGHTS.counts.shape, closest.value


@check
def wheel_selection(figure):
    star = FLIGHTS.select({"aircraft": "N10156"})
    return figure.stats.active["ATL"], count(star, destination="MSP"), star.total


@check
def wheel_merged(figure):
    totals = dict(zip(figure.stats.columns, figure.stats.column_totals, strict=True))
    quoted = []
    for state, airports in (("Florida", FLORIDA), ("California", CALIFORNIA)):
        assert totals[state] == sum(count(FLIGHTS, destination=each) for each in airports)
        quoted += [len(airports), totals[state] / FLIGHTS.total]
    return quoted


@check
def wheel_dots(figure):
    totals = dict(zip(figure.stats.columns, figure.stats.column_totals, strict=True))
    assert ranked(totals)[0] == "LAX" and figure.stats.measure == "raw"
    return figure.stats.support, figure.stats.threshold, totals["LAX"]


@check
def association_hair_eye(figure):
    excess = cells(figure.stats, figure.stats.observed - figure.stats.expected)
    return excess["Blond", "Blue"], excess["Black", "Brown"]


@check
def sieve_hair_eye(figure):
    density = cells(figure.stats, figure.stats.observed / figure.stats.expected)
    assert (ranked(density)[0], ranked(density)[-1]) == (("Blond", "Blue"), ("Blond", "Brown"))
    return density["Blond", "Blue"], density["Blond", "Brown"]


@check
def sieve_panels_print(figure):
    return panels(figure)["Female"].cramers_v, panels(figure)["Male"].cramers_v


@check
def fourfold_admissions(figure):
    strata = panels(figure)
    assert [name for name, odds in strata.items() if odds.p < 0.05 or odds.p_holm < 0.05] == ["A"]
    return strata["A"].odds_ratio, strata["A"].mantel_haenszel


@check
def fourfold_print(figure):
    low, high = fourfold(ADMISSIONS).stats.ci
    assert low < 1 < high
    return (figure.panels[0].stats.odds_ratio,)


@check
def agreement(figure):
    ratings, fit = example("ms_diagnoses"), figure.stats
    certain = count(ratings, winnipeg="Certain"), count(ratings, new_orleans="Certain")
    return fit.exact, fit.n, fit.kappa, *certain


@check
def correspondence_hair(figure):
    fit = figure.stats
    hair = ranked(dict(zip(fit.levels[0], fit.row_principal[:, 0], strict=True)))
    eyes = ranked(dict(zip(fit.levels[1], fit.column_principal[:, 0], strict=True)))
    assert {(hair[0], eyes[0]), (hair[-1], eyes[-1])} == {("Black", "Brown"), ("Blond", "Blue")}
    return (fit.explained[0],)


@check
def correspondence_line(figure):
    saved = shares(TITANIC, "Survived", "Yes", "Class")
    places = dict(zip(figure.stats.levels[0], figure.stats.row_principal[:, 0], strict=True))
    assert ranked(places) == ranked(saved) == ["1st", "2nd", "3rd", "Crew"]
    return saved["Crew"], saved["1st"]


@check
def bars_trial(figure):
    observed, _, treated = figure.stats.shares.ravel()
    return "5", treated, observed


@check
def forest_subgroups(figure):
    stats = figure.stats
    return stats.estimate, len(stats.subgroups), stats.subgroups[0].homogeneity.p


@check
def forest_random(figure):
    return figure.stats.random.estimate, figure.stats.random.i2


@check
def trial_page(figure):
    return (figure.stats[2].estimate,)


@check
def summary_trial(figure):
    return (figure.stats.n,)
