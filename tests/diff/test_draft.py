from html import unescape

import pytest
from markdown_it import MarkdownIt

from milepost.diff import compare_editions
from milepost.publish.bulletin import draft_bulletin
from tests.diff.books import book, crossing, rule, speed, station


def draft(old, new):
    return draft_bulletin(compare_editions(old, new))


def test_equal_changes_on_several_tracks_are_said_once_under_their_section():
    old, new = (
        book(
            edition,
            rules=[rule("6.31", "SPEEDS", page=1)],
            speeds=[speed(1, 2, mph, track=track, page=2) for track, mph in zip("123", mphs, strict=True)],
        )
        for edition, mphs in (("1", (60, 60, 60)), ("2", (40, 40, 50)))
    )
    assert draft(old, new).endswith(
        "## 6.31 SPEEDS\n\n"
        "- Passenger, tracks 1 and 2, MP 1.0 to MP 2.0: 60 MPH is now 40 MPH.\n"
        "- Passenger, track 3, MP 1.0 to MP 2.0: 60 MPH is now 50 MPH.\n"
    )


def test_each_subdivision_has_its_heading():
    old, new = (
        book(stations=[station(mp, "Depot", subdivision=name) for name in ("Ada", "Bly")])
        for mp in (1.0, 2.0)
    )
    headings = [line for line in draft(old, new).splitlines() if line.startswith("##")]
    assert headings == ["## Ada", "### Stations", "## Bly", "### Stations"]


def test_warnings_come_first_and_no_change_is_said():
    text = draft(book("2"), book("1"))
    assert text.index("newest first") < text.index("No changes.")


@pytest.mark.parametrize(
    "name", ["<b>x</b> *y* _z_", "[a](b) ![c](d)", "`a` \\ &amp; ~~b~~ | #", "1. a\n# b", "> a"]
)
def test_a_books_text_stays_text(name):
    new = book("2", stations=[station(1.0, name)], crossings=[crossing(1.0, name)])
    html = MarkdownIt().enable(["strikethrough", "table"]).render(draft(book(), new))
    items = [
        line.removeprefix("<li>").removesuffix("</li>")
        for line in html.splitlines()
        if line.startswith("<li>")
    ]
    assert not any("<" in item for item in items)
    assert [" ".join(name.split()) in unescape(item) for item in items] == [True, True]


def test_a_subdivisions_title_is_not_repeated_as_its_first_section():
    names = {"Ada Subdivision": 1, "Bly Subdivision": 2}
    old, new = (
        book(
            rules=[rule(None, name.upper(), subdivision=name, page=page) for name, page in names.items()],
            stations=[station(mp, "Depot", subdivision=name, page=page) for name, page in names.items()],
        )
        for mp in (1.0, 2.0)
    )
    headings = [line for line in draft(old, new).splitlines() if line.startswith("##")]
    assert headings == ["## Ada Subdivision", "## Bly Subdivision"]
