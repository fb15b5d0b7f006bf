"""``lzdict.Dictionary``: all that a user can do with a dictionary. ``dictionary.py`` implements it."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, Generic, SupportsIndex, TypeVar

import numpy as np
from numpy.typing import NDArray

from lzdict.core.lzd import Place

if (
    TYPE_CHECKING
):  # A TypeVar can have a default only from Python 3.13 on. Type checkers know this module by themselves.
    import typing_extensions

    S = typing_extensions.TypeVar("S", bound=str | bytes, default=Any)
else:
    S = TypeVar("S", bound=str | bytes)


class Dictionary(ABC, Generic[S]):
    """An immutable set of strings, each with an ID in [0, len(d)). Any number of threads may query it at once.

    ``lzdict.build`` and ``lzdict.load`` make one. In an annotation, ``Dictionary[str]`` and ``Dictionary[bytes]`` say
    which strings it holds. The examples of all its methods use this one:

    >>> d = lzdict.build(["banana", "band", "bandana"], method="phrase-fc")
    >>> len(d), "band" in d, list(d)
    (3, True, ['banana', 'band', 'bandana'])
    """

    text: bool  # whether it holds str, and not bytes

    @abstractmethod
    def lookup(self, s: S) -> int:
        """Return the ID of ``s``, or -1 if it is not a member.

        >>> d.lookup("band"), d.lookup("ban")
        (1, -1)
        """

    @abstractmethod
    def access(self, i: SupportsIndex) -> S:
        """Return the string with ID ``i``. Raises IndexError if there is none.

        >>> d.access(2)
        'bandana'
        """

    @abstractmethod
    def lookup_many(self, strings: Iterable[S | None], threads: int | None = None) -> NDArray[np.int64]:
        """Return the IDs of many strings at once. A large batch uses ``threads`` cores, by default all.

        >>> d.lookup_many(["band", "ban", "banana"]).tolist()
        [1, -1, 0]
        """

    @abstractmethod
    def access_many(self, ids: Iterable[SupportsIndex], threads: int | None = None) -> list[S]:
        """Return the strings with these IDs. A large batch uses ``threads`` cores, by default all.

        >>> d.access_many([2, 0])
        ['bandana', 'banana']
        """

    @abstractmethod
    def with_prefix(self, p: S) -> Iterator[S]:
        """Iterate lazily, in ID order, over the members that start with ``p``.

        >>> list(d.with_prefix("band"))
        ['band', 'bandana']
        """

    @abstractmethod
    def prefixes_of(self, s: S) -> list[S]:
        """Return the members that ``s`` starts with, shortest first.

        >>> d.prefixes_of("bandanas")
        ['band', 'bandana']
        """

    @abstractmethod
    def bisect(self, s: S) -> int:
        """Return how many members sort before ``s``. Only the methods whose IDs are in sorted order have this.

        >>> d.bisect("band"), d.bisect("bandage")
        (1, 2)
        """

    @abstractmethod
    def prefix_range(self, p: S) -> range:
        """Return the IDs of the members that start with ``p``. Only the methods with sorted IDs have this.

        >>> d.prefix_range("band")
        range(1, 3)
        """

    @property
    @abstractmethod
    def nbytes(self) -> int:
        """The size: every byte that queries read, indexes and tables included.

        >>> d.nbytes == d.stats()["bytes"]
        True
        """

    @abstractmethod
    def stats(self) -> dict[str, Any]:
        """Return the size, its parts, and the method's counts and settings.

        >>> d.stats()["strings"], d.stats()["input_bytes"]
        (3, 20)
        """

    @abstractmethod
    def save(self, path: Place) -> None:
        """Write a .lzd file to a path, where it appears whole or not at all, or to a binary file object.

        >>> d.save("words.lzd")
        >>> lzdict.load("words.lzd").lookup("band")
        1
        """

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def __contains__(self, s: object) -> bool: ...

    @abstractmethod
    def __iter__(self) -> Iterator[S]: ...
