"""What a sheet paints, in painting order, with the contents of its forms in their places."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import repeat
from typing import Any, NamedTuple

import numpy as np
import pypdfium2 as pdfium
import pypdfium2.raw as raw

from milepost.extract.limits import MAX_FORM_DEPTH, FormDepthError
from milepost.extract.pdf.boxes import (
    common,
    matrix_of,
    moved,
    sides,
    turning,
)
from milepost.extract.pdf.calls import Array, always, pointers, returned, text_of, typed, written
from milepost.extract.pdf.clips import read_clips


class _Holder(NamedTuple):
    """The page or a form, and what it passes on to its contents."""

    matrix: Array
    clip: Array
    shaped: bool
    opacity: float
    watermark: bool
    outermost: int
    """The number of the form on the page itself that it is, or lies in; 0 for the page."""
    annotation: int
    """The same, if that form is an annotation; else 0."""


class Objects:
    """A sheet's objects, each known by its place in the painting order.

    Boxes are on the sheet as displayed, until it is turned.
    """

    def __init__(self, sheet: pdfium.PdfPage, annotations: int = 0) -> None:
        self.sheet = sheet
        left, low, right, high = sheet.get_bbox()
        matrix = matrix_of(1, 0, 0, -1, -left, high) @ turning(sheet.get_rotation(), right - left, high - low)
        self.turn, self._turning = 0, np.eye(3)
        self._holders = [_Holder(matrix, np.array([0, 0, *sheet.get_size()]), False, 1, False, 0, 0)]
        found = returned(raw.FPDFPage_GetObject, always(sheet.raw), range(raw.FPDFPage_CountObjects(sheet)))
        self._annotations = set(found[len(found) - annotations :].tolist())
        self.addresses, self._handles, self.kinds, self.holders = map(
            np.concatenate, zip(*self._walk(found, 0), strict=True)
        )
        self.on = np.ones(len(self.kinds), bool)
        columns = map(np.array, zip(*self._holders, strict=True))
        self._matrices, self._clips, self._shaped, self._opacities, *rest = columns
        watermarks, self.outermost, self._annotation = rest
        self.layers, self.watermarks = _marked(self._handles)
        """For each object: a number for its layer or 0, and whether the PDF calls it a watermark."""
        self.watermarks |= watermarks[self.holders]

    def _walk(self, addresses: Array, holder: int, depth: int = 1) -> Iterator[tuple[Array, ...]]:
        handles = np.fromiter(pointers(addresses), object)
        kinds = returned(raw.FPDFPageObj_GetType, handles.tolist())
        holders, start = np.full(len(kinds), holder), 0
        outer = self._holders[holder]
        for index in np.flatnonzero(kinds == raw.FPDF_PAGEOBJ_FORM).tolist():
            yield addresses[start:index], handles[start:index], kinds[start:index], holders[start:index]
            start, form = index + 1, pointers(addresses[index : index + 1])
            matrix = matrix_of(*written(raw.FPDFPageObj_GetMatrix, form, count=1)[0]) @ outer.matrix
            opacity = written(raw.FPDFPageObj_GetFillColor, form, count=1)[0, 3] / 255 or 1
            (own,), (shaped,) = read_clips(form, outer.matrix[None])
            clip = common(own, outer.clip)
            watermark, outermost = (
                outer.watermark or _marked(handles[[index]])[1][0],
                outer.outermost or len(self._holders),
            )
            annotation = outermost if addresses[index] in self._annotations else outer.annotation
            self._holders.append(
                _Holder(
                    matrix,
                    clip,
                    outer.shaped or shaped,
                    outer.opacity * opacity,
                    watermark,
                    outermost,
                    annotation,
                )
            )
            count = returned(raw.FPDFFormObj_CountObjects, form)[0]
            if depth > MAX_FORM_DEPTH:
                raise FormDepthError
            inner = returned(raw.FPDFFormObj_GetObject, repeat(form[0]), range(count))
            yield from self._walk(inner, len(self._holders) - 1, depth + 1)
        yield addresses[start:], handles[start:], kinds[start:], holders[start:]

    @property
    def matrix(self) -> Array:
        """From the PDF's own coordinates."""
        matrix: Array = self._matrices[0]
        return matrix

    @property
    def size(self) -> tuple[float, float]:
        width, height = self._clips[0, 2:].tolist()
        return width, height

    def turn_by(self, degrees: int) -> Array:
        """Give boxes on the sheet turned clockwise from now on. Returns that turn as a matrix."""
        matrix = turning(degrees, *self.size)
        self._matrices, self._clips, self.turn = self._matrices @ matrix, moved(self._clips, matrix), degrees
        self._turning = matrix
        return matrix

    def handles(self, which: Array) -> list[Any]:
        handles: list[Any] = self._handles[which].tolist()
        return handles

    def boxes(self, which: Array) -> Array:
        bounds = written(raw.FPDFPageObj_GetBounds, self.handles(which), count=len(which))
        return moved(bounds, self._matrices[self.holders[which]] if len(self._holders) > 1 else self.matrix)

    def matrices(self, which: Array) -> Array:
        """From each object's own coordinates."""
        own = np.zeros((len(which), 3, 3))
        own[:, :, :2] = written(raw.FPDFPageObj_GetMatrix, self.handles(which), count=len(which)).reshape(
            -1, 3, 2
        )
        own[:, 2, 2] = 1
        matrices: Array = own @ self._matrices[self.holders[which]]
        return matrices

    def clips(self, which: Array) -> tuple[Array, Array]:
        """The box outside which each object does not show, and whether a part of that box is hidden too."""
        holders = self.holders[which]
        boxes, shaped = read_clips(self.handles(which), self._matrices[holders])
        return common(boxes, self._clips[holders]), shaped | self._shaped[holders]

    def colours(self, which: Array, outline: bool = False) -> Array:
        """Red, green, blue and opacity, from 0 to 1."""
        getter = raw.FPDFPageObj_GetStrokeColor if outline else raw.FPDFPageObj_GetFillColor
        colours = written(getter, self.handles(which), count=len(which)) / 255
        # PDFium has already given the contents of some forms the form's opacity.
        colours[:, 3] = np.minimum(colours[:, 3], self._opacities[self.holders[which]])
        return colours

    def annotation_of(self, which: Array) -> Array:
        """For each object, a number for the annotation that it is part of, or 0."""
        numbers: Array = self._annotation[self.holders[which]]
        return numbers

    def has_actual_text(self, index: int) -> bool:
        """Whether the PDF spells out what the object's glyphs stand for."""
        handle = typed(self.addresses[index], raw.FPDF_PAGEOBJECT)
        marks = (raw.FPDFPageObj_GetMark(handle, n) for n in range(raw.FPDFPageObj_CountMarks(handle)))
        return any(raw.FPDFPageObjMark_GetParamValueType(mark, b"ActualText") for mark in marks)

    def switch(self, which: Array, on: bool) -> None:
        """Objects that are off are neither drawn nor read."""
        self.on[which] = on
        returned(raw.FPDFPageObj_SetIsActive, self.handles(which), repeat(int(on)))

    def discard(self, which: Array) -> None:
        """Switches objects off for good. The others are numbered anew."""
        if not which.any():
            return
        self.switch(which, on=False)
        for name in ("addresses", "_handles", "kinds", "holders", "on", "layers", "watermarks"):
            setattr(self, name, getattr(self, name)[~which])

    @contextmanager
    def without(self, which: Array) -> Iterator[None]:
        self.switch(which, on=False)
        try:
            yield
        finally:
            self.switch(which, on=True)

    def of_kind(self, *kinds: int) -> Array:
        return np.flatnonzero(np.logical_or.reduce([self.kinds == kind for kind in kinds]))

    def picture(self, scale: float) -> Array:
        """The pixels of the objects that are on, in rows of three colours."""
        bitmap = self.sheet.render(scale=scale, rotation=self.turn, draw_annots=False, may_draw_forms=False)
        pixels = np.array(bitmap.to_numpy()[..., :3])
        bitmap.close()
        return pixels

    def drawn(self, which: Array, box: Array, scale: float, ground: int = 0) -> Array:
        """A box with some objects alone, in three colours and opacity. Call it with all objects off."""
        width, height = (max(math.ceil(side * scale), 1) for side in sides(box))
        view = self._turning @ matrix_of(scale, 0, 0, scale, *(-scale * box[:2]))
        pixels = np.full((height, width, 4), ground, np.uint8)
        bitmap = raw.FPDFBitmap_CreateEx(width, height, raw.FPDFBitmap_BGRA, pixels.ctypes.data, 4 * width)
        self.switch(which, on=True)
        matrix, area = raw.FS_MATRIX(*view[:, :2].flat), raw.FS_RECTF(0, 0, width, height)
        raw.FPDF_RenderPageBitmapWithMatrix(bitmap, self.sheet, matrix, area, 0)
        self.switch(which, on=False)
        raw.FPDFBitmap_Destroy(bitmap)
        return pixels


def _marked(handles: Array) -> tuple[Array, Array]:
    """Each object's innermost optional content, numbered from 1, and whether it is marked as a watermark."""
    layers, watermarks, count = np.zeros(len(handles), int), np.zeros(len(handles), bool), 0
    depths = returned(raw.FPDFPageObj_CountMarks, handles.tolist())
    for level in range(depths.max(initial=0)):
        deep = np.flatnonzero(depths > level)
        marks = returned(raw.FPDFPageObj_GetMark, handles[deep].tolist(), repeat(level))
        # A tagged page has hundreds of marks, and the length of its name rules out nearly each.
        distinct = np.array(sorted(set(marks.tolist())))
        sizes = written(
            raw.FPDFPageObjMark_GetName, pointers(distinct), repeat(None), repeat(0), count=len(distinct)
        )
        lengths = sizes[:, 0] / 2 - 1
        for address in distinct[(lengths == len("OC")) | (lengths == len("Artifact"))]:
            mark = typed(address, raw.FPDF_PAGEOBJECTMARK)
            if text_of(raw.FPDFPageObjMark_GetName, mark) == "OC":
                layers[deep[marks == address]] = count = count + 1
            elif text_of(raw.FPDFPageObjMark_GetParamStringValue, mark, b"Subtype") == "Watermark":
                watermarks[deep[marks == address]] = True
    return layers, watermarks
