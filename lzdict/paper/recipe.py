"""The figures in the recipe of the paper's synthetic set. ``synth.py`` makes the set, and needs NumPy."""

from math import comb

ALPHA_LENGTH, ALPHA_USES = 16, 32
BETA_LENGTH, BETA_USES = 6, 6
PART_LENGTHS = ALPHA_LENGTH, BETA_LENGTH, ALPHA_LENGTH
SIGNS = range(ord("!"), ord("@") + 1)

BETAS = comb(len(SIGNS), BETA_LENGTH)
FULL_SIZE = BETA_USES * BETAS
ALPHAS = 2 * FULL_SIZE // ALPHA_USES
