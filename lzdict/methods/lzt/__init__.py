"""LZT, the paper's dictionary: the two passes, the phrase trie, and both forms of the LZ-trie."""
