"""A PDF that is set out with spaces, in a fixed pitch."""

from tests.pdf.press import printed, prose_of, rows_of, tables

SHEET = """\
MILE    STATIONS        CONNECTION
 0.0    ADA             NORTH RY
 3.1    BLY TOWER       WEST RY
12.5    COLE            EAST RY

1.  TRACKS.  Two main tracks, No. 1 and No. 2.
"""


def typed(canvas):
    for number, line in enumerate(SHEET.splitlines()):
        canvas.drawString(30, 150 - 12 * number, line)


def test_a_numbered_paragraph_is_no_row_of_the_table_above_it(read):
    document = read(printed(typed, font="Courier"))
    assert rows_of(document)[-1] == ["12.5", "COLE", "EAST RY"]
    assert [text.split() for text in prose_of(document)] == [SHEET.splitlines()[-1].split()]


def test_a_typed_cell_has_its_place_on_the_page(read):
    (table,) = tables(read(printed(typed, font="Courier")))
    place = next(cell.place for cell in table.cells if cell.text == "COLE")
    assert (place.page, place.line, place.bbox[0], place.bbox[2]) == (1, None, 78, 102)
