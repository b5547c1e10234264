"""Writing a gallery's manifest, which the standard library can only read."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

_LINE = 100


def figure_block(keys: Mapping[str, Any], options: Mapping[str, Any]) -> str:
    """A `[[figure]]` with its options. Keys without a value are left out."""
    filled = {key: value for key, value in keys.items() if value not in ("", [])}
    block = "[[figure]]\n" + assignments(filled)
    return block + "[figure.options]\n" + assignments(options) if options else block


def assignments(table: Mapping[str, Any]) -> str:
    return "".join(f"{line}\n" for pair in table.items() for line in _lines(*pair))


def _lines(key: str, value: Any) -> Iterator[str]:
    line = f"{key} = {toml_value(value)}"
    if isinstance(value, list) and len(line) > _LINE:
        yield from (f"{key} = [", *(f"  {toml_value(each)}," for each in value), "]")
    else:
        yield line


def toml_value(value: Any) -> str:
    if isinstance(value, Mapping):
        return (
            "{ " + ", ".join(f"{toml_value(k)} = {toml_value(v)}" for k, v in value.items()) + " }"
        )
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(toml_value, value)) + "]"
    # TOML has no null, and an empty level is a missing one. The rest is JSON's, but for the
    # control characters from DEL.
    text = json.dumps("" if value is None else value, ensure_ascii=False)
    return re.sub(r"[\x7f-\x9f]", lambda match: f"\\u{ord(match[0]):04x}", text)
