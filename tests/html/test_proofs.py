"""The printed lines behind each change, and the ways to find a change."""

import threading
from dataclasses import replace

import pytest
from PIL import Image, ImageDraw

from milepost.publish.html import PAGE_SCALE, change_report, clippings
from milepost.schemas.changes import Change, Proof
from milepost.schemas.columns import Printed
from tests.html.books import MARKUP, PAGE, difference, speed_change
from tests.html.test_report import rows

ROW = (40, 300, 360, 312)
SLOWER = speed_change(37.3, 37.4, 55, 40)


def page_with_a_black_row(number):
    page = Image.new("L", [round(side * PAGE_SCALE) for side in PAGE], "white")
    ImageDraw.Draw(page).rectangle([edge * PAGE_SCALE for edge in ROW], "black")
    return page


def proven(**place):
    old, new = ((Printed(source_text=f"MP 37.3 | {mph} | {MARKUP}", **place),) for mph in (55, 40))
    return difference(SLOWER, proofs={SLOWER: Proof(old, new)})


def test_a_lowered_speed_opens_by_keyboard_to_its_rows_outlined_on_their_pages(show, tmp_path):
    page = show(change_report(proven(page=2, bbox=ROW), [page_with_a_black_row] * 2))
    assert not page.is_visible(".clipping")
    page.focus("#lowered a")
    page.keyboard.press("Enter")
    page.wait_for_selector(".proof summary:focus")
    assert page.locator(".proof figcaption").all_inner_texts() == ["No. 1, page 2", "No. 2, page 2"]
    clipping = page.locator(".clipping").first
    clipping.screenshot(path=tmp_path / "strip.png")
    dark = Image.open(tmp_path / "strip.png").convert("L").point(lambda level: 255 * (level < 60)).getbbox()
    strip, outline = clipping.bounding_box(), clipping.locator("rect").bounding_box()
    left, top = outline["x"] - strip["x"], outline["y"] - strip["y"]
    assert dark == pytest.approx((left, top, left + outline["width"], top + outline["height"]), abs=5)
    page.keyboard.press("Enter")
    assert not page.is_visible(".clipping")


def test_a_transcript_shows_its_lines_and_their_numbers_as_text(show):
    page = show(change_report(proven(line=17)))
    page.click("#open-all")
    assert page.locator(".printed").all_inner_texts() == [
        f"line 17 MP 37.3 | {n} | {MARKUP}" for n in (55, 40)
    ]


def test_without_the_pdf_the_report_says_so_and_gives_the_words():
    html = change_report(proven(page=2, bbox=ROW), [page_with_a_black_row, None])
    assert "The PDF of No. 2 () was not at hand" in html and "The PDF of No. 1" not in html
    assert html.count("data:image") == 1 and "MP 37.3 | 40" in html


def test_past_the_size_limit_lines_are_text(monkeypatch):
    monkeypatch.setattr(clippings, "MOST_BYTES", 1)
    html = change_report(proven(page=2, bbox=ROW), [page_with_a_black_row] * 2)
    assert html.count("data:image") == 1 and "To stay small" in html and "MP 37.3 | 40" in html


def test_paper_has_only_the_printed_lines_that_were_opened(show):
    page = show(change_report(proven(page=2, bbox=ROW), [page_with_a_black_row] * 2))
    page.emulate_media(media="print")
    assert not page.is_visible(".proof")
    page.emulate_media(media="screen")
    page.click("#open-all")
    page.emulate_media(media="print")
    assert page.is_visible(".clipping") and not page.is_visible(".proof summary")


def test_the_search_and_not_announced_narrow_every_list(show):
    page = show(change_report(difference()))
    page.fill("[name=words]", "mph 37.3")
    assert [len(rows(page, part)) for part in ("#lowered", "#left-out", "#changes")] == [1, 0, 1]
    page.fill("[name=words]", "")
    page.check("[name=unannounced]")
    assert [len(rows(page, part)) for part in ("#lowered", "#left-out", "#changes")] == [0, 1, 1]
    assert page.inner_text("#filtered") == "Showing 1 of 4 changes: not announced."


def test_a_lowered_speed_that_follows_from_another_change_is_still_listed_first(show):
    move = Change(dataset="stations", change="changed", sentence="Brill: MP 37.3 is now MP 37.4.")
    typed = replace(SLOWER, train_type="Talgo")
    page = show(change_report(difference(move, consequences={move: (typed,)})))
    (lowered,) = rows(page, "#lowered")
    assert "Follows from: Brill" in lowered and "Passenger, Talgo" in lowered
    assert page.inner_text("#change-1 .follows li") == SLOWER.sentence
    assert page.inner_text("#charts h3").startswith("Passenger, Talgo")


def test_each_side_gets_its_own_page_though_the_other_is_drawn_sooner():
    newer_is_drawn = threading.Event()

    def older(number):
        assert newer_is_drawn.wait(30)
        return page_with_a_black_row(number)

    def newer(number):
        newer_is_drawn.set()

    lines = [Printed(page=2, bbox=ROW, source_text="MP 37.3 | 40")]
    old, new = clippings.Album([older, newer]).cut([(0, lines), (1, lines)])
    assert (len(old.clippings), old.lines) == (1, [])
    assert (new.clippings, new.lines) == ([], lines)
