from dataclasses import replace
from datetime import date

import pytest

from milepost.api import Comparison
from milepost.diff import compare_editions
from milepost.publish.bulletin import draft_bulletin
from milepost.publish.html import change_report
from milepost.schemas.errors import UnrelatedBooksError
from milepost.schemas.findings import finding
from milepost.schemas.railroad import Territory
from milepost.schemas.text import Identity
from tests.diff.books import book, crossing, rule, speed, station

LINE = [station(0, "Ada"), station(5, "Bly"), station(9, "Cole")]


def test_unrelated_books_are_refused_unless_allowed():
    old = book(stations=LINE, documents=[Identity(source_name="ada.pdf")])
    new = book(document="coast-zed", stations=[station(70, "Zed")])
    with pytest.raises(UnrelatedBooksError, match=r"ada\.pdf .* not editions of one book"):
        compare_editions(old, new)
    assert "different books" in compare_editions(old, new, allow_unrelated=True).warnings[0]


def test_a_line_under_a_new_owner_is_the_same_book():
    assert compare_editions(book(stations=LINE), book("2", "coast-ada", stations=LINE)).warnings == ()


def test_editions_given_newest_first_get_a_warning():
    assert "newest first" in compare_editions(book("10"), book("9")).warnings[0]


def test_dates_count_before_numbers_that_start_again():
    old, new = (
        book(n, documents=[Identity(effective_date=date(year, 1, 1))])
        for n, year in (("9", 1990), ("1", 1991))
    )
    assert compare_editions(old, new).warnings == ()


def test_an_error_finding_says_what_was_not_compared():
    unread = [finding("unread-row", "Smudged.", dataset="speeds", page=page) for page in (7, 4)]
    (warning,) = compare_editions(book("1"), book("2", findings=unread)).warnings
    assert warning.startswith("Not compared: speeds on pages 4 and 7 of No. 2")


def two_subdivisions(second, mph):
    stations = [replace(row, subdivision="Ada") for row in LINE] + [station(0, "Yew", subdivision=second)]
    return book(
        stations=stations, speeds=[speed(0, 9, 60, subdivision="Ada"), speed(0, 9, mph, subdivision=second)]
    )


def test_each_subdivision_is_compared_with_itself_even_if_renamed():
    found = compare_editions(two_subdivisions("Yew", 40), two_subdivisions("Zed", 30)).changes
    assert [(change.subdivision, change.field, change.old, change.new) for change in found] == [
        ("Zed", "subdivision", "Yew", "Zed"),
        ("Zed", "mph", "40", "30"),
    ]


def test_changes_stand_under_their_numbered_section_in_the_order_of_the_book():
    def edition(mph, mp):
        return book(
            rules=[
                rule("9.1", "CROSSINGS", line=1),
                rule("2.5", "SPEEDS", line=5),
                rule(None, "Freight", parent="2.5", line=6),
            ],
            speeds=[speed(0, 9, mph, line=7)],
            crossings=[crossing(mp, "ELM ST.", line=2)],
        )

    found = compare_editions(edition(60, 1.0), edition(50, 1.1)).changes
    assert [(change.section, change.announced) for change in found] == [
        ("9.1 CROSSINGS", None),
        ("2.5 SPEEDS", None),
    ]


def test_a_subdivision_with_unread_speeds_is_named_and_never_has_a_bare_no_changes():
    def edition(number, complete):
        parts = [
            Territory(subdivision="Ada", speeds_complete=True),
            Territory(subdivision="Yew", speeds_complete=complete),
        ]
        return book(number, subdivisions=parts)

    for found in (compare_editions(edition("1", a), edition("2", not a)) for a in (True, False)):
        assert found.incomplete == ("Yew",)
        assert found.warnings[0].startswith("Not wholly compared: the speeds of Yew.")
        assert "No changes" not in draft_bulletin(found) and "Not wholly compared: Yew." in draft_bulletin(
            found
        )
        assert "No change was found in what could be compared." in change_report(found)
        assert repr(Comparison(found)).endswith("not wholly compared: Yew>")
