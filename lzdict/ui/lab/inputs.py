"""Choose an input. A file that is read without doubt is described at once."""

import os
from collections.abc import Hashable
from functools import partial
from pathlib import Path

import streamlit as st

from lzdict._paths import SAMPLE_DIR
from lzdict._text import visible
from lzdict.bench.sources import FileSource, Source, files_inside, spool
from lzdict.jobs import readers
from lzdict.jobs.hosting import DATA_DIR
from lzdict.jobs.queue import KEEP_SECONDS, Job, Placer
from lzdict.processes import memory
from lzdict.reader.files import NamedFile
from lzdict.reader.options import ReadOptions
from lzdict.reader.report import ReadReport
from lzdict.ui.lab import forms, session
from lzdict.ui.reading_form import Reading, reading_form
from lzdict.ui.uploads import upload_box

_SHOW = "Show its stats"
_PREVIEW_COPIES = 20  # A workbook or a JSON file is opened whole, and grows to many times its size.
_PREVIEW_SECONDS = 60
_TIDYING = {"trim", "normalize"}  # A note that offers only these leaves no doubt about which strings are meant.


def choose_input(topic: str) -> None:
    """All tabs are drawn in every run. Otherwise a visit to another tab would drop the upload."""
    readers.start_soon()
    tabs = {"Upload": _upload, "Sample": _sample, "Synthetic set": _synthetic}
    if folder := os.environ.get(DATA_DIR):
        tabs["Server folder"] = partial(_listed_file, "File on the server", files_inside(Path(folder)), "")
    for tab, draw in zip(st.tabs(list(tabs), key="lab-input", on_change="rerun"), tabs.values(), strict=True):
        with tab:
            draw(topic)
    st.caption(f"Only this browser sees your strings and results. They are deleted after {KEEP_SECONDS // 3600} hours.")


def _upload(topic: str) -> None:
    upload = upload_box("One string per line, or a table, JSON or FASTA; plain or compressed", key="lab-upload")
    reading = reading_form(upload, "lab-reading", partial(_preview, upload.size if upload else 0))
    if upload is None or reading is None:
        return

    def place(folder: Path) -> Source:
        upload.seek(0)
        return spool(upload, upload.name, folder, reading.options)

    _describe_file(topic, reading, place)


def _sample(topic: str) -> None:
    paths = sorted(SAMPLE_DIR.glob("*.txt*"), key=lambda path: -path.stat().st_size)
    _listed_file("Sample", {path.name: path for path in paths}, f"{SAMPLE_DIR.name}/", topic)


def _listed_file(label: str, files: dict[str, Path], users_folder: str, topic: str) -> None:
    """Offer files by name. A visitor's choice is only ever a key of ``files``, never a path."""
    if not files:
        st.info("The folder has no files.")
        return
    name = st.selectbox(label, list(files), None, visible, f"lab-file-{label}", placeholder="Choose a file")
    if name not in files:
        return
    preview = partial(_preview, files[name].stat().st_size)
    if reading := reading_form(NamedFile(files[name], name), f"lab-reading-{label}", preview):
        _describe_file(
            topic, reading, lambda folder: FileSource(files[name], name, reading.options, users_folder + name)
        )


def _synthetic(topic: str) -> None:
    source = forms.synthetic_choice("lab-scale", 0.03)
    if st.button(_SHOW, "lab-show-synthetic", type="primary"):
        forms.start(partial(_description, topic, source, lambda folder: source, ""))


def _preview(file_bytes: int, upload: readers.Upload, options: ReadOptions) -> ReadReport:
    extra = min(_PREVIEW_COPIES * file_bytes, memory.usable_bytes() // (2 * readers.WORKERS))
    allowance = readers.Allowance(readers.Allowance().memory + extra, _PREVIEW_SECONDS)
    report = readers.preview_apart(allowance, upload, options)
    if report.too_large:
        report.problem = f"{report.problem} That is too much for a preview. “{_SHOW}” has more room, and may succeed."
    return report


def _describe_file(topic: str, reading: Reading, place: Placer) -> None:
    """Start unasked only once for each column of a file: the form folds away then, and the user may not be done."""
    report = reading.report
    if report.problem and not report.too_large:
        return
    started: set[tuple[str, str]] = st.session_state.setdefault("lab.started", set())
    is_clear = not report.problem and all(options.keys() <= _TIDYING for options in report.offers.values())
    is_due = is_clear and (reading.file, report.place()) not in started
    if st.button(_SHOW, f"lab-show-{reading.file}", type="primary") or is_due:
        started.add((reading.file, report.place()))
        forms.start(partial(_description, topic, (reading.file, reading.options), place, report.place()))


def _description(topic: str, subject: Hashable, place: Placer, part: str) -> Job:
    """Return the job that describes this subject: an earlier one if that is still good, or else a new one."""
    earlier: dict[Hashable, str] = st.session_state.setdefault("lab.described", {})
    for job in session.own_jobs(topic):
        if job.id == earlier.get(subject) and not (job.run.result.cancelled or job.run.result.error):
            return job
    job = session.queue().submit_description(session.visitor(), topic, place, part)
    earlier[subject] = job.id
    return job
