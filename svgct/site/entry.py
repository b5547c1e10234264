"""One figure of a gallery, and the files that it is drawn from."""

import os
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from svgct.data.examples import PREFIX, example_path
from svgct.figure import Figure
from svgct.recipes.recipe import Recipe

FONT_SUFFIXES = (".ttf", ".otf", ".ttc", ".otc", ".woff", ".woff2")


@dataclass(frozen=True)
class Entry:
    """`recipe` has paths as written, relative to `folder`. Text that was left out is empty."""

    name: str
    title: str
    caption: str
    section: str
    credit: str
    alt: str
    recipe: Recipe
    folder: Path

    def draw(self) -> Figure[Any]:
        return self.resolved().draw()

    def resolved(self) -> Recipe:
        """The recipe with paths that hold in any working directory."""
        paths = {key: str(path) for key, path in self.inputs().items()}
        data = paths.pop("data")
        return replace(self.recipe, data=data, options={**self.recipe.options, **paths})

    def inputs(self) -> dict[str, Path]:
        """The files that the recipe names, by key."""
        options = self.recipe.options
        named = {"data": self.recipe.data, "attributes": options.get("attributes")}
        found = {key: self._path(name) for key, name in named.items() if name}
        font = options.get("font", "")
        if font.lower().endswith(FONT_SUFFIXES) or Path(font).name != font:
            found["font"] = self._path(font)
        return found

    def own_files(self) -> list[str]:
        """The inputs that do not come with svgct, as the recipe writes them."""
        written = {**self.recipe.options, "data": self.recipe.data}
        names = dict.fromkeys(written[key] for key in self.inputs())
        return [name for name in names if not name.startswith(PREFIX)]

    def _path(self, name: str) -> Path:
        if name.startswith(PREFIX):
            return example_path(name)
        return self.folder / os.path.expanduser(name)  # noqa: PTH111 (Path's raises on "~nobody")
