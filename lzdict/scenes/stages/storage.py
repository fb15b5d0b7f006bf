"""Page 5: the LZ-trie stored by front coding, and by centroid path decomposition."""

from lzdict.reference import steps
from lzdict.reference.path_decomposition import Path
from lzdict.reference.trie import letters
from lzdict.scenes.builder import SceneBuilder, sharing_width
from lzdict.scenes.drawings import (
    LETTER_PITCH,
    LETTER_WIDTH,
    ROW,
    BitRow,
    LetterRow,
    caption,
    letters_per_line,
    row_label,
)
from lzdict.scenes.model import PHRASE, STRING, Scene, text_width
from lzdict.scenes.named_tries import NamedTrie
from lzdict.scenes.recording import Recording, record
from lzdict.scenes.sentences import hint, vector
from lzdict.scenes.trees import ROOM
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted, glyph, phrase_name, quote

FORM_TITLES = {"front-coded": "Front coding", "path-decomposed": "Path decomposition"}
FRONT_CODE = (
    "for each phrase, in sorted order:",
    "  if it starts a bucket: store it whole",
    "  else store how many letters it shares with the phrase before, and the rest",
)
PATH_CODE = (
    "from the root, descend by the child with the most leaves: this is a path",
    "do the same from each child left over",
    "for each path, and each node on it:",
    "  P gets 1 if the path starts there, and E gets 1 if a phrase ends there",
)
BITS_TITLE = "P: a path starts here. E: a phrase ends here"
BUCKET_GAP = 16
NAME_X, COUNT_X = -74, -34
BEFORE_LETTERS = 160  # a row's bucket label, name and count
ROWS_IN_COLUMN = 14
P, E = map(vector, "PE")
PAIRED_BIT_ROW = 132


def storage_scene(wordset: WordSet, form: str = "front-coded") -> Scene:
    return (_front_coding if form == "front-coded" else _path_decomposition)(record(wordset))


class BucketDrawing:
    """One row per phrase: its name, the count of shared letters, and its letters with the shared ones in grey.

    In a ``roomy`` panel, a list that is too long for one column stands in two, if it then fits.
    """

    def __init__(self, builder: SceneBuilder, panel: int, run: Recording, roomy: bool = False) -> None:
        self.builder, self.run, self.store = builder, run, run.result.front_coded
        self.rows: list[list[int]] = []
        self.bucket_labels: list[int] = []
        x, y, per_line = 0.0, 0.0, letters_per_line(run.result.phrases)
        count, column_width = len(run.result.phrases), BEFORE_LETTERS + per_line * LETTER_PITCH
        in_two = roomy and ROWS_IN_COLUMN < count <= 2 * ROWS_IN_COLUMN and 2 * column_width <= ROOM[0]
        for phrase, text in enumerate(run.result.phrases):
            bucket, place = divmod(phrase, self.store.bucket_size)
            if place == 0:
                if in_two and not x and 2 * phrase >= count:
                    x, y = column_width, 0
                y += BUCKET_GAP
                label = caption(builder, panel, x + NAME_X - 22, y, f"bucket {bucket}", anchor="end", size=13)
                self.bucket_labels.append(label)
            more = run.pointing(phrase) | {"hue": run.phrase_hue(phrase)}
            name = builder.disc(panel, x + NAME_X, y, phrase_name(phrase), 28, **more)
            shared = builder.box(panel, x + COUNT_X, y, str(self.store.entries[phrase][0]), look="hidden")
            row = LetterRow(builder, panel, y, letters(text), per_line=per_line, x=x)
            self.rows.append([name, shared, *row.cells])
            y = row.bottom + ROW

    def code(self, phrase: int) -> list[int]:
        """Show a phrase as it is stored, and return the cells of that."""
        _, count, *cells = self.rows[phrase]
        shared = self.store.entries[phrase][0]
        self.builder.change(cells[:shared], look="grey")
        self.builder.change(cells[shared:], look="plain", hue=self.run.phrase_hue(phrase))
        if phrase % self.store.bucket_size == 0:
            return cells
        self.builder.change(count, look="accent")
        return [count, *cells[shared:]]


def _gather_letters(builder: SceneBuilder, buckets: BucketDrawing, trie: NamedTrie, event: steps.PhraseCoded) -> None:
    """The shared letters come down from the phrase before, and the others over from the trie."""
    *edges, node = trie.path_of(event.phrase)
    sources = [*buckets.rows[event.phrase - 1][2:][: event.shared], *edges[event.shared :]]
    for cell, source in zip(buckets.rows[event.phrase][2:], sources, strict=True):
        builder.travel(cell, source)
    builder.mark("token", node)


def _front_coding(run: Recording) -> Scene:
    builder, phrases = SceneBuilder("Front coding", FRONT_CODE, columns=(1, 1)), run.result.phrases
    trie = NamedTrie(builder, builder.panel("LZ-trie"), run)
    buckets = BucketDrawing(
        builder, builder.panel("Shared count and the rest (grey: not stored)", column=1), run, roomy=True
    )
    size, total, stored = buckets.store.bucket_size, sum(map(len, phrases)), 0
    trie.name_all()
    builder.facts = {"Letters in all phrases": total, "Letters stored": stored}
    builder.step(f"Forget the trie, and keep only its {counted(len(phrases), 'phrase')} in sorted order.", 0)
    for event in run.stages["front-coding"]:
        assert isinstance(event, steps.PhraseCoded)
        phrase, text, is_head = event.phrase, quote(phrases[event.phrase]), event.phrase % size == 0
        builder.facts["Letters stored"] = stored = stored + len(event.rest)
        sentence = (
            f"{text} starts bucket {phrase // size}, so it is stored whole: a binary search can read it at once."
            if is_head
            else f"{text} shares {counted(event.shared, 'letter')} with {quote(phrases[phrase - 1])}, so store "
            f"{event.shared} and {quote(event.rest)}."
        )
        _gather_letters(builder, buckets, trie, event)
        lit = [*trie.path_of(phrase), *buckets.code(phrase)]
        builder.step(sentence, 1 if is_head else 2, STRING if is_head else PHRASE, lit, event)
    builder.step(
        f"{stored} of {counted(total, 'letter')} are stored. Larger buckets store fewer but take longer to scan: they "
        f"hold {size} phrases here, and 16 in the paper."
    )
    preview = "Front coding lists the phrases in sorted order, each without what it shares with the one before."
    return sharing_width(
        builder.finish(("letter", "phrase", "bucket", "stage"), preview + hint("Step on to see it written."))
    )


class PathDrawing:
    """The trie with one colour per path, and the bit vectors P and E."""

    def __init__(self, builder: SceneBuilder, trie_panel: int, bits_panel: int, run: Recording) -> None:
        self.builder, self.store = builder, run.result.path_decomposed
        self.trie = NamedTrie(builder, trie_panel, run, labelled_leaves=True)
        self.labels = []
        for number, path in enumerate(self.store.paths):
            leaf = self.trie.tree.nodes[path.nodes[-1]]
            x, y, width = builder.shapes[leaf].x + 19, builder.shapes[leaf].y, text_width(str(number), 13) + 10
            more = {"look": "hidden", "hue": number, "size": 13, "rides": leaf}
            self.labels.append(builder.box(trie_panel, x + width / 2, y, str(number), width, 19, **more))
        starts = (position for position, bit in enumerate(self.store.P.bits) if bit)
        path_numbers = {position: f"{number}" for number, position in enumerate(starts)}
        self.rows = {
            "P": BitRow(builder, bits_panel, 0, self.store.P, path_numbers, PAIRED_BIT_ROW),
            "E": BitRow(builder, bits_panel, PAIRED_BIT_ROW / 2 - 4, self.store.E, {}, PAIRED_BIT_ROW),
        }
        self.rows["E"].name_phrases(self.store.sorted_number)
        self.trie.name_all()
        builder.change(self.trie.tree.nodes.values(), hue=None)  # Here a colour is a path.

    def colour(self, number: int) -> list[int]:
        """Colour a path from the next step on, and return its nodes. The edge by which it branches off is thin."""
        tree, (top, *rest) = self.trie.tree, self.store.paths[number].nodes
        self.builder.change([tree.edges[node] for node in rest], look="thick", hue=number)
        self.builder.change(tree.of(top)[:-1], look="branch", hue=number)
        self.builder.change(self.labels[number], look="plain")
        return [tree.nodes[node] for node in (*rest[::-1], top)]

    def mark(self, start: int = 0, stop: int | None = None) -> list[int]:
        return [cell for row in self.rows.values() for cell in row.reveal(start, stop)]


def draw_path_label(builder: SceneBuilder, panel: int, number: int, path: Path) -> tuple[list[int], list[int]]:
    """Place a path's row, hidden. Return its cells, and its captions."""
    y = number * ROW
    cells = [
        builder.box(
            panel, k * LETTER_PITCH, y, glyph(letter) if letter else "", LETTER_WIDTH, look="hidden", hue=number
        )
        for k, letter in enumerate(path.letters)
    ]
    origin = "from the root" if path.parent is None else "from path {}, offset {}".format(*path.parent)
    return cells, [
        row_label(builder, panel, y, f"path {number}", look="hidden"),
        caption(builder, panel, len(cells) * LETTER_PITCH - 6, y, origin, anchor="start", look="hidden"),
    ]


def _path_sentence(run: Recording, number: int) -> str:
    path = run.result.path_decomposed.paths[number]
    leaf = quote(run.result.text_of(path.nodes[-1]))
    if path.parent is None:
        return f"Path 0 starts at the root and always takes the child with the most leaves, down to {leaf}."
    parent, offset = path.parent
    origin = (
        f"Path {number} branches off path {parent} with {quote(path.letters[0])}, at offset {offset}: "
        f"{counted(offset, 'step')} down from that path's first node."
    )
    return f"{origin} It goes on down to {leaf}." if path.nodes[1:] else f"{origin} It ends there."


def _path_decomposition(run: Recording) -> Scene:
    builder = SceneBuilder("Centroid path decomposition", PATH_CODE, columns=(1.05, 1))
    trie_panel, paths_panel = (
        builder.panel("LZ-trie, cut into numbered paths"),
        builder.panel("The paths", column=1, grow=1.35),
    )
    drawing = PathDrawing(builder, trie_panel, builder.panel(BITS_TITLE, column=1), run)
    store = drawing.store
    rows = [draw_path_label(builder, paths_panel, number, path) for number, path in enumerate(store.paths)]
    builder.facts = {"Paths": len(store.paths), "Bits in P and E": len(store.P) + len(store.E)}
    builder.step("Cut the trie into paths from a node down to a leaf. Each is stored as one string, read in one go.")
    for event in run.stages["path-decomposition"]:
        if isinstance(event, steps.PathCut):
            cells, captions = rows[event.path]
            builder.change(cells, look="plain")
            builder.change(captions, look="soft")
            nodes, tree = store.paths[event.path].nodes, drawing.trie.tree
            tree.walk(builder, nodes)
            for cell, node in zip(cells, nodes, strict=True):
                builder.travel(cell, tree.of(node)[0])
            lit = [*drawing.colour(event.path), *cells[::-1]]
            builder.step(_path_sentence(run, event.path), min(event.path, 1), PHRASE, lit, event)
        elif isinstance(event, steps.PathMarked):
            ends = store.E.bits[event.start : event.stop].count()
            sentence = (
                f"Each of the {counted(event.stop - event.start, 'node')} of path {event.path} gets two bits. In {P}, "
                f"a 1 marks the path's first node. In {E}, a 1 marks each node where a phrase ends: here {ends}."
            )
            for position, node in enumerate(store.paths[event.path].nodes, event.start):
                builder.merge(drawing.rows["E"].cells[position], drawing.trie.tree.nodes[node])
            lit = [*drawing.colour(event.path), *rows[event.path][0][::-1], *drawing.mark(event.start, event.stop)]
            builder.step(sentence, 3, PHRASE, lit, event)
    builder.step(
        f"To number the phrase at a node, select its path's 1 in {P}, and go on by the node's offset. Then count the "
        f"1s of {E} up to there."
    )
    preview = "Each path follows the child with the most leaves, so a walk from the root changes path only a few times."
    return builder.finish(("letter", "path", "string", "stage"), preview + hint("Step on to see them cut."))
