"""Drive the system's Firefox over WebDriver BiDi, for smoke tests. Playwright can drive only its own build of it."""

import json
import os
import shutil
import subprocess
import tempfile
import time
from contextlib import contextmanager
from itertools import count
from pathlib import Path

from websockets.sync.client import connect

from tests.browser.needs import give_up

NAMES = ("firefox-esr", "firefox")
KEYS = {"Enter": "\ue007", "PageDown": "\ue00f", "End": "\ue010", "ArrowLeft": "\ue012", "ArrowRight": "\ue014"}
PATIENCE_SECONDS = 120


def _eventually(attempt, what):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (result := attempt()):
        assert time.monotonic() < deadline, f"Firefox did not get to: {what}"
        time.sleep(0.1)
    return result


class Tab:
    """`errors` collects what the page throws or logs as an error."""

    def __init__(self, socket):
        self.socket, self.ids, self.errors = socket, count(), []
        self.send("session.new", capabilities={})
        self.send("session.subscribe", events=["log.entryAdded"])
        self.context = self.send("browsingContext.create", type="tab")["context"]
        self.send("browsingContext.setViewport", context=self.context, viewport={"width": 1280, "height": 720})

    def send(self, method, **params):
        number = next(self.ids)
        self.socket.send(json.dumps({"id": number, "method": method, "params": params}))
        while (reply := json.loads(self.socket.recv(PATIENCE_SECONDS))).get("id") != number:
            if reply["params"].get("level") == "error":
                self.errors.append(reply["params"]["text"])
        assert reply["type"] == "success", reply
        return reply["result"]

    def goto(self, url):
        self.send("browsingContext.navigate", context=self.context, url=url, wait="complete")

    def evaluate(self, expression):
        """Return the value of a JavaScript expression, which may await, by way of JSON."""
        script = f"(async () => JSON.stringify(({expression}) ?? null))()"
        done = self.send("script.evaluate", expression=script, target={"context": self.context}, awaitPromise=True)
        assert done["type"] == "success", done["exceptionDetails"]["text"]
        return json.loads(done["result"]["value"])

    def wait_for(self, expression):
        return _eventually(lambda: self.evaluate(expression), expression)

    def press(self, key):
        strokes = [{"type": kind, "value": KEYS.get(key, key)} for kind in ("keyDown", "keyUp")]
        self.send(
            "input.performActions", context=self.context, actions=[{"type": "key", "id": "k", "actions": strokes}]
        )


@contextmanager
def firefox_tab():
    """Yield a tab of a fresh, headless Firefox, which listens on a free loopback port."""
    path = next(filter(None, map(shutil.which, NAMES)), None)
    if path is None:
        give_up(f"this test needs Firefox on PATH, as one of: {', '.join(NAMES)}")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = [path, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port=0"]
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        with subprocess.Popen(command, env=os.environ | {"HOME": profile}, **quiet) as process:
            try:
                address = Path(profile, "WebDriverBiDiServer.json")
                port = json.loads(_eventually(lambda: address.exists() and address.read_text(), "listening"))["ws_port"]
                with connect(f"ws://127.0.0.1:{port}/session", proxy=None, max_size=None) as socket:
                    yield Tab(socket)
            finally:
                process.terminate()
