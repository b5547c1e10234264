"""The search for angles whose cosines match the correlations between cells.

With each arrow a unit complex number z, expanding the squared cosines leaves, for one cell,

    ½ Re(conj(A) z²) − 2 Re(conj(B) z),   A = Σ z′²,   B = Σ ρ z′

summed over its partners z′. Cells of one row are never partners, nor are those of one column,
so a whole line of cells moves at once, in many trial layouts, by two matrix products.
"""

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from svgct.stats.arrays import Floats

# One row per cell and one column per trial layout. Single precision is enough to rank them.
_Arrows: TypeAlias = NDArray[np.complex64]

_SEED = 2021
_SWEEPS, _QUIET_SWEEPS = 30, 10
_FINALISTS = 4
_MOST_STEPS = 100


@dataclass(frozen=True)
class Target:
    """Correlations between the cells of a table in reading order, and which pairs count."""

    shape: tuple[int, int]
    rho: Floats
    paired: NDArray[np.bool_]

    def objective(self, angles: Floats) -> float:
        """The sum of squared errors over ordered pairs, for angles in radians."""
        errors = np.cos(angles[:, None] - angles) - self.rho
        return float(np.square(errors[self.paired]).sum())


def search(target: Target, *, effort: int = 1, seed: int = _SEED) -> Floats:
    """The best angles found by annealing many layouts, then shaking the best, round by round."""
    cells = len(target.rho)
    size, rounds = _budget(cells)
    size *= effort
    rng = np.random.default_rng(seed)
    annealer = _Annealer(target, rng)
    elite = annealer.anneal(_unit(rng.uniform(0, 2 * np.pi, (cells, size))))
    for _ in range(rounds):
        elite = annealer.best(elite, size // 4)
        parents = elite[:, rng.integers(elite.shape[1], size=size)]
        elite = np.hstack([elite, annealer.anneal(_shaken(parents, target.shape, rng))])
    finalists = annealer.best(elite, _FINALISTS if cells <= 150 else 1)
    polished = (refine(target, np.angle(each).astype(np.float64)) for each in finalists.T)
    return min(polished, key=target.objective)


def refine(target: Target, angles: Floats) -> Floats:
    """The local minimum downhill of these angles, by Newton's method."""
    # The nudge tips a symmetric layout, such as all zeros, off its saddle point.
    angles = angles + np.random.default_rng(_SEED).normal(0, 1e-6, len(angles))
    value = target.objective(angles)
    for _ in range(_MOST_STEPS):
        between = angles[:, None] - angles
        cos, sin = np.cos(between), np.sin(between)
        errors = target.paired * (cos - target.rho)
        gradient = -(errors * sin).sum(axis=1)
        coupling = target.paired * sin**2 - errors * cos
        curvatures, axes = np.linalg.eigh(np.diag(coupling.sum(axis=1)) - coupling)
        # Taking curvatures as positive makes every step lead downhill.
        step = -axes @ (gradient @ axes / (np.abs(curvatures) + 1e-7))
        step /= max(1.0, np.abs(step).max() / 0.3)
        while np.abs(step).max() > 1e-9 and target.objective(angles + step) >= value:
            step /= 2
        if np.abs(step).max() <= 1e-9:
            break
        angles = angles + step
        value = target.objective(angles)
    return angles


def _budget(cells: int) -> tuple[int, int]:
    """Layouts per round, and rounds. Large tables get fewer layouts to keep the wait short."""
    if cells <= 12:
        return 96, 3
    if cells <= 25:
        return 192, 6
    return min(192, 38_400 // cells), 12


class _Annealer:
    def __init__(self, target: Target, rng: np.random.Generator) -> None:
        self._rng = rng
        self._rho = target.rho.astype(np.float32)
        self._paired = target.paired.astype(np.float32)
        rows, columns = target.shape
        self._lines = (
            [slice(row * columns, (row + 1) * columns) for row in range(rows)],
            [slice(column, None, columns) for column in range(columns)],
        )
        # The typical size of B, which the noise must rival to turn an arrow round.
        self._pull = float(np.sqrt(np.square(target.rho).sum(axis=1).mean()))

    def anneal(self, arrows: _Arrows) -> _Arrows:
        """Descend under noise that dies away. Each layout starts at a heat of its own."""
        arrows = np.ascontiguousarray(arrows)
        squares = arrows * arrows
        cells, size = arrows.shape
        heat = np.asarray(self._rng.uniform(0, 1.2 * self._pull, size), dtype=np.float32)
        for sweep in range(_SWEEPS + _QUIET_SWEEPS):
            draws = self._rng.random((cells, 2 * size), dtype=np.float32) - np.float32(0.5)
            noise = draws.view(np.complex64) * (heat * (3.5 * max(0.0, 1 - sweep / _SWEEPS)))
            for line in self._lines[sweep % 2]:
                a = _product(self._paired[line], squares)
                b = _product(self._rho[line], arrows) + noise[line]
                # The A term favours an axis but neither end of it: take the end nearer to B.
                axis = np.abs(a) * arrows[line] - a * arrows[line].conj()
                moved = axis * np.copysign(np.float32(0.5), (axis * b.conj()).real) + b + 1e-20
                moved *= 1 / np.abs(moved)
                arrows[line], squares[line] = moved, moved * moved
        return arrows

    def best(self, arrows: _Arrows, count: int) -> _Arrows:
        """The best layouts, best first, without repeats of one minimum."""
        squares = arrows * arrows
        a, b = _product(self._paired, squares), _product(self._rho, arrows)
        terms = (a.conj() * squares).real / 2 - 2 * (b.conj() * arrows).real
        scores = terms.sum(axis=0, dtype=np.float64)
        _, order = np.unique(scores.round(3), return_index=True)
        return arrows[:, order[:count]]


def _shaken(arrows: _Arrows, shape: tuple[int, int], rng: np.random.Generator) -> _Arrows:
    """Layouts with a few rows, columns and cells turned: moves that descent cannot make."""
    rows, columns = shape
    size = arrows.shape[1]
    turns = np.zeros((rows, columns, size))
    for part in ((rows, 1), (1, columns), (rows, columns)):
        chosen = rng.random((*part, size)) < 1.5 / np.prod(part)
        turns += chosen * (rng.random(size) < 0.5) * rng.uniform(0, 2 * np.pi, (*part, size))
    return (arrows * _unit(turns.reshape(-1, size))).astype(np.complex64)


def _unit(angles: Floats) -> _Arrows:
    return np.asarray(np.exp(1j * angles), dtype=np.complex64)


def _product(matrix: NDArray[np.float32], arrows: _Arrows) -> _Arrows:
    """A real matrix times complex columns, at half the cost of a complex product."""
    return (matrix @ np.ascontiguousarray(arrows).view(np.float32)).view(np.complex64)
