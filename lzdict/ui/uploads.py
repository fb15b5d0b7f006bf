"""A box for large uploads, whose file leaves the server's memory when it leaves the box or the box leaves the page.

Left alone, Streamlit keeps a removed file as the widget's previous value until the next rerun, and the file of a box
that is no longer drawn until the session ends.
"""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.uploaded_file_manager import DeletedFile, UploadedFile

_HELD, _DRAWN = "uploads.held", "uploads.drawn"  # the widget's own file object, and whether this run drew the box
_COLLECT_SECONDS = 1.0  # by then the run has ended


def upload_box(label: str, key: str) -> UploadedFile | None:
    upload = st.file_uploader(label, key=key)
    if st.session_state.get(_HELD) not in (None, upload):
        _release()
    is_lost = isinstance(st.session_state[key], DeletedFile)
    if is_lost:
        st.warning("The server no longer has this file, most likely because it was restarted. Upload it again.")
    st.session_state[_HELD], st.session_state[_DRAWN] = None if is_lost else st.session_state[key], True
    return upload


@contextmanager
def releasing_hidden() -> Iterator[None]:
    """Wrap every page's run in this."""
    st.session_state[_DRAWN] = False
    yield
    if not st.session_state[_DRAWN] and st.session_state.get(_HELD):
        _release()


def _release() -> None:
    upload, context = st.session_state.pop(_HELD), get_script_run_ctx()
    upload.close()
    if context and isinstance(context.uploaded_file_mgr, MemoryUploadedFileManager):
        context.uploaded_file_mgr.remove_file(context.session_id, upload.file_id)
    # Frames of earlier runs share the bytes from within reference cycles, which config.toml leaves uncollected.
    collecting = threading.Timer(_COLLECT_SECONDS, gc.collect)
    collecting.daemon = True
    collecting.start()
