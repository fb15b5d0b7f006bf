import json
from xml.etree import ElementTree

from PIL import Image
from playwright.sync_api import expect
from pypdf import PdfReader

from lzdict.export.standalone import player_html
from lzdict.lessons.links import link
from lzdict.scenes.stages import scene_for
from lzdict.scenes.word_set import WordSet
from tests.browser.axe import serious_faults

WORDS = WordSet(("ab", "aba"))


def test_the_menu_exports_the_step_being_shown(page, app_url, tmp_path):
    scene = scene_for("parse", WORDS)
    page.goto(f"{app_url}/{link('parse', WORDS)}")
    for _ in range(3):
        page.get_by_role("button", name="Next", exact=True).click()
    page.get_by_role("button", name="Export").click()
    expect(page.get_by_text(f"(4 of {len(scene.steps)})")).to_be_visible()

    def download(label):
        with page.expect_download() as started:
            page.get_by_role("button", name=label, exact=True).click()
        started.value.save_as(path := tmp_path / started.value.suggested_filename)
        return path

    svg = download("SVG")
    assert svg.name.endswith("-step-4.svg")
    assert ElementTree.parse(svg).find("{*}title").text == scene.steps[3].sentence
    assert Image.open(download("PNG")).format == "PNG"
    assert "digraph" in download("DOT").read_text("utf-8")
    assert "tikzpicture" in download("TikZ").read_text("utf-8")
    steps = len(scene.steps)
    assert len(PdfReader(download("PDF")).pages) == steps < Image.open(download("GIF")).n_frames
    assert len(json.loads(download("JSON").read_text("utf-8"))["steps"]) == steps

    one, six = download("This stage"), download("All six stages")
    page.goto(one.as_uri())
    expect(page.locator(".sentence")).to_have_text(scene.steps[3].sentence)
    page.goto(six.as_uri())
    expect(page.locator("nav button")).to_have_count(6)


def test_the_exported_player_steps_from_a_file_and_offline(new_page, tmp_path):
    words = WordSet(("</script><img src=x>", "<!--<script>", "東京"))
    scenes = [scene_for(name, words) for name in ("parse", "tries")]
    file = tmp_path / "player.html"
    file.write_text(player_html(scenes), "utf-8")
    page, requests, errors = new_page(offline=True), [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: errors.append(error))
    page.goto(file.as_uri())
    sentence = page.locator(".sentence")
    for key, step in [
        ("ArrowRight", scenes[0].steps[1]),
        ("End", scenes[0].steps[-1]),
        ("PageDown", scenes[1].steps[0]),
        ("PageUp", scenes[0].steps[-1]),
    ]:
        page.keyboard.press(key)
        expect(sentence).to_have_text(step.sentence)
    expect(page.locator("svg text", has_text="東").first).to_be_attached()
    expect(page.locator("img")).to_have_count(0)
    assert (requests, errors) == ([file.as_uri()], [])
    assert serious_faults(page, "body") == []
