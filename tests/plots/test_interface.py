import inspect
import typing
from collections import defaultdict
from dataclasses import fields

import pytest

import svgct
from svgct import SvgctError
from svgct.plots.declaration import options_of
from svgct.plots.registry import PLOTS, load_plot

PUBLIC = {
    f"{package.__name__}.{name}": value
    for package in (svgct, svgct.stats, svgct.geometry)
    for name in package.__all__
    if callable(value := getattr(package, name))
}
# The plots in which a name has another type than in the rest, and why.
OTHER_TYPE = {
    "area": {"heatmap"},  # switches areas on, where a mosaic chooses what they show
    "colors": {"fourfold", "homogeneity"},  # their two colours have no names to map from
    "fill": {"kite_square"},  # switches an element on, where a mosaic names a variable
    "flip": {"mosaic", "double_decker"},  # None leaves the direction to their labels
    "labels": {"cc_plot"},  # arrows are named, and hold no numbers
    "measure": {"forest"},  # compares two groups, where the wheel's weighs a cell
    "sort": {"bars", "likert"},  # order bars by their answers, and not levels by the table
    "style": {"bars"},  # each plot has marks of its own
    "test": {"forest", "fourfold", "homogeneity", "pairs"},  # these have no trend to test
}
# A figure's scene and a theme's fonts and styles belong to the drawing layers.
DRAWING = ("svgct.scene", "svgct.text")
HAIR = ("example:hair_eye", "Hair", "Eye")


def options_by_name():
    found = defaultdict(dict)
    for plot in PLOTS:
        for name, spec in options_of(load_plot(plot)).items():
            found[name][plot] = spec
    return found


def test_an_option_has_one_type_and_range_in_all_plots():
    for name, specs in options_by_name().items():
        others = OTHER_TYPE.get(name, set())
        usual = {(each.type, each.option.within) for p, each in specs.items() if p not in others}
        assert len(usual) == 1, name
        assert all((specs[p].type, specs[p].option.within) not in usual for p in others), name


def test_results_use_one_name_for_one_idea():
    results = [
        each for each in PUBLIC.values() if svgct.stats.Report in getattr(each, "__mro__", ())[1:]
    ]
    assert len(results) >= 9
    for result in results:
        types = {field.name: field.type for field in fields(result)}
        assert {"n", "test"} <= set(types)
        assert not {"p_value", "rows", "columns", "counts"} & set(types)
        assert not any(name.startswith("_") for name in types)
        assert types.get("interval") != tuple[float, float] | None


def members(value):
    """A function, or a class with its public methods and properties."""
    yield value
    for name, member in vars(value).items() if inspect.isclass(value) else ():
        function = getattr(member, "fget", None) or getattr(member, "func", member)
        if inspect.isfunction(function) and not name.startswith("_"):
            yield function


def classes_in(annotation):
    for part in annotation if isinstance(annotation, list) else typing.get_args(annotation):
        yield from classes_in(part)
    if inspect.isclass(kind := typing.get_origin(annotation) or annotation):
        yield kind


@pytest.mark.parametrize("name", PUBLIC)
def test_what_a_public_name_hands_out_is_public_and_documented(name):
    for member in members(PUBLIC[name]):
        # A record without a docstring is given its signature as one.
        assert member.__doc__, member
        assert not member.__doc__.startswith(f"{member.__name__}("), member
        hints = inspect.get_annotations(member)
        given = list(hints.values()) if inspect.isclass(member) else [hints.get("return")]
        for kind in classes_in(given):
            if kind.__module__.startswith("svgct") and not kind.__module__.startswith(DRAWING):
                assert kind in PUBLIC.values(), kind


@pytest.mark.parametrize("name", PLOTS)
def test_help_gives_every_option_with_its_values_in_short_lines(name):
    _, *lines = load_plot(name).__doc__.splitlines()
    assert max(map(len, lines)) <= 76
    assert all(
        any(line.startswith(f"    {key}=") for line in lines) for key in options_of(load_plot(name))
    )
    assert '    theme="light": "light", "print", "dark" or a Theme' in lines


def test_help_names_no_private_types():
    assert "attributes=None: text, a path, a table or a collection" in svgct.wheel.__doc__
    assert "select=None: text, a collection or a function" in svgct.wheel.__doc__


def test_a_labels_function_is_given_cells():
    seen = []
    svgct.sieve(*HAIR, labels=seen.append)
    assert {type(each) for each in seen} == {svgct.Cell}


@pytest.mark.parametrize(("plot", "keys"), [("kite_square", "xy"), ("correspondence", HAIR[1:])])
def test_two_colours_in_a_list_go_to_the_variables_in_order(plot, keys):
    draw, colors = load_plot(plot), ["green", "purple"]
    listed = draw(*HAIR, colors=colors).scene
    assert listed == draw(*HAIR, colors=dict(zip(keys, colors, strict=True))).scene
    assert listed != draw(*HAIR, colors=colors[::-1]).scene
    with pytest.raises(SvgctError, match="colors has 1: give two"):
        draw(*HAIR, colors=["green"])
