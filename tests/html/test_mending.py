"""Mending in a real browser: what the page saves is what the command line reads."""

import tomllib
from datetime import date

import pytest
from reportlab.lib.styles import getSampleStyleSheet
from reportlab.platypus import PageBreak, Paragraph, SimpleDocTemplate, Table

import milepost
from milepost.cli import main
from milepost.corrections.file import load_corrections
from milepost.publish.html import Taught, review_page
from milepost.schemas.findings import finding
from tests.corrections.books import alder, entry, errors, mend, mph, row, unread
from tests.html.books import MARKUP

SOFT_BANK = "Near MP 22 the bank is soft, and 15 MPH is plenty for the next mile."


@pytest.fixture(autouse=True)
def no_earlier_work(tab, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    yield
    tab.evaluate("localStorage.clear()")


def print_book(path):
    styles = getSampleStyleSheet()
    cover = "ALDER RAILWAY", "VALLEY SUBDIVISION", "TIMETABLE NO. 3", "Effective March 3, 2024"
    tables = {
        "STATIONS": "Station|MP|Garage; Ada|0.0|6200; Bly|12.4|7100; Cole|30.0|5400",
        "MAXIMUM AUTHORIZED SPEEDS": "Between|Passenger|Freight; MP 0.0 and MP 12.4|79|60; "
        "MP 12.4 and MP 30.0|60|4O",
    }
    story = [*(Paragraph(line, styles["Title"]) for line in cover), PageBreak()]
    for heading, rows in tables.items():
        cells = [each.split("|") for each in rows.split("; ")]
        story += (
            Paragraph(heading, styles["Heading1"]),
            Table(cells, style=[("GRID", (0, 0), (-1, -1), 1, "black")]),
        )
    story += Paragraph("SPECIAL INSTRUCTIONS", styles["Heading1"]), Paragraph(SOFT_BANK, styles["Normal"])
    SimpleDocTemplate(str(path), invariant=True).build(story)


def fill(page, **values):
    for name, value in values.items():
        field = page.locator(f"#editor [name={name}]")
        (field.select_option if field.evaluate("field => field.options !== undefined") else field.fill)(
            str(value)
        )


def saved(page, kind):
    with page.expect_download() as download:
        page.click(f"#save-{kind}")
    download.value.save_as(download.value.suggested_filename)
    return download.value.path().read_text(encoding="utf-8")


def test_a_book_that_exits_1_is_mended_in_the_page_and_exits_0_with_the_right_answers(show, tmp_path):
    print_book(tmp_path / "book.pdf")
    assert main(["review", "book.pdf", "--out", "first.html"]) == 1
    page = show((tmp_path / "first.html").read_text(encoding="utf-8"))
    page.click("#findings tr:has-text('unread-row')")
    page.click(".offer:has-text('no speed') button")
    fill(page, mph=40)
    page.click("text=Keep the change")
    page.click("#findings tr:has-text('Garage')")
    page.get_by_label("What Garage means").select_option("columns.siding")
    page.click("#findings tr:has-text('unread-speed')")
    page.click("text=Type its row")
    fill(page, from_mp=22, to_mp=23, mph=15, train_class="freight")
    page.reload()
    assert page.is_visible("#outline")
    page.click("text=Add the row")
    fill(page, train_class="passenger", mph=20)
    page.click("text=Add the row")
    assert page.locator("#findings .mended").count() == 2
    saved(page, "vocabulary")
    first = saved(page, "corrections")

    files = ["--vocabulary", "vocabulary.toml", "--corrections", "corrections.toml"]
    assert page.inner_text("#options") == " ".join(files)
    assert main(["extract", "book.pdf", *files]) == 0
    book = milepost.read("out/alder-valley/3")
    assert book.profile("freight").mph.tolist() == [60, 40, 15, 40]
    assert book.profile("passenger").mph.tolist() == [79, 60, 20, 60]
    assert book.stations.siding_length_ft.tolist() == [6200, 7100, 5400]

    assert main(["review", "book.pdf", "--out", "second.html", *files]) == 0
    page = show((tmp_path / "second.html").read_text(encoding="utf-8"))
    assert saved(page, "corrections") == first
    assert tomllib.loads(saved(page, "vocabulary")) == {"columns": {"siding": ["Garage"]}}


def test_unread_speeds_come_before_other_errors(show):
    page = show(review_page(alder(findings=[finding("unplaced-text", "Words."), unread("Mill 20")]), None))
    assert page.locator("#findings .kind small").all_inner_texts() == ["unread-speed", "unplaced-text"]


def test_a_general_order_is_added_and_a_row_removed(show, tmp_path):
    book = alder(row(2.0, 3.0, 30, 22, is_restriction=True))
    page = show(review_page(book, None))
    page.click("#add-row")
    fill(page, from_mp=20, mph=10, effective=date(2026, 3, 1), reason="Order 12")
    page.click("text=Add the row")
    assert "needs both limits" in page.inner_text("#done")
    fill(page, to_mp=21)
    page.click("text=Add the row")
    page.click("#speeds tbody tr:last-child")
    page.click("#offers button")
    page.click("text=Remove the row")
    before, after = (mend(tmp_path, book, saved(page, "corrections"), on=f"2026-0{m}-01") for m in (2, 3))
    assert (mph(before, 20.5), mph(after, 20.5), mph(before, 2.5), errors(after)) == (45, 10, 60, [])


def test_the_books_words_stay_text_and_are_matched_whatever_they_hold(show, tmp_path):
    words = f"{MARKUP} \"quoted\" \\ ''' \x7f é"
    book = alder(findings=[unread(words, "Sign 40"), unread("Sign 40", line=60)])
    page = show(review_page(book, None))
    page.click("#findings tbody tr")
    page.click(".offer:has-text('All of these') button")
    fill(page, reason=words)
    page.click("#editor .main")
    assert page.locator("#stray").count() == 0
    assert [found.line for found in mend(tmp_path, book, saved(page, "corrections")).findings] == [60]


def test_a_lapsed_entry_is_taken_out_and_the_others_keep_their_comments(show, tmp_path):
    good = "# From the roadmaster\n" + entry("where = { mph = 45 }", "set = { mph = 40 }")
    book = mend(tmp_path, alder(), entry("where = { mph = 99 }", "remove = true"), good)
    page = show(review_page(book, None, Taught(entries=load_corrections([tmp_path / "mend.toml"]).entries)))
    page.click("#drafts li:has(.error) button")
    page.reload()
    assert saved(page, "corrections") == good


def test_a_second_change_of_a_row_replaces_the_first_and_can_be_undone(show):
    page = show(review_page(alder(), None))
    page.click("#speeds tbody tr")
    for speed in (70, 65):
        page.click("#offers button")
        fill(page, mph=speed)
        page.click("text=Keep the change")
    (only,) = tomllib.loads(saved(page, "corrections"))["correction"]
    assert (only["where"]["source_text"], only["set"]) == ("MP 0.0 to MP 12.4 79", {"mph": 65})
    page.click("#drafts button")
    assert page.is_disabled("#save-corrections")
