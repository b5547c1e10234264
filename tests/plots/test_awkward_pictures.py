"""Pictures of invented tables that are hard to draw. The gallery holds those of real ones."""

from svgct import Table, correspondence, fourfold, mosaic

RARE = Table(
    [[500, 400], [1, 2], [2, 0], [1, 3]],
    ["Group", "Answer"],
    [["Common", "RareA", "RareB", "RareC"], ["Yes", "Declined to answer this question"]],
)
ZEROS = Table([[[10, 4, 0, 0], [0, 7, 0, 0]], [[3, 6, 9, 0], [8, 2, 1, 0]]])
TWINS = Table(
    [[20, 5, 3], [40, 10, 6], [60, 15, 9], [4, 18, 6], [0, 0, 0], [2, 7, 25]],
    ["Region", "Answer"],
    [
        ["North", "North-east", "Islands and other remote districts", "South", "Abroad", "West"],
        ["Yes", "No", "Declined to answer this question"],
    ],
)


def test_rare_levels(golden):
    golden("mosaic-rare", mosaic(RARE, width="89mm").scene)


def test_empty_cells_and_strata(golden):
    golden("fourfold-zeros-dark", fourfold(ZEROS, width="80mm", theme="dark").scene)


def test_coinciding_points(golden):
    golden("correspondence-twins-print", correspondence(TWINS, width="89mm", theme="print").scene)
