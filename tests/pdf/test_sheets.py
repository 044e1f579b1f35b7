"""How a page lies on its sheet changes no value."""

import pytest

from tests.pdf.press import (
    HEIGHT,
    ROWS,
    WIDTH,
    X,
    Y,
    altered,
    cell_of,
    in_form,
    printed,
    prose_of,
    rows_of,
    table,
    turned,
)

OTHER = [["MP", "Crossing", "City"], ["4.25", "Mill Rd.", "Ada"], ["15.1", "Ferry St.", "Bly"]]
OTHER += [["22.0", "Oak St.", "Coe"], ["27.3", "Elm St.", "Dee"]]


def holds(box, x, y):
    return box[0] < x < box[2] and box[1] < y < box[3]


@pytest.mark.parametrize("stored", [0, 90, 180, 270])
@pytest.mark.parametrize("shown", [0, 90, 180, 270])
def test_a_page_reads_the_same_however_it_is_stored_and_shown(read, stored, shown):
    document = read(altered(turned(stored), lambda page: page.set_rotation(shown)))
    assert rows_of(document) == ROWS
    places = {0: (X, HEIGHT - Y), 90: (Y, X), 180: (WIDTH - X, Y), 270: (HEIGHT - Y, WIDTH - X)}
    assert holds(cell_of(document).place.bbox, *places[(shown - stored) % 360])


@pytest.mark.parametrize("degrees", [0, 270])
def test_text_outside_the_crop_box_is_not_read(read, degrees):
    def page(canvas):
        table(canvas)
        canvas.drawString(2, Y, "99")
        canvas.drawString(60, 285, "Proof 3, plate 12")

    def crop(page):
        page.set_cropbox(*((120, 36, 270, 366) if degrees else (30, 120, 360, 270)))
        page.set_rotation(degrees)

    document = read(altered(turned(degrees, page), crop))
    assert (rows_of(document), prose_of(document), document.furniture) == (ROWS, [], ())
    assert holds(cell_of(document).place.bbox, X - 30, 270 - Y)


def test_a_page_need_not_start_at_the_origin(read):
    def page(canvas):
        canvas.translate(-500, 700)
        table(canvas)

    document = read(altered(printed(page), lambda page: page.set_mediabox(-500, 700, -104, 1006)))
    assert rows_of(document) == ROWS
    assert holds(cell_of(document).place.bbox, X, HEIGHT - Y)


@pytest.mark.parametrize("scale", [0.4, 1, 4])
def test_a_table_in_nested_forms_is_read_at_any_scale(read, scale):
    def page(canvas):
        canvas.beginForm("inner")
        canvas.setFont("Times-Roman", 10)
        table(canvas)
        canvas.endForm()
        canvas.scale(scale, scale)
        in_form(canvas, "outer", lambda canvas: canvas.doForm("inner"))

    assert rows_of(read(printed(page, size=(WIDTH * max(scale, 1), HEIGHT * max(scale, 1))))) == ROWS


def numbered(rows, number):
    def page(canvas):
        canvas.setFont("Helvetica", 10)
        table(canvas, rows)
        canvas.drawString(40, 20, f"Valley Subdivision, page {number}")

    return page


@pytest.mark.parametrize(
    ("step", "forms", "degrees"),
    [((WIDTH, 0), False, 0), ((WIDTH, 0), True, 180), ((WIDTH, 0), False, 90), ((0, -HEIGHT), True, 0)],
    ids=["side by side", "in forms, upside down", "sideways", "one above the other"],
)
def test_two_pages_on_a_sheet_are_read_one_after_the_other(read, step, forms, degrees):
    def sheet(canvas):
        canvas.translate(0, -step[1])
        for name, page in (("first", numbered(ROWS, 7)), ("second", numbered(OTHER, 8))):
            in_form(canvas, name, page) if forms else page(canvas)
            canvas.translate(*step)

    pdf = printed(sheet, size=(WIDTH + step[0], HEIGHT - step[1]))
    document = read(altered(pdf, lambda page: page.set_rotation(degrees)))
    assert rows_of(document) == ROWS + OTHER
    assert cell_of(document, "4.25").place.page == 1


def test_a_wide_table_is_not_cut_at_the_middle_of_its_page(read):
    assert rows_of(read(printed(table, size=(380, 260)))) == ROWS
