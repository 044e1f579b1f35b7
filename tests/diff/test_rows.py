"""A row means what its marks and the rows above it make it mean."""

from dataclasses import replace

import pytest

from milepost.diff import compare_editions
from milepost.diff.redline import wording
from tests.diff.books import sentences, speed, table
from tests.diff.test_account import BOOK, read

SHOPS = f"""{BOOK}
1.6 DOORS

Door | Keeper | Channel
Car Shop: | |
North door | Foreman | 12
Pit door | Inspector | 14
Engine House: | |
North door | Hostler | 16
Fuel gate | Hostler | 18

1.7 GRADES

Grade | Tons
1% or more | 900 ↓
Level | 2000
"""


def said(old, new, book=SHOPS):
    assert old in book
    return [change.sentence for change in compare_editions(read(book), read(book.replace(old, new))).changes]


@pytest.mark.parametrize(("old", "new"), [("↓", "↑"), ("Level", "Level ◆"), ("1% or", ".1% or")])
def test_an_arrow_a_mark_or_a_leading_point_is_a_change(old, new):
    (sentence,) = said(old, new)
    assert new in sentence


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("◆ Stop", "• Stop"),
        ("Ada ♦", "Ada ◆"),
        ("MP .5", "MP 0.5"),
        ("Ada . . .5", "Ada 5"),
        ("Ada ....5", "Ada 5"),
    ],
)
def test_bullets_leaders_and_the_forms_of_a_mark_are_typesetting(one, other):
    assert wording(one) == wording(other)


def test_a_row_is_named_with_its_group():
    (sentence,) = said("Hostler | 16", "Hostler | 17")
    assert sentence.endswith("It is printed below “Engine House”.")


def test_a_row_that_moves_to_another_group_is_a_change():
    pit, engine_house = "Pit door | Inspector | 14\n", "Engine House: | |\nNorth door | Hostler | 16\n"
    (sentence,) = said(pit + engine_house, engine_house + pit)
    assert "“Pit door | Inspector | 14” is moved from below “Car Shop:” to below “Engine House:”" in sentence


def test_rows_that_change_places_within_a_group_are_no_change():
    north, fuel = "North door | Hostler | 16\n", "Fuel gate | Hostler | 18\n"
    assert said(north + fuel, fuel + north) == []


def test_a_merged_cell_does_not_move_the_rows_beside_it():
    cells = table(["Place", "MP", "Rule"], ["Ada", "1.0", "CTC"], ["Mill Siding"], ["Bly", "4.0"], page=1)
    merged = [replace(cell, row_span=3) if cell.text == "CTC" else cell for cell in cells]
    assert sentences("tables", merged, cells) == sentences("tables", cells, merged) == []


def test_a_restriction_that_is_narrowed_to_freight_is_lifted_for_passenger_trains_alone():
    line = speed(0, 9, 40, "all")
    assert sentences("speeds", [line, speed(4, 5, 25, "all")], [line, speed(4, 5, 25, "freight")]) == [
        "Passenger, main track, MP 4.0 to MP 5.0: 25 MPH is now 40 MPH."
    ]


def test_a_reworded_note_is_one_change():
    book = BOOK.replace(
        "1.1 MAX", "STATION PAGE INFORMATION\n\nNOTE 1: Call the yard before passing Bly.\n\n1.1 MAX"
    )
    (sentence,) = said("before passing", "after passing", book)
    assert "after passing" in sentence


def test_a_renamed_subdivision_is_one_change_though_text_follows_its_title():
    book = BOOK.replace("ADA SUBDIVISION\n", "ADA SUBDIVISION\n\nWestward trains read down.\n")
    book += "\nFIR SUBDIVISION\n\nStations | MP\nFir | 0.0\nGum | 4.2\nHolly | 9.7\n"
    assert said("ADA SUB", "ELM SUB", book) == ["ADA SUBDIVISION is now called ELM SUBDIVISION."]
