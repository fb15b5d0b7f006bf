"""Awkward sets, and a look inside any set."""

import random

import lzdict
from lzdict.inside.interior import Interior
from lzdict.inside.survey import take_survey

AWKWARD = {
    "empty": [],
    "the empty string": [""],
    "one": ["alone"],
    "raw bytes": [b"\xff\xfe", b"\xff\x00\n", b"\\x41", b"caf\xe9", b""],
    "a megabyte": [random.Random(0).randbytes(500_000).hex(), "short"],
    "markup": ["<img src=x onerror=alert(1)>", "\"><b>&amp;'", "**x**", "żółć </script>", "\u202eabc"],
}


def inside(strings, method="lzt-fc", layout="drop-first"):
    dictionary = lzdict.build(strings, method, layout)
    return Interior(dictionary, take_survey(dictionary))
