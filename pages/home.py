"""The home page: what a string dictionary is, and the ways on."""

from lzdict.ui.page_view import show_page

show_page("home")
