import json
import os
import shutil
from hashlib import sha256
from pathlib import Path

import pytest

from svgct.cli import main
from svgct.site.entry import Entry
from svgct.site.folder import RECORD
from svgct.text.typeface import REGULAR, bundled

DATA = "x,y,n\na,c,30\na,d,15\nb,c,30\nb,d,135\n"
SECOND = """
[[figure]]
name = "two"
title = "Two"
caption = "Second caption"
data = "two.csv"
plot = "mosaic"
options.width = "60mm"
"""
FIRST = "version = 1\n" + SECOND.replace("two", "one").replace("Second", "First")


class Project:
    """A manifest and its site, away from the working directory."""

    def __init__(self, root, capsys):
        self.root, self.site, self._capsys = root, root / "site", capsys

    def run(self, jobs=1):
        manifest = str(self.root / "gallery.toml")
        status = main(["gallery", manifest, "-o", str(self.site), "--jobs", str(jobs)])
        self.said = self._capsys.readouterr().err
        return status

    def drawn(self):
        assert self.run() == 0, self.said
        return [line.split()[1] for line in self.said.splitlines() if line.startswith("[")]

    def edit(self, name, old, new):
        path = self.root / name
        assert old in path.read_text("utf-8")
        path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")

    def files(self):
        paths = (path for path in self.site.rglob("*") if path.is_file())
        return {path.relative_to(self.site).as_posix(): path.read_bytes() for path in paths}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    root = tmp_path_factory.mktemp("built")
    for name, text in {"gallery.toml": FIRST + SECOND, "one.csv": DATA, "two.csv": DATA}.items():
        (root / name).write_text(text)
    assert main(["gallery", str(root / "gallery.toml"), "-o", str(root / "site"), "--jobs=1"]) == 0
    return root


@pytest.fixture
def project(built, tmp_path, capsys):
    return Project(shutil.copytree(built, tmp_path / "moved"), capsys)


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


def test_data_options_lost_files_and_the_version_redraw(project, monkeypatch):
    project.edit("one.csv", "135", "136")
    assert project.drawn() == ["one"]
    project.edit("gallery.toml", SECOND, SECOND + "options.shade = true")
    assert project.drawn() == ["two"]
    (project.site / "figures/one.eps").unlink()
    assert project.drawn() == ["one"]
    project.edit(f"site/{RECORD}", '"statistics"', '"damaged"')
    assert project.drawn() == ["one", "two"]
    monkeypatch.setattr("svgct.site.drawing.__version__", "99")
    assert project.drawn() == ["one", "two"]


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
