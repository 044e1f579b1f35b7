from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st

from milepost.extract.geometry import Page
from tests.layout.pages import bands, grid, page, read, words

TEXTS = st.from_regex(r"[A-Z][a-z]{2,6}( [A-Z][a-z]{2,5})?", fullmatch=True)
ROWS = st.lists(st.tuples(TEXTS, *[st.integers(1, 199).map(str)] * 2).map(list), min_size=3, max_size=8)


def typed(rows, bold=False):
    return "\n".join("".join(f"{'*' * bold}{text}".ljust(20) for text in row) for row in rows)


@given(ROWS, st.sampled_from(["grid", "bands", "none"]))
def test_a_table_gives_the_same_cells_however_it_is_ruled(rows, style):
    header = ["Place", "Up", "Down"]
    drawn = {
        "grid": {"strokes": grid([0, 20, 40, 60], range(len(rows) + 2))},
        "bands": {"fills": bands(range(2, len(rows) + 1, 2))},
        "none": {},
    }
    assert read(page(f"{typed([header], True)}\n{typed(rows)}", **drawn[style])) == [[header, *rows]]


def test_a_legend_over_a_white_first_row_is_a_row_of_its_own():
    text = """
*Between                                *Up       *Down
*Lower figures are in bold type.
Ada and Bly                             79        50
Bly and Cole                            60        40
Cole and Dale                           70        45
Dale and Elm                            55        35
Elm and Fir                             50        30
"""
    (table,) = read(page(text, fills=bands([3, 5])))
    assert [row[0] for row in table[:3]] == ["Between", "Lower figures are in bold type.", "Ada and Bly"]


def test_a_label_may_run_over_the_column_of_its_value_before_it_wraps():
    text = """
Ada to Bly ....................           60
Bly to Cole ...................           45
Through turnouts and on the sidings at Ada, Bly,
Cole and Dale .................           25
"""
    assert read(page(text))[0][-1] == [
        "Through turnouts and on the sidings at Ada, Bly,\nCole and Dale",
        "25",
    ]


def test_leaders_that_wrap_keep_a_label_with_its_values():
    text = """
Ada to Bly
..........               60       40
Bly to Cole
..........               45       30
"""
    assert read(page(text)) == [[["Ada to Bly", "60", "40"], ["Bly to Cole", "45", "30"]]]


def test_figures_with_units_are_a_row_each():
    text = (
        "Ada, turnouts ......     20 MPH.\nBly, turnouts ......     20 MPH.\nCole, turnouts .....     15 MPH."
    )
    assert [row[1] for row in read(page(text))[0]] == ["20 MPH.", "20 MPH.", "15 MPH."]


def test_two_wrapped_cells_side_by_side_are_one_ruled_row():
    text = """
*Place      *Numbers
Ada         117
Mill        97, 117, G65A, G65B, G76A, G76B,
Creek       V12B, V23A
"""
    (table,) = read(page(text, strokes=grid([0, 12, 50], [0, 1, 2, 4])))
    assert [row[0] for row in table] == ["Place", "Ada", "Mill\nCreek"]


def test_one_column_is_a_table_by_its_figures_or_its_bands():
    assert read(page("*Train No.\n350-355\n364-365")) == [[["Train No."], ["350-355"], ["364-365"]]]
    listed = read(page("*Power Derails\nAda\nBly\nCole\nDale", fills=bands([2, 4])))
    assert listed == [[["Power Derails"], ["Ada"], ["Bly"], ["Cole"], ["Dale"]]]


def test_a_justified_line_with_wide_spaces_is_no_table():
    text = "Crews   must   inspect   every   handbrake\nand    derail    before    any    movement"
    assert all(isinstance(block, str) for block in read(page(text)))


def test_a_numbered_title_ends_a_list_in_a_scan_too():
    text = """
Ada, turnouts ...............     20
Bly, turnouts ...............     20
2. Weight Restrictions
Ada to Bly ..................     143
"""
    printed = page(text)
    scanned = replace(printed, words=tuple(word._replace(bold=None) for word in printed.words))
    assert read(scanned)[1:] == ["2. Weight Restrictions", [["Ada to Bly", "143"]]]


def test_a_label_between_single_rows_of_leaders_heads_the_next():
    text = """
Ada to Bly ..................     60
Eastward
Bly to Cole .................     45
Main 2:
Cole to Dale ................     30
"""
    labels = [row[0] for row in read(page(text))[0]]
    assert labels == ["Ada to Bly", "Eastward", "Bly to Cole", "Main 2:", "Cole to Dale"]


def test_a_figure_centred_under_two_headings_spans_both():
    text = """
*Place              *Up           *Down
Ada                 60            50
Bly                        45
Cole                30            25
"""
    assert read(page(text))[0][2] == ["Bly", "45", "45"]


def test_a_label_that_touches_its_figure_is_parted_from_it():
    sheet = page(
        "*Place              *Up       *Down\n"
        "Ada                 60        50\n"
        "Bly                 45        40"
    )
    row = page("Colemanandsonsgravel30        25", top=239).words
    (table,) = read(replace(sheet, words=sheet.words + row))
    assert table[-1] == ["Colemanandsonsgravel", "30", "25"]


def test_right_aligned_figures_are_parted_from_the_words_of_the_next_column():
    text = """
*Place              *MPH Reason
Ada                  60 Curve
Bly                   5 Old bridge
Cole                110 Tunnel
"""
    assert read(page(text)) == [
        [
            ["Place", "MPH", "Reason"],
            ["Ada", "60", "Curve"],
            ["Bly", "5", "Old bridge"],
            ["Cole", "110", "Tunnel"],
        ]
    ]


def test_a_title_and_plain_headings_start_a_new_table():
    text = """
Between             Up        Down
Ada and Bly         60        50
Bly and Cole        45        40

*Second Line
Limits              East      West
Dale and Elm        30        25
"""
    first, title, second = read(page(text))
    assert (len(first), title, second[0]) == (3, "Second Line", ["Limits", "East", "West"])


def test_numbered_labels_under_the_headings_are_rows_of_the_table():
    text = """
*Place                   *MPH
*1. Sidings.
  Ada ...............    20
*2. Turnouts.
  Bly ...............    30
"""
    assert read(page(text)) == [
        [["Place", "MPH"], ["1. Sidings.", ""], ["Ada", "20"], ["2. Turnouts.", ""], ["Bly", "30"]]
    ]


def test_the_name_of_the_first_group_is_no_part_of_the_headings():
    text = """
*Between                 *Up       *Down
*Main 1
Ada and Bly Junction     60        50
Bly and Cole             45        40
"""
    assert [row[0] for row in read(page(text))[0][:2]] == ["Between", "Main 1"]


def test_each_tier_of_headings_may_have_a_ruling_under_it():
    text = """
                      Eastward            Westward
Between             Up      Down        Up      Down
Ada                 60      50          55      45
Bly                 45      40          35      30
"""
    (table,) = read(page(text, strokes=grid([0, 55], range(1, 5))[2:]))
    assert table[0] == ["Between", "Eastward", "Eastward", "Westward", "Westward"]


def test_figures_and_words_that_run_together_in_every_row_are_parted():
    text = """
*Place              *MPHReason
Ada                  60Curve
Bly                  45Bridge
Cole                 30Tunnel
"""
    assert read(page(text))[0][:2] == [["Place", "MPH", "Reason"], ["Ada", "60", "Curve"]]


def test_a_label_keeps_its_words_though_it_runs_up_to_its_figure():
    text = """
*Place                 *Up       *Down
Ada                    60        50
Bly                    45        40
Cole and the old bridge 30       25
"""
    assert read(page(text))[0][-1] == ["Cole and the old bridge", "30", "25"]


def test_a_section_s_title_ends_the_table_above_it():
    text = "*Place          *Post\nAda             1.0\nBly             2.5\n*SECTION 2. SPEEDS"
    assert read(page(text, fills=bands([1, 3])))[1:] == ["SECTION 2. SPEEDS"]


def test_figures_flush_right_are_parted_from_the_one_word_that_follows_them_all():
    text = "    *MP Type            *Recall\n" + "\n".join(f"  {k}7.4 Hot bearing     7" for k in range(1, 5))
    assert read(page(text))[0][1] == ["17.4", "Hot bearing", "7"]


def test_a_title_in_the_type_of_the_rows_ends_a_table_if_another_header_follows():
    first = "*Place          *Post\nAda             1.0\nBly             2.5"
    text = f"{first}\n\n*OTHER TRACKS\n                *MPH\nMill spur ..... 10\nPit spur ...... 15"
    assert read(page(text))[0] == [["Place", "Post"], ["Ada", "1.0"], ["Bly", "2.5"]]


def test_rows_whose_only_figures_are_their_limits_are_no_header():
    text = "MP 1.0 - MP 2.4     Curves\nMP 3.0 - MP 4.2     Bridge\nMP 5.0 - MP 6.1     Tunnel"
    assert len(read(page(text))[0]) == 3


def test_figures_before_ranges_are_cells_and_number_no_items():
    text = "\n".join(
        f"{speed}    Mile {k}.1 and Mile {k}.6 (curves)" for k, speed in enumerate((25, 30, 20), 1)
    )
    assert read(page(text))[0][1] == ["30", "Mile 2.1 and Mile 2.6 (curves)"]


def test_a_remark_under_a_row_s_name_and_figure_is_not_merged_with_them():
    text = "*Place      *Post\nAda         1.0\n (the channel changes here)\nBly         2.5\nCole        7.0"
    assert read(page(text))[0][1] == ["Ada", "1.0"]


def test_two_times_centred_on_a_name_are_both_in_its_row():
    names = words("*Stop         *No. 7\nAda           s 9.41\nBly           s 9.51")
    stack = (*words("              s 9.59", 238), *words("Cole", 243), *words("              10.05", 248))
    rest = words("Dale          s 10.12\nEnd           s 10.21", 260)
    (table,) = read(Page(1, 612, 792, (*names, *stack, *rest)))
    assert table[2:4] == [["Bly", "s 9.51"], ["Cole", "s 9.59\n10.05"]]


def test_a_last_row_of_one_phrase_stays_in_its_table():
    rows = "*MP      *Station         *Siding\n1.4 Ada                   900\n5.8 Bly                   800"
    (table,) = read(page(f"{rows}\n9.9 Cole Yard"))
    assert table[-1][:2] == ["9.9", "Cole Yard"]


def test_lettered_mileposts_are_rows_of_their_own_after_a_list_with_leaders():
    led = "Ada to Bly .................. 30\nBly to Cole ................. 20"
    blocks = read(page(f"{led}\nCrossings:\nAK 1.8    Elm St\nAK 7.9    Oak St"))
    assert blocks[-1] == [["AK 1.8", "Elm St"], ["AK 7.9", "Oak St"]]


def test_speeds_with_their_unit_are_no_header():
    rows = "MP 5.8 & Ada            10 MPH\nMP 9.9 & Bly            15 MPH\nMP 12.0                 5 MPH"
    assert len(read(page(rows))[0]) == 3


def test_a_range_and_a_figure_under_it_are_two_rows():
    head = "*MP             *Place\n3.0             Ada       P"
    rows = f"{head}\n13.0 to 13.8    Eldred    P\n17.6            Sumner"
    assert [row[0] for row in read(page(rows))[0][2:]] == ["13.0 to 13.8", "17.6"]


def test_figures_after_leaders_of_one_length_are_a_column():
    labels = ["Ada to Bly", "MP 12.3 to MP 16.1, both curves", "MP 16.1 to Zell", "Zell to MP 20.5, eastward"]
    lines = (f"{label} ........ {k}5 MPH" for k, label in enumerate(labels, 2))
    assert read(page("\n".join(lines))) == [[[label, f"{k}5 MPH"] for k, label in enumerate(labels, 2)]]


def test_a_centred_heading_belongs_to_figures_that_stand_close_before_the_names():
    rows = [["3.4", "Holt", "A"], ["6.9", "Burdick", "A"], ["9.7", "Hebron", "B"]]
    lines = [
        f"{'*MP':16}{'*Station':14}*Zone",
        *(f"{'':7}{f'{mp} {name}':25}{zone}" for mp, name, zone in rows),
    ]
    assert read(page("\n".join(lines))) == [[["MP", "Station", "Zone"], *rows]]
