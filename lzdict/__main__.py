"""``python -m lzdict`` is the ``lzdict`` command."""

import os
import sys

# With -m, Python looks for modules in the working folder first. A user's random.py there would replace the real one.
if not sys.flags.safe_path and os.path.isdir(sys.path[0]) and os.path.samefile(sys.path[0], os.curdir):
    del sys.path[0]

from lzdict.cli import main

main(prog_name="lzdict")
