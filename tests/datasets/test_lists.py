"""Crossings, detectors, switches, signals and clearances."""

import pytest

from tests.datasets.books import STATIONS, columns, findings, read


def test_a_city_holds_until_the_next_and_a_control_point_is_no_crossing():
    text = """6.32 ROAD CROSSINGS

        MP | Crossing | City | Warning
        1.10 | MILL RD. | Ada | AA
        5.30 | CP 5 Mill | |
        6.25 | PRIVATE CROSSING | | X
        12.50 | MAIN ST. | Bly | AA"""
    book = read(STATIONS, text)
    assert columns(book.crossings, "mp kind city") == [
        (1.1, "public", "Ada"),
        (6.25, "private", "Ada"),
        (12.5, "public", "Bly"),
    ]
    assert columns(book.landmarks, "name") == [("CP 5 Mill",)]


def test_a_second_list_adds_dot_numbers_and_shows_where_it_disagrees():
    text = """6.32 ROAD CROSSINGS

        MP | Crossing | Warning
        1.10 | N. MILL RD. | AA
        2.40 | OAK ST. | AA

        6.33 QUIET ZONES

        MP | Street | DOT No.
        1.14 | Mill Road | 630-418-S"""
    book = read(STATIONS, text)
    assert columns(book.crossings, "mp dot_number") == [(1.1, "630418S"), (2.4, None)]
    assert findings(book) == [("milepost-mismatch", "N. MILL RD.")]


def test_crossings_may_be_numbered_lines():
    book = read(STATIONS, "3 PUBLIC CROSSINGS AT GRADE\n\n3.1 Mile 14.62 (Woodland Ave) - Automatic gates")
    assert columns(book.crossings, "mp name") == [(14.62, "Woodland Ave")]


def test_detectors_may_be_lines_with_several_mileposts_each():
    text = "SI-07 TRAIN DEFECT DETECTORS\n\n(#) 3.1 % 8.8 (#) 13.9\n\nMP 15.2 - Main 1 - Recall Code 8"
    assert columns(read(STATIONS, text).detectors, "mp track") == [
        (3.1, "all"),
        (8.8, "all"),
        (13.9, "all"),
        (15.2, "1"),
    ]


def test_a_switch_takes_its_kind_from_the_title_of_its_list():
    text = """8.3 HAND OPERATED SWITCHES

        MP | Track | Switch Name | Electric Lock
        4.2 | Main 2 | Mill Spur | Yes
        9.0 | CS | House Track | No"""
    assert columns(read(STATIONS, text).switches, "mp track kind electric_lock") == [
        (4.2, "2", "hand", True),
        (9.0, "siding", "hand", False),
    ]


def test_a_signal_with_an_unreadable_direction_is_kept():
    text = "9.1 SIGNALS\n\nSignal Code | Track | Direction\nC051E | 1 | East\nC051W | 1 | Wcst"
    book = read(STATIONS, text)
    assert columns(book.signals, "code direction") == [("C051E", "east"), ("C051W", None)]
    assert findings(book) == [("unread-row", "Wcst")]


def test_clearances_keep_zeros_expand_ranges_and_follow_the_railroad():
    text = """18.2 TRAINS AUTHORIZED

        Alder |
        Train No. | Clearance No.
        350-352 | 00012300
        Birch Lines |
        B17 | 00022300"""
    assert columns(read(STATIONS, text).clearances, "railroad train_id clearance_number") == [
        ("Alder", "350", "00012300"),
        ("Alder", "351", "00012300"),
        ("Alder", "352", "00012300"),
        ("Birch Lines", "B17", "00022300"),
    ]


def test_a_milepost_equation_is_no_gap_in_the_speeds():
    speeds = "1. SPEEDS\n\nBetween | MPH\nMP 0.0 and MP 10.1 | 60\nMP 10.4 and MP 30.0 | 50"
    assert findings(read(STATIONS, speeds)) == [("speed-gap", "MP 10.1 to MP 10.4")]
    assert findings(read(STATIONS, speeds, "2. MILEPOST EQUATIONS\n\nMP 10.1 = MP 10.4")) == []


def test_detectors_set_three_across_are_each_read():
    text = "2. DETECTORS\n\n% 4.5 | (#) 18.2 | % 22.1\n(#) 8.0 Trk 1 | (#) 20.5 | (#) 24.4"
    book = read(STATIONS, text)
    rows = columns(book.detectors, "mp track")
    assert (len(rows), rows[3], findings(book)) == (6, (8.0, "1"), [])


def test_a_detector_takes_its_track_from_a_remark():
    text = "2. DETECTORS\n\nMP | Type | Remarks\n4.5 | HBD | Main 2 only"
    assert columns(read(STATIONS, text).detectors, "track") == [("2",)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Heaviest car permitted 286,000 lbs. Between MP 20.0 and MP 30.0, 263,000 lbs.",
            [(286_000, None), (263_000, 20.0)],
        ),
        (
            "Gross weight of cars is limited to 286,000 lbs, except 263,000 lbs between Bly and Cole.",
            [(286_000, None), (263_000, 12.4)],
        ),
        ("Cars exceeding 286,000 lbs are prohibited except between MP 0.0 and MP 10.0.", [(286_000, None)]),
    ],
)
def test_a_weight_limit_and_its_exception_keep_their_own_stretches(text, expected):
    assert columns(read(STATIONS, f"3. WEIGHTS\n\n{text}").restrictions, "value from_mp") == expected


def test_a_table_that_gives_only_some_rows_as_restrictions_is_left_for_the_comparison():
    rows = "Bly | Cars exceeding 286,000 lbs | Prohibited\nCole | Cars exceeding 263,000 lbs | 10 MPH"
    book = read(STATIONS, f"3. WEIGHT LIMITS\n\nLocation | Equipment | Restriction\n{rows}")
    assert book.tables[-1].dataset is None


def test_a_row_that_mentions_a_switch_makes_no_list_of_switches():
    rows = "CAB DISPLAY |\n| PROMPT\nCUT IN | Place the cab switch in\nSTOP | Stop at once"
    assert read(STATIONS, f"9. PROMPTS\n\n{rows}").switches == ()


def test_a_roster_under_maximum_speeds_limits_no_size():
    roster = "Numbers | Length, feet | Weight, tons\n10-14 | 55 | 100\n40-44 | 60 | 150"
    assert not read(STATIONS, "1. MAXIMUM SPEEDS", "Equipment Roster", roster).restrictions
