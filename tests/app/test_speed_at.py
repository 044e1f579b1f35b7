import pytest
from hypothesis import given
from hypothesis import strategies as st

from milepost import Book, QueryError
from milepost.schemas.findings import finding
from milepost.schemas.railroad import Station
from tests.publish.editions import line, speed


def asking(*speeds, **datasets):
    return Book(line(*speeds, **datasets)).speed_at


def test_a_limit_has_the_lower_of_its_two_speeds():
    at = asking(speed(0, 37.3, 79), speed(37.3, 37.4, 40), speed(37.4, 50, 60))
    assert [at(mp) for mp in (0, 37.29, 37.3, 37.4, 37.41, 50)] == [79, 79, 40, 40, 60, 60]


def test_rounding_error_does_not_step_over_a_limit():
    assert asking(speed(0, 0.3, 10), speed(0.3, 5, 60))(0.1 + 0.2) == 10


def test_a_speed_at_one_place_binds_only_there():
    at = asking(speed(0, 10, 60), speed(4, 4, 25))
    assert (at(4), at(4.01)) == (25, 60)


def test_a_gap_has_no_speed():
    assert asking(speed(0, 4, 60), speed(5, 9, 60))(4.5) is None


@pytest.mark.parametrize("place", [10.01, -1, "4.0 CN", "Nowhere", "", float("nan")])
def test_a_place_off_the_line_is_refused(place):
    with pytest.raises(QueryError, match=r"not on the line|neither a milepost"):
        asking(speed(0, 10, 60))(place)


def test_rows_for_all_classes_and_all_tracks_bind_each():
    at = asking(
        speed(0, 10, 79, train_class="passenger"),
        speed(0, 10, 50, train_class="freight"),
        speed(2, 3, 30, track="1"),
    )
    assert at(2.5, "passenger", track=1) == at(2.5, "Freight", track="Main 1") == 30
    assert at(2.5, "passenger", track=2) == at(5, "passenger") == 79


def test_one_class_does_not_borrow_the_speed_of_another():
    assert asking(speed(0, 10, 79, train_class="passenger"))(5, "freight") is None


@pytest.mark.parametrize(
    ("narrow", "needed"),
    [
        ({"track": "1"}, "track"),
        ({"direction": "east"}, "direction"),
        ({"train_class": "freight"}, "train_class"),
    ],
)
def test_an_answer_that_depends_on_a_missing_argument_is_refused(narrow, needed):
    at = asking(speed(0, 10, 60), speed(2, 3, 30, **narrow))
    with pytest.raises(QueryError, match=f"differ .*30.*; give {needed}$"):
        at(2.5)
    assert (at(2.5, **narrow), at(5)) == (30, 60)


def test_tracks_that_agree_need_not_be_named():
    assert asking(speed(0, 10, 60), speed(2, 3, 30, track="1"), speed(2, 3, 30, track="2"))(2.5) == 30


def test_a_regime_counts_only_when_asked_for_and_only_where_it_has_speeds():
    at = asking(speed(0, 10, 79), speed(0, 5, 110, regime="ITCS", train_class="passenger"))
    assert at(2, "passenger") == 79
    assert at(2, "passenger", regime="itcs") == 110
    assert at(7, "passenger", regime="ITCS") == at(2, "freight", regime="ITCS") == 79


def test_where_a_regime_ends_the_ordinary_speed_beyond_it_binds():
    at = asking(speed(0, 5, 79), speed(5, 10, 40), speed(0, 5, 110, regime="ITCS"))
    assert (at(4.9, regime="ITCS"), at(5, regime="ITCS")) == (110, 40)


def test_a_regime_speed_for_one_track_leaves_the_other_its_ordinary_speed():
    at = asking(
        speed(0, 5, 79, track="1"), speed(0, 5, 60, track="2"), speed(0, 5, 110, regime="ITCS", track="1")
    )
    assert (at(2, regime="ITCS", track=1), at(2, regime="ITCS", track=2)) == (110, 60)
    with pytest.raises(QueryError, match="give track"):
        at(2, regime="ITCS")


@pytest.mark.parametrize(
    "question",
    [{"train_class": "pasenger"}, {"track": "siding"}, {"direction": "north"}, {"regime": "ACSES"}],
)
def test_a_word_that_the_book_does_not_know_never_gets_the_general_speed(question):
    with pytest.raises(QueryError, match=next(iter(question.values()))):
        asking(speed(0, 10, 60), speed(2, 3, 30, direction="east"))(2.5, **question)


def test_series_are_kept_apart():
    at = asking(speed(0, 0.6, 15, "N"), speed(0, 2, 30, "S"))
    assert (at("0.3 N"), at("MP 0.3 S"), at(1.5)) == (15, 30, 30)
    with pytest.raises(QueryError, match=r"MP 0.3 N or MP 0.3 S; give the series"):
        at(0.3)


def test_the_zero_of_a_terminal_has_the_lower_speed_of_its_two_sides():
    at = asking(
        speed(0, 0.6, 15, "N"), speed(0, 2, 30, "S"), stations=(Station(seq=1, name="Union", mp=0.0),)
    )
    assert (at(0), at("0.0 S"), at("Union"), at(1.5)) == (15, 15, 15, 30)


def test_a_bare_number_is_not_a_foreign_milepost():
    with pytest.raises(QueryError, match="not on the line"):
        asking(speed(0, 10, 60), speed(170, 180, 30, "CN"))(175)


def test_the_subdivision_is_needed_only_where_several_have_the_milepost():
    at = asking(speed(0, 10, 60, subdivision="Alder Sub"), speed(5, 20, 25, subdivision="Alder Creek Sub"))
    assert (at(2), at(15), at(7, subdivision="alder sub"), at(7, subdivision="creek")) == (60, 25, 60, 25)
    with pytest.raises(QueryError, match="name the subdivision"):
        at(7)
    with pytest.raises(QueryError, match="does not name one subdivision"):
        at(7, subdivision="Alder")


def test_a_control_point_is_where_the_station_page_puts_it():
    at = asking(speed(0, 78.2, 79), speed(78.2, 90, 45), stations=(Station(seq=1, name="CP 78", mp=78.4),))
    assert at("CP 78") == 45


def test_an_unread_speed_hides_the_speed_above_it():
    at = asking(speed(0, 10, 60), speed(2, 3, None, source_text="MP 2 to MP 3 ?5"))
    with pytest.raises(QueryError, match=r"`MP 2 to MP 3 \?5` could not be read"):
        at(2.5)
    assert at(5) == 60


def test_a_doubtful_reading_is_not_given_as_the_speed():
    faint = speed(2, 3, 80, page=4, bbox=(1, 2, 3, 4))
    at = asking(
        speed(0, 10, 60), faint, findings=(finding("doubtful-value", "", dataset="speeds", at=faint),)
    )
    with pytest.raises(QueryError, match="doubtful"):
        at(2.5)
    assert at(5) == 60


@pytest.mark.parametrize("is_restriction", [True, None])
def test_a_restriction_with_no_milepost_clouds_the_line_between_its_neighbours(is_restriction):
    lost = speed(None, None, 10, is_restriction=is_restriction, source_text="Old Bridge 10")
    at = asking(speed(0, 50, 60), speed(10, 11, 40), lost, speed(20, 21, 40))
    with pytest.raises(QueryError, match="`Old Bridge 10` may apply"):
        at(15)
    assert (at(5), at(30)) == (60, 60)


def test_an_ordinary_row_with_no_milepost_clouds_only_the_stretch_left_for_it():
    at = asking(speed(0, 10, 60), speed(10, None, 25), speed(20, 30, 60))
    assert (at(9.9), at(15), at(20.1)) == (60, None, 60)
    with pytest.raises(QueryError, match="may apply"):
        at(10)


ROWS = st.builds(
    speed,
    st.integers(0, 8),
    st.integers(0, 8),
    st.integers(10, 79),
    train_class=st.sampled_from(["all", "passenger", "freight"]),
    track=st.sampled_from(["all", "1", "2"]),
    direction=st.sampled_from([None, "east", "west"]),
)


@given(st.lists(ROWS, max_size=8), st.integers(0, 16))
def test_the_answer_is_the_lowest_printed_speed_that_binds(rows, halves):
    rows, mp = [speed(0, 8, 90), *rows], halves / 2
    binding = [
        row.mph
        for row in rows
        if min(row.from_mp, row.to_mp) <= mp <= max(row.from_mp, row.to_mp)
        and row.train_class != "freight"
        and row.track != "2"
        and row.direction != "west"
    ]
    assert asking(*rows)(mp, "passenger", track=1, direction="east") == min(binding)
