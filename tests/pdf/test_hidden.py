"""Only what shows on the page is read, and all of it."""

from functools import partial

import pytest

from tests.pdf.press import ROWS, XS, YS, X, Y, grid, in_form, printed, prose_of, rows_of, table


def white(canvas, x):
    canvas.setFillColorCMYK(0, 0, 0, 0)
    canvas.drawString(x, Y, "40")


def transparent(canvas, x):
    canvas.setFillAlpha(0)
    canvas.drawString(x, Y, "40")


def unpainted(canvas, x):
    canvas.drawString(x, Y, "40", mode=3)


def clipped(canvas, x):
    outline = canvas.beginPath()
    outline.rect(0, 0, 20, 20)
    canvas.clipPath(outline, stroke=0)
    canvas.drawString(x, Y, "40")


def outside_its_form(canvas, x):
    canvas.beginForm("small", 0, 0, 20, 20)
    canvas.setFont("Helvetica", 10)
    canvas.drawString(x, Y, "40")
    canvas.endForm()
    canvas.doForm("small")


def painted_over(canvas, x):
    canvas.drawString(x, Y, "40")
    canvas.setFillGray(1)
    canvas.rect(x - 1, Y - 3, 16, 13, stroke=0, fill=1)


def shaded_alike(canvas, x):
    canvas.setFillColorRGB(1, 0.95, 0.6)
    canvas.rect(x - 1, Y - 3, 16, 13, stroke=0, fill=1)
    canvas.drawString(x, Y, "40")


@pytest.mark.parametrize("x", [X, X + 30], ids=["under the speed", "beside it"])
@pytest.mark.parametrize(
    "hide", [white, transparent, unpainted, clipped, outside_its_form, painted_over, shaded_alike]
)
def test_a_hidden_speed_is_not_read(read, hide, x):
    def page(canvas):
        canvas.saveState()
        hide(canvas, x)
        canvas.restoreState()
        table(canvas)

    assert rows_of(read(printed(page))) == ROWS


@pytest.mark.parametrize("form", [False, True])
def test_white_headings_on_a_dark_band_are_read(read, form):
    def band(canvas):
        canvas.setFillColorRGB(0.1, 0.3, 0.1)
        canvas.rect(XS[0], YS[1], XS[-1] - XS[0], 20, stroke=0, fill=1)
        grid(canvas)

    def cell(canvas, x, y, text):
        canvas.setFont("Helvetica", 10)
        canvas.setFillGray(text in ROWS[0])
        canvas.drawString(x, y, text)

    page = partial(table, lines=band, cell=cell)
    assert rows_of(read(printed(partial(in_form, name="page", draw=page) if form else page))) == ROWS


@pytest.mark.parametrize("clip", [False, True])
def test_text_that_overflows_its_cell_stays_out_of_the_speed(read, clip):
    long = "Birch and the east switch at MP 12.4"

    def cell(canvas, x, y, text):
        if clip and text == long:
            outline = canvas.beginPath()
            outline.rect(XS[0], YS[3], XS[1] - XS[0], 20)
            canvas.clipPath(outline, stroke=0)
        canvas.drawString(x + 30 * (x > XS[1]), y, text)

    rows = [*ROWS[:2], [long, *ROWS[2][1:]], *ROWS[3:]]
    found = rows_of(read(printed(partial(table, rows=rows, cell=cell))))
    assert [row[1:] for row in found] == [row[1:] for row in rows]
    assert found[2][0] == long.removesuffix(" 12.4" * clip)


def test_text_that_runs_into_the_next_cells_speed_is_parted_from_it(read):
    rows = [*ROWS[:2], ["Birch and the east switch, MP 12.4", *ROWS[2][1:]], *ROWS[3:]]
    assert rows_of(read(printed(partial(table, rows=rows)))) == rows


def test_a_blank_page_is_no_trouble(read):
    document = read(printed(lambda canvas: white(canvas, X), table))
    assert (rows_of(document), prose_of(document), document.findings) == (ROWS, [], ())
