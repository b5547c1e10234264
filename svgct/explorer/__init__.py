"""A local page for trying plots and their options on a table."""

from importlib.util import find_spec
from typing import TYPE_CHECKING, Unpack

from svgct.data import Data
from svgct.errors import SvgctError
from svgct.plots.options import ReadingOptions

if TYPE_CHECKING:
    from svgct.explorer.server import Explorer

__all__ = ["explore"]


def explore(
    data: Data | None = None,
    *variables: str,
    attributes: Data | None = None,
    port: int = 0,
    browser: bool = True,
    block: bool | None = None,
    **reading: Unpack[ReadingOptions],
) -> "Explorer":
    """Serve the explorer on 127.0.0.1, print its address and open it.

    Args:
        data: A path, "example:NAME", a data frame, a `Table` or anything else that a plot takes.
            By default the page starts on an example.
        *variables: The variables to start with. By default, some that suit the plot.
        attributes: A table with a record for each row level. The page then starts on the wheel.
        port: The port to listen on, or 0 for a free one.
        browser: Whether to open the page in the default browser.
        block: Whether to wait for Ctrl-C. By default it waits unless an event loop is running,
            as in a notebook.
        **reading: The keyword options of `crosstab`.

    Returns:
        The server, which has an `address` and, if it is still running, ends with `stop()`.
    """
    if not (find_spec("starlette") and find_spec("uvicorn")):
        raise SvgctError('the explorer needs starlette and uvicorn: run `pip install ".[explore]"`')
    from svgct.explorer.server import Explorer, open_browser

    explorer = Explorer(data, variables, attributes, reading, port)
    waits = not _in_event_loop() if block is None else block
    try:
        ending = "Press Ctrl-C" if waits else "Call stop() on the result"
        print(f"The explorer is at {explorer.address}\n{ending} to end it.", flush=True)
        if browser:
            open_browser(explorer.address)
        if waits:
            explorer.wait()
    except KeyboardInterrupt:
        waits = True
    finally:
        if waits:
            explorer.stop()
    return explorer


def _in_event_loop() -> bool:
    import asyncio

    try:
        asyncio.get_running_loop()
    except RuntimeError:
        return False
    return True
