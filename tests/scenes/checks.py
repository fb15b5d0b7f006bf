from lzdict.scenes.model import bounds


def check_steps(scene):
    """Every step and detail is a sentence about shapes that can be seen, and has a main one."""
    for shape in scene.shapes:
        left, top, right, bottom = bounds(shape)
        assert 0 <= left <= right <= scene.panels[shape.panel].width
        assert 0 <= top <= bottom <= scene.panels[shape.panel].height
    unfolded = scene.unfolded()
    for step, shapes in zip(unfolded.steps, unfolded.frames(), strict=True):
        assert step.sentence.endswith((".", "?")) and "\0" not in step.sentence and "\ue000" not in step.sentence
        assert step.main is not None or not scene.steps[-1].event.string, step.sentence
        arriving = [motion.shape for motion in step.motions if motion.kind != "fall"]
        marked = [shape for marker in step.markers for shape in marker.on]
        assert all(shapes[index].look != "hidden" for index in (*step.lit, *arriving, *marked)), step.sentence
        assert step.main is None or shapes[step.main].look != "hidden", step.sentence
        assert all(len({shapes[index].panel for index in marker.on}) == 1 for marker in step.markers)
