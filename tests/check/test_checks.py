import pytest

from milepost.check import check_edition
from milepost.schemas.book import Edition
from milepost.schemas.railroad import Clearance, Crossing, Landmark, Speed, Station
from milepost.schemas.text import Note

LINE = (Station(seq=1, name="Ada", mp=0.0), Station(seq=2, name="CP 25", mp=25.8, source_text="CP 25 25.8"))


def found(stations=LINE, **datasets):
    edition = Edition(document="alder", edition="1", stations=stations, **datasets)
    return [
        (finding.code, finding.subject) for finding in check_edition(edition) if finding.severity != "error"
    ]


def speed(start, end, mph, **terms):
    return Speed(kind="main", from_mp=start, to_mp=end, mph=mph, source_text=f"{start} {end} {mph}", **terms)


def crossings(*posts, **terms):
    return tuple(Crossing(seq=n, name=f"Road {n}", mp=mp, **terms) for n, mp in enumerate(posts, 1))


@pytest.mark.parametrize(
    ("printed", "expected"), [("25.84", []), ("25.86", [("milepost-mismatch", "CP 25")])]
)
def test_mileposts_differ_only_by_more_than_their_rounding(printed, expected):
    mention = Landmark(name="CP 25", mp=float(printed), dataset="crossings", source_text=f"{printed} CP 25")
    assert found(landmarks=(mention,)) == expected


@pytest.mark.parametrize("posts", [(1, 2, 9, 3, 4), (9, 8, 1, 7, 6)])
def test_only_the_stray_row_is_out_of_order_in_a_rising_or_falling_list(posts):
    assert found(crossings=crossings(*map(float, posts))) == [("out-of-order", "Road 3")]


def test_a_stray_row_from_a_scan_is_doubtful_too():
    rows = crossings(1.0, 2.0, 9.0, 3.0, 4.0, confidence=0.99)
    assert found(crossings=rows) == [("out-of-order", "Road 3"), ("doubtful-value", "Road 3")]


def test_a_gap_is_for_the_class_that_lacks_a_speed():
    rows = (
        speed(0.0, 25.8, 79, train_class="passenger"),
        speed(0.0, 10.0, 50, train_class="freight"),
        speed(10.5, 25.8, 40, train_class="freight"),
    )
    assert found(speeds=rows) == [("speed-gap", "MP 10.0 to MP 10.5")]


def test_two_speeds_overlap_unless_the_lower_is_a_restriction():
    blanket = speed(0.0, 25.8, 60)
    assert found(speeds=(blanket, speed(4.0, 5.0, 30))) == [("speed-overlap", "MP 4.0 to MP 5.0")]
    assert found(speeds=(blanket, speed(4.0, 5.0, 30, is_restriction=True))) == []


def test_a_limit_just_past_the_last_station_is_beyond_the_line():
    assert found(speeds=(speed(0.0, 25.83, 60),)) == [("beyond-line-end", "MP 25.83")]


@pytest.mark.parametrize(("number", "bad"), [("630418S", False), ("630418T", True), ("63418S", True)])
def test_a_dot_number_is_checked_by_its_letter(number, bad):
    assert found(crossings=crossings(1.0, dot_number=number)) == [("bad-dot-number", "Road 1")] * bad


def test_a_train_or_a_clearance_number_may_be_listed_once():
    rows = [("10", "001"), ("11", "002"), ("10", "003"), ("12", "002")]
    listed = tuple(Clearance(train_id=t, clearance_number=n, source_text=f"{t} {n}") for t, n in rows)
    assert found(clearances=listed) == [("duplicate-clearance", "10"), ("duplicate-clearance", "002")]


def test_notes_and_their_references_must_meet():
    stations = (Station(seq=1, name="Ada", mp=0.0, notes="1, 3"),)
    notes = tuple(Note(dataset="stations", label=label, text="Yard limits") for label in "12")
    assert found(stations, notes=notes) == [("missing-note", "Note 3"), ("unused-note", "Note 2")]


@pytest.mark.parametrize(
    ("mph", "terms", "doubtful"),
    [
        (601, {}, True),
        (110, {"train_class": "freight"}, True),
        (47, {"confidence": 0.99}, True),
        (47, {}, False),
    ],
)
def test_a_speed_out_of_range_or_odd_in_a_scan_is_doubtful(mph, terms, doubtful):
    assert [code for code, _ in found(speeds=(speed(0.0, 25.8, mph, **terms),))] == [
        "doubtful-value"
    ] * doubtful
