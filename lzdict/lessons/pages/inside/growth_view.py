"""Watch it start to pay: the same set from ten strings to all of them."""

from lzdict.inside.plain import Growth
from lzdict.lessons.pages.blocks import Block, Board, Stage
from lzdict.lessons.pages.inside.board import Changes, board
from lzdict.lessons.pages.parts import paragraphs
from lzdict.lessons.real_data import HOW_GROWN
from lzdict.scenes.real.growth import growth_scene, ratios
from lzdict.scenes.wording import counted

_METHOD = "lzt-fc"


def growth_blocks(growth: Growth, note: str = "") -> list[Block]:
    scene = growth_scene(growth)
    return [
        _lead(growth, note),
        Stage(scene, len(scene.steps) - 1),
        paragraphs(aside=HOW_GROWN),
    ]


def _lead(growth: Growth, note: str) -> Board:
    counts = [counted(size["strings"], "string") for size in growth["sizes"]]
    shares = [ratios(size)[_METHOD] for size in growth["sizes"]]
    sentence = "LZ78 learns from the strings, so more strings give longer phrases. "
    if len(counts) > 1:
        sentence += f"With {counts[0]}, the dictionary takes {shares[0]:,.0%} of the plain list's size. "
    sentence += f"With all of them, it takes {shares[-1]:,.0%}{'' if len(counts) > 1 else ' of the plain list'}."
    to_try: dict[str, Changes] = {f"Go back to {counts[0]}": {"step": 1}}
    if paying := next((index for index, share in enumerate(shares) if share < 1), 0):
        to_try[f"See where it starts to pay: {counts[paying]}"] = {"step": paying + 1}
    return board(f"{note} {sentence}".strip(), to_try)
