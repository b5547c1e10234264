"""A scene as a TikZ picture, to be set in the font of the document that inputs it."""

import textwrap
from collections.abc import Iterable, Iterator
from itertools import groupby

from svgct.backends.decimals import number
from svgct.backends.marks import Mark, page_items
from svgct.backends.tikz import tex_text
from svgct.backends.tikz.paths import color_name, pdf_literals, tikz_paths
from svgct.errors import SvgctError, listing, warn
from svgct.scene.nodes import Scene, Text
from svgct.text import printable

# TikZ parses a few thousand steps a second.
_MOST_PARSED_STEPS = 2500
# TeX has five million words of memory, and the rest of the document needs some.
_MOST_WORDS = 3_600_000
_WORDS_PER_LABEL = 500
_WORDS_PER_LITERAL = 12
_LONGEST_SIDE = 16000  # TeX's largest length is 16,384 pt
# Computer Modern comes in these sizes, and LaTeX would substitute one of them for any other.
_DESIGN_SIZES = (5, 6, 7, 8, 9, 10, 12)
_ALIGNMENTS = {"start": "left", "middle": "", "end": "right"}

# babel makes punctuation active in many languages, and French puts space before some of it.
# Turkish has = among it, so these assignments do without.
_PLAIN_PUNCTUATION = "\n".join(
    "".join(rf"\catcode{ord(character)} 12 " for character in characters) + "%"
    for characters in ("!\"',-", ".:;<=", ">?`|/")
)
# In the font encodings of Greek and some other languages, ASCII gives other letters.
_LABEL_MACROS = r"""\def\svgct@roman{\@expandtwoargs\in@{,\f@encoding,}{,OT1,T1,LY1,TU,}\ifin@\else
  \fontencoding{\ifdefined\latinencoding\latinencoding\else OT1\fi}\fi}%
% \svgctfont{colour}{size}{magnification}{series}
\def\svgctfont#1#2#3#4{\def\svgct@scale{#3}%
  \def\svgct@font{\color{#1}\normalfont\svgct@roman\fontsize{#2}{#2}\selectfont#4}}%
% \svgctlabel{x}{y}{angle}{alignment}{greatest width}{text}
\def\svgctlabel#1#2#3#4#5#6{\pgftext[base,#4,at=\pgfqpointxy{#1}{#2},rotate=#3]{%
  \svgct@font\sbox\z@{#6}\let\svgct@across\svgct@scale
  \ifdim\svgct@scale\wd\z@>#5bp
    \edef\svgct@across{\strip@pt\dimexpr\p@*\dimexpr#5bp\relax/\wd\z@\relax}\fi
  \scalebox{\svgct@across}[\svgct@scale]{\box\z@}}}%
\frenchspacing\mathsurround\z@\csname NoAutoSpacing\endcsname"""


def to_tikz(scene: Scene) -> str:
    """A box of exactly the scene's size. Whatever it defines ends with it."""
    items = page_items(scene)
    labels = [item for item in items if isinstance(item, Text)]
    in_bulk = sum(len(item.steps) for item in items if isinstance(item, Mark)) > _MOST_PARSED_STEPS
    body = list(_body(items, in_bulk))
    _check_size(scene, body)
    _warn_of_stand_ins(labels)
    colors = _colors(labels if in_bulk else items)
    lines = (
        *_comments(scene),
        r"\begingroup\makeatletter",
        _PLAIN_PUNCTUATION,
        tex_text.MACROS,
        _LABEL_MACROS,
        *(rf"\definecolor{{{color_name(each)}}}{{HTML}}{{{each[1:]}}}%" for each in colors),
        # A document's styles would reach the paths, and not the labels.
        r"\tikzset{every picture/.style={},every path/.style={}}%",
        r"\begin{tikzpicture}[x=1bp,y=-1bp,line join=round]",
        rf"\useasboundingbox (0,0) rectangle ({scene.width:.4f}bp,-{scene.height:.4f}bp);",
        *body,
        r"\end{tikzpicture}%",
        r"\endgroup%",
    )
    return "\n".join(lines) + "\n"


def _body(items: list[Mark | Text], in_bulk: bool) -> Iterator[str]:
    font = ""
    for _, group in groupby(items, type):
        run = list(group)
        yield from (pdf_literals if in_bulk else tikz_paths)(
            item for item in run if isinstance(item, Mark)
        )
        for label in (item for item in run if isinstance(item, Text)):
            if font != (font := _font(label)):
                yield font
            yield _label(label)


def _font(label: Text) -> str:
    size = min(_DESIGN_SIZES, key=lambda each: abs(each - label.font.size))
    scale = number(label.font.size / size, 4)
    series = r"\bfseries\boldmath" if label.font.bold else ""
    return rf"\svgctfont{{{color_name(label.color)}}}{{{size}}}{{{scale}}}{{{series}}}%"


def _label(label: Text) -> str:
    arguments = (
        *map(number, (label.x, label.y, -label.angle)),
        _ALIGNMENTS[label.anchor],
        number(max(label.font.width(label.text), 0.1)),
        tex_text.to_tex(label.text),
    )
    return r"\svgctlabel" + "".join(f"{{{each}}}" for each in arguments) + "%"


def _colors(items: Iterable[Mark | Text]) -> list[str]:
    used = (
        (item.color,) if isinstance(item, Text) else (item.style.fill, item.style.stroke)
        for item in items
    )
    return sorted({color.upper() for colors in used for color in colors if color})


def _comments(scene: Scene) -> Iterator[str]:
    for text in (scene.title, scene.description, r"Drawn by svgct. Needs \usepackage{tikz}."):
        yield from (f"% {line}" for line in textwrap.wrap(printable(text), 96))


def _check_size(scene: Scene, body: list[str]) -> None:
    remedy = r"save it as PDF and use \includegraphics"
    if max(scene.width, scene.height) > _LONGEST_SIDE:
        raise SvgctError(f"this figure is over 5.6 m long, more than TeX can measure: {remedy}")
    words = sum(
        len(line) + (_WORDS_PER_LABEL if line.startswith(r"\svgctlabel") else _WORDS_PER_LITERAL)
        for line in body
    )
    if words > _MOST_WORDS:
        raise SvgctError(f"this figure has more marks and labels than TeX's memory holds: {remedy}")


def _warn_of_stand_ins(labels: list[Text]) -> None:
    beyond = dict.fromkeys(
        each for label in labels for each in tex_text.beyond_pdflatex(label.text)
    )
    if beyond:
        warn(
            "beyond-pdflatex",
            "pdflatex cannot set {beyond} and will print stand-ins: use xelatex or lualatex "
            "with a font that has them, or save as PDF",
            beyond=listing(beyond),
        )
