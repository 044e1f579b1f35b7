from collections import Counter

import pypdfium2
import pytest

from milepost.diff import check_bulletin, compare_editions
from milepost.extract.book import extract_edition
from milepost.extract.reader import read_document
from milepost.extract.vocabulary import load_vocabulary
from samples.typeset import FOLDER, parts, read_table, typeset

TRACKS = {"Main Trk": "main", "No. 1 Trk": "1", "No. 2 Trk": "2"}
both_editions = pytest.mark.parametrize("number", [5, 6])


@pytest.fixture(scope="module")
def books():
    return {
        n: extract_edition(read_document(FOLDER / f"michigan-{n}.pdf"), load_vocabulary()) for n in (5, 6)
    }


@pytest.fixture(scope="module")
def difference(books):
    return compare_editions(books[5], books[6])


@both_editions
def test_the_stored_pdf_is_what_the_script_typesets(number, tmp_path):
    first, second = tmp_path / "first.pdf", tmp_path / "second.pdf"
    typeset(number, first)
    typeset(number, second)
    assert first.read_bytes() == second.read_bytes()
    # Another version of ReportLab may write other bytes for the same pages.
    fresh, stored = (
        [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path)]
        for path in (first, FOLDER / f"michigan-{number}.pdf")
    )
    assert fresh == stored


@both_editions
def test_the_cover_is_read_and_nothing_is_lost(books, number):
    assert (books[number].document, books[number].edition) == ("amtrak-michigan", str(number))
    assert [finding for finding in books[number].findings if finding.severity == "error"] == []


@both_editions
def test_the_stations_come_back(books, number):
    assert [(row.mp, row.passenger_station, row.method_of_operation) for row in books[number].stations] == [
        (float(row["MP"].split()[0]) if row["MP"] else None, row["PS"] == "X", row["METHOD OF OPERATION"])
        for row in read_table("stations", number)
    ]


@both_editions
@pytest.mark.parametrize(
    ("name", "service"),
    [
        ("passenger", ("passenger", None)),
        ("freight", ("freight", None)),
        ("freight-itcs", ("freight", "ITCS")),
    ],
)
def test_the_main_track_speeds_come_back(books, number, name, service):
    rows = [
        row for row in books[number].speeds if row.kind == "main" and (row.train_class, row.regime) == service
    ]
    assert None not in {post for row in rows for post in (row.from_mp, row.to_mp)}
    assert [(row.label, row.track, row.mph, row.is_restriction) for row in rows] == [
        (row["Between/At"], track, int(row[column]), row["bold"] == "X")
        for row in read_table(f"{name}-speeds", number)
        for column, track in TRACKS.items()
        if row[column]
    ]


@both_editions
def test_the_crossings_come_back(books, number):
    crossings = books[number].crossings
    assert [(row.mp, row.name, row.warning_code or "", row.city) for row in crossings] == [
        (float(row["MP"]), row["Crossing Name"], row["Warning"], row["City"])
        for row in read_table("crossings", number)
        if not row["Crossing Name"].startswith(("CP ", "BARON", "GORD"))
    ]
    assert [row.dot_number for row in crossings if row.dot_number] == [
        row["DOT #"] for row in read_table("dot-numbers", number)
    ]


@both_editions
@pytest.mark.parametrize(
    ("dataset", "columns"),
    [
        ("detectors", {"mp": "MP", "kind": "Type"}),
        ("switches", {"mp": "MP", "name": "Location/Name"}),
        ("signals", {"code": "Signal Code", "name": "Signal Name"}),
        ("clearances", {"train_id": "Train ID", "clearance_number": "Clearance"}),
    ],
)
def test_the_lists_come_back(books, number, dataset, columns):
    assert [[str(getattr(row, column)) for column in columns] for row in books[number].rows(dataset)] == [
        [row[heading] for heading in columns.values()] for row in read_table(dataset, number)
    ]


@both_editions
def test_the_rules_come_back(books, number):
    body = parts(number)[[part.get("chapter") for part in parts(number)].index("SPECIAL INSTRUCTIONS") :]
    found = {f"{rule.number} {rule.title}": rule.text for rule in books[number].rules if rule.number}
    headed = [part for part in body if "heading" in part]
    assert [*found] == [part["heading"] for part in headed]
    assert all(text in found[part["heading"]] for part in headed for text in part.get("text", ()))


def test_the_editions_differ_in_just_what_the_data_says(difference):
    assert Counter(change.dataset for change in difference.changes) == {
        "speeds": 35,
        "crossings": 17,
        "switches": 7,
        "rules": 4,
        "signals": 2,
        "detectors": 1,
        "tables": 1,
        "printed_lines": 1,
    }


def test_the_words_differ_in_the_covers_notice_and_one_limit_as_well(difference):
    notice, limit = (c for c in difference.changes if c.dataset in ("tables", "printed_lines"))
    assert notice.sentence.startswith("In the cover") and notice.old.startswith("This edition is partly")
    assert (limit.old, limit.new) == ("MP 96.2 and CP 99 | 70", "CP 96 and CP 99 | 70")


def test_the_bulletin_leaves_out_four_changes(difference):
    of_data = (c for c in difference.changes if c.dataset not in ("tables", "printed_lines"))
    left_out = [(c.dataset, c.from_mp or c.subject) for c in of_data if not c.announced]
    assert left_out == [("rules", "1.17"), ("detectors", 87.7), ("speeds", 218.1), ("speeds", 46.6)]


def test_the_bulletin_misstates_one_speed(books, difference):
    false = "100 MPH from MP 81.8 to MP 83.0"
    assert [claim.text for claim in difference.claims if claim.verdict != "confirmed"] == [false]
    assert [finding.subject for finding in check_bulletin(books[6])] == [false]
