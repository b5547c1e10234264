"""One call of a plot, held as plain data."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from string import ascii_lowercase
from typing import Any

from svgct.figure import Figure
from svgct.formatting import flag, flagged
from svgct.plots.declaration import Declared, declared, options_of
from svgct.plots.registry import load_plot
from svgct.recipes.quoting import command
from svgct.recipes.summary import SUMMARY, SummaryOptions
from svgct.recipes.words import write_words

COMPOSE = "compose"
_LINE = 80


@dataclass(frozen=True)
class Recipe:
    """`data` is a path or an example, and `options` holds only what JSON can.

    The plot "compose" sets its `parts` on one page.
    """

    plot: str
    data: str
    variables: Sequence[str] = ()
    options: Mapping[str, Any] = field(default_factory=dict)
    parts: Sequence["Recipe"] = ()

    def draw(self) -> Figure[Any]:
        if self.parts:
            from svgct.plots.composition import compose

            return compose([part.draw() for part in self.parts], **self.options)
        if self.plot == SUMMARY:
            from svgct.summaries import summary

            return summary(self.data, *self.variables, **self.options).to_figure()
        return load_plot(self.plot)(self.data, *self.variables, **self.options)

    def python(self, output: str = "figure.pdf") -> str:
        """A script that draws the figure and saves it."""
        if self.plot == SUMMARY:
            saving = f"table.to_docx({_literal(_as_table(output))})"
            return "\n".join(["import svgct\n", self._call("table"), saving])
        lines = [part._call(x) for x, part in zip(ascii_lowercase, self.parts, strict=False)]
        return "\n".join(
            ["import svgct\n", *lines, self._call("figure"), f"figure.save({_literal(output)})"]
        )

    def _call(self, result: str) -> str:
        if self.parts:
            arguments, options = (
                [f"[{', '.join(ascii_lowercase[: len(self.parts)])}]"],
                self.options,
            )
        else:
            arguments, options = list(map(_literal, (self.data, *self.variables))), self._changed()
        arguments += [f"{name}={_literal(value)}" for name, value in options.items()]
        head = f"{result} = svgct.{self.plot.replace('-', '_')}("
        call = head + ", ".join(arguments) + ")"
        if len(call) > _LINE:
            return "\n".join([head, *(f"    {each}," for each in arguments), ")"])
        return call

    def shell(self, output: str = "figure.pdf") -> str:
        """A command that does the same: for a POSIX shell or, on Windows, cmd and PowerShell."""
        names = [self.data, *self.variables]
        parts = [*self._flags(), ["-o", _as_table(output) if self.plot == SUMMARY else output]]
        # After --, a name that starts with a hyphen is not taken for a flag.
        dashed = any(name.startswith("-") and name != "-" for name in names)
        parts = [*parts, ["--", *names]] if dashed else [names, *parts]
        return command(self.plot.replace("_", "-"), parts)

    def _changed(self) -> dict[str, Any]:
        known = declared_for(self.plot)
        return {
            name: value
            for name, value in self.options.items()
            if value is not None and _frozen(value) != known[name].option.default
        }

    def _flags(self) -> Iterator[list[str]]:
        known = declared_for(self.plot)
        for name, value in self._changed().items():
            if isinstance(value, bool):
                yield [flag(name if value else f"no_{name}")]
                continue
            for word in write_words(value, known[name].type):
                yield flagged(name, word)


def declared_for(plot: str) -> dict[str, Declared]:
    return declared(SummaryOptions) if plot == SUMMARY else options_of(load_plot(plot))


def _as_table(output: str) -> str:
    return output.removesuffix(".pdf") + ".docx"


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
