"""The site as Chromium shows it from the disk."""

import os
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest

from svgct.site.build import build
from svgct.site.manifest import load_manifest
from tests.support.explorer import browser_page

MARKUP = '<b>"R&D"</b> </title><img src=x>'
CAPTION = MARKUP + r" 5% of $x_1 #2 {a} \b ~ ^ χ² ≥ é þ " + "long" * 20
LEVEL = "<b>&amp;</svg>"
MANIFEST = f"""
version = 1
title = '{MARKUP}'
description = '{MARKUP}'

[[figure]]
name = "index"
title = '{MARKUP}'
caption = '{CAPTION}'
section = '{MARKUP}'
credit = '{MARKUP}'
alt = '{MARKUP}'
data = "my data.csv"
plot = "mosaic"
options = {{ title = "it's <b>$HOME</b>", shade = true }}

[[figure]]
name = "wide"
title = "Wide"
caption = ""
section = "Other"
data = "example:mobility"
plot = "association"

[[figure]]
name = "-third_one"
title = "Third"
caption = "Back in the first section."
section = '{MARKUP}'
data = "example:kite_dependent"
plot = "kite-square"
"""
NAMES = ["index", "-third_one", "wide"]


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    root = tmp_path_factory.mktemp("pages") / "a #1 100% é"
    root.mkdir()
    (root / "my data.csv").write_text(f"<b>x,y,n\n{LEVEL},c,30\n{LEVEL},d,15\nb,c,30\nb,d,135\n")
    (root / "gallery.toml").write_text(MANIFEST, "utf-8")
    build(load_manifest(root / "gallery.toml"), root / "site", jobs=1)
    return root


@pytest.fixture(scope="module")
def page():
    with browser_page(viewport={"width": 390, "height": 800}, offline=True) as page:
        yield page


def visit(page, root, name):
    page.goto((root / "site" / f"{name}.html").as_uri())


@pytest.mark.parametrize("name", ["index", *(f"figures/{name}" for name in NAMES)])
def test_a_page_is_self_contained_and_fits_a_phone(page, root, name):
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    visit(page, root, name)
    page.evaluate("Promise.all([...document.images].map(image => image.decode()))")
    assert page.locator("img:not([alt]), img[alt=''], [aria-label=''], b").count() == 0
    assert {urlsplit(url).scheme for url in requests} - {"data"} == {"file"}
    links = page.evaluate("[...document.links].map(link => link.href)")
    assert len(links) >= 5
    for url in map(urlsplit, links):
        assert url.scheme == "file"
        assert Path(url2pathname(url.path)).is_file()
        assert not url.fragment or page.locator(f"#{url.fragment}").count() == 1
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_markup_stays_text(page, root):
    visit(page, root, "index")
    assert page.title() == page.text_content("h2") == page.get_attribute("img", "alt") == MARKUP
    page.click("img")
    assert (page.text_content("h1"), page.text_content(".caption")) == (MARKUP, CAPTION)
    assert MARKUP in page.text_content("figcaption .note")
    assert page.locator("tbody tr > *").all_text_contents()[:4] == [LEVEL, "30", "15", "45"]
    assert any(LEVEL in tip for tip in page.locator("svg g title").all_text_contents())
    assert "N = 210" in page.text_content("#statistics")
    files = [each.get_attribute("href") for each in page.locator("[download]").all()]
    assert {Path(name).suffix for name in files} == {".svg", ".pdf", ".png", ".eps", ".tex"}


def test_next_and_previous_follow_the_index(page, root):
    visit(page, root, f"figures/{NAMES[0]}")
    for way, names in (("next", NAMES[1:]), ("prev", NAMES[-2::-1])):
        for name in names:
            page.click(f"[rel={way}]")
            page.wait_for_url(f"**/{name}.html")
        assert page.locator(f"[rel={way}]").count() == 0


@pytest.mark.parametrize("name", NAMES[:2])
@pytest.mark.parametrize(("kind", "runner"), [("python", sys.executable), ("shell", "sh")])
def test_the_code_reproduces_the_figure(page, root, name, kind, runner):
    visit(page, root, f"figures/{name}")
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    made = root / f"{name}.pdf"
    made.unlink(missing_ok=True)
    command = [runner, "-c", page.inner_text(f"#{kind}")]
    subprocess.run(command, cwd=root, env=os.environ | {"PATH": path}, check=True)
    assert made.read_bytes() == (root / "site/figures" / made.name).read_bytes()


def test_the_latex_compiles_and_prints_the_caption(page, root, tmp_path):
    visit(page, root, "figures/index")
    snippet = page.inner_text("#latex")
    preamble = snippet.splitlines()[0].removeprefix("% Preamble: ")
    (tmp_path / "index.pdf").write_bytes((root / "site/figures/index.pdf").read_bytes())
    (tmp_path / "paper.tex").write_text(
        f"\\documentclass{{article}}{preamble}\\usepackage{{lmodern}}\n"
        f"\\begin{{document}}\\listoffigures\n{snippet}\n\\end{{document}}"
    )
    for _ in range(2):  # the second run reads the caption back from the list of figures
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper"]
        subprocess.run(command, cwd=tmp_path, check=True)
    text = subprocess.check_output(["pdftotext", "paper.pdf", "-"], cwd=tmp_path, encoding="utf-8")
    assert r"5% of $x_1 #2 {a} \b" in " ".join(text.split())


def test_a_page_names_the_file_that_its_code_needs(root):
    figures = root / "site" / "figures"
    assert "Needs my data.csv, which" in (figures / "index.html").read_text("utf-8")
    assert "Needs" not in (figures / "wide.html").read_text("utf-8")
    assert not list((root / "site").rglob("*.csv"))
