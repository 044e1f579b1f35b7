"""A sheet's picture read into pages."""

from collections.abc import Iterator
from dataclasses import replace
from statistics import median
from typing import TYPE_CHECKING

import cv2
import numpy as np

from milepost.extract.geometry import Box, Page, Word
from milepost.extract.scan.marks import Marks
from milepost.extract.scan.phrases import Phrase, find_phrases, find_sideways
from milepost.extract.scan.pixels import POINT, Rect
from milepost.extract.scan.recognition import legibility, read_strip
from milepost.extract.scan.sheet import View, upright_pages
from milepost.extract.scan.strip import cut_strip, strip_area

if TYPE_CHECKING:
    import pypdfium2

LONGEST_SIDE = 5200
"""Pixels: a tabloid sheet at 300 dpi. A larger sheet is read as if it were printed at that size."""
CAPITAL, SMALL_LETTER, ASCENT = 0.7, 0.5, 0.8
"""Heights, as shares of the type size."""
SAME_SIZE = 0.07


def read_sheet(sheet: "pypdfium2.PdfPage", number: int) -> list[Page]:
    cv2.setNumThreads(1)
    scale = min(POINT, LONGEST_SIDE / max(sheet.get_size()))
    picture = sheet.render(scale=scale, grayscale=True, draw_annots=False, may_draw_forms=False)
    grey = np.array(picture.to_pil().convert("L"))
    pages = [_page(view, number, scale) for view in upright_pages(grey)]
    return [replace(page, half=half) for half, page in enumerate(pages)] if len(pages) > 1 else pages


def _page(view: View, number: int, scale: float) -> Page:
    marks = view.marks
    words = _steadied([word for phrase in _phrases(marks) for word in _words(marks, phrase, scale)])
    words += [_leader(rect, marks.cap / CAPITAL / scale, scale) for rect in marks.leaders]
    (a, c, e), (b, d, f), _ = view.matrix.tolist()
    return Page(
        number,
        view.width / scale,
        view.height / scale,
        tuple(words),
        strokes=tuple(_box(rect, scale) for rect in marks.across + marks.down),
        fills=tuple(_box(rect, scale) for rect in marks.ink.tints + marks.ink.bands),
        figures=tuple(_box(rect, scale) for rect in marks.figures),
        matrix=(a, b, c, d, e / scale, f / scale),
    )


def _box(rect: tuple[float, float, float, float], scale: float) -> Box:
    return Box(*(round(edge / scale, 2) for edge in rect))


def _phrases(marks: Marks) -> list[Phrase]:
    sideways = []
    for column in find_sideways(marks.glyphs, marks.across, marks.cap):
        score, turn = max(
            (legibility(cut_strip(marks, Phrase(column.glyphs, turn))), turn) for turn in (90, 270)
        )
        if score > 0.6:
            sideways.append(Phrase(column.glyphs, turn))
    taken = {glyph.label for phrase in sideways for glyph in phrase.glyphs}
    return sideways + find_phrases([g for g in marks.glyphs if g.label not in taken], marks.down, marks.cap)


def _words(marks: Marks, phrase: Phrase, scale: float) -> Iterator[Word]:
    strip = cut_strip(marks, phrase)
    tokens = read_strip(strip)
    text = "".join(token.text for token in tokens)
    if not any(map(str.isalnum, text)):
        size = marks.cap / CAPITAL
    elif set(text) <= set("acegmnopqrsuvwxyz.,-") and strip.cap < 0.85 * marks.cap:
        size = strip.cap / SMALL_LETTER
    else:
        size = strip.cap / CAPITAL
    top, bottom = strip.baseline - ASCENT * size, strip.baseline + (1 - ASCENT) * size
    x0, y0, x1, y1 = strip_area(marks, phrase)
    for token in tokens:
        edges = {
            0: (x0 + token.x0, y0 + top, x0 + token.x1, y0 + bottom),
            90: (x0 + top, y1 - token.x1, x0 + bottom, y1 - token.x0),
            270: (x1 - bottom, y0 + token.x0, x1 - top, y0 + token.x1),
        }[phrase.turn]
        box, confidence = _box(edges, scale), round(token.confidence, 3)
        yield Word(token.text, *box, size / scale, None, phrase.turn, token.raised, confidence=confidence)


def _steadied(words: list[Word]) -> list[Word]:
    """Sizes that differ only by the grain of the scan made equal, the commonest first."""
    sizes = np.array([word.size for word in words])
    weights = np.array([len(word.text) for word in words])
    waiting = np.ones(len(words), bool)
    while waiting.any():
        near = np.abs(sizes[waiting, None] / sizes[waiting] - 1) <= SAME_SIZE
        group = np.flatnonzero(waiting)[near[(near @ weights[waiting]).argmax()]]
        sizes[group] = round(median(sizes[group]) * 2) / 2
        waiting[group] = False
    return [word._replace(size=size) for word, size in zip(words, sizes.tolist(), strict=True)]


def _leader(rect: Rect, size: float, scale: float) -> Word:
    x0, _, x1, baseline = _box(rect, scale)
    dots = "." * max(round((x1 - x0) / size * 3.6), 4)
    return Word(dots, x0, baseline - ASCENT * size, x1, baseline + (1 - ASCENT) * size, size, None)
