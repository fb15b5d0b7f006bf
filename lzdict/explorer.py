"""The names under which the first release's docs imported three modules, in their recipe for a GIF."""

import sys

from lzdict import export
from lzdict.export import rendered
from lzdict.scenes import examples, stages

sys.modules.update(
    {
        f"{__name__}.examples": examples,
        f"{__name__}.stages": stages,
        f"{__name__}.export": export,
        f"{__name__}.export.rendered": rendered,
    }
)
