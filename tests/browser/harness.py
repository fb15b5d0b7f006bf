"""The player alone, from its modules as they are, with the room that it has on a page of the app."""

import json
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import lzdict.player
from lzdict.lessons.markup import CSS
from lzdict.lessons.messages import reply_to
from lzdict.lessons.pages.blocks import Lesson
from lzdict.lessons.pages.catalogue import view_of
from lzdict.lessons.pages.visit import Visit
from lzdict.player import player_css, scene_json
from lzdict.scenes.examples import DEFAULT_WORDS

PAGE = """<!DOCTYPE html><html lang="en"><title>Player</title><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<style>:root { color-scheme: light dark; background: light-dark(white, black) }
main { margin: 125px 16px 0; --height: calc(100vh - 135px) } %s</style>
<main></main>
<script type="module">
  import { Player } from "./engine/player.js";
  import { answerIn } from "./hosts/messages.js";
  import { mount } from "./hosts/mount.js";
  import { WORKBOOKS } from "./workbook/kinds.js";
  Object.assign(window, { answerIn, mount, WORKBOOKS, player: new Player(document.querySelector("main")) });
</script>"""


class _Handler(SimpleHTTPRequestHandler):
    def do_GET(self):
        if self.path != "/":
            return super().do_GET()
        self.send_response(200)
        self.send_header("Content-Type", "text/html")
        self.end_headers()
        self.wfile.write((PAGE % (player_css() + CSS)).encode())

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


def load_lesson(page, name, words=DEFAULT_WORDS, **query):
    """Show the lesson of one of the app's pages in place of the bare player. Python answers what it asks."""
    lesson = next(block for block in view_of(name, Visit(words, query)).walk() if isinstance(block, Lesson))
    page.expose_function("askPython", lambda request: json.dumps(reply_to(request, name, lesson.handlers)))
    script = """([data, query, page]) => {
        player.destroy();
        const ask = async (asked) => {
            const request = JSON.parse(JSON.stringify({ ...asked, page }));
            return answerIn(JSON.parse(await askPython(request)), request);
        };
        const hrefOf = (link) => new URL(link, location.href).href;
        const host = { query, ask, hrefOf };
        window.player = mount(document.querySelector("main"), JSON.parse(data), host, WORKBOOKS).player;
    }"""
    page.evaluate(script, [json.dumps(lesson.data), query, name])
    return page.locator(".lz-player")
