from itertools import product

import pytest

from lzdict.scenes.palette import HUES, LOOKS, THEMES, paint


def luminance(colour):
    channels = (int(colour[i : i + 2], 16) / 255 for i in (1, 3, 5))
    linear = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels)
    return sum(weight * c for weight, c in zip((0.2126, 0.7152, 0.0722), linear, strict=True))


@pytest.mark.parametrize("theme", THEMES)
def test_text_has_the_contrast_that_wcag_asks_for(theme):
    for look, hue in [*product(LOOKS, [None]), *product(["plain", "strong"], range(len(HUES)))]:
        colours = paint(look, hue, theme)
        darker, lighter = sorted(map(luminance, (colours.ink, colours.fill)))
        assert (lighter + 0.05) / (darker + 0.05) >= 4.5, (look, hue)
