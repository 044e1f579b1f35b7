"""Print that a clip or a page's edge cuts through is read once."""

import pytest

from tests.pdf.handmade import cells, grid, pdf, with_speed
from tests.pdf.press import HEIGHT, ROWS, WIDTH, XS, YS, Y, bound, rows_of

TABLE = grid() + cells()


@pytest.fixture(autouse=True)
def first_page(no_ocr, monkeypatch):
    """Half a digit must not be taken for a lie of the text layer, though no whole one has yet been seen."""
    monkeypatch.setattr("milepost.extract.pdf.digit_shapes._likenesses", {})


def band(low, high, content=TABLE):
    return f"q 0 {low} {WIDTH} {high - low} re W n {content} Q\n"


@pytest.mark.parametrize("cut", [Y - 6, Y + 1, Y + 2.9, Y + 3.3, Y + 3.6, Y + 6])
@pytest.mark.parametrize("overlap", [0, 0.5, 4, 30])
@pytest.mark.parametrize("shift", [0, 0.3])
@pytest.mark.parametrize("ground", ["", f"1 g 0 0 {WIDTH} {HEIGHT} re f 0 g "], ids=["clear", "white"])
def test_a_table_drawn_in_two_bands_is_read_once(read, cut, overlap, shift, ground):
    lower = f"1 0 0 1 {shift} {shift} cm {ground}{TABLE}"
    assert (
        rows_of(read(pdf(band(cut - overlap, HEIGHT, ground + TABLE) + band(0, cut + overlap, lower))))
        == ROWS
    )


@pytest.mark.parametrize("cut", [70, 199, 201.5, 204])
@pytest.mark.parametrize("overlap", [0, 2, 30])
def test_a_table_drawn_in_two_upright_bands_is_read_once(read, cut, overlap):
    tiles = (
        f"q {x0} 0 {x1 - x0} {HEIGHT} re W n {TABLE} Q "
        for x0, x1 in ((0, cut + overlap), (cut - overlap, WIDTH))
    )
    document = read(pdf("".join(tiles)))
    assert rows_of(document) == ROWS
    assert {cell.confidence for cell in document.blocks[0].cells} == {1}


def test_each_band_shows_its_own_part_of_two_different_tables(read):
    old = grid() + cells(with_speed("65"))
    assert rows_of(read(pdf(band(YS[3], HEIGHT) + band(0, YS[3], old)))) == ROWS


@pytest.mark.parametrize("cut", [Y + 0.5, Y + 2, Y + 3, Y + 3.3, Y + 4, Y + 6])
@pytest.mark.parametrize("way", ["clip", "margin", "edge"])
def test_a_row_that_a_page_break_slices_is_read_once(read, cut, way):
    def page(low, high):
        if way == "edge":
            return pdf(TABLE, box=(0, low, WIDTH, high))
        margins = f"1 g 0 0 {WIDTH} {low} re f 0 {high} {WIDTH} {HEIGHT} re f"
        return pdf(band(low, high) if way == "clip" else TABLE + margins)

    document = read(bound(page(cut, HEIGHT), page(0, cut)))
    words = [cell.text for block in document.blocks for cell in getattr(block, "cells", [block])]
    assert " ".join(words).split() == " ".join(cell for row in ROWS for cell in row).split()


@pytest.mark.parametrize("length", [0.05, 0.5, 1, 2])
def test_rulings_drawn_as_short_wide_strokes_are_rulings(read, length):
    plumb = (
        f"20 w {x} {y + 10} m {x + length} {y + 10} l S "
        for x in XS
        for y in YS[1:]
        if (x, y) != (XS[2], YS[3])
    )
    level = (f"310 w 195 {y} m 195 {y + length} l S " for y in YS)
    rows = [*ROWS[:2], ROWS[2][:2], *ROWS[3:]]
    assert rows_of(read(pdf("".join([*plumb, *level]) + cells(rows))))[2] == [ROWS[2][0], "45", "45"]


def test_rulings_drawn_with_a_stretched_pen_are_rulings(read):
    plumb = (f"q .5 0 0 100 {x} {YS[-1]} cm 1 w 0 0 m 0 1 l S Q " for x in XS)
    level = (f"q 310 0 0 .5 {XS[0]} {y} cm 1 w 0 0 m 1 0 l S Q " for y in YS)
    document = read(pdf("".join([*plumb, *level]) + cells()))
    assert (rows_of(document), document.blocks[0].ruled) == (ROWS, True)
