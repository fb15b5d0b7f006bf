"""The player alone, from its modules as they are, with the room that it has on a page of the app."""

import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import lzdict.player
from lzdict.player import player_css, scene_json

PAGE = """<!DOCTYPE html><html lang="en"><title>Player</title><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<style>:root { color-scheme: light dark; background: light-dark(white, black) }
main { margin: 125px 16px 0; --height: calc(100vh - 135px) } %s</style>
<main></main>
<script type="module">
  import { Player } from "./player.js";
  window.player = new Player(document.querySelector("main"));
</script>"""


class _Handler(SimpleHTTPRequestHandler):
    def do_GET(self):
        if self.path != "/":
            return super().do_GET()
        self.send_response(200)
        self.send_header("Content-Type", "text/html")
        self.end_headers()
        self.wfile.write((PAGE % player_css()).encode())

    def log_message(self, *_):
        pass


@contextmanager
def served_player():
    """Yield the URL of a page whose `window.player` has no scene yet."""
    handler = partial(_Handler, directory=Path(lzdict.player.__file__).parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


def load(page, scene, step=0):
    """Show a scene, and return the player once its panels have their size."""
    script = """async ([scene, step]) => {
        player.load(JSON.parse(scene), step);
        await new Promise((done) => new ResizeObserver((_, self) => done(self.disconnect())).observe(player.root));
    }"""
    page.evaluate(script, [scene_json(scene), step])
    return page.locator(".lz-player")
