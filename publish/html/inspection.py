"""A page's picture with what was found on it: tables, cells, headings, paragraphs and furniture."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from milepost.extract.document import Document, Heading, Place, Table, enclosing

if TYPE_CHECKING:
    from PIL.Image import Image


class _Ink(NamedTuple):
    colour: tuple[int, int, int]
    line_width: int
    opacity: int


_INKS = {
    "table": _Ink((0, 82, 204), 3, 0),
    "cell": _Ink((0, 150, 200), 1, 28),
    "heading": _Ink((200, 30, 120), 2, 40),
    "paragraph": _Ink((20, 135, 60), 1, 20),
    "not content": _Ink((200, 120, 0), 1, 50),
}
_TYPE_SIZE = 7


def draw_page(document: Document, number: int, image: "Image", scale: float) -> "Image":
    """A copy of page `number`, drawn at `scale` pixels a point, with its blocks numbered in reading order."""
    from PIL import Image, ImageDraw, ImageFont

    unit = max(_TYPE_SIZE * scale, 10)
    sheet = Image.new("RGB", (image.width, image.height + round(3 * unit)), "white")
    sheet.paste(image)
    pen, font = ImageDraw.Draw(sheet, "RGBA"), ImageFont.load_default(unit)

    def outline(kind: str, box: list[float]) -> None:
        ink = _INKS[kind]
        pen.rectangle(box, fill=(*ink.colour, ink.opacity), outline=ink.colour, width=ink.line_width)

    order = 0
    for kind, place in _found(document, number):
        if place.bbox:
            box = [edge * scale for edge in place.bbox]
            outline(kind, box)
            if kind in ("table", "heading", "paragraph"):
                order += 1
                corner = (box[0] - unit / 4, box[1])
                pen.text(
                    corner, str(order), _INKS[kind].colour, font, "ra", stroke_width=2, stroke_fill="white"
                )

    left, top = unit, image.height + unit
    for kind in _INKS:
        outline(kind, [left, top, left + 2 * unit, top + unit])
        pen.text((left + 2.5 * unit, top + unit / 2), kind, "black", font, "lm")
        left += pen.textlength(kind, font) + 4 * unit
    return sheet


def _found(document: Document, number: int) -> Iterator[tuple[str, Place]]:
    """Each kind of thing on the page, and its place. A block that runs over pages gives its part."""
    for block in document.blocks:
        parts = block.cells if isinstance(block, Table) else block.lines
        places = [part.place for part in parts if part.place.page == number]
        if isinstance(block, Table):
            yield from (("cell", place) for place in places)
        kind = (
            "table" if isinstance(block, Table) else "heading" if isinstance(block, Heading) else "paragraph"
        )
        yield from ((kind, enclosing(column)) for column in _columns(places))
    yield from (("not content", line.place) for line in document.furniture if line.place.page == number)


def _columns(places: list[Place]) -> list[list[Place]]:
    """The places, parted where the reading jumps up to a column on the right of all that came before."""
    columns: list[list[Place]] = []
    right = top = 0.0
    for place in places:
        if not place.bbox:
            continue
        if not columns or (place.bbox[0] > right and place.bbox[3] <= top):
            columns.append([])
        columns[-1].append(place)
        right, top = max(right, place.bbox[2]), place.bbox[1]
    return columns
