"""The site's HTML."""

from collections.abc import Mapping, Sequence
from importlib.resources import files
from pathlib import Path
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from svgct.formatting import flagged
from svgct.recipes.quoting import command
from svgct.site.copies import DOWNLOADS, OWN_STYLE
from svgct.site.drawing import Drawing
from svgct.site.entry import Entry
from svgct.site.folder import figure_file
from svgct.site.latex import latex_snippet
from svgct.site.manifest import Manifest

_FORMATS = {
    "pdf": "PDF",
    "svg": "SVG",
    "embedded.svg": "SVG with font",
    "png": "PNG",
    "eps": "EPS",
    "tex": "TikZ",
}


def render_pages(
    manifest: Manifest,
    drawings: Mapping[str, Drawing],
    published: Mapping[Path, str],
    copies: Mapping[str, bytes],
) -> dict[str, bytes]:
    """The index, the style sheet and each figure's page, by path."""
    templates = Environment(
        loader=PackageLoader("svgct.site"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    templates.filters["size"] = _size
    # Figures without a section come first, where they stand under no other's heading.
    sections: dict[str, list[Entry]] = {"": []}
    for entry in manifest.figures:
        sections.setdefault(entry.section, []).append(entry)
    ordered = [entry for entries in sections.values() for entry in entries]
    alts = {each.name: each.alt or drawings[each.name].facts["description"] for each in ordered}
    styles = ["style.css", OWN_STYLE] if manifest.style else ["style.css"]
    templates.globals.update(site=manifest, alts=alts, styles=styles, copies=copies)
    pages = {
        "index.html": templates.get_template("index.html").render(
            root="",
            overview=_overview(ordered),
            sections=[(title, entries) for title, entries in sections.items() if entries],
        ),
        "style.css": files("svgct.site").joinpath("templates/style.css").read_text("utf-8"),
    }
    for position, entry in enumerate(ordered):
        drawing = drawings[entry.name]
        caption = drawing.facts["caption"] if entry.caption is None else entry.caption
        pages[figure_file(entry.name, "html")] = templates.get_template("figure.html").render(
            drawing.facts,
            root="../",
            entry=entry,
            caption=caption,
            number=position + 1,
            svg=drawing.files["embedded.svg"].decode(),
            files=drawing.files,
            formats={key: label for key, label in _FORMATS.items() if key in drawing.files},
            latex=latex_snippet(entry, caption),
            **_code(entry, published),
            previous=ordered[position - 1] if position else None,
            next=ordered[position + 1] if position + 1 < len(ordered) else None,
        )
    return {path: text.encode() for path, text in pages.items()}


def _overview(entries: Sequence[Entry]) -> list[Entry]:
    """The first figure of each plot, unless the index opens with those anyway."""
    firsts: dict[str, Entry] = {}
    for entry in entries:
        firsts.setdefault(entry.recipe.plot, entry)
    shown = list(firsts.values())
    return [] if shown == list(entries[: len(shown)]) else shown


def _code(entry: Entry, published: Mapping[Path, str]) -> dict[str, Any]:
    """The figure's code and the files that it needs, with published ones named as downloaded."""
    data = {key: path.resolve() for key, path in entry.data_files().items()}
    names = {key: published[path] for key, path in data.items() if path in published}
    recipe = entry.with_paths(names)
    output = f"./{entry.name}.pdf" if entry.name.startswith("-") else f"{entry.name}.pdf"
    withheld = (name for key, name in entry.own_files().items() if key not in names)
    return {
        "python": recipe.python(output),
        "shell": (
            command("gallery", [["gallery.toml"], flagged("figure", entry.name), ["-o", output]])
            if recipe.parts
            else recipe.shell(output)
        ),
        "data": {name: f"{DOWNLOADS}/{name}" for name in names.values()},
        "withheld": list(dict.fromkeys(withheld)),
    }


def _size(content: bytes) -> str:
    kilobytes = max(1, round(len(content) / 1000))
    return f"{kilobytes} kB" if kilobytes < 1000 else f"{kilobytes / 1000:.1f} MB"
