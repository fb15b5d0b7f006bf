"""What a page is asked to show: the words, and the options in the URL."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from lzdict._errors import InputError
from lzdict.lessons import links
from lzdict.lessons.pages.blocks import Choice, Number, Option, Text
from lzdict.lessons.pages.sources import Source
from lzdict.scenes.word_set import MAX_LETTERS, WordSet

_O = TypeVar("_O", Choice, Text, Number)

FileBuilder = Callable[[tuple[bytes, ...], str, str], bytes]
"""Returns the .lzd file of some strings, a method and a layout. Only a host with the compiled methods has one."""


@dataclass
class Visit:
    """Each option that the page reads is kept in the URL, whether or not the page puts it among its blocks.

    A value that cannot be used gives the default, and a sentence in ``problems``, which the host shows.
    """

    words: WordSet
    query: Mapping[str, str] = field(default_factory=dict)
    options: dict[str, Option] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    from_link: bool = True
    """False if the query is what the page was left with. A value that another change outdated then goes silently."""
    build_file: FileBuilder | None = None
    sources: Mapping[str, Source] | None = None
    """The dictionaries to look inside, from a host that has more than the prepared samples."""
    resets: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """For some options, the parameters that a host drops when that option changes."""
    spent: set[str] = field(default_factory=set)
    """Parameters that count for this view only. The host neither keeps them nor writes them."""

    def choice(
        self, name: str, label: str, choices: Mapping[str, str], *, dropdown: bool = False, default: str = ""
    ) -> Choice:
        """Read one of the choices (value: caption). Without a ``default``, the first is that."""
        default = default or next(iter(choices))
        try:
            value = links.read_choice({name: default, **self.query}, name, choices)
        except InputError as error:
            self._blame_link(str(error))
            value = default
        return self._keep(Choice(name, label, value, choices, dropdown))

    def text(self, name: str, label: str, default: str, *, icon: str = "", hint: str = "") -> Text:
        """Read a text. It goes back to its default when the words change."""
        value = self.query.get(name, default)
        if len(value) > MAX_LETTERS:
            self.problems.append(
                f"A query can have up to {MAX_LETTERS:,} letters here. This one is cut to that length."
            )
            value = value[:MAX_LETTERS]
        return self._keep(Text(name, label, value, icon, lines=1, hint=hint))

    def number(self, name: str, label: str, default: int, allowed: range, *, icon: str = "", noun: str = "") -> Number:
        """Read a whole number, which a message calls ``noun``. It goes back to its default when the words change."""
        text = self.query.get(name, str(default))
        if not (links.is_number(text) and int(text) in allowed):
            self._blame_link(f"The {noun or name} in this link must be from {allowed[0]} to {allowed[-1]}.")
            text = str(default)
        return self._keep(Number(name, label, int(text), allowed, icon))

    def draft(self, name: str, label: str, value: str, lines: int) -> Text:
        """Return a box whose text is too long for the URL. The page reads it from ``query``."""
        self.spent.add(name)
        return Text(name, label, value, "", lines)

    def remember(self, name: str, value: str) -> None:
        """Keep a value that no field shows in the URL, until the words change."""
        self._keep(Text(name, name, value, "", 1))

    def forget(self, *names: str) -> None:
        """Go on as if the query lacked these parameters."""
        self.query = {name: value for name, value in self.query.items() if name not in names}
        self.spent |= set(names)

    def values(self) -> dict[str, str]:
        """Return the options that were read, as the URL has them."""
        return {name: str(option.value) for name, option in self.options.items()}

    def tied_to_words(self) -> list[str]:
        """Return the names of the options that new words reset."""
        return [name for name, option in self.options.items() if not isinstance(option, Choice)]

    def _blame_link(self, problem: str) -> None:
        if self.from_link:
            self.problems.append(problem)

    def _keep(self, option: _O) -> _O:
        self.options[option.name] = option
        return option
