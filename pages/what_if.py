"""Change a word or the order, and compare the parses and the sizes."""

from lzdict.ui.page_view import show_page

show_page("what_if")
