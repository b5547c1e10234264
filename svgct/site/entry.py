"""One figure of a gallery, and the files that it is drawn from."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from svgct.data.examples import PREFIX, example_path
from svgct.figure import Figure
from svgct.files import expanded
from svgct.frozen import frozen
from svgct.recipes.recipe import Recipe
from svgct.site.links import Link

FONT_SUFFIXES = (".ttf", ".otf", ".ttc", ".otc", ".woff", ".woff2")


@frozen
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
        options = {**self.recipe.options, "data": self.recipe.data, **paths}
        return replace(self.recipe, data=options.pop("data"), options=options)

    def inputs(self) -> dict[str, Path]:
        """The files that the recipe names, by key."""
        options = self.recipe.options
        named = {"data": self.recipe.data, "attributes": options.get("attributes")}
        found = {key: self._path(name) for key, name in named.items() if name}
        font = options.get("font", "")
        if font.lower().endswith(FONT_SUFFIXES) or Path(font).name != font:
            found["font"] = self._path(font)
        return found

    def own_files(self) -> dict[str, str]:
        """The inputs that do not come with svgct, by key, as the recipe writes them."""
        written = {**self.recipe.options, "data": self.recipe.data}
        return {key: written[key] for key in self.inputs() if not written[key].startswith(PREFIX)}

    def data_files(self) -> dict[str, Path]:
        """Those of `own_files` that hold data. A font's licence may forbid publishing it."""
        inputs = self.inputs()
        return {key: inputs[key] for key in self.own_files() if key != "font"}

    def _path(self, name: str) -> Path:
        if name.startswith(PREFIX):
            return example_path(name)
        return self.folder / expanded(name)
