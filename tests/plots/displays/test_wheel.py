import math
import re
from collections import Counter

import numpy as np
import pytest

from svgct import SvgctError, SvgctWarning, Table, Theme, example, wheel
from svgct.cli import main
from svgct.scene import Circle, Group, Line, Polygon, Sector, Text, bounds, contrast, leaves
from svgct.stats import rows_active
from tests.support.reference import reference
from tests.support.scenes import assert_label_promise, box_of, groups, marks, texts
from tests.support.tables import random_names

FLIGHTS = example("flights")
AIRCRAFT = {"attributes": "example:aircraft"}
EXPECTED = reference("wheel")
SMALL = Table(
    [[9, 8, 0, 0], [7, 9, 1, 0], [0, 1, 9, 8], [0, 0, 8, 9], [9, 0, 0, 1], [2, 2, 2, 2]],
    ["person", "shop"],
    [list("uvwxyz"), ["north", "east", "south", "west"]],
)


def drawn_tracks(figure, layer="tracks"):
    """Each track's column, rows and arc length, read off the page."""
    found = []
    for track in groups(figure, layer)[0].children:
        pieces = [node for node, _, _ in leaves([track])]
        radius = (min(p.inner for p in pieces) + max(p.outer for p in pieces)) / 2
        angle = max(p.end for p in pieces) - min(p.start for p in pieces)
        column, rows = re.fullmatch(r"(.*), r .*: ([\d,]+)", track.tooltip).groups()
        found.append((column, int(rows.replace(",", "")), radius * math.radians(angle)))
    return found


def order(figure):
    return [each.tooltip.split("\n")[0] for each in marks(figure, "sectors") if each.tooltip]


def said(figure):
    return " ".join(texts(figure))


def viewers(seed, genres):
    """Tastes without clusters, so that the histograms fall steadily toward the threshold."""
    rng = np.random.default_rng(seed)
    return rng.poisson(rng.dirichlet(np.full(genres, 2), 2000) * rng.lognormal(2.5, 1, (2000, 1)))


def active_fill(figure):
    """The share of a sector that the longest active track spans."""
    (circle,), sector = marks(figure, "threshold"), marks(figure, "sectors")[0]
    active = [each for each in marks(figure, "tracks", Sector) if each.outer > circle.inner + 1e-6]
    return max(each.end - each.start for each in active) / (sector.end - sector.start)


@pytest.mark.parametrize("threshold", [-0.2, 0.1, 0.3, 0.6])
@pytest.mark.parametrize("data", [FLIGHTS, viewers(0, 5), viewers(1, 24)])
def test_active_tracks_fill_their_sectors_and_none_is_left_out(data, threshold):
    figure = wheel(data, threshold=threshold)
    stats, tracks = figure.stats, drawn_tracks(figure)
    assert active_fill(figure) > 0.8
    first = np.searchsorted(stats.edges, threshold, "right") - 1
    for name, histogram in stats.histograms.items():
        wanted = [n for n in histogram[first:] if n]
        assert [n for column, n, _ in tracks if column == name][::-1][: len(wanted)] == wanted[::-1]
    assert "have no track" in figure.caption


def test_the_whole_ring_is_kept_on_request_and_the_bins_are_the_same():
    usual, whole = wheel(FLIGHTS), wheel(FLIGHTS, positive=False)
    assert active_fill(whole) < 0.2 and "have no track" not in whole.caption
    assert usual.stats.histograms == whole.stats.histograms == EXPECTED["histograms"]
    assert "Rows below r = 0 have no track" in usual.caption


@pytest.mark.parametrize("threshold", [0.3, 0.6, -0.4])
def test_the_threshold_is_given_as_the_residual_that_divides_the_cells(threshold):
    stats, counts = wheel(FLIGHTS, threshold=threshold).stats, FLIGHTS.counts
    rows, columns = counts.sum(1)[:, None] / counts.sum(), counts.sum(0) / counts.sum()
    e = counts.sum() * rows * columns
    z = (counts - e) / np.sqrt(e * (1 - rows) * (1 - columns))
    assert (z >= stats.threshold_residual).sum(0).tolist() == list(stats.active.values())


def test_the_legend_names_the_logarithm_and_the_thresholds_residual():
    figure = wheel(FLIGHTS, notes=True)
    assert "Threshold, r = 0.3 (adjusted residual 2.8)" in texts(figure)
    assert "ln(1 + |z|) of the adjusted residual z" in said(figure)
    assert "an adjusted residual of 2.79" in str(figure.stats)


@pytest.mark.parametrize("measure", ["adjusted-scaled", "raw", "raw-scaled"])
def test_no_residual_is_claimed_where_it_differs_by_cell(measure):
    figure = wheel(SMALL, measure=measure, notes=True)
    assert figure.stats.threshold_residual is None and "Threshold, r = 0.3" in texts(figure)
    assert ("ln(" in said(figure)) == (measure == "adjusted-scaled")


def test_each_panel_gives_its_own_residual():
    figure = wheel(np.stack([SMALL.counts, 100 * SMALL.counts], -1), by="C")
    given = re.findall(r"Threshold: adjusted residual ([\d.]+)", said(figure))
    own = [panel.stats.threshold_residual for panel in figure.panels]
    assert list(map(float, given)) == pytest.approx(own, abs=0.05) and own[1] > 2 * own[0]
    assert "Threshold, r = 0.3" in texts(figure)


@pytest.mark.parametrize("name", ["light", "print", "dark"])
def test_a_selection_has_the_accent_and_the_rest_is_grey(name):
    figure, theme = wheel(FLIGHTS, select="active(ATL)", theme=name), Theme.named(name)
    chosen, rest = (
        {each.style.fill for each in marks(figure, layer)}
        for layer in ("selected tracks", "tracks")
    )
    assert theme.accent in chosen and min(contrast(theme.accent, each) for each in rest) > 2
    assert {each.style.stroke for each in marks(figure, "selected curves")} == {theme.accent}
    assert "Not selected" in texts(figure)


@pytest.mark.parametrize("options", [{}, {"color_by": "airline", **AIRCRAFT}])
def test_bars_show_the_column_totals_on_their_axis(options):
    figure = wheel(FLIGHTS, total_bars=True, width="89mm", **options)
    unit = (box_of(figure, "5,000").top - box_of(figure, "15,000").top) / 10_000
    totals = sorted(zip(FLIGHTS.counts.sum(0), FLIGHTS.levels[1], strict=True), reverse=True)
    bars = groups(figure, "total bars")[0].children
    drawn = [sum(part.height for part in bar.children) / unit for bar in bars]
    assert drawn == pytest.approx([total for total, _ in totals], rel=0.01)
    assert [each.text for each in marks(figure, "bottom labels", Text)] == [n for _, n in totals]
    assert not groups(wheel(SMALL), "totals")


def test_bars_show_the_selected_share():
    figure = wheel(SMALL, total_bars=True, select=["u", "y"], columns=["north", "west"])
    north, west = (bar.children for bar in groups(figure, "total bars")[0].children)
    assert [part.height / whole.height for whole, part in (north, west)] == pytest.approx(
        [18 / 27, 1 / 20]
    )


@pytest.mark.parametrize(("columns", "size"), [(30, {}), (100, {}), (6, {"height": "120mm"})])
def test_bars_keep_the_label_promise_below_the_wheel(columns, size):
    rng = np.random.default_rng(columns)
    names = random_names(rng, columns)
    table = Table(rng.poisson(rng.gamma(0.4, 4, (300, columns))), levels=[range(300), names])
    figure = wheel(table, total_bars=True, width="89mm", **size)
    assert_label_promise(figure, names)
    assert bounds(groups(figure, "column labels")).bottom < bounds(groups(figure, "totals")).top


@pytest.mark.parametrize("options", [{}, {"color_by": "airline", **AIRCRAFT}])
def test_arc_lengths_follow_the_counts_at_the_legends_scale(options):
    figure = wheel(FLIGHTS, positive=False, **options)
    tracks = drawn_tracks(figure)
    for name, histogram in EXPECTED["histograms"].items():
        assert [n for column, n, _ in tracks if column == name] == [n for n in histogram if n]
    (sample,) = (bounds([x]) for x in marks(figure, "legend", Line) if len(x.points) == 4)
    known = next(int(t.split()[0]) for t in texts(figure) if re.fullmatch(r"\d+ rows", t))
    assert [length for *_, length in tracks] == pytest.approx(
        [rows * sample.width / known for _, rows, _ in tracks]
    )


def test_with_a_scale_per_sector_each_has_a_track_that_fills_it():
    figure = wheel(FLIGHTS, scale="sector", threshold=1)
    widest = Counter()
    for track in marks(figure, "tracks", Sector):
        widest[track.tooltip[:3]] = max(widest[track.tooltip[:3]], track.end - track.start)
    assert list(widest.values()) == pytest.approx([widest["ATL"]] * 20)


def test_colour_changes_at_the_threshold_circle():
    figure = wheel(FLIGHTS)
    (circle,) = marks(figure, "threshold")
    sides = {(p.inner >= circle.inner - 1e-9, p.style.fill) for p in marks(figure, "tracks")}
    assert len(sides) == 2 and len({fill for _, fill in sides}) == 2


def test_the_widest_curve_joins_the_most_similar_pair():
    curves = marks(wheel(FLIGHTS), "curves")
    best = max(EXPECTED["similarities"], key=lambda pair: pair["value"])
    assert {best["a"], best["b"]} <= set(re.findall(r"\w+", curves[-1].tooltip))
    widths = [curve.style.width for curve in curves]
    assert widths == sorted(widths) and widths[0] < widths[-1] / 10


def test_sectors_can_be_sorted_chosen_merged_and_grouped():
    assert order(wheel(SMALL, sort="name")) == ["east", "north", "south", "west"]
    assert order(wheel(SMALL, sort="size"))[0] == "north"
    assert order(wheel(SMALL, sort="given", columns=["west", "east"])) == ["west", "east"]
    similar = order(wheel(FLIGHTS))
    assert abs(similar.index("LAX") - similar.index("SFO")) == 1
    merged = wheel(SMALL, merge={"cold": ["north", "east"]}, sort="given")
    assert order(merged) == ["cold", "south", "west"] and merged.stats.column_totals[0] == 47
    grouped = wheel(SMALL, groups={"poles": ["north", "south"]}, sort="given")
    assert order(grouped) == ["north", "south", "east", "west"] and "poles" in texts(grouped)


def test_a_selection_is_drawn_over_the_rest():
    figure = wheel(FLIGHTS, select="active(ATL)", positive=False)
    totals = Counter()
    for column, rows, _ in drawn_tracks(figure, "selected tracks"):
        totals[column] += rows
    assert set(totals.values()) == {EXPECTED["active"]["ATL"]}
    whole = {c.tooltip: c.style.width for c in marks(figure, "curves") if "ATL" in c.tooltip}
    chosen = {c.tooltip.split(",")[0]: c.style.width for c in marks(figure, "selected curves")}
    assert whole and whole.items() <= chosen.items()
    assert (
        figure.to_svg()
        == wheel(FLIGHTS, select=lambda s: rows_active(s, "ATL"), positive=False).to_svg()
    )


def test_a_star_has_a_corner_per_column_at_its_association():
    figure = wheel(SMALL, star="y", sort="given")
    (polygon,) = marks(figure, "star", Polygon)
    radii = [math.hypot(*point) for point in polygon.points]
    assert np.corrcoef(radii, figure.stats.associations[4])[0, 1] == pytest.approx(1)
    assert [text.text for text in marks(figure, "star", Text)] == ["9", "1"]


def test_the_dot_wheel_has_a_dot_per_active_cell_in_sectors_by_size():
    figure = wheel(SMALL, style="dots", sort="given")
    assert len(marks(figure, "dots", Circle)) == sum(figure.stats.active.values()) > 0
    angles = np.array([s.end - s.start for s in marks(figure, "sectors") if s.tooltip])
    assert angles / angles.sum() == pytest.approx(SMALL.counts.sum(0) / SMALL.total)
    many = marks(wheel(FLIGHTS, style="dots"), "dots")
    assert sum(len(dots.centres) for dots in many) == sum(EXPECTED["active"].values())


def test_rows_without_attributes_are_a_class_of_their_own():
    attributes = {"person": list("uvw"), "town": ["A", "A", "B"]}
    with pytest.warns(SvgctWarning):
        figure = wheel(SMALL, attributes=attributes, color_by="town", rename={"B": "Bay"})
    assert {"A (33%)", "Bay (17%)", "(missing) (50%)"} <= set(texts(figure))


@pytest.mark.parametrize("style", ["histogram", "dots"])
@pytest.mark.parametrize(
    ("counts", "options", "note"),
    [
        (np.outer([1, 2, 3, 7], [3, 1, 5]), {}, "no association at all"),
        (SMALL, {"measure": "raw", "threshold": 0.99}, "No row reaches the threshold"),
        (SMALL, {"support": 100}, "No row has a total of 100"),
        ([[5, 0, 1], [0, 0, 0], [1, 0, 6]], {}, "2 rows"),
        ([[5], [3]], {"positive": True}, "no association at all"),
    ],
)
def test_degenerate_tables_draw_and_say_why_little_shows(counts, options, note, style):
    figure = wheel(counts, style=style, notes=True, **options)
    assert note in " ".join(texts(figure))
    assert_label_promise(figure, figure.stats.columns)


def test_panels_share_their_order_and_scale():
    counts = np.stack([FLIGHTS.counts[:400, :6], FLIGHTS.counts[400:800, :6]], -1)
    figure = wheel(counts, by="C")
    assert order(figure)[:6] == order(figure)[6:]
    assert len({panel.stats.bins for panel in figure.panels}) == 1
    assert all(isinstance(group, Group) and group.children for group in groups(figure, "tracks"))


@pytest.mark.parametrize(("columns", "width"), [(30, 80), (30, 120), (30, 183), (100, 80), (2, 80)])
def test_the_label_promise(columns, width):
    rng = np.random.default_rng(width)
    names = random_names(rng, columns)
    table = Table(rng.poisson(rng.gamma(0.4, 4, (300, columns))), levels=[range(300), names])
    assert_label_promise(wheel(table, width=f"{width}mm"), names)


def test_the_file_is_small_however_many_rows():
    counts = np.random.default_rng(0).negative_binomial(1, 0.1, (50_000, 30))
    assert len(wheel(counts).to_svg().encode()) < 300_000


@pytest.mark.parametrize(
    ("variables", "options", "message"),
    [
        (["destination", "aircraft"], {}, "swapped"),
        ([], {"color_by": "airline"}, "attributes="),
        ([], {"color_by": "colour", **AIRCRAFT}, "'airline'"),
        ([], {"columns": ["ATX"]}, "did you mean"),
        ([], {"star": "N0"}, "unknown row"),
    ],
)
def test_mistakes_name_the_remedy(variables, options, message):
    with pytest.raises(SvgctError, match=message):
        wheel(FLIGHTS, *variables, **options)


def test_the_command_takes_attributes_queries_and_groups(capsysbinary):
    flags = "--attributes example:aircraft --color-by seats --merge NY=BUF,BOS --select active(NY)"
    assert main(["wheel", "example:flights", *flags.split(), "-o", "-"]) == 0
    figure = wheel(
        FLIGHTS, color_by="seats", merge={"NY": ["BUF", "BOS"]}, select="active(NY)", **AIRCRAFT
    )
    assert capsysbinary.readouterr().out.decode() == figure.to_svg()
