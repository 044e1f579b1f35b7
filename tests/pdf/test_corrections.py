"""Print that is cancelled or replaced by other means than a level strike and new type."""

import pytest

from tests.pdf.handmade import FIRST, cells, grid, pdf, stream, text, with_speed
from tests.pdf.press import ROWS, XS, YS, X, Y, cell_of, rows_of, troubles
from tests.pdf.test_display import BLANK, OLD, TABLE, annotated, annotation, bare

WITHOUT_ROW = [*ROWS[:2], *ROWS[3:]]
ROW = XS[0] + 2, YS[3] + 2, XS[-1] - 2, YS[2] - 2
PATCH = f"1 g {X - 2} {Y - 3} 18 13 re f 0 g "
BESIDE = text(X + 24, Y, "45")
SEVEN = ["#####", "....#", "...#.", "...#.", "..#..", "..#..", ".#...", ".#..."]


def stroke(*numbers):
    points = [f"{x} {y}" for x, y in zip(numbers[::2], numbers[1::2], strict=True)]
    return f"q 1 0 0 RG 1 w {points[0]} m {' l '.join(points[1:])} l S Q\n"


def cross(x0, y0, x1, y1):
    return stroke(x0, y0, x1, y1) + stroke(x0, y1, x1, y0)


def filled(document):
    return [row for row in rows_of(document) if any(row)]


def picture(rows, width):
    """The table with these pixels in the place of the target speed."""
    data = "".join("00" if pixel == "#" else "FF" for row in rows for pixel in row)
    entries = f"/Subtype /Image /Width {len(rows[0])} /Height {len(rows)} /ColorSpace /DeviceGray"
    image = stream(f"{data}>", f"{entries} /BitsPerComponent 8 /Filter /ASCIIHexDecode")
    content = f"{BLANK} q {width} 0 0 7.5 {X} {Y} cm /I Do Q"
    return pdf(content, image, resources=f"/XObject << /I {FIRST} 0 R >>")


@pytest.mark.parametrize(
    "mark",
    [cross(X - 3, Y - 5, X + 15, Y + 13), text(X, Y, "XX"), text(X, Y, "////")],
    ids=["cross", "x", "/"],
)
def test_a_figure_that_is_crossed_out_gives_way_to_the_one_beside_it(read, mark):
    document = read(pdf(OLD + mark + BESIDE))
    assert rows_of(document) == ROWS and cell_of(document).struck == "65" and not troubles(document)


ROW_GONE = {
    "a cross": lambda: pdf(TABLE + cross(*ROW)),
    "a diagonal": lambda: pdf(TABLE + stroke(*ROW)),
    "typed dashes": lambda: pdf(TABLE + text(XS[0] + 4, Y, "-" * 78)),
    "a line without a look": lambda: bare(
        TABLE, annotation("Line", f"/L [{XS[0] + 4} {Y + 3} {XS[2] + 20} {Y + 3}] /C [1 0 0]", ROW)
    ),
    "a white polygon without a look": lambda: bare(
        TABLE,
        annotation(
            "Polygon", "/IC [1 1 1] /C [1 1 1] /Vertices [{0} {1} {2} {1} {2} {3} {0} {3}]".format(*ROW), ROW
        ),
    ),
    "a hole in the clip": lambda: pdf(f"{grid()} 0 0 396 306 re {XS[0]} {YS[3]} 310 20 re W* n {cells()}"),
}


@pytest.mark.parametrize("name", ROW_GONE)
def test_a_cancelled_row_is_gone(read, name):
    document = read(ROW_GONE[name]())
    assert filled(document) == WITHOUT_ROW and not troubles(document)


def test_a_cross_cancels_all_the_rows_within_it(read):
    document = read(pdf(TABLE + cross(XS[0], YS[-1], XS[-1], YS[2])))
    assert filled(document) == ROWS[:2] and not troubles(document)


UNSURE = {
    "crossed out": lambda: pdf(TABLE + stroke(XS[0], YS[-1], XS[-1], YS[1])),
    "how much": lambda: pdf(TABLE + cross(XS[0], YS[-1], XS[2] - 30, YS[1])),
    "a stamp cancels": lambda: annotated(
        TABLE, "Stamp", "1 0 0 rg " + text(40, 1, "CANCELLED", 19), rect=ROW
    ),
    "by hand": lambda: pdf(OLD + PATCH + stroke(X, Y + 8, X + 5, Y + 9, X + 6, Y + 6, X, Y, X + 7, Y + 1)),
}


@pytest.mark.parametrize("words", UNSURE)
def test_a_mark_that_only_a_person_can_read_is_an_error(read, words):
    document = read(UNSURE[words]())
    assert troubles(document) == [("unreadable-page", 1)] and words in document.findings[0].message


@pytest.mark.parametrize(
    "mark",
    [
        stroke(390, 290, X + 16, Y + 4),
        stroke(X + 18, Y + 4, X + 22, Y, X + 30, Y + 11),
        cross(X + 30, Y - 4, X + 60, Y + 12),
        stroke(XS[0], YS[0], XS[1], YS[1]).replace(str(XS[0]), str(XS[0] + 60), 1),
    ],
    ids=["arrow", "tick", "cross beside", "split heading"],
)
def test_a_stroke_that_keeps_clear_of_the_print_changes_nothing(read, mark):
    document = read(pdf(TABLE + mark))
    assert rows_of(document) == ROWS and not troubles(document)


def test_dashes_in_a_cell_of_their_own_strike_nothing(read):
    assert rows_of(read(pdf(grid() + cells(with_speed("--"))))) == with_speed("--")


def test_a_picture_of_one_figure_needs_ocr(read, no_ocr):
    document = read(picture([f"{row}..{row}" for row in SEVEN], 11))
    assert troubles(document) == [("unreadable-page", 1)] and "picture" in document.findings[0].message


def test_a_symbol_in_a_column_of_figures_needs_none(read, no_ocr):
    assert not troubles(read(picture(["..#..", ".###.", "#####", ".###.", "..#.."], 7.5)))
