"""Words that hint at the part that a row or column plays. They support evidence from numbers."""

import re
from functools import lru_cache
from typing import Literal

from svgct.data.words.names import fold


def _any_of(words: str) -> str:
    return "(?:" + "|".join(words.split()) + ")"


_TOTAL = _any_of(
    """(?:sub-?)?totals? (?:sub|sous-)?tota(?:le|li|les|ux|al|lt) sum summe summa suma somme soma
    somma insgesamt gesamt(?:summe|ergebnis)? zusammen zwischensumme teilergebnis ensemble
    (?:sub|eind)totaal razem ogółem celkem spolu összesen yhteensä kokku kopā ukupno skupaj toplam
    jumlah tổng всего итого усього всього разом общо σύνολο المجموع الإجمالي"""
)
# These scripts put no spaces round a word.
_TOTAL_SIGNS = _any_of(
    "合計 合计 総計 總計 总计 総数 總數 总数 小計 小计 全体 합계 총계 소계 전체 รวม"
)
_WHOLE = _any_of("all overall alle tous toutes todos todas tutti ambos beide")
_ONLY_TOTAL = re.compile(
    rf"(?:grand|row|col|column|sub)?(?:{_TOTAL}|{_TOTAL_SIGNS}|計|계|all|overall)"
    r"(?:général|general|generale|geral)?[:*]?"
)
_WITH_TOTAL = re.compile(
    rf"\b{_TOTAL}\b|{_TOTAL_SIGNS}|^(?:{_WHOLE}|both) (?!of the|the )|^overall "
)
_INCLUSIVE = re.compile(rf"\b(?:{_WHOLE}|both|any|net|base|combined|pooled|everyone|world)\b")
_COUNT = re.compile(r"counts?|freq\.?|frequency|n|count(?:star)?\(.*\)")
_AMOUNT = re.compile(
    r"(?:obs|num|no\.?|numberof)?"
    + _any_of(
        """values? number total size len cnt nr observation cases persons people population
        respondents households wert anzahl häufigkeit valeur nombre effectifs? valore? número
        numero cantidad frecuencia frequenza aantal waarde liczba antal количество 人数 件数 度数
        recuento conteo contagem conteggio quantidade quantità frequência fréquence liczność počet
        sayı frekans lukumäärä antall число частота 频数 頻度 빈도 observations"""
    )
)
_PERCENT = re.compile(
    r"(?<![a-z\d])(?<!\d )(?:per ?cent|pct|proportion|prozent|procent|pourcent|porcent|процент)"
    r"|^[^\d]*(?:%|percent)[^\d]*$|^%|\(%\)"
)
_SHARE = re.compile(
    r"(?<![a-z])(?:shares?|prop(?:ortion)?|perc|rates?|ratio|frac(?:tion)?|cum(?:sum|ul\w*|freq)?"
    r"|anteil|quote|taux|part|tasa)(?![a-z])|割合"
)
_STATISTIC = re.compile(
    r"(?:adj(?:usted|\.)?|crude|std\.?|standardi[sz]ed|pearson)?"
    + _any_of(
        r"""mean median average avg\.? sd se stddev standarddeviation chi-?(?:squared?|sq|2)
        [χx][²2] p-?(?:val(?:ue)?|wert)? sig\.? or rr hr oddsratio relativerisk (?:9[059]%)?ci
        expected(?:count)? residuals? mittelwert erwarteteanzahl moyenne media promedio"""
    )
    + r"(?:\(.*\))?[*:]?"
)
_PIVOT_VALUE = re.compile(r"(\w+)\.? (?:of|von|de|di|van) .+")
_EXTREME = re.compile(r"m[aá]x|m[ií]n|maximum|minimum|product|varp?|stddevp|gemiddelde|média")
_CHANGE = re.compile(r"change|diff|delta|gain|swing|veränderung|variation|écart|δ|\+/-")
_OVERLAP = re.compile(
    r"^\W*(?:of which|thereof|darunter|davon|dont|waarvan|di cui|de los cuales|net:)"
    r"|^(?:(?:un)?weighted|effective) (?:base|n|total|count|sample)|^base[:(]|^sample size"
)
_NO_LEVEL = re.compile(
    r"population|(?:number|no\.?|n)?atrisk|denominator|person-?years|einwohner|bevölkerung"
    r"|(?:area|region|zip|post(?:al)?)?code|id|rank|fips|moe|marginoferror|[lu]cl"
    r"|(?:lower|upper)(?:ci|bound|limit|9\d.*)|(?:ci|conf\.?)(?:low(?:er)?|high|upper)"
)
_IDENTIFIER = re.compile(
    r"(?:^|[\W_])(?:id|uuid|respondent|participant|subject|patient|student|pupil|proband|teilnehmer|person|case)"
    r"(?:[\W_]?(?:id|no\.?|nr\.?|number|#))?$"
)


@lru_cache(maxsize=4096)
def is_total(level: str) -> bool:
    """Whether a name says "total" and no more."""
    return len(level) < 20 and bool(_ONLY_TOTAL.fullmatch(fold(level)))


@lru_cache(maxsize=4096)
def names_total(level: str) -> bool:
    """Whether a name speaks of a total, as "North total" and "All ages" do."""
    return is_total(level) or bool(_WITH_TOTAL.search(level.casefold().replace("_", " ")))


def is_inclusive(level: str) -> bool:
    """Whether a name suits a total as well as it does an answer, as "Both" does."""
    return bool(_INCLUSIVE.search(level.casefold()))


def names_count(column: str) -> bool:
    return bool(_COUNT.fullmatch(fold(column)))


def names_amount(column: str) -> bool:
    """Whether a name is one that counts are often given, among other numbers."""
    return bool(_AMOUNT.fullmatch(fold(column)))


def names_percent(column: str) -> bool:
    """Whether a name says that its numbers are percentages. A level such as "5%" does not."""
    return bool(_PERCENT.search(column.casefold()))


def names_share(column: str) -> bool:
    return bool(_SHARE.search(column.casefold()))


def names_statistic(name: str) -> bool:
    """Whether a name is that of a mean, a test's result or the like. "OR" may be Oregon."""
    return bool(_STATISTIC.fullmatch(fold(name)))


def names_change(column: str) -> bool:
    return bool(_CHANGE.search(column.casefold()))


def names_overlap(level: str) -> bool:
    """Whether a name says that its cases are among those of other levels, as "of which" does."""
    return bool(_OVERLAP.search(level.casefold()))


def names_no_level(column: str) -> bool:
    """Whether a name is that of a denominator or a code, which may stand among counts."""
    return bool(_NO_LEVEL.fullmatch(fold(column)))


def names_identifier(column: str) -> bool:
    return bool(_IDENTIFIER.search(column.casefold())) or column.endswith(("ID", "Id"))


def pivot_function(heading: str) -> Literal["count", "other"] | None:
    """What a pivot table's heading, such as "Average of Age", says that its cells hold."""
    if not (found := _PIVOT_VALUE.fullmatch(heading.casefold())):
        return None
    word = found[1]
    if names_count(word) or names_amount(word) or is_total(word):
        return "count"
    return "other" if names_statistic(word) or _EXTREME.fullmatch(word) else None
