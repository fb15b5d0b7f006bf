"""What the forms of the lab's two pages share."""

from collections.abc import Callable

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lzdict._errors import Error
from lzdict._text import markdown_text
from lzdict.bench.settings import FULL, QUICK, SETTINGS, Setting
from lzdict.bench.sources import SYNTHETIC_BYTES, SYNTHETIC_STRINGS, SyntheticSource
from lzdict.display.numbers import size
from lzdict.jobs.queue import Job
from lzdict.ui.lab import session

_SETTINGS = {
    QUICK.name: f"Up to {max(QUICK.queries.values()):,} queries a run, {QUICK.runs} runs.",
    FULL.name: f"The paper's protocol: {max(FULL.queries.values()):,} queries a run. Slow.",
}
_SCALES = (0.001, 0.01, 0.03, 0.1, 0.3, 1.0, 2.0)


def panel(label: str, shown: Job | None) -> DeltaGenerator:
    """Return the place for a form. It folds away whenever another job is shown, unless that one has failed."""
    is_needed = not shown or bool(shown.run.result.error)
    return st.expander(label, is_needed, icon=":material/add:", key=f"lab-form-{shown and shown.id}-{is_needed}")


def start(submit: Callable[[], Job]) -> None:
    """Queue a job and show it, or say why it is refused."""
    try:
        job = submit()
    except Error as error:
        st.error(markdown_text(str(error)))
    except OSError as error:
        st.error(f"The server could not store or open the file: {error.strerror}.")
    else:
        session.show_next(job)
        st.rerun()


def setting_choice(topic: str) -> Setting:
    name = st.radio(
        "How long to measure",
        list(_SETTINGS),
        format_func=str.capitalize,
        captions=list(_SETTINGS.values()),
        key=f"lab-setting-{topic}",
        persist_state="session",
    )
    return SETTINGS[name]


def synthetic_choice(key: str, first: float) -> SyntheticSource:
    st.session_state.setdefault(key, first)
    label = "Scale of the paper's synthetic set"
    scale = st.select_slider(label, _SCALES, format_func="{:g}".format, key=key, persist_state="session")
    st.caption(
        f"About {scale * SYNTHETIC_STRINGS:,.0f} strings, {size(scale * SYNTHETIC_BYTES)}. Each is two random blocks "
        "that recur in other strings, around a short separator. Scale 1 is the paper's size."
    )
    return SyntheticSource(scale)
