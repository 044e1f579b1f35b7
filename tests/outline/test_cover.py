from datetime import date

import pytest

from tests.outline.books import read, tree

RULE = ("1.1 Safety", "Employees must take care.")


def covered(lines):
    return read(*RULE, cover=lines.split(" / "))


def test_a_cover_names_the_book_and_is_no_rule():
    book = covered("ALDER RAILWAY / VALLEY SUBDIVISION / TIMETABLE NO. 3 / Effective March 3, 2024")
    (identity,) = book.documents
    assert (book.document, book.edition) == ("alder-valley", "3")
    assert (identity.railroad, identity.title) == ("ALDER RAILWAY", "VALLEY SUBDIVISION TIMETABLE")
    assert identity.effective_date == date(2024, 3, 3)
    assert tree(book) == [("1.1", "Safety", None)]


@pytest.mark.parametrize(
    ("lines", "edition"),
    [
        ("Timetable #5", "5"),
        ("TIME TABLE 43", "43"),
        ("TIME TABLE / 41", "41"),
        ("TIMETABLE NO. / 6", "6"),
        ("TIME TABLE / FOR THE / COAST DIVISION / 162", "162"),
        ("Timetable Number Six", "6"),
        ("Employee Timetable 12-A", "12-A"),
        ("Operating Rules / Eighth Edition", "8"),
        ("Operating Rules / 11th Edition", "11"),
        ("Timetable No. 7 / Supersedes Timetable No. 6", "7"),
        ("Operating Rules", "2024-03-03"),
    ],
)
def test_the_edition_is_the_number_or_else_the_date(lines, edition):
    assert covered(f"Alder Railway / {lines} / Effective March 3, 2024").edition == edition


@pytest.mark.parametrize(
    ("lines", "railroad", "document"),
    [
        ("THE ALDER RAIL ROAD", "THE ALDER RAIL ROAD", "alder-hill-division"),
        ("Alder & Western R.R.", "Alder & Western R.R.", "alder-western-hill-division"),
        ("Belt Railway Company of Ada", "Belt Railway Company of Ada", "belt-of-ada-hill-division"),
        ("Ada and Bly / Railway Company", "Ada and Bly Railway Company", "ada-and-bly-hill-division"),
        ("Aldertrak", "Aldertrak", "aldertrak-hill-division"),
        ("UNION PACIFIC RAILROAD", "UNION PACIFIC RAILROAD", "up-hill-division"),
        ("../../Alder Railway", "../../Alder Railway", "alder-hill-division"),
    ],
)
def test_the_railroad_is_kept_as_printed_and_shortened_in_the_name(lines, railroad, document):
    book = covered(f"{lines} / Hill Division / Timetable No. 2 / Effective March 3, 2024")
    assert (book.documents[0].railroad, book.document) == (railroad, document)


@pytest.mark.parametrize(
    ("lines", "title"),
    [
        ("NORTHERN RAIL OPERATING RULES / Effective March 3, 2024", "NORTHERN RAIL OPERATING RULES"),
        (
            "Joint Rules / Adopted by: / Alder Railway / Birch Railway / Effective March 3, 2024",
            "Joint Rules",
        ),
    ],
)
def test_a_rulebook_of_many_railroads_is_none_of_theirs(lines, title):
    (identity,) = covered(lines).documents
    assert (identity.railroad, identity.title, identity.kind) == (None, title, "rulebook")


@pytest.mark.parametrize(
    "lines",
    [
        "In Effect at 0001 / Central Time / March 3, 2024",
        "Printed January 9, 2024 / Effective: 03-Mar-2024",
        "Supersedes No. 1 dated May 1, 2019 / Effective March 3, 2024",
        "This timetable supersedes No. 1, effective May 1, 2019. / Effective March 3, 2024",
        "Effective March 3, 2024 / (Including updates through June 1, 2024)",
        "Effective 12:01 AM Sunday 03/03/24",
    ],
)
def test_the_date_is_the_one_on_which_this_book_takes_effect(lines):
    assert covered(f"Alder Railway / Timetable No. 2 / {lines}").documents[0].effective_date == date(
        2024, 3, 3
    )


@pytest.mark.parametrize("printed", ["03/04/2025", "June 31, 2025"])
def test_a_date_with_two_readings_or_none_is_null_and_has_a_finding(printed):
    book = covered(f"Alder Railway / Timetable No. 2 / Effective {printed}")
    assert book.documents[0].effective_date is None
    assert [(finding.code, finding.subject) for finding in book.findings] == [("doubtful-value", printed)]


def test_a_book_without_a_cover_keeps_its_first_rule():
    book = read(*RULE, cover=())
    assert (book.edition, tree(book)) == ("undated", [("1.1", "Safety", None)])
