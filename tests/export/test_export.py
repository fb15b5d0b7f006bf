"""Each export is opened with a reader that is not ours."""

import io
import json
import re
import subprocess
import sys
from xml.etree import ElementTree

import pygraphviz
import pytest
from PIL import Image, ImageColor, ImageSequence
from pypdf import PdfReader

import lzdict
from lzdict._text import visible
from lzdict.export import rendered
from lzdict.export.dot import step_dot
from lzdict.export.downloads import downloads
from lzdict.export.figure import figure_size, figure_svg
from lzdict.export.frame import Frame, choose_steps
from lzdict.export.slide import Slides, slide_svg
from lzdict.export.steps_json import steps_json
from lzdict.export.tikz import tries_tikz
from lzdict.reference.steps import PhraseAdded
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.examples import DEFAULT_WORDS, EXAMPLES
from lzdict.scenes.model import STRING
from lzdict.scenes.palette import colour
from lzdict.scenes.rivals import RIVAL_SCENES, rival_scene
from lzdict.scenes.stages import SCENES, scene_for
from lzdict.scenes.word_set import WordSet

AWKWARD = ("<img src=x>", 'a"b\\', "\\N", "&amp;", "<b>", "%$#_{^~", "**x**", "東京", "Αθήνα")
SETS = {
    "paper": DEFAULT_WORDS,
    "awkward": WordSet((*AWKWARD, " ", "a\0\uffff", "")),
    "bytes": WordSet(("é", "\udcff"), unit="bytes"),
    "empty": WordSet(()),
}
SMALL = WordSet(("ab", "aba"))
LARGE = WordSet(EXAMPLES["large"].words)


def texts_of(svg):
    texts = ElementTree.fromstring(svg).findall(".//{*}text")
    return ["".join(text.itertext()).replace("\xa0", " ") for text in texts]


def drawn_by_graphviz(dot):
    return pygraphviz.AGraph(string=dot).draw(format="svg", prog="dot")


def shown_texts(frame):
    return [mark.text for panel in range(len(frame.scene.panels)) for mark in frame.marks(panel) if mark.text]


def scene_with(*labels, sentence="Look."):
    """A trie of one edge for each label."""
    builder = SceneBuilder("Labels")
    panel = builder.panel("Trie")
    root = builder.disc(panel, 0, 0)
    for row, label in enumerate(labels):
        leaf = builder.disc(panel, 200, 40 * row)
        builder.line(panel, [(0, 0), (200, 40 * row)], text=label, ends=(root, leaf), arrow=True)
    builder.step(sentence)
    return builder.finish()


@pytest.mark.parametrize("words", SETS)
@pytest.mark.parametrize("page", SCENES)
def test_every_stage_exports_as_svg_dot_and_json(page, words):
    scene = scene_for(page, SETS[words])
    frame = Frame.at(scene, len(scene.steps) // 2)
    expected = sorted(shown_texts(frame) + [panel.title for panel in scene.panels])
    assert sorted(texts_of(figure_svg(frame))) == expected
    assert sorted(texts_of(drawn_by_graphviz(step_dot(frame)))) == expected
    assert frame.position in texts_of(slide_svg(frame))
    assert [step["sentence"] for step in json.loads(steps_json(scene))["steps"]] == [s.sentence for s in scene.steps]


@pytest.mark.parametrize("rival", RIVAL_SCENES)
def test_the_rivals_export_too(rival):
    scene = rival_scene(rival, SETS["bytes"], "é")
    frame = Frame.at(scene, -1)
    assert set(shown_texts(frame)) <= set(texts_of(slide_svg(frame))) & set(
        texts_of(drawn_by_graphviz(step_dot(frame)))
    )
    assert len(json.loads(steps_json(scene))["steps"]) == len(scene.steps)


def test_a_picture_shows_its_own_step():
    scene = scene_for("parse", DEFAULT_WORDS)
    nodes = [figure_svg(Frame.at(scene, step)).count("<circle") for step in (0, -1)]
    assert nodes == [1, 13]


def test_dot_holds_the_trie_as_a_graph():
    graph = pygraphviz.AGraph(string=step_dot(Frame.at(scene_for("parse", SMALL), -1)))
    edges = [edge for edge in graph.edges() if edge.attr["label"]]
    assert sorted((edge[0].attr["label"], edge.attr["label"]) for edge in edges) == [("0", "a"), ("0", "b"), ("1", "b")]


def test_markup_in_a_word_stays_text():
    frame = Frame.at(scene_with(*AWKWARD), 0)
    for svg in (figure_svg(frame), slide_svg(frame), drawn_by_graphviz(step_dot(frame))):
        assert set(AWKWARD) <= set(texts_of(svg))


def test_tikz_has_both_tries():
    tex = tries_tikz(Frame.at(scene_for("tries", DEFAULT_WORDS), 0))
    lz_trie, phrase_trie = re.findall(r"\\begin\{tikzpicture\}(.*?)\\end\{tikzpicture\}", tex, re.DOTALL)
    assert sorted(re.findall(r"\\makebox\[0pt\]\{(\w)\}", lz_trie)) == list("ABCDEFGHI")
    assert phrase_trie.count("\\path[") == 11
    assert tex.isascii()
    assert set(re.findall(r"=(lz\w{6})", tex)) <= set(re.findall(r"\\definecolor\{(\w+)", tex))


@pytest.mark.parametrize("words", [DEFAULT_WORDS, WordSet(EXAMPLES["urls"].words)])
def test_tikz_fits_a_wide_beamer_frame_and_defines_the_styles_that_it_names(words):
    tex = tries_tikz(Frame.at(scene_for("tries", words), 0))
    for picture in tex.split(r"\begin{tikzpicture}")[1:]:
        unit = float(re.match(r"\[x=([\d.]+)pt", picture)[1])
        xs, ys = zip(*re.findall(r"\(([\d.]+), ?([\d.]+)\)", picture), strict=True)
        assert max(map(float, xs)) * unit <= 390 and max(map(float, ys)) * unit <= 200
        named = set(re.findall(r"(?<=[\[ ])lz [\w ]+", picture))
        assert named and named <= set(re.findall(r"\\tikzset\{(lz [\w ]+)", picture))


def test_a_cropped_pdf_is_one_page_of_the_drawing_s_shape():
    scene = scene_for("bits", DEFAULT_WORDS)
    (page,) = PdfReader(io.BytesIO(rendered.figure_pdf(Frame.at(scene, len(scene.steps) - 1)))).pages
    width, height = figure_size(scene)
    assert page.mediabox.width / page.mediabox.height == pytest.approx(width / height, rel=0.01)
    assert scene.steps[-1].sentence not in page.extract_text()


def test_tikz_gives_no_special_character_to_tex_and_names_fonts_for_other_scripts():
    tex = tries_tikz(Frame.at(scene_with(*AWKWARD), 0))
    labels = re.findall(r" node\[.*\] \{(.*)\};", tex)
    assert [re.sub(r"\\symbol\{(\d+)\}", lambda code: chr(int(code[1])), label) for label in labels] == list(AWKWARD)
    assert not re.search(r"[\\{}$&#^_%~]", re.sub(r"\\symbol\{\d+\}", "", "".join(labels)))
    assert "lualatex" in tex
    assert "Noto Sans CJK" in tex


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_png(theme):
    frame = Frame.at(scene_for("tries", SMALL), 0, theme)
    picture = Image.open(io.BytesIO(rendered.figure_png(frame))).convert("RGB")
    assert picture.size == tuple(2 * side for side in figure_size(frame.scene))
    assert picture.getpixel((2, 2)) == ImageColor.getrgb(colour("page", theme))
    assert ImageColor.getrgb(colour("ink", theme)) in {rgb for _, rgb in picture.getcolors(1 << 20)}


def test_the_pdf_has_one_step_a_page():
    scene = scene_for("parse", SMALL)
    pages = PdfReader(io.BytesIO(rendered.stage_pdf(scene))).pages
    assert len(pages) == len(scene.steps)
    for page, step in zip(pages, scene.steps, strict=True):
        assert step.static_sentence.replace(" ", "") in "".join(page.extract_text().split())


def test_a_stage_with_details_also_has_a_pdf_with_them():
    scene = scene_for("queries", SMALL, op="access", id=1, layout="by-length")
    makers = {offer.label: offer.make for group in downloads(scene, 0, SMALL) for offer in group.offers}
    details = sum(len(step.details) for step in scene.steps)
    assert len(PdfReader(io.BytesIO(makers["PDF with details"]())).pages) == len(scene.steps) + details


def test_other_scripts_have_glyphs():
    """A letter that no font has cannot be read back from a PDF."""
    words = ["東京", "서울", "Αθήνα", "Москва", "żółć", visible(" "), "★"]
    scene = scene_with(*words, sentence=f"The first: {', '.join(words)}.")
    text = "".join(PdfReader(io.BytesIO(rendered.stage_pdf(scene))).pages[0].extract_text().split())
    assert [text.count(word) for word in words] == [2] * len(words)


def test_the_gif_rests_on_each_step_and_moves_between_them():
    scene = scene_for("parse", SMALL)
    gif = Image.open(io.BytesIO(rendered.stage_gif(scene)))
    durations = [frame.info["duration"] for frame in ImageSequence.Iterator(gif)]
    assert (gif.format, gif.size, gif.info["loop"]) == ("GIF", (960, 540), 0)
    assert sum(duration >= 1000 for duration in durations) == len(scene.steps)
    assert sum(duration < 100 for duration in durations) > 3 * len(scene.steps)


def test_a_new_node_grows_on_the_slides_between_two_steps():
    scene = scene_for("parse", SMALL)
    frame = Frame.at(scene, scene.find(lambda event: isinstance(event, PhraseAdded)))
    slides = (ElementTree.fromstring(Slides(scene).draw(frame, progress=progress)) for progress in (0.3, 0.6, 1))
    radii = [float(slide.findall(".//{*}circle")[-1].get("r")) for slide in slides]
    assert radii[0] < radii[1] < radii[2]


@pytest.mark.parametrize("page", SCENES)
def test_a_slide_does_not_ask_to_be_pointed_at(page):
    scene = scene_for(page, DEFAULT_WORDS)
    for step in (0, -1):
        assert not re.search("Point at|Click|Press", slide_svg(Frame.at(scene, step)))


def test_the_exports_without_typst_need_no_compiled_library():
    script = f"""
import sys
sys.modules.update(dict.fromkeys(["typst", "PIL", "numpy", "numba", "pygraphviz", "lzdict.export.rendered"]))
from lzdict.export.downloads import downloads, needs_typst
from lzdict.lessons.tour.deck import tour_html
from lzdict.scenes.stages import scene_for
from lzdict.scenes.word_set import WordSet
words = {SMALL!r}
offers = [offer for group in downloads(scene_for("tries", words), 0, words) for offer in group.offers]
print(*(label for label, name, make in offers if not needs_typst(name) and make()), bool(tour_html(words)), sep=",")
"""
    made = subprocess.run([sys.executable, "-c", script], check=True, capture_output=True, text=True).stdout
    assert made.strip() == "SVG,DOT,TikZ,JSON,This stage,All six stages,True"


def test_a_render_that_takes_too_long_is_given_up(monkeypatch):
    monkeypatch.setattr(rendered, "_PATIENCE_SECONDS", 0)
    with pytest.raises(lzdict.Error, match="fewer words"):
        rendered.stage_gif(scene_for("parse", SMALL))


def test_a_long_stage_keeps_its_larger_steps_and_both_ends():
    scene = scene_for("parse", LARGE)
    first, *between, last = choose_steps(scene, 300)
    assert (first, last) == (0, len(scene.steps) - 1)
    assert 200 <= len(between) <= 298
    assert all(scene.steps[step].level >= STRING for step in between)
    assert len(set(choose_steps(scene, 120))) == 120


def test_a_slide_of_a_large_set_shows_the_part_where_the_step_happens():
    frame = Frame.at(scene_for("parse", LARGE), -3)
    texts = texts_of(slide_svg(frame))
    assert str(len(LARGE.words) - 1) in texts
    assert len(texts) < len(shown_texts(frame)) / 4


def test_json_has_the_reference_events():
    steps = json.loads(steps_json(scene_for("tries", SMALL)))["steps"]
    ids = [step["event"] for step in steps if step["event"] and step["event"]["type"] == "IdAssigned"]
    assert len(ids) == len(SMALL.words)


def test_a_notebook_shows_both_tries_or_says_why_not():
    html = lzdict.reference.build([b"<b>", b"<b>\xff"])._repr_html_()
    texts = texts_of(re.search("<svg.*</svg>", html, re.DOTALL)[0])
    assert {"<", "ID 0", "ID 1"} <= set(texts)
    assert "<b>" not in html
    assert "up to 200 strings" in lzdict.reference.build(map(str, range(201)))._repr_html_()


def test_a_notebook_draws_the_object_s_own_layout_form_and_phrases():
    def drawn(**options):
        pictures = re.findall(
            "<svg.*?</svg>", lzdict.reference.build(["abab", "xyzab"], **options)._repr_html_(), re.DOTALL
        )
        return {text for picture in pictures for text in texts_of(picture)}

    assert "xyz" in drawn(first_pass=lambda words: ["xyz"]) - drawn()
    assert "LZ78" not in drawn(first_pass="double") | drawn(first_pass=list)
    assert "L" in drawn(layout="by-length") - drawn(layout="plain")
    assert "S" in drawn(layout="plain") - drawn(layout="pointers")
    assert "bucket 2" in drawn(form="front-coded", bucket_size=1) - drawn(form="front-coded")
    assert "P" in drawn(form="path-decomposed") - drawn()
    for form in ("pointers", "front-coded", "path-decomposed"):
        assert all("<svg" in lzdict.reference.build(words, form=form)._repr_html_() for words in ([], [""]))


def test_the_first_release_s_recipe_for_a_gif_finds_its_names():
    from lzdict.explorer.examples import DEFAULT_WORDS as words
    from lzdict.explorer.export.rendered import stage_gif
    from lzdict.explorer.stages import scene_for as scene_of

    assert (words, stage_gif, scene_of) == (DEFAULT_WORDS, rendered.stage_gif, scene_for)
