from hypothesis import given
from hypothesis import strategies as st

from milepost.normalize.profile import speed_profile
from milepost.schemas.railroad import Speed


def speed(start, end, mph, **terms):
    return Speed(kind="main", from_mp=float(start), to_mp=float(end), mph=mph, **terms)


ROWS = st.lists(
    st.builds(speed, st.integers(0, 12), st.integers(0, 12), st.sampled_from([10, 25, 40, 60])), max_size=7
)


@given(ROWS)
def test_the_speed_in_force_is_the_lowest_that_covers_the_place(rows):
    profile = speed_profile(rows)
    for place in (mile + 0.5 for mile in range(12)):
        covering = [
            row.mph for row in rows if min(row.from_mp, row.to_mp) < place < max(row.from_mp, row.to_mp)
        ]
        assert [part.mph for part in profile if part.from_mp < place < part.to_mp] == sorted(covering)[:1]


def test_a_speed_for_all_tracks_binds_a_track_that_has_its_own():
    profile = speed_profile([speed(0, 10, 60, track="1"), speed(4, 5, 25)])
    assert [(part.from_mp, part.mph) for part in profile if part.track == "1"] == [(0, 60), (4, 25), (5, 60)]


def test_posts_of_two_series_are_never_compared_as_numbers():
    assert speed_profile([speed(119.6, 175.8, 60, to_series="CN")]) == []


def test_a_stretch_through_a_terminal_is_split_at_its_zero():
    profile = speed_profile([speed(0.5, 0.3, 15, from_series="N", to_series="S")])
    assert [(part.from_series, part.from_mp, part.to_mp) for part in profile] == [
        ("N", 0, 0.5),
        ("S", 0, 0.3),
    ]
