"""The paper in plain Python, written to be read. Each stage reports what it does through one hook.

>>> r = lzdict.reference.build(["aba", "ababa", "abc"])
>>> r.reparse
[['aba'], ['aba', 'b', 'a'], ['abc']]
"""

from lzdict.reference.building import build

__all__ = ["build"]
