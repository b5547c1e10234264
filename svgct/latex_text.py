"""Text as LaTeX that prints it, without macros of ours."""

import re
import unicodedata

_WORDS = {
    "\\": "textbackslash",
    "~": "textasciitilde",
    "^": "textasciicircum",
    "<": "textless",
    ">": "textgreater",
    "|": "textbar",
    "`": "textasciigrave",
    '"': "textquotedblright",
}
_MATH = {
    "−": "-",
    "≤": r"\leq",
    "⩽": r"\leq",
    "≥": r"\geq",
    "⩾": r"\geq",
    "≠": r"\neq",
    "≈": r"\approx",
    "∞": r"\infty",
    "×": r"\times",
    "±": r"\pm",
    "√": r"\surd",
    "²": "{}^2",
}
_ESCAPES = str.maketrans(
    {each: f"\\{each}" for each in "#$%&_{}"}
    | {each: f"\\{name}{{}}" for each, name in _WORDS.items()}
    | {each: f"${command}$" for each, command in _MATH.items()}
    | {"\N{NARROW NO-BREAK SPACE}": r"\,", "\N{THIN SPACE}": r"\,", "\N{NO-BREAK SPACE}": "~"}
)
_OPENING_QUOTE = re.compile(r'(?<![^\s(\[])"')
_LIGATURE = re.compile(r"(?<=-)(?=-)|(?<=,)(?=,)|(?<=')(?=')")
# A Greek letter on its own is a symbol, which pdflatex has only in formulas.
_SYMBOL = re.compile(r"(?<![Ͱ-Ͽ])[α-ξπρσ-ωΓΔΘΛΞΠΣΦΨΩ](?![Ͱ-Ͽ])")


def escaped(line: str) -> str:
    text = _OPENING_QUOTE.sub("“", line).translate(_ESCAPES)
    text = _SYMBOL.sub(_symbol, _LIGATURE.sub(r"\\kern0pt{}", text))
    # A square belongs to the symbol before it.
    return re.sub(r"(?<!\\)\$\$\{\}\^", "^", text)


def _symbol(letter: re.Match[str]) -> str:
    name = unicodedata.name(letter[0]).split()[-1].lower().replace("lamda", "lambda")
    return f"$\\{name.title() if letter[0].isupper() else name}$"
