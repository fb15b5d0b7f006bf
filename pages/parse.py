"""Page 1: the LZ78 first pass, and the first idea."""

from lzdict.ui.page_view import show_page

show_page("parse")
