"""Readable versions of the dictionaries that the paper competes with, and of two that are not in the paper.

Each takes words, a bucket size and a step hook, answers ``lookup`` and ``access``, and counts its bits.
"""

from lzdict.reference.rivals.base import Rival
from lzdict.reference.rivals.buckets import FrontCoding, HuTuckerFrontCoding
from lzdict.reference.rivals.context_fc import ContextFrontCoding
from lzdict.reference.rivals.path_trie import PathTrie
from lzdict.reference.rivals.phrase_fc import PhraseFrontCoding
from lzdict.reference.rivals.re_pair import RePair

RIVALS: dict[str, type[Rival]] = {
    "fc": FrontCoding,
    "htfc": HuTuckerFrontCoding,
    "repair": RePair,
    "pdt": PathTrie,
    "phrase-fc": PhraseFrontCoding,
    "context-fc": ContextFrontCoding,
}
