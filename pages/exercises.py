"""Predict mode, single exercises and the printable worksheet."""

from lzdict.explorer.address import linked_choice
from lzdict.explorer.exercises.views import practise, predict, worksheet
from lzdict.explorer.layout import page_header
from lzdict.explorer.lessons.markup import use_style
from lzdict.explorer.shell import open_page

MODES = {"predict": ("Predict", predict), "practise": ("Practise", practise), "worksheet": ("Worksheet", worksheet)}

open_page("exercises")
use_style()
words, options = page_header("exercises")
with options:
    mode = linked_choice("Mode", "mode", {name: title for name, (title, _) in MODES.items()})
MODES[mode][1](words)
