"""docs/steps.md promises the reference's steps. It must list exactly those that are reported, with their fields."""

import re
from dataclasses import fields
from itertools import product

from lzdict import reference
from lzdict.reference import steps
from lzdict.reference.dictionary import FORMS, POINTERS
from lzdict.reference.linear import LAYOUTS
from lzdict.scenes.examples import EXAMPLES
from tests.docs.manual import ROOT

PAGE = (ROOT / "docs" / "steps.md").read_text(encoding="utf-8")


def test_the_page_lists_every_step_with_its_fields():
    seen = []
    for name, layout, form in product(("paper", "repair", "pruning"), (*LAYOUTS, POINTERS), FORMS):
        built = reference.build(EXAMPLES[name].words, seen.append, layout=layout, form=form)
        for word in built.words:
            built.access(built.lookup(word, seen.append), seen.append)
            built.lookup(word + "?", seen.append)
    reference.build(["abab", "abc"], seen.append, first_pass=list, min_uses="auto")
    reference.build(["abab", "abc"], seen.append, first_pass="double", min_uses=2)
    reported = {f"{type(step).__name__}({', '.join(field.name for field in fields(step))})" for step in seen}
    assert set(re.findall(r"^\| `([A-Z]\w+\(.*?\))`", PAGE, re.MULTILINE)) == reported


def test_the_page_lists_the_stages_in_their_order():
    seen = []
    reference.build(EXAMPLES["rare"].words, seen.append, min_uses="auto")
    stages = [step.stage for step in seen if isinstance(step, steps.StageStarted)]
    assert re.findall(r"^\| \(?`([a-z-]+)`", PAGE, re.MULTILINE) == stages
