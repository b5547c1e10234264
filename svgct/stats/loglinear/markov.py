"""Random tables with the fitted totals of any model, from a Markov chain.

After Besag and Clifford (1989), a chain runs backwards from the observed table, and many run
forwards from where it ends. Their tables and the observed one are then exchangeable under the
model, so a test keeps its size however slowly the chains mix.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from svgct.stats.arrays import Floats

# The work of finding moves grows with the cube of the cells.
MOST_CELLS = 1_000
_BASES, _STEPS_PER_DF, _LEAST_STEPS, _LARGEST_FACTOR = 6, 20, 120, 200


class Move(NamedTuple):
    """Whole changes to some cells that leave the fitted totals alone."""

    cells: NDArray[np.intp]
    changes: Floats
    # The standard deviation of the number of such moves between a table and its expectation.
    spread: float


class Chains:
    def __init__(self, observed: Floats, moves: list[Move], df: int) -> None:
        rng = np.random.default_rng(1)
        steps = max(_STEPS_PER_DF * df, _LEAST_STEPS)
        # Short moves are accepted far more often.
        odds = np.array([1 / np.abs(move.changes).sum() ** 2 for move in moves])
        self._moves = [moves[i] for i in rng.choice(len(moves), steps, p=odds / odds.sum())]
        self._hub = _walked(rng, observed[:, None].copy(), self._moves[::-1])
        self.cost = steps

    def draw(self, rng: "np.random.Generator", size: int) -> Floats:
        return _walked(rng, np.repeat(self._hub, size, 1), self._moves).T


def chains_from(observed: Floats, expected: Floats, design: Floats) -> Chains | None:
    """For flat cells, each with a row of `design`. None if its scores allow no whole moves."""
    rng, moves, df = np.random.default_rng(2), {}, 0
    for _ in range(_BASES):
        # Moves that run through large cells are seldom blocked by a zero.
        order = np.argsort(-np.log(expected) - rng.gumbel(size=len(expected)))
        circuits = _circuits(design[order].T)
        df = len(circuits)
        for circuit in circuits:
            used = np.flatnonzero(circuit)
            if (changes := _whole(circuit[used])) is not None:
                cells = order[used]
                spread = float((changes**2 / expected[cells]).sum()) ** -0.5
                moves[frozenset(cells.tolist())] = Move(cells, changes, spread)
    return Chains(observed, list(moves.values()), df) if len(moves) >= df > 0 else None


def _circuits(matrix: Floats) -> Floats:
    """A basis of the null space: each later column, less the first columns that span it."""
    matrix, pivots = matrix / np.abs(matrix).max(1, keepdims=True).clip(1e-300), list[int]()
    for column in range(matrix.shape[1]):
        row, rest = len(pivots), np.abs(matrix[len(pivots) :, column])
        if rest.max(initial=0) < 1e-9:
            continue
        best = row + int(rest.argmax())
        matrix[[row, best]] = matrix[[best, row]]
        matrix[row] /= matrix[row, column]
        others = np.setdiff1d(np.flatnonzero(matrix[:, column]), [row])
        matrix[others] -= np.outer(matrix[others, column], matrix[row])
        pivots.append(column)
    free = np.setdiff1d(np.arange(matrix.shape[1]), pivots)
    circuits = np.eye(matrix.shape[1])[free]
    circuits[:, pivots] = -matrix[: len(pivots), free].T
    return np.where(np.abs(circuits) < 1e-9, 0, circuits)


def _whole(changes: Floats) -> Floats | None:
    for factor in range(1, _LARGEST_FACTOR + 1):
        if np.abs(factor * changes - (whole := np.round(factor * changes))).max() < 1e-7:
            return np.asarray(whole)
    return None


def _walked(rng: "np.random.Generator", tables: Floats, moves: list[Move]) -> Floats:
    """Metropolis steps for a column per chain. Given the totals, a table's chance is 1/∏n!."""
    from scipy.special import gammaln

    size = tables.shape[1]
    for cells, changes, spread in moves:
        # Long tails bring a chain back quickly from a table that is far from the model.
        jumps = 1.5 * spread * rng.standard_cauchy(size)
        old = tables[cells]
        new = old + changes[:, None] * np.copysign(np.ceil(np.abs(jumps)), jumps)
        possible = np.flatnonzero((new >= 0).all(0))
        gain = (gammaln(old[:, possible] + 1) - gammaln(new[:, possible] + 1)).sum(0)
        # Staying put now and then keeps a chain from alternating between two tables.
        taken = possible[rng.random(len(possible)) < 0.9 * np.exp(np.minimum(gain, 0))]
        tables[cells[:, None], taken] = new[:, taken]
    return tables
