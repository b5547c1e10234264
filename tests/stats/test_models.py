"""Conditioning, structural zeros, square tables and ordered variables, against R."""

import numpy as np
import pytest

import svgct
from svgct import SvgctError, SvgctWarning, Table, crosstab, example
from svgct.stats import fit_loglinear, marginal_homogeneity
from tests.support.reference import reference
from tests.support.scenes import groups, texts

R = reference("inference")
SQUARE = ["quasi-independence", "symmetry", "quasi-symmetry", "uniform"]
PLACES = ["North", "East", "South", "West"]
MOVES = Table(
    [[0, 42, 61, 20], [38, 0, 58, 23], [83, 77, 0, 41], [19, 22, 28, 0]],
    ["From", "To"],
    [PLACES, PLACES],
)


def printed(figure):
    return " ".join(texts(figure))


@pytest.mark.parametrize("name", ["vision", "mobility"])
@pytest.mark.parametrize("model", SQUARE)
def test_models_of_square_tables(name, model):
    fit, expected = fit_loglinear(example(name), model), R[name][model]
    assert fit.converged
    assert (fit.g2, fit.chi2, fit.df) == pytest.approx(
        (expected["g2"], expected["chi2"], expected["df"]), rel=1e-6
    )


@pytest.mark.parametrize(("model", "g2"), [("row-effects", 130.0813), ("column-effects", 120.0024)])
def test_row_and_column_effects(model, g2):
    fit = fit_loglinear(example("mobility"), model, test=False)
    assert fit.converged
    assert (fit.g2, fit.df) == (pytest.approx(g2, rel=1e-6), 42)


@pytest.mark.parametrize("model", SQUARE[:3])
def test_levels_are_matched_by_name(model):
    vision, order = example("vision"), [2, 0, 3, 1]
    columns = [f"left {vision.levels[1][i]}" for i in order]
    shuffled = Table(vision.counts[:, order], None, [vision.levels[0], columns])
    assert fit_loglinear(shuffled, model).g2 == pytest.approx(R["vision"][model]["g2"])


@pytest.mark.parametrize("model", SQUARE)
def test_a_given_variable_adds_up_the_fits_of_its_levels(model):
    counts = example("vision").counts
    layers = [counts, counts.T // 3 + 2]
    fit = fit_loglinear(Table(layers, ["Sex", "R", "L"]), model, given="Sex")
    alone = [fit_loglinear(Table(each), model) for each in layers]
    assert (fit.g2, fit.df) == pytest.approx((sum(x.g2 for x in alone), sum(x.df for x in alone)))
    assert fit.model.endswith("given Sex")


@pytest.mark.parametrize("name", ["vision", "mobility"])
def test_trend_gamma_and_bowker(name):
    fit, margins = fit_loglinear(example(name)), marginal_homogeneity(example(name))
    for field in ("trend_m2", "goodman_kruskal_gamma", "goodman_kruskal_se"):
        assert getattr(fit, field) == pytest.approx(R[name][field], rel=1e-6)
    found = margins.bowker, margins.bowker_df, margins.bowker_p
    assert found == pytest.approx(tuple(R[name]["bowker"].values()), rel=1e-6)
    assert "M²" in str(fit) and "γ =" in str(fit) and "Bowker" in str(margins)


def test_a_trend_needs_order_and_ignores_non_answers():
    assert fit_loglinear(example("hair_eye").margin("Hair", "Eye")).trend_m2 is None
    scale, counts = ["Never", "Sometimes", "Often"], np.array([[30, 20, 10], [10, 20, 30]])
    plain = fit_loglinear(Table(counts, None, [["a", "b"], scale]))
    more = Table(np.c_[counts, [50, 5]], None, [["a", "b"], [*scale, "Don't know"]])
    assert plain.trend_m2 == pytest.approx(119 / 6) == fit_loglinear(more).trend_m2


def test_given_conditions_the_model():
    def fit(*variables, **options):
        return svgct.mosaic("example:admissions", *variables, shade=True, **options).stats

    given = fit("Gender", "Admit", given="Dept")
    assert {name: getattr(given, name) for name in ("g2", "chi2", "df")} == pytest.approx(
        R["admissions_given_dept"]
    )
    assert set(np.nonzero(abs(given.residuals) > 2)[0]) == {0}
    assert fit("Gender", "Admit", given="Dept", model="conditional").chi2 == given.chi2
    assert fit("Gender", "Admit", given="Dept", model="mutual").df == 16
    assert fit("Admit", given="Dept").model == "independence"


def test_adjusted_residuals_agree_with_glm():
    fit = fit_loglinear(example("hair_eye").margin("Hair", "Eye", "Sex"), "joint")
    expected = R["hair_eye_joint_adjusted"]["residuals"]
    assert fit.adjusted_residuals.ravel(order="F") == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize("model", ["mutual", "conditional", "pairwise", "[A, B]"])
@pytest.mark.parametrize("exclude", [None, [["1", "2", "1"], ["3", "1", "2"]]])
def test_adjusted_residuals_are_those_of_the_hat_matrix(model, exclude):
    counts = np.random.default_rng(0).integers(5, 60, (3, 4, 2))
    fit = fit_loglinear(Table(counts), model, exclude=exclude)
    kept = np.ones(counts.shape, bool) if exclude is None else ~fit.excluded
    cells, columns = np.argwhere(kept), []
    for margin in fit.margins:
        axes = [fit.variables.index(name) for name in margin]
        columns += [(cells[:, axes] == key).all(1) for key in np.unique(cells[:, axes], axis=0)]
    design = np.transpose(columns) * np.sqrt(fit.expected[kept])[:, None]
    free = 1 - np.diag(design @ np.linalg.pinv(design))
    assert fit.df == round(free.sum())
    assert fit.adjusted_residuals[kept] * np.sqrt(free.clip(0)) == pytest.approx(
        fit.residuals[kept], abs=1e-6
    )


@pytest.mark.parametrize(
    "plot", [svgct.mosaic, svgct.double_decker, svgct.association, svgct.sieve]
)
def test_a_blank_diagonal_warns_and_can_be_left_out(plot):
    options = {"shade": True} if plot is not svgct.sieve else {}
    with pytest.warns(SvgctWarning, match='exclude="diagonal"'):
        assert plot(MOVES, **options).stats.p < 0.001
    figure = plot(MOVES, exclude="diagonal", **options)
    assert (figure.stats.df, figure.stats.model) == (5, "quasi-independence")
    assert figure.stats.test.p > 0.9 and not figure.stats.residuals.diagonal().any()
    assert len(groups(figure, "excluded cells")[0].children) == 4
    assert "Left out of the model" in texts(figure) and "No observations" not in texts(figure)
    listed = plot(MOVES, exclude=[(place, place) for place in PLACES], **options)
    assert listed.stats.chi2 == figure.stats.chi2


@pytest.mark.parametrize(
    "table",
    [
        Table([[0, 1, 0], [1, 0, 1], [1, 1, 0]]),
        Table([[0, 40], [30, 0]]),
        Table(MOVES.counts, None, [PLACES, list("abcd")]),
        Table(MOVES.counts + np.diag([0, 0, 0, 9])),
    ],
    ids=["by chance", "2×2", "two scales", "one filled"],
)
def test_other_zeros_raise_no_doubt(table):
    assert fit_loglinear(table).excluded is None


def test_cells_follow_the_variables_as_named_when_flipped():
    for flip in (False, True):
        with pytest.raises(SvgctError, match="unknown level"):
            svgct.association(
                example("hair_eye"), "Hair", "Eye", exclude=[["Blue", "Red"]], flip=flip
            )
    fit = svgct.association(MOVES, exclude=[["North", "East"]], flip=True).stats
    assert np.argwhere(fit.excluded).tolist() == [[1, 0]]


def test_parts_that_exclusion_separates_are_counted_apart():
    assert fit_loglinear(Table([[5, 9], [7, 3]]), exclude="diagonal").df == 0
    assert fit_loglinear(example("vision"), exclude=[["1", "4"]]).df == 8


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"model": "symmetry"}, "takes two variables"),
        ({"exclude": [["Blond"]]}, "no cell"),
        ({"exclude": "diagonal", "by": "Eye"}, "no diagonal"),
        ({"model": "quasi-symmetry", "by": "Sex"}, "one scale on both sides"),
    ],
)
def test_a_model_that_does_not_suit_the_table_is_refused(options, message):
    with pytest.raises(SvgctError, match=message):
        svgct.mosaic("example:hair_eye", **options)


@pytest.mark.parametrize("plot", [svgct.mosaic, svgct.association])
def test_cutoffs_from_the_largest_residual(plot):
    women = crosstab("example:arthritis", "Treatment", "Improved", where={"Sex": "Female"})
    figure = plot(women, shade=True, cutoffs="max")
    low, high = R["arthritis_women_maximum"]["cutoffs_90_99"]
    assert {f"{low:.2f}", f"{high:.2f}"} <= set(texts(figure))
    assert "Largest residual = 1.87, p = 0.01" in printed(figure)


def test_a_coloured_tile_means_a_significant_table():
    rng, coloured = np.random.default_rng(0), []
    for counts in rng.multinomial(60, np.full(6, 1 / 6), 25):
        text = printed(svgct.mosaic(counts.reshape(2, 3), shade=True, cutoffs="max", notes=True))
        p = text.split("Largest residual")[1].split("p ")[1].split()[1]
        coloured.append("No residual passes" not in text)
        assert coloured[-1] == (float(p) <= 0.1)
    assert any(coloured) and not all(coloured)
