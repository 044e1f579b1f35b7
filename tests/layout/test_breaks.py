"""Columns of text, and what runs on over a column or a page."""

import pytest

from milepost.extract.geometry import Page, Word
from milepost.extract.layout.lines import TextLine
from milepost.extract.layout.rough_table import Slot
from tests.layout.pages import bands, grid, page, read

FOOT, HEAD = 690, 130
COLUMNS = [0, 20, 40]
FIRST = "*Place              *Post\nAda                 1.0\nBly                 2.5"
ROWS = [["Place", "Post"], ["Ada", "1.0"], ["Bly", "2.5"]]


def ruled(text, number, top, columns=COLUMNS, lines=None):
    lines = lines or range(len(text.splitlines()) + 1)
    return page(text, number, top, strokes=grid(columns, lines, top))


@pytest.mark.parametrize("header", ["", "*Place              *Post\n"])
def test_one_row_on_the_next_page_joins_its_table_with_or_without_the_header(header):
    pages = ruled(FIRST, 1, FOOT), ruled(f"{header}Cole                7.0", 2, HEAD)
    assert read(*pages) == [[*ROWS, ["Cole", "7.0"]]]


def test_a_table_whose_border_is_open_at_the_break_is_one():
    upper = page(FIRST, 1, FOOT, strokes=grid(COLUMNS, range(4), FOOT)[:-1])
    rulings = grid(COLUMNS, range(3), HEAD)
    lower = page(
        "Cole                7.0\nDale                9.0", 2, HEAD, strokes=rulings[:3] + rulings[4:]
    )
    assert read(upper, lower) == [[*ROWS, ["Cole", "7.0"], ["Dale", "9.0"]]]


def test_a_table_with_its_own_header_starts_anew():
    second = ruled("*Train              *Number\n350                 0012", 2, HEAD)
    assert len(read(ruled(FIRST, 1, FOOT), second)) == 2


def test_a_title_row_left_at_the_foot_of_a_page_heads_its_table():
    (table,) = read(ruled("*Alder Lines", 1, FOOT, [0, 40]), ruled(FIRST, 2, HEAD))
    assert table == [["Alder Lines"] * 2, *ROWS]


@pytest.mark.parametrize("count", [1, 4])
def test_notes_across_the_table_go_on_over_the_page(count):
    notes = [f"Note {number}: Yard limits" for number in range(count)]
    (table,) = read(ruled(FIRST, 1, FOOT), ruled("\n".join(notes), 2, HEAD, [0, 40]))
    assert [row[0] for row in table[3:]] == notes


def test_a_row_cut_by_the_break_is_one_row():
    upper = ruled(f"{FIRST}\nMill Creek Secondary", 1, FOOT)
    lower = ruled("(Birch Lines)\nCole                7.0", 2, HEAD)
    assert read(upper, lower)[0][3:] == [["Mill Creek Secondary\n(Birch Lines)", ""], ["Cole", "7.0"]]


def test_two_columns_are_read_one_after_the_other():
    text = """
*1. Speeds                                        *3. Yards
Ada to Bly ..................       60            Cars left on the house track must stand
Bly to Cole .................       45            clear of the road, with two hand brakes
*2. Weights                                       applied and with the derail locked shut.
Ada to Cole .................      143            *4. Radio
Cole to Dale ................      134            Crews use the road channel at all times.
"""
    headings = [block for block in read(page(text)) if isinstance(block, str) and block[0].isdigit()]
    assert headings == ["1. Speeds", "2. Weights", "3. Yards", "4. Radio"]


def test_bands_broken_by_a_merged_cell_do_not_part_a_table_in_two():
    names = ["Ada", "Bly", "Cole", "Dale", "Elm", "Fir", "Gale", "Holt", "Ives", "Joy"]
    lines = [f"{name:<18}{number}.5".ljust(62) + "X" * (number == 3) for number, name in enumerate(names)]
    text = "\n".join(
        ["*Stations         *Post       *Manual       *Method           *Stop     *Notes", *lines]
    )
    shaded = range(2, 11, 2)
    (table,) = read(page(text, fills=bands(shaded, (0, 40)) + bands(shaded, (62, 80))))
    assert table[4] == ["Dale", "3.5", "", "", "X", ""]


def test_a_running_head_is_no_content_but_a_heading_beside_a_table_is():
    def sheet(number):
        text = f"Alder Timetable - {number}\n\n\n*Place              *Post" + " " * 30 + "*2. Weights"
        text += f"\nAda                 {number}.0\nBly                 {number}.5"
        return page(text, number, 30, strokes=grid(COLUMNS, range(3, 7), 30))

    texts = [block for block in read(*map(sheet, (1, 2, 3))) if isinstance(block, str)]
    assert texts == ["2. Weights"] * 3


def test_a_cell_that_runs_into_the_next_column_is_placed_there():
    sheet = page(" " * 50 + "Bly\n\n\nAda to")
    top_right, foot = sheet.words[:1], sheet.words[1:]
    cell = Slot(0, 0, lines=[TextLine(foot, sheet), TextLine(top_right, sheet)]).to_cell(0, 0, 1, 1)
    assert (cell.text, cell.place.bbox) == ("Ada to\nBly", pytest.approx(top_right[0][1:5]))


def test_a_label_that_breaks_off_at_the_foot_of_a_page_goes_on_in_its_row():
    upper = page(FIRST.replace("Bly   ", "Bly to"), 1, FOOT, strokes=grid(COLUMNS, range(4), FOOT))
    lower = page("Cole\nDale                9.0", 2, HEAD, strokes=grid(COLUMNS, range(3), HEAD))
    assert [row[0] for row in read(upper, lower)[0][-2:]] == ["Bly to\nCole", "Dale"]


def test_a_group_named_at_the_foot_of_a_page_stays_with_its_table():
    head = "*Place              *Post\n"
    upper = page(f"{head}Ada                 1.0\nBly                 4.0\n*Main 2", 1, FOOT)
    lower = page(f"{head}Cole                7.0\nDale                9.0", 2, HEAD)
    (table,) = read(upper, lower)
    assert [row[0] for row in table] == ["Place", "Ada", "Bly", "Main 2", "Cole", "Dale"]


def test_a_first_row_that_is_like_the_table_s_first_is_no_repeated_header():
    head, row = "*Place              *Speed\n", "Ada                 60 MPH"
    pages = ruled(f"{head}{row}\nBly                 40 MPH", 1, FOOT), ruled(f"{head}{row}", 2, HEAD)
    assert [cells[0] for cells in read(*pages)[0]] == ["Place", "Ada", "Bly", "Ada"]


def test_a_group_s_name_that_comes_back_at_the_top_of_a_page_is_kept():
    head, rows = "*Place              *Post\n", "Ada                 1.0\nBly                 2.5\n" * 2
    pages = ruled(f"{head}Track 1\n{rows}Track 2\n{rows}", 1, 600), ruled(f"{head}Track 1\n{rows}", 2, HEAD)
    labels = [cells[0] for cells in read(*pages)[0] if cells[0].startswith("Track")]
    assert labels == ["Track 1", "Track 2", "Track 1"]


def test_a_heading_that_opens_several_pages_in_turn_with_another_is_no_running_head():
    texts = [f"*{kind} Trains\n\nStop at mile {k}." for k, kind in enumerate(["Passenger", "Freight"] * 2)]
    texts += [f"Sound the horn at gate {letter}." for letter in "ABCD"]
    blocks = read(*(page(text, number, 40) for number, text in enumerate(texts, 1)))
    assert blocks.count("Freight Trains") == 2


def test_a_large_title_on_the_next_page_is_not_cut_into_the_columns_of_a_table():
    table = page("*Use   *Send         *Tone\nRoad   082           3\nYard   074           1", 1, FOOT)
    title = [Word("ADA", 40, 40, 62, 54, 14, True), Word("SUBDIVISION", 70, 40, 130, 54, 14, True)]
    title.append(Word("(705)", 138, 40, 170, 54, 14, True))
    assert read(table, Page(2, 612, 792, tuple(title)))[-1] == "ADA SUBDIVISION (705)"


@pytest.mark.parametrize("left", [1, 3])
def test_columns_that_are_narrower_after_a_break_keep_their_order(left):
    rows = [[f"{k}.0 to {k + 1}.0", str(40 + 5 * k), str(35 + 5 * k), str(30 + 5 * k)] for k in range(1, 8)]
    wide = [f"{'*Limits':16}{'*Tilting':12}{'*Other passenger':20}*Freight"]
    wide += (f"{a:16}{b:12}{c:20}{d}" for a, b, c, d in rows[:-left])
    narrow = (f"{a:22}{b:6}{c:6}{d}" for a, b, c, d in rows[-left:])
    (table,) = read(page("\n".join(wide), 1, FOOT), page("\n".join(narrow), 2, HEAD))
    assert table[1:] == rows
