"""Locked, damaged and oversized files: a clear refusal, or all that can be read and a finding."""

import os
import re
from functools import partial

import pytest
from reportlab.lib.pdfencrypt import StandardEncryption

from milepost.extract import limits, pages
from milepost.extract.pdf import file
from milepost.extract.reader import MAX_BYTES, read_document
from milepost.pool import LocalPool
from milepost.schemas.errors import InputError
from tests.pdf.press import ROWS, printed, prose_of, rows_of, table, troubles

SENTENCES = "Trains slow at Alder.", "Yard limits begin here.", "Wait for the signal."


def three_pages(**options):
    sheets = (partial(lambda text, canvas: canvas.drawString(40, 150, text), text) for text in SENTENCES)
    return printed(*sheets, **options)


def assert_only_the_second_page_is_lost(document):
    assert troubles(document) == [("unreadable-page", 2)]
    assert " ".join(prose_of(document)) == " ".join(SENTENCES[::2])


@pytest.mark.parametrize("strength", [40, 128])
@pytest.mark.parametrize("password", [None, "meant for another book"])
def test_an_owner_password_does_not_stop_the_reading(read, strength, password):
    lock = StandardEncryption("", "owner", canCopy=0, canPrint=0, strength=strength)
    document = read(printed(table, encrypt=lock), password=password)
    assert (rows_of(document), document.findings) == (ROWS, ())


@pytest.mark.parametrize("password", ["user", "owner"])
def test_either_password_opens_a_locked_book(read, password):
    document = read(printed(table, encrypt=StandardEncryption("user", "owner")), password=password)
    assert (rows_of(document), document.findings) == (ROWS, ())


@pytest.mark.parametrize(("password", "message"), [(None, "--password"), ("guess", "password is wrong")])
def test_a_locked_book_is_refused_without_its_password(read, password, message):
    with pytest.raises(InputError, match=message):
        read(printed(table, encrypt="user"), password=password)


@pytest.mark.parametrize("share", [0.05, 0.5, 0.95])
def test_a_truncated_file_is_refused(read, share):
    pdf = three_pages()
    with pytest.raises(InputError, match="truncated"):
        read(pdf[: int(share * len(pdf))])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf\n<!DOCTYPE HTML><title>Sign in</title>", "web page"),
        (b"PK\x03\x04" + bytes(50), "not a PDF"),
        (b"%PDF-1.7\n" + bytes(range(256)) + b"\nstartxref\n9\n%%EOF", "damaged"),
    ],
    ids=["empty", "web page", "zip", "noise"],
)
def test_what_is_no_pdf_is_refused_as_what_it_is(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_a_wrong_index_and_bytes_around_the_file_lose_nothing(read):
    pdf = (
        b"HTTP/1.1 200 OK\r\n\r\n" + re.sub(rb"startxref\s+\d+", b"startxref\n17", printed(table)) + bytes(99)
    )
    document = read(pdf)
    assert (rows_of(document), document.findings) == (ROWS, ())


@pytest.mark.parametrize("lock", [None, StandardEncryption("", "owner")], ids=["open", "locked"])
def test_a_page_with_corrupt_contents_is_reported_and_the_others_are_read(read, lock):
    pdf = three_pages(encrypt=lock)
    start = [match.end() for match in re.finditer(rb">>\s*stream\r?\n", pdf)][1]
    assert_only_the_second_page_is_lost(read(pdf[: start + 5] + b"!" * 30 + pdf[start + 35 :]))


def test_a_page_whose_contents_are_missing_is_reported(read):
    pdf = three_pages()
    start, stop = [match.span(1) for match in re.finditer(rb"/Contents (\d+)", pdf)][1]
    assert_only_the_second_page_is_lost(read(pdf[:start] + b"99"[: stop - start] + pdf[stop:]))


def test_a_fault_on_one_page_does_not_lose_the_others(read, monkeypatch):
    lay_out = pages.lay_out
    monkeypatch.setattr(pages, "lay_out", lambda page: 1 / (page.number - 2) and lay_out(page))
    assert_only_the_second_page_is_lost(read(three_pages()))


class CrashingPool(LocalPool):
    def submit(self, capped, seconds, work):
        crashes = work.args[-1] in (range(1, 4), [2])
        return super().submit(os._exit, 1) if crashes else super().submit(capped, seconds, work)


def test_a_page_that_kills_its_worker_does_not_lose_the_others(tmp_path):
    (tmp_path / "book.pdf").write_bytes(three_pages())
    with CrashingPool(1) as pool:
        assert_only_the_second_page_is_lost(read_document(tmp_path / "book.pdf", executor=pool))


def test_a_file_past_the_size_limit_is_refused(tmp_path):
    with (tmp_path / "book.pdf").open("wb") as sparse:
        sparse.truncate(MAX_BYTES + 1)
    with pytest.raises(InputError, match="limit of 2 GiB"):
        read_document(tmp_path / "book.pdf")


def test_a_book_past_the_page_limit_is_refused(read, monkeypatch):
    monkeypatch.setattr(file, "MAX_PAGES", 2)
    with pytest.raises(InputError, match="3 pages is past the limit of 2"):
        read(three_pages())


def test_a_page_past_the_size_limit_is_reported(read):
    document = read(printed(table, lambda canvas: canvas.setPageSize((limits.MAX_SIDE + 1, 500))))
    assert (rows_of(document), troubles(document)) == (ROWS, [("unreadable-page", 2)])
    assert "100 inches" in document.findings[0].message
