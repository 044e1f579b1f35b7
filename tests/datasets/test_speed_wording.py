"""Speeds in sentences, with marks and legends, and for types of train."""

import json

import pytest

import milepost
from milepost.check.belief import unbelievable
from milepost.cli import main
from tests.datasets.books import COVER, ELM, STATIONS, columns, read

MAXIMUM = "1. MAXIMUM SPEEDS\n\nBetween | Psgr | Frt\nMP 0.0 to MP 30.0 | 79 | 60"
KIND = "train_class track direction from_mp to_mp mph"


def restricted(text):
    return read(STATIONS, MAXIMUM, "2. ADDITIONAL SPEED RESTRICTIONS", text)


def errors(edition):
    return {finding.code for finding in edition.findings if finding.severity == "error"}


def both(passenger, freight, track="all", direction=None):
    limits = track, direction, 3.0, 4.0
    return [("passenger", *limits, passenger), ("freight", *limits, freight)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Speed is 25 MPH from Bly to Cole for all trains.", [("all", "all", None, 12.4, 30.0, 25)]),
        (
            "Do not exceed 30 MPH eastward or 20 MPH westward between MP 3.0 and MP 4.0.",
            [("all", "all", "east", 3.0, 4.0, 30), ("all", "all", "west", 3.0, 4.0, 20)],
        ),
        (
            "Passenger trains must not exceed 40 MPH, and freight trains 30 MPH, between MP 3 and MP 4.",
            both(40, 30),
        ),
        (
            "Between Ada and Bly, the limit is 35 MPH on Main 1 and 25 MPH on Main 2.",
            [("all", "1", None, 0.0, 12.4, 35), ("all", "2", None, 0.0, 12.4, 25)],
        ),
        (
            "Trains must not exceed fifteen miles per hour while passing between MP 3.0 and MP 4.0.",
            [("all", "all", None, 3.0, 4.0, 15)],
        ),
        (
            "Trains other than passenger trains must not exceed 25 MPH between MP 3.0 and MP 4.0.",
            [("freight", "all", None, 3.0, 4.0, 25)],
        ),
        (
            "Trains must not exceed 25 MPH between MP 3.0 and MP 4.0. This applies to eastward trains only.",
            [("all", "all", "east", 3.0, 4.0, 25)],
        ),
        (
            "Between MP 3.0 and MP 4.0 there is a slide area. Trains must not exceed 10 MPH there.",
            [("all", "all", None, 3.0, 4.0, 10)],
        ),
        (
            "Freight trains must not exceed 25 MPH between the following mileposts:\n\n"
            "MP 3.0 to MP 4.0\nMP 8.0 to MP 9.0",
            [("freight", "all", None, 3.0, 4.0, 25), ("freight", "all", None, 8.0, 9.0, 25)],
        ),
        ("MP 3.0 to MP 4.0 ........ 40 Passenger, 30 Freight", both(40, 30)),
        ("Location | Psgr | Frt\nMP 3.0 to MP 4.0, #2 | 40 | 30", both(40, 30, track="2")),
        ("MP 3.0 to MP 4.0 | P 40 F 30", both(40, 30)),
        ("Location | Frt-Psgr\nMP 3.0 to MP 4.0 | 30-40", both(40, 30)[::-1]),
        (
            "Of two speeds, the first is for passenger trains and the second for freight trains.\n\n"
            "Location | MPH\nMP 3.0 to MP 4.0 | 40-30",
            both(40, 30),
        ),
        (
            "Between MP 3.0 and MP 4.0:\nPassenger trains ........ 40 MPH\nFreight trains ........ 30 MPH",
            both(40, 30),
        ),
        (
            "Location | Psgr | Frt\nMP 3.0 to MP 4.0 | 40(1) | 30(1)\n\n(1) Westward trains only.",
            both(40, 30, direction="west"),
        ),
        (
            "Location | Psgr | Frt\nMP 3.0 to MP 4.0 | 40a | 30a\n\na - Applies on Main 2 only.",
            both(40, 30, track="2"),
        ),
        (
            "Location | Psgr | Frt | Note\nMP 3.0 to MP 4.0 | 40 | 30 | 1\n\n"
            "Note 1: Does not apply to eastward trains.",
            both(40, 30, direction="west"),
        ),
        ("MP 3.0 to MP 4.0, passenger trains ........ 40 MPH\nFreight trains ........ 30 MPH", both(40, 30)),
        ("Location | Psgr | Frt\nMP 3.0, Ada, to MP 4.0 | 40 | 30", both(40, 30)),
        (
            "Mileposts | MPH | Mileposts | MPH\n3.0 to 4.0 | 40 | 8.0 to 9.0 | 30",
            [("all", "all", None, 3.0, 4.0, 40), ("all", "all", None, 8.0, 9.0, 30)],
        ),
    ],
)
def test_each_wording_gives_its_rows_and_no_error(text, expected):
    edition = restricted(text)
    assert columns(edition.speeds[2:], KIND) == expected
    assert {row.kind for row in edition.speeds} == {"main"} and not errors(edition)


@pytest.mark.parametrize(
    "text",
    [
        "Trains must not exceed 10 MPH north of Bly.",
        "Trains must not exceed 20 MPH between MP 28.0 and the end of track.",
        "Location | MPH\nMP 3.0 to MP 4.0 | 40-30",
        "Trains must not exceed 10 MPH for 1,000 feet each side of MP 6.0.",
        "Freight trains must run 10 MPH below the passenger speed between Ada and Bly.",
        "Maximum speed is 40 MPH, except between Bly and Cole.",
        "Between Bly and Cole passenger trains must not exceed 50 MPH, freight trains 40.",
        "Trains must run at 25 MPH or less between MP 3.0 and MP 4.0.",
        "Move at restricted speed, not exceeding 10 MPH, between MP 3.0 and MP 4.0.",
        "Location | Up | Down\nMP 3.0 to MP 4.0 | 40 | 30",
        "Location | MPH\nMP 3, Pole 10 to MP 4, Pole 5 | 10",
        "Km | MPH\n3.0 to 4.0 | 40",
        "Location | MPH\nMP 3.0 to MP 4.0 - Inbound | 35",
        "Location | Psgr | Frt\nMP 3.0 to MP 4.0 | Restricted Speed | Restricted Speed",
    ],
)
def test_what_cannot_be_told_is_an_error(text, tmp_path):
    book = book_of(tmp_path, MAXIMUM, "2. ADDITIONAL SPEED RESTRICTIONS", text)
    assert book.subdivisions.speeds_complete.tolist() == [False]


@pytest.mark.parametrize(
    "text",
    [
        "Trains must not exceed 10 MPH on the house track at Bly.",
        "When it is hotter than 100 degrees, do not exceed 40 MPH between Ada and Bly.",
        "Location | MPH\nMP 3.0 to MP 4.0, trains over 100 TOB | 30",
        "Location | Track | MPH\nCole | Connection track | 10",
    ],
)
def test_a_speed_for_another_track_or_a_circumstance_is_other(text):
    edition = restricted(text)
    assert [row.kind for row in edition.speeds[2:]] == ["other"] and not errors(edition)


@pytest.mark.parametrize(
    "remark", ["snow shed", "alongside siding", "between siding switches", "account parked cars"]
)
def test_words_that_only_say_where_or_why_leave_a_speed_on_the_main_track(remark):
    edition = restricted(f"Location | MPH\nMP 3.0 to MP 4.0, {remark} | 25")
    assert columns(edition.speeds[2:], "kind mph") == [("main", 25)] and not errors(edition)


def test_figures_beside_two_stations_are_not_lost_under_unknown_words(tmp_path):
    book = book_of(tmp_path, MAXIMUM, "2. PACE OF TRAINS\n\nFrom | To | Varnish | Drags\nAda | Bly | 40 | 30")
    assert "unread-speed" in book.findings.code.tolist()


def test_a_heading_over_one_of_two_repeated_columns_is_for_both():
    table = (
        "Between | Westward | | Eastward |\n | Psgr | Frt | Psgr | Frt\nMP 3.0 to MP 4.0 | 40 | 30 | 45 | 35"
    )
    expected = both(40, 30, direction="west") + both(45, 35, direction="east")
    assert columns(restricted(table).speeds[2:], KIND) == expected


@pytest.mark.parametrize(
    "text",
    [
        "3. Restricted Speed\n\nBe able to stop within half the range of vision. Do not exceed 20 MPH.",
        "Trains over 100 TPOB are governed as follows:\n\n"
        "Tons Per Operative Brake | MPH\n101 to 115 | 50\nOver 115 | 45",
    ],
)
def test_a_speed_under_a_definition_or_a_load_is_not_the_line_s(text):
    assert not [row for row in restricted(text).speeds[2:] if row.kind == "main"]


def test_a_least_speed_is_no_limit():
    edition = restricted("Minimum speed over the detector at MP 6.0 is 10 MPH.")
    assert edition.speeds[2:] == () and not errors(edition)


def book_of(folder, *parts):
    lines = "\n\n".join([COVER, STATIONS, *parts]).splitlines()
    text = "\n".join("\t".join(cell.strip() for cell in line.split("|")) for line in lines)
    (folder / "book.txt").write_text(text)
    return milepost.read(folder / "book.txt")


def test_a_type_has_its_own_figure_and_is_bound_by_rows_for_its_class(tmp_path, capsys):
    book = book_of(
        tmp_path,
        "1. MAXIMUM SPEEDS\n\nBetween | Intermodal | Freight\nMP 0.0 to MP 30.0 | 60 | 50",
        "2. SPEED RESTRICTIONS\n\nBetween | Freight\nMP 3.0 to MP 4.0 | 30",
    )
    assert book.speed_at(10, "freight", train_type="intermodal") == 60
    assert book.speed_at(10, "freight") == 50
    assert book.speed_at(3.5, "freight", train_type="Intermodal") == 30
    assert main(["at", str(tmp_path / "book.txt"), "10", "--type", "intermodal", "--json"]) == 0
    assert [(s["train_type"], s["mph"]) for s in json.loads(capsys.readouterr().out)["speeds"]] == [
        ("Intermodal", 60)
    ]


def test_a_type_must_be_named_where_no_column_is_for_the_ordinary_train(tmp_path):
    table = (
        "Between | Freight Under 100 TOB | Freight Over 100 TOB\nAda to Bly | 55 | 45\nBly to Cole | 40 | 40"
    )
    book = book_of(tmp_path, "1. MAXIMUM SPEEDS", table)
    assert book.speed_at(20, "freight") == 40
    assert book.speed_at(5, "freight", train_type="Over 100 TOB") == 45
    with pytest.raises(milepost.QueryError, match="Under 100 TOB"):
        book.speed_at(5, "freight")


def test_an_exception_holds_in_place_of_the_blanket_speed_also_where_it_is_higher(tmp_path):
    table = "Between | MPH\nAda and Cole, except: | 10\nMP 3.0 to MP 4.0 | 25\nMP 8.0 to MP 9.0 | 5"
    book = book_of(tmp_path, "1. MAXIMUM SPEEDS", table)
    assert [book.speed_at(place) for place in (2, 3.5, 8.5)] == [10, 25, 5]


def test_one_sentence_may_give_the_speed_of_every_subdivision():
    edition = read("SYSTEM INSTRUCTIONS\n\nMaximum speed on all subdivisions is 25 MPH.", STATIONS, ELM)
    assert columns(edition.speeds, "subdivision from_mp to_mp mph") == [
        ("ADA SUBDIVISION", 0.0, 30.0, 25),
        ("ELM SUBDIVISION", 0.0, 44.0, 25),
    ]


@pytest.mark.parametrize("name", ["the Alder Railway", "Alder Railroad", "the Alder"])
def test_a_speed_on_the_book_s_own_railroad_is_for_the_whole_line(name):
    edition = read(STATIONS, f"The maximum authorized speed on all main track of {name} is 25 MPH.")
    assert columns(edition.speeds, "kind from_mp to_mp mph") == [("main", 0.0, 30.0, 25)]


def test_a_speed_on_another_railroad_is_not():
    edition = read(STATIONS, "The maximum authorized speed on the Birch Railway is 25 MPH.")
    assert columns(edition.speeds, "kind mph") == [("other", 25)]


def test_a_title_may_have_its_article():
    edition = read(STATIONS.replace("ADA SUBDIVISION", "The Ada Subdivision"))
    assert {row.subdivision for row in edition.stations} == {"Ada Subdivision"}


def test_lists_side_by_side_are_known_by_their_limits_under_any_headings():
    head = "EASTWARD | PSGR | FRT | WESTWARD | PSGR | FRT"
    rows = "0.0 to 9.0 | 70 | 55 | 30.0 to 8.0 | 40 | 35\n9.0 to 30.0 | 45 | 45 | 8.0 to 0.0 | 60 | 50"
    edition = read(STATIONS, "MAXIMUM SPEED", f"{head}\n{rows}")
    assert columns(edition.speeds[::2], "direction from_mp to_mp mph") == [
        ("east", 0.0, 9.0, 70),
        ("east", 9.0, 30.0, 45),
        ("west", 30.0, 8.0, 40),
        ("west", 8.0, 0.0, 60),
    ]


SLOW = "Between | MPH\nMP 3.0 to MP 4.0 | 10"


def test_a_line_s_only_maximum_counts_in_words_that_are_not_known_and_is_reported():
    edition = read(STATIONS, "1. SPEEDS", "Our crews are held to 30 MPH on the main.", SLOW)
    assert columns(edition.speeds, "kind from_mp to_mp mph")[0] == ("main", 0.0, 30.0, 30)
    assert "inferred-maximum" in [found.code for found in edition.findings]


@pytest.mark.parametrize(
    "said",
    [
        "Circus specials are held to 30 MPH on the main.\n\nMaximum speed is 40 MPH.",
        "Circus specials are held to 30 MPH on the main.\n\nOffice specials are held to 35 MPH on the main.",
        "Circus specials are held to 5 MPH on the main.",
        "Circus specials are held to 30 MPH.",
        "Our crews are held to 30 MPH over bridges on the main.",
    ],
)
def test_no_maximum_is_inferred_where_it_may_be_something_else(said):
    assert read(STATIONS, "1. SPEEDS", said, SLOW).speeds[0].kind == "other"


@pytest.mark.parametrize("words", ["apart from the following", "unless listed", "except as listed here"])
def test_exceptions_are_opened_in_many_words(words):
    said = f"Both main tracks are good for 5 MPH {words}."
    assert columns(read(STATIONS, "A. Track Speed", said, SLOW).speeds, "precedence") == [
        ("blanket",),
        ("exception",),
    ]


def test_an_unknown_type_among_types_of_freight_train_is_one():
    edition = read(STATIONS, "SPEEDS", "Between | Intermodal | Manifest | Sand\nAda to Cole | 60 | 50 | 45")
    assert columns(edition.speeds, "train_class train_type")[2] == ("freight", "Sand")


@pytest.mark.parametrize(
    ("remark", "expected"),
    [
        ("eastbounds", ("all", "all", "east")),
        ("for trains headed east", ("all", "all", "east")),
        ("direction east", ("all", "all", "east")),
        ("EBD", ("all", "all", "east")),
        ("Main One", ("all", "1", None)),
        ("on Main Track Number 1", ("all", "1", None)),
        ("T1", ("all", "1", None)),
        ("freights only", ("freight", "all", None)),
        ("not psgr", ("freight", "all", None)),
        ("excludes passenger", ("freight", "all", None)),
        ("mileposts increase eastward", ("all", "all", None)),
    ],
)
def test_a_remark_says_for_whom_in_many_words(remark, expected):
    edition = read(STATIONS, "1. SPEEDS", f"Limits | MPH | Remarks\nMP 9.0 to MP 10.0 | 10 | {remark}")
    assert columns(edition.speeds, "train_class track direction") == [expected]


@pytest.mark.parametrize(
    "said",
    [
        "Begin 10 MPH at MP 9.0; resume speed at MP 10.0.",
        "Reduce to 10 MPH at MP 9.0 and hold it to MP 10.0.",
        "Milepost 9.0 until milepost 10.0, ten miles per hour.",
        "MP 9.0 to MP 10.0 (10 MPH)",
        "Limits | Speed\nMP 9.0 to MP 10.0 | 10 mi/h",
        "Between | | MPH\nMP 9.0 TO MP | 10.0 | 10",
    ],
)
def test_two_posts_with_words_between_them_are_a_stretch(said):
    assert columns(read(STATIONS, "1. SPEEDS", said).speeds, "from_mp to_mp mph") == [(9.0, 10.0, 10)]


def test_two_ends_that_were_read_as_a_point_are_an_error():
    edition = read(STATIONS, "1. SPEEDS", "MP 9.0/10.0: 10 MPH")
    assert "unread-speed" in [found.code for found in edition.findings]


@pytest.mark.parametrize(
    "said",
    [
        "Track speed: 25",
        "MAX SPD MAIN TRK | 25 MPH",
        "Trains may operate at speeds up to 25 MPH.",
        "The subdivision is rated for 25 MPH.",
        "Trains may run at 25 MPH on the main track, other than at these locations:",
    ],
)
def test_a_maximum_is_put_in_many_words(said):
    assert columns(read(STATIONS, "1. SPEEDS", said).speeds, "kind to_mp mph") == [("main", 30.0, 25)]


@pytest.mark.parametrize(
    ("other", "types"), [("Intermodal", [None, "Intermodal", None]), ("Amtrak", ["Commuter", "Amtrak", None])]
)
def test_a_passenger_service_is_the_whole_class_unless_it_has_a_rival(other, types):
    edition = read(STATIONS, "1. SPEEDS", f"Limits | Commuter | {other} | Frt\nAda to Cole | 60 | 50 | 40")
    assert (edition.speeds[0].train_class, [row.train_type for row in edition.speeds]) == ("passenger", types)


def test_a_legend_may_call_the_figures_of_a_pair_numbers():
    legend = "Where two numbers appear, passenger trains use the first and freight trains the second."
    edition = read(STATIONS, "1. SPEEDS", legend, "Zone | Speed\nMP 0.0 - 30.0 | 45-15")
    assert columns(edition.speeds, "train_class mph") == [("passenger", 45), ("freight", 15)]


def test_a_roster_s_models_are_no_mileposts():
    roster = "Model | Numbers | MPH\nMP36 | 601-612 | 70"
    assert columns(read(STATIONS, "ROLLING STOCK", roster).speeds, "kind") == [("other",)]
    far = read(STATIONS, "SPEEDS", "Between | MPH\nMP 3.0 to MP 612.0 | 70")
    assert [found.code for found in unbelievable(far)] == ["unbelievable-speed"]


def test_a_key_to_symbols_heads_nothing():
    edition = read(STATIONS, "Y wye; W water", "Maximum speed is 25 MPH.")
    assert columns(edition.speeds, "kind") == [("main",)]


@pytest.mark.parametrize(
    "sequel", [", except passenger trains 30 MPH.", ". Passenger trains may run 30 MPH."]
)
def test_an_exception_to_a_restriction_holds_over_its_limits_alone(tmp_path, sequel):
    slow = f"Do not exceed 25 MPH between MP 9.0 and MP 10.0{sequel}"
    book = book_of(tmp_path, "1. SPEEDS", "Maximum speed is 40 MPH.", slow)
    asked = [(9.5, "passenger"), (9.5, "freight"), (5, "passenger")]
    assert [book.speed_at(*question) for question in asked] == [30, 25, 40]


def test_a_bare_order_is_for_the_stretch_just_named():
    edition = read(STATIONS, "Slides are common between MP 9.0 and MP 10.0. Do not exceed 10 MPH.")
    assert columns(edition.speeds, "from_mp to_mp mph") == [(9.0, 10.0, 10)]


def test_both_clauses_of_a_maximum_count_though_one_has_unknown_words():
    said = "Passenger trains are allowed 30 MPH and freight trains 25 MPH on our fine main."
    edition = read(STATIONS, "1. SPEEDS", said, SLOW)
    assert columns(edition.speeds[:2], "kind train_class") == [("main", "passenger"), ("main", "freight")]


def test_trains_over_the_subdivision_are_no_heavy_trains():
    said = "Passenger trains are allowed 30 MPH and freight trains 25 MPH over the subdivision."
    assert columns(read(STATIONS, "1. SPEEDS", said).speeds, "kind mph") == [("main", 30), ("main", 25)]


def test_a_class_that_is_mostly_bare_while_a_speed_of_its_own_is_set_aside_is_an_error():
    said = "Passenger trains may run 30 MPH.\n\nFreight trains may run 25 MPH during the day."
    edition = read(STATIONS, "1. SPEEDS", said, "Between | Psgr | Frt\nMP 3.0 to MP 4.0 | 15 | 10")
    assert [found.code for found in unbelievable(edition)] == ["unbelievable-speed"]


def test_a_figure_may_lean_on_the_unit_of_the_next():
    said = (
        "Between MP 1.0 and MP 2.0, passenger trains will not exceed 30 and freight trains 20 miles per hour."
    )
    assert columns(read(STATIONS, said).speeds, "train_class mph") == [("passenger", 30), ("freight", 20)]


def test_a_column_of_tracks_is_none_of_speeds():
    rows = "Limits | Main | P-F\n0.0 – 2.7 | All | 70-55\n2.7 – 4.2 | MT 1 | 60-50\n2.7 – 4.2 | MT 2 | 50-40"
    assert columns(read(STATIONS, "1. SPEEDS", rows).speeds[::2], "track mph") == [
        ("all", 70),
        ("1", 60),
        ("2", 50),
    ]


def test_names_under_starting_and_ending_are_two_limits():
    edition = read(STATIONS, "1. SPEEDS", "Starting at | Ending at | Speed\nAda | Bly | 25 mph")
    assert columns(edition.speeds, "from_mp to_mp") == [(0.0, 12.4)]


@pytest.mark.parametrize(
    "said", ["Coupling speed is 4 MPH.", "Trains must couple at a speed of 4 MPH.", "Medium speed 30"]
)
def test_a_speed_for_some_task_is_no_line_s_maximum(said):
    assert "main" not in [row.kind for row in read(STATIONS, "1. SPEEDS", said).speeds]


@pytest.mark.parametrize("name", ["Oakes Running Track", "Oakes Cutoff (not main track)"])
def test_a_track_that_is_not_main_has_mileposts_of_its_own(name):
    edition = read(STATIONS, "SPEEDS", f"{name}, MP 0.0 to MP 1.8: 10 MPH.")
    assert columns(edition.speeds, "kind mph") == [("other", 10)]


def test_a_list_may_be_set_two_across_with_a_whole_line_in_each_cell():
    rows = (f"MP {k}.0 to {k}.5 — {k}0 MPH | MP {k + 2}.0 to {k + 2}.5 — {k + 2}0 MPH" for k in (1, 2))
    assert columns(read(STATIONS, "SPEEDS", "\n".join(rows)).speeds, "from_mp mph") == [
        (float(k), 10 * k) for k in range(1, 5)
    ]


def test_a_legend_may_list_three_kinds_of_train_with_spaces():
    said = "Speeds are in MPH in the order Passenger / Intermodal / Other Freight."
    edition = read(STATIONS, "SPEEDS", said, "Between | Speed\nMP 0.0 to MP 30.0 | 79/70/60")
    assert columns(edition.speeds, "train_type mph") == [(None, 79), ("Intermodal", 70), (None, 60)]


@pytest.mark.parametrize("title", ["SPECIAL RULES", "FOR THE GUIDANCE OF ENGINEMEN"])
def test_each_class_has_its_maximum_in_a_plain_sentence_under_any_title(title):
    said = "Passenger trains must not exceed 35 MPH. Freight and mixed trains must not exceed 25 MPH."
    assert columns(read(STATIONS, title, said).speeds, "kind mph") == [("main", 35), ("main", 25)]


@pytest.mark.parametrize(
    ("said", "kind"),
    [
        ("Quarry Lead (MP 9.0 to MP 10.0) 10 MPH", "other"),
        ("Bly house track MP 9.0 to MP 10.0 | 10 MPH", "other"),
        ("On the Quarry Spur, MP 9.0 to MP 10.0, do not exceed 10 MPH.", "other"),
        ("Connection to Elm Valley, MP 9.0 to MP 10.0: 10 MPH", "other"),
        ("Curve at the mill spur, MP 9.0 to MP 10.0 | 10 MPH", "main"),
        ("Gravel Spur, MP 9.0, to MP 10.0 | 10 MPH", "main"),
        ("Soft track, MP 9.0 to MP 10.0 | 10 MPH", "main"),
        ("MP 9.0 to MP 10.0, turnout at end of two main tracks | 10 MPH", "main"),
        ("MP 9.0 to MP 10.0, main track adjacent to siding | 10 MPH", "main"),
        ("No train shall be operated at a speed greater than 10 MPH between MP 9.0 and MP 10.0.", "main"),
    ],
)
def test_limits_are_on_the_main_track_unless_their_subject_is_another(said, kind):
    assert columns(read(STATIONS, "SPEEDS", said).speeds, "kind from_mp to_mp") == [(kind, 9.0, 10.0)]


@pytest.mark.parametrize(
    "said",
    [
        "Passenger trains, 35 miles per hour; all other trains, 25 miles per hour.",
        "System-wide, the maximum is 35 MPH for passenger trains and 25 MPH for all others.",
        "Freight, mixed and work trains must not exceed 25 MPH.",
        "Freight trains and light engines: 25 MPH.",
    ],
)
def test_freight_trains_are_known_among_others(said):
    assert columns(read(STATIONS, "SPEEDS", said).speeds, "kind train_class mph")[-1] == (
        "main",
        "freight",
        25,
    )


def test_a_restriction_that_has_been_removed_binds_nobody():
    assert not read(
        STATIONS, "SPEEDS", "The 10 MPH limit between MP 9.0 and MP 10.0 has been removed."
    ).speeds


def test_two_columns_of_stations_are_the_ends_under_any_headings():
    edition = read(STATIONS, "SPEEDS", "Origin | Destination | MPH\nAda | Bly | 25\nBly | Cole | 40")
    assert columns(edition.speeds, "from_mp to_mp") == [(0.0, 12.4), (12.4, 30.0)]
