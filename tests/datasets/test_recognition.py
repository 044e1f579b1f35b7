"""A row needs evidence for what it is, and keeps it."""

import pytest

from milepost.extract.titles import subdivision_title
from tests.datasets.books import STATIONS, VOCABULARY, columns, findings, read


@pytest.mark.parametrize(
    "text",
    [
        "CROSSING GATES\n\nItem | Price\nGate arm | 412.50\nFlasher | 96.20\nBell | 58.75",
        "CONTENTS\n\n4.1 | Speed restrictions | 15\n4.2 | Level crossings | 20\n4.3 | Sidings | 25",
        "CAR ROSTER\n\nNumber | Length | Seats\n101 | 85 ft | 60\n102 | 85 ft | 55",
        "SPEED TABLE\n\nMin | Sec | MPH\n1 | 00 | 60\n1 | 12 | 50\n1 | 30 | 40",
        "BRIDGES\n\nBridge | MP | Length\nElm River | 3.2 | 400\nFir Creek | 8.1 | 120",
        "TONNAGE RATINGS\n\nBetween | Eastward | Westward\nAda and Bly | 90 | 75",
    ],
)
def test_what_only_looks_like_a_list_gives_no_rows(text):
    edition = read(STATIONS, text)
    assert (edition.speeds, edition.crossings, edition.restrictions) == ((), (), ())
    assert len(edition.stations) == 4


def test_a_rule_whose_title_ends_in_crossing_is_no_crossing():
    rules = "6.1 Blocking a crossing\n\nDo not stand on it.\n\n6.2 Protecting a crossing\n\nStop and flag it."
    edition = read(rules)
    assert edition.crossings == () and edition.identity.kind == "rulebook"


def test_a_station_page_is_known_by_its_shape_under_unknown_headings():
    edition = read("ADA SUBDIVISION\n\nLieu | Borne\nAda | 0.0\nBly | 12.4\nCole | 30.0")
    assert columns(edition.stations, "name mp") == [("Ada", 0.0), ("Bly", 12.4), ("Cole", 30.0)]


def test_a_length_beside_a_speed_is_no_speed():
    edition = read(STATIONS, "BRIDGES\n\nBridge | MP | Length | Speed\nElm River | 3.2 | 120 | 25")
    assert columns(edition.speeds, "from_mp mph") == [(3.2, 25)]


def test_a_caption_ends_at_the_next_subdivision_s_title():
    page = "ELM BRANCH\n\nStation | Mile Post\nElm | 0.0\nFir | 2.7\nGum | 6.6"
    edition = read(STATIONS, "Derails\n\nThe derail at Bly must be kept locked.", page)
    assert [row.name for row in edition.stations[4:]] == ["Elm", "Fir", "Gum"] and not edition.switches


def test_posts_in_kilometres_are_no_mileposts():
    edition = read("ADA SUBDIVISION\n\nStations | Km\nAda | 0.0\nBly | 12.4\nCole | 30.0\nDunn | 41.5")
    assert not any(row.mp for row in edition.stations)
    assert "unread-station" in {finding.code for finding in edition.findings}


def test_a_heading_that_is_spoilt_by_a_letter_is_still_known():
    edition = read("ADA SUBDIVISION\n\nStations | MP | Sidinq Length\nAda | 0.0 | 6200\nBly | 12.4 |")
    assert columns(edition.stations, "siding_length_ft") == [(6200,), (None,)]


def test_rows_that_are_no_stations_are_passed_over():
    page = """
        ADA SUBDIVISION

        Stations | MP | Capacity of Sidings in Cars | Office Call
        Adjoining Sub: Elm | | |
        Ada | 0.0 | 85 | AD
        Hot box detector | 6.1 | |
        Bly | 12.4 | |
        12.4 miles total | | |
    """
    edition = read(page)
    assert columns(edition.stations, "name siding_length_cars code") == [
        ("Ada", 85, "AD"),
        ("Bly", None, None),
    ]
    assert columns(edition.detectors, "kind mp") == [("Hot box detector", 6.1)]
    assert findings(edition) == []


def test_a_page_head_may_name_the_division_before_the_subdivision():
    assert subdivision_title("Hill Division ADA SUBDIVISION", VOCABULARY) == "ADA SUBDIVISION"
    assert subdivision_title("Entire branch", VOCABULARY) is None
    assert subdivision_title("Adj. Sub: Elm", VOCABULARY) is None
    assert subdivision_title("HILL DIVISION No. 3 — Ada Subdivision", VOCABULARY) == "Ada Subdivision"


@pytest.mark.parametrize(
    "table",
    [
        "RUNNING TIME\n\nBetween | Passenger | Freight\nAda and Bly | 20 | 30\nBly and Cole | 25 | 40",
        "CURVES\n\nLimits | Degrees\nMP 3.0 to MP 3.4 | 10\nMP 14.0 to MP 14.4 | 5",
        "SECTIONS\n\nLimits | Gang\nMP 0.0 to MP 12.4 | 10\nMP 12.4 to MP 30.0 | 20",
    ],
)
def test_round_figures_beside_limits_are_no_speeds_under_other_words(table):
    edition = read(STATIONS, table)
    assert not edition.speeds
    assert "unread-speed" not in [found.code for found in edition.findings]
