"""The whole construction, stage by stage (sections 3.2 and 4)."""

from dataclasses import dataclass

from bitarray import bitarray

from lzdict.reference import parsing, variations
from lzdict.reference.front_coding import FrontCodedPhrases
from lzdict.reference.linear import LinearTrie
from lzdict.reference.path_decomposition import PathDecomposedPhrases
from lzdict.reference.phrase_trie import PhraseTrie, PointerTrie
from lzdict.reference.queries import PhraseStore, Queries
from lzdict.reference.rivals.buckets import FrontCoding
from lzdict.reference.rivals.path_trie import path_bit_costs
from lzdict.reference.steps import Hook, Parse, StageStarted, Text
from lzdict.reference.trie import Trie

POINTERS = "pointers"
FORMS = (POINTERS, "front-coded", "path-decomposed")

_FIRST_PASSES = {"lz78": parsing.lz78_phrase, "double": variations.double_phrase}


@dataclass(frozen=True)
class Recipe:
    """How to build a dictionary. ``first_pass`` is a name, or the phrases that the user's own function gave."""

    layout: str
    form: str
    bucket_size: int
    first_pass: str | list[Text]
    min_uses: int = 1


class ReferenceDictionary(Queries):
    """Every structure of the paper for one set of words. Queries go through the chosen ``form`` and ``layout``."""

    def __init__(self, words: list[Text], recipe: Recipe, emit: Hook) -> None:
        self.words, self.recipe, self.min_uses = words, recipe, recipe.min_uses
        self.layout, self.form = layout, form = recipe.layout, recipe.form
        self._empty = words[0][:0] if words else ""
        self._parse(emit)
        emit(StageStarted("phrase-trie"))
        self.phrase_trie = PhraseTrie(self.parses, emit)
        emit(StageStarted("linearize"))
        self.linear = LinearTrie(self.parses, len(self.phrases), "plain" if layout == POINTERS else layout, emit)
        emit(StageStarted("front-coding"))
        self.front_coded = FrontCodedPhrases(self.phrases, recipe.bucket_size, emit)
        emit(StageStarted("path-decomposition"))
        self.path_decomposed = PathDecomposedPhrases(self.trie, self.phrase_nodes, emit)

        forms: dict[str, PhraseStore] = {
            POINTERS: PointerTrie(self.trie, self.phrase_nodes),
            "front-coded": self.front_coded,
            "path-decomposed": self.path_decomposed,
        }
        super().__init__(forms[form], self.phrase_trie if layout == POINTERS else self.linear, len(words), self._empty)

    def _parse(self, emit: Hook) -> None:
        trie = self.trie = Trie()
        emit(StageStarted("first-pass"))
        first = self._first_pass(emit)
        self._nodes_before = len(trie.parent) - 1
        emit(StageStarted("repair"))
        parsing.repair(trie, self.words, emit)
        emit(StageStarted("reparse"))
        second = parsing.parse_all(trie, self.words, emit, parsing.greedy_phrase)
        if self.min_uses > 1:
            emit(StageStarted("rare-phrases"))
            second = variations.remove_rare(trie, self.words, second, self.min_uses, emit)
        used = {node for parse in second for node in parse}
        emit(StageStarted("prune"))
        parsing.prune(trie, used, emit)
        emit(StageStarted("alphabet"))
        self.phrase_nodes = parsing.name_phrases(trie, used, emit)

        self.phrase_at = {node: phrase for phrase, node in enumerate(self.phrase_nodes)}
        self.phrases = [self.text_of(node) for node in self.phrase_nodes]
        self.first_parse = [[self.text_of(node) for node in parse] for parse in first]
        self.reparse = [[self.text_of(node) for node in parse] for parse in second]
        self.parses: list[Parse] = [tuple(self.phrase_at[node] for node in parse) for parse in second]

    def _first_pass(self, emit: Hook) -> list[list[int]]:
        """Fill the trie, and return the words' parses. The user's own first pass has none."""
        if isinstance(self.recipe.first_pass, str):
            return parsing.parse_all(self.trie, self.words, emit, _FIRST_PASSES[self.recipe.first_pass])
        variations.add_given(self.trie, self.recipe.first_pass, emit)
        return []

    @property
    def S(self) -> list[int]:
        """The phrase numbers of all parses, in the order of the IDs and without those that the layout drops."""
        return list(self.linear.S)

    @property
    def B(self) -> bitarray:
        """A 1 where a parse starts, and a 0 for each further phrase."""
        return sum((group.B.bits for group in self.linear.classes if group.B), bitarray())

    @property
    def C(self) -> bitarray:
        """For each phrase a 1, and a 0 for each string that starts with it. If the layout has several, all in a row."""
        return sum((group.C.bits for group in self.linear.classes if group.C), bitarray())

    @property
    def size_in_bits(self) -> int:
        return sum(self.bit_costs().values())

    def bit_costs(self) -> dict[str, int]:
        """Return the bits of the two tries, by the rules of ``rivals/base.py``. Pointers are never stored: they count
        as the form "front-coded" and the layout "plain"."""
        if self.form == "path-decomposed":
            store = self.path_decomposed
            lz_trie = sum(path_bit_costs(store.paths).values()) + len(store.P) + len(store.E)
        else:
            lz_trie = sum(FrontCoding(self.phrases, bucket_size=self.recipe.bucket_size).bit_costs().values())
        return {"LZ-trie": lz_trie, "phrase trie": sum(self.linear.bit_costs().values())}

    def text_of(self, node: int) -> Text:
        """Return what a node of the LZ-trie spells, even if it was pruned."""
        return self._empty.join(self.trie.spell(node))

    def counts(self) -> dict[str, int]:
        """Return the counts of the paper's table 1. Nodes leave out the root, and "before" is before the repair."""
        return {
            "nodes_before": self._nodes_before,
            "parsing_before": sum(map(len, self.first_parse)),
            "nodes_after": len(list(self.trie.preorder())) - 1,
            "phrases_after": len(self.phrases),
            "parsing_after": sum(map(len, self.reparse)),
        }

    def __repr__(self) -> str:
        return f"<reference dictionary: {len(self)} strings, {len(self.phrases)} phrases, {self.layout}, {self.form}>"

    def _repr_html_(self) -> str:
        """Draw this dictionary in a notebook. Only then is the drawing code imported."""
        from lzdict.export.notebook import notebook_html

        return notebook_html(self)
