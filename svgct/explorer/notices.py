"""Notices for the page, which shows each option that they name as its control."""

from typing import Any

from svgct.notices import Call, Notice, Part, in_python


def as_json(notice: Notice) -> dict[str, Any]:
    return {"code": notice.code, "parts": [_part(each) for each in notice.parts() if each != ""]}


def _part(part: Part) -> str | dict[str, Any]:
    """An option comes with Python's words for it, for a plot that has no such control."""
    if isinstance(part, str):
        return part
    if isinstance(part, Call) or part.subject:
        return in_python(part)
    return {"option": part.option, "value": part.value, "text": in_python(part)}
