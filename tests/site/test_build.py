import json
import os
import shutil
import subprocess
import sys
import zipfile
from hashlib import sha256
from html import unescape
from pathlib import Path

import pytest

import svgct
from svgct.cli import main
from svgct.site.entry import Entry
from svgct.site.folder import RECORD
from svgct.text.typeface import REGULAR, bundled
from tests.site.project import SECOND, Project


def test_the_starter_builds_and_overwrites_nothing(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["gallery", "--init"]) == main(["gallery", "--jobs", "1"]) == 0
    assert "2 drawn" in capsys.readouterr().out
    Path("gallery.toml").write_text("mine")
    assert main(["gallery", "--init", "gallery.toml"]) == 2
    assert Path("gallery.toml").read_text() == "mine"


def test_spawned_processes_build_the_same_site(project, monkeypatch):
    before = project.files()
    shutil.rmtree(project.site)
    monkeypatch.delattr(Entry, "draw")  # only a fresh process can draw
    assert project.run(jobs=2) == 0
    assert "[2/2]" in project.said
    assert project.files() == before


def test_a_caption_rewrites_only_its_page(project):
    for name in project.files():
        os.utime(project.site / name, (1, 1))
    project.edit("gallery.toml", "First caption", "New caption")
    os.utime(project.root / "one.csv")
    assert project.drawn() == []
    touched = {name for name in project.files() if (project.site / name).stat().st_mtime > 1}
    assert touched == {"figures/one.html", RECORD}
    assert b"New caption" in project.files()["figures/one.html"]


def test_data_options_and_lost_files_redraw(project):
    project.edit("one.csv", "135", "136")
    assert project.drawn() == ["one"]
    project.edit("gallery.toml", SECOND, SECOND + "options.shade = true")
    assert project.drawn() == ["two"]
    (project.site / "figures/one.eps").unlink()
    assert project.drawn() == ["one"]
    project.edit(f"site/{RECORD}", '"statistics"', '"damaged"')
    assert project.drawn() == ["one", "two"]


def test_a_changed_svgct_redraws_under_the_same_version(project, monkeypatch, tmp_path):
    package = shutil.copytree(Path(svgct.__file__).parent, tmp_path / "svgct")
    monkeypatch.setattr("svgct.site.drawing._PACKAGE", package)
    (package / "cached.pyc").write_bytes(b"")
    assert project.drawn() == []
    for name in ("guides/theme.py", "data/words/scales/vocabulary.json"):
        with (package / name).open("a") as file:
            file.write("\n")
        assert project.drawn() == ["one", "two"]


def test_a_site_that_the_first_release_built_is_updated(tmp_path, capsys):
    """The archive is frozen: a manifest, its data, and the site that svgct 0.1.0 made of them."""
    with zipfile.ZipFile(Path(__file__).with_name("version-1.zip")) as archive:
        archive.extractall(tmp_path)
    project = Project(tmp_path, capsys)
    for name in ("CNAME", "custom.css"):
        (project.site / name).write_text("mine")
    before = project.files()
    assert (project.drawn(), project.drawn()) == (["one", "two"], [])
    after = project.files()
    assert after.keys() == before.keys() and after["custom.css"] == b"mine"
    assert json.loads(after[RECORD])["version"] == 1
    assert b"First caption" in after["figures/one.html"]
    assert b'<p class="caption"></p>' in after["figures/two.html"]
    assert b"custom.css" not in after["index.html"]


def test_a_caption_is_by_default_the_figures_own(project):
    project.edit("gallery.toml", 'caption = "First caption"', "")
    assert project.drawn() == []
    caption = svgct.mosaic(project.root / "one.csv", width="60mm").caption
    assert f'"caption">{caption}<' in unescape(project.files()["figures/one.html"].decode())


def test_without_cairo_only_eps_is_left_out(project):
    broken = project.root / "lib"
    broken.mkdir()
    for name in ("libcairo.so.2", "libcairo.so"):
        (broken / name).write_text("not a library")
    before = project.files()
    done = subprocess.run(
        [sys.executable, "-m", "svgct", "gallery", "--jobs=2"],
        cwd=project.root,
        env=os.environ | {"LD_LIBRARY_PATH": str(broken)},
        capture_output=True,
        text=True,
        check=True,
    )
    (warning,) = (line for line in done.stderr.splitlines() if not line.startswith("["))
    assert warning.startswith("svgct: warning: left out EPS")
    assert before.keys() - project.files().keys() == {"figures/one.eps", "figures/two.eps"}
    assert b".eps" not in project.files()["figures/one.html"]
    assert project.drawn() == ["one", "two"]
    assert project.files() == before


def test_attributes_and_font_files_redraw(project):
    font = Path(shutil.copy(bundled(REGULAR).path, project.root / "face.ttf"))
    (project.root / "kinds.csv").write_text("x,kind\na,old\nb,new\n")
    wheel = SECOND.replace("mosaic", "wheel").replace("60mm", "120mm")
    wheel += 'options.attributes = "kinds.csv"\noptions.color_by = "kind"\n'
    project.edit("gallery.toml", SECOND, 'options.font = "face.ttf"\n' + wheel)
    assert project.drawn() == ["one", "two"]
    project.edit("kinds.csv", "old", "older")
    assert project.drawn() == ["two"]
    with font.open("ab") as file:
        file.write(bytes(4))
    assert project.drawn() == ["one"]


def test_a_failure_is_named_and_leaves_the_site_whole(project):
    before = project.files()
    project.edit("one.csv", "135", "136")
    (project.root / "two.csv").unlink()
    assert project.run() == 2
    assert project.said.splitlines()[-1].startswith("svgct: error: figure 'two': ")
    assert project.files() == before


def test_messages_name_keys_and_not_flags(project):
    project.edit("gallery.toml", SECOND, SECOND + "options.top = 0")
    assert project.run() == 2
    assert "options.top takes" in project.said


def test_warnings_are_printed_and_shown_on_every_build(project):
    project.edit("two.csv", "a,c,30", "a,c,30\nNA,c,4")
    for drawn in (["two"], []):
        assert project.drawn() == drawn
        assert project.said.count("svgct: warning: figure 'two': ") == 1
        assert b'class="warning"' in project.files()["figures/two.html"]
    assert b'class="warning"' not in project.files()["figures/one.html"]


def test_only_its_own_stale_files_are_removed(project):
    for name in ("CNAME", "figures/mine.svg", "figures/two.tex"):
        (project.site / name).write_text("mine")
    project.edit("gallery.toml", SECOND, "")
    assert project.drawn() == []
    others = {name for name in project.files() if "one" not in name}
    assert others == {RECORD, "index.html", "style.css", "CNAME"} | {
        "figures/mine.svg",
        "figures/two.tex",
    }
    assert "two.tex" in project.said


@pytest.mark.parametrize("name", ["style.css", "figures/one.svg", "figures/three.pdf", RECORD])
def test_an_edited_or_foreign_file_is_never_overwritten(project, name):
    (project.site / name).write_text("mine")
    project.edit("gallery.toml", 'name = "two"', 'name = "three"')
    before = project.files()
    assert project.run() == 2
    assert name in project.said
    assert project.files() == before


def test_a_link_is_not_written_through(project):
    page = project.site / "figures/one.html"
    page.symlink_to(page.rename(project.root / "kept.html"))
    project.edit("gallery.toml", "First caption", "New caption")
    assert project.run() == 2
    assert "First caption" in page.read_text("utf-8")


def test_paths_in_the_record_are_not_trusted(project):
    victims = [project.root / "a.svg", project.root / "b.svg", project.site / "notes.txt"]
    record = json.loads((project.site / RECORD).read_bytes())
    for path, name in zip(victims, ["../a.svg", str(victims[1]), "notes.txt"], strict=True):
        path.write_text("mine")
        record["files"][name] = [sha256(b"mine").hexdigest()]
    (project.site / RECORD).write_text(json.dumps(record))
    assert project.drawn() == []
    assert [path.read_text() for path in victims] == ["mine"] * 3


def test_a_newer_record_is_refused(project):
    project.edit(f"site/{RECORD}", '"version": 1', '"version": 2')
    assert project.run() == 2
    assert "newer svgct" in project.said


def test_an_interrupted_build_can_be_repeated(project, monkeypatch):
    replace = Path.replace

    def interrupted(path, target):
        if target.name == "one.png":
            raise KeyboardInterrupt
        return replace(path, target)

    project.edit("one.csv", "135", "136")
    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", interrupted)
        assert project.run() == 130
    assert project.drawn() == ["one"]
