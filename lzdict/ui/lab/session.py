"""Who the visitor is, and which jobs are theirs."""

import re
import secrets

import streamlit as st

from lzdict.bench.report.sections import style
from lzdict.display.html import Content, element, style_sheet
from lzdict.jobs.hosting import benchmarks_on, queue
from lzdict.jobs.queue import Job
from lzdict.player.bundle import link
from lzdict.ui import address

RUN_PARAMETER = "run"
_COOKIE = "lzdict_visitor"
_TOKEN_BYTES = 16
_TOKEN = f"[0-9a-f]{{{2 * _TOKEN_BYTES}}}"
_COOKIE_SECONDS = 7 * 24 * 60 * 60
_FRAME_STYLE = """
[data-testid="stMain"] h1 { margin-bottom: 0.6rem; }
[data-testid="stMain"] h2 { font-size: 1.3rem; padding: 0.4rem 0 0.6rem; overflow-wrap: anywhere; }
.st-key-lab-card { border-color: #2e9e6b; background: rgb(46 158 107 / 6%); }
.st-key-lab-card pre { padding-block: 0.6rem; }
.st-key-lab-card code { font-size: 0.8rem; }
"""
_browser_part = st.components.v2.component("lzdict_visitor", js=link("player/hosts/streamlit_lab.js"))


def enter() -> None:
    """Start a lab page."""
    st.html(style_sheet(style() + _FRAME_STYLE))
    remember_visitor()


def remember_visitor() -> None:
    """Have the browser remember the visitor across reloads and tabs."""
    cookie = {"name": _COOKIE, "token": visitor(), "pattern": _TOKEN, "seconds": _COOKIE_SECONDS}
    _browser_part(key="lab-cookie", data=cookie, on_found_change=_adopt_found_cookie)


def _adopt_found_cookie() -> None:
    """Another tab has given this browser a cookie. All tabs go by that one, and this tab's jobs move to it."""
    found = str(st.session_state["lab-cookie"].get("found"))
    if re.fullmatch(_TOKEN, found):
        queue().hand_over(visitor(), found)
        st.session_state["lab.visitor"] = found


def visitor() -> str:
    """Return the secret that owns this browser's jobs. It is never in a URL, so sharing a link shares no results."""
    if "lab.visitor" not in st.session_state:
        token = str(st.context.cookies.get(_COOKIE))
        st.session_state["lab.visitor"] = token if re.fullmatch(_TOKEN, token) else secrets.token_hex(_TOKEN_BYTES)
    return str(st.session_state["lab.visitor"])


def own_jobs(topic: str) -> list[Job]:
    """Return the visitor's jobs of one page, newest first."""
    return [job for job in queue().jobs_of(visitor()) if job.topic == topic]


def show_next(job: Job) -> None:
    """Have the next run of the page show this job, as a link to it would."""
    address.current().unread[RUN_PARAMETER] = job.id


def discarded_jobs(topic: str) -> list[Job]:
    """Return the visitor's jobs of one page whose deletion can still be undone."""
    return [job for job in queue().jobs_of(visitor(), discarded=True) if job.topic == topic]


def runs_allowed() -> bool:
    """Return whether this server runs benchmarks. If not, say so."""
    if benchmarks_on():
        return True
    st.info("Benchmarks are turned off on this server. Install lzdict on your own machine to run them.")
    return False


def show(*parts: Content) -> None:
    """Draw HTML under the lab's style sheet."""
    st.html(element("div.lab", parts))
