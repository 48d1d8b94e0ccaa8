"""The exceptions of this package."""

from __future__ import annotations

from collections.abc import Iterable


class InputError(ValueError):
    """An argument cannot be used. The message says which, and why.

    Attributes
    ----------
    rows : tuple of int
        The rows of the argument, or the numbers of the points, that the message names.
    """

    def __init__(self, message: str, rows: Iterable[int] = ()) -> None:
        super().__init__(message)
        self.rows = tuple(rows)


class DegenerateError(InputError):
    """The points make no triangle: there are too few, or all lie on one line or great circle."""


class PortError(RuntimeError):
    """A port failed, where its original would have failed or never have returned."""
