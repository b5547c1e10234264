"""The routes: HTTP on one side, and on the other functions from JSON to JSON."""

import json
import logging
import mimetypes
from collections.abc import Awaitable, Callable
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import quote

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles

from svgct.errors import SvgctError
from svgct.explorer import api, guards
from svgct.explorer.catalog import catalog
from svgct.explorer.notices import as_json
from svgct.explorer.wheel import routes as wheel_routes
from svgct.explorer.workspace import Download, Workspace

_Reply = dict[str, Any] | Download
_Handler = Callable[[Workspace, dict[str, Any]], _Reply]
_STATIC = Path(__file__).with_name("static")


def create_app(workspace: Workspace, start: dict[str, Any], token: str) -> Starlette:
    # Windows may have .js down as plain text, which browsers refuse to run as a module.
    mimetypes.add_type("text/javascript", ".js")

    async def get_catalog(_: Request) -> _Reply:
        return await _work(workspace, lambda: catalog(workspace, start, guards.UPLOAD_LIMIT))

    async def post(handler: _Handler, request: Request) -> _Reply:
        return await _work(workspace, partial(handler, workspace, await _read_json(request)))

    handlers: dict[str, _Handler] = {
        **api.HANDLERS,
        **{f"wheel/{name}": handler for name, handler in wheel_routes.HANDLERS.items()},
    }
    routes = [
        _route(workspace, "GET", "catalog", get_catalog),
        _route(workspace, "POST", "upload", partial(_upload, workspace)),
        *(_route(workspace, "POST", name, partial(post, each)) for name, each in handlers.items()),
        Mount("/", StaticFiles(directory=_STATIC, html=True)),
    ]
    return Starlette(
        routes=[Mount(f"/{token}", routes=routes)], exception_handlers={HTTPException: _refused}
    )


def _route(
    workspace: Workspace, method: str, name: str, answer: Callable[[Request], Awaitable[_Reply]]
) -> Route:
    async def endpoint(request: Request) -> Response:
        try:
            return _response(await answer(request))
        except SvgctError as error:
            notice = workspace.datasets.as_named(error.notice)
            # Only the page asks for the parts, which it words in terms of its controls.
            parts = as_json(notice) if request.headers.get("Prefer") == "parts" else {}
            return _response({"error": " ".join(str(notice).splitlines()), **parts}, 400)
        except ClientDisconnect:
            return _failure("the request was cut short: send it again", 400)
        except HTTPException:
            raise
        except Exception:
            logging.getLogger("svgct").exception("the explorer failed on api/%s", name)
            return _failure("svgct failed on this request: its terminal has the details", 500)

    return Route(f"/api/{name}", endpoint, methods=[method])


async def _work(workspace: Workspace, task: Callable[[], _Reply]) -> _Reply:
    return await run_in_threadpool(lambda: workspace.noting(task).value)


async def _upload(workspace: Workspace, request: Request) -> _Reply:
    remedy = "start the explorer on it, with svgct explore FILE"
    with workspace.datasets.receiving(request.query_params.get("name", "")) as (dataset, file):
        with file:
            async for piece in guards.limited(request, guards.UPLOAD_LIMIT, "the file", remedy):
                file.write(piece)
        return await _work(workspace, partial(api.admit, workspace, dataset))


async def _read_json(request: Request) -> dict[str, Any]:
    pieces = guards.limited(request, guards.REQUEST_LIMIT, "the request", "shorten its options")
    content = b"".join([piece async for piece in pieces])
    try:
        body = json.loads(content)
        # The parser lets through NaN and lone surrogates, which no file could be written with.
        json.dumps(body, allow_nan=False, ensure_ascii=False).encode()
    except (ValueError, RecursionError):
        body = None
    if not isinstance(body, dict):
        raise SvgctError("the request is not a JSON object: reload the page")
    return body


def _response(reply: _Reply, status: int = 200) -> Response:
    if not isinstance(reply, Download):
        return Response(json.dumps(reply, allow_nan=False), status, media_type="application/json")
    name = quote(reply.name, safe="")
    disposition = f"attachment; filename=\"{name}\"; filename*=UTF-8''{name}"
    return Response(reply.content, status, {"Content-Disposition": disposition}, reply.media_type)


def _failure(message: str, status: int) -> Response:
    return _response({"error": " ".join(message.splitlines())}, status)


def _refused(_: Request, error: Exception) -> Response:
    assert isinstance(error, HTTPException)
    return _failure(error.detail, error.status_code)
