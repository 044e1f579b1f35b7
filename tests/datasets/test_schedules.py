"""Train times beside the stations, and methods of operation."""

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
    assert "unread-row" in dict(findings(edition))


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
