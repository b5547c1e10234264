"""A first manifest for a file of data."""

import os
import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import Any

from svgct.data import Reading
from svgct.data.examples import PREFIX
from svgct.data.inspection import inspect_data
from svgct.errors import SvgctError, warn
from svgct.files import expanded
from svgct.formatting import series
from svgct.recipes.toml import assignments, figure_block
from svgct.site.drawing import Drawing, attempt
from svgct.site.manifest import VERSION, read_entry
from svgct.site.starter.cases import of_cases
from svgct.site.starter.columns import columns_of, likely_weights
from svgct.site.starter.grids import as_items
from svgct.site.starter.suggestion import Suggestion
from svgct.site.starter.tables import of_table

MOST_FIGURES = 12
_WORDS = 4
_HEAD = """\
# Build the site with: svgct gallery THIS-FILE -o site
# These figures are a first look: keep, change or delete them. A figure writes its own caption
# unless it has caption = "...". Its data file stays private unless it has publish_data = true.
"""


def starter_for(
    data: str,
    folder: Path,
    options: Mapping[str, Any],
    progress: Callable[[str], object] = lambda line: None,
) -> str:
    """The text of a manifest in `folder`, whose figures read `data` with `options`.

    Each figure is drawn on trial, so that the manifest is known to build.
    """
    source = _from_folder(data, folder)
    found = inspect_data(data, (), replace(Reading(**options), missing="keep"))
    columns, counted = columns_of(found), found.shape != "cases"
    weights = [] if counted or options.get("weight") else likely_weights(found)
    suggestions = of_table(columns) if counted and len(columns) < 5 else of_cases(columns)
    blocks: dict[str, str] = {}
    failures = []
    for suggestion in suggestions:
        name = next(each for each in _names(suggestion) if each not in blocks)
        own = suggestion.all_options()
        if "items" in own:
            own["items"] = as_items(own["items"], found)
        block = {
            "name": name,
            "title": suggestion.title,
            "section": suggestion.section,
            "data": source,
            "plot": suggestion.plot,
            "variables": [each.name for each in suggestion.columns],
        }
        own = {**options, **own}
        # The manifest's folder may not exist yet.
        trial = block | {"data": _from_folder(data, Path()), "options": own}
        result = attempt(read_entry(trial, Path.cwd()))
        if isinstance(result, Drawing):
            blocks[name] = figure_block(block, own)
            progress(f"[{len(blocks)}] {name}")
        else:
            failures.append(result)
        if len(blocks) == MOST_FIGURES:
            break
    if not blocks:
        kinds = series(list(dict.fromkeys(each.kind for each in found.columns)))
        cause = failures[0] if failures else f"no column suits a plot (they are: {kinds})"
        raise SvgctError(f"found no figure for {data!r}: {cause}; see svgct inspect")
    if weights:
        warn(
            "unweighted",
            "the figures are unweighted: if {weight!r} holds survey weights, start again with "
            "`weight={weight}`",
            weight=weights[0],
        )
    site = assignments({"version": VERSION, "title": Path(data.removeprefix(PREFIX)).name})
    return "\n".join([_HEAD + site, *blocks.values()])


def _from_folder(data: str, folder: Path) -> str:
    """The data's path as a manifest in `folder` gives it."""
    if data.startswith(PREFIX):
        return data
    path = expanded(data)
    if data == "-" or not data.isprintable() or path.is_fifo() or path.is_char_device():
        raise SvgctError(f"a manifest cannot name {data!r}: save the data under a plain name")
    path = path.parent.resolve() / path.name
    try:
        relative = Path(os.path.relpath(path, folder.resolve())).as_posix()
    except ValueError:  # another drive
        return path.as_posix()
    return f"./{relative}" if relative.startswith(("~", "-", PREFIX)) else relative


def _names(suggestion: Suggestion) -> Iterator[str]:
    named = 0 < len(suggestion.columns) < 4 and suggestion.plot != "pairs"
    texts = [each.title for each in suggestion.columns] if named else [suggestion.title]
    plain = (unicodedata.normalize("NFKD", x).encode("ascii", "ignore").decode() for x in texts)
    words = [word for x in plain for word in re.findall(r"[a-z0-9]+", x.lower())[:_WORDS]]
    plot = suggestion.plot.replace("_", "-")
    yield from ("-".join([plot, *words])[:80] + f"-{number}" * (number > 1) for number in count(1))
