"""What the engine's messages become."""

import inspect
import warnings


class FlowshopError(RuntimeError):
    """The engine refused or failed. The message is its own."""


class InputError(FlowshopError, ValueError):
    """The data or an option is wrong. The message names the place and the remedy."""


class FlowshopWarning(UserWarning):
    """Something to check, such as a column whose role is in doubt."""


def warn(message: str) -> None:
    """Warns at the line that called this package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, FlowshopWarning, stacklevel=level)
