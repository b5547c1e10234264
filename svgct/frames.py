"""Columns as a data frame of the caller's library, which is imported only then."""

from collections.abc import Collection, Mapping, Sequence
from importlib import import_module
from typing import Any, Literal, TypeAlias, get_args

from svgct.errors import refusal, unknown

Backend: TypeAlias = Literal["pandas", "polars", "pyarrow", "modin", "cudf"]


def frame_of(
    columns: Mapping[str, Any],
    backend: Backend = "pandas",
    *,
    levels: Mapping[str, Sequence[str]] | None = None,
    ordered: Collection[str] = (),
) -> Any:
    """A frame of lists or arrays of one length.

    The columns in `levels` become categorical, in that order, and those in `ordered` say so where
    the library can.
    """
    if backend not in get_args(Backend):
        raise unknown("backend", backend, get_args(Backend))
    try:
        library = import_module("modin.pandas" if backend == "modin" else backend)
    except ImportError:
        raise refusal(
            "bad-option",
            "to_frame needs {backend}: pip install {backend}, or name another library, as in "
            "`backend={detail}`",
            detail="polars" if backend == "pandas" else "pandas",
            backend=backend,
        ) from None
    import narwhals.stable.v2 as nw

    frame = nw.from_dict(dict(columns), backend=backend).to_native()
    # narwhals has no type that keeps the order of levels without calling them ordered.
    for name, own in (levels or {}).items():
        if backend == "polars":
            frame = frame.cast({name: library.Enum(own)})
        elif backend == "pyarrow":
            places = {level: place for place, level in enumerate(own)}
            codes = library.array([places.get(level) for level in columns[name]], "int32")
            column = library.DictionaryArray.from_arrays(codes, list(own), ordered=name in ordered)
            frame = frame.set_column(list(columns).index(name), name, column)
        else:
            frame[name] = frame[name].astype(library.CategoricalDtype(own, name in ordered))
    return frame
