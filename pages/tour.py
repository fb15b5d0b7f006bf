"""The guided tour."""

from lzdict.ui.page_view import show_page

show_page("tour")
