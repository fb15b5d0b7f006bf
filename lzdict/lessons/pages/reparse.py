"""Page 2: repair, reparse and pruning, with the counts of the paper's table 1."""

from lzdict.lessons.pages.blocks import Block, Columns, Link, View
from lzdict.lessons.pages.parts import figures_table, paragraphs, stage_blocks
from lzdict.lessons.pages.visit import Visit
from lzdict.reference.steps import RoundStarted
from lzdict.scenes.recording import Variant, record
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
MIN_USES = {"1": "As in the paper", **{str(uses): f"Remove rare: min_uses={uses}" for uses in (2, 3, 4, 6)}}
SHOWS_REMOVAL = "After the reparse, the phrases with too few uses are removed. This is not from the paper."
REMOVAL = paragraphs(
    "**Removing rare phrases is not from the paper.** A phrase takes room in the LZ-trie, and earns it back a little "
    "with each use, because the string then has fewer phrases. So it can pay to remove those with few uses and to "
    "reparse. The setting `min_uses` says how many uses a node needs to stay. The limit rises step by step, since a "
    "rare phrase may take over the uses of a rarer one."
)


def view(visit: Visit) -> View:
    choice = visit.choice("min_uses", "Rare phrases", MIN_USES, dropdown=True)
    min_uses = int(choice.value)
    counts = record(visit.words, variant=Variant(min_uses=min_uses)).result.counts()
    rows = [
        ("Nodes", counts["nodes_before"], counts["nodes_after"]),
        ("Different phrases", counts["nodes_before"], counts["phrases_after"]),
        ("Parsing", counts["parsing_before"], counts["parsing_after"]),
    ]
    table = figures_table("The paper's table 1, for these words", ("Count", "Before", "After"), rows)
    scene = scene_for("reparse", visit.words, min_uses=min_uses)
    if min_uses == 1:
        return View([*stage_blocks("reparse", scene, SHOWS), Columns([[TEXT], [table]], (3, 2))], [choice])
    before_the_rounds = max(scene.find(lambda event: isinstance(event, RoundStarted)) - 1, 0)
    query = {"change": "method", "before": "lz78-1", "after": f"lz78-{min_uses}"}
    texts: list[Block] = [REMOVAL, Link("See how many bits that saves", "what_if", query, icon="science"), TEXT]
    blocks = stage_blocks("reparse", scene, SHOWS_REMOVAL, before_the_rounds)
    return View([*blocks, Columns([texts, [table]], (3, 2))], [choice])
