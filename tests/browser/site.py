"""Fixtures for the static site, served from a subfolder by a plain file server, with every other request blocked."""

import os
import re
from contextlib import suppress
from urllib.parse import quote

import pytest

from lzdict import Error
from lzdict.website.build import build_site
from lzdict.website.components import fetch_components
from tests.browser.needs import REQUIRED, give_up
from tests.browser.static_host import Plain, serving

SITE = "my course/lz"
PYTHON_FILES = "**/wasm-*.bin"


def fetch_or_give_up():
    with pytest.MonkeyPatch.context() as patch:
        if not REQUIRED:  # Find out soon that there is no network.
            for name, value in {
                "PIP_RETRIES": "0",
                "PIP_DEFAULT_TIMEOUT": "15",
                "npm_config_fetch_retries": "0",
            }.items():
                patch.setenv(name, value)
        try:
            fetch_components(print)
        except Error as error:
            if not str(error).startswith("Could not download"):
                raise
            give_up(f"the site's tests need a network once, to download Pyodide. {error}")


@pytest.fixture(scope="session")
def folder(browser, tmp_path_factory):
    fetch_or_give_up()
    base = tmp_path_factory.getbasetemp()
    host = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "host"  # All workers of a run share it.
    if not host.exists():
        build_site((draft := tmp_path_factory.mktemp("draft")) / SITE, print)
        with suppress(OSError):  # Another worker was quicker.
            draft.rename(host)
    return host / SITE


@pytest.fixture
def host(request, folder):
    with serving(folder.parents[1], getattr(request, "param", Plain)) as server:
        server.root = f"{server.url}/{quote(SITE)}"
        yield server


@pytest.fixture
def visitor(new_page, host):
    """Open pages that reach only the host. A test fails if one tried to go further, or met a script's error."""
    faults = []

    def open_page(*, python=True, **options):
        page = new_page(service_workers="block", **options)  # in a profile of its own, which keeps the routes
        page.context.route(re.compile(rf"^http(?!{re.escape(host.url[4:])}/)"), block)
        page.on("pageerror", faults.append)
        page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
        if not python:
            page.route(PYTHON_FILES, lambda route: route.abort())
        return page

    def block(route):
        faults.append(route.request.url)
        route.abort()

    yield open_page
    assert faults == [], faults
