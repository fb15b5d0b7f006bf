"""What the teaching pages accept of an upload, and where they send a visitor whose file is too large."""

from dataclasses import replace

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from lzdict.jobs import readers
from lzdict.jobs.hosting import benchmarks_on
from lzdict.reader.options import ReadOptions
from lzdict.reader.report import ReadReport
from lzdict.scenes.word_set import MAX_WORDS
from lzdict.ui.shell import page_path

_MAX_UPLOAD_MB = 20
_COPIES = 6  # Short lines take many times their size as Python's strings.


def upload_megabytes() -> int:
    """Return the largest upload: the pages' own limit, or the server's if that is smaller."""
    return min(_MAX_UPLOAD_MB, int(st.get_option("server.maxUploadSize")))


def allowance_for(upload: UploadedFile) -> readers.Allowance:
    """A large upload may take more memory. A small one must not, however much it unpacks to."""
    return readers.Allowance(readers.Allowance().memory + _COPIES * upload.size)


def whole_preview(upload: UploadedFile, options: ReadOptions) -> ReadReport:
    """Report on all of a file, so that its preview holds no surprise."""
    report = readers.preview_apart(allowance_for(upload), upload, options, whole=True)
    return replace(report, problem=f"{report.problem} {remedy()}") if report.too_large else report


def remedy() -> str:
    elsewhere = "use the benchmark lab" if benchmarks_on() else "install lzdict on your own machine"
    return f"These pages step through up to {MAX_WORDS} words. Upload a part of it, or {elsewhere} for all of it."


def lab_link(label: str) -> None:
    """Point to the lab, unless the host has turned it off."""
    if benchmarks_on():
        st.page_link(page_path("benchmark"), label=label, icon=":material/speed:")
