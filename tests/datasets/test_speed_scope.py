"""Which trains, tracks and directions a speed binds."""

import pytest

from milepost.check import check_edition
from tests.datasets.books import ELM, STATIONS, columns, findings, read


def restricted(row, header="Between | MPH", below=""):
    return read(STATIONS, f"1. SPEED RESTRICTIONS\n\n{header}\n{row}\n\n{below}")


@pytest.mark.parametrize("label", ["Key trains, MP 1.0 to MP 6.0", "MP 1.0 to MP 6.0, loaded coal trains"])
def test_a_speed_for_some_trains_keeps_its_limits_and_binds_no_others(label):
    book = restricted(f"{label} | 35")
    assert (columns(book.speeds, "kind from_mp to_mp"), book.speed_profile) == ([("other", 1.0, 6.0)], ())


def test_a_spur_has_mileposts_of_its_own():
    book = read(STATIONS, "7 SPURS\n\n7.1 MILL SPUR\n\nMile | MPH\n0.0 to 4.0 | 10")
    assert (columns(book.speeds, "kind mph"), book.speed_profile) == ([("other", 10)], ())


@pytest.mark.parametrize(
    ("words", "tracks"),
    [("Tracks 1-3", "123"), ("Tracks 2 through 4", "234"), ("main track and siding", ["main"])],
)
def test_every_track_that_is_named_is_bound(words, tracks):
    book = restricted(f"MP 1.0 to MP 2.0, {words} | 30")
    assert columns(book.speeds, "kind track") == [("main", track) for track in tracks]


def test_a_column_of_tracks_may_hold_a_range():
    book = restricted("MP 1.0 to MP 2.0 | 3-4 | 30", "Between | Track | MPH")
    assert columns(book.speeds, "track") == [("3",), ("4",)]


def test_an_excepted_track_is_not_taken_for_the_one_meant():
    book = restricted("MP 1.0 to MP 2.0, except Main 2 | 30")
    assert columns(book.speeds, "track condition") == [("all", "except Main 2")]
    assert [finding.code for finding in book.findings] == ["unread-speed"]


@pytest.mark.parametrize(
    ("label", "footnote", "expected"),
    [
        ("11.0 and 12.0 (E)", "", ("east", False)),
        ("11.0 and 12.0 WWD", "", ("west", False)),
        ("11.0 and 12.0*", "*Head end restriction only.", (None, True)),
        ("*11.0 and 12.0", "*Applies to westward movements only.", ("west", False)),
        ("11.0 and 12.0", "*Head end restriction only.", (None, False)),
    ],
)
def test_a_mark_or_its_footnote_gives_direction_and_head_end(label, footnote, expected):
    book = restricted(f"{label} | 30", below=footnote)
    assert columns(book.speeds, "from_mp to_mp direction head_end_only") == [(11.0, 12.0, *expected)]


def test_intermodal_stays_in_the_condition_of_a_freight_speed():
    book = restricted("MP 1.0 to MP 2.0 | 70 | 60", "Between | Intermodal | Freight")
    assert columns(book.speeds, "train_class condition") == [("freight", "Intermodal"), ("freight", None)]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("From MP | To MP | MPH", "20.0 | End of track | 10"),
        ("From Mile | To Mile | MPH | From Mile | To Mile", "1.0 | 2.0 | 10 | 2.0 | 1.0"),
    ],
)
def test_columns_of_limits_that_make_no_one_stretch_are_unresolved(header, row):
    book = restricted(row, header)
    assert columns(book.speeds, "kind to_mp") == [("main", None)]
    assert [code for code, _ in findings(book)] == ["unresolved-limit"]


def test_a_garbled_header_gives_no_speed_to_a_class():
    book = restricted("MP 0.0 to MP 9.0 | 79 | 60 | 45", "Between | Psgr | Psgr Under 100 Frt | Heavy")
    assert (book.speeds, [code for code, _ in findings(book)]) == ((), ["unknown-table"])


@pytest.mark.parametrize(
    ("labels", "name", "expected"),
    [
        (("WESTWARD", "Eastward", "Both Directions"), "direction", ["west", "east", None]),
        (("MAIN 1", "Main 2:", "Both tracks:"), "track", ["1", "2", "all"]),
    ],
)
def test_a_label_in_a_list_ends_what_its_heading_said(labels, name, expected):
    rows = "{}\n\nMP 1.0 to MP 2.0 | 25\n{} |\nMP 3.0 to MP 4.0 | 20\n{} |\nMP 5.0 to MP 6.0 | 30"
    book = read(STATIONS, "2. SPEED RESTRICTIONS", rows.format(*labels))
    assert [getattr(row, name) for row in book.speeds] == expected


def test_a_footer_within_a_list_does_not_end_its_group():
    first, rest = "Main Track 2\nMP 0.0 to MP 9.0 | 40", "MP 9.0 to MP 30.0 | 50"
    edition = read(STATIONS, "1. MAXIMUM SPEEDS", first, "Alder Rail Link Timetable No. 4", rest)
    assert columns(edition.speeds, "track mph") == [("2", 40), ("2", 50)]


def test_each_clause_is_for_the_line_that_it_names():
    said = "The maximum speed is 20 MPH on the Ada Subdivision and 10 MPH on the Elm Subdivision."
    edition = read(f"SYSTEM INSTRUCTIONS\n\n{said}", STATIONS, ELM)
    assert columns(edition.speeds, "subdivision to_mp mph") == [
        ("ADA SUBDIVISION", 30.0, 20),
        ("ELM SUBDIVISION", 44.0, 10),
    ]


def test_a_box_on_the_station_page_may_print_its_own_limits():
    rows = "0.0 | Ada | MP 0.0 to MP 4.0 55 MPH\n5.0 | Bly | MP 4.0 to MP 9.0 35 MPH\n9.0 | Cole |"
    edition = read(f"ADA SUBDIVISION\n\nMP | Station | Maximum Speed\n{rows}")
    assert columns(edition.speeds, "from_mp to_mp mph") == [(0.0, 4.0, 55), (4.0, 9.0, 35)]


def test_ticks_under_station_are_no_names():
    rows = "Ada | X | 0.0\nCP Mill | | 1.8\nBly | X | 3.9"
    edition = read(f"ADA SUBDIVISION\n\nLocations | Station | Mile Post\n{rows}")
    assert columns(edition.stations, "name mp") == [("Ada", 0.0), ("CP Mill", 1.8), ("Bly", 3.9)]


def test_main_track_between_unknown_names_is_a_main_speed_that_is_not_placed():
    edition = read(STATIONS, "MAXIMUM SPEED", "Main track between FIR and GUM: 15 MPH, except:")
    assert columns(edition.speeds, "kind from_mp mph") == [("main", None, 15)]


def test_two_speeds_with_signs_that_nothing_explains_are_an_error():
    edition = read(STATIONS, "SPEEDS", "Between | MPH\nMP 0.0 to MP 30.0 | 35*\nMP 0.0 to MP 30.0 | 45#")
    assert "unbelievable-speed" in [found.code for found in check_edition(edition)]


def test_a_sentence_is_for_the_line_that_it_is_said_to_be_on():
    edition = read(STATIONS, ELM, "On the Ada Subdivision, do not exceed 10 MPH between MP 7.2 and MP 9.0.")
    assert columns(edition.speeds, "subdivision mph") == [("ADA SUBDIVISION", 10)]


def test_posts_alone_take_no_speed_from_under_one_title_to_a_later_line():
    edition = read(STATIONS, "SPEEDS\n\nBetween | MPH\nMP 40.0 to MP 42.0 | 10", ELM)
    assert columns(edition.speeds, "subdivision") == [("ADA SUBDIVISION",)]


def test_a_row_with_a_line_s_name_and_its_speed_heads_that_line_s_rows():
    rows = "Where | MPH\nADA SUB – 25 MPH unless listed |\nMP 3.0 - MP 4.0 | 10"
    edition = read(STATIONS, ELM, "Slow track (main line)", rows)
    assert columns(edition.speeds, "subdivision to_mp mph") == [
        ("ADA SUBDIVISION", 30.0, 25),
        ("ADA SUBDIVISION", 4.0, 10),
    ]


def test_a_direction_that_is_centred_in_one_class_s_column_labels_the_rows():
    rows = "Between | Psgr | Frt\n| EASTWARD |\nMP 0.0 to MP 30.0 | 50 | 40"
    edition = read(STATIONS, "1. SPEEDS", rows)
    assert columns(edition.speeds, "direction mph") == [("east", 50), ("east", 40)]


def test_a_short_word_after_a_post_is_no_series():
    edition = read(STATIONS, "1. SPEEDS", "Between | MPH\nMP 16.3-17.6 fill | 30")
    assert columns(edition.speeds, "to_mp to_series condition") == [(17.6, None, "fill")]


def test_a_division_s_name_stands_for_its_whole_line():
    page = STATIONS.replace("ADA SUBDIVISION", "QUARRY DIVISION")
    edition = read(page, "NOTICES", "No train shall exceed 25 MPH on the Quarry Division.")
    assert columns(edition.speeds, "kind to_mp") == [("main", 30.0)]


def test_speeds_by_class_that_open_exceptions_are_for_the_whole_line():
    edition = read(STATIONS, "Passenger 59 MPH, freight 30 MPH, except:", "* water for steam engines")
    assert columns(edition.speeds, "kind to_mp mph") == [("main", 30.0, 59), ("main", 30.0, 30)]


def test_a_highway_s_speed_is_no_train_s():
    rows = "Road | MP | Warning | Highway speed\nElm St | 8.4 | Gates | 55\nOak St | 11.7 | Gates | 30"
    assert "unread-speed" not in [found.code for found in read(STATIONS, "CROSSINGS", rows).findings]


def test_a_type_s_speeds_may_be_the_first_column():
    rows = "Talgo | Passenger | From MP | To MP\n79 | 70 | 0.0 | 9.0\n40 | 30 | 9.0 | 30.0"
    assert columns(read(STATIONS, "1. SPEEDS", rows).speeds[:2], "train_type mph") == [
        ("Talgo", 79),
        (None, 70),
    ]


def test_a_column_of_classes_under_unknown_headings_is_no_header():
    rows = "Stretch | Applies to | Limit\nAda to Bly | Passenger | 30 mph\nAda to Bly | Freight | 20 mph"
    edition = read(STATIONS, "1. SPEEDS", rows)
    assert columns(edition.speeds, "train_class mph") == [("passenger", 30), ("freight", 20)]


def test_a_station_is_found_without_the_one_letter_after_its_name():
    page = STATIONS.replace("Bly |", "BLY W |")
    assert columns(read(page, "SPEEDS", "Between Bly and M.P. 19.6 | 50 MPH").speeds, "from_mp") == [(12.4,)]


def test_a_column_for_main_tracks_may_say_which():
    rows = "Territory | Main Tracks | MPH\nAda to Cole | All | 60\nBly – MP 16.6 | MT 1 | 45"
    assert columns(read(STATIONS, "SPEEDS", rows).speeds, "track") == [("all",), ("1",)]


def test_a_speed_that_leads_to_a_list_of_lower_ones_is_the_maximum():
    said = "Excursion (passenger) trains 30 MPH and freight trains 25 MPH, but less at these places:"
    edition = read(STATIONS, "SPEEDS", said, "Where | MPH\nMP 3.5–4.9 | 10")
    assert columns(edition.speeds, "kind to_mp mph")[:2] == [("main", 30.0, 30), ("main", 30.0, 25)]


def test_a_blanket_speed_in_a_table_s_first_row_is_no_heading():
    rows = "ENTIRE DISTRICT | 30 MPH, EXCEPT:\nMP 2.6 - MP 5.9 | 10 MPH\nMP 8.1 - MP 10.7 | 25 MPH"
    assert columns(read(STATIONS, "SPEED", rows).speeds, "to_mp mph precedence")[0] == (30.0, 30, "blanket")


def test_a_speed_on_the_railroad_by_its_name_is_for_every_line():
    said = "The maximum speed on all main tracks of the Alder Railway is 20 MPH."
    assert columns(read(STATIONS, ELM, "Rule 7 - Speed", said).speeds, "to_mp") == [(30.0,), (44.0,)]


def test_a_line_that_ends_in_a_speed_may_hold_another_without_its_unit():
    said = "Curve, M.P. 5.7 to M.P. 8.6: passenger 55, freight 45 miles per hour."
    assert columns(read(STATIONS, said).speeds, "train_class mph") == [("passenger", 55), ("freight", 45)]


def test_a_siding_in_the_list_beside_it_does_not_set_a_main_speed_aside():
    rows = (
        f"MP {k}.0 to {k + 1}.0 | 75 | 60 | {name}, through siding | 10"
        for k, name in enumerate(["Ada", "Bly"])
    )
    edition = read(STATIONS, "SPEEDS", "\n".join(rows))
    assert "unread-speed" in [found.code for found in edition.findings]


def test_a_line_s_speeds_stay_its_own_where_its_station_page_falls_short():
    speeds = "SPEEDS\n\nBetween | MPH\nMP {} to MP {} | 40".format
    short = ELM.replace("44.0", "13.0")
    edition = read(STATIONS, speeds(0.0, 30.0), short, speeds(20.0, 25.0))
    assert columns(edition.speeds, "subdivision from_mp")[1] == ("ELM SUBDIVISION", 20.0)


def test_main_track_speeds_for_a_direction_name_no_track():
    edition = read(STATIONS, "Northward Main Track Speeds", "Between | MPH\nMP 0.0 to MP 30.0 | 40")
    assert columns(edition.speeds, "direction track") == [("north", "all")]


def test_a_list_of_one_column_after_a_sentence_has_lost_none():
    table = "SPEEDS\n\nBetween | Psgr | Frt\nMP 0.0 to MP 12.4 | 60 | 50"
    rest = "All trains from MP 12.4 to MP 30.0, 30 MPH, except:\n\nMP 14.0 to 15.0 | 25\n17.0 to 18.0 | 20"
    assert columns(read(STATIONS, table, rest).speeds, "mph")[-2:] == [(25,), (20,)]


def test_a_roster_under_a_list_of_speeds_gives_none():
    roster = "Series | Built | Seats | Length, ft\n101-145 | 1963 | 120 | 85\n220-239 | 1967 | 110 | 85"
    assert columns(restricted("MP 1.0 to MP 2.0 | 30", below=f"Fleet\n\n{roster}").speeds, "mph") == [(30,)]


def test_a_lower_figure_for_trains_that_are_not_known_does_not_silently_bind_the_faster():
    said = "Between Ada and Cole, trains must not exceed 60 MPH for passenger trains and 40 MPH for drags."
    assert "unbelievable-speed" in [found.code for found in check_edition(read(STATIONS, "SPEEDS", said))]


def test_a_column_of_speeds_may_be_headed_by_its_subdivision():
    table = "Maximum speed | Ada Subdivision | Elm Subdivision\nPsgr. | 79 | 70\nFrt. | 55 | 45"
    assert columns(read(STATIONS, ELM, "SPEEDS", table).speeds, "to_mp train_class mph") == [
        (30.0, "passenger", 79),
        (44.0, "passenger", 70),
        (30.0, "freight", 55),
        (44.0, "freight", 45),
    ]


def test_all_under_passenger_is_that_class_alone():
    header = "Between | Passenger | Freight | Freight\n | All | Under 100 TOB | Over 100 TOB"
    book = restricted("MP 1.0 to MP 2.0 | 60 | 50 | 40", header)
    assert columns(book.speeds, "train_class train_type")[0] == ("passenger", None)


def test_a_group_row_for_a_line_whose_station_page_is_missing_gives_no_other_its_speeds():
    rows = "Between | MPH\nAda Line |\nMP 0.0 to MP 30.0 | 60\nElm Line |\nMP 0.0 to MP 9.0 | 25"
    edition = read(STATIONS.replace("ADA SUBDIVISION", "Ada Line"), "SPEEDS", rows)
    assert columns(edition.speeds, "subdivision mph") == [("Ada Line", 60), ("Elm Line", 25)]


def test_the_lead_is_the_line_in_its_own_pages_alone():
    said, lead = "Maximum speed on the lead is 10 MPH.", ELM.replace("ELM SUBDIVISION", "ELM INDUSTRIAL LEAD")
    assert columns(read(STATIONS, said, lead, said).speeds, "kind to_mp") == [("other", None), ("main", 44.0)]


def test_a_list_for_each_class_may_stand_side_by_side_with_one_row():
    header = "Passenger Limits | MPH | Freight Limits | MPH"
    book = restricted("MP 0.0 to MP 9.0 | 55 | MP 0.0 to MP 30.0 | 40\nMP 9.0 to MP 30.0 | 70 | |", header)
    assert columns(book.speeds, "train_class to_mp mph") == [
        ("passenger", 9.0, 55),
        ("passenger", 30.0, 70),
        ("freight", 30.0, 40),
    ]


@pytest.mark.parametrize(("upper", "lower"), [("Up to", "90 TOB"), ("90 TOB", "or less")])
def test_a_type_of_train_keeps_the_words_that_bound_its_load(upper, lower):
    book = restricted(
        "MP 1.0 to MP 2.0 | 50 | 40", f"Between | Freight | Freight\n | {upper} | Over\n | {lower} | 90 TOB"
    )
    assert columns(book.speeds, "train_type") == [(f"{upper} {lower}",), ("Over 90 TOB",)]


@pytest.mark.parametrize(
    "clauses",
    [
        "Passenger trains will not exceed 35 MPH, and freight and mixed trains 25 MPH",
        "The speed of passenger trains is limited to 35 MPH, and of freight and mixed trains to 25 MPH",
        "The limit for passenger and mail trains is 35 MPH and that for freight and mixed trains is 25 MPH",
    ],
)
def test_a_class_that_is_named_with_and_keeps_its_clause(clauses):
    said = f"{clauses}, on any part of the railroad."
    assert columns(read(STATIONS, "SPEED", said).speeds, "kind train_class mph") == [
        ("main", "passenger", 35),
        ("main", "freight", 25),
    ]


def test_a_blank_under_a_column_of_subdivisions_is_the_one_above():
    rows = "Ada | MP 0.0 to MP 9.0 | 10\n | MP 9.0 to MP 30.0 | 20\n"
    rows += "Elm | MP 0.0 to MP 8.0 | 30\n | MP 8.0 to MP 20.0 | 40"
    edition = read(STATIONS, ELM, "SPEEDS", f"Subdivision | Between | MPH\n{rows}")
    assert [row.subdivision[:3] for row in edition.speeds] == ["ADA", "ADA", "ELM", "ELM"]


def test_two_classes_in_the_heading_of_the_first_column_are_one_for_each():
    book = restricted("MP 1.0 to MP 2.0 | 60 | 50\nMP 3.0 to MP 4.0 | 40 | 30", "Between | PSGR FRT |")
    assert columns(book.speeds, "train_class mph")[:2] == [("passenger", 60), ("freight", 50)]


def test_all_main_track_leaves_the_class_to_the_title():
    edition = read(STATIONS, "MAXIMUM SPEED OF FREIGHT TRAINS", "Location | MPH\nAll main track | 40")
    assert columns(edition.speeds, "kind train_class") == [("main", "freight")]


def test_a_contents_page_that_gives_each_line_s_ends_raises_no_alarm():
    contents = "CONTENTS\n\nAda Subdivision, MP 0.0 to 30.0 | 10\nElm Subdivision, MP 0.0 to 44.0 | 20"
    assert "unread-speed" not in [found.code for found in read(contents, STATIONS, ELM).findings]


def test_a_direction_in_one_table_s_heading_is_not_the_next_table_s():
    curves = "City ordinances | MPH\nMP 5.0 to MP 6.0 | 20\nMP 7.0 to MP 8.0 | 25"
    book = restricted("MP 1.0 to MP 2.0 | 30", "WESTWARD MP to MP | MPH", f"Observe these too.\n\n{curves}")
    assert columns(book.speeds, "direction") == [("west",), (None,), (None,)]


def test_a_mark_s_note_ends_where_an_abbreviation_is_explained():
    note = "† Restriction ends when the leading end has passed. TOB means tons per operative brake."
    book = restricted("MP 1.0 to MP 2.0 | 30†", below=note)
    assert columns(book.speeds, "kind head_end_only") == [("main", True)]


def test_an_exception_that_is_higher_than_its_blanket_is_no_overlap():
    edition = read(STATIONS, "SPEEDS", "All trains 10 MPH, except:", "MP 5.1 to MP 6.6 | 20 MPH")
    assert columns(edition.speeds, "precedence") == [("blanket",), ("exception",)]
    assert not findings(edition)


def test_a_speed_on_any_subdivision_is_for_each():
    said = "Trains must not exceed 20 MPH on the main track of any subdivision."
    assert columns(read(STATIONS, ELM, "SPEED", said).speeds, "to_mp") == [(30.0,), (44.0,)]
