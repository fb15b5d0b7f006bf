"""The errors that bad input or files raise. Each message names the cause and the remedy."""


class Error(Exception):
    """Base of every error about input or files."""


class InputError(Error, ValueError):
    """A value, an option or the content of an input file cannot be used."""


class InputTypeError(Error, TypeError):
    """An argument has the wrong type."""


class UnsupportedError(Error, AttributeError):
    """A method lacks a query. It is an AttributeError, so that ``hasattr`` tells which methods have it."""


class MissingPartError(Error, ImportError):
    """An optional library is not installed."""
