"""Starting and ending the explorer, from the shell and from Python."""

import asyncio
import os
import signal
import subprocess
import sys
from pathlib import Path
from queue import Queue
from urllib.parse import urlsplit

import pytest

import svgct
from svgct.cli import main
from tests.support.explorer import ask, serve

# A job that a shell put in the background ignores Ctrl-C, and its children inherit that.
COMMAND = (
    "import signal, svgct.cli; signal.signal(signal.SIGINT, signal.default_int_handler); "
    "svgct.cli.console()"
)


def start_of(address):
    return ask(address, "api/catalog").json["start"]


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM])
def test_command_prints_its_address_and_ends_cleanly(tmp_path, ending):
    arguments = ["example:flights", "--attributes", "example:aircraft", "--top", "destination=5"]
    with subprocess.Popen(
        [sys.executable, "-c", COMMAND, "explore", *arguments, "--no-browser"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        env=os.environ | {"TMPDIR": str(tmp_path), "PYTHONUNBUFFERED": ""},
    ) as process:
        try:
            address = process.stdout.readline().split()[-1]
            assert start_of(address) == {
                "data": "example:flights",
                "plot": "wheel",
                "variables": ["aircraft", "destination"],
                "options": {"top": {"destination": 5}, "attributes": "example:aircraft"},
                "view": {},
            }
            assert ask(address, "api/upload?name=a.csv", b"a,b\nx,u\ny,v\n").status == 200
            assert len(list(tmp_path.rglob("*.csv"))) == 1
            process.send_signal(ending)
            _, errors = process.communicate(timeout=60)
        finally:
            process.kill()
    assert (process.returncode, errors) == (0, "")
    assert list(tmp_path.iterdir()) == []


def complaint(capsys, *arguments):
    assert main(["explore", *arguments, "--no-browser"]) == 2
    printed = capsys.readouterr()
    assert printed.out == ""
    (line,) = printed.err.splitlines()
    return line


def test_taken_port(capsys):
    with serve() as address:
        port = urlsplit(address).port
        line = complaint(capsys, "--port", str(port))
    assert f"cannot listen on port {port}" in line
    assert line.endswith("leave out --port")


@pytest.mark.parametrize("package", ["starlette", "uvicorn"])
def test_without_the_extra(capsys, monkeypatch, package):
    monkeypatch.setitem(sys.modules, package, None)
    assert 'pip install ".[explore]"' in complaint(capsys)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["absent.csv"], "absent.csv"),
        (["example:titanic", "Deck"], "'Deck'"),
        (["example:flights", "--attributes", "absent.csv"], "absent.csv"),
        (["--attributes", "example:aircraft"], "some data"),
        (["--port", "70000"], "65535"),
    ],
)
def test_bad_arguments_fail_before_serving(capsys, tmp_path, monkeypatch, arguments, words):
    monkeypatch.chdir(tmp_path)
    assert words in complaint(capsys, *arguments)


def test_returns_at_once_in_a_running_event_loop(capsys, monkeypatch):
    opened = Queue()
    monkeypatch.setattr("webbrowser.open", opened.put)

    async def cell():
        return svgct.explore("example:vision")

    with asyncio.run(cell()) as explorer:
        assert start_of(explorer.address)["variables"] == ["right", "left"]
        assert opened.get(timeout=60) == explorer.address
        assert explorer.address in capsys.readouterr().out
    assert repr(explorer) == "<Explorer, stopped>"


def test_takes_a_path_a_frame_or_a_table(tmp_path):
    import pandas as pd

    frame = pd.DataFrame({"a": list("xxyy"), "b": list("uvuv"), "w": [1, 2, 3, 4]})
    frame.to_csv(path := Path(tmp_path, "w.csv"), index=False)
    table = svgct.crosstab(frame, count="w")
    for data, options in ((path, {"count": "w"}), (frame, {"count": "w"}), (table, {})):
        with serve(data, "b", "a", **options) as address:
            rows = ask(address, "api/table", start_of(address)).json["rows"]
        assert rows == [["u", "x", 1], ["u", "y", 3], ["v", "x", 2], ["v", "y", 4]]
