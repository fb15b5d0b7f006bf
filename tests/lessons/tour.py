"""The tour's main path, as the beats that a reader sees one after another."""

from collections import defaultdict
from dataclasses import dataclass

from lzdict.lessons.tour.deck import main_path
from lzdict.scenes.sentences import plain


@dataclass
class Seen:
    chapter: str
    title: str
    scene: object
    number: int
    choices: tuple

    @property
    def step(self):
        return self.scene.steps[self.number]

    @property
    def shapes(self):
        return [shape for shape in self.scene.shapes_at(self.number) if shape.look != "hidden"]

    @property
    def drawn_rows(self):
        """Read the picture's boxes from left to right, with a bar where a row of letters is cut."""
        rows = defaultdict(list)
        for shape in sorted(self.shapes, key=lambda shape: shape.x):
            if shape.kind in ("box", "line"):
                rows[shape.panel, round(shape.y)].append(shape.text or "|")
        return ["".join(row).strip("|") for row in rows.values()]

    @property
    def all_text(self):
        drawn = [*(panel.title for panel in self.scene.panels), *(shape.text for shape in self.shapes)]
        return "\n".join([self.step.sentence, *(plain(text) for choice in self.choices for text in choice), *drawn])


def beats_of(words):
    return [
        Seen(chapter, stop.title, story.scene, number, beat.choices)
        for chapter, stop, (story, _, _) in main_path(words)
        for number, beat in enumerate(story.beats)
    ]
