"""One figure of a gallery, and the files that it is drawn from."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from svgct.data.examples import PREFIX, example_path
from svgct.figure import Figure
from svgct.files import expanded
from svgct.recipes.recipe import Recipe
from svgct.site.links import Link

FONT_SUFFIXES = (".ttf", ".otf", ".ttc", ".otc", ".woff", ".woff2")


@dataclass(frozen=True)
class Entry:
    """`recipe` has paths as written, relative to `folder`. Text that was left out is empty.

    A `caption` that was left out is None, and the figure's own is shown.
    """

    name: str
    title: str
    caption: str | None
    section: str
    credit: str
    alt: str
    recipe: Recipe
    folder: Path
    links: tuple[Link, ...] = ()
    publish_data: bool = False

    def draw(self) -> Figure[Any]:
        return self.resolved().draw()

    def resolved(self) -> Recipe:
        """The recipe with paths that hold in any working directory."""
        return self.with_paths({key: str(path) for key, path in self.inputs().items()})

    def with_paths(self, paths: Mapping[str, str]) -> Recipe:
        """The recipe with other paths for some of its `inputs`."""
        return _with_files(self.recipe, paths)

    def inputs(self) -> dict[str, Path]:
        """The files that the recipe names, by key."""
        return {key: self._path(name) for key, name in _files(self.recipe).items()}

    def own_files(self) -> dict[str, str]:
        """The inputs that do not come with svgct, by key, as the recipe writes them."""
        return {key: x for key, x in _files(self.recipe).items() if not x.startswith(PREFIX)}

    def data_files(self) -> dict[str, Path]:
        """Those of `own_files` that hold data. A font's licence may forbid publishing it."""
        inputs = self.inputs()
        return {key: inputs[key] for key in self.own_files() if not key.endswith("font")}

    def _path(self, name: str) -> Path:
        if name.startswith(PREFIX):
            return example_path(name)
        return self.folder / expanded(name)


def _files(recipe: Recipe) -> dict[str, str]:
    """The names of a recipe's files by key. Those of its first part are like "1.data"."""
    if recipe.parts:
        parts = enumerate(recipe.parts, 1)
        return {f"{n}.{key}": name for n, part in parts for key, name in _files(part).items()}
    named = {"data": recipe.data, "attributes": recipe.options.get("attributes")}
    font = recipe.options.get("font", "")
    if font.lower().endswith(FONT_SUFFIXES) or Path(font).name != font:
        named["font"] = font
    return {key: name for key, name in named.items() if name}


def _with_files(recipe: Recipe, paths: Mapping[str, str], prefix: str = "") -> Recipe:
    if recipe.parts:
        parts = enumerate(recipe.parts, 1)
        return replace(recipe, parts=[_with_files(part, paths, f"{n}.") for n, part in parts])
    own = {key: paths[prefix + key] for key in _files(recipe) if prefix + key in paths}
    return replace(recipe, data=own.pop("data", recipe.data), options={**recipe.options, **own})
