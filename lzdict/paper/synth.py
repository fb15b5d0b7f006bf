"""The synthetic set of the paper's appendix: strings of the form alpha beta alpha.

An alpha is 16 random letters from a to z, and each is used 32 times. A beta is 6 of the 32 signs from ! to @ in
ascending order, and each is used 6 times. At scale 1 all C(32, 6) betas occur, which gives 5,437,152 strings.
"""

from itertools import chain, combinations

import numpy as np

from lzdict._errors import InputError
from lzdict.core.stringset import StringSet
from lzdict.paper.recipe import ALPHA_LENGTH, ALPHA_USES, BETA_LENGTH, BETA_USES, BETAS, FULL_SIZE, SIGNS

LARGEST_SCALE = 10.0


def synthetic_set(scale: float = 1.0, seed: int = 0) -> StringSet:
    """Make ``scale`` times the paper's number of strings. Below 1 some betas are left out; above, they recur."""
    if not 0 < scale <= LARGEST_SCALE:
        raise InputError(
            f"The scale must be above 0 and at most {LARGEST_SCALE:g}, not {scale:g}. 1 is the paper's size."
        )
    if not 0 <= seed < 2**32:
        raise InputError(f"The seed must be from 0 to {2**32 - 1}, not {seed}.")
    random = np.random.RandomState(seed)  # unlike Generator, its stream is the same in every NumPy release
    count = max(round(scale * FULL_SIZE), 1)
    signs = chain.from_iterable(combinations(SIGNS, BETA_LENGTH))
    betas = np.fromiter(signs, np.uint8, BETAS * BETA_LENGTH).reshape(BETAS, BETA_LENGTH)[random.permutation(BETAS)]
    alphas = random.randint(ord("a"), ord("z") + 1, (-(-2 * count // ALPHA_USES), ALPHA_LENGTH), np.uint8)
    left, right = (random.permutation(2 * count) // ALPHA_USES).reshape(2, count)
    rows = np.hstack([alphas[left], betas[np.arange(count) // BETA_USES % BETAS], alphas[right]])
    offsets = np.arange(count + 1) * rows.shape[1]
    return StringSet.from_spans(rows.ravel(), offsets[:-1], offsets[1:], text=True)
