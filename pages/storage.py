"""Page 5: two ways to store the LZ-trie."""

from lzdict.ui.page_view import show_page

show_page("storage")
