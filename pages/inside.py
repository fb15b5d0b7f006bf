"""Inside a real dictionary: a bundled sample, or a result from the lab."""

from lzdict.ui.inside.page import show_inside
from lzdict.ui.lab import session
from lzdict.ui.prose import use_style
from lzdict.ui.shell import open_page

open_page("inside")
use_style()
session.enter()
show_inside()
