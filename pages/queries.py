"""Page 6: lookup and access."""

from lzdict.ui.page_view import show_page

show_page("queries")
