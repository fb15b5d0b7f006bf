"""Page 2: repair, reparse and pruning, with the counts of the paper's table 1."""

from lzdict.ui.page_view import show_page

show_page("reparse")
