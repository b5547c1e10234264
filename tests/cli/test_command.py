import json
import sys
from itertools import permutations

import pytest
from openpyxl import Workbook

import svgct
from svgct.cli import main
from svgct.data.examples import example_path
from svgct.formatting import flag
from svgct.plots.declaration import options_of
from svgct.plots.registry import PLOTS, load_plot
from svgct.recipes.words import read_words
from tests.support.browser import measure
from tests.support.programs import tool

HAIR = "example:hair_eye"


def test_from_a_csv_file_to_a_journal_figure(tmp_path):
    svg, pdf, png = (tmp_path / f"t.{suffix}" for suffix in ("svg", "pdf", "png"))
    arguments = [example_path("titanic"), "Class", "Sex", "Age", "Survived", "--width", "89mm"]
    assert main(["mosaic", *map(str, [*arguments, "-o", svg, "-o", pdf, "-o", png])]) == 0
    (layout,) = measure([svg.read_text(encoding="utf-8")])
    levels = {level for each in svgct.example("titanic").levels for level in each}
    assert layout.faults == {} and levels <= set(layout.texts)
    assert levels <= set(tool("pdftotext", pdf, "-").split())
    assert "Page size:       252.283 x" in tool("pdfinfo", pdf)
    fonts = tool("pdffonts", pdf).splitlines()[2:]
    assert len(fonts) >= 2 and all("TrueType" in font and "yes yes" in font for font in fonts)
    assert png.read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("flags", "options"),
    [
        (["--shade", "--cutoffs", "1,3"], {"shade": True, "cutoffs": [1, 3]}),
        (["--shade", "--model", "joint"], {"shade": True, "model": "joint"}),
        (["--shade", "--model", "Hair,Eye", "--model", "Sex"], {"shade": True, "model": "joint"}),
        (["--shade", "--model", "[Hair, Eye] [Sex]"], {"shade": True, "model": "joint"}),
        (["--splits", "hbar,vspine,hspine"], {"splits": ["hbar", "vspine", "hspine"]}),
        (["--gap", "0.03,0", "--no-fill"], {"gap": (0.03, 0), "fill": False}),
        (["--colors", "red,#00f"], {"colors": ["red", "blue"]}),
        (["--colors", "Male=rgb(0, 0, 255)"], {"colors": {"Male": "blue"}}),
        (["--order", "Sex=Female,Male"], {"order": {"Sex": ["Female", "Male"]}}),
        (["--order", "count", "--top", "Eye=2"], {"order": "count", "top": {"Eye": 2}}),
        (["--order", "Eye=name"], {"order": {"Eye": "name"}}),
        (["--side-labels", "Eye=no"], {"side_labels": {"Eye": False}}),
        (["--rename", "Sex=Gender, stated"], {"rename": {"Sex": "Gender, stated"}}),
        (["--rename", '{"Eye": {"Brown": "Dark"}}'], {"rename": {"Eye": {"Brown": "Dark"}}}),
        (["--by", "Sex", "--title", "1974"], {"by": "Sex", "title": "1974"}),
        (["--labels", "{count}, {percent}"], {"labels": "{count}, {percent}"}),
        (["--given", "Sex", "--width", "300"], {"given": "Sex", "width": 300}),
        (
            ["--point-color", "Sex", "--mix", "--seed", "4"],
            {"point_color": "Sex", "mix": True, "seed": 4},
        ),
    ],
)
def test_flags_draw_what_keywords_draw(flags, options, capsysbinary):
    assert main(["mosaic", HAIR, *flags, "-o", "-"]) == 0
    assert capsysbinary.readouterr().out.decode() == svgct.mosaic(HAIR, **options).to_svg()


@pytest.mark.parametrize("engine", ["auto", "cairo", "portable"])
def test_the_engine_and_the_dpi_reach_every_file(engine, tmp_path, capsysbinary):
    paths = [tmp_path / name for name in ("a.pdf", "a.png", "a.tif", "a.TIFF")]
    flags = ["--engine", engine, "--dpi", "50", "--format", "tiff", "-o", "-"]
    assert main(["mosaic", HAIR, *flags, *(f"--output={path}" for path in paths)]) == 0
    figure = svgct.mosaic(HAIR)
    tiff = figure.to_tiff(50, engine=engine)
    wanted = [figure.to_pdf(engine=engine), figure.to_png(50, engine=engine), tiff, tiff]
    assert [path.read_bytes() for path in paths] == wanted
    assert capsysbinary.readouterr().out == tiff
    figure.save(*paths, dpi=50, engine=engine)
    assert [path.read_bytes() for path in paths] == wanted


def test_a_quoted_item_keeps_its_comma():
    kind = options_of(svgct.mosaic)["order"].type
    assert read_words(['pay="< 6,000",more'], kind) == {"pay": ["< 6,000", "more"]}


def test_json_has_an_object_per_panel(capsysbinary):
    assert main(["mosaic", HAIR, "Hair", "--by", "Sex", "Eye", "--json"]) == 0
    panels = json.loads(capsysbinary.readouterr().out)
    assert [(panel["key"], panel["df"]) for panel in panels] == [(["Male"], 9), (["Female"], 9)]
    assert sum(panel["chi2"] for panel in panels) == pytest.approx(147.9440226)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["mosaic", "absent.csv"], "absent.csv"),
        (["mosaic", HAIR, "Hare"], "did you mean 'Hair'"),
        (["mosaic", HAIR, "--widht", "3"], "did you mean --width"),
        (["mosaic", HAIR, "--aspect", "tall"], "takes a number"),
        (["mosaic", HAIR, "--font-size", "big"], "--font-size cannot be 'big'"),
        (["mosaic", HAIR, "--rename", "Hair"], "takes KEY=VALUE"),
        (["mosaic", HAIR, "--format", "pdf"], "name in .pdf"),
        (["mosaic", "titanic"], "write example:titanic"),
        (["mosaic", "./kept.svg"], "would overwrite the data"),
        (["mosaic", HAIR, "--order", "Red,Black"], "like --order size=S,M"),
        (["survey.csv"], "a plot's name comes first"),
        (["mosaic", HAIR, "--top", "many"], "whole number"),
        (["mosaic", HAIR, "-o", "figure.jpg"], "'.svg'"),
        (["mosaic", HAIR, "-o", "no/folder/figure.svg"], "folder"),
        (["mosaic", HAIR, "-o", "-", "--json"], "standard output"),
        (["mosiac", HAIR], "did you mean 'mosaic'"),
    ],
)
def test_bad_input_is_one_line_and_changes_no_file(arguments, cause, tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "kept.svg").write_text("mine")
    assert main([*arguments, "-o", "kept.svg"]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert line.startswith("svgct: error: ") and cause in line
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("kept.svg", "mine")]


def test_warnings_name_flags(tmp_path, capsys):
    (tmp_path / "t.csv").write_text("a,b,cups\nn,tea,40\nn,milk,5\ns,tea,10\ns,milk,25\n")
    assert main(["mosaic", str(tmp_path / "t.csv"), "a", "b", "-o", str(tmp_path / "t.svg")]) == 0
    assert "--count cups" in capsys.readouterr().err


def test_users_text_in_a_message_is_left_alone(capsys):
    assert main(["mosaic", "example:titanic", "Women's dose=high `top=3` {x}", "--stats"]) == 2
    assert "Women's dose=high `top=3` {x}" in capsys.readouterr().err


@pytest.mark.parametrize("name", PLOTS)
def test_help_shows_every_option(name, capsys):
    with pytest.raises(SystemExit):
        main([name.replace("_", "-"), "--help"])
    shown = capsys.readouterr().out
    assert [each for each in options_of(load_plot(name)) if flag(each) not in shown] == []


def test_help_starts_with_the_common_flags_and_groups_the_rest(capsys):
    with pytest.raises(SystemExit):
        main(["mosaic", "--help"])
    groups = dict(each.split(":\n", 1) for each in capsys.readouterr().out.split("\n\n")[5:-1])
    assert next(iter(groups)) == "commonly used"
    assert all(each in groups["commonly used"] for each in ("--output", "--shade", "--width"))
    assert "--seed" in groups["dots"] and "--model" in groups["the model and its test"]
    assert max(text.count("\n  -") for text in groups.values()) < 20


def test_version_and_examples(capsys):
    assert main(["--version"]) == main(["examples"]) == 0
    shown = capsys.readouterr().out
    assert shown.startswith(f"svgct {svgct.__version__}\n") and "Dawson" in shown


@pytest.mark.parametrize(
    ("arguments", "spared"),
    [
        (["--help"], "numpy"),
        (["mosaic", "-", "--shade", "-o", "-"], "scipy cairocffi narwhals polars"),
        (["mosaic", "-", "-o", "a.pdf"], "cairocffi cffi drawsvg PIL pypdfium2 gzip"),
        (["wheel", "example:flights", "-o", "-"], "scipy"),
    ],
)
def test_slow_imports_are_spared(arguments, spared, tmp_path):
    code = f"import sys, svgct.cli; assert not svgct.cli.main({arguments}); print('', *sys.modules)"
    loaded = tool(sys.executable, "-c", code, input="a,b\nx,u\ny,v\n", cwd=tmp_path).split()
    assert "svgct.cli" in loaded and not set(spared.split()) & set(loaded)


def test_help_speaks_of_flags_alone(capsys):
    with pytest.raises(SystemExit):
        main(["mosaic", "--help"])
    shown = " ".join(capsys.readouterr().out.split())
    assert "The column of counts. By default" in shown
    assert not any(word in shown for word in ("False", "Python", "point_color", "function"))


def test_a_level_named_na_can_be_kept(tmp_path, capsys):
    (tmp_path / "t.csv").write_text("region,n\nNA,4\nEU,5\n")
    assert main(["inspect", str(tmp_path / "t.csv")]) == 0
    assert "--na-values ''" in capsys.readouterr().out
    assert main(["inspect", str(tmp_path / "t.csv"), "--na-values", ""]) == 0
    assert "4  NA" in capsys.readouterr().out


@pytest.fixture
def home(tmp_path, monkeypatch):
    (tmp_path / "home").mkdir()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.mark.parametrize("name", ["~draft.csv", "~$draft.csv", "~ 1.csv", "~/draft.csv"])
@pytest.mark.parametrize(("command", "suffix"), [("mosaic", ".svg"), ("table", ".md")])
def test_a_tilde_is_the_home_folder_or_part_of_a_name(name, command, suffix, home):
    file = home / "draft.csv" if "/" in name else home.parent / name
    file.write_bytes(example_path("hair_eye").read_bytes())
    assert main([command, name, "-o", name + suffix]) == 0
    assert "Hazel" in file.with_name(file.name + suffix).read_text(encoding="utf-8")


def test_save_takes_a_tilde(home):
    svgct.mosaic(HAIR).save("~/figure.svg", "~figure.svg")
    assert (home / "figure.svg").read_bytes() == (home.parent / "~figure.svg").read_bytes()


@pytest.mark.parametrize(("command", "name"), [("mosaic", "data.svg"), ("table", "data.csv")])
def test_the_data_is_spared_under_either_spelling(command, name, home, capsys):
    (home / name).write_bytes(content := example_path("hair_eye").read_bytes())
    for data, output in permutations([f"~/{name}", str(home / name)]):
        assert main([command, data, "-o", output]) == 2
        assert "would overwrite the data" in capsys.readouterr().err
    assert (home / name).read_bytes() == content


def test_a_sheet_named_by_a_number_comes_before_the_sheet_with_that_number(tmp_path, capsys):
    book = Workbook()
    for sheet, level in ((book.active, "first"), (book.create_sheet("1"), "named")):
        for row in (["a", "n"], [level, 3]):
            sheet.append(row)
    book.save(tmp_path / "a.xlsx")
    assert main(["table", str(tmp_path / "a.xlsx"), "--sheet", "1"]) == 0
    assert "named" in capsys.readouterr().out


def test_a_new_name_may_have_a_line_break(tmp_path):
    arguments = ["example:titanic", "Sex", "--rename", "Male=Men and\nboys"]
    assert main(["mosaic", *arguments, "-o", str(tmp_path / "a.svg")]) == 0


def test_inspect_gives_codes_and_remedies_as_data(tmp_path, capsys):
    (tmp_path / "t.csv").write_text("a,x,y,Total\nn,40,5,45\ns,10,25,35\n")
    assert main(["inspect", str(tmp_path / "t.csv"), "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert found["decisions"][-1]["code"] == found["notices"][0]["code"] == "totals-left-out"
    assert found["notices"][0]["remedies"] == [{"option": "totals", "value": "keep"}]
