"""``build``: it checks what the user gave, and settles the options that need a trial or a call."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from typing import Any

from lzdict._errors import InputError, InputTypeError
from lzdict._settings import AUTO, FIRST_PASSES, MinUses, checked_min_uses, has_passed_the_smallest, limits_up_to
from lzdict.reference import steps
from lzdict.reference.dictionary import FORMS, POINTERS, Recipe, ReferenceDictionary
from lzdict.reference.front_coding import BUCKET_SIZE
from lzdict.reference.linear import LAYOUTS
from lzdict.reference.steps import Hook, StageStarted, Text, ignore

ORDERS = ("sorted", "as-typed")

OwnFirstPass = Callable[[list[Any]], Iterable[Any]]
"""Takes the words, and gives the phrases to start from."""


def build(
    words: Iterable[str] | Iterable[bytes],
    on_step: Hook | None = None,
    *,
    layout: str = "drop-first",
    form: str = POINTERS,
    order: str = "sorted",
    bucket_size: int = BUCKET_SIZE,
    min_uses: MinUses = 1,
    first_pass: str | OwnFirstPass = "lz78",
) -> ReferenceDictionary:
    """Build the paper's dictionary, passing each step to ``on_step``.

    The letters of ``str`` words are characters, and those of ``bytes`` words are bytes. Repeats are dropped.
    ``layout`` is how queries see the phrase trie, and ``form`` how they see the LZ-trie; "pointers" is the trie itself.
    ``order`` is the order in which the first pass reads the words.

    The last two options are not from the paper. ``min_uses`` removes the phrases that are used less often than that,
    and "auto" looks for the number that gives the fewest bits. ``first_pass`` is "lz78", "double", or a function that
    takes the words and gives the phrases to start from.

    >>> r = lzdict.reference.build(["aba", "ababa", "abc"])
    >>> r.first_parse
    [['a', 'b', 'a'], ['ab', 'aba'], ['abc']]
    """
    _check_choice("layout", layout, (*LAYOUTS, POINTERS))
    _check_choice("form", form, FORMS)
    _check_choice("order", order, ORDERS)
    if not isinstance(bucket_size, int) or bucket_size < 1:
        raise InputError(f"bucket_size must be a whole number of at least 1, not {bucket_size!r}.")
    if not callable(first_pass):
        _check_choice("first_pass", first_pass, FIRST_PASSES)
    wanted, emit = checked_min_uses(min_uses), ignore if on_step is None else on_step
    distinct = list(dict.fromkeys(_checked(words)))
    ordered = sorted(distinct) if order == "sorted" else distinct
    recipe = Recipe(layout, form, bucket_size, _given(first_pass, ordered) if callable(first_pass) else first_pass)
    chosen = _best_min_uses(ordered, recipe, emit) if wanted == AUTO else wanted
    return ReferenceDictionary(ordered, replace(recipe, min_uses=chosen), emit)


def _best_min_uses(words: list[Text], recipe: Recipe, emit: Hook) -> int:
    """Build the dictionary for one number after the other, and return the number that gave the fewest bits."""
    emit(StageStarted("choose-min-uses"))
    sizes: dict[int, int] = {}
    for min_uses in (1, *limits_up_to(AUTO)):
        sizes[min_uses] = ReferenceDictionary(words, replace(recipe, min_uses=min_uses), ignore).size_in_bits
        emit(steps.SizeTried(min_uses, sizes[min_uses]))
        if has_passed_the_smallest(list(sizes.values())):
            break
    return min(sizes, key=sizes.__getitem__)


def _given(first_pass: OwnFirstPass, words: list[Text]) -> list[Text]:
    """Call the user's own first pass, and return its distinct phrases without the empty one."""
    given = first_pass(list(words))
    if isinstance(given, str | bytes) or not isinstance(given, Iterable):
        raise InputTypeError(
            f"first_pass must return or yield phrases, such as ['ab', 'abc'], but it returned {type(given).__name__}."
        )
    phrases, kind = list(given), bytes if words and isinstance(words[0], bytes) else str
    for phrase in phrases if words else ():
        if not isinstance(phrase, kind):
            raise InputTypeError(
                f"first_pass gave a phrase of type {type(phrase).__name__}. Give {kind.__name__}, as the words are."
            )
    return list(dict.fromkeys(filter(None, phrases))) if words else []


def _check_choice(name: str, value: str, choices: Collection[str]) -> None:
    if value not in choices:
        raise InputError(f"Unknown {name} {value!r}. Choose one of: {', '.join(choices)}.")


def _checked(words: Iterable[Text]) -> list[Text]:
    if isinstance(words, str | bytes) or not isinstance(words, Iterable):
        raise InputTypeError(f"Pass the words as a list, such as ['aba', 'abc'], not as one {type(words).__name__}.")
    listed = list(words)
    kind = bytes if listed and isinstance(listed[0], bytes) else str
    for index, word in enumerate(listed):
        if not isinstance(word, kind):
            raise InputTypeError(f"Word {index} is {type(word).__name__}. The words must be all str or all bytes.")
        if isinstance(word, str) and any("\ud800" <= letter <= "\udfff" for letter in word):
            raise InputError(f"Word {index} has a lone surrogate, which is not text. Pass the words as bytes.")
    return listed
