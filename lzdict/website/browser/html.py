"""The elements that the site's HTML is put together from."""

from collections.abc import Mapping
from html import escape

_VOID = ("input",)


def element(tag: str, inner: str = "", style: str = "", **attributes: object) -> str:
    """Return an element around HTML. In an attribute's name ``_`` stands for ``-``; False and None leave it out."""
    given = {"class": style or None, **attributes}
    written = "".join(
        f' {name.replace("_", "-")}="{"" if value is True else escape(str(value))}"'
        for name, value in given.items()
        if value is not None and value is not False
    )
    return f"<{tag}{written}>" if tag in _VOID else f"<{tag}{written}>{inner}</{tag}>"


def icon(name: str) -> str:
    return element("span", style=f"symbol symbol-{name}") if name else ""


def button(inner: str, action: str, style: str = "", **attributes: object) -> str:
    """Return a button that runs one of the actions of shell/actions.js."""
    return element("button", inner, f"button {style}".strip(), type="button", data_action=action, **attributes)


def menu(label: str, panel: str, style: str = "", **attributes: object) -> str:
    """Return a button that opens a panel."""
    inner = element("summary", label + icon("keyboard_arrow_down")) + element("div", panel, "panel")
    return element("details", inner, f"menu {style}".strip(), name="menu", **attributes)


def notice(text: str, style: str = "") -> str:
    return element("p", escape(text), f"notice {style}".strip(), role="alert" if style == "warning" else None)


def dropdown(name: str, label: str, choices: Mapping[str, str], chosen: str) -> str:
    options = (
        element("option", escape(title), value=value, selected=value == chosen) for value, title in choices.items()
    )
    return element("select", "".join(options), name=name, aria_label=label)


def segments(name: str, label: str, choices: Mapping[str, str], chosen: str) -> str:
    """Return radio buttons that look like one bar."""
    radios = (
        element(
            "label", element("input", type="radio", name=name, value=value, checked=value == chosen) + escape(title)
        )
        for value, title in choices.items()
    )
    return element("div", "".join(radios), "segments", role="radiogroup", aria_label=label)


def text_area(name: str, label: str, text: str, lines: int) -> str:
    """A parser drops the first line break of a text area, so one is added."""
    area = element("textarea", f"\n{escape(text)}", name=name, rows=lines, spellcheck="false", autocapitalize="off")
    return labelled(label, area)


def labelled(label: str, control: str, tag: str = "label") -> str:
    return element(tag, element("span", escape(label)) + control, "labelled")
