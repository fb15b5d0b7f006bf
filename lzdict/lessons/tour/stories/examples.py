"""Which of the visitor's strings a story takes as its example."""

from lzdict.scenes.recording import Recording

MOST_PHRASES = 6  # of a string that is told or asked about


def told_ids(run: Recording) -> list[int]:
    """Return the IDs of the strings that have a few phrases, and more than one."""
    return [number for number, parse in enumerate(sorted(run.result.parses)) if 1 < len(parse) <= MOST_PHRASES]


def longest_of(run: Recording, ids: list[int]) -> int:
    """Return the last of the IDs with the most phrases."""
    parses = sorted(run.result.parses)
    return max(ids, key=lambda number: (len(parses[number]), number))
