import pytest
from hypothesis import given
from hypothesis import strategies as st

from milepost.normalize.sizes import find_plates, find_sizes, find_unit

PIECES = [
    "1",
    "0",
    "12",
    ",000",
    "½",
    "٣",
    "ft",
    "in",
    "m",
    "K",
    "tons",
    "lbs",
    "tonſ",
    "metrİc ton",
    *" -/.'\"",
]


def sizes(text):
    return [(size.value, size.unit) for size in find_sizes(text)]


@pytest.mark.parametrize(
    ("text", "inches"),
    [
        ("15 feet 6 inches", 186),
        ("15 ft. 6 in. high", 186),
        ("15 ft 6 in on any track", 186),
        ("15'-6\"", 186),
        ("15’ 6”", 186),
        ("15' 6''", 186),
        ("15.5 feet", 186),
        ("10 feet 4 ½ inches", 124.5),
        ("10' 4-1/2\"", 124.5),
        ("10' 41/2\"", 124.5),
        ("10' 11/16\"", 120.688),
        ("89-foot", 1068),
        ("5 m", 196.851),
    ],
)
def test_lengths_are_in_inches(text, inches):
    assert sizes(text) == [(pytest.approx(inches, abs=0.002), "in")]


@pytest.mark.parametrize(
    "text", ["286,000 lbs", "286 000 pounds", "143 tons", "143-ton", "286K", "286,000 or less (lbs.)"]
)
def test_weights_are_in_pounds(text):
    assert sizes(text) == [(286_000, "lb")]


@pytest.mark.parametrize(
    "text", ["Track 2 in the yard", "25 m.p.h.", "the 1990's", "286,000", "3 metrİc ton"]
)
def test_a_number_without_a_unit_is_no_size(text):
    assert sizes(text) == []


def test_plates_and_units_are_found_by_their_words():
    assert [plate.letter for plate in find_plates('Plate C, plate "f" and a number plate a yard high')] == [
        "C",
        "F",
    ]
    assert [find_unit(text) for text in ("Weight (lbs)", "Height (in.)", "Cars in Yard")] == [
        "lbs",
        "in",
        None,
    ]


@given(
    st.integers(1, 99),
    st.integers(0, 11),
    st.sampled_from(["{}' {}\"", "{} feet {} inches", "{} FT. {} IN."]),
)
def test_any_feet_and_inches_are_read_back(feet, inches, form):
    assert sizes(form.format(feet, inches)) == [(12 * feet + inches, "in")]


@given(st.lists(st.sampled_from(PIECES), max_size=10).map("".join))
def test_whatever_is_found_is_a_size_within_the_text(text):
    assert all(size.value >= 0 and 0 <= size.start < size.end <= len(text) for size in find_sizes(text))
