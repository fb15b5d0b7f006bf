"""The rivals' scenes. Each shows a dictionary being built from the words, and then one query in it."""

from functools import lru_cache

from lzdict.reference.front_coding import BUCKET_SIZE
from lzdict.scenes.examples import example_of
from lzdict.scenes.model import Scene
from lzdict.scenes.rivals.base import RivalScene
from lzdict.scenes.rivals.contexts import ContextScene
from lzdict.scenes.rivals.front_coding import FrontCodingScene, HuTuckerScene
from lzdict.scenes.rivals.grammars import PhraseScene, RePairScene
from lzdict.scenes.rivals.path_trie import PathTrieScene
from lzdict.scenes.word_set import WordSet

RIVAL_SCENES: dict[str, type[RivalScene]] = {
    scene.name: scene
    for scene in (FrontCodingScene, HuTuckerScene, RePairScene, PathTrieScene, PhraseScene, ContextScene)
}


def is_ready_made(wordset: WordSet) -> bool:
    """Return whether the words came with the app, so that a button may replace them and nothing is lost."""
    return bool(example_of(wordset.words)) or any(wordset.words == scene.showcase for scene in RIVAL_SCENES.values())


@lru_cache(maxsize=24)
def rival_scene(name: str, wordset: WordSet, query: str | int, bucket_size: int = BUCKET_SIZE) -> Scene:
    """Return the build, and then the lookup of a string or the access of an ID."""
    rival = RIVAL_SCENES[name](wordset, bucket_size)
    return rival.access_scene(query) if isinstance(query, int) else rival.lookup_scene(wordset.in_unit(query))
