"""Which words of a sentence make its speed depend on something, and which only look as if they did."""

import pytest

from milepost.check import check_edition
from tests.datasets.books import STATIONS, columns, read

LIMITS = "between MP 9.0 and MP 10.0"


def at_the_limits(sentence):
    book = read(STATIONS, f"1. SPEEDS\n\nMaximum speed is 40 MPH.\n\n{sentence}")
    errors = [found.code for found in (*book.findings, *check_edition(book)) if found.severity == "error"]
    return columns([row for row in book.speeds if row.from_mp == 9.0], "kind train_class mph"), errors


@pytest.mark.parametrize(
    "sentence",
    [
        f"Do not exceed 25 MPH {LIMITS}, even if the signal is clear.",
        f"Do not exceed 25 MPH {LIMITS}, and sound the horn when approaching each crossing.",
        f"Trains must not exceed 25 MPH {LIMITS}, where cars may be parked close to the track.",
        f"Trains must not exceed 25 MPH {LIMITS} because trespassers are common during the summer.",
        f"Trains must not exceed 25 MPH {LIMITS}, regardless of weather.",
        f"All trains, loaded or empty, must not exceed 25 MPH {LIMITS}.",
        f"Trains must not exceed 25 MPH on the main track or siding {LIMITS}.",
        f"Trains must not exceed 25 MPH while crossing the bridge {LIMITS}.",
        f"While operating {LIMITS}, trains must not exceed 25 MPH.",
    ],
)
def test_a_speed_that_is_always_in_force_is_the_main_track_s(sentence):
    assert at_the_limits(sentence) == ([("main", "all", 25)], [])


@pytest.mark.parametrize("who", ["Dimensional loads", "Trains longer than 8,000 feet", "Trains hauling logs"])
def test_a_speed_for_some_trains_is_not(who):
    assert at_the_limits(f"{who} must not exceed 25 MPH {LIMITS}.") == ([("other", "all", 25)], [])


@pytest.mark.parametrize(
    "sentence",
    [
        f"All trains except passenger trains must not exceed 25 MPH {LIMITS}.",
        f"Do not exceed 25 MPH {LIMITS}. This does not apply to passenger trains.",
    ],
)
def test_a_sentence_may_spare_a_class(sentence):
    assert at_the_limits(sentence) == ([("main", "freight", 25)], [])


def test_a_class_after_a_semicolon_has_the_same_limits():
    rows, _ = at_the_limits(f"Do not exceed 25 MPH {LIMITS}; freight trains, 20 MPH.")
    assert rows == [("main", "all", 25), ("main", "freight", 20)]


def test_a_figure_that_shares_its_unit_is_not_lost_in_silence():
    _, errors = at_the_limits(
        f"Freight and passenger trains must not exceed 25 and 30 MPH respectively {LIMITS}."
    )
    assert errors == ["unread-speed"]


def test_a_clause_with_its_own_verb_has_its_own_subject():
    sentence = f"Trains leaving the siding must not exceed 10 MPH; the limit is 25 MPH {LIMITS}."
    assert ("main", "all", 25) in at_the_limits(sentence)[0]


@pytest.mark.parametrize(
    ("who", "column", "value"), [("freight", "train_class", "freight"), ("eastward", "direction", "east")]
)
def test_not_exceed_spares_nobody(who, column, value):
    book = read(STATIONS, f"1. SPEEDS\n\nDo not exceed 25 MPH for {who} trains {LIMITS}.")
    assert columns(book.speeds, column) == [(value,)]
