"""How many threads a call may use."""

from __future__ import annotations

import operator
import os

from . import _native
from ._errors import InputError

if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_native.before_fork,
        after_in_parent=_native.after_fork_in_parent,
        after_in_child=_native.after_fork_in_child,
    )


def set_threads(count: int | None) -> None:
    """Set how many threads a call may use, for the whole process. No result depends on it.

    While one call is using them, each call from another Python thread gets one thread.

    Parameters
    ----------
    count : int or None
        None restores the default, which is the environment variable ``RAYON_NUM_THREADS`` or else
        the number of cores.
    """
    if count is not None and not 1 <= operator.index(count) <= 1024:
        raise InputError(f"the number of threads is {count}, but must be from 1 to 1024")
    _native.set_threads(count or 0)


def get_threads() -> int:
    """Return how many threads a call may use."""
    return _native.get_threads()
