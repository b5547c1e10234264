"""One call of a plot, held as plain data."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import field
from typing import Any

from svgct.figure import Figure
from svgct.formatting import flag, flagged
from svgct.frozen import frozen
from svgct.plots.declaration import options_of
from svgct.plots.registry import load_plot
from svgct.recipes.quoting import command
from svgct.recipes.words import write_words

_LINE = 80


@frozen
class Recipe:
    """`data` is a path or an example, and `options` holds only what JSON can."""

    plot: str
    data: str
    variables: Sequence[str] = ()
    options: Mapping[str, Any] = field(default_factory=dict)

    def draw(self) -> Figure[Any]:
        return load_plot(self.plot)(self.data, *self.variables, **self.options)

    def python(self, output: str = "figure.pdf") -> str:
        """A script that draws the figure and saves it."""
        arguments = [_literal(each) for each in (self.data, *self.variables)]
        arguments += [f"{name}={_literal(value)}" for name, value in self._changed().items()]
        head = f"figure = svgct.{load_plot(self.plot).__name__}("
        call = head + ", ".join(arguments) + ")"
        if len(call) > _LINE:
            call = "\n".join([head, *(f"    {each}," for each in arguments), ")"])
        return f"import svgct\n\n{call}\nfigure.save({_literal(output)})"

    def shell(self, output: str = "figure.pdf") -> str:
        """A command that does the same: for a POSIX shell or, on Windows, cmd and PowerShell."""
        names = [self.data, *self.variables]
        parts = [*self._flags(), ["-o", output]]
        # After --, a name that starts with a hyphen is not taken for a flag.
        dashed = any(name.startswith("-") and name != "-" for name in names)
        parts = [*parts, ["--", *names]] if dashed else [names, *parts]
        return command(self.plot.replace("_", "-"), parts)

    def _changed(self) -> dict[str, Any]:
        declared = options_of(load_plot(self.plot))
        return {
            name: value
            for name, value in self.options.items()
            if value is not None and _frozen(value) != declared[name].option.default
        }

    def _flags(self) -> Iterator[list[str]]:
        declared = options_of(load_plot(self.plot))
        for name, value in self._changed().items():
            if isinstance(value, bool):
                yield [flag(name if value else f"no_{name}")]
                continue
            for word in write_words(value, declared[name].type):
                yield flagged(name, word)


def _frozen(value: Any) -> Any:
    """Defaults hold tuples where JSON has lists."""
    return tuple(value) if isinstance(value, list) else value


def _literal(value: Any) -> str:
    """Python source for a value, with text in double quotes."""
    if isinstance(value, str):
        return json.dumps(value, ensure_ascii=False) if value.isprintable() else repr(value)
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_literal(k)}: {_literal(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_literal, value)) + "]"
    return repr(value)
