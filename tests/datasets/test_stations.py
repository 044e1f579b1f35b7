import pytest

from milepost.extract.book import extract_edition
from milepost.extract.document import Cell, Document, Table
from tests.datasets.books import VOCABULARY, columns, findings, read


def ruled(*rows, merged=()):
    cells = [Cell(y, x, text) for y, row in enumerate(rows) for x, text in enumerate(row) if text]
    return extract_edition(Document((Table((*cells, *merged), ruled=True),)), VOCABULARY)


def test_a_name_is_cleared_of_leaders_symbols_distances_and_siding_lengths():
    book = read("""
        Stations | MP | Method of Operation
        ADA ........ BJT | 0.0 | CTC
        BLY (5.5) Y | 12.4 |
        Bly Siding (9,150 ft) | |
        Cole | 175.8 (CN) | TWC""")
    assert columns(book.stations, "name symbols mp mp_series siding_length_ft method_of_operation") == [
        ("ADA", "BJT", 0.0, None, None, "CTC"),
        ("BLY", "Y", 12.4, None, None, "CTC"),
        ("Bly Siding", None, None, None, 9150, "CTC"),
        ("Cole", None, 175.8, "CN", None, "TWC"),
    ]


def test_stacked_names_each_take_their_own_milepost():
    book = ruled(
        ("Stations", "Mile Post", "Siding"),
        ("Ada West\nADA\nAda East", "8.5\n7.6\n6.8", "12,429"),
        ("4.1", "", ""),
        ("BLY", "3.5", ""),
    )
    assert columns(book.stations, "name mp siding_length_ft") == [
        ("Ada West", 8.5, None),
        ("ADA", 7.6, 12429),
        ("Ada East", 6.8, None),
        ("BLY", 3.5, None),
    ]


def test_a_second_milepost_is_kept_and_two_siding_lengths_are_null():
    book = ruled(("Stations", "Mile Post", "Siding"), ("ADA", "1.0\n2.5", ""), ("BLY", "9.0", "N5000 S6100"))
    assert columns(book.stations, "mp other_mp siding_length_ft") == [(1.0, 2.5, None), (9.0, None, None)]
    assert findings(book) == [("doubtful-value", "BLY")]


def test_a_siding_drawn_beside_several_stations_is_given_to_none():
    book = ruled(
        ("Station", "Mile Post", "Track Diagram"),
        ("ADA", "1.0"),
        ("BLY", "9.0"),
        merged=[Cell(1, 2, "CSDG 9,150 FT", row_span=2)],
    )
    assert columns(book.stations, "siding_length_ft") == [(None,), (None,)]
    assert findings(book) == [("doubtful-value", "ADA")]


def test_each_subdivision_places_its_own_names():
    page = (
        "{} SUBDIVISION\n\nStations | MP\nAda | {}\nBly | {}\n\n1. SPEEDS\n\nBetween | MPH\nAda and Bly | 40"
    )
    book = read(page.format("NORTH", 0.0, 9.5), page.format("SOUTH", 70.2, 61.0))
    assert columns(book.speeds, "subdivision from_mp to_mp") == [
        ("NORTH SUBDIVISION", 0.0, 9.5),
        ("SOUTH SUBDIVISION", 70.2, 61.0),
    ]


def test_a_note_may_stand_under_a_heading_of_its_own():
    book = read(
        "Stations | MP | Notes\nAda | 0.0 | 1\nBly | 9.5 | 2",
        "STATION PAGE INFORMATION",
        "NOTE 1: The yardmaster lines all routes.",
    )
    assert columns(book.notes, "label text") == [("1", "The yardmaster lines all routes.")]
    assert findings(book) == [("missing-note", "Note 2")]


@pytest.mark.parametrize(("heading", "text"), [("Siding Capacity in Cars", "245"), ("Siding", "245 cars")])
def test_a_capacity_in_cars_is_no_length_in_feet(heading, text):
    book = ruled(("Station", "Mile Post", heading), ("ADA", "1.0", text), ("BLY", "9.0"))
    assert columns(book.stations[:1], "siding_length_ft siding_length_cars") == [(None, 245)]


@pytest.mark.parametrize("title", ["MAIN LINE—ASH TO FORD", "ASH TO FORD LINE"])
def test_a_line_may_be_named_for_its_ends(title):
    page = "{}\n\nStations | MP | PS\nAda | 0.0 | X\nBly | 9.0 |"
    book = read(page.format(title), page.format("HILL BRANCH"))
    assert [row.subdivision for row in book.stations] == [title, title, "HILL BRANCH", "HILL BRANCH"]


def test_a_landmark_stacked_under_a_station_is_none():
    book = ruled(("Station", "MP"), ("ADA\nRiver bridge", "0.0\n2.5"), ("BLY", "5.8"), ("COLE", "9.9"))
    assert columns(book.stations, "name mp") == [("ADA", 0.0), ("BLY", 5.8), ("COLE", 9.9)]
