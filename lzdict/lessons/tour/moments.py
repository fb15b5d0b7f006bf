"""The moments of a scene that the tour stops at, and the queries that it chooses."""

from lzdict.lessons.tour.model import Options, Wanted
from lzdict.reference import steps
from lzdict.reference.dictionary import ReferenceDictionary
from lzdict.reference.steps import Step
from lzdict.scenes.recording import record
from lzdict.scenes.stages.queries import suggested_query
from lzdict.scenes.word_set import WordSet


def any_of(kind: type[Step]) -> Wanted:
    return lambda event, result: isinstance(event, kind)


def extends_a_phrase(event: Step, result: ReferenceDictionary) -> bool:
    return isinstance(event, steps.PhraseAdded) and event.stop - event.start > 1


def cuts_differently(event: Step, result: ReferenceDictionary) -> bool:
    return (
        isinstance(event, steps.PhraseReused)
        and event.stop == len(result.words[event.word])
        and result.first_parse[event.word] != result.reparse[event.word]
    )


def uses_a_repaired_node(event: Step, result: ReferenceDictionary) -> bool:
    return isinstance(event, steps.PhraseReused) and event.node > result.counts()["nodes_before"]


def misses(event: Step, result: ReferenceDictionary) -> bool:
    return isinstance(event, steps.Answered) and event.id < 0


def writes_several_phrases(event: Step, result: ReferenceDictionary) -> bool:
    return isinstance(event, steps.ParseWritten) and len(event.parse) > 1


def counts_several_strings(event: Step, result: ReferenceDictionary) -> bool:
    return isinstance(event, steps.CountWritten) and event.count > 1


def the_id_just_found(words: WordSet) -> Options:
    """Choose the ID that the tour's lookup finds."""
    return {"id": record(words).result.lookup(words.in_unit(suggested_query(words)))}


def an_id_to_multiply(words: WordSet) -> Options:
    """Choose the last ID of the length class that reaches furthest, so that neither factor is trivial."""
    classes = record(words, "by-length").result.linear.classes
    best = max(
        classes, key=lambda group: (group.count > 1 and (group.length or 0) > 1, group.count * (group.length or 0))
    )
    return {"id": max(0, best.first_id + best.count - 1)}
