"""A flat table as a booktabs `tabular`, which needs no macros of ours."""

import re
from collections.abc import Iterable
from itertools import accumulate, chain, zip_longest

from svgct.data.table.export.document import Document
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


def latex_document(document: Document) -> str:
    lines = [r"\toprule"]
    for spans in document.head[:-1]:
        lines.append(_row(_over(x.columns, "c", x.text) for x in spans))
        starts = accumulate((x.columns for x in spans), initial=1)
        rules = (
            rf"\cmidrule(lr){{{at}-{at + x.columns - 1}}}"
            for at, x in zip(starts, spans, strict=False)
            if x.text
        )
        lines.append("".join(rules))
    heads = zip_longest(*(span.text.split("\n") for span in document.head[-1]), fillvalue="")
    lines += [*(_row(map(_escaped, line)) for line in heads), r"\midrule"]
    for index, row in enumerate(document.rows):
        name, *cells = (_escaped(str(cell)) for cell in row.cells)
        lines += [r"\addlinespace"] if row.heading and index else []
        lines.append(_row([rf"\quad {name}" if row.indented else name, *cells]))
    lines.append(r"\bottomrule")
    # A note in a box of no width does not widen the table.
    for note in document.notes:
        box = rf"\parbox[t]{{0.75\linewidth}}{{\footnotesize {_escaped(note)}\strut}}"
        lines.append(rf"\multicolumn{{{document.width}}}{{l}}{{\makebox[0pt][l]{{{box}}}}} \\")
    body = "\n".join(
        [rf"\begin{{tabular}}{{l{'r' * (document.width - 1)}}}", *lines, r"\end{tabular}"]
    )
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
