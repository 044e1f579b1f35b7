import pytest

from milepost import QueryError
from tests.corrections.books import alder, entry, errors, mend, mph, row, unread

ONE, TWO = "Mill curve, twenty", "Ferry bridge, ten"
MILL = entry(f'settles = "{ONE}"', "add = [{ from_mp = 4, to_mp = 5, mph = 20 }]")


def test_rows_for_one_line_and_a_word_on_the_other_settle_a_list(tmp_path):
    book = alder(findings=[unread(ONE, TWO)])
    book = mend(tmp_path, book, MILL, entry(f'settles = "{TWO.upper()}"', "dismiss = true"))
    assert (book.findings, book.subdivisions[0].speeds_complete, mph(book, 4.5)) == ((), True, 20)
    assert (book.speeds[-1].line, book.speeds[-1].source_text) == (40, ONE)


def test_a_line_that_no_entry_settles_stays_an_error(tmp_path):
    book = mend(tmp_path, alder(findings=[unread(ONE, TWO)]), MILL)
    assert [(found.severity, found.source_text) for found in book.findings] == [("error", TWO)]
    with pytest.raises(QueryError):
        mph(book, 20)


def test_an_entry_lapses_when_the_text_changes_and_adds_nothing(tmp_path):
    book = mend(tmp_path, alder(findings=[unread("Mill curve, fifteen")]), MILL)
    assert (errors(book), len(book.speeds)) == (["lapsed-speed-correction", "unread-speed"], 4)


def test_a_list_may_move_and_break_over_two_pages(tmp_path):
    book = alder(findings=[unread(ONE, line=None, page=7), unread(TWO, line=None, page=8)])
    assert mend(tmp_path, book, entry(f'settles = ["{ONE}", "{TWO}"]', "dismiss = true")).findings == ()


def test_the_same_words_in_two_places_must_be_told_apart(tmp_path):
    book = alder(findings=[unread(ONE), unread(ONE, line=60)])
    assert "tell them apart in `settles` by `line`" in mend(tmp_path, book, MILL).findings[0].message
    one = entry(f'settles = {{ source_text = "{ONE}", line = 60 }}', "dismiss = true")
    assert [found.line for found in mend(tmp_path, book, one).findings] == [40]


def test_filling_in_each_unread_value_of_a_row_settles_it(tmp_path):
    rows = [row(3.0, 4.0, None, 23, track=track, is_restriction=True) for track in "12"]
    book = alder(*rows, findings=[unread("MP 3.0 to MP 4.0 4O", code="unread-row", line=23)])
    first, second = (entry(f"where = {{ track = {track} }}", "set = { mph = 40 }") for track in "12")
    assert errors(mend(tmp_path, book, first)) == ["unread-row"]
    assert errors(mend(tmp_path, book, first, second)) == []
    assert errors(mend(tmp_path, book, first, entry("where = { track = 2 }", "remove = true"))) == []


def test_a_null_speed_cannot_be_talked_away(tmp_path):
    book = alder(row(3.0, 4.0, None, 23), findings=[unread("4O", code="unread-row", line=23)])
    for words in (
        ['settles = "4O"', "dismiss = true"],
        ['where = { mph = "" }', 'set = { label = "Curve" }'],
    ):
        assert errors(mend(tmp_path, book, entry(*words))) == ["unread-row"]


def test_a_restriction_that_binds_nowhere_cannot_be_called_right_but_a_fast_one_can(tmp_path):
    book = alder(row(None, 9.0, 25, 22, from_name="Mill"), row(1.0, 2.0, 400, 23))
    dismissals = (entry(f'settles = "{each.source_text}"', "dismiss = true") for each in book.speeds[-2:])
    left = mend(tmp_path, book, *dismissals).findings
    assert [(found.code, found.line) for found in left] == [("unbelievable-speed", 22)]


def test_added_rows_do_not_hide_an_error_in_a_row_that_is_still_there(tmp_path):
    book = alder(row(1.0, 2.0, 400, 22))
    settles = 'settles = "MP 1.0 to MP 2.0 400"'
    book = mend(tmp_path, book, entry(settles, "add = { from_mp = 1, to_mp = 2, mph = 40 }"))
    assert errors(book) == ["unbelievable-speed"]


def test_a_faint_row_is_trusted_once_a_person_has_confirmed_or_mended_it(tmp_path):
    book = alder(row(1.0, 2.0, 30, 22, confidence=0.5, is_restriction=True))
    with pytest.raises(QueryError, match="doubtful"):
        mph(book, 1.5)
    assert mph(mend(tmp_path, book, entry('settles = "MP 1.0 to MP 2.0 30"', "dismiss = true")), 1.5) == 30
    assert mph(mend(tmp_path, book, entry("where = { mph = 30 }", "set = { mph = 20 }")), 1.5) == 20


@pytest.mark.parametrize(("digest", "left"), [("ab", []), ("cd", ["lapsed-correction", "unreadable-page"])])
def test_a_page_with_no_text_is_settled_for_one_file_only(tmp_path, digest, left):
    book = alder(findings=[unread(code="unreadable-page", page=4, line=None, source_text=None)])
    settles = f'settles = {{ code = "unreadable-page", page = 4, source_sha256 = "{digest * 6}" }}'
    assert errors(mend(tmp_path, book, entry(settles, "dismiss = true"))) == left
