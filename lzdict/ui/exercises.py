"""The three modes of the exercises page."""

from functools import lru_cache

import streamlit as st

from lzdict._text import markdown_text
from lzdict.lessons.exercises.kinds import CLOSED_KINDS, KINDS, MOST_WORDS, draw, is_about
from lzdict.lessons.exercises.model import Exercise, Unreadable, Verdict
from lzdict.lessons.exercises.prediction import answered_scene, asking_scene
from lzdict.lessons.exercises.worksheet import CONVENTIONS, exercise_html, worksheet_html
from lzdict.lessons.markup import tag
from lzdict.scenes.word_set import WordSet
from lzdict.ui import address
from lzdict.ui.player import show_player
from lzdict.ui.prose import aside, show

SOURCES = {"generated": "Generated words", "own": "The chosen words"}
LARGEST_SEED = 999_999
FIELD_WIDTH = 170

_SEED, _ROUND = "exercises.seed", "exercises.round"


def _choose_kind(kinds: dict[str, type[Exercise]], parameter: str) -> str:
    return address.linked_choice("Kind", parameter, {name: kind.title for name, kind in kinds.items()}, dropdown=True)


def _choose_source(words: WordSet) -> tuple[WordSet | None, int]:
    """Return the words to ask about, or None for generated ones, and the seed."""
    own = address.linked_choice("Words to ask about", "source", SOURCES) == "own"
    st.session_state.setdefault(_SEED, 1)
    if (linked := address.take("seed")) is not None:
        if linked.isdecimal() and len(linked) <= len(str(LARGEST_SEED)):
            st.session_state[_SEED] = int(linked)
        else:
            st.warning(f"The seed in this link is not a number from 0 to {LARGEST_SEED:,}, so it is left out.")
    field = st.container(horizontal=True, vertical_alignment="center", width="content")
    field.markdown("Seed", width="content", help="The same seed gives the same exercises, on any server.")
    seed = field.number_input(
        "Seed", 0, LARGEST_SEED, key=_SEED, width=FIELD_WIDTH, label_visibility="collapsed", persist_state="session"
    )
    address.publish("seed", {"seed": str(seed)})
    return words if own else None, seed


def _reply_field(exercise: Exercise, key: str) -> str:
    if exercise.form == "text":
        return st.text_input(exercise.hint, exercise.draft, key=key, autocomplete="off")
    if exercise.form == "one":
        return st.pills(exercise.hint, exercise.choices, format_func=markdown_text, key=key) or ""
    picked = st.pills(exercise.hint, exercise.choices, selection_mode="multi", format_func=markdown_text, key=key)
    return "\n".join(picked)


def _ask(exercise: Exercise, key: str) -> Verdict | None:
    """Show the form, and return the verdict on a reply that was sent just now."""
    with st.form(f"form-{key}", border=False):
        reply = _reply_field(exercise, f"reply-{key}")
        if not st.form_submit_button("Check", type="primary"):
            return None
    try:
        return exercise.judge(reply)
    except Unreadable as error:
        st.warning(markdown_text(str(error)))
        return None


def _show_verdict(verdict: Verdict) -> None:
    style, word = ("right", "✓ Right.") if verdict.right else ("wrong", "✗ Not quite.")
    first, *others = verdict.reason.split("\n")
    paragraphs = f"<p>{tag('strong', word)} {tag('span', first)}</p>" + "".join(tag("p", text) for text in others)
    show(f'<div class="verdict {style}" role="alert">{paragraphs}</div>')


def _step_button(verdict: Verdict) -> None:
    st.link_button("See that step", verdict.place.link, icon=":material/open_in_new:")


def _next_seed() -> None:
    st.session_state[_SEED] = (st.session_state[_SEED] + 1) % (LARGEST_SEED + 1)


def practise(words: WordSet) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        kind = _choose_kind(KINDS, "kind")
        source, seed = _choose_source(words)
    exercise = draw(kind, seed, source)
    question, answer = st.columns([3, 2], gap="medium", border=True)
    with question:
        show(f'<div class="large">{exercise_html(exercise)}</div>')
        if kind not in CLOSED_KINDS:
            aside("There are many answers. Yours is checked by running the algorithm on your words.")
        elif source is not None and not is_about(exercise, source):
            aside("The chosen words raise no such question, so this one is about generated words.")
        elif source is not None and len(source.words) > MOST_WORDS:
            aside(f"To keep it short, this is about {MOST_WORDS} neighbours among the chosen words.")
    with answer:
        verdict = _ask(exercise, f"{kind}-{seed}-{hash(exercise.words)}")
        if verdict:
            _show_verdict(verdict)
        with st.container(horizontal=True):
            if verdict:
                _step_button(verdict)
            if kind in CLOSED_KINDS:
                st.button("Another one", on_click=_next_seed, icon=":material/refresh:")
    aside(CONVENTIONS)


class _Round:
    """One pass through the questions of a kind."""

    def __init__(self, kind: str, words: WordSet) -> None:
        self.about = kind, words
        self.restart()

    def restart(self) -> None:
        self.number, self.right, self.answered = 0, 0, 0
        self.verdict: Verdict | None = None

    def record(self, verdict: Verdict) -> None:
        self.verdict, self.right, self.answered = verdict, self.right + verdict.right, self.answered + 1

    def advance(self) -> None:
        self.number, self.verdict = self.number + 1, None


@lru_cache(maxsize=16)
def _questions(kind: str, words: WordSet) -> tuple[Exercise, ...]:
    return tuple(KINDS[kind].every(words))


def predict(words: WordSet) -> None:
    side, picture = st.columns([3, 7], gap="medium")
    with side:
        kind = _choose_kind(CLOSED_KINDS, "topic")
        if not _questions(kind, words):
            aside("The chosen words raise no such question, so here are generated ones.")
            words = draw(kind, seed=0).words
        if _ROUND not in st.session_state or st.session_state[_ROUND].about != (kind, words):
            st.session_state[_ROUND] = _Round(kind, words)
        current, questions = st.session_state[_ROUND], _questions(kind, words)
        exercise = questions[current.number]
        _predict_one(current, exercise, len(questions))
        aside(CONVENTIONS)
    with picture:
        show_player(answered_scene(exercise) if current.verdict else asking_scene(exercise), "player-predict", step=-1)


def _predict_one(current: _Round, exercise: Exercise, count: int) -> None:
    score = f" · {current.right} of {current.answered} right" if current.answered else ""
    show(
        tag("div", f"Question {current.number + 1} of {count}{score}", "aside")
        + tag("p", exercise.question, "question")
    )
    if current.verdict:
        _show_verdict(current.verdict)
    elif verdict := _ask(exercise, f"predict-{hash(current.about)}-{current.number}"):
        current.record(verdict)
        st.rerun()
    with st.container(horizontal=True):
        if current.number + 1 < count:
            label = "Next question" if current.verdict else "Skip"
            st.button(label, on_click=current.advance, type="primary" if current.verdict else "tertiary")
        elif current.verdict:
            st.button("Start again", on_click=current.restart, type="primary")
        if current.verdict:
            _step_button(current.verdict)


def worksheet(words: WordSet) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        source, seed = _choose_source(words)
        with_key = st.toggle("Answer key", value=True)
        download = st.container(width="content")
    html = worksheet_html([draw(kind, seed, source) for kind in KINDS], seed, with_key=with_key)
    download.download_button("Download", html, f"worksheet-{seed}.html", "text/html", icon=":material/download:")
    st.iframe(html, alt="The worksheet")
