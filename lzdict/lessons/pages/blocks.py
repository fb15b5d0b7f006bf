"""What a page shows. A host draws each kind of block in its own way, and adds nothing that teaches."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from lzdict.display.html import Html
from lzdict.export.downloads import Group, Offer
from lzdict.lessons import links
from lzdict.lessons.messages import Handlers
from lzdict.scenes.model import Scene
from lzdict.scenes.word_set import WordSet


@dataclass(frozen=True)
class Choice:
    name: str
    label: str
    value: str
    choices: Mapping[str, str]
    dropdown: bool


@dataclass(frozen=True)
class Text:
    name: str
    label: str
    value: str
    icon: str
    lines: int
    hint: str = ""
    """Stands in the empty field of a search, which a host may run while the visitor types."""


@dataclass(frozen=True)
class Number:
    name: str
    label: str
    value: int
    allowed: range
    icon: str


Option = Choice | Text | Number
"""Made by a ``Visit``. Only a text of several lines shows its label; the others have it for screen readers."""


@dataclass(frozen=True)
class Prose:
    """HTML under the lessons' style sheet, without scripts."""

    html: Html


@dataclass(frozen=True)
class Board:
    """HTML with a style sheet of its own. A button's ``data-go`` is JSON of the parameters that a click sets.

    A page has at most one.
    """

    html: Html


@dataclass(frozen=True)
class Hosted:
    """Something of the app's own, such as a job's progress. A page only passes it on from one of its ``sources``."""

    draw: Callable[[], None]


@dataclass(frozen=True)
class Notice:
    text: str


@dataclass(frozen=True)
class Stage:
    """A scene in the player, which keeps its step in the URL. A page has at most one."""

    scene: Scene
    step: int = 0


@dataclass(frozen=True)
class Download:
    label: str
    file_name: str
    make: Callable[[], str | bytes]


@dataclass(frozen=True)
class Exports:
    """The menu that downloads the page's stage. Any further ``files`` come first, under their ``heading``."""

    heading: str = ""
    files: Callable[[str], Sequence[Download]] | None = None
    """Takes the theme that the menu is set to."""

    def groups(self, theme: str) -> list[Group]:
        if self.files is None:
            return []
        return [Group(self.heading, "", [Offer(file.label, file.file_name, file.make) for file in self.files(theme)])]


@dataclass(frozen=True)
class Lesson:
    """Any other data that the player mounts. ``handlers`` answer what the browser asks about it."""

    data: Mapping[str, Any]
    handlers: Handlers = field(default_factory=dict)
    stage_at: Callable[[Mapping[str, str]], Stage] | None = None
    """Gives what the page's ``Exports`` download, from the parameters that the lesson keeps in the URL."""


@dataclass(frozen=True)
class Sheet:
    """A whole HTML document in a frame, where it can print itself."""

    html: Html
    label: str


@dataclass(frozen=True)
class Link:
    """Leads to a page, perhaps the current one, with these options. The words go along, unless others are given."""

    label: str
    page: str
    query: Mapping[str, str] = field(default_factory=dict)
    words: WordSet | None = None
    icon: str = ""
    look: Literal["link", "onward", "button", "primary"] = "link"
    """An "onward" link has its icon at the end."""

    def url_query(self) -> dict[str, str]:
        return (links.link_query(self.words) if self.words is not None else {}) | dict(self.query)


@dataclass(frozen=True)
class WordsBox:
    """The button that changes the words, for a page without a header."""


@dataclass(frozen=True)
class Row:
    blocks: Sequence["Block"]
    align: Literal["left", "right", "distribute"] = "left"


@dataclass(frozen=True)
class Columns:
    """Side by side, and on a phone one under the other. With ``cards``, each has a border."""

    columns: Sequence[Sequence["Block"]]
    shares: Sequence[float]
    cards: bool = False
    centred: bool = False


Block = (
    Option
    | Prose
    | Board
    | Hosted
    | Notice
    | Stage
    | Exports
    | Lesson
    | Sheet
    | Link
    | Download
    | WordsBox
    | Row
    | Columns
)


@dataclass(frozen=True)
class View:
    """The header has the page's title, then ``beside_title``, and at its right end two menus.

    Those are the ``exports`` if there is a picture to export, and the words box if the page ``uses_words``.
    """

    blocks: Sequence[Block]
    beside_title: Sequence[Block] = ()
    has_header: bool = True
    uses_words: bool = True
    exports: Exports = field(default_factory=Exports)

    def header(self) -> list[Block]:
        """Return what follows the title."""
        has_picture = any(
            isinstance(block, Stage) or (isinstance(block, Lesson) and block.stage_at) for block in self.walk()
        )
        menus: list[Block] = [WordsBox()] if self.uses_words else []
        menus += [self.exports] if has_picture else []
        return [*self.beside_title, Row(menus, "right")] if menus else list(self.beside_title)

    def walk(self) -> Iterator[Block]:
        """Yield all blocks, nested ones too."""
        return _walk([*self.beside_title, *self.blocks])


def _walk(blocks: Sequence[Block]) -> Iterator[Block]:
    for block in blocks:
        yield block
        if isinstance(block, Row):
            yield from _walk(block.blocks)
        elif isinstance(block, Columns):
            for column in block.columns:
                yield from _walk(column)
