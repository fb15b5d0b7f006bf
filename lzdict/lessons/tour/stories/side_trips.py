"""Side trips: the paper's other choices, and its black boxes. Each retells a few steps of a teaching page's scene."""

from lzdict.lessons.tour.sizes import Built
from lzdict.lessons.tour.story import Story, retold
from lzdict.scenes.black_boxes.parentheses import parentheses_scene
from lzdict.scenes.black_boxes.rank_select import rank_select_scene
from lzdict.scenes.model import Scene
from lzdict.scenes.recording import record
from lzdict.scenes.sentences import term, vector
from lzdict.scenes.stages import scene_for
from lzdict.scenes.word_set import WordSet

S, B, L, P, E = map(vector, "SBLPE")


def _steps_of(scene: Scene, kind: str) -> list[int]:
    return [number for number, step in enumerate(scene.steps) if type(step.event).__name__ == kind]


def index(words: WordSet) -> Story | None:
    scene = rank_select_scene(words, "B")
    counts, samples, ranked, selected = (
        _steps_of(scene, kind) for kind in ("CountStored", "SampleStored", "Ranked", "Selected")
    )
    if not (counts and samples and ranked and selected):
        return None
    texts = [
        (
            0,
            f"Counting along all of {B} would be slow. But a processor can count the 1s in a short stretch of bits, a "
            "machine word, in one step, called popcount. So we only need to know which few words to count.",
        ),
        (
            counts[-1],
            "Group the words into blocks. For each block, store how many 1s come before it. That is the first table.",
        ),
        (samples[-1], "Also store the position of every few 1s, as samples. That is the second table."),
        (
            ranked[0],
            "For a rank, take the stored count of the position's block, and add the 1s of the few words from there "
            "to the position.",
        ),
        (
            selected[0],
            "For a select, start at the last sample before the wanted 1, and count on word by word. Neither "
            "operation ever reads far.",
        ),
    ]
    return retold(scene, texts, "arrays", Built.ARRAYS)


def by_length(words: WordSet) -> Story:
    texts = [
        (
            1,
            "Most strings have only a few phrases. So sort the parses by their number of phrases first, and only then "
            "alphabetically. The order has changed, so the IDs have too.",
        ),
        (
            -1,
            f"Write them into {S} in this order, and note in a small array {L} where each group begins. In a group, "
            f"all parses are equally long, so {B} is needed only for parses of more than five phrases. Each such way "
            f"of arranging the arrays is called a {term('layout')}.",
        ),
    ]
    return retold(scene_for("bits", words, layout="by-length"), texts, "arrays", Built.ARRAYS)


def multiplying(words: WordSet) -> Scene:
    """Return the access of the last ID of the length class that reaches furthest, so that neither factor is trivial."""
    classes = record(words, "by-length").result.linear.classes
    best = max(
        classes, key=lambda group: (group.count > 1 and (group.length or 0) > 1, group.count * (group.length or 0))
    )
    return scene_for("queries", words, op="access", layout="by-length", id=max(0, best.first_id + best.count - 1))


def multiply(words: WordSet) -> Story | None:
    scene = multiplying(words)
    chosen, read = _steps_of(scene, "ClassChosen")[0], _steps_of(scene, "ParseRead")[0]
    group, parse = (
        record(words, "by-length").result.linear.classes[scene.steps[chosen].event.index],
        scene.steps[read].event,
    )
    if group.length is None:
        return None
    earlier = parse.id - group.first_id
    texts = [
        (
            chosen,
            f"With the parses grouped by length, an access needs no select. ID {parse.id} is in the group of length "
            f"{group.length}, and {L} says that this group begins at position {group.start} of {S}.",
        ),
        (
            read,
            f"The group starts with ID {group.first_id}, so ours has {earlier} before it, each of length "
            f"{group.length}. It therefore starts at {group.start} + {earlier} × {group.length} = {parse.start}. A "
            "multiplication is faster than a select.",
        ),
    ]
    return retold(scene, texts, "arrays", Built.ARRAYS)


def paths(words: WordSet) -> Story:
    scene = scene_for("storage", words, form="path-decomposed")
    cut, marked = _steps_of(scene, "PathCut"), _steps_of(scene, "PathMarked")
    texts = [
        (
            cut[0],
            "The paper has a second way to store the LZ-trie, which is smaller and slower than the buckets. Start at "
            "the root, and always go to the child with the most leaves below it. Store the letters of this path as one "
            "string.",
        ),
        (
            cut[-1],
            "Do the same from each child that was left over, until all nodes are on a path. This is called "
            f"{term('path decomposition')}. A node is now known by its path and its {term('offset')}, the number of "
            "steps down from that path's first node.",
        ),
        (
            marked[-1],
            f"To number the phrases, list the nodes path by path, with two bits for each. The bit vector {P} has a 1 "
            f"where a path starts, and {E} has a 1 where a phrase ends. Select on {P} finds a node's bits, and rank on "
            f"{E} gives its phrase's number.",
        ),
    ]
    return retold(scene, texts, "trie", Built.FIRST_DROPPED)


def parentheses(words: WordSet) -> Story | None:
    scene = parentheses_scene(words)
    cut, written, entered = (_steps_of(scene, kind) for kind in ("PathCut", "ChildrenWritten", "ChildEntered"))
    if not entered:
        return None
    texts = [
        (
            cut[-1],
            "Once the LZ-trie is cut into paths, we must still store which path branches off which. Those branches "
            "form a small tree. Here each path follows the child with the most phrases, as the library's does, so "
            "the paths can differ from those that follow the most leaves.",
        ),
        (
            written[-1],
            "Write one “(” to start. Then, for each path in turn, write a “(” for each path that branches off it, and "
            "one “)”. That stores the tree in two bits a path.",
        ),
        (
            entered[0],
            "To follow a branch, find its “(”, and then the “)” that matches it. The parentheses of the path that it "
            "leads to come right after that one. So a walk down needs no pointer, and the rows “excess” and “least” "
            "only help to find the match quickly.",
        ),
    ]
    return retold(scene, texts, "trie", Built.FIRST_DROPPED)
