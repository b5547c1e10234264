"""What the server refuses."""

import json
import shutil
import socket
import tempfile
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import quote, urlsplit
from xml.etree import ElementTree

import pytest

import svgct
from svgct.explorer import api, guards
from svgct.text.typeface import REGULAR, bundled
from tests.support.explorer import ask, serve

TITANIC = {"data": "example:titanic", "plot": "mosaic", "variables": ["Class", "Survived"]}
WHEEL = {"data": "example:hair_eye", "plot": "wheel", "variables": ["Hair", "Eye"]}
CSV = b"a,b\nx,u\nx,v\ny,u\ny,u\n"


@pytest.fixture(scope="module")
def address():
    with serve() as address:
        yield address


@pytest.fixture
def uploads(tmp_path, monkeypatch):
    """A server of its own, and a function that lists what it has on disk."""
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with serve() as address:
        yield address, lambda: [path for path in tmp_path.rglob("*") if path.is_file()]


def refusal(reply, status=400):
    assert reply.status == status, reply.content[:300]
    (message,) = reply.json.values()
    assert reply.json == {"error": message}
    assert "\n" not in message
    assert "Traceback" not in message
    return message


def test_listens_on_the_loopback_address_only():
    with svgct.explore(browser=False, block=False) as explorer:
        assert ask(explorer.address, "api/catalog").status == 200
        (server,) = explorer._server.servers
        bound = [(each.family, each.getsockname()) for each in server.sockets]
    assert bound == [(socket.AF_INET, ("127.0.0.1", urlsplit(explorer.address).port))]


def test_every_path_needs_the_whole_token(address):
    token = urlsplit(address).path.strip("/")
    assert len(token) == 32
    assert ask(address, "api/catalog").status == ask(address, "").status == 200
    for start in ("", f"/{token[:-1]}", f"/{token}0", "/" + "0" * 32, "/%C3%A9"):
        for path, body in (("/", None), ("/api/catalog", None), ("/api/draw", TITANIC)):
            assert "token" in refusal(ask(address, start + path, body), 403)


def test_each_server_has_its_own_token(address):
    with serve() as other:
        refusal(ask(other, urlsplit(address).path + "api/catalog"), 403)


def test_host_header_must_be_the_servers(address):
    port = urlsplit(address).port
    assert ask(address, "api/catalog", Host=f"localhost:{port}").status == 200
    for host in (f"site.invalid:{port}", f"127.0.0.1.invalid:{port}", "127.0.0.1", ""):
        assert "host" in refusal(ask(address, "api/catalog", Host=host), 403)


def test_origin_header_must_be_the_servers(address):
    own = f"http://{urlsplit(address).netloc}"
    assert ask(address, "api/draw", TITANIC, Origin=own).status == 200
    for origin in ("http://site.invalid", "null", own + "0", own.replace("http", "https")):
        assert "another site" in refusal(ask(address, "api/draw", TITANIC, Origin=origin), 403)


@pytest.mark.parametrize("path", ["", "api/catalog", "absent", "/"])
def test_policy_allows_only_the_servers_scripts(address, path):
    headers = ask(address, path).headers
    policy = dict(rule.split(" ", 1) for rule in headers["Content-Security-Policy"].split("; "))
    assert policy["script-src"] == policy["connect-src"] == "'self'"
    assert policy["default-src"] == policy["base-uri"] == policy["frame-ancestors"] == "'none'"
    assert headers["X-Content-Type-Options"] == "nosniff"


def test_oversized_upload_is_refused_while_it_streams(uploads, monkeypatch):
    address, stored = uploads
    monkeypatch.setattr(guards, "UPLOAD_LIMIT", 1000)
    assert ask(address, "api/catalog").json["upload_limit"] == 1000
    url = urlsplit(address)
    with closing(HTTPConnection(url.hostname, url.port, timeout=60)) as connection:
        connection.putrequest("POST", url.path + "api/upload?name=big.csv")
        connection.putheader("Transfer-Encoding", "chunked")
        # The body never ends, so only a check on the way can answer.
        connection.endheaders((b"258\r\n" + b"x,u\n" * 150 + b"\r\n") * 2)
        response = connection.getresponse()
        assert response.status == 413
        assert "larger than 0.001 MB" in json.load(response)["error"]
    assert stored() == []
    assert ask(address, "api/upload?name=fits.csv", CSV * 50).status == 200


def test_upload_that_claims_to_be_oversized_is_not_awaited(address):
    size = str(guards.UPLOAD_LIMIT + 1)
    assert "200 MB" in refusal(ask(address, "api/upload?name=a.csv", b"", Content_Length=size), 413)


def test_oversized_request(address):
    body = json.dumps(TITANIC | {"view": "x" * guards.REQUEST_LIMIT}).encode()
    assert "2 MB" in refusal(ask(address, "api/draw", body), 413)
    assert "2 MB" in refusal(ask(address, "api/draw", iter([body])), 413)


@pytest.mark.parametrize(
    ("name", "content"),
    [("a.csv", bytes(range(256))), ("a.csv", b""), ("a.xlsx", b"PK\3\4."), ("a.json", b'[{"a":')],
)
def test_unreadable_upload_is_refused_by_its_own_name(uploads, name, content):
    address, stored = uploads
    assert repr(name) in refusal(ask(address, f"api/upload?name={name}", content))
    assert stored() == []
    assert name not in [each["id"] for each in ask(address, "api/catalog").json["datasets"]]


@pytest.mark.parametrize(
    "name",
    ["../a.csv", "in/a.csv", "..\\a.csv", "..", "-", "", "a\0", "example:titanic", "a" * 300],
)
def test_upload_takes_only_a_plain_name(uploads, name):
    address, stored = uploads
    assert "plain file name" in refusal(ask(address, f"api/upload?name={quote(name)}", CSV))
    assert stored() == []


@pytest.mark.parametrize(
    "body",
    [b"", b"{", b"[]", b"null", b"\xff", b"[" * 100_000, b'{"data": NaN}', b'{"data": "\\ud800"}'],
    ids=lambda body: repr(body[:20]),
)
def test_malformed_json(address, body):
    for name in api.HANDLERS:
        assert "JSON" in refusal(ask(address, f"api/{name}", body))


@pytest.mark.parametrize(
    "change",
    [
        *({"data": each} for each in (None, 3, ["example:titanic"], "example:none")),
        *({"plot": each} for each in (None, {}, "pie")),
        *({"variables": each} for each in ("Class", [1], [["Class"]], ["Deck"], ["Sex", "Sex"])),
        *({"options": each} for each in ([], "shade", {"shaded": True}, {"data": "x"})),
    ],
    ids=str,
)
def test_malformed_state(address, change):
    for name in ("draw", "table", "download"):
        refusal(ask(address, f"api/{name}", TITANIC | {"format": "svg"} | change))


@pytest.mark.parametrize("state", [TITANIC, WHEEL], ids=["mosaic", "wheel"])
def test_no_option_takes_a_value_of_no_sensible_shape(address, state):
    plots = ask(address, "api/catalog").json["plots"]
    (options,) = [plot["options"] for plot in plots if plot["name"] == state["plot"]]
    for option in options:
        for value in ([{"a": None}], {"a": [{}]}):
            refusal(ask(address, "api/draw", state | {"options": {option["name"]: value}}))


def test_malformed_paging_and_format(address):
    for change in ({"offset": -1}, {"limit": "9"}, {"limit": 1.5}):
        refusal(ask(address, "api/table", TITANIC | change))
    for file_format in ("gif", None, ["svg"]):
        assert "format" in refusal(ask(address, "api/download", TITANIC | {"format": file_format}))


def test_no_file_is_read_but_those_given(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("given.csv").write_bytes(CSV)
    Path("other.csv").write_bytes(CSV)
    state = {"data": "given.csv", "plot": "wheel", "variables": ["a", "b"]}
    with serve("given.csv") as address:
        assert ask(address, "api/draw", state).status == 200
        for name in ("other.csv", str(tmp_path / "other.csv"), "./given.csv", "-", "example:../x"):
            for route in api.HANDLERS:
                reply = ask(address, f"api/{route}", state | {"data": name, "format": "svg"})
                assert "unknown data set" in refusal(reply)
            for value in (name, {"words": name}):
                options = {"attributes": value, "color_by": "b"}
                reply = ask(address, "api/draw", state | {"options": options})
                assert "unknown data set" in refusal(reply)


def test_no_font_file_is_read(address, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("own.TTF", "own"):
        shutil.copy(bundled(REGULAR).path, name)
    assert ask(address, "api/draw", TITANIC | {"options": {"font": "Arimo"}}).status == 200
    for font in ("own.TTF", "./own", str(tmp_path / "own"), {"words": "own.TTF"}):
        reply = ask(address, "api/draw", TITANIC | {"options": {"font": font}})
        assert "no font files" in refusal(reply)


def test_only_the_pages_own_files_are_served(address):
    for path in ("../app.py", "%2e%2e/app.py", "..%2fapp.py"):
        refusal(ask(address, path), 404)


def test_markup_in_names_stays_text(address):
    names = ["<script>f()</script>", "<img src=x onerror=f()>", "]]>&amp;'"]
    rows = [f"{a},{b}" for a in names for b in ("<b>", "</svg>")]
    key = ask(address, "api/upload?name=m.csv", "\n".join(["<i>,b", *rows]).encode()).json["id"]
    for plot in ("mosaic", "wheel"):
        state = {"data": key, "plot": plot, "variables": ["b", "<i>"]}
        reply = ask(address, "api/draw", state)
        assert reply.headers["Content-Type"] == "application/json"
        svg = ElementTree.fromstring(reply.json["svg"])
        assert {each.tag.rpartition("}")[2] for each in svg.iter()}.isdisjoint(
            {"script", "img", "b", "i"}
        )
        assert all(name in "".join(svg.itertext()) for name in names)
    assert {row[1] for row in ask(address, "api/table", state).json["rows"]} == set(names)


def test_a_fault_goes_to_the_terminal_and_not_the_page(monkeypatch, caplog):
    def fail(workspace, body):
        raise RuntimeError("private detail")

    monkeypatch.setitem(api.HANDLERS, "table", fail)
    with serve() as address:
        assert "private detail" not in refusal(ask(address, "api/table", TITANIC), 500)
        assert ask(address, "api/draw", TITANIC).status == 200
    assert "private detail" in caplog.text
