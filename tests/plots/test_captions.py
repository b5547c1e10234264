import re
import subprocess
from xml.etree import ElementTree

import numpy as np
import pytest

import svgct
from svgct import Table
from svgct.cli import main
from tests.support.samples import PLOT_NAMES, sample
from tests.support.scenes import texts

HAIR = ("example:hair_eye", "Hair", "Eye")
FINDING = "in Hair “Blond”, where 74% (94 of 127) have Eye “Blue”, against 36% overall."
TWO_WAY = ["mosaic", "double_decker", "association", "sieve", "kite_square", "correspondence"]


@pytest.mark.parametrize("name", PLOT_NAMES)
def test_a_caption_is_sentences_and_the_same_without_notes(name):
    figure, bare = sample(name), sample(name, notes=False)
    caption = figure.caption
    assert isinstance(caption, str) and caption.endswith(".") and "N = " in caption
    assert not re.search(r"\.\.|  |\n|\xa0|None|nan", caption)
    assert "occur together" not in caption and not re.search(r"(^|\. )“?[a-z]", caption)
    finding = figure.scene.finding
    assert finding and caption.endswith(finding) and bare.caption.endswith(finding)
    assert ElementTree.fromstring(figure.to_svg()).find("{*}desc").text.endswith(finding)
    # The test over each mosaic of a pairs plot is its data, which no caption could hold.
    assert [x for x in texts(bare) if re.search(r"[a-z]{2}\.( |$)|^(?!V = ).*p [=<] ", x)] == []
    assert bare.caption == caption


@pytest.mark.parametrize("name", TWO_WAY)
def test_the_test_and_the_finding(name):
    caption = getattr(svgct, name)(*HAIR).caption
    assert "(Pearson χ² = 138.3, df = 9, p < 0.001; Cramér's V = 0.28)" in caption
    assert caption.endswith(FINDING)
    assert caption.count("Pearson χ²") == 1


@pytest.mark.parametrize("name", [*TWO_WAY, "fourfold", "homogeneity"])
@pytest.mark.parametrize("counts", [[[30, 25], [24, 31]], [[1, 0], [1, 29]]])
def test_nothing_is_claimed_that_the_test_does_not_support(name, counts):
    finding = getattr(svgct, name)(counts).scene.finding
    assert finding.startswith("The data give no clear evidence")


def test_one_significant_panel_among_many_is_no_finding():
    layers = [[[30, 20], [19, 31]], *[[[25, 25], [25, 24]]] * 5]
    figure = svgct.association(Table(layers), "B", "C", by="A")
    assert figure.panels[0].stats.p < 0.05 and "in any panel" in figure.scene.finding


def test_without_a_test_the_finding_only_describes():
    caption = svgct.association(*HAIR, test=False).caption
    assert "χ²" not in caption
    assert caption.endswith("largest group is Hair “Brown” and Eye “Brown”, with 20% (119 of 592).")


def test_a_caption_tells_who_was_left_out_and_of_weights():
    with pytest.warns(svgct.SvgctWarning, match="left out"):
        caption = svgct.mosaic(
            "example:cholesterol", "race", "cholesterol", weight="weight", strata="stratum",
            cluster="psu", where={"sex": "Female"}, rename={"race": "Race"},
        ).caption  # fmt: skip
    assert caption.startswith("Mosaic plot of cholesterol by Race (N = 3,957). Only cases with")
    assert "387 cases with a missing value" in caption and "clustered, weighted sample" in caption
    assert "Rao–Scott F" in caption and "Percentages are weighted" in caption
    dropped = svgct.sieve(*HAIR, drop={"Eye": ["Green"], "Sex": ["Male"]}).caption
    assert "Cases with Eye “Green” are left out. " in dropped


def test_missing_cases_of_a_long_table_are_counted_by_their_counts():
    data = {"a": ["x", "y", "x", "y", None], "b": list("ppqqp"), "n": [20, 30, 40, 10, 17]}
    with pytest.warns(svgct.SvgctWarning, match="left out 1 row"):
        assert "Left out: 17 cases with a missing value." in svgct.mosaic(data).caption


def test_scales_stay_without_notes():
    assert "1 square = 1" in texts(svgct.sieve(*HAIR, notes=False))
    assert "Pearson residual" in texts(svgct.association(*HAIR, notes=False))


def test_composed_figures_letter_their_captions():
    parts = [svgct.sieve(*HAIR), svgct.agreement("example:vision")]
    assert svgct.compose(parts).caption == f"(a) {parts[0].caption} (b) {parts[1].caption}"


def test_the_command_prints_the_caption(capsys):
    main(["mosaic", *HAIR, "--caption"])
    assert capsys.readouterr().out == f"{svgct.mosaic(*HAIR).caption}\n"
    main(["mosaic", *HAIR, "--caption-latex"])
    assert r"Pearson $\chi^2$ = 138.3" in capsys.readouterr().out


def test_every_caption_compiles_and_names_stay_text(tmp_path):
    odd = Table([[50, 5], [5, 50]], ["a_b & c", "50% #1"], [[r"\bye", "$x^2$"], ["{y}", "~z"]])
    captions = [svgct.mosaic(odd).caption, svgct.fourfold([[4, 0], [1, 4]]).caption]
    captions += [sample(name).caption for name in PLOT_NAMES]
    body = "".join(
        rf"\begin{{figure}}\caption{{{x.latex()}}}\end{{figure}}\clearpage" for x in captions
    )
    (tmp_path / "a.tex").write_text(
        rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}", encoding="utf-8"
    )
    subprocess.run(
        ["pdflatex", "-halt-on-error", "a.tex"], cwd=tmp_path, check=True, capture_output=True
    )
    printed = subprocess.check_output(["pdftotext", tmp_path / "a.pdf", "-"], text=True)
    assert all(part in printed for part in ("& c", "50% #1", r"\bye", "{y}"))


SHARE = re.compile(r"([\d.]+)% \(([\d,]+) of ([\d,]+)\)")


@pytest.mark.parametrize("seed", range(25))
@pytest.mark.parametrize("name", ["mosaic", "association", "bars", "forest", "fourfold"])
def test_every_number_and_direction_follows_from_the_table(name, seed):
    rng = np.random.default_rng(seed)
    shape = (2, 2) if name in ("forest", "fourfold") else rng.integers(2, 5, 2)
    counts = 5 + rng.poisson(rng.gamma(2, 30, shape))
    levels = [
        [f"{letter}{i}x" for i in "pqrs"[:size]] for letter, size in zip("go", shape, strict=True)
    ]
    figure = getattr(svgct, name)(Table(counts, ["G", "O"], levels), test="chi2")
    caption, test = figure.caption, figure.stats.test
    assert str(test).replace("\xa0", " ") in caption
    assert ("no clear evidence" in caption) == (test.p >= 0.05)
    assert test.p < 0.05 or "departure" not in caption
    finding = caption[max(caption.rfind("The share"), caption.rfind("The largest")) :]
    groups = [levels[0].index(x) for x in re.findall(r"“(g\wx)”", finding)]
    outcome = [levels[1].index(x) for x in re.findall(r"“(o\wx)”", finding)]
    quoted = SHARE.findall(finding)
    assert quoted or test.p >= 0.05
    for group, (share, count, total) in zip(groups, quoted, strict=True):
        cell, base = counts[group, outcome[0]], counts[group].sum()
        assert (count, total) == (f"{cell:,}", f"{base:,}")
        assert float(share) == pytest.approx(100 * cell / base, abs=0.5)
    if "runs from" in finding:
        shares = counts[:, outcome[0]] / counts.sum(1)
        assert shares[groups].tolist() == [shares.min(), shares.max()]
    if overall := re.search(r"against ([\d.]+)% overall", finding):
        assert float(overall[1]) == pytest.approx(
            100 * counts[:, outcome[0]].sum() / counts.sum(), abs=0.5
        )
    if ratio := re.search(r"odds ratio is ([\d.]+)", finding):
        first, second = (counts[i, outcome[0]] / counts[i, 1 - outcome[0]] for i in groups)
        assert float(ratio[1]) == pytest.approx(first / second, rel=0.05)


def test_a_fourfold_and_a_forest_give_the_same_shares():
    data = ("example:titanic", "Sex", "Survived")
    assert (
        set(SHARE.findall(svgct.fourfold(*data).caption))
        == set(SHARE.findall(svgct.forest(*data).caption))
        != set()
    )


def test_data_that_look_paired_get_a_hint():
    levels = [["Approve", "Disapprove"]] * 2
    assert (
        "homogeneity"
        in svgct.mosaic(Table([[794, 150], [86, 570]], ["before", "after"], levels)).caption
    )
    assert (
        "homogeneity"
        not in svgct.mosaic(Table([[794, 150], [86, 570]], ["tax", "war"], levels)).caption
    )
