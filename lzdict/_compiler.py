"""Whether Numba is there. On a platform without it, the teaching pages and the reader still work."""

from importlib.util import find_spec

from lzdict._errors import MissingPartError


def has_compiler() -> bool:
    return find_spec("numba") is not None


def require_compiler() -> None:
    if not has_compiler():
        raise MissingPartError(
            "The compiled methods need Numba, which is not installed: it may have no release for this Python and "
            "machine. Install lzdict under Python 3.11 to 3.13, or use lzdict.reference, which needs no compiler."
        )
