"""A LaTeX tabular. It is only taken apart, and never run."""

import re
from collections.abc import Iterator
from unicodedata import normalize

from svgct.data.options import Reading
from svgct.data.sources.pasted import Rows, lines_of, open_tables
from svgct.data.sources.source import Opened
from svgct.data.sources.text_file import TextFile

_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
_OPTIONAL = r"(?:\[[^]]*\])?"
_TABULAR = re.compile(
    rf"\\begin\{{(tabular[x*y]?|longtable|array|tblr)\}}(?:\s*{_OPTIONAL}{_GROUP}){{1,2}}(.*?)\\end\{{\1\}}",
    re.DOTALL,
)
_COMMENT = re.compile(r"(?<!\\)%.*")
_ROW_END = re.compile(rf"\\\\\*?{_OPTIONAL}|\\tabularnewline")
_DROPPED = re.compile(
    rf"\\(?:(?:top|mid|bottom)rule|addlinespace|hline|end(?:first)?head|end(?:last)?foot){_OPTIONAL}"
    rf"|\\(?:cmidrule{_OPTIONAL}(?:\([^)]*\))?|cline|(?:row|cell)color{_OPTIONAL}|[hv]space\*?"
    rf"|phantom|caption|label|footnote|tnote|textsuperscript|noalign){_GROUP}|\^(?:{_GROUP}|[*a-z])"
)
_SPAN = re.compile(rf"\\multicolumn\{{(\d{{1,3}})\}}\s*{_GROUP}")
_MULTIROW = re.compile(rf"\\multirow{_OPTIONAL}{_GROUP}{_OPTIONAL}(?:{_GROUP}|\*)")
_ACCENTS = dict(zip("'`^\"~cv", "\u0301\u0300\u0302\u0308\u0303\u0327\u030c", strict=True))
_ACCENT = re.compile(r"""\\(['`^"~]|[cv](?![a-z]))\s*\{?\\?([A-Za-z])\}?""")
_SYMBOLS = {
    **dict.fromkeys(("le", "leq"), "≤"),
    **dict.fromkeys(("ge", "geq"), "≥"),
    "textless": "<",
    "textgreater": ">",
    "textendash": "–",
    "textemdash": "—",
    "pm": "±",
    "ss": "ß",
    "o": "ø",
    "O": "Ø",
    "ae": "æ",
    "aa": "å",
    "AA": "Å",
    "l": "ł",
    "L": "Ł",
    "textbackslash": "\\",
    "textasciitilde": "~",
    "textasciicircum": "^",
    "times": "×",
    ",": " ",
    " ": " ",
    ";": " ",
    "!": "",
}
_TOKEN = re.compile(r"\\([A-Za-z]+)\s*|\\(.)|[{}$]|~|---?")


def open_file(file: TextFile, reading: Reading) -> Opened | None:
    lines = lines_of(file, reading)
    text = "\n".join(_COMMENT.sub("", line) for line in lines)
    bodies = [found.span(2) for found in _TABULAR.finditer(text)]
    # Rows may have been copied without their environment.
    if not bodies and "&" in text.lstrip().partition("\n")[0]:
        bodies = [(0, len(text))]
    return open_tables([_rows(text, *span) for span in bodies], lines, "LaTeX", file, reading)


def _rows(text: str, start: int, end: int) -> Rows:
    rows: Rows = []
    line = text.count("\n", 0, start) + 1
    for row in _split(text[start:end], _ROW_END):
        # Line ends are kept, so that a row's line is that of its first cell.
        bare = _DROPPED.sub(lambda found: "\n" * found[0].count("\n"), _ACCENT.sub(_accented, row))
        cells = []
        for cell in _split(bare, re.compile("&")):
            span = _SPAN.search(cell)
            cells += [_plain(_SPAN.sub("", cell))] + [""] * (int(span[1]) - 1 if span else 0)
        rows.append((line + bare.count("\n", 0, len(bare) - len(bare.lstrip())), cells))
        line += row.count("\n")
    return rows


def _split(text: str, mark: re.Pattern[str]) -> Iterator[str]:
    """The pieces between marks that are neither escaped nor inside braces."""
    depth = start = 0
    for found in re.finditer(rf"({mark.pattern})|\\.|[{{}}]", text):
        depth += (found[0] == "{") - (found[0] == "}")
        if found[1] and depth <= 0:
            yield text[start : found.start()]
            start = found.end()
    yield text[start:]


def _accented(found: re.Match[str]) -> str:
    braces = "}" * (found[0].endswith("}") and "{" not in found[0])
    return normalize("NFC", found[2] + _ACCENTS[found[1]]) + braces


def _plain(cell: str) -> str:
    """A cell as it prints, without its formatting."""

    def printed(found: re.Match[str]) -> str:
        if found[1] or found[2]:
            return " " if found[2] == "\\" else _SYMBOLS.get(found[1] or found[2], found[2] or "")
        return {"~": " ", "--": "–", "---": "—"}.get(found[0], "")

    return " ".join(_TOKEN.sub(printed, _MULTIROW.sub("", cell)).split())
