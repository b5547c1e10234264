"""What a caller may say about reading data."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral, Real
from os import PathLike
from typing import Any, Literal, Protocol, TypeAlias, get_args

from svgct.errors import SvgctError, bad_value, refusal, unknown
from svgct.notices import Setting, phrase


class _Counts(Protocol):
    @property
    def counts(self) -> Any: ...


class _Frame(Protocol):
    @property
    def columns(self) -> Any: ...


# A path, a Table, a frame, or an array, series, mapping or list.
Data: TypeAlias = str | PathLike[str] | _Counts | _Frame | Iterable[Any]
# A variable's name or, beside a vector of cases, another such vector.
Variable: TypeAlias = str | Iterable[Any]
Count: TypeAlias = str | Sequence[str] | Literal[False]
Rule: TypeAlias = Literal["count", "name"]
Order: TypeAlias = Rule | Mapping[str, Rule | Sequence[object]]
Levels: TypeAlias = Mapping[str, Sequence[object] | object]
Recode: TypeAlias = Mapping[str, Mapping[Any, object]]
Period: TypeAlias = Literal["year", "quarter", "month"]
Cut: TypeAlias = Mapping[str, int | Period | Sequence[float]]
Ordinal: TypeAlias = Sequence[str] | str | Literal[False]
Missing: TypeAlias = Literal["drop", "keep", "show"]
Base: TypeAlias = Literal["respondents", "answers"]
Form: TypeAlias = Literal["cases", "long", "wide", "matrix"]

_MOST_BANDS, _WRONG = 20, object()
_EXAMPLES = {
    "where": "`where={'age': ['18-29', '30-44']}`",
    "drop": "`drop={'answer': ['Unsure']}`",
    "recode": "`recode={'answer': {'Strongly agree': 'Agree'}}`",
    "cut": "`cut={'age': [30, 45, 65]}`, or give a number of bands, or year, quarter or month",
    "multiple": "`multiple={'travel': ';'}`",
}


@dataclass(frozen=True, kw_only=True)
class Reading:
    """The keyword options of `crosstab`, which describes them."""

    count: Count | None = None
    out_of: Sequence[str] | str | None = None
    order: Order | None = None
    missing: Missing = "drop"
    na_values: Sequence[str] | None = None
    top: int | Mapping[str, int] | None = None
    form: Form | None = None
    sheet: str | int | None = None
    separator: str | None = None
    encoding: str | None = None
    decimal: Literal[".", ","] | None = None
    header: int | Literal[False] | None = None
    skip: Sequence[int] | int | None = None
    totals: Literal["drop", "keep"] = "drop"
    where: Levels | None = None
    drop: Levels | None = None
    recode: Recode | None = None
    cut: Cut | None = None
    multiple: Mapping[str, str] | None = None
    items: Sequence[str] | str | None = None
    ordinal: Ordinal | None = None
    weight: str | None = None
    strata: str | None = None
    cluster: str | None = None
    base: Base = "respondents"

    def __post_init__(self) -> None:
        _choose("missing", self.missing, get_args(Missing))
        _choose("base", self.base, get_args(Base))
        _choose("totals", self.totals, ("drop", "keep"))
        if self.header is not None and self.header is not False and not _is_position(self.header):
            raise refusal(
                "bad-option",
                "`header=` takes a line number from 1, not {header!r}: say `header=False` if "
                "there is no header",
                header=self.header,
            )
        if not all(map(_is_position, self.skipped)):
            raise refusal(
                "bad-option", "`skip=` takes line numbers from 1, not {skip!r}", skip=self.skip
            )
        if self.header in self.skipped:
            raise SvgctError(f"line {self.header} is both the header and skipped: choose one")
        if self.form is not None:
            _choose("form", self.form, get_args(Form))
        if self.decimal is not None:
            _choose("decimal", self.decimal, (".", ","))
        if isinstance(self.sheet, bool) or not isinstance(self.sheet, str | Integral | None):
            raise refusal(
                "bad-option",
                "`sheet=` takes a name or a number from 1, not {sheet!r}",
                sheet=self.sheet,
            )
        if self.order is not None:
            _check_order(self.order)
        if self.top is not None:
            _check_top(self.top)
        if self.form == "cases" and self.count not in (None, False):
            raise refusal(
                "bad-option", '`form="cases"` counts each row once: leave out `count=` or `form=`'
            )
        if self.form not in (None, "cases") and self.count is False:
            raise refusal(
                "bad-option",
                "`form={form}` holds counts: leave out `count=False` or `form=`",
                form=self.form,
            )
        if self.count not in (None, False) and self.count_columns in ([], [True]):
            raise refusal(
                "bad-option",
                "`count=` takes a column, a list of them or False, not {count!r}",
                count=self.count,
            )
        if self.out_of is not None:
            _check_totals(self)
        _check_shaping(self)
        _check_design(self)

    @property
    def shapes(self) -> bool:
        """Whether any option changes which rows count, or under which levels."""
        return any((self.where, self.drop, self.recode, self.cut, self.multiple, self.items))

    @property
    def surveyed(self) -> bool:
        return any(name is not None for name in (self.weight, self.strata, self.cluster))

    @property
    def of_cases(self) -> bool:
        """Whether each row is said to be one case."""
        return self.count is False or self.form == "cases" or self.surveyed

    @property
    def count_columns(self) -> list[object]:
        return [] if self.count is False else as_list(self.count)

    @property
    def skipped(self) -> list[Any]:
        return as_list(self.skip)


def as_list(value: object) -> list[Any]:
    if isinstance(value, Iterable) and not isinstance(value, str):
        return list(value)
    return [] if value is None else [value]


def _is_position(number: object) -> bool:
    return isinstance(number, Integral) and not isinstance(number, bool) and int(number) >= 1


def _choose(option: str, value: object, valid: tuple[str, ...]) -> None:
    if value not in valid:
        raise unknown(phrase("{option} value", option=Setting(option)), value, valid)


def _check_totals(reading: Reading) -> None:
    totals = as_list(reading.out_of)
    if not totals or len(totals) != len(reading.count_columns) or not all(map(_is_name, totals)):
        raise refusal(
            "bad-option", "`out_of=` takes a column of totals for each column of events in `count=`"
        )
    if reading.items or reading.form not in (None, "long", "wide"):
        raise refusal(
            "bad-option", "`out_of=` is for rows of counts: leave out `items=` and `form=`"
        )


def _check_shaping(reading: Reading) -> None:
    for name, example in _EXAMPLES.items():
        value = getattr(reading, name)
        settings = value.values() if isinstance(value, Mapping) else [_WRONG] * (value is not None)
        if not all(setting is not _WRONG and _fits(name, setting) for setting in settings):
            raise bad_value(name, value, phrase("write it like " + example))
    for name, setting in (reading.cut or {}).items():
        if isinstance(setting, Integral) and not 2 <= int(setting) <= _MOST_BANDS:
            raise refusal(
                "bad-option",
                "`cut` takes 2 to {most_bands} bands, not {setting}: for a limit, write "
                "`cut={cut}`",
                cut={name: [setting]},
                most_bands=_MOST_BANDS,
                setting=setting,
            )
    ordinal = None if reading.ordinal is False else reading.ordinal
    for name, value in (("items", reading.items), ("ordinal", ordinal)):
        if isinstance(value, Mapping) or not all(map(_is_name, as_list(value))):
            raise bad_value(name, value, "give a list of the columns' names")


def _is_name(value: object) -> bool:
    return isinstance(value, str | Integral) and not isinstance(value, bool)


def _fits(option: str, setting: object) -> bool:
    if option == "recode":
        return isinstance(setting, Mapping) and all(
            len(as_list(new)) < 2 for new in setting.values()
        )
    if option == "multiple":
        return isinstance(setting, str) and setting != ""
    if option != "cut":
        levels = as_list(setting)
        flat = not any(isinstance(each, Mapping | list) for each in levels)
        some = option == "drop" or bool(levels) or setting is None
        return flat and some and not isinstance(setting, Mapping)
    if isinstance(setting, str | Integral):
        return setting in get_args(Period) or not isinstance(setting, str | bool)
    limits = as_list(setting)
    finite = all(isinstance(limit, Real) and limit == limit for limit in limits)
    return isinstance(setting, Iterable) and finite and limits == sorted(set(limits)) != []


def _check_design(reading: Reading) -> None:
    for name in ("weight", "strata", "cluster"):
        if not isinstance(value := getattr(reading, name), str | None):
            raise bad_value(name, value, "give the name of a column")
    if reading.weight is None and (reading.strata or reading.cluster) and reading.count_columns:
        raise refusal(
            "bad-option", "`strata=` and `cluster=` describe a row per case: leave out `count=`"
        )
    if reading.weight is not None and (
        reading.count_columns or reading.form not in (None, "cases")
    ):
        raise refusal(
            "bad-option",
            "`weight=` is for a row per respondent, and this data is said to hold counts: leave "
            "out `weight=`, or `count=` and `form=`",
        )


def _check_order(order: object) -> None:
    if not isinstance(order, Mapping) and not (isinstance(order, str) and "," not in order):
        raise refusal(
            "bad-option",
            '`order=` takes "count", "name" or a variable with its levels: write it like '
            "`order={'size': ['S', 'M']}`",
        )
    for rule in order.values() if isinstance(order, Mapping) else [order]:
        if isinstance(rule, str) or not isinstance(rule, Iterable):
            _choose("order", rule, ("count", "name"))


def _check_top(top: object) -> None:
    for kept in top.values() if isinstance(top, Mapping) else [top]:
        if not _is_position(kept):
            raise refusal(
                "bad-option", "`top=` takes a whole number of 1 or more, not {kept!r}", kept=kept
            )
