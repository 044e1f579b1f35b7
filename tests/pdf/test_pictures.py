"""Print that is a picture is read, however much text stands around it."""

from ctypes import c_float
from functools import partial

import pypdfium2
import pypdfium2.raw as raw
import pytest
from PIL import Image, ImageDraw
from reportlab.lib.utils import ImageReader

from tests.pdf.press import HEIGHT, ROWS, SIZE, XS, YS, X, Y, grid, printed, rows_of, table, troubles
from tests.scan.scanner import typeset

TABLE = XS[0] - 3, YS[-1] - 3, XS[-1] + 3, YS[0] + 3
LAST_ROW = XS[0] + 2, YS[-1] + 2, XS[-1] - 2, YS[-2] - 2
SPEED = X - 2, Y - 3, X + 16, Y + 10


def paste(canvas, box, dpi=200, strips=1):
    """A picture of a part of the table, in its place."""
    page, scale = typeset(table, SIZE).render(scale=6).to_pil(), dpi / 72
    picture = page.convert("L").resize([round(side * scale) for side in SIZE], Image.Resampling.LANCZOS)
    x0, low, x1, high = box
    step = (high - low) / strips
    for y in (low + step * index for index in range(strips)):
        part = picture.crop([round(edge * scale) for edge in (x0, HEIGHT - y - step, x1, HEIGHT - y)])
        canvas.drawImage(ImageReader(part), x0, y, x1 - x0, step)


def among_prose(draw):
    def page(canvas):
        draw(canvas)
        for y in range(125, 10, -11):
            canvas.drawString(
                20, y, "Crews must read the bulletin board and sign the register before they go."
            )

    return printed(page)


def last_row(canvas):
    paste(canvas, LAST_ROW)
    table(canvas, ROWS[:-1])


def patched(canvas):
    table(canvas, target=lambda canvas, x, y, _: canvas.drawString(x, y, "65"))
    paste(canvas, SPEED)


def filled_in(canvas):
    table(canvas, target=lambda *_: None)
    paste(canvas, SPEED)


def outlined(canvas):
    """The table with each letter drawn as a shape."""
    grid(canvas)
    for y, row in zip(YS[1:], ROWS, strict=True):
        for x, text in zip(XS, row, strict=False):
            for letter in text:
                path = canvas.beginPath()
                for kind, points in outline_of(letter):
                    getattr(path, kind)(*(n for px, py in points for n in (x + 6 + 10 * px, y + 6 + 10 * py)))
                canvas.drawPath(path, stroke=0, fill=1)
                x += canvas.stringWidth(letter)


def outline_of(letter):
    document, curve = pypdfium2.PdfDocument.new(), []
    path = raw.FPDFFont_GetGlyphPath(raw.FPDFText_LoadStandardFont(document, b"Helvetica"), ord(letter), 1)
    for index in range(raw.FPDFGlyphPath_CountGlyphSegments(path)):
        segment, x, y = raw.FPDFGlyphPath_GetGlyphPathSegment(path, index), c_float(), c_float()
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        kind = ("lineTo", "curveTo", "moveTo")[raw.FPDFPathSegment_GetType(segment)]
        curve.append((x.value, y.value))
        if kind != "curveTo" or len(curve) == 3:
            yield kind, curve
            curve = []


PICTURES = {
    "a figure in an empty cell": filled_in,
    "the table in outlines": outlined,
    "the table": partial(paste, box=TABLE),
    "the table, coarsely": partial(paste, box=TABLE, dpi=110),
    "the table in strips": partial(paste, box=TABLE, strips=12),
    "one row": last_row,
    "one speed over the old one": patched,
}


@pytest.mark.parametrize("draw", PICTURES.values(), ids=PICTURES)
def test_a_picture_of_print_among_text_is_read(read, draw):
    document = read(among_prose(draw))
    assert (rows_of(document), document.findings) == (ROWS, ())


@pytest.mark.usefixtures("no_ocr")
@pytest.mark.parametrize("draw", PICTURES.values(), ids=PICTURES)
def test_without_ocr_it_is_an_error(read, draw):
    assert troubles(read(among_prose(draw))) == [("unreadable-page", 1)]


@pytest.mark.usefixtures("no_ocr")
def test_a_picture_of_a_chart_needs_no_ocr(read):
    chart = Image.new("L", (900, 400), "white")
    pen = ImageDraw.Draw(chart)
    for step in range(5):
        pen.text((10, 10 + 70 * step), f"{80 - 15 * step} mph", font_size=26)
        pen.text((130 + 150 * step, 360), f"MP {12 * step}.5", font_size=26)
    for start in (20, 130):
        pen.line([(130 + 150 * step, start + 210 * (step % 2)) for step in range(6)], width=4)
    document = read(among_prose(lambda canvas: canvas.drawImage(ImageReader(chart), 40, 140, 315, 140)))
    assert document.findings == ()
