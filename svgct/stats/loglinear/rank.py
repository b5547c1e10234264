"""The parameters that a model's cells identify, and the leverage of each cell."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from svgct.stats.arrays import Floats, ratio
from svgct.stats.loglinear.models import Specification
from svgct.stats.loglinear.terms import Margin, Slope, design_matrix

# The work of decomposing a design matrix, cells × parameters², that takes about a second.
_MOST_WORK = 2e9


def residual_df(support: NDArray[np.bool_], model: Specification) -> int:
    """Cells with a positive fit, less the parameters that those cells can identify."""
    if not support.any():
        return 0
    if model.hierarchical:
        return int(support.sum()) - _rank(support, list(map(frozenset, model.margins)))
    if any(isinstance(term, Slope) for term in model.terms):
        rank = np.linalg.matrix_rank(design_matrix(model.terms, support))
        return int(support.sum() - rank)
    codes = [term.codes()[support] for term in model.terms if not isinstance(term, Slope)]
    return int(support.sum()) - _design_rank(codes)


def junction_order(margins: Sequence[Sequence[int]]) -> list[tuple[int, ...]]:
    """The margins so that each meets those before it within one of them; none if they cannot."""
    rest = list(map(frozenset, margins))
    peeled = [margin for margin, _ in _peeled(rest)]
    return [tuple(margin) for margin in (*rest, *reversed(peeled))] if len(rest) == 1 else []


def leverages(expected: Floats, model: Specification) -> Floats | None:
    """The diagonal of the hat matrix; None where that would take too long."""
    margins = list(map(frozenset, model.margins))
    pieces = list(_peeled(margins)) if model.hierarchical else []
    if model.hierarchical and len(margins) == 1:

        def share(axes: frozenset[int]) -> Floats:
            return ratio(expected, Margin(expected.shape, tuple(axes)).sums(expected))

        return share(margins[0]) + sum(share(margin) - share(shared) for margin, shared in pieces)
    support = expected > 0
    groups = (term.within if isinstance(term, Slope) else term for term in model.terms)
    parameters = sum(len(np.unique(term.codes())) for term in groups)
    if support.sum() * parameters**2 > _MOST_WORK:
        return None
    found = np.zeros_like(expected)
    if support.any():
        weighted = design_matrix(model.terms, support) * np.sqrt(expected[support])[:, None]
        # Columns of one length keep small cells from passing for rounding errors.
        weighted = ratio(weighted, np.linalg.norm(weighted, axis=0))
        vectors, values, _ = np.linalg.svd(weighted, full_matrices=False)
        found[support] = (vectors[:, values > 1e-9] ** 2).sum(1)
    return found


def _peeled(margins: list[frozenset[int]]) -> Iterator[tuple[frozenset[int], frozenset[int]]]:
    """Remove margins that meet the others within just one of them, giving what they share."""
    while len(margins) > 1:
        for index, margin in enumerate(margins):
            rest = margins[:index] + margins[index + 1 :]
            shared = margin & frozenset().union(*rest)
            if any(shared <= other for other in rest):
                yield margins.pop(index), shared
                break
        else:
            return


def _rank(support: NDArray[np.bool_], margins: list[frozenset[int]]) -> int:
    def cells(margin: frozenset[int]) -> int:
        return int(support.any(axis=tuple(set(range(support.ndim)) - margin)).sum())

    peeled = sum(cells(margin) - cells(shared) for margin, shared in _peeled(margins))
    if len(margins) == 1:
        return peeled + cells(margins[0])
    used = [cells(frozenset([axis])) for axis in range(support.ndim)]
    if support.sum() == math.prod(used):
        effects = {
            effect
            for margin in margins
            for order in range(len(margin) + 1)
            for effect in combinations(sorted(margin), order)
        }
        return peeled + sum(math.prod(used[axis] - 1 for axis in effect) for effect in effects)
    codes = [Margin(support.shape, tuple(margin)).codes()[support] for margin in margins]
    return peeled + _design_rank(codes)


def _design_rank(codes: Sequence[NDArray[np.intp]]) -> int:
    """The rank of the design matrix, whose columns indicate the cells with each code."""
    dense = (np.unique(code, return_inverse=True)[1] for code in codes)
    largest, *others = sorted(dense, key=lambda code: -code.max())
    if not others:
        return int(largest.max()) + 1

    def cross(a: NDArray[np.intp], b: NDArray[np.intp]) -> NDArray[np.intp]:
        rows, columns = a.max() + 1, b.max() + 1
        return np.bincount(a * columns + b, minlength=rows * columns).reshape(rows, columns)

    # The largest margin's block of X'X is diagonal, so it is cheap to eliminate first.
    sizes = np.bincount(largest)
    edge = np.hstack([cross(largest, other) for other in others])
    rest = np.block([[cross(a, b) for b in others] for a in others])
    complement = rest - edge.T @ (edge / sizes[:, None])
    return len(sizes) + int((np.linalg.eigvalsh(complement) > 1e-7).sum())
