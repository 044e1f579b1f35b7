"""A page read by OCR, with all that its text layer knows exactly: some words, their type, and the rulings."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from milepost.extract.geometry import Box, Page, Word
from milepost.extract.pdf.boxes import area, common, holds, matrix_of, middles, moved, sides
from milepost.extract.pdf.calls import Array

SURE, DISPUTED = 0.9, 0.5
"""Confidences: of an OCR word that can dispute the figures of the layer, and of those figures."""
_Boxed = TypeVar("_Boxed", Box, Word)


def overlaid(scan: Page, layers: Sequence[Page]) -> Page:
    for layer in layers:
        matrix = matrix_of(*layer.matrix) @ np.linalg.inv(matrix_of(*scan.matrix))
        if matrix[0, 0] < 0.99:  # The two readers turned the sheet differently.
            continue
        words, strokes = _placed(layer.words, matrix, scan), _placed(layer.strokes, matrix, scan)
        # Without a picture, which may hold rulings of its own, every ruling is among the layer's.
        if strokes and not layer.figures:
            scan = replace(scan, strokes=strokes)
        scan = replace(scan, words=_merged(scan.words, words), marks=scan.marks + layer.marks)
    return scan


def _placed(things: Sequence[_Boxed], matrix: Array, scan: Page) -> tuple[_Boxed, ...]:
    """The things that lie on the scanned page, in its coordinates."""
    boxes = moved(_boxes(things), matrix)
    inside = holds((0, 0, scan.width, scan.height), *middles(boxes))
    return tuple(
        thing._replace(x0=x0, top=top, x1=x1, bottom=bottom)
        for thing, (x0, top, x1, bottom), kept in zip(things, boxes.tolist(), inside, strict=True)
        if kept
    )


def _merged(scanned: Sequence[Word], layer: Sequence[Word]) -> tuple[Word, ...]:
    """The layer's sure words, and the OCR's others. A word without a map still shows how it is set."""
    if not layer:
        return tuple(scanned)
    boxes, sure = _boxes(scanned), np.array([word.confidence > 0 for word in layer])
    # OCR may judge a word's height badly, so only the lower of the two counts.
    (widths, heights), own = sides(boxes[:, None]), _boxes(layer)
    shares = area(common(boxes[:, None], own)) / np.maximum(widths * np.minimum(heights, sides(own)[1]), 1e-9)
    words, exact = [], {index: layer[index] for index in np.flatnonzero(sure).tolist()}
    for word, share in zip(scanned, shares, strict=True):
        under = np.flatnonzero(sure & (share > 0)).tolist()
        if share[under].sum() <= 0.5:
            twin = layer[share.argmax()]
            styled = word._replace(bold=twin.bold, struck=twin.struck, size=twin.size)
            # The layer may hold only a part of the word: a glyph numbered 13 is taken for a line's end.
            words.append(styled if share.max() > 0.2 else word)
        elif word.confidence > SURE and _figures([word]) not in _figures([layer[index] for index in under]):
            exact |= {index: layer[index]._replace(confidence=DISPUTED) for index in under}
    return (*words, *exact.values())


def _figures(words: Sequence[Word]) -> str:
    return "".join(filter(str.isdigit, "".join(word.text for word in words)))


def _boxes(things: Sequence[Word | Box]) -> Array:
    return np.array([(thing.x0, thing.top, thing.x1, thing.bottom) for thing in things]).reshape(-1, 4)
