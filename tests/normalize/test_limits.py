import pytest
from hypothesis import given
from hypothesis import strategies as st

from milepost.normalize.limits import parse_limits
from milepost.normalize.names import name_key, parse_station_name
from milepost.normalize.places import Places
from milepost.schemas.railroad import Station

PAGE = {"CP Ada (Conrail)": 7.4, "CP 18 (CSX)": 18.1, "Bly": 25.8, "CP 40 Cole": 40.2, "CP 21st Street": 50.0}
PLACES = Places([Station(seq=1, name=name, mp=mp) for name, mp in PAGE.items()])
POSTS = st.integers(0, 9999).map(lambda n: n / 10)
NAMES = st.from_regex(r"[A-Z][a-z]{2,8}( [A-Z][a-z]{4,8})?", fullmatch=True)


def ends(text):
    limits = parse_limits(text, PLACES)
    return tuple(limit.milepost and limit.milepost.value for limit in (limits.start, limits.end))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("MP 9.7 and CP 18", (9.7, 18.1)),
        ("CP 18 RRX", (18.1, 18.1)),
        ("Conrail CP Ada Non-inclusive and MP 9.5", (7.4, 9.5)),
        ("East limits CP 18 to CN Bly", (18.1, 25.8)),
        ("Bly and CP 18 (inclusive)", (25.8, 18.1)),
        ("CP 40", (40.2, 40.2)),
        ("219.1 to 224.7 (Ada to Bly)", (219.1, 224.7)),
        ("Entire limits of the subdivision", (7.4, 50.0)),
        ("CP 18 and Bly Overhead Bridge", (18.1, None)),
        ("CP 21", (None, None)),
        ("Second curve west of MP 12", (None, None)),
    ],
)
def test_a_limit_takes_a_milepost_only_where_the_book_gives_one(text, expected):
    assert ends(text) == expected


def test_a_name_that_fits_two_places_fits_none():
    places = Places([Station(seq=1, name="Ada (NS)", mp=1.0), Station(seq=2, name="Ada (CN)", mp=2.0)])
    assert (places.find("Ada"), places.find("Ada (CN)").value) == (None, 2.0)


@given(POSTS, POSTS, st.sampled_from(["MP ", "Mile ", ""]), st.sampled_from([" and ", " to ", " – ", "-"]))
def test_two_mileposts_keep_their_printed_order(start, end, word, joiner):
    assert ends(f"{word}{start}{joiner}{word}{end}") == (start, end)


@given(NAMES, st.integers(1000, 30_000), POSTS.filter(lambda miles: miles < 100))
def test_a_station_name_survives_what_is_printed_around_it(name, feet, miles):
    parsed = parse_station_name(f"{miles} ..... {name} ({feet:,} ft) ..... BJT")
    assert (parsed.name, parsed.siding_length_ft, parsed.symbols) == (name, feet, "BJT")


@given(NAMES)
def test_names_compare_whatever_their_case_and_abbreviation(name):
    assert name_key(f"North {name} Street") == name_key(f"N. {name.upper()} ST.")
