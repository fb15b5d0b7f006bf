"""What a lesson in the browser can ask of Python, and the form of every reply. player/hosts/messages.js mirrors it.

Each message names its kind and its page. So no request reaches another page's lesson, and no reply is mistaken.
"""

from collections.abc import Callable, Mapping
from typing import Any, Literal, NotRequired, TypedDict

from lzdict._errors import InputError


class Request(TypedDict):
    page: str


class TourPart(Request):
    kind: Literal["tour-part"]
    stop: str
    part: str


class Picked(TypedDict):
    """A learner's reply: typed ``text``, or ``picks`` on the drawing. That of an open question showed ``words``."""

    text: NotRequired[str]
    picks: NotRequired[list[int]]
    words: NotRequired[list[str]]


class PracticeQuestion(Request):
    """A topic's questions are numbered from 0."""

    kind: Literal["practice-question"]
    topic: str
    number: int


class PracticeReply(Request, Picked):
    kind: Literal["practice-reply"]
    topic: str
    number: int


class HomeworkName(Request):
    kind: Literal["homework-name"]
    student: str


class HomeworkFile(Request):
    kind: Literal["homework-file"]
    file: str


class HomeworkQuestion(Request):
    kind: Literal["homework-question"]
    student: str
    topic: str
    saved: NotRequired[str]


class HomeworkReply(Request, Picked):
    kind: Literal["homework-reply"]
    student: str
    topic: str


LessonRequest = (
    TourPart | PracticeQuestion | PracticeReply | HomeworkName | HomeworkFile | HomeworkQuestion | HomeworkReply
)
Handlers = Mapping[str, Callable[[Any], object]]
"""For each kind of request that a lesson takes, the function that answers it."""

REFUSED = "refused"


class Reply(TypedDict):
    """It has its request's page and kind. If its kind is ``REFUSED`` instead, the answer says why."""

    page: str
    kind: str
    answer: object


def reply_to(request: LessonRequest, page: str, handlers: Handlers) -> Reply:
    """Answer a request with the handlers of this page's lesson."""
    if request["page"] != page or request["kind"] not in handlers:
        return Reply(page=request["page"], kind=REFUSED, answer="The page has changed since. Reload it.")
    try:
        return Reply(page=page, kind=request["kind"], answer=handlers[request["kind"]](request))
    except InputError as error:
        return Reply(page=page, kind=REFUSED, answer=str(error))
