"""An upload as the teaching pages' words. This runs in one of the reading workers, so it imports no Streamlit."""

from dataclasses import asdict, replace

from lzdict._progress import Progress
from lzdict.reader.files import NamedFile
from lzdict.reader.options import ReadOptions
from lzdict.reader.pipeline import read_in_order
from lzdict.scenes.word_set import Oversized, WordSet, as_word, whole_or_sample


def read_words(
    file: NamedFile, options: ReadOptions, before: WordSet, progress: Progress
) -> tuple[WordSet | Oversized, list[str]]:
    """Return the words, with the order and the unit of those ``before``, and the reader's notes."""
    with file.opened() as source:
        strings, report = read_in_order(source, **asdict(options))
    return whole_or_sample(replace(before, words=tuple(map(as_word, strings)))), report.notes
