"""A running explorer, and the means to talk to it."""

import json
import os
import shutil
from contextlib import closing, contextmanager, redirect_stdout
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPMessage
from io import StringIO
from urllib.parse import urlsplit

import svgct
from tests.support.browser import _BROWSERS, _FLAGS


@contextmanager
def serve(data=None, *variables, **options):
    """The address of a server on a free port. The arguments are those of `explore`."""
    with redirect_stdout(StringIO()):
        explorer = svgct.explore(data, *variables, browser=False, block=False, **options)
    with explorer:
        yield explorer.address


@dataclass(frozen=True)
class Reply:
    status: int
    headers: HTTPMessage
    content: bytes

    @property
    def json(self):
        return json.loads(self.content)


def ask(address, path, body=None, **headers):
    """GET a path, or POST a body: a dict as JSON, bytes as they are, an iterator in chunks."""
    url = urlsplit(address)
    content = json.dumps(body).encode() if isinstance(body, dict) else body
    headers = {name.replace("_", "-"): value for name, value in headers.items()}
    with closing(HTTPConnection(url.hostname, url.port, timeout=60)) as connection:
        target = path if path.startswith("/") else url.path + path
        connection.request("GET" if body is None else "POST", target, content, headers)
        response = connection.getresponse()
        return Reply(response.status, response.headers, response.read())


@contextmanager
def browser_page(**context):
    """A Playwright page of 1280×800. Any error in its console fails the test."""
    from playwright.sync_api import sync_playwright

    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, _BROWSERS)), None)
    assert path, "install Chromium, or set CHROMIUM to its path"
    errors = []

    def note(message):
        # The browser logs each refusal of bad input, which the page is meant to show.
        refusal = any(f"status of {status}" in message.text for status in (400, 413))
        if message.type == "error" and not refusal:
            errors.append(f"{message.text} ({message.location.get('url')})")

    with sync_playwright() as playwright:
        flags = [flag for flag in _FLAGS if flag != "--headless"]
        with closing(playwright.chromium.launch(executable_path=path, args=flags)) as browser:
            page = browser.new_page(**{"viewport": {"width": 1280, "height": 800}, **context})
            page.on("console", note)
            page.on("pageerror", lambda error: errors.append(str(error)))
            yield page
    assert not errors, errors
