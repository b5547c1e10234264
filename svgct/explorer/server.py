"""Running the explorer in a thread of its own, so that it needs nothing of the caller's loop."""

import atexit
import os
import secrets
import socket
import webbrowser
from collections.abc import Mapping, Sequence
from threading import Event, Thread

import uvicorn

from svgct.data import Data
from svgct.errors import SvgctError, refusal
from svgct.explorer.api import starting_state
from svgct.explorer.app import create_app
from svgct.explorer.guards import HOST, Guard
from svgct.explorer.workspace import Workspace

# Seconds that a request in progress may hold up the end.
_GRACE = 2


class Explorer:
    """A running explorer. As a context manager, it stops on leaving.

    Attributes:
        address: The page's address, with its token.
    """

    def __init__(
        self,
        data: Data | None,
        variables: Sequence[str],
        attributes: Data | None,
        reading: Mapping[str, object],
        port: int,
    ) -> None:
        self._workspace = Workspace()
        self._listener = _listen(port)
        try:
            start = starting_state(self._workspace, data, variables, attributes, reading)
        except BaseException:
            self._listener.close()
            raise
        token, port = secrets.token_hex(16), self._listener.getsockname()[1]
        self.address = f"http://{HOST}:{port}/{token}/"
        config = uvicorn.Config(
            Guard(create_app(self._workspace, start, token), token, port),
            loop="asyncio",
            ws="none",
            lifespan="off",
            log_config=None,
            log_level="critical",
            access_log=False,
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=_GRACE,
        )
        self._server = uvicorn.Server(config)
        # A join that Ctrl-C interrupts leaves Python believing that the thread has ended.
        self._ended = Event()
        Thread(target=self._serve, daemon=True).start()
        atexit.register(self.stop)

    def _serve(self) -> None:
        try:
            self._server.run([self._listener])
        finally:
            self._listener.close()
            self._ended.set()

    def wait(self) -> None:
        """Return when the server has stopped."""
        # On Windows, Ctrl-C does not interrupt a wait without a timeout.
        while not self._ended.wait(0.5):
            pass

    def stop(self) -> None:
        """End the server and remove the uploaded files."""
        self._server.should_exit = True
        try:
            self._ended.wait(2 * _GRACE)
        finally:
            self._workspace.datasets.close()
            atexit.unregister(self.stop)

    def __enter__(self) -> "Explorer":
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def __repr__(self) -> str:
        return "<Explorer, stopped>" if self._ended.is_set() else f"<Explorer at {self.address}>"


def open_browser(address: str) -> None:
    # Some browsers return only when they are closed.
    Thread(target=webbrowser.open, args=(address,), daemon=True).start()


def _listen(port: int) -> socket.socket:
    if not isinstance(port, int) or not 0 <= port <= 65535:
        raise SvgctError(f"port cannot be {port!r}: use 1 to 65535, or 0 for a free one")
    try:
        listener = socket.create_server((HOST, port))
    except OSError as error:
        reason = os.strerror(error.errno or 0).lower()
        raise refusal(
            "bad-option",
            "cannot listen on port {port} ({reason}): choose another, or leave out `port=`",
            port=port,
            reason=reason,
        ) from None
    # Connections inherit this. Without it each reply waits 40 ms after its headers.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
