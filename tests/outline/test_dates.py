from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from milepost.normalize.dates import find_dates

FORMS = [
    "{0:%B} {0.day}, {0.year}",
    "{0.day} {0:%b} {0.year}",
    "{0:%d-%b-%Y}",
    "{0:%Y-%m-%d}",
    "{0:%A %b. %d %Y}",
]
PIECES = ["June", "sept", "MAY", "ſept", "0", "1", "17", "31", "2024", "٣", "²", "th", "Sun", *" ,./-':"]


def readings(text):
    return [printed.readings for printed in find_dates(text)]


@pytest.mark.parametrize(
    "text",
    [
        "June 17, 2024",
        "MONDAY JUNE 17TH 2024",
        "the 17th day of June, 2024",
        "17-Jun-24",
        "17JUN2024",
        "Jun. 17 '24",
        "2024/06/17",
        "20240617",
        "6/17/24",
        "17.06.2024",
        "at 12:01 AM June 17, 2024",
        "at 0001 17 June 2024",
    ],
)
def test_a_date_is_read_however_it_is_spelled(text):
    assert readings(text) == [(date(2024, 6, 17),)]


@pytest.mark.parametrize("text", ["Rule 6.31.1", "June 2024", "312-555-2244", "20249999", "MP 10.5"])
def test_other_numbers_are_no_date(text):
    assert readings(text) == []


def test_an_ambiguous_date_has_both_readings_and_an_impossible_one_none():
    assert readings("03/04/2025 or June 31, 2025") == [(date(2025, 3, 4), date(2025, 4, 3)), ()]


def test_a_weekday_settles_the_month_and_the_century():
    assert readings("Thursday 03/04/2025") == [(date(2025, 4, 3),)]
    assert readings("Sunday, Sept. 28, '47") == [(date(1947, 9, 28),)]


@given(
    st.dates(date(1850, 1, 1), date(2099, 12, 31)), st.sampled_from(FORMS), st.sampled_from([str, str.upper])
)
def test_any_day_is_read_back(day, form, case):
    assert readings(case(f"Effective {form.format(day)} at noon")) == [(day,)]


@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_whatever_is_found_is_in_the_text(text):
    assert all(text.startswith(printed.text, printed.start) for printed in find_dates(text))
