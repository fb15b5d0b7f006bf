"""Choose what to compare on strings that have been described, and start the benchmark."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lzdict.bench.contenders import NAMES, by_kind, checked_names
from lzdict.bench.description.making import Describing
from lzdict.bench.results import KINDS, OURS, PAPER, REFERENCE
from lzdict.bench.run import Plan
from lzdict.bench.variants import checked_variants
from lzdict.jobs.queue import Job
from lzdict.methods.registry import METHODS
from lzdict.ui.lab import forms, session

TICKED_AT_FIRST = (*METHODS, "lexindex-dict", "marisa-trie")
_VARYING = (
    "Also builds lzt-fc, lzt-pd, fc and htfc with other bucket sizes, and without rare phrases, which is not from the "
    "paper. Each is drawn as a curve of size against time. The benchmark then takes several times as long."
)


def benchmark_form(described: Job[Describing], buttons: DeltaGenerator) -> None:
    """Draw the choices here, folded, and the buttons in their own place."""
    with st.expander("Choose what the benchmark compares", key="lab-methods"):
        setting = forms.setting_choice(described.topic)
        names = _structure_choice()
    with buttons:
        with st.container(horizontal=True, vertical_alignment="center"):
            is_clicked = st.button("Run the benchmark", type="primary", icon=":material/play_arrow:")
            varies = st.checkbox("Vary the settings", key="lab-vary", persist_state="session", help=_VARYING)
            if len(names) < len(NAMES):
                st.button(f"Compare all {len(NAMES)}", "lab-add-all", on_click=_tick_all, type="tertiary")
        queried = sum(len(group) for kind, group in by_kind(names).items() if kind != REFERENCE)
        st.caption(
            f"Measures the speed of {len(names)} structures, and says which to use."
            if queried > 1
            else "To get a recommendation, tick at least two structures that answer queries."
        )

    def submit() -> Job:
        plan, run = (
            Plan(checked_names(names), setting, variants=checked_variants(names) if varies else ()),
            described.run,
        )
        return session.queue().submit(session.visitor(), described.topic, plan, run.strings_in, run.name)

    if is_clicked:
        with buttons:
            forms.start(submit)


def _structure_choice() -> list[str]:
    """Offer all structures in their groups, each with a line on what it is, and return the names of those ticked."""
    left, right = st.columns(2, gap="large")
    chosen = []
    for kind, group in by_kind().items():
        with (left if kind in (PAPER, OURS) else right).container(gap=None):
            st.markdown(f"**{KINDS[kind]}**")
            for one in group:
                st.session_state.setdefault(_key(one.name), one.name in TICKED_AT_FIRST)
                if st.checkbox(f"**{one.name}** is {one.summary}", key=_key(one.name), persist_state="session"):
                    chosen.append(one.name)
    return chosen


def _key(name: str) -> str:
    return f"lab-method-{name}"


def _tick_all() -> None:
    st.session_state.update({_key(name): True for name in NAMES})
