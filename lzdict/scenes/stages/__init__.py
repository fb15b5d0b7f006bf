"""The scenes of the six teaching pages. Each is a pure function of a word set and the page's options."""

from collections.abc import Callable
from functools import lru_cache

from lzdict.scenes.model import Scene
from lzdict.scenes.stages.bits import bits_scene
from lzdict.scenes.stages.parse import parse_scene
from lzdict.scenes.stages.queries import query_scene
from lzdict.scenes.stages.reparse import reparse_scene
from lzdict.scenes.stages.storage import storage_scene
from lzdict.scenes.stages.tries import tries_scene
from lzdict.scenes.word_set import WordSet

SCENES: dict[str, Callable[..., Scene]] = {
    "parse": parse_scene,
    "reparse": reparse_scene,
    "tries": tries_scene,
    "bits": bits_scene,
    "storage": storage_scene,
    "queries": query_scene,
}


@lru_cache(maxsize=48)
def scene_for(page: str, wordset: WordSet, **options: str | int) -> Scene:
    """Return a page's scene. The options are named as in the page's URL."""
    return SCENES[page](wordset, **options)
