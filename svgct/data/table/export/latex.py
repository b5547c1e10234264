"""A flat table as a booktabs `tabular`, which needs no macros of ours."""

import re
from collections.abc import Iterable
from itertools import chain

from svgct.data.table.export.flat import Flat
from svgct.data.table.export.writers import one_line
from svgct.latex_text import escaped

_BEYOND_PDFLATEX = re.compile(r"[^ -ſȘ-ț–—‘’‚“”„†‡•…‰‹›€™←→]|[ĦħĸĿŀŉŦŧſ]")
_NEEDS_T1 = re.compile(r"[«»‹›„‚ÐðÞþĄąĐđĘęĮįŊŋŲų]")


def latex(flat: Flat) -> str:
    labels, parts = len(flat.down), 1 if flat.shares is None else 2
    width = parts * len(flat.columns)
    heads = [_over(parts, "r", name) for name in flat.columns]
    lines = [r"\toprule"]
    if flat.heading:
        lines.append(_row([*[""] * labels, _over(width, "c", flat.heading)]))
        lines.append(rf"\cmidrule(l){{{labels + 1}-{labels + width}}}")
    lines += [_row([*map(_escaped, flat.down), *heads]), r"\midrule"]
    for i, (stub, cells) in enumerate(zip(flat.labels(), flat.cells(), strict=True)):
        if flat.margins and i == len(flat.rows) - 1:
            lines.append(r"\midrule")
        elif i and labels > 1 and stub[0]:
            lines.append(r"\addlinespace")
        lines.append(_row(map(_escaped, chain(stub, *cells))))
    columns = "l" * labels + ("r" if parts == 1 else r"r@{\ }r") * len(flat.columns)
    body = "\n".join([rf"\begin{{tabular}}{{{columns}}}", *lines, r"\bottomrule", r"\end{tabular}"])
    return f"{_needs(body)}\n{body}\n"


def _needs(body: str) -> str:
    needs = r"% Preamble: \usepackage{booktabs}"
    if _BEYOND_PDFLATEX.search(body.replace("\n", "")):
        return f"{needs}\n% Needs xelatex or lualatex, and a font that has all the letters."
    return needs + r" \usepackage[T1]{fontenc}" * bool(_NEEDS_T1.search(body))


def _over(columns: int, alignment: str, text: str) -> str:
    text = _escaped(text)
    return rf"\multicolumn{{{columns}}}{{{alignment}}}{{{text}}}" if columns > 1 else text


def _row(cells: Iterable[str]) -> str:
    # The end of the row before would take a bracket or a star for its own argument.
    return re.sub(r"^[\[*(]", r"{\g<0>}", " & ".join(cells)) + r" \\"


def _escaped(text: str) -> str:
    return escaped(one_line(text))
