"""Rulebooks as PDFs, where type shows what a transcript leaves to the words."""

import pytest
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import PageBreak, Paragraph, SimpleDocTemplate, Table

from milepost.extract.book import extract_edition
from milepost.extract.reader import read_document
from tests.outline.books import COVER, VOCABULARY, text_of, tree, unplaced

CARE = "Employees must look both ways before they cross a track, and must expect a train at any time. " * 2


def line(text, size=10, bold=False, **style):
    font = "Helvetica-Bold" if bold else "Helvetica"
    return Paragraph(
        text, ParagraphStyle("", fontName=font, fontSize=size, leading=1.2 * size, spaceBefore=8, **style)
    )


@pytest.fixture
def typeset(tmp_path):
    def read(*story):
        path = tmp_path / "rules.pdf"
        cover = [line(text, 16, True) for text in COVER]
        SimpleDocTemplate(str(path), pagesize=(396, 612)).build([*cover, PageBreak(), *story])
        book = extract_edition(read_document(path), VOCABULARY)
        assert not unplaced(book)
        return book

    return read


def test_sizes_rank_the_headings_and_a_wrapped_one_is_whole(typeset):
    long = "Moving Cars on Tracks Where Other Cars Are Being Loaded or Unloaded"
    book = typeset(
        line("7.0 Switching", 15, True),
        line(f"7.1 {long}", 12, True),
        line(CARE),
        line("A. Before Coupling", 10, True),
        line("1. Stop the movement."),
        line("2. Look at the knuckles."),
        line("7.2 Hand Brakes", 12, True),
        line(CARE),
        line("Glossary", 15, True),
        line("Yard", 10, True),
        line("Tracks where trains are made up."),
    )
    assert tree(book)[:4] == [
        ("7.0", "Switching", None),
        ("7.1", long, "7.0"),
        ("7.2", "Hand Brakes", "7.0"),
        (None, "Glossary", None),
    ]
    assert text_of(book, "7.1").endswith(
        "A. Before Coupling\n1. Stop the movement.\n2. Look at the knuckles."
    )


def test_numbers_in_the_margin_start_rules(typeset):
    rows = [[line(number), line(CARE)] for number in ("4.1", "4.2", "4.3")]
    book = typeset(
        line("4. Walking", 12, True), Table(rows, (40, 200), style=[("VALIGN", (0, 0), (-1, -1), "TOP")])
    )
    assert tree(book) == [("4", "Walking", None), ("4.1", None, "4"), ("4.2", None, "4"), ("4.3", None, "4")]
    assert text_of(book, "4.2") == CARE.strip()


def test_a_bold_title_may_run_into_its_text(typeset):
    book = typeset(
        line("SIGNALS", 13, True),
        *(
            line(f"<b>{number}. {title}.</b> {CARE}")
            for number, title in ((11, "Fusees"), (12, "Hand Signals"))
        ),
    )
    assert tree(book) == [
        (None, "SIGNALS", None),
        ("11", "Fusees", "SIGNALS"),
        ("12", "Hand Signals", "SIGNALS"),
    ]
    assert text_of(book, "12") == CARE.strip()


def test_bold_rules_of_whole_numbers_keep_their_lettered_parts_and_lists(typeset):
    book = typeset(
        line("GENERAL RULES", 13, True),
        line("A. Books", 10, True),
        line(CARE),
        line("B. Conduct", 10, True),
        line(CARE),
        line("TIME", 13, True),
        line("1. Watches", 10, True),
        line("a. Setting", 10, True),
        line("Compare it with:"),
        line("1. The clock.", leftIndent=18),
        line("2. The radio signal.", leftIndent=18),
        line("2. Clocks", 10, True),
        line(CARE),
        line("3. Summer Time", 10, True),
        line(CARE),
    )
    assert [(number, parent) for number, _, parent in tree(book) if number] == [
        ("A", "GENERAL RULES"),
        ("B", "GENERAL RULES"),
        ("1", "TIME"),
        ("2", "TIME"),
        ("3", "TIME"),
    ]
    assert text_of(book, "1").endswith("1. The clock.\n2. The radio signal.")
