"""A sheet's characters in painting order, as columns.

PDFium's own order, spaces and line ends are guesses that fail on sideways and overlapping text,
so they are not used.
"""

from contextlib import closing
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pypdfium2.raw as raw

from milepost.extract.limits import MAX_GLYPHS, PageLimitError
from milepost.extract.pdf.boxes import X0, X1, common, holds, middles, moved, moved_points, sides
from milepost.extract.pdf.calls import Array, always, returned, written
from milepost.extract.pdf.objects import Objects
from milepost.extract.pdf.styles import rescale, style_runs, styles_of

SOFT_HYPHEN = 0xAD
_LINE_END_HYPHEN = 2
"""PDFium's code for a hyphen of either kind at the end of a line."""
_NOTHING = 0x10FFFF
_IS_SPACE = np.zeros(0x3002, bool)
_IS_SPACE[[9, 10, 13, 32, 0xA0, *range(0x2000, 0x200B), 0x202F, 0x3000]] = True
_NARROW = 0.15
"""Ems: less than a space."""
_LEAST_INK = 0.004
"""Of a glyph's box. PDFium gives a space a thousandth."""
_TWIN_REACH = 64
"""Objects: PDFium drops a repeat only of text that it has just read."""


@dataclass(frozen=True)
class Glyphs:
    code: Array
    box: Array
    """As wide as the glyph's advance and as high as its font."""
    ink: Array
    """The box of its ink, if it is a digit or an unusual character; else its box."""
    cut: Array
    """Its clip hides some of that ink, so its shape says nothing."""
    origin: Array
    """A point on its baseline."""
    order: Array
    """Its object's place in the painting order."""
    spaced: Array
    """The PDF puts a space before it."""
    size: Array
    angle: Array
    """The direction of reading, in whole degrees anticlockwise."""
    font: Array
    bold: Array
    unmapped: Array
    """Its font does not say which character it is."""
    colour: Array
    clip: Array
    masked: Array
    """Its clip is not a plain box, and may hide it anywhere."""
    struck: Array

    def __len__(self) -> int:
        return len(self.code)

    def __getitem__(self, which: Array) -> "Glyphs":
        if which.dtype == bool:
            return self if which.all() else self[np.flatnonzero(which)]
        return Glyphs(*(column.take(which, axis=0) for column in vars(self).values()))

    @property
    def text(self) -> str:
        """One character for each glyph."""
        return self.code.astype("<u4").tobytes().decode("utf-32-le", "surrogatepass")

    @property
    def clipped(self) -> Array:
        """Its middle is clipped away."""
        return ~holds(self.clip.T, *middles(self.box))

    @property
    def digit(self) -> Array:
        return _is_digit(self.code)

    @property
    def fonts(self) -> list[int]:
        """Each font once."""
        return sorted(set(self.font[:1].tolist() + self.font[1:][np.diff(self.font) != 0].tolist()))

    @property
    def usual_size(self) -> float:
        return float(np.sort(self.size)[len(self) // 2]) if len(self) else 10.0

    def plus(self, others: "Glyphs") -> "Glyphs":
        both = Glyphs(*map(np.concatenate, zip(vars(self).values(), vars(others).values(), strict=True)))
        return both[np.argsort(both.order, kind="stable")]

    def turned(self, degrees: int, matrix: Array) -> "Glyphs":
        boxes = {name: moved(getattr(self, name), matrix) for name in ("box", "ink", "clip")}
        origin, angle = moved_points(self.origin, matrix), (self.angle - degrees) % 360
        return replace(self, origin=origin, angle=angle, **boxes)


def read_glyphs(objects: Objects) -> Glyphs:
    with closing(objects.sheet.get_textpage()) as layer:
        codes = _codes(layer)
        blank = _blank(layer, codes)
        inked = np.flatnonzero(~blank & (codes != _NOTHING))
        order = _order(objects, returned(raw.FPDFText_GetTextObject, always(layer.raw), inked.tolist()))
        by_order = np.argsort(order, kind="stable")[np.count_nonzero(order < 0) :]
        inked, order = inked[by_order], order[by_order]
        boxes = written(raw.FPDFText_GetLooseCharBox, always(layer.raw), inked.tolist(), count=len(inked))
        glyphs = _measured(objects, layer, inked, codes[inked], order, boxes, blank[inked - 1])
        spaced = _after_real_space(layer, codes, inked)
    if not len(glyphs):
        return glyphs
    unread = objects.kinds == raw.FPDF_PAGEOBJ_TEXT
    unread[order] = False
    others = np.flatnonzero(unread)
    boxes = objects.boxes(others)
    empty = np.minimum(*sides(boxes)) < 0.01
    spaced |= _after_blank(objects, glyphs, others[empty])
    glyphs = replace(glyphs, code=_with_hyphens(objects, glyphs), spaced=spaced)
    twins = ~empty & objects.on[others]
    return _with_twins(objects, glyphs, others[twins], boxes[twins])


def read_apart(objects: Objects, some: Array) -> Glyphs:
    """Reads some objects apart from the others: PDFium drops the 6 of a 65 printed over a hidden 60."""
    with objects.without(some):
        others = read_glyphs(objects)
    with objects.without(np.setdiff1d(objects.of_kind(raw.FPDF_PAGEOBJ_TEXT), some)):
        return others.plus(read_glyphs(objects))


def _codes(layer: Any) -> Array:
    count = layer.count_chars()
    if count > MAX_GLYPHS:
        raise PageLimitError(f"it is past the limit of {MAX_GLYPHS:,} characters")
    units = np.zeros(2 * count + 2, np.uint16)
    length = raw.FPDFText_GetText(layer, 0, count, units.ctypes.data_as(raw.FPDF_WIDESTRING)) - 1
    # The quick way leaves out control codes, and gives two units for a character past U+FFFF.
    if length == count and not (units >> 11 == 0xD800 >> 11).any():
        codes: Array = units[:count].astype(int)
        odd = np.flatnonzero(codes == 0xFFFE)
        codes[odd] = returned(raw.FPDFText_GetUnicode, always(layer.raw), odd.tolist())
        return codes
    codes = returned(raw.FPDFText_GetUnicode, always(layer.raw), range(count)).astype(int)
    # Such a character may also come as two surrogates. The first takes it, and the second is left out.
    firsts = np.flatnonzero((codes[:-1] >> 10 == 0xD800 >> 10) & (codes[1:] >> 10 == 0xDC00 >> 10))
    codes[firsts] = 0x10000 + ((codes[firsts] & 0x3FF) << 10) + (codes[firsts + 1] & 0x3FF)
    codes[firsts + 1] = _NOTHING
    codes[codes > _NOTHING] = _NOTHING
    return codes


def _is_digit(codes: Array) -> Array:
    digit: Array = (codes >= ord("0")) & (codes <= ord("9"))
    return digit


def _is_cut(ink: Array, clip: Array) -> Array:
    cut: Array = ~(holds(clip.T, *ink[:, :2].T) & holds(clip.T, *ink[:, 2:].T))
    return cut


def _ink(layer: Any, indices: Array) -> Array:
    """In the PDF's own coordinates."""
    edges = written(raw.FPDFText_GetCharBox, always(layer.raw), indices.tolist(), count=len(indices))
    boxes: Array = edges[:, [0, 2, 1, 3]]
    return boxes


def _blank(layer: Any, codes: Array) -> Array:
    """Which characters are spaces. One that has ink, as a point that is called a space, gets code 0."""
    blank: Array = _IS_SPACE.take(codes, mode="clip")
    spaces, digit = np.flatnonzero(blank), _is_digit(codes)
    unmapped = returned(raw.FPDFText_HasUnicodeMapError, always(layer.raw), spaces.tolist()) == 1
    doubtful = spaces[unmapped | (digit[spaces - 1] & digit.take(spaces + 1, mode="clip"))]
    if len(doubtful):
        boxes = written(
            raw.FPDFText_GetLooseCharBox, always(layer.raw), doubtful.tolist(), count=len(doubtful)
        )
        ink, room = (np.abs(np.multiply(*sides(box))) for box in (_ink(layer, doubtful), boxes))
        inked = doubtful[ink > _LEAST_INK * room]
        blank[inked], codes[inked] = False, 0
    return blank


def _order(objects: Objects, addresses: Array) -> Array:
    by_address = np.argsort(objects.addresses)
    found = by_address.take(np.searchsorted(objects.addresses[by_address], addresses), mode="clip")
    return np.where(objects.addresses[found] == addresses, found, -1)


def _after_real_space(layer: Any, codes: Array, inked: Array) -> Array:
    spaced: Array = _IS_SPACE.take(codes[inked - 1], mode="clip") & (inked > 0)
    spaced[spaced] = returned(raw.FPDFText_IsGenerated, always(layer.raw), (inked[spaced] - 1).tolist()) == 0
    return spaced


def _after_blank(objects: Objects, glyphs: Glyphs, blanks: Array) -> Array:
    """Which glyphs follow an object without ink: a space, unless it stands for an unused soft hyphen."""
    passed = np.searchsorted(blanks, glyphs.order)
    after: Array = np.diff(passed, prepend=passed[0]) > 0
    gaps = glyphs.box[:, X0] - np.roll(glyphs.box[:, X1], 1)
    for index in np.flatnonzero(after & (np.abs(gaps) < _NARROW * glyphs.size)):
        after[index] = not objects.has_actual_text(blanks[passed[index] - 1])
    return after


def _measured(
    objects: Objects, layer: Any, inked: Array, codes: Array, order: Array, boxes: Array, parted: Array
) -> Glyphs:
    """The glyphs with their places, their styles and their ink."""
    opens, run_styles = style_runs(objects, order, boxes, parted | (np.diff(inked, prepend=-1) != 1))
    asked, row = inked[opens].tolist(), np.cumsum(opens) - 1
    origins = written(raw.FPDFText_GetCharOrigin, always(layer.raw), asked, count=len(asked))
    styles = {name: column.take(row, axis=0) for name, column in run_styles.items()}
    boxes, origins = moved(boxes, objects.matrix), moved_points(origins, objects.matrix).take(row, axis=0)
    astray = np.minimum(*sides(common(objects.boxes(order[opens]), boxes[opens]))) < 0
    for user in filter(objects.has_actual_text, set(order[astray[row]].tolist())):
        own = slice(*np.searchsorted(order, [user, user + 1]))
        boxes[own], origins[own] = _shared_out(objects, user, own.stop - own.start)
    rescale(styles["size"], styles["font"], boxes)
    # Whether it has a map is asked once for each glyph of a font, which its code and its size tell apart.
    extents = np.add(*sides(boxes)) / np.maximum(styles["size"], 1e-3)
    kinds = (styles["font"].astype(int) << 20) + (codes << 9) + (extents * 200).astype(int)
    _, examples, kind = np.unique(kinds, return_index=True, return_inverse=True)
    unmapped = (returned(raw.FPDFText_HasUnicodeMapError, always(layer.raw), inked[examples].tolist()) == 1)[
        kind
    ]
    ink, odd = boxes.copy(), np.flatnonzero(_is_digit(codes) | unmapped | (codes < 32) | (codes > 126))
    ink[odd] = moved(_ink(layer, inked[odd]), objects.matrix)
    return Glyphs(
        code=codes,
        box=boxes,
        ink=ink,
        cut=_is_cut(ink, styles["clip"]),
        origin=origins,
        order=order,
        spaced=parted,
        struck=np.zeros(len(codes), bool),
        unmapped=unmapped,
        **styles,
    )


def _shared_out(objects: Objects, user: int, count: int) -> tuple[Array, Array]:
    """Boxes and an origin for the letters that an object stands for, which PDFium may put far from it."""
    (box,), (matrix,) = objects.boxes(np.array([user])), objects.matrices(np.array([user]))
    origin, axis = matrix[2, :2], int(abs(matrix[0, 1]) > abs(matrix[0, 0]))
    start, end = box[[axis, axis + 2]][:: 1 if matrix[0, axis] > 0 else -1]
    # The object's box is that of its ink, which stands about as far from each end of its advance.
    edges = np.linspace(origin[axis], end + start - origin[axis], count + 1)
    boxes = np.tile(box, (count, 1))
    boxes[:, [axis, axis + 2]] = np.sort(np.column_stack([edges[:-1], edges[1:]]))
    return boxes, origin


def _with_hyphens(objects: Objects, glyphs: Glyphs) -> Array:
    """The codes with each line's last hyphen as the PDF has it, which shows when its object is read alone."""
    codes = glyphs.code.copy()
    hyphens = np.flatnonzero((codes == _LINE_END_HYPHEN) & ~glyphs.unmapped)
    if len(hyphens):
        with objects.without(np.flatnonzero(np.bincount(glyphs.order))):
            for index in hyphens:
                objects.switch(glyphs.order[[index]], on=True)
                with closing(objects.sheet.get_textpage()) as layer:
                    is_soft = layer.get_text_range().rstrip().endswith(chr(SOFT_HYPHEN))
                objects.switch(glyphs.order[[index]], on=False)
                codes[index] = SOFT_HYPHEN if is_soft else ord("-")
    return codes


def _with_twins(objects: Objects, glyphs: Glyphs, twins: Array, boxes: Array) -> Glyphs:
    """Puts back the text that PDFium drops as a repeat: it may be the copy that shows, or make bold."""
    if not len(twins):
        return glyphs
    x, y = middles(glyphs.box)
    reach = np.searchsorted(glyphs.order, [twins - _TWIN_REACH, twins + _TWIN_REACH]).T
    found = []
    for box, (start, stop) in zip(boxes, reach.tolist(), strict=True):
        near = glyphs.box[start:stop].T
        under = holds(near, *middles(box)) | holds(box, x[start:stop], y[start:stop])
        found.append(start + np.flatnonzero(under))
    twin = np.repeat(np.arange(len(twins)), [len(indices) for indices in found])
    copies = glyphs[np.concatenate(found)]
    shift = (boxes[twin] - objects.boxes(copies.order))[:, :2]
    shift = np.clip(shift, -0.05 * copies.size[:, None], 0.05 * copies.size[:, None])
    styles = {name: column[twin] for name, column in styles_of(objects, twins).items()}
    box, ink = copies.box + np.tile(shift, 2), copies.ink + np.tile(shift, 2)
    return glyphs.plus(
        replace(copies, order=twins[twin], box=box, ink=ink, cut=_is_cut(ink, styles["clip"]), **styles)
    )
