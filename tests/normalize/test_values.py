import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from milepost.normalize import figures, limits, mileposts, names, text, tracks, values
from milepost.normalize.places import Places
from milepost.schemas.railroad import Station

PLACES = Places([Station(seq=1, name="CP 5", mp=5.0)])
PIECES = [
    "MP",
    "Mile",
    "CP",
    "cp",
    "5",
    "5.0",
    ".",
    "....",
    "and",
    "to",
    "-",
    "–",
    "(",
    ")",
    ",",
    "/",
    "Track",
    "No.",
    "#",
    "ft",
    "'",
    "²",
    "٣",
    "\t",
    "\n",
    "Main",
    "east",
    "of",
    "entire",
    "limits",
]
SOUP = st.lists(st.sampled_from([*PIECES, " "]), max_size=12).map("".join) | st.text(max_size=30)


@pytest.mark.parametrize(
    ("printed", "track"),
    [
        *((spelling, "1") for spelling in ("No. 1 Trk", "Main 1", "MT1", "Track 1", "01")),
        ("Main Trk", "main"),
        ("CS", "siding"),
        ("Both", "all"),
        ("", "all"),
        ("Mill  Lead", "Mill Lead"),
    ],
)
def test_a_track_has_one_name(printed, track):
    assert tracks.parse_track(printed) == track


@given(
    st.lists(st.integers(1, 9).map(str), min_size=1, max_size=4, unique=True), st.sampled_from([", ", " & "])
)
def test_every_track_of_a_list_is_taken(numbers, comma):
    assert tracks.take_tracks(f"Ada to Bly, Main Tracks {comma.join(numbers)}")[0] == tuple(numbers)


@given(st.integers(1, 220), st.sampled_from(["{}", "{} MPH.", "*{}", "{}¹", "{} (2)", "HER {}"]))
def test_marks_and_units_never_change_a_speed(mph, form):
    assert figures.parse_speed(form.format(mph)).mph == mph


@pytest.mark.parametrize("printed", ["6O", "60 1", "6.0", "060", "1000", "40-50", "٦٠"])
def test_a_damaged_figure_is_no_speed(printed):
    assert figures.parse_speed(printed) is None


@given(st.integers(0, 9000), st.integers(1, 20))
def test_a_range_of_trains_holds_both_ends(first, more):
    assert values.parse_trains(f"{first}-{first + more}") == [str(first + n) for n in range(more + 1)]


@given(st.from_regex(r"[0-9]{6}", fullmatch=True), st.sampled_from(["", "-", " "]))
def test_a_dot_number_has_seven_characters_however_it_is_spaced(digits, gap):
    letter = values.dot_check_letter(digits)
    assert values.take_dot_number(f"DOT {digits[:3]}{gap}{digits[3:]}{gap}{letter}")[0] == digits + letter


@given(SOUP)
@example("CP")
def test_whatever_is_read_from_any_text_is_printed_in_it(printed):
    printed = text.clean(printed)
    for mention in mileposts.find_mileposts(printed):
        assert mileposts.parse_milepost(f"MP {mention.milepost.value}").value == mention.milepost.value
    found = limits.parse_limits(printed, PLACES)
    assert not found or not found.placed or any(map(str.isdigit, printed)) or "entire" in printed
    speed = figures.parse_speed(printed)
    assert not speed or str(speed.mph) in printed
    assert len(names.parse_station_name(printed).name) <= len(printed)
    assert all(tracks.parse_tracks(printed))
    assert values.parse_feet(printed) is None or any(map(str.isdigit, printed))
