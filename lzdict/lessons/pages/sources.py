"""The dictionaries that "Inside a real dictionary" offers. A host with the compiled methods can offer more."""

from collections.abc import Callable
from dataclasses import dataclass

from lzdict.inside import prepared
from lzdict.inside.interior import Interior
from lzdict.inside.plain import Growth, Sweep
from lzdict.lessons import real_data
from lzdict.lessons.pages.blocks import Block


@dataclass(frozen=True)
class Source:
    """In place of what is not ready, each function returns a block that says why, or how to get it."""

    caption: str
    methods: tuple[str, ...]
    open: Callable[[str], Interior | Block]
    """Takes one of the methods."""
    growth: Callable[[], Growth | Block]
    sweep: Callable[[], Sweep | Block]
    example: bytes = b""
    """A member that is worth looking up."""
    credit: str = ""
    growth_note: str = ""


def sample_source(name: str) -> Source:
    """Return a sample as it is shipped."""
    sample = real_data.SAMPLES[name]
    return Source(
        f"Sample: {sample.title}",
        (prepared.METHOD,),
        lambda method: prepared.open_prepared(name),
        lambda: real_data.curves()[name],
        lambda: real_data.sweeps()[name],
        sample.example,
        sample.credit,
        sample.growth_note,
    )


def prepared_sources() -> dict[str, Source]:
    """Return what every host can show, by the names that links have. The first is the default."""
    return {name: sample_source(name) for name in prepared.PREPARED}
