"""A table of true against predicted classes: recall, precision and accuracy."""

import re
from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from svgct.data import Table
from svgct.data.table import traits_of
from svgct.data.table.missing import complete_cases
from svgct.errors import SvgctError, quiet
from svgct.formatting import amount, fixed, percent, plain, unbroken
from svgct.stats.arrays import Floats
from svgct.stats.checks import require_two_way
from svgct.stats.inference.basis import basis_of, set_aside
from svgct.stats.inference.shares import wilson_limits
from svgct.stats.loglinear import LoglinearFit, fit_loglinear
from svgct.stats.loglinear.structure import Exclude
from svgct.stats.ordinal import ModelTest
from svgct.stats.report import Tidy, columns
from svgct.stats.square import on_one_scale

_TRUTH = re.compile(r"y?true|truth|actual|ref|reference|gold|observed|obs|target|gt")
# Each of these alone tells of a classifier. The others are also used of other things.
_TELLING = re.compile(r"y?true|truth|gold|gt|y?pred|preds|predict(ed|ions?)|y?hat|classified")
_GUESS = re.compile(r"y?pred|preds|predict(ed|ions?)|guess(ed)?|y?hat|classified|estimated?|output")


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Confusion(LoglinearFit):
    """A confusion matrix, with its fit of independence. Both variables have the same levels.

    Attributes:
        truth: The variable that holds the true classes.
        recall: By class, the share of its cases that were predicted so; None if it has none.
        precision: By class, the share of its predictions that were right; None if it has none.
        f1: Their harmonic mean; None for a class that neither variable uses.
        support: By class, its true cases.
        accuracy: The share of all cases on the diagonal.
        accuracy_ci: Wilson's interval; None if the counts allow none.
        balanced_accuracy: The mean of the recalls.
        macro_f1: The mean of `f1`.
        classifier: False if nothing says that one variable predicts the other. The report and
            the frame are then those of the fit.
    """

    truth: str
    recall: tuple[float | None, ...]
    precision: tuple[float | None, ...]
    f1: tuple[float | None, ...]
    support: Floats
    accuracy: float
    confidence: float
    accuracy_ci: tuple[float, float] | None
    balanced_accuracy: float
    macro_f1: float
    classifier: bool = True

    def _tidy(self) -> Tidy:
        if not self.classifier:
            return super()._tidy()
        classes = {self.truth: self.levels[0]}
        measures = ("support", "recall", "precision", "f1")
        return Tidy(classes, classes, {name: getattr(self, name) for name in measures})

    def _lines(self) -> Iterator[str]:
        if not self.classifier:
            yield from super()._lines()
            return
        (guess,) = set(self.variables) - {self.truth}
        yield f"Confusion matrix of {guess} against the truth, {self.truth}, N = {amount(self.n)}"
        yield f"Accuracy {accuracy_text(self)}"
        yield f"Balanced accuracy {percent(self.balanced_accuracy, 1)}"
        yield f"Macro F1 = {fixed(self.macro_f1, 3)}"
        yield from self._verdict()
        classes = zip(
            self.levels[0], self.support, self.recall, self.precision, self.f1, strict=True
        )
        rows = [
            [level, amount(cases), *("–" if x is None else fixed(x, 3) for x in measures)]
            for level, cases, *measures in classes
        ]
        yield from ("", *columns([["class", "support", "recall", "precision", "F1"], *rows]))


def accuracy_text(stats: Confusion) -> str:
    estimate = percent(stats.accuracy, 1)
    if stats.accuracy_ci is None:
        return estimate
    low, high = (percent(each, 1) for each in stats.accuracy_ci)
    return f"{estimate} " + unbroken(f"({plain(100 * stats.confidence)}% CI {low} to {high})")


def confusion_matrix(
    table: Table,
    *,
    truth: str | None = None,
    confidence: float = 0.95,
    exclude: Exclude | None = None,
    test: ModelTest = False,
) -> Confusion:
    """Measure how well one variable predicts the other. Classes are matched by name.

    `truth` is the first variable, unless it is given or the names say otherwise, as "predicted"
    and "actual" do. `exclude` and `test` are for the fit of independence alone.
    """
    require_two_way(table, "a confusion matrix")
    axis = (named_truth(table) or 0) if truth is None else table.axis(truth)
    # No measure depends on the order of the classes, so a guessed one needs no warning.
    with quiet():
        table = on_one_scale(table, "a confusion matrix")
    # A missing value is no class, so it is neither right nor wrong.
    whole, table = table, complete_cases(table)
    if not table.total:
        raise SvgctError("no case has both classes: a confusion matrix needs some")
    basis = basis_of(table)
    with nullcontext() if test and basis.plain else quiet():
        fit = fit_loglinear(whole, exclude=exclude, test=test)
    counts = table.counts.astype(np.float64)
    right, cases, calls = counts.diagonal(), counts.sum(1 - axis), counts.sum(axis)
    recall, f1 = _shares(right, cases), _shares(2 * right, cases + calls)
    accuracy = min(float(right.sum() / counts.sum()), 1.0)
    basis, scale = basis.effective(np.eye(len(counts)))
    low, high = wilson_limits(accuracy, scale * table.total, basis.quantile(confidence))
    left_out = f"The measures leave out {set_aside(table)}." if traits_of(table).set_aside else ""
    caveats = dict.fromkeys(
        [fit.caveat, basis.flaw or basis.sizing(scale, "the accuracy"), left_out]
    )
    fields: dict[str, Any] = vars(fit) | {"caveat": " ".join(filter(None, caveats))}
    return Confusion(
        **fields,
        truth=table.variables[axis],
        recall=recall,
        precision=_shares(right, calls),
        f1=f1,
        support=cases,
        accuracy=accuracy,
        confidence=confidence,
        accuracy_ci=None if basis.flaw else (float(low), float(high)),
        balanced_accuracy=_mean(recall),
        macro_f1=_mean(f1),
    )


def square_fit(
    table: Table, *, exclude: Exclude | None, test: ModelTest, confidence: float
) -> Confusion:
    """The fit of two variables with the same levels, neither of which is known to be the truth."""
    fit = fit_loglinear(table, exclude=exclude, test=test)
    with quiet():
        measures = confusion_matrix(table, confidence=confidence, exclude=exclude)
    return replace(measures, **vars(fit), classifier=False)


def named_truth(table: Table) -> int | None:
    """Which of the first two variables holds the truth, if their names or levels' prefixes tell."""
    first, second = map(_leaning, _naming_words(table))
    return None if first == second else int(second > first)


def names_classifier(table: Table) -> bool:
    """Whether the first two variables are named like true and predicted classes."""
    first, second = _naming_words(table)
    told = any(map(_TELLING.fullmatch, first | second)) and named_truth(table) is not None
    return told or _leaning(first) * _leaning(second) < 0


def _naming_words(table: Table) -> Iterator[set[str]]:
    for name, levels in zip(table.variables[:2], table.levels, strict=False):
        prefix = set.intersection(*map(_words, levels)) if len(levels) > 1 else set()
        yield _words(name) | prefix


def _leaning(words: set[str]) -> int:
    """1 for the truth, −1 for a prediction, and 0 for neither."""
    return -1 if any(map(_GUESS.fullmatch, words)) else int(any(map(_TRUTH.fullmatch, words)))


def _words(name: str) -> set[str]:
    return {word.lower() for word in re.findall(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])", name)}


def _shares(parts: Floats, wholes: Floats) -> tuple[float | None, ...]:
    pairs = zip(parts.tolist(), wholes.tolist(), strict=True)
    return tuple(part / whole if whole else None for part, whole in pairs)


def _mean(values: Sequence[float | None]) -> float:
    return float(np.mean([value for value in values if value is not None]))
