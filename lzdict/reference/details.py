"""The finer steps of a query. Each explains a step beside it that is no ``Detail``, so a listener may skip them all."""

from lzdict.reference.steps import Step, Text


class Detail(Step):
    """Base of the finer steps."""


class SpanComputed(Detail):
    """Arithmetic puts string ``index`` of its class at ``S[start:stop]``."""

    index: int
    start: int
    stop: int


class HeadRecalled(Detail):
    """The shortened ``key`` is compared with the head ``phrase`` of the bucket just scanned."""

    key: Text
    phrase: int
    order: int


class EntryRecalled(Detail):
    """The shortened ``key`` is compared with a ``phrase`` that the scan has already decoded."""

    key: Text
    phrase: int
    order: int


class EntryDecoded(Detail):
    """Reading a bucket from its head gives the ``text`` of ``phrase``."""

    phrase: int
    text: Text


class NodeLocated(Detail):
    """The node at ``offset`` of ``path`` has bit ``position``, which says in E whether it ``is_phrase``."""

    path: int
    offset: int
    position: int
    is_phrase: bool


class Renumbered(Detail):
    """The table says that ``phrase`` is the ``rank``-th in path order."""

    phrase: int
    rank: int


class PathRead(Detail):
    """The letters of ``path`` down to ``offset`` go in front of those read before, which makes ``text``."""

    path: int
    offset: int
    text: Text
