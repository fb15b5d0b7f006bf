"""The page that holds the licences of all that the site ships."""

from collections.abc import Iterator
from html import escape
from importlib.metadata import distribution
from pathlib import Path

from lzdict._paths import APP_DIR, SAMPLE_DIR
from lzdict.website.components import Components

NOTICES = Path(__file__).with_name("notices")

_PAGE = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Licences · lzdict</title>
<link rel="icon" href="data:,">
<style>
:root {{ color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif; }}
body {{ max-width: 48rem; margin: 2rem auto; padding: 0 1rem; }}
summary {{ padding: 0.4rem 0; font-weight: 600; cursor: pointer; }}
pre {{ font-size: 0.85rem; white-space: pre-wrap; overflow-wrap: anywhere; }}
</style>
<main><h1>Licences</h1>{sections}</main>
</html>
"""


def licences_html(components: Components) -> str:
    sections = (
        f"<details><summary>{escape(name)}</summary><pre>{escape(text)}</pre></details>"
        for name, text in _licences(components)
    )
    return _PAGE.format(sections="\n".join(sections))


def _licences(components: Components) -> Iterator[tuple[str, str]]:
    yield "lzdict", _our_licence()
    for path in sorted(NOTICES.iterdir()):
        title, _, text = _read(path).partition("\n")
        yield title, text.strip("\n")
    for path in sorted(components.packages.glob("*.dist-info/licenses/LICENSE*")):
        yield path.parents[1].name.removesuffix(".dist-info").replace("-", " "), _read(path)
    yield "Material Symbols, by Google", components.icons["LICENSE"].decode()
    yield "The sample data", "\n\n".join(map(_read, [SAMPLE_DIR / "README.md", *sorted(SAMPLE_DIR.glob("notices/*"))]))


def _our_licence() -> str:
    """A checkout has it beside the app, and a wheel among its metadata."""
    if (APP_DIR / "LICENSE").is_file():
        return _read(APP_DIR / "LICENSE")
    return str(distribution("lzdict").read_text("licenses/LICENSE"))


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8")
