"""Hold back what a page asks of Python, in the app or on the site, so that a test can act before the reply comes."""

from contextlib import contextmanager

_HOLD = """() => {
    window.held = [];
    const ways = [[Worker.prototype, "postMessage"], [WebSocket.prototype, "send"]].map(([kind, name]) => {
        const send = kind[name];
        kind[name] = function (message, ...rest) {
            const copy = ArrayBuffer.isView(message) ? message.slice() : message;
            held.push(() => send.call(this, copy, ...rest));
        };
        return () => (kind[name] = send);
    });
    window.release = () => [...ways, ...held].forEach((go) => go());
}"""


@contextmanager
def replies_held(page):
    """After a reload within this block, what was held is lost, as it is for a visitor."""
    page.evaluate(_HOLD)
    yield
    page.evaluate("window.release?.()")


def wait_for_request(page):
    page.wait_for_function("() => held.length > 0")
