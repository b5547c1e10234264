"""How the command and a gallery's manifest write the options that a notice names."""

from collections.abc import Mapping, Sequence

from svgct.formatting import flag, flagged
from svgct.notices import Call, Setting
from svgct.recipes.quoting import join


def in_flags(part: Setting | Call) -> str:
    if isinstance(part, Call):
        output = [] if part.plot == "table" else ["-o", "figure.pdf"]
        return join(["svgct", part.plot.replace("_", "-"), *part.arguments, *output])
    option, value, _ = part
    if value is None or isinstance(value, bool):
        return flag(f"no_{option}" if value is False else option)
    words = _words(option, value) if isinstance(value, Mapping | list) else [str(value)]
    return " ".join(join(flagged(option, word)) for word in words)


def in_keys(part: Setting | Call) -> str:
    from svgct.recipes.toml import toml_value

    if isinstance(part, Call):
        return f"variables = {toml_value(part.arguments[1:])}"
    if part.subject:
        return part.option
    return f"options.{part.option}" + ("" if part.value is None else f" = {toml_value(part.value)}")


def _words(option: str, value: object) -> list[str]:
    from svgct.plots.declaration import declared
    from svgct.plots.options.reading import ReadingOptions
    from svgct.recipes.words import write_words

    known = declared(ReadingOptions).get(option)
    return write_words(value, known.type if known else Mapping[str, object] | Sequence[object])
