"""Text laid across a table is furniture, and no part of a cell."""

import pytest

from tests.pdf.press import ROWS, XS, YS, Y, cell_of, printed, prose_of, rows_of, table

MARKS = {
    "opaque grey": {"colour": (0.8, 0.8, 0.8)},
    "level": {"angle": 0, "colour": (0.75, 0.75, 0.75)},
    "level, dark grey": {"angle": 0, "colour": (0.35, 0.35, 0.35)},
    "level, red and small": {"angle": 0, "size": 18, "colour": (0.9, 0, 0)},
    "level and translucent": {"angle": 0, "size": 24, "alpha": 0.25},
    "upward": {"angle": 90, "size": 26, "colour": (0.7, 0.8, 1)},
    "falling, in solid blue": {"angle": -35, "colour": (0, 0, 0.8)},
    "barely slanted": {"angle": 3, "colour": (1, 0.6, 0.6)},
    "outlined": {"angle": 20, "mode": 1},
    "level and outlined": {"angle": 0, "mode": 1},
    "of the body's size": {"angle": 30, "size": 10, "colour": (0.7, 0.7, 0.7)},
}


def mark(canvas, angle=55, size=40, colour=(0, 0, 0), alpha=1, mode=0, at=(200, Y - 4)):
    canvas.saveState()
    canvas.translate(*at)
    canvas.rotate(angle)
    canvas.setFont("Times-Bold", size)
    canvas.setFillColorRGB(*colour, alpha)
    canvas.drawCentredString(0, 0, "VOID 2031", mode=mode)
    canvas.restoreState()


def assert_set_aside(document):
    assert (rows_of(document), prose_of(document)) == (ROWS, [])
    assert "VOID 2031" in " ".join(line.text for line in document.furniture)


@pytest.mark.parametrize("style", MARKS.values(), ids=MARKS)
@pytest.mark.parametrize("beneath", [False, True])
def test_a_watermark_is_set_aside(read, style, beneath):
    layers = [table, lambda canvas: mark(canvas, **style)][:: -1 if beneath else 1]
    assert_set_aside(read(printed(lambda canvas: [draw(canvas) for draw in layers])))


def test_a_watermark_in_a_translucent_form_is_set_aside(read):
    def page(canvas):
        table(canvas)
        canvas.beginForm("mark")
        canvas.setFont("Helvetica", 20)
        canvas.drawString(150, Y, "VOID 2031")
        canvas.endForm()
        canvas.setFillAlpha(0.2)
        canvas.doForm("mark")

    assert_set_aside(read(printed(page)))


@pytest.mark.parametrize("angle", [0, 40])
def test_a_tiled_watermark_that_outnumbers_the_text_is_set_aside(read, angle):
    def page(canvas):
        for x in range(50, 400, 110):
            for y in range(20, 300, 37):
                mark(canvas, angle, 16, (0.82, 0.82, 0.82), at=(x, y))
        table(canvas)

    assert_set_aside(read(printed(page)))


def test_a_grey_title_and_a_grey_speed_are_content(read):
    def grey(canvas, x, y, text):
        canvas.setFillGray(0.55)
        canvas.drawString(x, y, text)

    def page(canvas):
        table(canvas, target=grey)
        canvas.setFont("Helvetica-Bold", 20)
        grey(canvas, XS[0], YS[0] + 14, "Maximum Speeds")

    document = read(printed(page))
    assert (rows_of(document), prose_of(document)) == (ROWS, ["Maximum Speeds"])
    assert cell_of(document).confidence == 1
