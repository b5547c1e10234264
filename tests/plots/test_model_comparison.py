"""The values are those of R's `loglm` and `anova` for HairEyeColor."""

import numpy as np
import pytest

import svgct
from svgct import SvgctError, SvgctWarning, compare_models
from svgct.cli import main

pytestmark = pytest.mark.filterwarnings("ignore:the p-values of")
MODELS = ["mutual", "joint", "pairwise"]


def test_the_criteria_and_the_tests_of_neighbours():
    frame = compare_models("example:hair_eye", MODELS).to_frame()
    assert list(frame.df) == [24, 15, 9]
    assert list(frame.g2) == pytest.approx([166.3001, 19.85656, 6.761258], rel=1e-5)
    assert list(frame.aic) == pytest.approx([118.3001, -10.14344, -11.23874], rel=1e-5)
    assert list(frame.bic) == pytest.approx([13.09598, -75.89604, -50.6903], rel=1e-5)
    assert np.isnan(frame.delta_g2[0])
    assert list(frame.delta_df[1:]) == [9, 6]
    assert (frame.p[1], frame.delta_p[2]) == pytest.approx((0.1775, 0.04155), abs=1e-4)


@pytest.mark.parametrize(
    ("data", "models", "df"),
    [
        ("hair_eye", ["pairwise", "joint"], 6),
        ("hair_eye", ["joint", "conditional"], None),
        ("hair_eye", ["joint", "joint"], None),
        ("vision", ["symmetry", "quasi-symmetry"], 3),
        ("vision", ["quasi-independence", "quasi-symmetry"], 2),
        ("vision", ["mutual", "uniform"], 1),
        ("vision", ["mutual", "symmetry"], None),
        ("vision", ["uniform", "quasi-independence"], None),
    ],
)
def test_only_nested_models_are_tested(data, models, df):
    assert compare_models(f"example:{data}", models).rows[1].delta_df == df


def test_sparse_counts_are_told():
    with pytest.warns(SvgctWarning, match="are rough"):
        compare_models([[1, 2, 0], [3, 0, 2], [1, 1, 4]], ["mutual"])


def test_bad_input_is_refused():
    with pytest.raises(SvgctError, match="counts of separate cases"):
        compare_models(svgct.example("cholesterol"), ["mutual"])
    with pytest.raises(SvgctError, match="give a list"):
        compare_models("example:hair_eye", "mutual")


def test_the_command_writes_the_table_and_the_page(tmp_path):
    table, page = tmp_path / "models.md", tmp_path / "models.svg"
    flags = ["--model", "mutual", "--model", "joint", "-o", str(table), "--figure", str(page)]
    assert main(["compare-models", "example:hair_eye", *flags]) == 0
    assert "146.44" in table.read_text()
    assert "[Hair, Eye] [Sex]" in page.read_text()
