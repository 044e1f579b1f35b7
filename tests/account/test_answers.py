"""What follows from the account: findings, `subdivisions`, refusals and the summary."""

import pytest

import milepost
from milepost import QueryError
from milepost.cli import main
from tests.datasets.books import COVER

LINE = """{name} SUBDIVISION

Stations | MP
{name}ton | 0.0
{name}dale | 12.4
{name}ford | 30.0

1. SPEEDS

Between | Psgr | Frt
MP 0.0 to MP 30.0 | 79 | 60
{more}"""


@pytest.fixture
def book(tmp_path):
    def book(more, cover=COVER):
        lines = [LINE.format(name="Ash", more=more), LINE.format(name="Elm", more="")]
        (tmp_path / "book.txt").write_text("\n\n".join([cover, *lines]).replace(" | ", "\t"))
        return tmp_path / "book.txt"

    return book


UNREAD = "\n2. REMARKS\n\nA pace of 25 MPH is proper between MP 4.0 and MP 5.0."
UNREAD += "\nA pace of 15 MPH is proper between MP 7.0 and MP 8.0."


def test_an_unread_list_is_one_error_that_quotes_it_and_says_what_to_do(book):
    (found,) = milepost.read(book(UNREAD)).findings.itertuples()
    assert (found.severity, found.code, found.subdivision) == ("error", "unread-speed", "Ash SUBDIVISION")
    assert (found.from_mp, found.to_mp) == (4.0, 8.0)
    assert "A pace of 15 MPH" in found.message and "milepost inspect" in found.message


def test_speed_at_refuses_only_where_the_unread_text_may_bind(book):
    read = milepost.read(book(UNREAD))
    assert read.subdivisions.speeds_complete.tolist() == [False, True]
    assert (
        read.speed_at(20, "freight", subdivision="Ash"),
        read.speed_at(4.5, "freight", subdivision="Elm"),
    ) == (60, 60)
    with pytest.raises(QueryError, match=r"see line \d+, which was not wholly read"):
        read.speed_at(4.5, "freight", subdivision="Ash")


def test_unread_text_with_no_limits_that_can_be_told_binds_the_whole_subdivision(book):
    read = milepost.read(book("Old Mill Bridge | 20 | 10"))
    with pytest.raises(QueryError, match="not wholly read"):
        read.speed_at(29, "freight", subdivision="Ash")


def test_the_summary_leads_with_each_subdivision_and_at_refuses(book, tmp_path, capsys):
    assert main(["extract", str(book(UNREAD)), "--out", str(tmp_path / "out")]) == 1
    lines = [line.split() for line in capsys.readouterr().out.splitlines()]
    assert lines[1][:3] == ["Ash", "SUBDIVISION", "INCOMPLETE:"] and lines[2] == [
        "Elm",
        "SUBDIVISION",
        "complete",
    ]
    assert main(["at", str(book(UNREAD)), "4.5", "--subdivision", "Ash"]) == 1
    assert "60 MPH" not in (told := capsys.readouterr().out) and "unknown" in told


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("Restricted speed is a speed not exceeding 20 MPH.", "`Restricted speed`"),
        (
            "3. TONNAGE\n\nBetween | TPOB\nMP 4.0 and MP 9.0 | 110\nMP 9.0 and MP 12.0 | 95",
            "count something else",
        ),
        ("Report any signal that was passed at more than 30 MPH near Ashdale.", "circumstances"),
    ],
)
def test_a_figure_that_is_no_line_speed_is_set_aside_for_a_reason_that_inspect_prints(
    book, capsys, text, reason
):
    path = book(f"\n2. REMARKS\n\n{text}")
    assert milepost.read(path).findings.empty
    assert main(["inspect", str(path)]) == 0
    told = capsys.readouterr().out
    assert reason in next(line for line in told.splitlines() if "set aside" in line)
    assert "column 2, `Psgr`: speed, passenger" in told and "why: it stands under `SPEEDS`" in told


@pytest.mark.parametrize(
    ("more", "why"),
    [
        ("MP 4.0 to MP 5.0 | 300 | 40", "too fast"),
        ("MP 140.0 to MP 150.0 | 50 | 40", "lies off"),
        ("MP 0.0 to MP 30.0 | 70 | 60", "differs from another"),
        (
            "MP 1.0 to MP 2.0 | 30 | 40\nMP 3.0 to MP 4.0 | 30 | 40\nMP 5.0 to MP 6.0 | 30 | 40",
            "slower than freight",
        ),
        ("MP 1.0 to MP 2.0 | 13 | 12\nMP 3.0 to MP 4.0 | 17 | 14", "do not go in fives"),
    ],
)
def test_a_speed_that_cannot_be_believed_is_an_error(book, more, why):
    findings = milepost.read(book(more)).findings
    assert findings[findings.code == "unbelievable-speed"].message.str.contains(why).any()


def test_a_station_page_without_speeds_is_an_error_in_a_book_that_has_some(book):
    read = milepost.read(book("\nOak SUBDIVISION\n\nStations | MP\nOakton | 0.0\nOakdale | 9.0"))
    assert read.findings[["code", "subdivision"]].values.tolist() == [["missing-speeds", "Oak SUBDIVISION"]]


def test_a_cover_that_says_timetable_over_rules_alone_is_an_error(tmp_path):
    (tmp_path / "book.txt").write_text(f"{COVER}\n\n1.1 SAFETY\n\nBe safe.\n\n1.2 RADIO\n\nSpeak clearly.")
    assert milepost.read(tmp_path / "book.txt").findings.code.tolist() == ["missing-speeds"]


def test_the_examples_of_a_rulebook_raise_no_alarm(tmp_path):
    rules = "1.1 FORM A\n\nDo not exceed 25 MPH between MP 10.0 and MP 12.0.\n\n1.2 RADIO\n\nSpeak up."
    (tmp_path / "book.txt").write_text(f"ALDER RAILWAY\nOperating Rules\nEffective March 3, 2024\n\n{rules}")
    read = milepost.read(tmp_path / "book.txt")
    assert (read.documents.kind[0], len(read.findings), len(read.speeds)) == ("rulebook", 0, 0)
