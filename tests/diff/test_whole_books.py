"""Two transcripts, read and compared."""

import pytest

from milepost.diff import compare_editions
from tests.datasets.books import read

PART = """
    {} SUBDIVISION

    Stations | MP | Method of Operation
    {} | 0.0 | CTC
    {} | 15.0 |

    1. SPEEDS

    Between | {}
    MP 0.0 and MP 15.0 | {}

    2. HORN

    {}
"""


def book(speeds="45 | 30", headings="Passenger | Freight", rule="Sound it.", bulletin=None):
    opening = ["REVISION BULLETIN", "FIR SUBDIVISION", bulletin] if bulletin else []
    cedar = PART.format("CEDAR", "Ada", "Bly", "Passenger | Freight", "60 | 50", "Sound it.")
    return read(*opening, cedar, PART.format("FIR", "Gum", "Hazel", headings, speeds, rule))


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("is 45 MPH", "confirmed"),
        ("is 25 MPH", "contradicted"),
        ("is lowered to 45 MPH", "confirmed"),
        ("is increased to 45 MPH", "contradicted"),
        ("is not 45 MPH", "unchecked"),
    ],
)
def test_a_claim_under_a_subdivision_is_held_against_its_speeds(claim, verdict):
    new = book(bulletin=f"MP 0.0 and MP 15.0 passenger speed {claim}.")
    assert [found.verdict for found in compare_editions(book("55 | 30"), new).claims] == [verdict]


def test_a_false_claim_is_contradicted_where_nothing_changed():
    new = book(bulletin="MP 0.0 and MP 15.0 passenger speed is 25 MPH.")
    assert [found.verdict for found in compare_editions(book(), new).claims] == ["contradicted"]


def test_a_table_that_was_not_understood_is_said_to_be_uncompared():
    warning, *_ = compare_editions(book(), book(headings="Pasajeros | Carga")).warnings
    assert warning.startswith("Not compared") and "unknown-table" in warning


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("Sound — — o — at roads.", "Sound — o — at roads."),
        ("Dial *5 for help.", "Dial #5 for help."),
        ("Keep 17' clear.", 'Keep 17" clear.'),
        ("Cars <a 17 foot load> may pass.", "Cars <a 18 foot load> may pass."),
    ],
)
def test_a_sign_that_carries_meaning_is_a_change(old, new):
    (change,) = compare_editions(book(rule=old), book(rule=new)).changes
    assert (change.old, change.new) == (old, new)
    assert old.split()[1] in change.sentence


def test_a_renamed_subdivision_is_one_change():
    cedar = PART.format("CEDAR", "Ada", "Bly", "MPH", "60", "Sound it.")
    old, new = (read(cedar, PART.format(name, "Gum", "Hazel", "MPH", "45", "")) for name in ("FIR", "ELM"))
    assert [change.sentence for change in compare_editions(old, new).changes] == [
        "FIR SUBDIVISION is now called ELM SUBDIVISION."
    ]
