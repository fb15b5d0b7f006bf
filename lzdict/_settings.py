"""The settings that the reference and the compiled methods share. Neither of them is from the paper."""

import operator
from collections.abc import Iterator
from contextlib import suppress
from itertools import count, takewhile
from typing import Any, Final, Literal

from lzdict._errors import InputError

AUTO: Final = "auto"
MinUses = int | Literal["auto"]
FIRST_PASSES = ("lz78", "double")

_HIGHEST_TRIED = 16  # by "auto"
_PATIENCE = 3  # "auto" stops after this many rounds without a smaller result


def whole_number(value: Any) -> int | None:
    """Return an integer of any type, NumPy's included, as an int; and None for all else, True and False included."""
    with suppress(TypeError):
        return None if isinstance(value, bool) else operator.index(value)
    return None


def checked_min_uses(value: object) -> MinUses:
    if isinstance(value, str) and value == AUTO:
        return AUTO
    number = whole_number(value)
    if number is None or number < 1:
        raise InputError(f'min_uses must be a whole number of at least 1, or "auto", not {value!r}.')
    return number


def limits_up_to(min_uses: MinUses) -> list[int]:
    """Return the limit of each round of removal: 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, ... and last ``min_uses`` itself.

    Rising slowly gives a smaller result than one large step, since a rare node can inherit uses from a rarer one.
    """
    last = _HIGHEST_TRIED if min_uses == AUTO else min_uses
    return [*takewhile(lambda limit: limit < last, _rising_limits()), last] if last > 1 else []


def _rising_limits() -> Iterator[int]:
    yield from (2, 3)
    for doublings in count():
        yield from (limit * 2**doublings for limit in (4, 5, 6))


def has_passed_the_smallest(sizes: list[int]) -> bool:
    """Tell whether "auto" may stop, given the size after each round so far. Sizes do not fall and rise smoothly."""
    return len(sizes) - 1 - sizes.index(min(sizes)) >= _PATIENCE
