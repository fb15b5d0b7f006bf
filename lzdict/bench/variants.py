"""What "Vary the settings" builds besides each method's defaults, and which of those builds form a curve."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from lzdict._errors import InputError
from lzdict._settings import AUTO
from lzdict.core.settings import DEFAULTS, Settings

CURVES = {"bucket_size": (4, 8, 16, 32, 64), "min_uses": (1, 2, 4, 8, 16)}
"""The values of each setting that is varied by itself."""
SMALLEST = Settings(min_uses=AUTO), Settings(first_pass="double", min_uses=AUTO)
"""Single points, for the methods that have these settings."""


class Variant(NamedTuple):
    method: str
    settings: Settings


def checked_variants(methods: Iterable[str]) -> tuple[Variant, ...]:
    """Return the variants of those methods that have settings, or say that none has."""
    variants = []
    for method in methods:
        for name, values in CURVES.items():
            default = DEFAULTS[name].get(method)
            others: list[dict[str, Any]] = [{name: value} for value in values if default and value != default]
            variants += [Variant(method, Settings(**keywords)) for keywords in others]
        variants += [Variant(method, settings) for settings in SMALLEST if method in DEFAULTS["min_uses"]]
    if not variants:
        with_settings = dict.fromkeys(method for by_method in DEFAULTS.values() for method in by_method)
        raise InputError(f"None of the chosen methods has settings to vary. Add one of: {', '.join(with_settings)}.")
    return tuple(variants)
