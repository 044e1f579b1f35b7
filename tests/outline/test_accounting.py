from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from milepost.extract.account.unplaced import unplaced as account
from milepost.extract.book import extract_edition
from milepost.extract.outline import outline
from milepost.extract.reader import read_document
from tests.outline.books import COVER, STATIONS, VOCABULARY, document, read, unplaced

BOOK = (
    "REVISION BULLETIN",
    "1.1 SAFETY",
    "Wording is revised.",
    "1.1 SAFETY",
    "Take care.",
    "Use\tChannel\nYard\t12",
)
PARAGRAPHS = [
    *COVER,
    *BOOK,
    STATIONS,
    "CONTENTS",
    "1.1 SAFETY......2",
    "END OF SECTION",
    "INTENTIONALLY BLANK",
    "GENERAL RULES",
    "A. Books",
    "B Be polite.",
    "RULE 4",
    "Rule No. 5 Lamps must be lit.",
    "Item 2. Yards",
    "§ 7.1 Scope",
    "PART II - YARDS",
    "1 DUTIES",
    "1. Stop.\n2. Look.",
    "1.2 RADIO AND\nHORN",
    "1.2 A SPARE RADIOS",
    "**1.3 Lamps.** Light them.",
    "1.4\tEach crew must hold a briefing before it starts.",
    "- Rule 1.1 (Safety)",
    "## Notes",
    "New rule. 1.3 HORN USE Rule is revised.",
    "MAXIMUM SPEEDS",
    "MP 0.0 to MP 12.4 ..... 40 MPH",
]


@pytest.mark.parametrize(
    ("dataset", "words"),
    [("rules", "Take care"), ("bulletin", "Wording is revised"), ("tables", "Channel")],
)
def test_words_that_no_row_holds_are_an_error_at_their_line(dataset, words):
    book = document(*BOOK)
    edition = replace(extract_edition(book, VOCABULARY), **{dataset: ()})
    findings = account(book, outline(book, VOCABULARY), edition, ())
    (finding,) = (finding for finding in findings if words in finding.message)
    assert (finding.code, finding.severity) == ("unplaced-text", "error")
    assert words in "\n\n".join([*COVER, *BOOK]).split("\n")[finding.line - 1]


def test_one_lost_word_shows():
    book = document(*BOOK)
    edition = extract_edition(book, VOCABULARY)
    edition = replace(edition, rules=tuple(replace(rule, text="Take.") for rule in edition.rules))
    findings = account(book, outline(book, VOCABULARY), edition, ())
    assert [finding.message for finding in findings] == ['These words are in no row: "care".']


@settings(max_examples=200)
@given(st.lists(st.sampled_from(PARAGRAPHS), min_size=1, max_size=14), st.sampled_from(["\n", "\n\n"]))
def test_no_word_is_lost_whatever_the_order_of_the_parts(paragraphs, gap):
    assert unplaced(read(gap.join(paragraphs), cover=())) == []


@pytest.mark.parametrize(
    "text",
    ["§ RULE 4", "- RULE 292", "4.1 Stop the sig**nal when it fails.", "Rule ſ", "Rule....No. 5 LAMPS"],
)
def test_odd_marks_about_a_number_lose_no_word(text):
    assert unplaced(read("1.1 SAFETY", "Take care.", text)) == []


def test_no_word_of_a_real_transcript_is_lost(shared):
    paths = sorted((shared / "corpus" / "text").glob("*.txt"))
    lost = {path.name: unplaced(extract_edition(read_document(path), VOCABULARY)) for path in paths}
    assert paths
    assert lost == {path.name: [] for path in paths}
