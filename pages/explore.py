"""The whole dictionary on one screen."""

from lzdict.ui.page_view import show_page

show_page("explore")
