"""Which method has which setting, and what values fit. ``_settings.py`` has those that the reference shares."""

from dataclasses import dataclass
from typing import Any

from lzdict._errors import InputError
from lzdict._settings import FIRST_PASSES, MinUses, checked_min_uses, whole_number

Value = int | str

BUCKET_SIZES = {"lzt-fc": 16, "fc": 8, "htfc": 8}
"""The default of each method that has the setting."""
LARGEST_BUCKET = 1024

_LZT = ("lzt-fc", "lzt-pd")
DEFAULTS: dict[str, dict[str, Value]] = {
    "first_pass": dict.fromkeys(_LZT, "lz78"),
    "min_uses": dict.fromkeys(_LZT, 1),
    "bucket_size": dict(BUCKET_SIZES),
}
"""By setting and then by method."""


def defaults_of(method: str) -> dict[str, Value]:
    return {name: by_method[method] for name, by_method in DEFAULTS.items() if method in by_method}


def as_keywords(settings: dict[str, Any]) -> str:
    """Return settings as a call of ``lzdict.build`` has them."""
    return ", ".join(f"{name}={value!r}" for name, value in settings.items()).replace("'", '"')


@dataclass(frozen=True)
class Settings:
    """The keyword options of ``build``, as its caller gave them."""

    first_pass: str = "lz78"
    min_uses: MinUses = 1
    bucket_size: int | None = None

    @property
    def given(self) -> dict[str, Any]:
        """The keywords that a call needs for these settings."""
        return {name: value for name, value in vars(self).items() if value != getattr(DEFAULT_SETTINGS, name)}

    def changed(self, method: str) -> dict[str, Value]:
        """Return the settings that differ from the method's defaults. Refuse any that does not fit."""
        given = Settings(
            _checked_first_pass(self.first_pass), checked_min_uses(self.min_uses), _checked_bucket(self.bucket_size)
        ).given
        for name in given:
            if method not in DEFAULTS[name]:
                raise InputError(
                    f"{method} has no setting {name}. Leave it out, or choose one of: {', '.join(DEFAULTS[name])}."
                )
        return {name: value for name, value in given.items() if value != DEFAULTS[name][method]}


DEFAULT_SETTINGS = Settings()


def _checked_first_pass(value: object) -> str:
    if callable(value):
        raise InputError(
            'Only lzdict.reference.build takes a function as first_pass. Use that, or choose "lz78" or "double".'
        )
    if not isinstance(value, str) or value not in FIRST_PASSES:
        raise InputError(f"There is no first_pass {value!r}. Choose one of: {', '.join(FIRST_PASSES)}.")
    return value


def _checked_bucket(value: object) -> int | None:
    size = whole_number(value)
    if value is not None and not (size and 1 <= size <= LARGEST_BUCKET and size.bit_count() == 1):
        raise InputError(
            f"bucket_size must be a power of two from 1 to {LARGEST_BUCKET:,}, such as 8, 16 or 32, not {value!r}."
        )
    return size
