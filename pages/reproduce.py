"""The paper's published tables, beside a run that was made here."""

import streamlit as st

from lzdict.paper import published
from lzdict.ui.lab import forms, monitor, reproduce_view, session
from lzdict.ui.shell import open_page

PAGE = "reproduce"

open_page(PAGE)
session.enter()
st.title("Reproduce the paper")
st.write(
    "The paper measures four data sets. One is synthetic, and can be made here from its recipe. The three real ones "
    "you fetch yourself. Sizes and counts should come close. Times will not: the machine and the code are different."
)
job = monitor.shown_job(PAGE)
data_set = st.segmented_control(
    "The paper's data set",
    list(published.FILES),
    default=published.SYNTH,
    required=True,
    format_func=lambda name: "Synthetic" if name == published.SYNTH else name,
    key="lab-published-set",
    persist_state="session",
)
if data_set in published.ORIGINS:
    reproduce_view.real_set(data_set, session.own_jobs("benchmark"))
elif session.runs_allowed():
    with forms.panel("New run on the synthetic set", job):
        reproduce_view.form(PAGE, job)
    monitor.offer_undo(PAGE)
    if job:
        monitor.follow(job, reproduce_view.beside, reproduce_view.finished)
reproduce_view.as_published()
