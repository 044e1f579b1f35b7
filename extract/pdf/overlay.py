"""A page read by OCR, with the exact words of its text layer wherever that has any."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from milepost.extract.geometry import Page, Word
from milepost.extract.pdf.boxes import area, common, holds, matrix_of, middles, moved
from milepost.extract.pdf.calls import Array


def overlaid(scan: Page, layers: Sequence[Page]) -> Page:
    for layer in layers:
        matrix = matrix_of(*layer.matrix) @ np.linalg.inv(matrix_of(*scan.matrix))
        if matrix[0, 0] < 0.99:  # The two readers turned the sheet differently.
            continue
        words, boxes, scanned = layer.words, moved(_boxes(layer.words), matrix), _boxes(scan.words)
        sure = np.array([word.confidence > 0 for word in words], bool) & holds(
            (0, 0, scan.width, scan.height), *middles(boxes)
        )
        replaced = area(common(scanned[:, None], boxes[sure])).sum(axis=1) > area(scanned) / 2
        exact = [
            Word(words[index].text, *boxes[index].tolist(), *words[index][5:])
            for index in np.flatnonzero(sure)
        ]
        kept = [word for word, gone in zip(scan.words, replaced, strict=True) if not gone]
        scan = replace(scan, words=(*kept, *exact), marks=scan.marks + layer.marks)
    return scan


def _boxes(words: Sequence[Word]) -> Array:
    return np.array([word[1:5] for word in words]).reshape(-1, 4)
