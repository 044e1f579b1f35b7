"""Marks set in a symbol font, whose text layer calls them letters or digits: Wingdings' `u` is ◆."""

import re
from dataclasses import replace

import numpy as np

from milepost.extract.pdf.fonts import identity
from milepost.extract.pdf.glyphs import Glyphs

BULLET = ord("•")
"""Stands for any symbol that has no character of its own here."""
_SYMBOL_AREA = 0xF000
"""Windows puts a symbol font's characters at this distance from their codes."""
_WINGDINGS = dict(
    zip("(lmnopqrstuvw\xa1\xa7\xa8\xab\xd8\xdf\xe0\xe1\xe2\xfb\xfc", "☎●❍■□◻❑❒⬧⧫◆❖⬥○▪◻★➢←→↑↓✗✓", strict=True)
)
_ZAPF = {chr(code): chr(code + 0x26E0) for code in range(0x21, 0x7F)} | dict(
    zip("%*+Hlnstuw", "☎☛☞★●■▲▼◆◗", strict=True)
)
_FONTS: tuple[tuple[re.Pattern[str], dict[str, str]], ...] = (
    (re.compile(r"(?i)wingdings(?![ -]?[23])"), _WINGDINGS),
    (re.compile(r"(?i)dingbats|monotype ?sorts|D050000L"), _ZAPF),
    (re.compile(r"(?i)w[ie]\w+dings|marlett"), {}),
)


def with_symbols(glyphs: Glyphs) -> Glyphs:
    """The glyphs, with each of a known symbol font called what it shows."""
    for font in glyphs.fonts:
        name, _ = identity(font)
        symbols = next((symbols for pattern, symbols in _FONTS if pattern.search(name)), None)
        if symbols is not None:
            codes = glyphs.code - _SYMBOL_AREA * (glyphs.code >> 8 == _SYMBOL_AREA >> 8)
            own = (glyphs.font == font) & ((codes < 256) | glyphs.unmapped)
            codes = np.where(own, codes, glyphs.code)
            codes[own] = [ord(symbols.get(chr(code), chr(BULLET))) for code in codes[own].tolist()]
            glyphs = replace(glyphs, code=codes, unmapped=glyphs.unmapped & ~own)
    return glyphs
