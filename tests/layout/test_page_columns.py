"""Where a page parts into columns, and where a gap is only inside a table."""

from dataclasses import replace

from tests.layout.pages import grid, page, read, words

STATIONS = [["Place", "Post"], ["Ada", "1.0"], ["Bly", "2.5"], ["Cole", "7.0"]]
STATION_LINES = ["*Place      *Post", "Ada         1.0", "Bly         2.5", "Cole        7.0"]


def beside(*columns, width=40):
    height = max(map(len, columns))
    filled = [[*column, *[""] * (height - len(column))] for column in columns]
    return "\n".join("".join(part.ljust(width) for part in line) for line in zip(*filled, strict=True))


def speeds(count):
    rows = [[f"{k}.0 - {k}.5", str(20 + 5 * k), str(30 + 5 * k)] for k in range(1, count + 1)]
    return rows, [f"{place} ............   {freight}    {other}" for place, freight, other in rows]


def curves(count, unit=""):
    rows = [[f"Curve at mile {k}.5", f"{5 * k}{unit}"] for k in range(2, count + 2)]
    return rows, [f"{place:24}{speed}" for place, speed in rows]


def test_the_last_figures_of_the_middle_column_of_three_stay_in_their_rows():
    rows, lines = speeds(8)
    third = ["*Notes", "Engines must stop at the scale."]
    sheet = page(beside(STATION_LINES, lines, third), strokes=grid([0, 12, 34], range(5)))
    assert read(sheet) == [STATIONS, rows, "Notes", "Engines must stop at the scale."]


def test_a_label_that_stands_out_from_its_rows_does_not_cut_the_columns_across():
    _, lines = speeds(6)
    right = [*(f"  {line}" for line in lines[:3]), "*Second track", *(f"  {line}" for line in lines[3:])]
    left = [*STATION_LINES, "", "Engines must stop at the scale.", "Cars must not be left on it."]
    blocks = read(page(beside(left, right), strokes=grid([0, 12, 34], range(5))))
    assert blocks[0] == STATIONS
    assert [row[0] for row in blocks[-1]][:4] == ["1.0 - 1.5", "2.0 - 2.5", "3.0 - 3.5", "Second track"]


def test_a_short_table_beside_a_long_one_is_its_own_though_their_rows_are_level():
    rows = [[f"Curve at mile {k}.5", str(5 * k)] for k in range(2, 10)]
    right = ["*Limits                       *MPH", *(f"{place:30}{speed}" for place, speed in rows)]
    assert read(page(beside(STATION_LINES, right))) == [STATIONS, [["Limits", "MPH"], *rows]]


def test_a_last_column_of_one_sentence_is_no_part_of_the_table_beside_it():
    left = ["These are the stations of the line.", *STATION_LINES, "Dale        9.0"]
    blocks = read(page(beside(left, ["Watches must be compared each day."])))
    assert blocks[1:] == [[*STATIONS, ["Dale", "9.0"]], "Watches must be compared each day."]


def test_a_title_in_the_top_right_corner_makes_no_column_of_the_figures_below_it():
    rows, lines = speeds(6)
    sheet = page("\n".join([*STATION_LINES, "", *lines]), strokes=grid([0, 12, 24], range(5)))
    title = words(" " * 66 + "*Bly Line", top=175)
    assert read(replace(sheet, words=title + sheet.words)) == ["Bly Line", STATIONS, rows]


def test_limits_beside_their_labels_are_no_column_of_running_text():
    rows = [["Yard Limits", "MP 2.0 to MP 3.5"], ["CTC", "MP 3.5 to MP 9.8"], ["DTC", "MP 9.8 to MP 12.7"]]
    text = "\n".join(f"{method:24}{limits}" for method, limits in rows)
    prose = "Trains must get the authority of the dispatcher before they enter."
    assert read(page(f"{prose}\n\n*METHOD OF OPERATION\n{text}"))[-1] == rows


def test_a_title_in_the_top_right_corner_is_read_before_both_columns():
    rows, lines = curves(12)
    text = beside([""], [f"{'*Ada Line':>46}"]) + "\n\n" + beside(lines[:6], lines[6:], width=50)
    assert read(page(text)) == ["Ada Line", rows]


def test_a_heading_in_the_longer_column_is_not_drawn_across_the_page_by_the_footer():
    left = [*STATION_LINES, "", "", "*Speeds", "Trains must stop at the scale."]
    text = (
        beside(left, ["*Notes", "Engines must stop at the mill."]) + "\n\n" + " " * 33 + "Book 4 of the line"
    )
    blocks = read(page(text, strokes=grid([0, 12, 34], range(5))))
    assert blocks.index("Speeds") < blocks.index("Notes")


def test_a_footer_under_two_columns_stays_one_line():
    rows, lines = curves(12)
    blocks = read(page(beside(lines[:6], lines[6:], width=50) + "\n\n\n" + "Hill Division".ljust(95) + "3"))
    assert blocks == [rows, "Hill Division 3"]


def test_a_list_goes_on_in_a_shorter_second_column():
    rows, lines = curves(16, " MPH")
    assert read(page(beside(["*Speeds", *lines[:11]], lines[11:], width=50))) == ["Speeds", rows]


LED = [f"MP {k}.0 to MP {k}.5 .......   {5 * k}" for k in range(2, 10)]
TWO_LISTS = beside(["*Eastward", *LED], ["*Westward", *LED[:5]])


def test_a_heading_under_two_lists_is_read_after_both():
    others = ["", "*Other tracks", " " * 70 + "*MPH", "Mill spur " + "." * 56 + "    10"]
    blocks = read(page("\n".join([TWO_LISTS, *others])))
    assert ["Westward", ""] in blocks[1]
    assert blocks[2:] == ["Other tracks", [["", "MPH"], ["Mill spur", "10"]]]


def test_a_table_above_two_lists_keeps_the_figures_past_their_gutter():
    table = [f"{k}.5       Stop {letter}{'':30}{k}000" for k, letter in enumerate("ABCDEF", 1)]
    assert read(page("\n".join([*table, "", "", TWO_LISTS])))[0][0] == ["1.5", "Stop A", "1000"]


def test_a_title_as_wide_as_the_right_column_is_read_before_both():
    title = " " * 40 + "*COAST DIVISION / No. 12 / Ada Line"
    assert read(page(f"{title}\n\n{TWO_LISTS}"))[0].startswith("COAST DIVISION")


def test_a_footer_with_the_word_page_stands_under_both_columns():
    blocks = read(page(f"{TWO_LISTS}\n\n\n{'Timetable No. 2':60}Page 6"))
    assert ["Westward", ""] in blocks[1]


def test_figures_that_chain_as_stretches_are_a_column_of_their_own_beside_a_grid():
    right = [f"{k}.0      {k + 1}.0      {40 + 5 * k}" for k in range(1, 8)]
    left = [*STATION_LINES, "", "9.0      8.0      30", "8.0      1.0      20"]
    sheet = page(beside(left, right), strokes=grid([0, 12, 20], range(5)))
    assert read(sheet)[1][0] == ["9.0", "8.0", "30"]


def test_a_heading_under_two_lists_that_start_far_down_is_read_after_both():
    above = [f"Note {letter} is short." for letter in "ABCDEFGHIJ"]
    below = ["", "*Other tracks", "Mill spur ........ 10"]
    blocks = read(page("\n".join([*above, "", TWO_LISTS, *below])))
    assert [("Westward" in str(block), "Mill spur" in str(block)) for block in blocks][-1] == (False, True)


def test_a_sentence_that_ends_in_one_word_is_a_second_column():
    rows, lines = curves(6)
    right = ["Wires at Amity will not clear a man on a high", "car."]
    blocks = read(page(beside(["*Second Subdivision", *lines], right)))
    assert blocks == ["Second Subdivision", rows, " ".join(right)]
