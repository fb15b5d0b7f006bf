"""Start the app on a free loopback port, for the browser tests."""

import os
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
RUN_APP = ["run", "app.py", "--server.headless=true", "--server.port"]
STREAMLIT = [sys.executable, "-m", "streamlit", *RUN_APP]
SMALL_LAB = [sys.executable, "-m", "tests.browser.small_lab", *RUN_APP]


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def running_app(command=STREAMLIT, cwd=ROOT, env=None):
    """Run `command` with a port appended, and yield the server's URL."""
    port = free_port()
    environment = os.environ | {"LZDICT_NO_PRECOMPILE": "1"} | (env or {})
    with tempfile.TemporaryFile() as log:
        process = subprocess.Popen(
            [*command, str(port)], cwd=cwd, env=environment, stdout=log, stderr=subprocess.STDOUT
        )
        try:
            _wait_for(port, process, log)
            yield f"http://127.0.0.1:{port}"
        finally:
            process.terminate()
            try:
                process.wait(15)
            except subprocess.TimeoutExpired:
                process.kill()


def _wait_for(port, process, log):
    deadline = time.monotonic() + 90
    while process.poll() is None and time.monotonic() < deadline:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.1)
    log.seek(0)
    raise RuntimeError(f"the app did not start:\n{log.read().decode(errors='replace')}")
