"""Words as a command for the shell of the system that svgct runs on."""

import re
import shlex
import sys
from collections.abc import Iterable, Sequence

# PowerShell passes on what follows this as cmd would. cmd hands it to svgct, which drops it.
VERBATIM = "--%"

_LINE = 80
_BARE = re.compile(r"--?[a-z][a-z-]*|(?!-)[\w+=:./\\-]+")
# PowerShell reads these even between double quotes, and before 7.3 it loses an empty word and
# mangles a last backslash.
_READ_BY_POWERSHELL = re.compile(r'[$`"“”„%]|\A\Z|\\\Z|\A--\Z')
_VARIABLE = re.compile(r"%[^%]+%")


def join(words: Iterable[str]) -> str:
    """Some of a command's words."""
    return " ".join(map(_windows_word if _on_windows() else shlex.quote, words))


def command(name: str, parts: Sequence[Sequence[str]]) -> str:
    """`svgct NAME` and its arguments. A line may break between two `parts`."""
    if _on_windows():  # cmd and PowerShell continue lines differently
        words = [word for part in parts for word in part]
        verbatim = any(map(_READ_BY_POWERSHELL.search, words))
        return " ".join(["svgct", *[VERBATIM] * verbatim, name, join(words)])
    lines = [f"svgct {name}"]
    for index, text in enumerate(map(join, parts)):
        if index and len(lines[-1]) + len(text) >= _LINE:
            lines.append(" ")
        lines[-1] += " " + text
    return " \\\n".join(lines)


def _on_windows() -> bool:
    return sys.platform == "win32"


def _windows_word(word: str) -> str:
    if _BARE.fullmatch(word) or word in ("-", "--"):
        return word
    # A line break would end the command, and cmd has no way to quote one.
    word = re.sub(r"\r\n|[\r\n]", " ", word)
    if not _VARIABLE.search(word):
        return _quoted(word)
    # With quotes in its name, %NAME% is no variable.
    return "%".join(piece and _quoted(piece) for piece in word.split("%"))


def _quoted(text: str) -> str:
    """Doubled quotes, unlike \\", leave cmd knowing that & and | are still inside."""
    return '"' + re.sub(r'(\\*)("|\Z)', lambda found: 2 * found[1] + 2 * found[2], text) + '"'
