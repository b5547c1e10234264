"""The site's HTML."""

from collections.abc import Mapping
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined

from svgct.site.drawing import Drawing
from svgct.site.entry import Entry
from svgct.site.folder import figure_file
from svgct.site.latex import latex_snippet
from svgct.site.manifest import Manifest

_DOWNLOADS = {
    "pdf": "PDF",
    "svg": "SVG",
    "embedded.svg": "SVG with font",
    "png": "PNG",
    "eps": "EPS",
    "tex": "TikZ",
}


def render_pages(manifest: Manifest, drawings: Mapping[str, Drawing]) -> dict[str, bytes]:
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
    templates.globals.update(site=manifest, alts=alts)
    pages = {
        "index.html": templates.get_template("index.html").render(
            sections=[(title, entries) for title, entries in sections.items() if entries]
        ),
        "style.css": files("svgct.site").joinpath("templates/style.css").read_text("utf-8"),
    }
    for position, entry in enumerate(ordered):
        drawing = drawings[entry.name]
        output = f"./{entry.name}.pdf" if entry.name.startswith("-") else f"{entry.name}.pdf"
        pages[figure_file(entry.name, "html")] = templates.get_template("figure.html").render(
            drawing.facts,
            entry=entry,
            number=position + 1,
            svg=drawing.files["embedded.svg"].decode(),
            downloads=[(each, label, drawing.files[each]) for each, label in _DOWNLOADS.items()],
            python=entry.recipe.python(output),
            shell=entry.recipe.shell(output),
            latex=latex_snippet(entry),
            previous=ordered[position - 1] if position else None,
            next=ordered[position + 1] if position + 1 < len(ordered) else None,
        )
    return {path: text.encode() for path, text in pages.items()}


def _size(content: bytes) -> str:
    kilobytes = max(1, round(len(content) / 1000))
    return f"{kilobytes} kB" if kilobytes < 1000 else f"{kilobytes / 1000:.1f} MB"
