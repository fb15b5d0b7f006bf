"""Build it yourself: five short functions, each with a check."""

from lzdict.lessons.coding.page_data import finale_item, task_item
from lzdict.lessons.coding.starter import FILE_NAME, starter_file
from lzdict.lessons.coding.tasks import TASKS
from lzdict.lessons.pages.blocks import View
from lzdict.lessons.pages.parts import paragraphs, workbook
from lzdict.lessons.pages.visit import Visit

ABOUT = paragraphs("Write the dictionary in five short Python functions, in any order.")
ON_A_LAPTOP = paragraphs(
    aside=f"To work in your own editor, download the tasks as one file, or type “lzdict starter -o {FILE_NAME}”. Then "
    f"“lzdict check {FILE_NAME}” gives the same verdicts. Both commands come with the app."
)


def view(visit: Visit) -> View:
    items = [*map(task_item, TASKS.values()), finale_item()]
    lesson = workbook({"kind": "build", "items": items, "file": {"name": FILE_NAME, "starter": starter_file()}})
    return View([lesson, ON_A_LAPTOP], [ABOUT], uses_words=False)
