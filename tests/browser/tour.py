"""Walk the tour as a student does, on any host."""

from playwright.sync_api import expect

from lzdict.scenes.examples import DEFAULT_WORDS
from tests.lessons.tour import beats_of

MOST_CONTROLS = 10
# Presses Next until it is at the end, and notes each screen. One round trip for each beat would take much longer.
WALK = """async (player) => {
    const isShown = (element) => element.checkVisibility({visibilityProperty: true});
    const next = player.querySelector("nav .primary");
    const deck = player.closest(".lz-deck");
    const screens = [];
    for (;;) {
        const controls = [...deck.querySelectorAll("button, a[href], input, select, summary")];
        const counted = controls.filter((control) => isShown(control) && !control.matches(".menu, .choices *"));
        const [column, sentence] = [".deck", ".sentence"].map((selector) => player.querySelector(selector));
        screens.push({
            text: sentence.textContent,
            choices: player.querySelectorAll(".choices button").length,
            controls: counted.length,
            fits: column.scrollHeight <= column.clientHeight + 1 && next.getBoundingClientRect().bottom <= innerHeight,
        });
        if (next.ariaDisabled === "true" || screens.length > 200) return screens;
        next.click();
        await new Promise((done) => setTimeout(done));
    }
}"""


def walk_with_next(page, own_controls=0):
    """Check every beat of the main path. The host has ``own_controls`` of its own around the tour."""
    beats = beats_of(DEFAULT_WORDS)
    expect(page.locator(".sentence")).to_have_text(beats[0].step.sentence)
    screens = page.locator(".lz-player").evaluate(WALK)
    assert [(screen["text"], screen["choices"]) for screen in screens] == [
        (beat.step.sentence, len(beat.choices)) for beat in beats
    ]
    assert max(screen["controls"] for screen in screens) + own_controls <= MOST_CONTROLS
    assert [screen["text"] for screen in screens if not screen["fits"]] == []


def expect_beat(page, part, number=0, words=DEFAULT_WORDS):
    expect(page.locator(".sentence")).to_have_text(part.told(words).story.scene.steps[number].sentence)
