import json
from itertools import permutations, product

import numpy as np
import pytest
from scipy.optimize import minimize

from svgct import SvgctError, SvgctWarning, Table
from svgct.stats import fit_cc
from tests.support.reference import reference

CC = reference("cc")
READABLE = ["table_1a", "table_1b", "table_1c", "table_1d"]
PUBLISHED = [*READABLE, "job_satisfaction"]
poor_fit_allowed = pytest.mark.filterwarnings("ignore:the CC plot of .* fits too poorly")


def published(name, **options):
    return fit_cc(Table(CC[name]["counts"]), **options)


def apart(first, second):
    return np.abs((np.subtract(first, second) + 180) % 360 - 180).max()


def phi_by_pair(counts):
    """Pearson's correlation of row and column over the cases of each 2×2 subtable."""
    counts = np.array(counts)
    found = {}
    for (i, k), (j, m) in product(*(permutations(range(size), 2) for size in counts.shape)):
        part = counts[np.ix_([i, k], [j, m])]
        if part.sum(axis=0).all() and part.sum(axis=1).all():
            cases = np.repeat([[0, 0], [0, 1], [1, 0], [1, 1]], part.ravel(), axis=0)
            found[i, j, k, m] = np.corrcoef(cases.T)[0, 1]
    return found


def objective_of(counts):
    phi = phi_by_pair(counts)
    i, j, k, m = np.array(list(phi)).T
    rho = np.array(list(phi.values()))

    def objective(radians):
        angles = np.reshape(radians, np.shape(counts))
        return np.square(np.cos(angles[i, j] - angles[k, m]) - rho).sum()

    return objective


@poor_fit_allowed
@pytest.mark.parametrize("name", PUBLISHED)
def test_reaches_the_best_known_objective(name):
    case, fit = CC[name], published(name)
    objective = objective_of(case["counts"])
    at_published = objective(np.radians(case["published_angles"]))
    assert at_published == pytest.approx(case["objective_at_published"], abs=1e-4)
    assert fit.objective == pytest.approx(case["best_objective"], abs=1e-4)
    assert fit.objective == pytest.approx(objective(np.radians(fit.angles)))


@poor_fit_allowed
@pytest.mark.parametrize("shape", [(2, 4), (3, 3), (4, 3)])
def test_no_restart_of_another_optimiser_does_better(shape):
    rng = np.random.default_rng(shape)
    counts = rng.integers(1, 40, shape)
    objective = objective_of(counts)
    best = min(minimize(objective, start).fun for start in rng.uniform(0, 7, (12, counts.size)))
    assert fit_cc(Table(counts)).objective <= best + 1e-6


@poor_fit_allowed
@pytest.mark.parametrize("seed", range(20))
def test_sparse_tables_agree_with_the_definition(seed):
    rng = np.random.default_rng(seed)
    counts = rng.poisson(0.7, rng.integers(2, 6, 2))
    counts[[0, -1], [-1, 0]] += 1
    fit, phi = fit_cc(Table(counts)), phi_by_pair(counts)
    expected, placed = np.zeros(counts.shape * 2), np.zeros(counts.shape, dtype=bool)
    for pair, rho in phi.items():
        expected[pair], placed[pair[:2]] = rho, True
    assert fit.correlations == pytest.approx(expected)
    assert np.array_equal(fit.placed, placed)
    assert fit.pairs == len(phi)
    assert fit.rmse**2 * fit.pairs == pytest.approx(objective_of(counts)(np.radians(fit.angles)))
    assert fit.angles[0, 0] == 0
    assert ((fit.angles >= 0) & (fit.angles < 360)).all()
    assert next((angle for angle in fit.angles.flat if 0.1 < angle % 180 < 179.9), 0) < 180


def test_matrix_has_pairs_of_rows_down_and_pairs_of_columns_across():
    counts = [[30, 5, 1], [4, 30, 9]]
    phi = phi_by_pair(counts)
    expected = [[phi[i, j, 1 - i, m] for j, m in permutations(range(3), 2)] for i in range(2)]
    assert fit_cc(Table(counts)).correlation_matrix == pytest.approx(np.array(expected))


@pytest.mark.parametrize("case", CC["two_by_two"])
def test_two_by_two_is_closed(case):
    on, off = 1 + case["rho"], 1 - case["rho"]
    fit = fit_cc(Table([[on, off], [off, on]]))
    assert apart(fit.angles, [[0, case["theta12"]], [-case["theta12"], case["theta22"]]]) < 0.01
    assert fit.rmse == pytest.approx(0, abs=1e-7)


@pytest.mark.parametrize("layer", range(2))
def test_published_layers(layer):
    case = CC["table_3"]
    fit = fit_cc(Table(case["counts"][layer]))
    assert fit.correlations[0, 0, 1, 1] == pytest.approx(case["published_rho"][layer], abs=1e-4)
    assert apart(fit.angles, case["published_angles"][layer]) < 0.6


def test_empty_levels_are_not_placed_and_change_nothing_else():
    fit = fit_cc(Table([[0, 0, 0], [4, 0, 7], [3, 0, 9]]))
    assert fit.placed.tolist() == [[False] * 3, [True, False, True], [True, False, True]]
    assert not fit.angles[~fit.placed].any()
    assert apart(fit.angles[fit.placed], fit_cc(Table([[4, 7], [3, 9]])).angles.ravel()) < 1e-5
    assert "empty level" in repr(fit)


@pytest.mark.parametrize("scale", [1e-200, 0.5, 1e200])
def test_the_unit_of_the_counts_does_not_matter(scale):
    fit = fit_cc(Table(np.multiply(CC["table_1a"]["counts"], scale)))
    assert apart(fit.angles, published("table_1a").angles) < 1e-3


def test_every_run_agrees():
    assert published("table_1c").to_dict() == published("table_1c").to_dict()


@pytest.mark.parametrize("name", READABLE)
def test_start_redraws_the_published_figure_unmirrored(name):
    fit = published(name, start=CC[name]["published_angles"])
    assert apart(fit.angles, CC[name]["published_angles"]) < 2
    assert fit.objective < CC[name]["objective_at_published"]
    assert fit.interpretable


def test_start_leaves_a_saddle_point():
    fit = fit_cc(Table([[30, 15], [30, 135]]), start=np.zeros((2, 2)))
    assert fit.objective == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("size", [3, 6])
def test_independence_warns(size):
    with pytest.warns(SvgctWarning, match="too poorly"):
        fit = fit_cc(Table(np.full((size, size), 20)))
    # The best that a circle can do is to spread the rows evenly over a half turn.
    assert fit.rmse == pytest.approx(np.sqrt((size - 2) / (2 * size - 2)))
    assert not fit.interpretable
    assert "too poor" in repr(fit)


def test_report():
    table = Table([[30, 10], [10, 30]], ["Smoker", "Ill"], [["yes", "no"], ["yes", "no"]])
    fit = fit_cc(table)
    lines = repr(fit).splitlines()
    assert lines[0] == "CC plot of Smoker × Ill (Hong and Oh, 2021), n = 80"
    assert "4 ordered pairs of cells with RMSE = 0.000" in lines[1]
    assert lines[4:7] == ["       yes    no", "yes    0.0  60.0", "no   300.0  60.0"]
    assert json.loads(json.dumps(fit.to_dict()))["angles"] == [[0, 60], [300, 60]]


@pytest.mark.parametrize(
    ("counts", "start", "cause"),
    [
        ([1, 2], None, "two-way table, not a 1-way"),
        (np.ones((2, 2, 2)), None, "two-way table, not a 3-way"),
        ([[1, 2], [0, 0]], None, "'Row' has 1"),
        ([[1], [2]], None, "'Column' has 1"),
        ([[0, 0], [0, 0]], None, "'Row' has 0"),
        (np.ones((5000, 2)), None, r"'Row' \(5,000\).*900 cells"),
        (np.eye(2), [0, 1, 2, 3], r"start= has shape \(4,\)"),
        (np.eye(2), [[0, 1], [2]], "start= must be numbers"),
        (np.eye(2), [[0, 1], [2, np.nan]], "start= holds a missing"),
    ],
)
def test_bad_input_names_its_cause(counts, start, cause):
    with pytest.raises(SvgctError, match=cause):
        fit_cc(Table(counts), start=start)
