import pytest

from milepost.extract.document import Table
from milepost.extract.transcript import parse_transcript

HEADER, ADA, BLY, COLE, DEAN = ROWS = [
    ["Station", "MP", "Method"],
    ["Ada", "0.0", "CTC"],
    ["Bly", "12.4", "TWC"],
    ["Cole", "30.0", "TWC"],
    ["Dean", "41.5", "ABS"],
]


def tabbed(*rows):
    return "\n".join(map("\t".join, rows))


def tables(*parts):
    blocks = parse_transcript("\n\n".join(["STATIONS", *parts])).blocks
    grids = (block.grid for block in blocks if isinstance(block, Table))
    return [[[cell.text if cell else "" for cell in row] for row in grid] for grid in grids]


@pytest.mark.parametrize("form", ["{}\t{}\t{}", "| {} | {} | {} |", "{} | {} | {}", '"{}"\t"{}"\t"{}"'])
def test_tabs_and_pipes_give_the_same_cells(form):
    assert tables("\n".join(form.format(*row) for row in ROWS)) == [ROWS]


@pytest.mark.parametrize("between", ["", "Page 2 of 9", "(continued)", "12"])
@pytest.mark.parametrize("header", [[], [HEADER]])
def test_a_table_goes_on_over_a_page_break(between, header):
    assert tables(tabbed(HEADER, ADA, BLY), between, tabbed(*header, COLE, DEAN)) == [ROWS]


def test_a_page_with_reversed_columns_is_turned_by_its_header():
    assert tables(tabbed(HEADER, ADA, BLY), tabbed(HEADER[::-1], COLE[::-1], DEAN[::-1])) == [ROWS]


def test_a_page_with_reversed_columns_and_no_header_is_turned_by_its_values():
    rows = [["MP", "Crossing", "City"], *([f"{n}.5", f"{name} St.", "Ada"] for n, name in enumerate("ABCD"))]
    assert tables(tabbed(*rows[:3]), tabbed(*(row[::-1] for row in rows[3:]))) == [rows]


def test_another_header_starts_another_table():
    radio = [["Use", "Channel"], ["Yard", "12"]]
    assert tables(tabbed(*ROWS), tabbed(*radio)) == [ROWS, radio]


def test_a_note_cut_at_the_columns_is_one_cell_again():
    (table,) = tables(
        tabbed(*ROWS, ["Note 1: Cros", "sing be", "etween yards"]), "A crossing lies between them."
    )
    assert set(table[-1]) == {"Note 1: Crossing between yards"}


def test_a_cell_that_wraps_joins_its_row():
    (table,) = tables(tabbed(HEADER, ADA, ["Junction of"], BLY))
    assert table[2] == ["Junction of\nBly", "12.4", "TWC"]


def test_a_row_read_as_one_cell_gets_its_borders_back():
    rows = [["MP", "Name", "Track", "Lock"], ["1.5", "Mill", "Main", "Yes"], ["2.5", "Dock", "Main", "No"]]
    (table,) = tables(tabbed(*rows, ["3.5 Coal Spur Main Yes", "", "", ""]))
    assert table[-1] == ["3.5", "Coal Spur", "Main", "Yes"]


def test_headings_that_lost_the_empty_corner_stand_over_their_figures():
    (table,) = tables(tabbed(["No. 1 Track", "No. 2 Track"], ["Ada to Bly", "30", "20"]))
    assert table[0] == ["", "No. 1 Track", "No. 2 Track"]


def test_a_line_wider_than_any_page_is_text_unless_that_is_only_padding():
    (block,) = parse_transcript("cell\t" * 5000).blocks
    assert block.text.split() == ["cell"] * 5000
    assert tables(tabbed(*([*row, *[""] * 5000] for row in ROWS))) == [ROWS]


def test_marks_in_a_cell_are_not_its_value():
    text = "| Limits | MPH |\n|-|-|\n| Ada | **40** |\n| Bly | 60<sup>1</sup> |\n| Cole | ~~50~~ 45 |"
    (table,) = parse_transcript(text).blocks
    speeds = [
        (c.text, c.bold, c.raised, c.struck) for c in table.cells if c.column and c.row > 0 and c.text != "-"
    ]
    assert speeds == [("40", True, "", ""), ("60", False, "1", ""), ("45", False, "", "50")]


def test_bold_is_unknown_where_no_cell_shows_it_and_cells_know_their_line():
    (table,) = parse_transcript("\n\n" + tabbed(HEADER, ADA)).blocks
    assert {(cell.bold, cell.place.line) for cell in table.cells} == {(None, 3), (None, 4)}
