"""The ready-made word sets. Each is a file in sample_data/examples."""

from dataclasses import dataclass
from functools import cached_property

from lzdict._paths import SAMPLE_DIR
from lzdict.scenes.word_set import WordSet


@dataclass(frozen=True)
class Example:
    name: str
    title: str

    @cached_property
    def words(self) -> tuple[str, ...]:
        return tuple((SAMPLE_DIR / "examples" / f"{self.name}.txt").read_text(encoding="utf-8").splitlines())


EXAMPLES = {
    example.name: example
    for example in (
        Example("paper", "The paper's example"),
        Example("english", "English words"),
        Example("urls", "URLs"),
        Example("dna", "DNA"),
        Example("greek", "Greek words"),
        Example("japanese", "Japanese place names"),
        Example("repair", "A set that needs the repair"),
        Example("pruning", "A set that pruning cuts down"),
        Example("rare", "A set with rare phrases"),
        Example("large", "200 English words"),
    )
}
DEFAULT_WORDS = WordSet(EXAMPLES["paper"].words)


def example_of(words: tuple[str, ...]) -> str | None:
    """Return the name of the example with exactly these words."""
    return next((name for name, example in EXAMPLES.items() if example.words == words), None)
