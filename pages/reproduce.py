"""The paper's published tables, beside a run on its synthetic set."""

import streamlit as st

from lzdict.ui.lab import forms, monitor, reproduce_view, session
from lzdict.ui.shell import open_page

PAGE = "reproduce"

open_page(PAGE)
session.enter()
st.title("Reproduce the paper")
st.write(
    "The paper gives the recipe of one of its four data sets, so its figures for that set can be checked. "
    "Sizes and counts should come close. Times will not: the machine and the code are different."
)
if session.runs_allowed():
    jobs = session.own_jobs(PAGE)
    with forms.panel("New run on the synthetic set", jobs):
        reproduce_view.form(PAGE)
    if jobs:
        monitor.follow(jobs, reproduce_view.beside, reproduce_view.finished)
reproduce_view.as_published()
