"""The requests behind the wheel's linked views."""

from collections.abc import Callable
from typing import Any

HANDLERS: dict[str, Callable[[Any, dict[str, Any]], Any]] = {}
