"""Page 4: the four layouts of the phrase trie, and what each costs."""

from lzdict.ui.page_view import show_page

show_page("bits")
