"""The tour's terms. A beat marks each where it explains it, with ``sentences.term``."""

from lzdict.display.html import Html, element

GLOSSARY = {
    "access": "The query that turns an ID into its string.",
    "binary search": "Finding an item in a sorted list by comparing with the middle one, and keeping one half.",
    "bit vector": "A row of 0s and 1s, stored as one bit each.",
    "bucket": "A run of neighbours in a front-coded list. Its top entry is whole, so decoding can start there.",
    "compact trie": "A trie of the whole strings, which is cut into paths to do without pointers.",
    "end marker": "A letter of its own, such as #3, that the first idea appends to each string.",
    "front coding": "Storing each string of a sorted list as the number of letters that it shares with the one before, "
    "and the rest.",
    "greedy": "Always taking the longest phrase that matches, and never going back.",
    "Hu-Tucker code": "A code that is short for frequent letters, and whose codes sort as the letters do.",
    "Huffman code": "A code that is short for frequent letters, made by joining the two rarest again and again.",
    "ID": "A string's number, from 0 to one less than the number of strings. The dictionary chooses it.",
    "layout": "One of the four ways to write the phrase trie as flat arrays.",
    "lookup": "The query that turns a string into its ID, or into −1 if it is not in the set.",
    "LZ-trie": "The trie of the phrases. Its edges are letters, and it turns letters into phrases and back.",
    "LZ78": "Ziv and Lempel's compression method of 1978. Each new phrase is an earlier phrase plus one letter.",
    "offset": "How many steps below the first node of its path a node is.",
    "parse": "A string as it is cut into phrases, such as aba|ba.",
    "path decomposition": "Cutting a trie into paths that each end at a leaf, so that each path is stored as one run.",
    "phrase": "A part of a string that is stored once, in the LZ-trie, however often it is used.",
    "phrase trie": "The trie of the parses. Its edges are whole phrases, and it turns parses into IDs and back.",
    "predecessor link": "A pointer from a phrase's node to the node of the phrase before it in the same string.",
    "pruning": "Removing the nodes that no used phrase ends at or passes through.",
    "rank": "rank₁(B, i) counts the 1s of B in positions 0 to i, with i included. rank₀ counts the 0s.",
    "ratio": "The dictionary's size divided by that of the plain list, one string per line. Lower is better.",
    "Re-Pair": "Compression that replaces the most frequent pair of neighbouring symbols by a new one, repeatedly.",
    "repair": "Giving the root an edge for every letter before the reparse, so that no string can get stuck.",
    "reparse": "The second pass. It cuts each string greedily with the finished trie, and adds no phrase.",
    "select": "select₁(B, k) is the position of the k-th 1 of B. Positions count from 0, and k from 1.",
    "string dictionary": "A fixed set of strings in which each has an ID, with the two queries lookup and access.",
}


def glossary_html() -> Html:
    entries = (element("div", element("dt", term), element("dd", meaning)) for term, meaning in GLOSSARY.items())
    return element("details", element("summary", "Glossary"), element("dl.glossary", entries))
