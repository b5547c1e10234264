"""The Python and the shell command that the page shows."""

from dataclasses import dataclass, replace
from typing import cast

from svgct.explorer.datasets import Dataset
from svgct.recipes.recipe import Recipe


@dataclass(frozen=True)
class _Identifier:
    """Written without quotes."""

    name: str

    def __repr__(self) -> str:
        return self.name


def python_code(recipe: Recipe, data: Dataset, attributes: Dataset | None) -> str:
    """Data that came from Python has no path, and appears as a variable."""
    if data.in_memory:
        recipe = replace(recipe, data=cast(str, _Identifier(data.name)))
    if attributes and attributes.in_memory:
        options = {**recipe.options, "attributes": _Identifier(attributes.name)}
        recipe = replace(recipe, options=options)
    return recipe.python()


def shell_code(recipe: Recipe, data: Dataset, attributes: Dataset | None) -> str:
    note, recipe = as_saved(recipe, data, attributes)
    return note + recipe.shell()


def as_saved(recipe: Recipe, data: Dataset, attributes: Dataset | None) -> tuple[str, Recipe]:
    """Data that came from Python must be saved first: a comment that says so, and the recipe."""
    if data.in_memory:
        recipe = replace(recipe, data=f"{data.name}.csv")
    if attributes and attributes.in_memory:
        recipe = replace(recipe, options={**recipe.options, "attributes": f"{attributes.name}.csv"})
    unsaved = [each.name for each in (data, attributes) if each and each.in_memory]
    return "".join(f"# First save the {name} as {name}.csv\n" for name in unsaved), recipe
