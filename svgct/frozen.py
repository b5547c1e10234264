"""Frozen dataclasses that are quick to define.

`dataclass` compiles `==`, `hash` and `repr` anew for each class. For the dozens that a figure
needs, that takes as long as laying it out, so these classes share one implementation.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform, overload

Class = TypeVar("Class", bound=type)


@overload
def frozen(cls: Class, /) -> Class: ...
@overload
def frozen(*, slots: bool = False, kw_only: bool = False) -> Callable[[Class], Class]: ...
@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(cls: Any = None, /, *, slots: bool = False, kw_only: bool = False) -> Any:
    """As `dataclass(frozen=True)`, for a class that is compared and shown by all its fields."""

    def make(cls: Any) -> Any:
        cls = dataclass(frozen=True, eq=False, repr=False, slots=slots, kw_only=kw_only)(cls)
        values = attrgetter("__class__", *(each.name for each in fields(cls)))
        methods = {
            "__eq__": lambda self, other: (
                values(self) == values(other) if type(other) is type(self) else NotImplemented
            ),
            "__hash__": lambda self: hash(values(self)),
            "__repr__": _shown,
        }
        for name, method in methods.items():
            if vars(cls).get(name) is None:  # a class keeps its own
                setattr(cls, name, method)
        return cls

    return make if cls is None else make(cls)


def _shown(self: Any) -> str:
    parts = (f"{each.name}={getattr(self, each.name)!r}" for each in fields(self))
    return f"{type(self).__qualname__}({', '.join(parts)})"
