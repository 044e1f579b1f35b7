"""Books set as other railroads set theirs give every row, and no other."""

from collections import Counter
from functools import cache

import pytest

from milepost.pipeline import Settings, read_edition
from tests.roads import dominion, highland, press, seaway

ROADS = {"seaway": seaway, "highland": highland, "dominion": dominion}
READ_AS = {
    press.Station: lambda book: book.stations,
    press.Speed: lambda book: [row for row in book.speeds if row.kind == "main"],
    press.OtherSpeed: lambda book: [row for row in book.speeds if row.kind == "other"],
    press.Crossing: lambda book: book.crossings,
    press.Detector: lambda book: book.detectors,
    press.Equation: lambda book: book.equations,
}

pytestmark = pytest.mark.parametrize("name", ROADS)


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    @cache
    def read(name):
        path = tmp_path_factory.mktemp("roads") / f"{name}.pdf"
        ROADS[name].typeset(path)
        return read_edition(path, Settings())

    return read


@pytest.mark.parametrize("kind", READ_AS, ids=lambda kind: kind.__name__)
def test_each_subdivision_gives_its_printed_rows_and_no_others(read, name, kind):
    printed = ROADS[name].ROWS

    def subdivision(row):
        return next(
            (known for known in printed if known.upper() in str(row.subdivision).upper()), row.subdivision
        )

    found = Counter(
        (subdivision(row), kind(*(getattr(row, column) for column in kind._fields)))
        for row in READ_AS[kind](read(name))
    )
    assert found == Counter(
        (known, row) for known, rows in printed.items() for row in rows if type(row) is kind
    )


def test_the_cover_gives_the_edition_and_its_date(read, name):
    book, road = read(name), ROADS[name]
    assert (book.edition, str(book.identity.effective_date)) == (road.EDITION, road.EFFECTIVE)


def test_a_book_without_mistakes_has_no_findings(read, name):
    assert [(finding.code, finding.message) for finding in read(name).findings] == []
