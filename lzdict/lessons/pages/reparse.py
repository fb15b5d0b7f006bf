"""Page 2: repair, reparse and pruning, with the counts of the paper's table 1."""

from lzdict.lessons.pages.blocks import Columns, View
from lzdict.lessons.pages.parts import figures_table, paragraphs, stage_blocks
from lzdict.lessons.pages.visit import Visit
from lzdict.scenes.recording import record
from lzdict.scenes.stages import scene_for

SHOWS = "Every string is cut again with the finished trie, so that a lookup can repeat the cuts."
TEXT = paragraphs(
    "The **reparse** (section 3.2) cuts every string again, always taking the longest phrase in the finished trie. "
    "Now the cuts depend only on the string, so a lookup can repeat them. Two things follow: every single letter must "
    "be a phrase, or the parse could get stuck, and nodes that no string needs any more can go.",
    aside="Nodes leave out the root, and “before” is before the repair. “Parsing” is the number of phrases in all "
    "strings together. The paper's table gives the node count for “parsing before”; the true count, shown here, also "
    "has the last phrase of each string that ends on an existing node.",
)


def view(visit: Visit) -> View:
    counts = record(visit.words).result.counts()
    rows = [
        ("Nodes", counts["nodes_before"], counts["nodes_after"]),
        ("Different phrases", counts["nodes_before"], counts["phrases_after"]),
        ("Parsing", counts["parsing_before"], counts["parsing_after"]),
    ]
    table = figures_table("The paper's table 1, for these words", ("Count", "Before", "After"), rows)
    return View(
        [*stage_blocks("reparse", scene_for("reparse", visit.words), SHOWS), Columns([[TEXT], [table]], (3, 2))]
    )
