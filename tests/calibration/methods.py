"""Each test with shares for which its hypothesis holds, and each interval with its true value."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial, reduce

import numpy as np

import svgct
from svgct import stats
from svgct.plots.cells.fitting import fit_panels
from svgct.plots.cells.shading import settle_cutoffs
from svgct.plots.strata import Strata
from svgct.stats.inference.basis import is_sparse
from svgct.stats.ranks import kruskal_wallis


@dataclass(frozen=True)
class Method:
    """`outcome` is whether a table rejects or covers, or None if nothing is printed for it."""

    name: str
    shares: Callable
    outcome: Callable
    is_interval: bool = False
    large_counts: bool = False


def independent(*shape):
    return lambda sampling: reduce(np.multiply.outer, map(sampling.margin, shape))


def linked(shape, *pairs):
    """Shares in which these pairs of variables have a uniform association."""

    def shares(sampling):
        at = [np.linspace(-1, 1, size)[i] for size, i in zip(shape, np.indices(shape), strict=True)]
        return independent(*shape)(sampling) * np.exp(sum(0.4 * at[a] * at[b] for a, b in pairs))

    return shares


def square(size, diagonal=3.0, shift=1.0, near=0.6):
    """Symmetric shares, but for a `shift` of the cases above the diagonal."""

    def shares(sampling):
        apart = np.subtract.outer(range(size), range(size))
        factors = np.where(apart == 0, diagonal, near ** (np.abs(apart) - 1.0))
        return independent(size, size)(sampling) * factors * np.where(apart < 0, shift, 1)

    return shares


def risks(first, strata):
    """Two groups, whose risks in each stratum are `first(r)` and r."""

    def shares(sampling):
        second = np.linspace(0.25, 0.45, strata) * min(sampling.skew + 0.1, 1)
        risk = np.array([first(second), second])
        sizes = np.outer(sampling.margin(2), sampling.margin(strata) ** 0.5)
        cells = np.stack([risk, 1 - risk], 1) * sizes[:, None]
        return cells if strata > 1 else cells[..., 0]

    return shares


def rejects(test):
    return None if test is None or test.p is None else test.rejects()


def covers(interval, truth):
    return None if interval is None else interval[0] <= truth <= interval[1]


def model_test(model=None, **options):
    return lambda table, shares: rejects(stats.fit_loglinear(table, model, **options).test)


def likelihood_ratio(table, shares):
    """The report calls it rough where expected counts are small."""
    fit = stats.fit_loglinear(table, test=False)
    return None if fit.g2_p is None or is_sparse(fit.expected) else fit.g2_p < 0.05


def largest_residual(model):
    def outcome(table, shares):
        cells = fit_panels(Strata(table, ()), "pearson", False, None, model)[1]
        return rejects(settle_cutoffs("max", cells).test)

    return outcome


def any_pair(table, shares):
    adjusted = [each.p_holm for each in stats.pairwise_associations(table).pairs]
    return any(p < 0.05 for p in adjusted if p is not None)


def paired(field):
    """The report says where the counts are too small for these."""

    def outcome(table, shares):
        found = stats.marginal_homogeneity(table)
        p = getattr(found, field)
        return None if p is None or not found.test or found.test.df is None else p < 0.05

    return outcome


def gamma_interval(interval):
    def outcome(table, shares):
        truth = stats.marginal_homogeneity(_population(shares), test=False).gamma
        return covers(stats.marginal_homogeneity(table, interval=interval, test=False).ci, truth)

    return outcome


def kappa_interval(table, shares):
    truth = stats.rater_agreement(_population(shares)).kappa
    return covers(stats.rater_agreement(table).kappa_ci, truth)


def accuracy_interval(table, shares):
    return covers(stats.confusion_matrix(table).accuracy_ci, np.trace(shares) / shares.sum())


def _population(shares):
    levels = [range(1, size + 1) for size in shares.shape]
    return svgct.Table(np.round(1e8 * shares / shares.sum()), ["X", "Y"], levels)


def _effects(measure, first, truth):
    name = measure.replace("-", " ")
    compare = partial(stats.compare_groups, measure=measure, event="1", reference="2")

    def interval(table, shares):
        return covers(compare(table, test=False).estimate_ci, truth)

    yield Method(f"Equal {name}s", risks(first, 4), lambda x, _: rejects(compare(x).homogeneity))
    yield Method(name.capitalize(), risks(first, 1), interval, is_interval=True)
    yield Method(f"Common {name}", risks(first, 4), interval, is_interval=True)


def _no_effect(table, shares):
    return rejects(stats.compare_groups(table, event="1", reference="2").test)


def share_interval(table, shares):
    found = stats.group_shares(table, event="1", test=False)
    limits = found.low.flat[0], found.high.flat[0]
    return None if np.isnan(limits[0]) else covers(limits, shares[0, 0] / shares[0].sum())


def rank_test(table, shares):
    return rejects(kruskal_wallis(table, np.array(table.levels[0], float)))


def random_effects_interval(table, shares):
    """A survey's strata are no independent studies, and are refused."""
    try:
        found = stats.compare_groups(
            table, measure="risk-ratio", event="1", reference="2", test=False, effects="random"
        )
    except svgct.SvgctError:
        return None
    return covers(found.estimate_ci, 1.5)


METHODS = [
    Method("Independence, 2×2", independent(2, 2), model_test()),
    Method("Independence, 3×4", independent(3, 4), model_test()),
    Method("Likelihood ratio G², 3×4", independent(3, 4), likelihood_ratio, large_counts=True),
    Method("Linear trend, 4×3", independent(4, 3), model_test(test="trend")),
    Method("Mutual independence, 3×3×3", independent(3, 3, 3), model_test()),
    Method("Joint independence, 3×4×2", linked((3, 4, 2), (0, 1)), model_test("joint")),
    Method(
        "Conditional independence, 2×2×10",
        linked((2, 2, 10), (0, 2), (1, 2)),
        model_test("conditional"),
    ),
    Method(
        "No three-way association, 2×3×3",
        linked((2, 3, 3), (0, 1), (0, 2), (1, 2)),
        model_test("pairwise"),
    ),
    Method("Quasi-independence, 4×4", square(4, near=1), model_test("quasi-independence")),
    Method("Symmetry, 4×4", square(4), model_test("symmetry")),
    Method(
        "Quasi-symmetry, 4×4",
        lambda x: square(4)(x) * [1, 1.2, 1.5, 2],
        model_test("quasi-symmetry"),
    ),
    Method("Uniform association, 3×4", linked((3, 4), (0, 1)), model_test("uniform")),
    Method("Row effects, 3×4", linked((3, 4), (0, 1)), model_test("row-effects")),
    Method(
        "Largest residual, 2×2×10",
        linked((2, 2, 10), (0, 2), (1, 2)),
        largest_residual("conditional"),
    ),
    Method(
        "Largest residual, no three-way association",
        linked((2, 3, 3), (0, 1), (1, 2)),
        largest_residual("pairwise"),
    ),
    Method("Any of three pairs, after Holm", independent(2, 3, 3), any_pair),
    Method("An odds ratio of 1", risks(lambda r: r, 1), _no_effect),
    Method("A common odds ratio of 1", risks(lambda r: r, 4), _no_effect),
    Method(
        "Equal margins, 4×4", square(4), lambda x, _: rejects(stats.marginal_homogeneity(x).test)
    ),
    Method("Bhapkar's test, 4×4", square(4), paired("bhapkar_p"), large_counts=True),
    Method("Bowker's test, 4×4", square(4), paired("bowker_p"), large_counts=True),
    *_effects("odds-ratio", lambda r: 2 * r / (1 + r), 2),
    *_effects("risk-ratio", lambda r: 1.5 * r, 1.5),
    *_effects("risk-difference", lambda r: r + 0.15, 0.15),
    Method("A group's share", independent(3, 2), share_interval, is_interval=True),
    Method("Kruskal–Wallis, 12×3", independent(12, 3), rank_test),
    Method(
        "Random-effects risk ratio",
        risks(lambda r: 1.5 * r, 4),
        random_effects_interval,
        is_interval=True,
        large_counts=True,
    ),
    Method("κ, 3×3", square(3, diagonal=5), kappa_interval, is_interval=True),
    Method("Γ, 4×4", square(4, shift=3), gamma_interval("delta"), is_interval=True),
    Method("Γ near 0, 4×4", square(4, shift=1.2), gamma_interval("delta"), is_interval=True),
    Method(
        "Γ by bootstrap, 4×4", square(4, shift=3), gamma_interval("bootstrap"), is_interval=True
    ),
    Method("Accuracy, 3×3", square(3, diagonal=8), accuracy_interval, is_interval=True),
]
