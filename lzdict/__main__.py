"""``python -m lzdict`` is the ``lzdict`` command."""

from lzdict.cli import main

main(prog_name="lzdict")
