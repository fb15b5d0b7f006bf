"""The callback through which long jobs report."""

from collections.abc import Callable

Progress = Callable[[str, float], None]
"""Called with the name of the current phase and the share of the whole job that is done, from 0 to 1."""


def silent(phase: str, done: float) -> None:
    """Report to nobody."""


def within(progress: Progress, start: float, stop: float) -> Progress:
    """Return a callback for a part of a job: its 0 to 1 becomes ``start`` to ``stop`` of ``progress``."""
    return lambda phase, done: progress(phase, start + (stop - start) * done)
