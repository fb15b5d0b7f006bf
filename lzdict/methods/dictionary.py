"""Where pickles come back in. They name this module and its function, so both are part of the saved format."""

from typing import Any

import numpy as np

from lzdict.core import lzd
from lzdict.core.dictionary import Dictionary
from lzdict.methods.registry import restore


def _unpickle(version: int, description: dict[str, Any], body: bytes) -> Dictionary:
    lzd.check_version("This pickled dictionary", version)
    return restore(description, np.frombuffer(body, np.uint8))
