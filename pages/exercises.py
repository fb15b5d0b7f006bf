"""Predict mode, single exercises and the printable worksheet."""

from lzdict.ui.address import linked_choice
from lzdict.ui.exercises import practise, predict, worksheet
from lzdict.ui.page_parts import page_header
from lzdict.ui.prose import use_style
from lzdict.ui.shell import open_page

MODES = {"predict": ("Predict", predict), "practise": ("Practise", practise), "worksheet": ("Worksheet", worksheet)}

open_page("exercises")
use_style()
words, options = page_header("exercises")
with options:
    mode = linked_choice("Mode", "mode", {name: title for name, (title, _) in MODES.items()})
MODES[mode][1](words)
