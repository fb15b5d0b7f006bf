"""The paper's method counted by the rivals' rules, so that sizes can stand side by side."""

from lzdict.reference.dictionary import BUCKET_SIZE, ReferenceDictionary
from lzdict.reference.rivals.buckets import FrontCoding


def lzt_bit_costs(dictionary: ReferenceDictionary, bucket_size: int = BUCKET_SIZE) -> dict[str, int]:
    """Return the bits of the front-coded phrases, and of the phrase trie in the dictionary's layout."""
    return {
        "LZ-trie": sum(FrontCoding(dictionary.phrases, bucket_size=bucket_size).bit_costs().values()),
        "phrase trie": sum(dictionary.linear.bit_costs().values()),
    }
