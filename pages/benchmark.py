"""The benchmark lab: the stats of a file, and then the paper's whole evaluation of it."""

import streamlit as st

from lzdict.bench.run import Run
from lzdict.ui.lab import description_view, forms, inputs, monitor, result_view, session
from lzdict.ui.shell import open_page

PAGE = "benchmark"

open_page(PAGE)
session.enter()
st.title("Benchmark lab")
job = monitor.shown_job(PAGE)
if session.runs_allowed():
    if not job:
        st.write("Drop in a list of strings. See what is in it, how small it gets and why, and which structure to use.")
    has_failed = bool(job and job.run.result.error)
    above = st.container()  # A failure comes before the form in which it can be mended.
    with forms.panel("Another file, or another column" if job and not has_failed else "Your strings", job):
        inputs.choose_input(PAGE)
    monitor.offer_undo(PAGE)
    if job:
        view = result_view if isinstance(job.run, Run) else description_view
        with above if has_failed else st.container():
            monitor.follow(job, view.so_far, view.finished)
