import pytest

from milepost.publish.html import review, review_page
from milepost.schemas.book import Edition
from milepost.schemas.railroad import Station
from milepost.schemas.text import TableCell
from tests.html.books import MARKUP, PAGE, blank_page, edition, marked_up_edition


def outlined(page):
    """The outline on the picture, in the page's points."""
    sheet, outline = (page.locator(part).bounding_box() for part in ("#sheet img", "#outline"))
    scale = sheet["width"] / PAGE[0]
    left, top = (outline["x"] - sheet["x"]) / scale, (outline["y"] - sheet["y"]) / scale
    return pytest.approx((left, top, left + outline["width"] / scale, top + outline["height"] / scale), abs=1)


def test_findings_come_first_with_errors_at_their_head(show):
    page = show(review_page(edition(), blank_page))
    assert page.inner_text("h2") == "Findings"
    assert page.locator("#findings .tag").all_inner_texts() == ["error", "info"]


@pytest.mark.parametrize("width", [1280, 360])
def test_choosing_a_finding_shows_its_page_with_the_row_outlined(show, width):
    page = show(review_page(edition(), blank_page), width)
    page.click("text=A row is smudged.")
    assert page.inner_text("#where") == "Page 2"
    assert outlined(page) == (40, 500, 360, 512)
    assert 0 < page.locator("#outline").bounding_box()["y"] < 800
    assert page.evaluate("document.documentElement.scrollWidth") == width


def test_a_mark_on_the_chart_leads_to_its_own_page(show):
    page = show(review_page(edition(), blank_page))
    page.click("text=A row is smudged.")
    before = page.get_attribute("#sheet img", "src")
    page.click(".chart .crossings")
    assert page.get_attribute("#sheet img", "src") != before
    page.click("#zoom")
    assert outlined(page) == (100, 150, 300, 180)


def test_the_next_page_can_be_read_without_the_outline(show):
    page = show(review_page(edition(), blank_page))
    page.click("text=A row is smudged.")
    page.click("#forward")
    assert page.inner_text("#where") == "Page 3"
    assert page.is_hidden("#outline")
    assert page.is_disabled("#forward")


def test_the_arrow_keys_step_through_a_table(show):
    page = show(review_page(edition(), blank_page))
    page.click("#stations >> text=Avon")
    page.keyboard.press("ArrowDown")
    assert page.inner_text("#printed") == "Brill 37.0"


def test_search_finds_rows_in_closed_datasets(show):
    page = show(review_page(edition(), blank_page))
    page.fill("[name=words]", "MILL 12.5")
    (row,) = page.locator("tbody tr:visible").all_inner_texts()
    assert row.split() == ["3", "12.5", "Mill", "Rd.", "public"]
    page.fill("[name=words]", "")
    assert page.is_visible("#stations table")
    assert not page.is_visible("#crossings table")


def test_a_transcripts_row_shows_its_line(show):
    stations = (Station(seq=1, name="Avon", line=41, source_text="Avon | 0.0"),)
    page = show(review_page(Edition(document="d", edition="1", stations=stations), None))
    page.click("text=Avon")
    assert [page.inner_text("#where"), page.inner_text("#printed")] == ["Line 41", "Avon | 0.0"]
    assert not page.is_visible("#sheet")


def test_cells_keep_their_columns_beside_merged_and_blank_ones(show):
    cells = [(0, 0, "tall", 2), (0, 1, "b", 1), (0, 2, "above", 1), (1, 2, "below", 1)]
    tables = tuple(
        TableCell(table_id=1, row=r, column=c, text=text, row_span=span) for r, c, text, span in cells
    )
    page = show(review_page(edition(tables=tables), None))
    page.click("nav >> text=Tables")
    above, below = (page.locator(f".cells >> text={text}").bounding_box() for text in ("above", "below"))
    assert above["x"] == below["x"]
    page.fill("[name=words]", "below")
    assert page.locator(".cells td:visible").all_inner_texts() == ["", "tall", "", "below"]


def test_the_books_words_stay_text(show):
    page = show(review_page(marked_up_edition(), blank_page))
    page.click(".chart .crossings")
    assert page.locator("#stray").count() == 0
    assert page.inner_text("#printed") == MARKUP


def test_a_long_book_pictures_the_pages_of_its_findings_first_and_says_so(monkeypatch):
    monkeypatch.setattr(review, "MOST_PAGES", 2)
    drawn = []
    html = review_page(edition(), lambda number: drawn.append(number) or blank_page(number))
    assert drawn == [2, 1]
    assert "pictures 2 of 3 pages" in html


def test_without_the_pdf_it_says_why_there_are_no_pictures():
    assert "The PDF was not at hand" in review_page(edition(), None)
