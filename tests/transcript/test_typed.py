"""Books whose tables are set out with spaces or drawn with bars."""

import re
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from milepost.extract.document import Table
from milepost.extract.transcript import parse_transcript

HEADER = ["Between", "Psgr", "Frt"]
LABELS = st.from_regex(r"MP [1-9]\d?\.\d to MP [1-9]\d\.\d(, Curve|, Old bridge)?", fullmatch=True)
SPEEDS = st.integers(5, 125).map(str)
ROWS = st.lists(st.tuples(LABELS, SPEEDS, SPEEDS).map(list), min_size=4, max_size=9)


def read(text):
    """Each table as rows of texts, and each other block as its text."""
    return [
        [[cell.text if cell else "" for cell in row] for row in block.grid]
        if isinstance(block, Table)
        else block.text
        for block in parse_transcript(text).blocks
    ]


@given(
    ROWS,
    st.sampled_from("<>^"),
    st.sampled_from([" ", ".", ". "]),
    st.integers(6, 14),
    st.sampled_from(["\n", "\n\n"]),
    st.sampled_from(["", "\f", "\n- 2 -\n\n"]),
    st.booleans(),
    st.booleans(),
)
def test_a_table_gives_the_same_cells_however_it_is_typed(
    rows, side, leader, width, spacing, page_break, repeats, underlined
):
    def line(row, dots=" "):
        label = (f"{row[0]} " + dots * 44)[:44]
        return label + "  " + "".join(f"{cell:{side}{width}}" for cell in row[1:]) + spacing

    head = line(HEADER) + ("-" * 70 + "\n") * underlined
    first, rest = ("".join(line(row, leader) for row in part) for part in (rows[:2], rows[2:]))
    again = head * repeats if page_break else ""
    text = f"1. SPEEDS\n\n{head}{first}{page_break}{again}{rest}\n2. RADIO\n"
    assert read(text) == ["1. SPEEDS", [HEADER, *rows], "2. RADIO"]


PIECES = ["Ada", "the", "and", "60", "7.4", "MP", "\n", "\n", " ", "  ", "      ", " ..... ", "\f", "\n\n"]


@given(st.lists(st.sampled_from([*PIECES, "|", "+---+", "-----"]), max_size=120))
def test_no_word_is_lost_whatever_the_spacing(pieces):
    text = " ".join(pieces).replace("\n ", "\n")
    document = parse_transcript(text)
    parts = [p for b in document.blocks for p in (b.cells if isinstance(b, Table) else b.lines)]
    kept = " ".join(part.text for part in (*parts, *document.furniture))
    assert Counter(re.findall(r"\w+", kept)) == Counter(re.findall(r"\w+", text))


def test_headings_in_tiers_blank_cells_and_a_wrapped_label():
    text = """
                                Eastward       Westward
Between                        Psgr  Frt      Psgr  Frt
MP  0.0 and MP  7.4 . . . . .   60   45        60   45
MP  7.4 and MP 15.9, over the
  long trestle  . . . . . . .   25   10        30   15
MP 15.9 and MP 22.3 . . . . .                  50   40
"""
    assert read(text) == [
        [
            ["Between", "Eastward", "Eastward", "Westward", "Westward"],
            ["Between", "Psgr", "Frt", "Psgr", "Frt"],
            ["MP 0.0 and MP 7.4", "60", "45", "60", "45"],
            ["MP 7.4 and MP 15.9, over the\nlong trestle", "25", "10", "30", "15"],
            ["MP 15.9 and MP 22.3", "", "", "50", "40"],
        ]
    ]


def test_a_centred_group_name_spans_the_table_and_each_cell_knows_its_line():
    text = """
     BETWEEN                          MT 1     MT 2
   0.0 and Ada                        12-10    12-10
                   Valley District
   Ada and 1.8                        25-20
"""
    (table,) = parse_transcript(text).blocks
    assert [(cell.text, cell.column_span, cell.place.line) for cell in table.cells[-3:]] == [
        ("Valley District", 3, 4),
        ("Ada and 1.8", 1, 5),
        ("25-20", 1, 5),
    ]


def test_figures_that_drift_keep_to_their_headings():
    text = """
Between              4      3    2      1
Ada & Bly           80      90   90     90
Bly & Cole          80 125 125 90
Cole & Dale         75      85   85     85
"""
    assert read(text)[0][2] == ["Bly & Cole", "80", "125", "125", "90"]


def test_a_list_goes_on_in_the_second_column_of_a_page():
    text = """
Limits                     MPH      7.0 and 8.0 ............... 45
1.0 and 2.0 ............... 30      9.0 and 9.5 ............... 50+
3.0 and 4.0 ............... 35      9.7 and 9.9 ............... 55
5.0 and 6.0 ............... 40      + Head end only.
"""
    table, note = read(text)
    assert [row[1] for row in table] == ["MPH", "30", "35", "40", "45", "50+", "55"]
    assert note == "+ Head end only."


def test_running_heads_and_feet_are_furniture_and_a_title_beside_them_is_not():
    pages = (
        f"Book No. 7                 {name} LINE\n\nTake care at {place}.\n\n\n              {number}\n"
        for number, (name, place) in enumerate([("ADA", "Elm"), ("ADA", "Fir"), ("BLY", "Oak")], 1)
    )
    assert read("\f".join(pages)) == [
        "ADA LINE",
        "Take care at Elm.",
        "Take care at Fir.",
        "BLY LINE",
        "Take care at Oak.",
    ]


def test_a_drawn_box_has_merged_cells():
    text = """
+-------------+---------------+
|             |  Speed (MPH)  |
|  Siding     +-------+-------+
|             | Psgr  |  Frt  |
+=============+=======+=======+
| Ada         |  20   |  15   |
| Bly         |  All trains 5 |
+-------------+---------------+
"""
    assert read(text) == [
        [
            ["Siding", "Speed (MPH)", "Speed (MPH)"],
            ["Siding", "Psgr", "Frt"],
            ["Ada", "20", "15"],
            ["Bly", "All trains 5", "All trains 5"],
        ]
    ]


def test_justified_prose_with_numbers_in_the_margin_is_no_table():
    text = """
101.   Work  trains  are governed by  the freight  column,  and must
       be  ready  to stop  short of any  men  who  are  at work near
       MP 3.0.

102.   When  a train is  disabled,  the crew  must protect it.
"""
    assert read(text) == [
        "101. Work trains are governed by the freight column, and must be ready to stop short of any men "
        "who are at work near MP 3.0.",
        "102. When a train is disabled, the crew must protect it.",
    ]


def test_cells_that_only_one_space_parts():
    text = """
Mile Station        Psgr    Frt
 7.5 Ada Jct        70 MPH 50 MPH
11.3 Bly            45 MPH 40 MPH
18.8 Cole           30 MPH 25 MPH
"""
    assert read(text)[0][:2] == [["Mile", "Station", "Psgr", "Frt"], ["7.5", "Ada Jct", "70 MPH", "50 MPH"]]


def test_a_figure_halfway_down_its_label_is_no_page_number():
    text = """
Between                                        MPH
MP 1.0 to MP 2.0, over the long bridge and the
                                                35
crossings at Ada
MP 3.0 to MP 4.0                                45
"""
    assert [row[1] for row in read(text)[0]] == ["MPH", "35", "45"]


PLACES = "Place        Mile\nAda           0.0\nBly          12.4\n"
PLACE_ROWS = [["Place", "Mile"], ["Ada", "0.0"], ["Bly", "12.4"]]


@pytest.mark.parametrize(
    "title",
    [
        "II. OTHER LINE",
        "SECTION 2. OTHER LINE",
        "OTHER LINE\n==================",
        "TWC governs from MP 1.5 to MP 9.0 here.",
    ],
)
def test_a_title_or_a_sentence_ends_a_table(title):
    blocks = read(f"{PLACES}\n{title}\nCole         30.0\nDale         41.5\n")
    assert (blocks[0], blocks[-1]) == (PLACE_ROWS, [["Cole", "30.0"], ["Dale", "41.5"]])


def test_a_numbered_title_on_the_line_of_the_column_headings_is_a_title():
    speeds = "1.  SPEEDS         Psgr  Frt\nAda to Bly .....   50    40\nBly to Cole ....   45    35"
    assert read(f"{PLACES}\n{speeds}\n")[1:] == [
        "1. SPEEDS",
        [["", "Psgr", "Frt"], ["Ada to Bly", "50", "40"], ["Bly to Cole", "45", "35"]],
    ]


def test_a_footer_whose_number_changes_sides_is_no_row():
    feet = ["Hill Timetable        1", "2        Hill Timetable", "Hill Timetable        3"]
    pages = (f"Mill {k}        {k}.0\nGate {k}        {k}.5\n\n{foot}\n" for k, foot in enumerate(feet))
    assert "Hill" not in str(read("\f".join(pages)))


def test_ditto_marks_before_limits_are_the_words_over_them():
    text = 'Between M.P. 62.4 and 63.6 .....  15   10\n   "     "   68.7 and 69.5 .....  30   20\n'
    assert read(text)[0][1] == ["Between M.P. 68.7 and 69.5", "30", "20"]


def test_a_row_of_many_words_does_not_end_its_table():
    text = " Mile    Place\n  0.0    ADA\n  5.1    Hot box detector (out of service)\n 12.4    BLY\n"
    assert [row[0] for row in read(text)[0]] == ["Mile", "0.0", "5.1", "12.4"]


def test_the_end_of_the_longest_line_is_no_column_of_its_own():
    long = "A speed limit of 20 MPH applies on the curves between mileposts 46.2 and 46.9 at all times."
    assert long in read(f"{PLACES}\nStop at the mill.\n{long}\nStop at the gate.\nSound the horn.\n")


def test_cells_keep_their_columns_where_no_row_fills_all_and_the_headings_are_staggered():
    head = (
        "            CP        Siding\nStation                           MP\n            Number    (feet)\n"
    )
    rows = "Ada         545                   45.9\nBly                   3,930       60.4\n" * 2
    assert read(head + rows)[0][-2:] == [["Ada", "545", "", "45.9"], ["Bly", "", "3,930", "60.4"]]


def test_a_header_whose_tracks_have_changed_places_starts_another_table():
    rows = "Ada and Bly       50      40\nBly and Cole      60      45\n"
    blocks = read(f"Between         MT 1    MT 2\n{rows}\fBetween         MT 2    MT 1\n{rows}")
    assert [block[0][1] for block in blocks] == ["MT 1", "MT 2"]


def test_a_track_s_number_stays_with_its_heading():
    head = f"{'':26}Track 1{'':20}Track 2\nBetween                Psgr.          Frt.     Psgr.          Frt."
    rows = [f"{place:24}65            35           65         40" for place in ("Ada to Bly", "Bly to Cole")]
    assert "Track 2" in read("\n".join([head, *rows]))[0][0]


def test_an_item_with_a_dash_ends_the_table_above_it():
    rows = "\n".join(f"{name:24}{k}.5" for k, name in enumerate(["Ada", "Bly", "Cole"]))
    assert read(f"{rows}\n\nItem 1 – Speeds\n{rows}")[1] == "Item 1 – Speeds"


def test_a_running_head_is_no_header_of_the_table_under_the_page_s_title():
    sheet = "ALDER RAILWAY    No. 3\n\n\n   {} SUBDIVISION\nStation          MP\nAda              1.0\n"
    assert read("\f".join(sheet.format(name) for name in ("ADA", "ELM", "OAK")))[0] == "ADA SUBDIVISION"


def test_a_lettered_milepost_is_a_figure_and_no_heading():
    rows = "            V 11.0      Ada\n            V 14.1      Bly\n8320        V 21.7      Cole\n"
    assert read(f"Siding      MP          Station\n{rows}")[0][1] == ["", "V 11.0", "Ada"]


def test_a_title_to_the_right_of_a_table_is_none_of_its_headings():
    rows = "".join(f"  {k}.0          {name}\n" for k, name in enumerate(["Ada", "Bly", "Cole"]))
    assert read(f"{'':40}CANAL BRANCH\nMILE POST      LOCATION\n{rows}")[0] == "CANAL BRANCH"


def test_a_sign_that_stands_apart_in_a_row_opens_a_footnote():
    rows = "MP 1.0 - 2.0 * ..........   35 MPH\nMP 3.0 - 4.0 ............   45 MPH\n"
    assert read(f"{rows}* Eastward trains only.\n")[-1] == "* Eastward trains only."


def test_a_title_that_runs_over_half_the_pages_is_kept_on_the_first():
    titles = ("ADA DISTRICT", "ADA DISTRICT", "ADA DISTRICT", "ELM DISTRICT", "ELM DISTRICT")
    pages = (f"          {title}\n\nNote {k} is here.\n" for k, title in enumerate(titles))
    assert read("\f".join(pages)).count("ADA DISTRICT") == 1


def test_names_one_space_after_a_later_column_of_figures_are_a_column_too():
    rows = [["Yard", "293.0H", "PRUITT"], ["", "298.8H", "KELFORD"], ["9,235", "331.5H", "QUARRY"]]
    lines = "".join(f"{siding:>10}{post:>16} {name}\n" for siding, post, name in rows)
    assert read(f"    Siding      Milepost       Station\n{lines}")[0][1:] == rows


def test_headings_after_a_label_end_a_list_with_leaders():
    led = "".join(f"   MP {k}.1 to MP {k}.6 ........ 20 MPH\n" for k in range(3))
    other = f"Other tracks\n{'Location':>30}{'MPH':>25}\n{'Sidings':58}5\n{'Yard':58}5\n"
    assert [len(block) for block in read(led + other) if isinstance(block, list)] == [3, 3]


def test_marked_figures_one_space_apart_are_two_cells():
    rows = "".join(f"Curve {k} ......    45{mark} 40{mark}\n" for k, mark in enumerate(["", "+", ""]))
    assert read(f"Limits          Psgr  Frt\n{rows}")[0][2] == ["Curve 1", "45+", "40+"]


def test_two_sentences_that_differ_only_in_figures_are_not_parted_at_a_space():
    said = [
        "Between MP 218.3 and MP 220.3, speed is restricted to 20 MPH.",
        "Trains must not exceed 10 MPH between MP 223.5 and MP 227.8.",
        "Trains must not exceed 20 MPH between MP 229.5 and MP 233.9.",
        "Do not exceed 10 MPH on sidings, 10 MPH through turnouts at Thayer, or 10 MPH on yard tracks.",
    ]
    stations = "".join(f"{k}.0{'':24}Stop {name}\n" for k, name in enumerate("ABC"))
    assert said[2] in read("\n".join([stations, *said[:3], "", "OTHER TRACKS", said[3]]))


def test_a_track_s_name_between_two_lower_headings_stays_whole():
    top = f"{'':38}No. 1 Track{'':19}No. 2 Track\n{'Location':30}Psgr{'':19}Frt{'':6}Psgr{'':16}Frt\n"
    rows = "".join(f"{f'MP {k}.0 - MP {k}.5':33}79{'':18}60{'':8}55{'':17}50\n" for k in range(3))
    assert read(top + rows)[0][0][3:] == ["No. 2 Track"] * 2


def test_centred_remarks_do_not_fence_the_rows_between_them():
    rows = [["5,550", "0.0", "ADA"], ["9,290", "3.6", "BLY"], ["", "", "COLE"], ["2,240", "11.0", "DUNN"]]
    lines = [f"{a:>10}{b:>20}{'':10}{c:40}TWC" for a, b, c in [*rows, ["5,320", "23.3", "ELK"]]]
    head = f"{'Siding':>10}{'MP':>20}{'':10}{'Station':40}Rule"
    remarks = [f"{'':34}{text}" for text in ("Adjoining Sub: Milford", "Dispatcher: Channel 27")]
    (table,) = read("\n".join([head, remarks[0], *lines[:4], remarks[1], lines[4]]))
    assert [row[:3] for row in table[2:6]] == rows


def test_a_long_centred_remark_does_not_part_the_headings_from_the_rows():
    rows = "".join(f"{k}.0{'':25}Stop {name}{'':30}JT\n" for k, name in enumerate("ABC"))
    head = f"{'MILEPOST':28}{'STATION':35}SYMBOLS\n{'':33}Radio Channel 051 in service Avoca to Yancey\n"
    assert read(head + rows)[0][0][0] == "MILEPOST"
