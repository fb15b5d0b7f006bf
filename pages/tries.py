"""Page 3: the LZ-trie and the phrase trie."""

from lzdict.ui.page_view import show_page

show_page("tries")
