import json
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from milepost import QueryError
from milepost.schemas.railroad import Station
from tests.corrections.books import ALDER, alder, entry, errors, mend, mph, row, unread

FREIGHT = 'where = { subdivision = "alder", train_class = "freight", from_mp = 12.4, to_mp = 30 }'
SLOW = "add = { from_mp = 20, to_mp = 21, mph = 10 }"
BIRCH = [Station(seq=n, name=f"B{n}", mp=10.0 * n, subdivision="Birch") for n in (1, 2)]


def test_a_set_row_has_its_reason_and_what_was_printed_is_kept(tmp_path):
    book = mend(tmp_path, alder(), entry(FREIGHT, "set = { mph = 40 }", reason="Misprint"))
    assert (mph(book, 20), mph(book, 20, "passenger"), errors(book)) == (40, 60, [])
    assert [r.correction for r in book.speeds] == [None, None, None, "Misprint"]
    assert [r.mph for r in book.speed_profile if r.correction == "Misprint"] == [40]
    (kept,) = book.corrections
    assert (json.loads(kept.old)["mph"], json.loads(kept.new), kept.line) == (45, {"mph": 40}, 21)


def test_the_checks_work_from_the_corrected_rows(tmp_path):
    book = alder(row(5.0, 6.0, 400, 22, train_class="freight", is_restriction=True))
    assert errors(book) == ["unbelievable-speed"]
    book = mend(tmp_path, book, entry("where = { mph = 400 }", "remove = true"))
    assert (book.findings, book.subdivisions[0].speeds_complete, mph(book, 5.5)) == ((), True, 60)
    assert errors(mend(tmp_path, book, entry("where = { mph = 400 }", "set = { mph = 300 }"))) == errors(
        alder(row(5.0, 6.0, 300, 22, train_class="freight"))
    )


@pytest.mark.parametrize(
    ("where", "says"),
    [
        ('train_class = "freight", mph = 50', "matches no row"),
        ('train_class = "freight", from_mp = 12.4, mph = 50', "the nearest has mph = 45"),
        ("from_mp = 12.4", "matches 2 rows; tell them apart by `train_class` or `mph`"),
        ('subdivision = "Elm", mph = 45', f"the book has {ALDER}"),
    ],
)
def test_a_where_that_fits_no_one_row_is_an_error_and_changes_nothing(tmp_path, where, says):
    book = mend(tmp_path, alder(), "# Mine", entry(f"where = {{ {where} }}", "set = { mph = 40 }"))
    assert (errors(book), book.speeds) == (["lapsed-speed-correction"], alder().speeds)
    assert says in book.findings[0].message
    assert "mend.toml, line 2" in book.findings[0].message


def test_no_speed_is_given_where_a_correction_has_lapsed(tmp_path):
    book = mend(tmp_path, alder(), entry("where = { from_mp = 12.4, to_mp = 13 }", "set = { mph = 10 }"))
    assert (mph(book, 20), book.subdivisions[0].speeds_complete) == (45, False)
    with pytest.raises(QueryError, match="no longer fits"):
        mph(book, 12.7)


@pytest.mark.parametrize(
    ("on", "expected"),
    [(None, 45), ("2026-02-28", 45), ("2026-03-01", 10), ("March 31, 2026", 10), ("2026-04-01", 45)],
)
def test_a_general_order_holds_from_its_first_day_to_its_last(tmp_path, on, expected):
    book = mend(tmp_path, alder(), entry(SLOW, "effective = 2026-03-01", "until = 2026-03-31"), on=on)
    assert mph(book, 20.5) == expected
    assert [found.code for found in book.findings] == ["corrections-left-out"] * (on is None)


def test_the_later_order_stands_wherever_it_is_written(tmp_path):
    orders = [entry(FREIGHT, f"set = {{ mph = {n}0 }}", f"effective = 2026-0{n}-01") for n in (3, 2)]
    book = mend(tmp_path, alder(), *orders, entry(FREIGHT, "set = { mph = 40 }"), on="2026-06-01")
    assert mph(book, 20) == 30


def test_a_general_order_binds_trains_under_a_regime_and_of_every_type(tmp_path):
    more = row(12.4, 30.0, 70, 30, regime="ITCS"), row(12.4, 30.0, 50, 21, train_type="Intermodal")
    order = entry("add = { from_mp = 12.4, to_mp = 30, mph = 10 }", "effective = 2026-01-01")
    book = mend(tmp_path, alder(*more), order, on="2026-01-01")
    assert (mph(book, 20, regime="ITCS"), mph(book, 20, train_type="Intermodal"), errors(book)) == (
        10,
        10,
        [],
    )


def test_an_added_row_is_spelled_and_placed_as_the_readers_would(tmp_path):
    add = 'add = { from_name = "bly", to_mp = "MP 13", mph = "25", track = "Main 2", direction = "Eastward" }'
    added = mend(tmp_path, alder(), entry(add)).speeds[-1]
    assert (added.subdivision, added.from_mp, added.to_mp) == (ALDER, 12.4, 13.0)
    assert (added.mph, added.track, added.direction, added.kind) == (25, "2", "east", "main")


def test_a_bare_milepost_takes_the_series_of_its_line(tmp_path):
    book = alder()
    book = replace(book, stations=tuple(replace(s, mp_series="H") for s in book.stations), speeds=())
    assert mph(mend(tmp_path, book, entry("add = { from_mp = 0, to_mp = 30, mph = 10 }")), "20.5 H") == 10


@pytest.mark.parametrize(
    ("add", "says"),
    [
        (SLOW, "needs a `subdivision`"),
        ('add = { subdivision = "Brich", from_mp = 1, to_mp = 2, mph = 5 }', "does not name one"),
        ('add = { subdivision = "Birch", from_name = "Ada", to_mp = 2, mph = 5 }', '"Ada" is not one place'),
    ],
)
def test_a_speed_that_would_bind_nothing_is_not_added_in_silence(tmp_path, add, says):
    book = alder(row(10.0, 20.0, 30, 50, subdivision="Birch"), stations=BIRCH)
    book = mend(tmp_path, book, entry(add))
    assert errors(book) == ["lapsed-speed-correction"]
    assert says in book.findings[0].message


def test_an_added_station_takes_its_place_on_the_page_and_places_the_limits_that_name_it(tmp_path):
    book = alder(row(None, 9.0, 25, 22, from_name="Mill", is_restriction=True))
    assert errors(book) == ["unbelievable-speed"]
    book = mend(tmp_path, book, entry('add = { name = "Mill", mp = 7.5 }', dataset="stations"))
    assert [(s.seq, s.name) for s in book.stations] == [(1, "Ada"), (2, "Mill"), (3, "Bly"), (4, "Cole")]
    assert (book.findings, mph(book, 7.4), mph(book, 7.6)) == ((), 60, 25)


def test_limits_move_with_their_station(tmp_path):
    book = mend(
        tmp_path, alder(), entry('where = { name = "Bly" }', "set = { mp = 11.4 }", dataset="stations")
    )
    assert (mph(book, 12), book.findings) == (45, ())


def test_an_entry_for_another_book_is_left_out_and_counted(tmp_path):
    entries = entry(SLOW, 'document = "birch"'), entry(SLOW, "edition = 4")
    book = mend(tmp_path, alder(), *entries, entry(FREIGHT, "set = { mph = 40 }", "edition = 3"))
    assert mph(book, 20.5) == 40
    assert [found.message for found in book.findings] == ["Entries for another document or edition: 2."]


ENTRIES = st.lists(
    st.sampled_from(
        [
            entry(FREIGHT, "set = { mph = 40 }"),
            entry(FREIGHT, "remove = true"),
            entry(SLOW),
            entry(SLOW, 'settles = "one"'),
            entry('settles = "two"', "dismiss = true"),
            entry('settles = "MP 1.0 to MP 2.0 400"', "dismiss = true"),
            entry('where = { mph = "" }', "set = { mph = 30 }"),
            entry('add = { name = "Mill", mp = 7.5 }', dataset="stations"),
            entry('where = { name = "Ada" }', "remove = true", dataset="stations"),
            entry('where = { name = "Bly" }', "set = { mp = 11 }", dataset="stations"),
        ]
    ),
    max_size=6,
)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(ENTRIES, ENTRIES)
def test_corrections_leave_no_trace_when_others_take_their_place(tmp_path_factory, first, second):
    folder = tmp_path_factory.getbasetemp()
    findings = unread("one", "two"), unread("MP 3.0 to MP 4.0 None", code="unread-row", line=23)
    book = alder(row(1.0, 2.0, 400, 22), row(3.0, 4.0, None, 23), findings=findings)
    once = mend(folder, book, "#", *first)
    assert mend(folder, once, "#") == book
    assert mend(folder, once, "#", *second) == mend(folder, book, "#", *second)
