"""Other parsers read each table page again."""

from dataclasses import replace
from functools import partial

import pytest

from milepost.extract import pages
from tests.pdf.press import ROWS, TARGET, altered, noted, printed, rows_of, table, troubles, turned

BOOKS = {
    "plain": lambda: printed(table),
    "locked": lambda: printed(table, encrypt="secret"),
    "sideways": lambda: turned(270),
    "cropped": lambda: altered(printed(table), lambda page: page.set_cropbox(30, 120, 360, 270)),
    "superscript": lambda: printed(partial(table, target=noted("1", 6, 4))),
}


@pytest.mark.parametrize("pdf", BOOKS.values(), ids=BOOKS)
def test_a_right_reading_draws_no_finding(read, pdf):
    document = read(pdf(), verify=True, password="secret")
    assert (rows_of(document), document.findings) == (ROWS, ())


@pytest.mark.parametrize("name", ["plain", "sideways"])
@pytest.mark.parametrize("misreading", ["54", "4.5", "40", "x"])
def test_a_planted_misreading_is_caught(read, monkeypatch, name, misreading):
    lay_out = pages.lay_out

    def misread(page):
        words = (word._replace(text=misreading) if word.text == TARGET else word for word in page.words)
        return lay_out(replace(page, words=tuple(words)))

    monkeypatch.setattr(pages, "lay_out", misread)
    document = read(BOOKS[name](), verify=True)
    (finding,) = document.findings
    assert (finding.code, finding.subject) == ("readers-disagree", misreading)
    assert "pdfplumber reads 45 and Camelot reads 45" in finding.message


def test_a_reader_that_fails_is_reported(read, monkeypatch):
    monkeypatch.setattr("camelot.read_pdf", lambda *_, **__: 1 / 0)
    document = read(printed(table), verify=True)
    assert troubles(document) == [("readers-disagree", 1)]
    assert "Camelot could not read page 1" in document.findings[0].message
    assert rows_of(document) == ROWS
