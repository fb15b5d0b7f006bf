"""Predict mode's pictures: a teaching page's scene, stopped before or just after the step that is asked about."""

from dataclasses import replace

from lzdict.lessons.exercises.model import Exercise
from lzdict.scenes.model import Scene


def _until(exercise: Exercise, stop: int) -> Scene:
    scene = exercise.place.scene
    start = 1 if exercise.place.page == "bits" else 0  # That page opens on its finished picture.
    return replace(scene, steps=scene.steps[start:stop], code=())


def asking_scene(exercise: Exercise) -> Scene:
    """Return the steps so far. The notes that pointing shows are left out, since they can hold the answer."""
    scene = _until(exercise, exercise.telling_step)
    shapes = tuple(replace(shape, note="", tag="", echoes=(), covers=None) for shape in scene.shapes)
    pause = replace(scene.steps[-1], sentence=f"Your turn. {exercise.question}", changes=())
    return replace(scene, shapes=shapes, steps=(*scene.steps, pause))


def answered_scene(exercise: Exercise) -> Scene:
    return _until(exercise, exercise.place.step + 1)
