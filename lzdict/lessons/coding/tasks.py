"""What each task says, its hints, and the code that a student starts from."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Task:
    """``name`` is the function's. ``text`` has paragraphs, with the marks that ``paragraphs`` takes."""

    name: str
    title: str
    parameters: tuple[str, ...]
    summary: str
    text: tuple[str, ...]
    hints: tuple[str, ...]
    example_words: tuple[str, ...]
    helpers: str = ""
    """Functions that the student is given."""

    @property
    def stub(self) -> str:
        return (
            f"def {self.name}({', '.join(self.parameters)}):\n"
            f'    """{self.summary}"""\n'
            "    raise NotImplementedError  # Write your code here instead.\n"
        )

    @property
    def starter(self) -> str:
        return f"{self.stub}\n\n{self.helpers}" if self.helpers else self.stub


_RANK_AND_SELECT = '''def rank(bits, bit, position):
    """Count the bit from 0 up to and including position."""
    return bits[: position + 1].count(bit)


def select(bits, bit, k):
    """Return where the k-th such bit is. k counts from 1.

    If there are fewer than k, return len(bits).
    """
    position = -1
    try:
        for _ in range(k):
            position = bits.index(bit, position + 1)
    except ValueError:
        return len(bits)
    return position
'''
_STORED = (
    "`phrases` is the sorted list of the phrases, so `phrases[3]` is the text of phrase number 3. A word's **parse** "
    "is the list of its phrases' numbers, and its **ID** is the position of that among the sorted parses, from 0.",
    "The list **C** has, for each phrase in turn, a 1 and then a 0 for each word that starts with it. **S** has all "
    "the parses without their first phrases. **B** has a 1 for each word, and then a 0 for each of its entries in S.",
)
_SMALL_SET = ("ab", "abab", "abc", "ba")

FIRST_PASS = Task(
    "first_pass",
    "The first pass",
    ("words",),
    "Return the list of LZ78 phrases of each word.",
    (
        "LZ78 cuts words into **phrases**. It keeps one set of known phrases for all the words, which starts empty.",
        "Go through the words in order. To cut a phrase, take the longest known phrase that the rest of the word "
        "starts with, and **one more letter**. If no known phrase fits, that is just one letter. Add the new phrase to "
        "the set.",
        "If the word ends on a known phrase, there is no letter to add. Cut that phrase as it is.",
        "Return a list that has, for each word, the list of its phrases.",
    ),
    (
        "You need no trie. A Python set of strings will do: ask whether a string is in it.",
        "Grow the next phrase one letter at a time. As soon as it is not in the set, cut it off.",
        "For each word, start with an empty phrase. For each letter, append it to the phrase. If the phrase is new, "
        "add it to the set and to the word's list, and start an empty one. At the word's end, one may be left over.",
    ),
    ("aba", "abab"),
)
REPARSE = Task(
    "reparse",
    "The reparse",
    ("words", "known"),
    "Return the list of greedy phrases of each word.",
    (
        "To find a word later, we must be able to repeat its cuts with only the finished set of phrases. So we cut "
        "every word again. `known` is the set of all phrases from the first pass.",
        "You could get stuck at a letter that starts no known phrase. So first make every single letter of the words "
        "a known phrase too. This is called the **repair**.",
        "Then cut **greedily**: always take the longest known phrase that the rest of the word starts with. Add no "
        "letter to it, and learn no new phrase.",
        "Return a list that has, for each word, the list of its phrases.",
    ),
    (
        "Do the repair before you cut anything: make a set of the known phrases and all the letters.",
        "Every beginning of a known phrase is known too. So you can grow a phrase for as long as it stays in the set.",
        "Keep a start position. Begin with a phrase of one letter. While the word has another letter, and the phrase "
        "with that letter is in the set, take the letter. Then cut, and move the start behind the phrase.",
    ),
    ("aab", "aac"),
)
WRITE_ARRAYS = Task(
    "write_arrays",
    "Write S, B and C",
    ("parses", "phrase_count"),
    "Return the three lists S, B and C.",
    (
        "The phrases that the reparse did not use are dropped. The others are sorted, and get numbers from 0 to "
        "`phrase_count - 1`. A word's **parse** is the list of its phrases' numbers. `parses` is sorted, none is "
        "empty, and a word's **ID** is its position there.",
        "Store the parses in three flat lists of numbers, and return `S, B, C`.",
        "**S** has the parses one after another, each **without its first phrase**.",
        "**B** has one bit for each phrase of each parse, the first included: 1 for a first phrase, and 0 for any "
        "other.",
        "**C** stands in for the first phrases. For each phrase number in turn it has a 1, and then a 0 for each parse "
        "that starts with that phrase. In the example, no parse starts with phrase 1 or 2, so each gets only its 1.",
    ),
    (
        "One loop over the parses can write S and B. C needs a loop of its own, over the phrase numbers.",
        "A parse of n phrases adds n - 1 numbers to S, and n bits to B.",
        "Count how many parses start with each phrase. Every phrase gets its 1 in C, even if that count is 0.",
    ),
    ("aab", "aac"),
)
ACCESS = Task(
    "access",
    "Access",
    ("i", "phrases", "S", "B", "C"),
    "Return the word with ID i.",
    (
        "Turn the ID `i` back into its word.",
        *_STORED,
        "So find the word's first phrase in C, and the others in S with the help of B. Return their texts, joined. The "
        "helpers `rank` and `select` are written for you.",
    ),
    (
        "ID 0 has the first 0 of C, ID 1 the second, and so on. So select(C, 0, i + 1) finds the word. Count the 1s "
        "up to there with rank.",
        "The first 1 of C belongs to phrase 0. So the phrase's number is one less than that count of 1s.",
        "In B the word starts at its own 1, and stops at the next. S lacks one phrase for each earlier word, so there "
        "the word starts i places sooner. It has one entry less in S than it has bits in B.",
    ),
    _SMALL_SET,
    _RANK_AND_SELECT,
)
LOOKUP = Task(
    "lookup",
    "Lookup",
    ("word", "phrases", "S", "B", "C"),
    "Return the word's ID, or -1 if it is not stored.",
    (
        "Turn a word into its ID, or into -1 if it is not stored. The word is never empty.",
        *_STORED,
        "First **cut** the word: always take the longest phrase in `phrases` that the rest starts with. If no phrase "
        "fits, the word is not stored.",
        "**Your loop from the reparse will not do here.** It grows a phrase letter by letter, for as long as that is "
        "known. But unused phrases have been dropped since: in the example, `ab` is in `phrases`, while `a` is not. So "
        "try all lengths, and keep the longest that is a phrase.",
        "Then **search** for that parse. C tells which IDs start with its first phrase. Compare what S has for each of "
        "them with the rest of the parse. A binary search is quickest, but a loop passes too.",
    ),
    (
        "Write two helpers first: one that cuts a word into phrase numbers, and one that returns what S has for an ID.",
        "select(C, 1, p + 1) finds the 1 of phrase p. The 0s before that 1 are the IDs with a smaller first phrase, "
        "so their count is the first ID to try. Before that position there are p 1s, and the rest are 0s.",
        "The same count for phrase p + 1 is where the IDs to try stop. A word can be cut without being stored, so "
        "compare the whole rest of the parse.",
    ),
    _SMALL_SET,
    _RANK_AND_SELECT,
)
TASKS = {task.name: task for task in (FIRST_PASS, REPARSE, WRITE_ARRAYS, ACCESS, LOOKUP)}
FINALE_QUERY = "Zermatt, Valais, Switzerland"
