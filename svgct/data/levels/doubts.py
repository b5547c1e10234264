"""Levels that are kept as they are, but may not be what the user means."""

import re
from collections.abc import Sequence
from itertools import islice
from unicodedata import normalize

import numpy as np
from numpy.typing import NDArray

from svgct.data.levels.arranging import Factor
from svgct.data.options import Reading
from svgct.data.words.names import MISSING, NA_VALUES, missing_spellings
from svgct.errors import decide, listing, warn

_MOST_MERGED = 20
# As Stata and SAS, SPSS, pandas and SQL dumps write a missing value.
_GAP = re.compile(r"\.[a-z]?|#NULL!|<NA>|NaT|\\N")
_CODE = re.compile(r"-[789]|-?(77|88|9[789]|777|888|99[789]|9999)")
_HIGHEST_ANSWER = 11


def warn_of_codes(factor: Factor, reading: Reading) -> None:
    """Other programs' missing values, and codes such as -99 beside a short scale."""
    levels = [level for level in factor.levels if level != MISSING]
    if reading.na_values is not None or len(levels) > 200:
        return
    found, evidence = list(filter(_GAP.fullmatch, levels)), "other programs write one so"
    # Beside ".h" and ".py", ".c" is a suffix.
    if any(level.startswith(".") for level in levels if level not in found):
        found = []
    if not found:
        found, evidence = list(filter(_CODE.fullmatch, levels)), "the rest are a short scale"
        found *= _is_short_scale([level for level in levels if level not in found])
    if 0 < len(found) < len(levels):
        decide(
            "possible-missing-code",
            "read {found} in {name!r} as a level, but it may be a missing value",
            "{evidence}",
            "`na_values={found2}` leaves it out, and `na_values={value}` confirms it",
            found=listing(found),
            name=factor.name,
            evidence=evidence,
            found2=found,
            value=["NA"],
        )


def _is_short_scale(levels: Sequence[str]) -> bool:
    return len(levels) > 1 and all(n.isdecimal() and float(n) <= _HIGHEST_ANSWER for n in levels)


def warn_of_unlisted(factor: Factor, reading: Reading) -> None:
    """`na_values` replaces the usual spellings, which those who add a code seldom expect."""
    given = missing_spellings(reading) - {""}
    if reading.na_values is None or given.issubset(NA_VALUES):
        return
    if found := [text for text in NA_VALUES if text in factor.levels]:
        decide(
            "unlisted-missing-code",
            "read {found} in {name!r} as a level",
            "the given spellings of a missing value replace the usual ones",
            "`na_values={value}` leaves it out",
            found=listing(found),
            name=factor.name,
            value=[*sorted(given), *found],
        )


def warn_of_variants(factor: Factor, weights: NDArray[np.float64]) -> None:
    def plain(level: str) -> str:
        text = " ".join(normalize("NFKC", level).casefold().replace("’", "'").split())
        return text.removesuffix(".") or text

    keys = list(map(plain, factor.levels))
    if len(set(keys)) == len(keys):
        return
    totals = np.bincount(factor.codes, weights, len(keys)).tolist()
    # The commonest spelling wins, and of equals the one without a stop, with capitals.
    ranked = sorted(
        zip(totals, factor.levels, keys, strict=True), key=lambda e: (-e[0], len(e[1]), e[1])
    )
    usual = {key: level for _, level, key in reversed(ranked)}
    merged = {level: usual[key] for _, level, key in ranked if usual[key] != level}
    alike = [level for level in factor.levels if level in merged or level in merged.values()]
    recode = {factor.name: dict(islice(merged.items(), _MOST_MERGED))}
    warn(
        "similar-levels",
        "the levels {alike} of {name!r} differ only in case, spacing or punctuation, and were "
        "kept apart: `recode={recode}` merges them",
        recode=recode,
        alike=listing(alike),
        name=factor.name,
    )
