"""Train times beside the stations, and methods of operation."""

import pytest

from tests.datasets.books import STATIONS, columns, findings, read

PAGE = """
    ADA SUBDIVISION

    Westward | MP | Stations | Eastward
    First Class | | | Second Class
    No. 1 | | | No. 2
    Daily | | | Daily Ex. Sunday
    11.40 PM | 0.0 | Ada | 12.20 PM
    f {second} | 5.3 | Mill | 12.05
    s 12.05 | 12.4 | Bly | s 11.50
    12.30 AM | 30.0 | Cole | 11.20 AM
"""


def test_trains_are_read_down_and_up_and_past_noon_and_midnight():
    edition = read(PAGE.format(second="11.52"))
    assert columns(edition.schedules, "train_id station arrives departs stop") == [
        ("1", "Ada", None, "23:40", "regular"),
        ("1", "Mill", None, "23:52", "flag"),
        ("1", "Bly", None, "00:05", "regular"),
        ("1", "Cole", "00:30", None, "regular"),
        ("2", "Cole", None, "11:20", "regular"),
        ("2", "Bly", None, "11:50", "regular"),
        ("2", "Mill", None, "12:05", "pass"),
        ("2", "Ada", "12:20", None, "regular"),
    ]
    assert set(columns(edition.schedules, "direction train_rank days")) == {
        ("west", "First Class", "Daily"),
        ("east", "Second Class", "Daily Ex. Sunday"),
    }
    assert findings(edition) == []


def test_a_time_that_runs_backwards_is_kept_and_reported():
    edition = read(PAGE.format(second="11.32"))
    assert edition.schedules[1].departs == "23:32"
    assert findings(edition) == [("time-backwards", "1")]


def test_a_train_with_two_times_at_a_station_stops_there():
    call = read(PAGE.replace("f {second}", "11.50 11.55")).schedules[1]
    assert (call.arrives, call.departs, call.stop) == ("23:50", "23:55", "regular")


def test_times_with_no_half_of_the_day_are_null():
    edition = read(PAGE.format(second="11.52").replace(" PM", "").replace(" AM", ""))
    assert set(columns(edition.schedules, "arrives departs")) == {(None, None)}
    assert {found.severity for found in edition.findings if found.dataset == "schedules"} == {"warning"}


def test_methods_come_from_the_station_page():
    edition = read(STATIONS.replace("12.4 |", "12.4 | TWC"))
    assert columns(edition.operations, "method from_mp to_mp") == [("CTC", 0.0, 12.4), ("TWC", 12.4, 30.0)]


def test_methods_come_from_sentences_and_from_lists():
    edition = read(
        STATIONS,
        "1. METHOD OF OPERATION",
        "CTC is in effect between Ada and Bly. TWC is in effect between Bly and Cole.",
        "2. YARD LIMITS\n\nMP 0.0 to MP 1.5\nMP 28.0 to MP 30.0",
    )
    assert columns(edition.operations, "method from_mp to_mp") == [
        ("CTC", 0.0, 12.4),
        ("TWC", 12.4, 30.0),
        ("YARD LIMITS", 0.0, 1.5),
        ("YARD LIMITS", 28.0, 30.0),
    ]


def test_the_method_may_be_the_first_column():
    table = "System | Limits\nCTC | MP 0.0 to MP 12.4\nTWC | MP 12.4 to MP 30.0"
    edition = read(STATIONS, "1. METHOD OF OPERATION", table)
    assert columns(edition.operations, "method from_mp to_mp") == [("CTC", 0.0, 12.4), ("TWC", 12.4, 30.0)]


APART = """
    Trains stop at every station where a time is shown. f: stops on signal. p: passing time.

    WESTWARD TRAINS

    Train No. | 21 | 23
    Ada | 11:40 | 17:05
    Bly | 11:59p | 17:20
    Cole | 12:20 | 17:41
"""


def test_a_schedule_apart_from_the_station_page_adds_no_stations_and_follows_the_legend():
    edition = read(STATIONS, APART)
    assert len(edition.stations) == 4
    assert columns(edition.schedules, "train_id direction departs stop")[1::3] == [
        ("21", "west", "11:59", "pass"),
        ("23", "west", "17:20", "regular"),
    ]


def test_a_page_for_each_direction_gives_each_station_once():
    down = "MP | SOUTHWARD STATIONS | No. 1\n0.0 | Ada | 7:00 AM\n9.0 | Bly | 7:20\n20.0 | Cole | 7:45 AM"
    up = "MP | NORTHWARD STATIONS | No. 2\n20.0 | Cole | 1:00 PM\n9.0 | Bly | 1:20\n0.0 | Ada | 1:45 PM"
    edition = read("ADA SUBDIVISION", down, "Northward trains are superior.", up)
    assert columns(edition.stations, "name") == [("Ada",), ("Bly",), ("Cole",)]
    assert set(columns(edition.schedules, "train_id direction")) == {("1", "south"), ("2", "north")}
    assert "unread-station" not in {finding.code for finding in edition.findings}


def test_stop_marks_may_have_a_column_of_their_own():
    rows = "0.0 | Ada | | 7:00 AM\n9.0 | Bly | f | 7:20\n20.0 | Cole | | 7:45 AM"
    edition = read(f"ADA SUBDIVISION\n\nMP | Stations | | No. 1\n{rows}")
    assert edition.schedules[1].stop == "flag"


def test_a_rule_s_number_under_its_heading_is_a_method():
    rows = "Ada and Bly | Rule 261\nBly and Cole | Rule 251"
    edition = read(STATIONS, f"RULES IN EFFECT\n\nBetween | Rules\n{rows}")
    assert columns(edition.operations, "method to_mp") == [("Rule 261", 12.4), ("Rule 251", 30.0)]


def test_a_line_of_a_list_of_yard_limits_may_name_its_subdivision():
    other = STATIONS.replace("ADA SUB", "ELM SUB")
    edition = read(STATIONS, other, "2. YARD LIMITS\n\nAda Subdivision: MP 0.0 to MP 2.0.")
    assert columns(edition.operations, "subdivision method")[0] == ("ADA SUBDIVISION", "YARD LIMITS")


def test_times_of_four_digits_stand_under_train_numbers_and_days():
    head = "MP | Train No. | 102 | 104\n| Station | Mon-Fri | Sat-Sun"
    rows = "0.0 | Ada | 0545 | 1646\n2.8 | Bly | 0549 | 1650\n9.0 | Cole | 0601 | 1702"
    edition = read(f"ADA SUBDIVISION\n\n{head}\n{rows}")
    assert columns(edition.schedules, "train_id days departs")[1::3] == [
        ("102", "Mon-Fri", "05:49"),
        ("104", "Sat-Sun", "16:50"),
    ]


def test_a_method_that_is_not_in_effect_gives_no_row():
    edition = read(STATIONS, "2. RULES IN EFFECT\n\nTWC is not in effect between MP 1.0 and MP 9.0.")
    assert columns(edition.operations, "method") == [("CTC",)]


def test_the_word_leave_under_the_days_is_none_of_them():
    head = "MP | Train No. | 102 | 104\n| Days | Mon-Fri | Daily\n| Station | Leave | Leave"
    edition = read(f"ADA SUBDIVISION\n\n{head}\n0.0 | Ada | 05:45 | 16:46\n2.8 | Bly | 05:49 | 16:50")
    assert {row.days for row in edition.schedules} == {"Mon-Fri", "Daily"}


def test_a_train_s_number_may_follow_its_class():
    head = "WESTWARD First Class 17 Daily | Stations | MP"
    edition = read(f"ADA SUBDIVISION\n\n{head}\nAM 6.15 | Ada | 0.0\n6.26 | Bly | 7.0")
    assert columns(edition.schedules, "train_id train_rank departs")[0] == ("17", "First Class", "06:15")


def test_a_note_may_give_the_half_of_the_day():
    rows = "No. 3 Daily | Stations | MP\n7.05 | Ada | 0.0\n7.26 | Bly | 7.0"
    edition = read(f"ADA SUBDIVISION\n\n{rows}", "Times shown are P.M.")
    assert edition.schedules[0].departs == "19:05"


def test_a_train_s_number_may_follow_its_direction():
    edition = read(
        "ADA SUBDIVISION\n\nSouthward 51 Daily | Stations | MP\n8.10 AM | Ada | 0.0\n8.28 | Bly | 7.0"
    )
    assert columns(edition.schedules, "train_id direction")[0] == ("51", "south")


@pytest.mark.parametrize("train", ["15 Passenger", "15"])
def test_a_column_holds_times_where_the_half_of_the_day_comes_first(train):
    rows = f"{train} | Stations | MP\nPM 4.38 | Ada | 0.0\n4.45 | Bly | 7.0\nPM 5.02 | Cole | 9.0"
    edition = read(f"ADA SUBDIVISION\n\n{rows}")
    assert (edition.schedules[0].departs, edition.speeds) == ("16:38", ())
