"""Reading the manual, and writing its tables of options: `python -m tests.support.docs`.

A table stands between `<!-- options: NAME -->` and `<!-- end -->`. NAME is a plot, for its own
options, or a group of those that plots share: `emphasis`, `data`, `levels` or `page`.
"""

import re
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from svgct.data import Data
from svgct.plots.declaration import options_of
from svgct.plots.declaration.types import alternatives, describe, literal
from svgct.plots.registry import PLOTS, load_plot

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MARKED = re.compile(r"(<!-- options: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)

_FENCED = re.compile(r"^( *)```([^\n]*)\n(.*?)^\1```$", re.DOTALL | re.MULTILINE)


class Block(NamedTuple):
    """A fenced block. `info` holds the words after the fence, and `line` is the fence's."""

    info: list[str]
    code: str
    line: int


def blocks(text):
    for match in _FENCED.finditer(text):
        code = re.sub(f"(?m)^{match[1]}", "", match[3])
        yield Block(match[2].split(), code, text.count("\n", 0, match.start()) + 1)


def links(text):
    """The targets of links and images, in Markdown or HTML, that lie in the project."""
    prose = re.sub(r"`[^`\n]*`", "", _FENCED.sub("", text))
    found = re.findall(r'\]\(([^)\s]+)|\b(?:src|href)="([^"]+)"|(?m:^\[[^]]+\]: +(\S+))', prose)
    return [target for target in map("".join, found) if not re.match(r"[a-z]+:", target)]


def anchors(text):
    """The anchors that GitHub gives a page's headings."""
    headings = re.findall(r"(?m)^#+ +(.*)", _FENCED.sub("", text))
    slugs = Counter(re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings)
    return {f"{slug}-{n}" if n else slug for slug, count in slugs.items() for n in range(count)}


def renewed(text):
    """A page with its tables of options as the code declares them."""
    return MARKED.sub(lambda match: f"{match[1]}\n{_table(match[2])}\n\n{match[3]}", text)


def _table(name):
    options = options_of(load_plot(name if name in PLOTS else "mosaic"))
    group, main = ("plot", PLOTS[name].main) if name in PLOTS else (name, ())
    options = {key: options[key] for key in (*main, *options)}
    rows = [
        (f"`{key}`", _values(each), _literal(each.option.default), each.option.full_help)
        for key, each in options.items()
        if each.group == group
    ]
    head = [("option", "values", "default", "meaning"), ("---",) * 4]
    return "\n".join(
        "| " + " | ".join(cell.replace("|", r"\|") for cell in row) + " |" for row in head + rows
    )


def _values(spec):
    if set(alternatives(Data)) <= set(alternatives(spec.type)):
        return "any [source of data](input.md#sources)"
    return describe(spec.type, spec.option.within, _literal)


def _literal(value):
    return f"`{literal(value)}`"


if __name__ == "__main__":
    for page in PAGES:
        before = page.read_text(encoding="utf-8")
        if (after := renewed(before)) != before:
            page.write_text(after, encoding="utf-8")
            print(f"renewed {page.relative_to(ROOT)}")
