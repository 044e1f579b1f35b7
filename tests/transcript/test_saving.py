"""One book gives the same rows however its file was saved or typed."""

import codecs
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from milepost.extract import decoding
from milepost.extract.transcript import read_transcript
from milepost.pipeline import Settings, read_edition
from milepost.schemas.errors import InputError

SETTINGS = Settings()
BOOK = """ALDER RAILWAY

VALLEY SUBDIVISION TIMETABLE NO. 3

Effective June 17, 2024

STATIONS

Station\tMP\tMethod of Operation
Ada\t0.0\tCTC
Côte\t12.4\tTWC
Bly\t30.0\tTWC

6.31 MAXIMUM SPEEDS

Between\tPassenger\tFreight
MP 0.0 and MP 12.4\t79\t60
MP 12.4 and MP 30.0\t45\t40

6.32 EQUIPMENT RESTRICTIONS

Cars over 17’ 2” high are prohibited.
"""
FACTS = {
    "book": ("alder-valley", "3", date(2024, 6, 17)),
    "stations": [("ada", 0.0), ("côte", 12.4), ("bly", 30.0)],
    "speeds": [("passenger", 0.0, 79), ("freight", 0.0, 60), ("passenger", 12.4, 45), ("freight", 12.4, 40)],
    "rules": [("6.31", "maximum speeds"), ("6.32", "equipment restrictions")],
    "restrictions": [206],
    "findings": [],
}


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("saved") / "book.txt"


def facts(path, content):
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    book = read_edition(path, SETTINGS)
    return {
        "book": (book.document, book.edition, book.documents[0].effective_date),
        "stations": [(station.name.lower(), station.mp) for station in book.stations],
        "speeds": [(speed.train_class, speed.from_mp, speed.mph) for speed in book.speeds],
        "rules": [(rule.number, rule.title.lower()) for rule in book.rules if rule.number],
        "restrictions": [restriction.value for restriction in book.restrictions],
        "findings": [finding.message for finding in book.findings],
    }


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_any_encoding(path, encoding):
    assert facts(path, BOOK.encode(encoding)) == FACTS


def test_a_windows_quote_pasted_into_utf8(path):
    assert facts(path, BOOK.encode().replace("’".encode(), b"\x92")) == FACTS


@pytest.mark.parametrize("end", ["\r\n", "\r", "\r\r\n", " \n", "\u2028", "\n\n", "\t\n", "\t\t\t\n"])
def test_any_line_end(path, end):
    assert facts(path, BOOK.replace("\n", end)) == FACTS


@pytest.mark.parametrize("case", [str.upper, str.lower, str.title])
def test_any_letter_case(path, case):
    assert facts(path, case(BOOK)) == FACTS


def test_no_blank_rows(path):
    assert facts(path, BOOK.replace("\n\n", "\n").strip()) == FACTS


@given(st.lists(st.tuples(st.integers(0, BOOK.count("\n")), st.sampled_from(["", " ", "\t\t"])), max_size=6))
def test_blank_rows_anywhere(path, blanks):
    lines = BOOK.split("\n")
    for index, blank in blanks:
        lines.insert(index, blank)
    assert facts(path, "\n".join(lines)) == FACTS


@pytest.mark.parametrize(
    "spelling", ["17 June 2024", "JUN. 17TH, 2024", "2024-06-17", "6/17/24", "17.06.2024"]
)
def test_any_spelling_of_the_date(path, spelling):
    assert facts(path, BOOK.replace("June 17, 2024", spelling)) == FACTS


def test_cyrillic_look_alikes(path):
    assert facts(path, BOOK.replace("MP", "МР").replace("CTC", "СТС").replace("Ada", "Аdа")) == FACTS


def test_colour_codes_from_a_terminal(path):
    assert facts(path, BOOK.replace("Station\t", "\x1b[1;31mStation\x1b[0m\t")) == FACTS


def test_pipe_rows(path):
    lines = (f"| {' | '.join(line.split(chr(9)))} |" if "\t" in line else line for line in BOOK.split("\n"))
    assert facts(path, "\n".join(lines).replace("Freight |", "Freight |\n|---|--:|:-:|")) == FACTS


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b" \r\n", "is empty"),
        (bytes(range(256)) * 4, "is binary data"),
        (b"<!DOCTYPE html><p>Rules", "is a web page"),
        (b"{\\rtf1 Rules}", "is rich text"),
        (codecs.BOM_UTF16_LE + b"A\0B", "is damaged UTF-16"),
        (b"a\n" * (decoding.MAX_LINES + 1), "500,000 lines"),
        (b"a\n" + b"b" * (decoding.MAX_LINE_LENGTH + 1), "line 2 is past the limit of 50,000 characters"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_is_no_transcript_is_refused_with_the_cause(path, content, cause):
    path.write_bytes(content)
    with pytest.raises(InputError, match=cause):
        read_transcript(path)
