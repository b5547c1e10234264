"""The manual is true: its examples run, its links resolve and its tables match the code."""

import re
import shlex
import shutil
import sys
from itertools import takewhile
from operator import attrgetter
from types import ModuleType

import pytest

import svgct
from svgct.cli import main
from svgct.plots.declaration import options_of
from svgct.plots.registry import PLOTS, load_plot
from tests.support.docs import MARKED, PAGES, ROOT, anchors, blocks, links, renewed

TEXTS = {page: page.read_text(encoding="utf-8") for page in PAGES}
NAMED = re.compile(r"`svgct\.(\w+(?:\.\w+)?)[`(]")


def commands(block):
    """The arguments of each svgct command in a shell block, up to any pipe or redirection."""
    lines = block.code.replace("\\\n", " ").splitlines() if block.info == ["sh"] else []
    return [
        list(takewhile(lambda word: word not in ("|", ">", "&&"), shlex.split(line, True)[1:]))
        for line in lines
        if line.startswith("svgct ")
    ]


def has_examples(text):
    return any(block.info == ["python"] or commands(block) for block in blocks(text))


def pages(wanted):
    chosen = [page for page, text in TEXTS.items() if wanted(text)]
    return pytest.mark.parametrize("page", chosen, ids=lambda page: page.name)


def start_and_stop(*arguments, **options):
    svgct.explore(*arguments, **options | {"block": False, "browser": False, "port": 0}).stop()


def status_of(arguments):
    try:
        return main(arguments)
    except SystemExit as ending:
        return ending.code


@pages(has_examples)
def test_examples_run(page, tmp_path, monkeypatch, capsysbinary):
    """Blocks share only a folder. One with a name after its language is a file in that folder."""
    shutil.copytree(ROOT / "gallery", tmp_path / "gallery")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("svgct.cli.explore.explore", start_and_stop)
    for block in blocks(TEXTS[page]):
        if block.info == ["python"]:
            script = ModuleType("example")
            monkeypatch.setitem(sys.modules, "example", script)
            exec(compile("\n" * block.line + block.code, page, "exec"), vars(script))
        elif len(block.info) == 2:
            (tmp_path / block.info[1]).write_text(block.code, encoding="utf-8")
        for arguments in commands(block):
            status, said = status_of(arguments), capsysbinary.readouterr().err.decode()
            warned = [line for line in said.splitlines() if line.startswith("svgct: warning")]
            unquoted = [line for line in warned if line not in TEXTS[page]]
            assert status == 0 and not unquoted, f"{shlex.join(arguments)}: {said}"


def test_the_report_of_inspect_is_as_shown(tmp_path, monkeypatch, capsys):
    found = list(blocks(TEXTS[ROOT / "docs" / "reading.md"]))
    at = [block.info for block in found].index(["csv", "survey.csv"])
    data, command, report = found[at : at + 3]
    monkeypatch.chdir(tmp_path)
    (tmp_path / "survey.csv").write_text(data.code, encoding="utf-8")
    main(commands(command)[0])
    assert capsys.readouterr().out == report.code


@pages(links)
def test_links_resolve(page):
    def resolves(link):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        return target.exists() and (not anchor or anchor in anchors(target.read_text("utf-8")))

    assert [link for link in links(TEXTS[page]) if not resolves(link)] == []


@pages(NAMED.search)
def test_names_exist(page):
    assert attrgetter(*NAMED.findall(TEXTS[page]))(svgct) is not None


@pages(MARKED.search)
def test_tables_of_options_are_current(page):
    assert TEXTS[page] == renewed(TEXTS[page]), "run python -m tests.support.docs"


def test_every_option_has_one_table():
    tables = [match[2] for text in TEXTS.values() for match in MARKED.finditer(text)]
    assert sorted(tables) == sorted(
        {*PLOTS, "emphasis", "data", "levels", "page", "text"} - {"double_decker"}
    )
    shared = dict(options_of(load_plot("mosaic")))
    del shared["splits"]
    assert options_of(load_plot("double_decker")) == shared


def test_every_plot_can_be_chosen():
    text = TEXTS[ROOT / "docs" / "choosing.md"]
    assert [name for name in PLOTS if f"[`{name}`](" not in text] == []
