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
    with forms.panel("Another file, or another column" if job else "Your strings", job):
        inputs.choose_input(PAGE)
    monitor.offer_undo(PAGE)
    if job and isinstance(job.run, Run):
        monitor.follow(job, result_view.so_far, result_view.finished)
    elif job:
        monitor.follow(job, description_view.so_far, description_view.finished)
