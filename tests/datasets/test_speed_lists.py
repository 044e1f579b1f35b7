"""How a list's rows are bounded, and what ends the headings over them."""

import pytest

from milepost.check.belief import unbelievable
from milepost.check.coverage import missing
from milepost.extract.document import Cell, Table
from milepost.extract.outline import Section
from milepost.extract.records.captions import wraps
from milepost.extract.records.record import Scope
from milepost.extract.records.table_rows import table_run
from tests.datasets.books import STATIONS, VOCABULARY, columns, read


def listed(text, title="1. SPEEDS"):
    return read(STATIONS, f"{title}\n\n{text}")


def errors(book):
    return [finding.code for finding in book.findings if finding.severity == "error"]


@pytest.mark.parametrize(("last", "end"), [("", 30.0), ("\n25.0 | End of track", 25.0)])
def test_a_speed_that_starts_at_a_milepost_holds_to_the_next(last, end):
    book = listed(f"Speed changes at milepost | MPH\n0.0 | 30\n4.5 | 60\n20.0 | 45{last}")
    assert columns(book.speeds, "from_mp to_mp mph") == [(0.0, 4.5, 30), (4.5, 20.0, 60), (20.0, end, 45)]


def test_mileposts_alone_are_spots_where_no_heading_says_that_speeds_start_there():
    book = listed("Milepost | MPH\n1.0 | 30\n4.5 | 20\n20.0 | 25")
    assert columns(book.speeds, "from_mp to_mp") == [(1.0, 1.0), (4.5, 4.5), (20.0, 20.0)]


def test_limits_go_on_after_their_series_and_are_an_error_where_they_are_cut_there():
    line = "Ada: 25 MPH, M.P. AK 7.5 to AK"
    page = STATIONS.replace("| 0.0", "| AK 0.0").replace("| 30.0", "| AK 30.0")
    assert wraps(line, "8.6.")
    assert errors(read(page, f"1. SPEEDS\n\n{line}")) == ["unread-speed"]


def test_a_direction_in_brackets_after_a_place_is_kept():
    book = listed("Between | MPH\nMP 9.0 to MP 12.4, Bly, (southward trains) | 30")
    assert columns(book.speeds, "direction") == [("south",)]


def test_a_row_for_all_trains_binds_all_though_its_figure_stands_in_one_column():
    book = listed("Between | Psgr | Frt\nMP 0.0 to MP 30.0 | 79 | 60\nMP 1.0 to MP 2.0, all trains | 35 |")
    assert columns(book.speeds, "train_class mph")[2:] == [("all", 35)]


def test_one_figure_under_a_heading_for_two_is_for_both():
    book = listed("Between | Main 1 F/P\nMP 0.0 to MP 9.0 | 50/79\nMP 9.0 to MP 30.0 | 45")
    assert columns(book.speeds, "train_class train_type mph")[2:] == [
        ("freight", None, 45),
        ("passenger", None, 45),
    ]


def test_a_sentence_after_a_group_of_rows_is_not_of_that_group():
    rows = "Between | MPH\nNo. 2 Track |\nMP 1.0 to MP 2.0 | 30"
    book = listed(f"{rows}\n\nFreight trains must not exceed 15 MPH between MP 4.0 and MP 5.0.")
    assert columns(book.speeds, "track mph") == [("2", 30), ("all", 15)]


@pytest.mark.parametrize("between", ["3", "Ada Subdivision"])
def test_a_page_s_number_or_head_in_a_list_changes_nothing(between):
    book = listed(f"Between | MPH\nEastward |\nMP 1.0 to MP 2.0 | 30\n\n{between}\n\nMP 4.0 to MP 5.0 | 20")
    assert columns(book.speeds, "track direction") == [("all", "east")] * 2


def test_lists_side_by_side_are_both_read_before_a_list_under_them():
    rows = [["MP", "MPH"] * 2, ["1.0 to 2.0", "30", "9.0 to 9.5", "40"], [], ["Bly siding", "10"]]
    cells = [Cell(at, column, text) for at, row in enumerate(rows) for column, text in enumerate(row)]
    table = Table((*cells, Cell(2, 0, "Sidings", column_span=4)))
    run = table_run(table, Scope(Section("body", ()), (), VOCABULARY))
    assert [row.printed for row in run.records] == [
        "1.0 to 2.0 30",
        "9.0 to 9.5 40",
        "Sidings",
        "Bly siding 10",
    ]


def test_the_second_end_is_read_though_an_empty_column_s_heading_has_run_into_its_own():
    book = listed("From | To Remarks | MPH\nAda | Bly | 50\nBly | Cole | 40")
    assert columns(book.speeds, "from_mp to_mp") == [(0.0, 12.4), (12.4, 30.0)]


def test_one_odd_figure_and_one_unknown_train_do_not_hide_a_list_without_a_caption():
    rows = "\n".join(f"MP {k}.0 to MP {k + 1}.0 | {73 if k == 2 else 70} | 60 | 50" for k in range(6))
    assert len(listed(f"Territory | Pass. | Rhwy. | Frt.\n{rows}", "1. GENERAL").speeds) == 18


@pytest.mark.parametrize(
    ("sentence", "limits"),
    [
        ("From Mile 0.4 to Mile 1.4, no train may run faster than ten (10) miles per hour.", (0.4, 1.4)),
        ("Trains may run at no more than 10 mph on this branch.", (0.0, 30.0)),
        ("Maximum speed on the subdivision is 10 MPH, with these permanent slow orders:", (0.0, 30.0)),
    ],
)
def test_a_limit_may_be_worded_as_a_denial_or_lead_to_a_list(sentence, limits):
    assert columns(listed(sentence).speeds, "kind from_mp to_mp mph") == [("main", *limits, 10)]


def test_a_rule_s_number_is_no_milepost():
    book = listed("0.7 Couplings must be made at no more than 4 MPH.", "GENERAL")
    assert "main" not in {row.kind for row in book.speeds}


def test_a_sentence_is_not_blamed_for_the_conditional_speed_beside_it():
    text = "Speed is 10 mph between MP 2.0 and MP 3.0. When so advised, do not exceed 5 mph at MP 8.0."
    assert errors(listed(text)) == []


def test_figures_that_number_things_are_no_lost_speeds():
    assert (
        errors(listed("From MP | To MP | Chute No.\n4.6 to 5.2 | | 15\n8.9 to 9.2 | | 20", "1. SLIDES")) == []
    )


def test_a_column_that_has_lost_its_table_is_an_error():
    assert errors(listed("Between | Frt\nMP 0.0 to MP 30.0 | 50\n\n2. WEATHER\n\n60 | 55\n75 | 60")) == [
        "unread-speed"
    ]


def test_a_cell_for_all_trains_binds_all_whichever_column_it_stands_in():
    rows = "MP 0.0 to MP 30.0 | 79 | 70 | 60\nMP 1.0 to MP 2.0 | | All trains 35 |"
    book = listed(f"Between | Psgr | Intermodal | Frt\n{rows}")
    assert (columns(book.speeds, "train_class train_type mph")[3:], errors(book)) == ([("all", None, 35)], [])


def test_the_clauses_after_an_exception_share_its_track_and_limits():
    book = listed(
        "Ada to Bly: all trains 15 MPH, except on Track 2 from MP 0.3 to MP 1.8, "
        "passenger trains 30 MPH and freight trains 20 MPH."
    )
    assert errors(book) == []
    assert columns(book.speeds, "train_class track to_mp mph")[1:] == [
        ("passenger", "2", 1.8, 30),
        ("freight", "2", 1.8, 20),
    ]


def test_a_type_with_a_row_of_its_own_is_not_bound_by_that_for_other_trains():
    rows = "BETWEEN ADA AND COLE |\nPiggyback freight trains | 60 MPH\nOther freight trains | 50 MPH"
    book = listed(rows, "1. SPEED RESTRICTIONS")
    assert columns(book.speed_profile, "train_type mph") == [("Piggyback", 60), (None, 50)]


def test_a_row_of_words_under_the_classes_tells_their_columns_apart():
    head = "Between | Passenger | Passenger | Freight | Freight\n| Talgo | Other | Up to 90 TOB | Over 90 TOB"
    book = listed(f"{head}\nMP 0.0 to MP 30.0 | 79 | 70 | 60 | 45")
    assert columns(book.speeds, "train_type") == [("Talgo",), (None,), ("Up to 90 TOB",), ("Over 90 TOB",)]


def test_a_unit_in_a_heading_is_no_type_of_train():
    book = listed("Between | No. 1 Track Miles per Hour | No. 2 Track\nMP 0.0 to MP 30.0 | 50 | 40")
    assert columns(book.speeds, "track train_type") == [("1", None), ("2", None)]


def test_a_speed_for_the_entire_line_needs_no_caption():
    assert columns(listed("Entire branch: 20 MPH.", "1. GENERAL").speeds, "from_mp to_mp") == [(0.0, 30.0)]


def test_a_row_that_is_stored_otherwise_leaves_the_rest_of_the_line_known():
    (found,) = listed("Between | MPH\nMP 0.0 to MP 30.0 | 50\nMP 4.0 to MP 5.0, inbound | 20").findings
    assert (found.code, found.from_mp, found.to_mp) == ("unread-speed", 4.0, 5.0)


def test_lettered_items_that_have_run_into_one_paragraph_are_sentences_of_their_own():
    text = "(a) From MP 1.2 to MP 1.7 the limit is 10 MPH. (b) From MP 6.4 to MP 7.7, do not exceed 15 MPH."
    assert columns(listed(text).speeds, "from_mp mph") == [(1.2, 10), (6.4, 15)]


def test_a_direction_that_is_printed_over_one_class_alone_is_for_its_neighbour_too():
    book = listed("Between | EASTWARD PSGR | FRT\nMP 0.0 to MP 30.0 | 50 | 40")
    assert columns(book.speeds, "train_class direction") == [("passenger", "east"), ("freight", "east")]


def test_a_sentence_may_open_with_its_speed():
    book = listed(
        "Do not exceed 10 MPH between mileposts 2.8 and 4.3. 15 MPH applies between MP 5.5 and MP 6.4."
    )
    assert columns(book.speeds, "from_mp mph") == [(2.8, 10), (5.5, 15)]


def test_a_speed_that_yields_to_lower_ones_is_for_the_whole_line():
    book = listed("Unless a lower speed is given below, trains may run at 30 MPH on this branch.")
    assert columns(book.speeds, "kind to_mp") == [("main", 30.0)]


def test_a_kind_of_train_heads_speeds_though_one_of_its_words_may_head_crossings():
    book = listed("Between | Passenger | Rail-Highway | Freight\nAda and Cole | 70 | 60 | 50")
    assert columns(book.speeds, "train_class train_type")[1] == ("freight", "Rail-Highway")


def test_a_mark_s_meaning_ends_where_the_next_definition_starts():
    legend = "(W) Westward trains only. TOB: tons per operative brake."
    book = listed(f"Between | MPH\nMP 1.0 to MP 2.0 (W) | 30\n\n{legend}")
    assert columns(book.speeds, "kind direction") == [("main", "west")]


def test_a_speed_may_head_the_limits_that_it_is_for():
    first = "45 MPH\n\nMP 2.5 - MP 3.0 | Rock cut\nMP 4.0 - MP 4.4 | Northward only"
    book = listed(f"{first}\n\n30 MPH\n\nMP 7.0 - MP 8.0 | Curve")
    assert columns(book.speeds, "from_mp direction mph") == [
        (2.5, None, 45),
        (4.0, "north", 45),
        (7.0, None, 30),
    ]


def test_a_length_and_a_class_of_track_are_no_limits_and_no_track():
    book = listed(
        "MPH | Begin MP | End MP | Miles | FRA Class\n50 | 0.0 | 7.5 | 7.5 | 4\n25 | 7.5 | 30.0 | 22.5 | 2"
    )
    assert columns(book.speeds, "track from_mp to_mp") == [("all", 0.0, 7.5), ("all", 7.5, 30.0)]


def test_exceptions_under_a_blanket_speed_for_each_track_are_for_both():
    rows = "Ada and Cole, Main 1 | 60\nAda and Cole, Main 2 | 70\nExcept: |\nMP 1.0 to MP 2.0 | 25"
    book = listed(f"Between | MPH\n{rows}")
    assert (book.speeds[-1].track, errors(book)) == ("all", [])


def test_a_direction_over_the_limits_replaces_that_of_the_list_before():
    first = "WESTWARD\n\nBetween | Psgr | Frt\nMP 9.0 to MP 1.0 | 50 | 40"
    book = listed(f"{first}\n\nSee the notes.\n\nEASTWARD MP to MP | Psgr | Frt\nMP 1.0 to MP 9.0 | 60 | 45")
    assert columns(book.speeds, "direction")[::2] == [("west",), ("east",)]


@pytest.mark.parametrize("words", ["With these exceptions:", "Except at the places below:"])
def test_an_exception_may_be_above_its_blanket_speed_however_it_is_announced(words):
    book = listed(f"Between | MPH\nAda and Cole | 50\n{words} |\nMP 1.0 to MP 2.0 | 60")
    assert columns(book.speed_profile, "mph") == [(50,), (60,), (50,)]


def test_a_unit_over_a_type_is_no_part_of_its_name():
    book = listed("Between | Passenger | Miles per hour Express | Freight\nAda and Cole | 70 | 60 | 50")
    assert book.speeds[1].train_type == "Express"


def test_a_numbered_main_track_is_a_label_and_no_row_of_headings():
    lists = (f"No. {k} Main Track\n\nBetween | MPH\nAda and Cole | {k}0" for k in (3, 4))
    assert columns(listed("\n\n".join(lists)).speeds, "track mph") == [("3", 30), ("4", 40)]


def test_a_sentence_that_breaks_after_between_goes_on_and_is_an_error_if_it_does_not():
    start = "Southward trains must not exceed 30 MPH between"
    assert columns(listed(f"{start}\nMP 2.4 and MP 1.8.").speeds, "from_mp to_mp") == [(2.4, 1.8)]
    assert errors(listed(start)) == ["unread-speed"]


def test_a_direction_in_one_of_two_lists_side_by_side_is_not_asked_of_the_other():
    book = listed("Location | MPH | Location | MPH\nMP 1.0 to 2.0 (eastward only) | 20 | MP 8.0 to 9.0 | 25")
    assert (columns(book.speeds, "direction"), errors(book)) == ([("east",), (None,)], [])


def test_a_key_to_the_columns_is_no_list_of_speeds():
    key = "Mark | Meaning\nP | Passenger trains\nI | Intermodal trains\nF | Freight trains\nTRK | Main track"
    book = listed(f"{key}\n\n2. MAXIMUM SPEEDS\n\nBetween | P | I | F\nAda and Cole | 70 | 60 | 50")
    assert columns(book.speeds, "train_class train_type")[1] == ("freight", "Intermodal")


def test_a_speed_before_its_limits_that_is_in_no_row_is_an_error():
    assert errors(listed("Maximum speed is 50 MPH.\n\n25 Mile 2.1 and Mile 3.6")) == ["unread-speed"]


def test_exceptions_after_a_line_for_each_class_bind_both():
    rows = "Ada to Cole, Passenger | 70\nAda to Cole, Freight | 50\nExcept: |\nMP 1.0 to MP 2.0 | 30"
    assert listed(f"Between | MPH\n{rows}", "1. SPEED RESTRICTIONS").speeds[-1].train_class == "all"


def test_a_caption_that_says_track_speed_is_about_the_main_track():
    book = listed("Trains may not exceed 25 MPH anywhere on the Ada Subdivision.", "1. Track Speed")
    assert columns(book.speeds, "kind from_mp to_mp mph") == [("main", 0.0, 30.0, 25)]


def test_a_speed_holds_from_its_sign_to_the_next():
    book = listed("Sign at MP | MPH\n0.0 | 30\n4.5 | 60\n20.0 | 45")
    assert columns(book.speeds, "from_mp to_mp") == [(0.0, 4.5), (4.5, 20.0), (20.0, 30.0)]


def test_limits_may_stand_between_the_two_directions():
    book = listed("Eastward | Limits | Westward\n70 | MP 0.0 to MP 9.0 | 20\n25 | MP 9.0 to MP 30.0 | 35")
    assert columns(book.speeds, "direction mph") == [("east", 70), ("west", 20), ("east", 25), ("west", 35)]


def test_speeds_for_one_direction_alone_are_an_error():
    book = listed("Between | Eastward MPH\nMP 0.0 to MP 9.0 | 70\nMP 9.0 to MP 30.0 | 25")
    (found,) = missing(book)
    assert (found.code, "westward trains" in found.message) == ("missing-speeds", True)


def test_a_list_of_facts_gives_its_speed_and_its_method():
    facts = "Maximum speed: | 40 MPH\nAuthority: | CTC, MP 0.0 to MP 30.0\nRadio: | Channel 25"
    book = read(STATIONS.replace("CTC", ""), f"1. GENERAL\n\n{facts}")
    assert columns(book.speeds, "kind from_mp to_mp mph") == [("main", 0.0, 30.0, 40)]
    assert columns(book.operations, "method from_mp to_mp") == [("CTC", 0.0, 30.0)]


def test_speeds_beside_the_stations_keep_their_own_limits():
    book = read("""
        ADA SUBDIVISION

        Milepost | Station | Siding | From MP | To MP | Passenger | Freight
        0.0 | Ada | | 0.0 | 2.5 | 59 | 49
        12.4 | Bly | 5000 | 2.5 | 3.0 | 20 | 15
        30.0 | Cole | | 3.0 | 20.0 | 59 | 49
        | | | 20.0 | 30.0 | 40 | 30
    """)
    assert columns(book.speeds, "from_mp to_mp mph")[::2] == [
        (0.0, 2.5, 59),
        (2.5, 3.0, 20),
        (3.0, 20.0, 59),
        (20.0, 30.0, 40),
    ]
    assert columns(book.stations, "name other_mp") == [("Ada", None), ("Bly", None), ("Cole", None)]


@pytest.mark.parametrize(
    "sentence",
    [
        "All trains reduce to 25 MPH beginning at MP 9.0 and ending at MP 10.0.",
        "Run 25 MPH from the bridge at MP 9.0 to the crossing at MP 10.0.",
        "Between the signal at MP 9.0 and the switch at MP 10.0, trains must not exceed 25 MPH.",
        "A permanent slow order of 25 MPH is in effect between MP 9.0 and MP 10.0.",
        "A city ordinance limits all trains to 25 miles per hour from MP 9.0 to MP 10.0.",
        "Between | MPH\nMP 9.0 to MP 10.0, past siding | 25",
    ],
)
def test_other_words_for_a_stretch_and_its_speed(sentence):
    assert columns(listed(sentence).speeds, "kind from_mp to_mp mph") == [("main", 9.0, 10.0, 25)]


@pytest.mark.parametrize("title", ["Maximum Speed of Trains and Engines", "Maximum Allowable Track Speed"])
def test_a_caption_may_speak_of_engines_or_track_and_be_for_the_line(title):
    assert columns(listed("Top speed is 40 MPH.", f"1. {title}").speeds, "kind to_mp") == [("main", 30.0)]


@pytest.mark.parametrize(
    ("headings", "column", "values"),
    [
        ("E/B | W/B", "direction", ["east", "west"]),
        ("Tk. 1 | Tk. 2", "track", ["1", "2"]),
        ("Pssgr | Frght.", "train_class", ["passenger", "freight"]),
    ],
)
def test_other_short_headings(headings, column, values):
    book = listed(f"Between | {headings}\nMP 0.0 to MP 30.0 | 60 | 40")
    assert [getattr(row, column) for row in book.speeds] == values


def test_an_unknown_heading_beside_one_class_is_an_error():
    book = listed("Between | Varnish | Freight\nMP 0.0 to MP 30.0 | 60 | 40")
    assert [found.code for found in unbelievable(book)] == ["unbelievable-speed"]


def test_a_rule_s_number_is_no_limit_of_the_speed_that_ends_it():
    book = listed("1.8 Speeds in this timetable apply to all trains. Yard tracks: 10 MPH.", "1. GENERAL")
    assert not [row for row in book.speeds if row.kind == "main"]


@pytest.mark.parametrize(
    ("words", "column", "value"),
    [
        ("does not apply to passenger trains", "train_class", "freight"),
        ("(freight trains excepted)", "train_class", "passenger"),
        ("(westward trains excepted)", "direction", "east"),
        ("moving east", "direction", "east"),
        ("(No. 1)", "track", "1"),
        ("Tk 2", "track", "2"),
    ],
)
def test_a_row_s_words_say_whom_it_binds(words, column, value):
    assert columns(listed(f"Between | MPH\nMP 9.0 to MP 10.0 {words} | 25").speeds, column) == [(value,)]


def test_the_west_limit_is_no_direction():
    book = listed("West Limit | East Limit | MPH\n0.0 | 9.0 | 40\n9.0 | 30.0 | 25")
    assert columns(book.speeds, "from_mp to_mp direction") == [(0.0, 9.0, None), (9.0, 30.0, None)]


def test_a_hyphen_may_join_two_stations():
    assert columns(listed("Between | MPH\nBly-Cole | 40").speeds, "from_mp to_mp") == [(12.4, 30.0)]


def test_the_row_that_ends_a_list_of_changes_is_no_label_of_what_follows():
    changes = "Speed changes at milepost | MPH\n0.0 | 30\n4.5 | 60\n20.0 | 45\n25.0 | End of track"
    book = listed(f"{changes}\n\nYard tracks: 10 MPH.")
    assert columns(book.speeds, "kind from_mp")[-1] == ("other", None)


def test_the_length_beside_from_and_to_is_no_limit():
    book = listed("From | To | Miles | Speed\n0.00 | 4.41 | 4.41 | 40 mph\n4.41 | 30.00 | 25.59 | 25 mph")
    assert columns(book.speeds, "from_mp to_mp") == [(0.0, 4.41), (4.41, 30.0)]
