"""Messages name Python's keywords; on the command line they should name flags."""

import re

from svgct.formatting import flag

# Users' own text stands in single quotes, and is passed over.
_KEYWORD = re.compile(
    r"""(?<!\w)'[^']*'
      | (?<![\w-])(?P<name>[a-z][a-z_]+)=
        (?: "(?P<text>[^"]*)" | \{'(?P<key>[^']*)':\ (?P<value>\w+)\} | (?P<word>\w+) )?""",
    re.VERBOSE,
)


def in_flags(message: str) -> str:
    """A message with `count="cups"` written as `--count cups`."""
    from shlex import quote

    def rewrite(match: re.Match[str]) -> str:
        name = match["name"]
        if not name:
            return match[0]
        if match["word"] in ("True", "False"):
            return flag(name if match["word"] == "True" else f"no_{name}")
        value = (
            f"{match['key']}={match['value']}" if match["key"] else match["text"] or match["word"]
        )
        return f"{flag(name)} {quote(value)}" if value else flag(name)

    return _KEYWORD.sub(rewrite, message)
