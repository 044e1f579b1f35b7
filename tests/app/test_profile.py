import csv
import io

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from milepost import Book, QueryError
from milepost.check import with_subdivisions
from milepost.publish.store import pack, store
from milepost.schemas.findings import Finding
from milepost.schemas.railroad import Call, Equation, Station
from tests.publish.editions import line, speed


def page(*posts, **columns):
    """Stations A, B, C and so on. A post is a number, or a number and its series."""
    pairs = [post if isinstance(post, tuple) else (post, None) for post in posts]
    return tuple(
        Station(seq=at + 1, name="ABCDE"[at], mp=mp, mp_series=series, **columns)
        for at, (mp, series) in enumerate(pairs)
    )


def rows(edition, **question):
    frame = Book(edition).profile("freight", **question)[["from_mp", "to_mp", "start_mi", "end_mi", "mph"]]
    return [
        tuple(None if pd.isna(value) else value for value in row) for row in frame.itertuples(index=False)
    ]


DIAMOND = line(
    speed(10, 14, 60, page=3),
    speed(14, 20, 60, page=4),
    speed(12, 12, 30, page=5),
    speed(15, 15, 70),
    speed(18, 19, 25, track="2", page=5),
    stations=page(10, 14, 20),
)


def test_a_diamond_is_a_row_of_no_length_and_equal_neighbours_are_one():
    assert rows(DIAMOND, track=1) == [(10, 12, 0, 2, 60), (12, 12, 2, 2, 30), (12, 20, 2, 10, 60)]
    assert Book(DIAMOND).profile("freight", track=1).page.tolist() == [3, 5, 3]


def test_a_run_goes_either_way_between_stations_and_mileposts():
    assert rows(DIAMOND, start="B", end="MP 12") == [(14, 12, 0, 2, 60), (12, 12, 2, 2, 30)]
    assert rows(DIAMOND, track=2, start=18.5) == [(18.5, 19, 0, 0.5, 25), (19, 20, 0.5, 1.5, 60)]


def test_the_run_is_the_station_pages_unless_a_place_lies_beyond_it():
    book = line(speed(0, 25, 40), stations=page(20, 5))
    assert (rows(book), rows(book, end=1)) == ([(20, 5, 0, 15, 40)], [(20, 1, 0, 19, 40)])
    assert rows(line(speed(0, 25, 40))) == [(0, 25, 0, 25, 40)]


def test_there_is_no_speed_where_unread_text_may_bind():
    unread = Finding(severity="error", code="unread-speed", message="", from_mp=3, to_mp=4)
    book = with_subdivisions(line(speed(0, 9, 40), stations=page(0, 10), findings=(unread,)))
    assert [(row[0], row[-1]) for row in rows(book)] == [(0, 40), (3, None), (4, 40), (9, None)]


@pytest.mark.parametrize("printed", [(5, 5.5), (5.5, 5)])
@pytest.mark.parametrize("ends", [(0, 10), (10, 0)])
def test_the_posts_that_an_equation_skips_are_no_distance_and_no_gap(printed, ends):
    equations = (Equation(from_mp=printed[0], to_mp=printed[1]),)
    book = line(speed(0, 5, 40), speed(5.5, 10, 30), stations=page(*ends), equations=equations)
    assert rows(book, start=0, end=10) == [(0, 5, 0, 5, 40), (5.5, 10, 5, 9.5, 30)]


def test_a_restriction_among_skipped_posts_is_not_dropped():
    equations = (Equation(from_mp=5, to_mp=6),)
    book = line(speed(0, 10, 40), speed(5.2, 5.4, 10), stations=page(0, 10), equations=equations)
    assert rows(book) == [(0, 5, 0, 5, 40), (5.2, 5.4, 5, 5, 10), (6, 10, 5, 9, 40)]


def test_the_posts_that_an_equation_repeats_are_run_twice():
    book = line(speed(0, 10, 40), stations=page(0, 10), equations=(Equation(from_mp=6, to_mp=5),))
    assert rows(book) == [(0, 6, 0, 6, 40), (5, 10, 6, 11, 40)]
    with pytest.raises(QueryError, match="passed twice"):
        rows(book, end=5.5)


def test_two_series_join_at_their_equation_and_without_one_the_distance_is_not_known():
    speeds, stations = (speed(0, 9, 40, "A"), speed(40, 50, 30, "B")), page((0, "A"), (8, "A"), (40, "B"))
    equations = (Equation(from_mp=50, from_series="B", to_mp=9, to_series="A"),)
    assert rows(line(*speeds, stations=stations, equations=equations)) == [
        (0, 9, 0, 9, 40),
        (50, 40, 9, 19, 30),
    ]
    assert rows(line(*speeds, stations=stations))[:2] == [(0, 9, 0, 9, 40), (9, None, 9, None, None)]


def test_a_run_passes_through_a_terminals_zero():
    book = line(speed(2, 3, 15, from_series="N", to_series="S"), stations=page((2, "N"), 0, (3, "S")))
    assert rows(book) == [(2, 0, 0, 2, 15), (0, 3, 2, 5, 15)]
    assert rows(book, start="1.0 S", end="B") == [(1, 0, 0, 1, 15)]


def test_another_railroads_post_on_the_page_is_no_part_of_the_way():
    book = line(speed(0, 4, 40), speed(6, 9, 40), stations=page(0, 4, (175.8, "CN"), 6, 9))
    assert rows(book) == [(0, 4, 0, 4, 40), (4, 6, 4, 6, None), (6, 9, 6, 9, 40)]


def test_a_schedule_shows_which_way_a_direction_runs():
    calls = tuple(Call(train_id="1", direction="west", seq=n, station=s) for n, s in enumerate("AB", 1))
    book = line(speed(0, 10, 40), speed(0, 2, 20, direction="east"), stations=page(0, 10), schedules=calls)
    assert rows(book, direction="west") == [(0, 10, 0, 10, 40)]
    assert rows(book, direction="east") == [(10, 2, 0, 8, 40), (2, 0, 8, 10, 20)]
    assert rows(book, direction="east", start=1) == [(1, 0, 0, 1, 20)]


def test_the_places_may_tell_the_subdivision():
    speeds = speed(0, 10, 40, subdivision="Alder"), speed(5, 30, 25, subdivision="Birch Sub")
    book = line(*speeds, stations=(*page(0, 10, subdivision="Alder"), *page(5, 30, subdivision="Birch Sub")))
    assert (
        rows(book, start=6, end=20)
        == rows(book, subdivision="birch", start=6, end=20)
        == [(6, 20, 0, 14, 25)]
    )
    for question, says in (({}, "name the subdivision"), ({"start": 1, "end": 20}, "no one subdivision")):
        with pytest.raises(QueryError, match=says):
            rows(book, **question)


SPEEDS = st.builds(
    lambda start, length, mph, **columns: speed(start, min(start + length, 10), mph, **columns),
    st.integers(0, 10),
    st.integers(0, 10),
    st.sampled_from([10, 25, 40, 60, None]),
    track=st.sampled_from(["all", "all", "1", "2"]),
    train_class=st.sampled_from(["all", "freight", "passenger"]),
    precedence=st.sampled_from([None, None, "blanket", "exception"]),
)


@settings(max_examples=80, derandomize=True, deadline=None)
@given(st.lists(SPEEDS, max_size=6), st.sampled_from([None, 1]))
def test_a_run_covers_the_line_and_says_what_speed_at_says(speeds, track):
    book = line(*speeds, stations=page(0, 10))
    run = rows(book, track=track)
    assert [0, *(row[3] for row in run)] == [*(row[2] for row in run), 10]
    for post in (half / 2 for half in range(21)):
        given_here = [row[-1] for row in run if row[0] <= post <= row[1]]
        try:
            expected = Book(book).speed_at(post, "freight", track=track)
        except QueryError:
            assert None in given_here
        else:
            assert (post % 1 == 0 and None in given_here) or min(given_here) == expected


@pytest.fixture
def folder(here):
    return store(pack(DIAMOND), here)


def test_the_command_prints_csv_or_writes_it(milepost, folder, here):
    run = milepost("profile", folder, "--class", "Freight", "--track", "1")
    assert (run.status, run.err) == (0, "")
    assert list(csv.reader(io.StringIO(run.out)))[::2] == [
        ["from_mp", "to_mp", "mp_series", "start_mi", "end_mi", "mph", "page"],
        ["12", "12", "", "2", "2", "30", "5"],
    ]
    assert milepost("profile", folder, "--class", "freight", "--track", "1", "--out", "a/b.csv").status == 0
    assert (here / "a/b.csv").read_text() == run.out


def test_the_command_names_the_places_without_a_speed_and_refuses_a_network(milepost, folder, here):
    run = milepost("profile", folder, "--class", "freight")
    assert (run.status, "18,19,,8,9,," in run.out) == (1, True)
    assert "MP 18.0 to MP 19.0: the speeds differ" in run.err
    run = milepost("profile", folder, "--class", "freight", "--format", "altrios", "--out", "n.json")
    assert (run.status, "MP 18.0" in run.err, (here / "n.json").exists()) == (1, True, False)


@pytest.mark.parametrize(
    "options",
    [("--class", "goods"), ("--track", "siding"), ("--type", "Talgo"), ("--to", "99"), ("--to", "A")],
)
def test_a_question_that_is_not_the_books_is_refused(milepost, folder, options):
    assert milepost("profile", folder, "--class", "freight", *options).refused()
