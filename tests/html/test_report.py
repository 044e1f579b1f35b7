from milepost.publish.html import change_report
from milepost.schemas.book import Difference
from tests.html.books import (
    MARKUP,
    difference,
    edition,
    marked_up_edition,
    reworded,
    speed_change,
    with_markup,
)


def rows(page, section):
    return [
        " ".join(text.split()) for text in page.locator(f"{section} tr:has(td):visible").all_inner_texts()
    ]


def test_it_opens_with_warnings_then_lowered_speeds_then_what_the_bulletin_left_out(show):
    page = show(change_report(difference(warnings=("Page 4 could not be compared.",))))
    assert page.locator("[role=alert], h2").all_inner_texts()[:3] == [
        "Page 4 could not be compared.",
        "Lowered speeds",
        "Left out of the printed bulletin",
    ]
    assert rows(page, "#lowered") == ["MP 37.3 to MP 37.4 Passenger main track 55 → 40 7 9"]
    (left_out,) = rows(page, "#left-out")
    assert "70 MPH is now 79 MPH" in left_out
    assert rows(page, "#audit")[0].startswith("contradicted")


def test_speeds_are_lowered_by_number_and_said_once_for_equal_tracks(show):
    tracks = [speed_change(5.0, 6.0, 100, 95, track=track) for track in "12"]
    page = show(change_report(difference(*tracks, speed_change(8.0, 9.0, 95, 100))))
    assert rows(page, "#lowered") == ["MP 5.0 to MP 6.0 Passenger tracks 1 and 2 100 → 95 – –"]


def test_a_tenth_of_a_mile_is_plain_to_see_on_a_line_of_230(show):
    page = show(change_report(difference()))
    whole, close_up = (shade.bounding_box()["width"] for shade in page.locator(".lower .stretch").all())
    assert whole >= 3
    assert close_up >= 15
    words = page.locator(".close-ups figure").first.text_content()
    assert all(part in words for part in ("MP 37.3 to MP 37.4", "55 → 40", "Brill"))


def test_the_filter_keeps_a_dataset_or_a_range_of_mileposts(show):
    page = show(change_report(difference()))
    page.select_option("[name=dataset]", "crossings")
    assert rows(page, "#changes") == ["added Mill Rd. is added. – –"]
    assert not page.is_visible("#charts")
    page.select_option("[name=dataset]", "")
    page.fill("[name=low]", "37.4")
    assert len(rows(page, "#changes")) == 2
    page.fill("[name=high]", "100")
    assert len(rows(page, "#changes")) == page.locator(".close-ups figure:visible").count() == 1
    page.click("[type=reset]")
    page.wait_for_selector("#filtered", state="hidden")
    assert len(rows(page, "#changes")) == 4


def test_a_range_counts_on_one_series_and_subdivision(show):
    places = [("Hill", None), ("Hill", "CN"), ("Dale", "CN")]
    changes = [speed_change(5.0, 6.0, 60, 50, subdivision=name, mp_series=series) for name, series in places]
    page = show(change_report(difference(*changes)))
    page.fill("[name=high]", "10")
    page.select_option("[name=series]", "CN")
    page.select_option("[name=subdivision]", "Hill")
    assert rows(page, "#lowered") == ["Hill MP 5.0 CN to MP 6.0 CN Passenger main track 60 → 50 – –"]


def test_a_redline_marks_its_words_and_folds_the_long_passages_between(show):
    filler = " ".join(f"word{number}" for number in range(200))
    page = show(change_report(difference(reworded(f"Stop. {filler}", f"Proceed. {filler}"))))
    assert [page.inner_text(mark).strip() for mark in ("del", "ins")] == ["Stop.", "Proceed."]
    assert "word100" not in page.inner_text(".redline")
    page.click(".unfold")
    assert filler in page.inner_text(".redline")


def test_a_filtered_report_says_so_on_paper(show):
    page = show(change_report(difference()))
    page.select_option("[name=dataset]", "speeds")
    page.emulate_media(media="print")
    assert not page.is_visible("#filter")
    assert page.is_visible("text=Showing 2 of 4 changes: speeds.")


def test_it_fits_a_phone(show):
    assert (
        show(change_report(difference()), width=360).evaluate("document.documentElement.scrollWidth") == 360
    )


def test_the_books_words_stay_text(show):
    plain, book = difference(), marked_up_edition()
    changes = with_markup([*plain.changes, speed_change(1, 2, 9, 5, track=MARKUP), reworded("a", MARKUP)])
    marked = Difference(
        old=book, new=book, changes=changes, claims=with_markup(plain.claims), warnings=(MARKUP,)
    )
    page = show(change_report(marked))
    assert page.locator("#stray").count() == 0
    assert page.inner_text("ins >> nth=-1") == page.inner_text("[role=alert]") == MARKUP
    assert page.get_attribute("#lowered tbody tr", "data-subdivision") == MARKUP


def test_no_change_is_not_promised_where_pages_went_unread():
    same = {"old": edition("1"), "new": edition(bulletin=())}
    assert "No change was found." in change_report(Difference(**same))
    assert "No revision bulletin was found" in change_report(Difference(**same))
    assert "No change was found in what could be compared." in change_report(
        Difference(**same, warnings=("!",))
    )
