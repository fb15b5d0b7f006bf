"""The benchmark lab: the stats of a file, or the paper's whole evaluation of it."""

import streamlit as st

from lzdict.ui.lab import forms, monitor, result_view, session
from lzdict.ui.shell import open_page

PAGE = "benchmark"

open_page(PAGE)
session.enter()
st.title("Benchmark lab")
if session.runs_allowed():
    jobs = session.own_jobs(PAGE)
    if not jobs:
        st.write("Bring a list of strings, and find out which structure stores it best on this machine, and why.")
    with forms.panel("New benchmark", jobs):
        forms.benchmark_form(PAGE)
    monitor.offer_undo(PAGE)
    if jobs:
        monitor.follow(jobs, result_view.so_far, result_view.finished)
