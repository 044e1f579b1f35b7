import pytest
from hypothesis import given
from hypothesis import strategies as st

from milepost.normalize.mileposts import Milepost, find_mileposts, parse_milepost

POSTS = st.builds(
    Milepost, st.integers(0, 999_999).map(lambda n: n / 100), st.sampled_from([None, "N", "CN", "GDLK", "H"])
)


@pytest.mark.parametrize(
    ("text", "value", "series"),
    [
        ("9.7", 9.7, None),
        ("Mile 12.3", 12.3, None),
        ("Mileage 4.8", 4.8, None),
        ("M.P. 7", 7.0, None),
        ("MP CV 111.9", 111.9, "CV"),
        ("171.0H", 171.0, "H"),
        ("175.8 (CN)", 175.8, "CN"),
        ("GDLK MP 54.37", 54.37, "GDLK"),
        ("gdlk mp 54.37", 54.37, "GDLK"),
        ("0.57 N", 0.57, "N"),
    ],
)
def test_each_spelling_gives_its_value_and_series(text, value, series):
    assert parse_milepost(text) == Milepost(value, series)


@pytest.mark.parametrize("text", ["1O.5", "12.S", "12,5", "B17", "111E", "CP 18", "1.2.3", "Cvs MP 3.1", ""])
def test_a_misreading_or_another_kind_of_number_is_no_milepost(text):
    assert parse_milepost(text) is None


@pytest.mark.parametrize("text", ["Rule 6.19 applies", "2.0 miles", "a grade of 1.5%", "on 160.8 MHz"])
def test_rules_distances_and_measures_in_running_text_are_no_mileposts(text):
    assert list(find_mileposts(text)) == []


@given(POSTS)
def test_a_printed_milepost_reads_back_as_itself(milepost):
    assert parse_milepost(str(milepost)) == milepost


@given(st.lists(POSTS.map(lambda post: Milepost(post.value)), max_size=5))
def test_every_milepost_of_a_phrase_is_found_where_it_stands(posts):
    text = " and ".join(map(str, posts))
    assert [(m.milepost, text[m.start : m.end]) for m in find_mileposts(text)] == [(p, str(p)) for p in posts]
