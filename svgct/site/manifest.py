"""Reading a gallery's manifest. Its keys are a promise: every earlier version must still open."""

import codecs
import inspect
import json
import os
import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from svgct.data import EXAMPLES, Reading
from svgct.data.examples import PREFIX, example_path
from svgct.errors import SvgctError, unknown
from svgct.files import expanded
from svgct.plots.composition import compose
from svgct.plots.declaration import check_declared
from svgct.recipes.recipe import COMPOSE, Recipe, declared_for
from svgct.recipes.summary import SUMMARY
from svgct.scene import to_points
from svgct.site.copies import is_device
from svgct.site.entry import Entry
from svgct.site.links import Link, read_links

VERSION = 1
READING = tuple(each.name for each in fields(Reading))

_TOP_KEYS = {
    "version": int,
    **dict.fromkeys(("title", "description", "style"), str),
    "links": dict,
    "figure": list,
}
_REQUIRED = ("name", "title", "data", "plot")
_FIGURE_KEYS = {
    **dict.fromkeys((*_REQUIRED, "caption", "section", "credit", "alt"), str),
    "variables": list,
    "options": dict,
    "links": dict,
    "publish_data": bool,
    "part": list,
}
_PART_KEYS = {"data": str, "plot": str, "variables": list, "options": dict}
_KINDS = {
    int: "a whole number",
    str: "text in quotes",
    list: "a list",
    dict: "a table",
    bool: "true or false",
}
_NAME = re.compile(r"[A-Za-z0-9_-]{1,100}")


@dataclass(frozen=True)
class Manifest:
    title: str
    description: str
    figures: tuple[Entry, ...]
    links: tuple[Link, ...] = ()
    style: Path | None = None

    def inputs(self) -> list[Path]:
        """Every file that the manifest names."""
        named = [path for entry in self.figures for path in entry.inputs().values()]
        return [*named, self.style] if self.style else named


def load_manifest(path: str | os.PathLike[str]) -> Manifest:
    """Read and check a manifest. No data is read until a figure is drawn."""
    path = Path(path)
    with _about(str(path)):
        document = _parse(path)
        _check_version(document.get("version"))
        blocks = document.get("figure")
        tables = isinstance(blocks, list) and all(isinstance(each, dict) for each in blocks)
        if blocks is None or (tables and blocks):
            _check_keys(document, _TOP_KEYS)
        if not (blocks and tables):
            raise SvgctError("key 'figure' lists no figures: start each with the line [[figure]]")
        links, style = _links(document), _style(document, path.absolute().parent)
        entries: dict[str, Entry] = {}
        for number, block in enumerate(blocks, 1):
            name = block.get("name")
            with _about(f"figure {name!r}" if isinstance(name, str) else f"figure {number}"):
                entry = read_entry(block, path.absolute().parent)
                if entries.setdefault(entry.name.lower(), entry) is not entry:
                    raise SvgctError("key 'name' repeats an earlier one, ignoring case: change it")
    title = document.get("title", "").strip() or "Gallery"
    description = document.get("description", "").strip()
    return Manifest(title, description, tuple(entries.values()), links, style)


@contextmanager
def _about(place: str) -> Iterator[None]:
    try:
        yield
    except SvgctError as error:
        raise SvgctError(error.notice.within(place)) from None


def _parse(path: Path) -> dict[str, Any]:
    try:
        content = path.read_bytes()
    except FileNotFoundError:
        raise SvgctError("no such manifest: check the path, or start one with --init") from None
    except OSError as error:
        raise SvgctError(f"{str(error.strerror).lower()}: give a readable TOML file") from None
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = re.sub(r"\r+\n?", "\n", content.decode("utf-16" if wide else "utf-8-sig"))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise SvgctError(f"line {line} is not UTF-8: save the file as UTF-8") from None
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise SvgctError(_broken(text, str(error))) from None


def _broken(text: str, complaint: str) -> str:
    """TOML's complaint, with the figure and the line that it is about."""
    place = re.search(r"at line (\d+)", complaint)
    lines = text.rstrip("\n").split("\n")[: int(place[1]) if place else None]
    _, *blocks = re.split(r"(?m)^\s*\[\[figure\]\]", "\n".join(lines))
    name = re.search(r"""(?m)^\s*name\s*=\s*["']([\w-]+)""", blocks[-1]) if blocks else None
    figure = f"figure {name[1] if name else len(blocks)!r}: " if blocks else ""
    return f"{figure}not valid TOML: {complaint}; correct {lines[-1].strip()[:60]!r}"


def _check_version(version: object) -> None:
    if version is None:
        raise SvgctError(f"key 'version' is missing: start the file with version = {VERSION}")
    if type(version) is not int or version < 1:
        raise SvgctError(f"key 'version' cannot be {version!r}: write version = {VERSION}")
    if version > VERSION:
        raise SvgctError(
            f"key 'version' is {version}, and this svgct reads up to {VERSION}: upgrade svgct"
        )


def _check_keys(block: Mapping[str, Any], kinds: Mapping[str, type]) -> None:
    for key, value in block.items():
        if key not in kinds:
            raise unknown("key", key, kinds)
        if type(value) is not kinds[key]:
            raise SvgctError(f"key {key!r} takes {_KINDS[kinds[key]]}, not {value!r:.60}")


def _links(block: Mapping[str, Any]) -> tuple[Link, ...]:
    with _about("key 'links'"):
        return read_links(block.get("links", {}))


def _style(document: Mapping[str, Any], folder: Path) -> Path | None:
    name: str | None = document.get("style")
    if name is None:
        return None
    if not name.lower().endswith(".css") or not name.isprintable() or "://" in name:
        raise SvgctError(f"key 'style' cannot be {name!r:.60}: give the path of a .css file")
    return folder / expanded(name)


def read_entry(block: Mapping[str, Any], folder: Path) -> Entry:
    """Check one figure's keys."""
    _check_keys(block, _FIGURE_KEYS)
    for key in _REQUIRED:
        if key not in block:
            raise SvgctError(f'key {key!r} is missing: add {key} = "..."')
        if not block[key].strip():
            raise SvgctError(f"key {key!r} is empty: fill it in")
    name, data = block["name"], block["data"]
    if not _NAME.fullmatch(name):
        raise SvgctError("key 'name' names files: use up to 100 of A-Z, a-z, 0-9, - and _")
    if is_device(name):
        raise SvgctError("key 'name' is one that Windows allows no file to have: change it")
    recipe = _composition(block) if block["plot"] == COMPOSE else _recipe(block)
    credit = EXAMPLES[example_path(data).stem][1] if data.startswith(PREFIX) else ""
    texts = {"section": "", "credit": credit, "alt": "", **block}
    return Entry(
        name=name,
        caption=block["caption"].strip() if "caption" in block else None,
        recipe=recipe,
        folder=folder,
        links=_links(block),
        publish_data=block.get("publish_data", False),
        **{key: texts[key].strip() for key in ("title", "section", "credit", "alt")},
    )


def _recipe(block: Mapping[str, Any]) -> Recipe:
    if "part" in block:
        raise SvgctError(f"key 'part' is for a page of several figures: set plot = \"{COMPOSE}\"")
    variables = block.get("variables", [])
    if not all(isinstance(each, str) for each in variables):
        raise SvgctError(f"key 'variables' takes names in quotes, not {variables!r:.60}")
    with _about("key 'data'"):
        _check_source(block["data"])
    with _about("key 'plot'"):
        declared_for(block["plot"])
    plot, options = block["plot"].replace("-", "_"), block.get("options", {})
    for key, value in options.items():
        with _about(f"key {'options.' + key!r}"):
            _check_option(plot, key, value)
    return Recipe(plot, block["data"], tuple(variables), options)


def _composition(block: Mapping[str, Any]) -> Recipe:
    """A page whose parts have its data, unless they name their own."""
    blocks, options = block.get("part", []), block.get("options", {})
    if not blocks or not all(isinstance(each, dict) for each in blocks):
        raise SvgctError("key 'part' lists no figures: start each with the line [[figure.part]]")
    if "variables" in block:
        raise SvgctError("key 'variables' belongs to the parts: move it into each")
    known = list(inspect.signature(compose).parameters)[1:]
    for key in options:
        if key not in known:
            raise unknown("option of compose", key, known)
    with _about("key 'data'"):
        _check_source(block["data"])
    parts = []
    for number, part in enumerate(blocks, 1):
        with _about(f"part {number}"):
            _check_keys(part, _PART_KEYS)
            if "plot" not in part:
                raise SvgctError("key 'plot' is missing: add plot = \"...\"")
            if part["plot"] == SUMMARY:
                raise SvgctError("a summary is no part of a page: give it a [[figure]] of its own")
            parts.append(_recipe({"data": block["data"], **part}))
    return Recipe(COMPOSE, block["data"], (), options, tuple(parts))


def _check_source(name: object) -> None:
    if not isinstance(name, str) or name in ("", "-") or re.search(r"[\0-\x1f]", name):
        raise SvgctError(f"{name!r:.60} is not a path: give a file's, with /, or example:NAME")
    if name.startswith(PREFIX):
        example_path(name)


def _check_option(name: str, key: str, value: Any) -> None:
    try:
        json.dumps(value, allow_nan=False)
    except (TypeError, ValueError):
        raise SvgctError("dates, inf and nan are not values here: put them in quotes") from None
    check_declared(name, declared_for(name), {key: value})
    # The totals can be checked only together with their events, when the data is read.
    if key in READING and key != "out_of":
        Reading(**{key: value})
    elif key in ("width", "height"):
        to_points(value, key)
    elif key == "attributes":
        _check_source(value)
