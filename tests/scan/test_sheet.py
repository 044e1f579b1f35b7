import pytest

from milepost.extract.scan import read_scan
from tests.scan.scanner import (
    HEIGHT,
    LINES,
    WIDTH,
    find,
    prose,
    read,
    scanned,
    table,
    texts,
    typeset,
    words_of,
)

ROWS = [("Alder", "12.4", "60"), ("Birch Hill", "17.9", "45")]


def level(page):
    return sorted(box.top for box in page.strokes if box.x1 - box.x0 > box.bottom - box.top)


def upright(page):
    return sorted(box.x0 for box in page.strokes if box.x1 - box.x0 < box.bottom - box.top)


@pytest.mark.parametrize("angle", [-4, 1.3])
def test_a_crooked_grid_comes_out_straight(angle):
    page = read(lambda canvas: table(canvas, ROWS), angle=angle, bilevel=True)
    assert level(page) == pytest.approx([20, 36, 52], abs=1)
    assert upright(page) == pytest.approx([20, 100, 140, 180], abs=1)
    assert texts(page) == ["Alder", "12.4", "60", "Birch", "Hill", "17.9", "45"]


@pytest.mark.parametrize(("angle", "corner"), [(90, (17, 152)), (180, (152, 123)), (270, (123, 20))])
def test_a_turned_sheet_is_read_upright_and_its_words_are_placed_on_the_sheet(angle, corner):
    sheet = scanned(typeset(prose), angle=angle)
    (page,) = read_scan(sheet, 1, None)
    assert texts(page) == words_of(LINES)
    assert page.on_sheet(find(page, "Trains")[1:5])[:2] == pytest.approx(corner, abs=2)


def test_a_sideways_table_of_figures_is_turned():
    rows = [(f"MP {index}1.1", "110", "79") for index in range(1, 5)]
    page = read(lambda canvas: table(canvas, rows), angle=90)
    assert texts(page) == words_of(map(" ".join, rows))


def test_a_spread_is_two_pages_with_one_number():
    def draw(canvas):
        prose(canvas, LINES[:2], x=60)
        prose(canvas, LINES[1:], x=WIDTH + 30)

    left, right = read_scan(scanned(typeset(draw, (2 * WIDTH, HEIGHT))), 7, None)
    assert (left.number, texts(left)) == (7, words_of(LINES[:2]))
    assert (right.number, texts(right)) == (7, words_of(LINES[1:]))
    assert right.on_sheet(find(right, "Yard")[1:5])[0] == pytest.approx(WIDTH + 30, abs=1)


def test_a_blank_grainy_page_has_no_words():
    page = read(lambda canvas: None, worn=True)
    assert (page.words, page.strokes) == ((), ())


@pytest.mark.parametrize("dashes", [(1, 1), (0.9, 0.5), (3, 2)])
def test_a_dotted_ruling_is_one_stroke(dashes):
    def draw(canvas):
        canvas.setDash(*dashes)
        table(canvas, ROWS * 2)

    page = read(draw, bilevel=True)
    assert upright(page) == pytest.approx([20, 100, 140, 180], abs=1)
    assert level(page) == pytest.approx([20, 36, 52, 68, 84], abs=1)
    assert len(page.words) == 14


def test_a_dot_leader_is_a_word_and_takes_no_decimal_point():
    page = read(lambda canvas: prose(canvas, ["MP 7.1" + "." * 30 + "40"]))
    assert [text if text.strip(".") else "leader" for text in texts(page)] == ["MP", "7.1", "leader", "40"]
    assert not page.strokes


def test_white_letters_on_a_black_band_are_read_above_a_crowded_row():
    def draw(canvas):
        canvas.rect(20, 120, 160, 16, fill=True)
        canvas.setFont("Helvetica-Bold", 10)
        canvas.drawString(24, 110, "MAIN HUMBER BEND")
        canvas.setFillGray(1)
        canvas.drawString(24, 124, "STATIONS")

    page = read(draw, bilevel=True)
    assert texts(page) == ["STATIONS", "MAIN", "HUMBER", "BEND"]
    assert page.fills == (pytest.approx((20, 14, 180, 30), abs=1),)


def test_a_pale_watermark_is_not_read():
    def draw(canvas):
        canvas.saveState()
        canvas.setFillGray(0.82)
        canvas.setFont("Helvetica-Bold", 36)
        canvas.rotate(30)
        canvas.drawString(60, 50, "COPY")
        canvas.restoreState()
        prose(canvas)

    assert texts(read(draw, dpi=200, worn=True)) == words_of(LINES)


def test_a_sideways_heading_has_its_turn():
    def draw(canvas):
        prose(canvas, x=50)
        canvas.rotate(90)
        canvas.drawString(80, -30, "Sidings")

    assert find(read(draw), "Sidings").turn == 90


def test_a_wall_that_breaks_into_dots_for_one_row_is_whole():
    def draw(canvas):
        table(canvas, [["Alder", "60", "45"], ["Birch", "79", "50"], ["Cedar", "30", "25"]])
        canvas.setStrokeGray(1)
        canvas.setLineWidth(2)
        canvas.setDash([1.4, 0.75])
        canvas.line(140, 113.6, 140, 98.4)

    (wall,) = (stroke for stroke in read(draw).strokes if 138 < stroke.x0 < stroke.x1 < 142)
    assert (wall.top, wall.bottom) == pytest.approx((20, 68), abs=1)
