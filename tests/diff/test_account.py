"""Whatever differs in the words is reported, once, with those words."""

import random
import re
from dataclasses import replace

import pytest

from milepost.diff import compare_editions
from milepost.diff.variants import words_in
from milepost.extract.book import extract_edition
from milepost.extract.transcript import parse_transcript
from milepost.publish.bulletin import draft_bulletin
from milepost.schemas.railroad import Speed
from tests.datasets.books import VOCABULARY

LONG = "Reduce speed at once, and tell the dispatcher where the train stands and what the display shows. " * 2
BOOK = f"""ALDER RAILWAY

Timetable No. 3

Effective March 3, 2024

ADA SUBDIVISION

Stations | MP | Yard Limits | Passenger Station
Ada | 0.0 | 1.5 | X
CP 5 | 5.3 | |
Mill Siding (7200 ft) | 8.1 | |
Bly | 12.4 | 13.6 | X
Cole | 30.0 | | X

1.1 MAXIMUM SPEEDS

Between | Passenger | Freight
Ada and CP 5 (inclusive) | 60 | 50
CP 5 | 45 | 35
CP 5 RRX | 30 | 25
CP 5 and East limits Bly | 79 | 55
Bly and MP 20.5 | 70 | 45
MP 20.5 and Cole | 65 | 40

1.2 SPEED RESTRICTIONS

MP 14.2 to MP 14.9 . . . . . 25 MPH
MP 22.6 to MP 23.1 . . . . . 20 MPH

1.3 HIGHWAY GRADE CROSSINGS

MP | Crossing | City
4.25 | Mill Rd. | Ada
15.1 | Ferry St. | Bly
22.0 | Private Crossing |

1.4 RADIO

Crews must call the desk 2 hours before their time runs out.

Do not use channel 12 within the limits of Bly Yard.

Display | What to do
DARK | {LONG}Then run at 59 MPH or less.
FLASHING | Stop within 500 feet.

1.5 PTC CLEARANCE NUMBERS

Valley Freight Lines |
Train No. | Clearance No.
101 | 7001
102 | 7002
103 | 7003
"""


def read(text):
    lines = ("\t".join(cell.strip() for cell in line.split("|")) for line in text.splitlines())
    return extract_edition(parse_transcript("\n".join(lines) + "\n"), VOCABULARY)


OLD = read(BOOK)


def edited(*edits):
    text = BOOK
    for old, new in zip(edits[::2], edits[1::2], strict=True):
        assert text.count(old) == 1
        text = text.replace(old, new)
    return compare_editions(OLD, read(text))


def said(*edits):
    return [change.sentence for change in edited(*edits).changes]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (
            "(inclusive)",
            "(exclusive)",
            "“Ada and CP 5 (inclusive) | 60 | 50” is now “Ada and CP 5 (exclusive)",
        ),
        ("East limits", "West limits", "is now “CP 5 and West limits Bly | 79 | 55”"),
        ("East limits", "the old water tank near", "is now “CP 5 and the old water tank near Bly | 79 | 55”"),
        ("13.6", "13.9", "is now “Bly | 12.4 | 13.9 | X”, under “Yard Limits”"),
        ("What to do", "What to say", "“Display | What to do” is now “Display | What to say”"),
        ("59 MPH", "39 MPH", "Table row “DARK”: “run at 59 MPH or” is now “run at 39 MPH or”."),
        ("500 feet.", "500 feet.*", "is now “FLASHING | Stop within 500 feet.*”"),
        ("ALDER RAILWAY", "ALDER RAILWAY COMPANY", "In the cover, line “ALDER RAILWAY” is now"),
    ],
)
def test_words_that_no_dataset_holds_are_one_change(old, new, words):
    (sentence,) = said(old, new)
    assert words in sentence


def test_the_covers_number_and_date_are_no_change_in_a_new_edition():
    assert said("No. 3", "No. 4", "March 3, 2024", "June 17, 2025") == []
    assert len(said("March 3, 2024", "June 17, 2025")) == 1


def test_line_breaks_case_and_leaders_are_no_change():
    assert (
        said("desk 2 hours", "desk\n2 hours", "Mill Rd.", "MILL RD", "14.9 . . . . .", "14.9 ........") == []
    )


def test_a_second_difference_in_a_changed_row_is_not_lost():
    speed, words = said("(inclusive) | 60", "(exclusive) | 55")
    assert speed.endswith("60 MPH is now 55 MPH.") and "(exclusive)" in words


def test_a_value_that_moves_to_another_column_is_a_change():
    assert any("13.6" in sentence for sentence in said("13.6 | X", "| 13.6"))


def test_a_mark_is_told_by_its_meaning_and_as_printed():
    assert said("30.0 | | X", "30.0 | |") == [
        "Cole, MP 30.0: no longer a passenger station. As printed, “30.0 | X” is now “30.0”."
    ]


def test_one_speed_of_a_place_is_named_with_its_own_figures():
    (raised,) = said("CP 5 | 45", "CP 5 | 50")
    assert raised.endswith("MP 5.3 (CP 5): 45 MPH is now 50 MPH.")
    passenger, _ = said("CP 5 | 45 | 35\n", "")
    assert passenger.endswith("MP 5.3 (CP 5): 45 MPH is removed.")
    passenger, _ = said("CP 5 RRX | 30 | 25\n", "")
    assert passenger.endswith("MP 5.3 (CP 5 RRX): 30 MPH is removed, and 45 MPH holds there.")


def test_every_rewording_of_a_rule_is_in_its_sentence():
    (sentence,) = said("must", "may", "2 hours", "3 hours", "Do not use", "Use", "Bly Yard", "Cole Yard")
    assert all(words in sentence for words in ("Crews may call", "desk 3 hours", "Do not", "of Cole Yard"))


def test_the_speeds_that_move_with_a_control_point_are_listed_under_it():
    found = edited("CP 5 | 5.3", "CP 5 | 5.8")
    (move,) = found.changes
    lowered = "Passenger, all tracks, MP 5.3 to MP 5.8: 79 MPH is now 60 MPH."
    assert move.sentence == "CP 5: MP 5.3 is now MP 5.8."
    assert lowered in move.consequences.splitlines()
    assert f"- {move.sentence}\n  - " in draft_bulletin(found) and f"  - {lowered}" in draft_bulletin(found)


def test_a_speed_that_changes_beside_a_moved_control_point_stands_alone():
    sentences = said("CP 5 | 5.3", "CP 5 | 5.8", "Bly | 79", "Bly | 75")
    assert "Passenger, all tracks, MP 5.8 to MP 12.4: 79 MPH is now 75 MPH." in sentences


def test_the_rows_under_a_changed_caption_are_listed_under_it():
    found = edited("Valley Freight Lines", "Prairie Short Line")
    (caption,) = found.changes
    assert "“Valley Freight Lines” is now “Prairie Short Line”" in caption.sentence
    assert [change.subject for change in found.consequences[caption]] == ["101", "102", "103"]


def test_a_proof_is_the_row_that_changed_and_not_the_first_with_that_speed():
    old, new = (
        read(BOOK.replace("70 | 45", "79 | 45").replace("20.5 | 79", f"20.5 | {n}")) for n in (79, 50)
    )
    found = compare_editions(old, new)
    proof = found.proofs[found.changes[0]]
    assert [row.source_text for row in proof.old] == ["Bly and MP 20.5 | 79 | 45"]
    assert BOOK.splitlines()[proof.new[0].line - 1].startswith("Bly and MP 20.5")


def _random_edit(chance):
    """The book with one word or figure replaced, put in or left out, and that word."""
    start = BOOK.index("ADA SUB")
    word = chance.choice(
        [*re.compile(r"\d+(?:\.\d+)?|[A-Za-z]{2,}").finditer(BOOK.replace(LONG, " " * len(LONG)), start)]
    )
    if word[0][0].isdigit():
        told = put = word[0][:-1] + str((int(word[0][-1]) + chance.choice([1, 2, 5])) % 10)
    else:
        put, told = chance.choice([("QUINCE", "quince"), (f"QUINCE {word[0]}", "quince"), ("", word[0])])
    return BOOK[: word.start()] + put + BOOK[word.end() :], told


@pytest.mark.parametrize("seed", range(120))
def test_a_random_edit_of_a_word_is_said_in_a_few_changes(seed):
    text, word = _random_edit(random.Random(seed))
    changes = compare_editions(OLD, read(text), allow_unrelated=True).changes
    assert 0 < len(changes) <= 6
    assert {*words_in(word)} <= {*words_in(" ".join(change.sentence for change in changes))}


@pytest.mark.parametrize("at", [at for at, line in enumerate(BOOK.splitlines()) if at > 5 and line])
def test_any_line_that_is_deleted_or_added_is_reported(at):
    lines = BOOK.splitlines()
    shorter = read("\n".join(lines[:at] + lines[at + 1 :]))
    for old, new in ((OLD, shorter), (shorter, OLD)):
        assert 0 < len(compare_editions(old, new, allow_unrelated=True).changes) <= 6


def test_a_paragraph_that_moves_to_another_rule_is_a_change():
    moved = "Do not use channel 12 within the limits of Bly Yard.\n\n"
    sentences = said(moved, "", "1.5 PTC CLEARANCE NUMBERS\n\n", f"1.5 PTC CLEARANCE NUMBERS\n\n{moved}")
    assert [sentence[:8] for sentence in sentences] == ["Rule 1.4", "Rule 1.5"]


def test_words_that_one_typesetting_has_in_a_table_and_another_as_text_are_no_change():
    assert said("FLASHING | Stop", "\nFLASHING Stop") == []


def test_a_speeds_label_in_an_unchanged_sentence_of_a_rule_is_no_change():
    line = BOOK.splitlines().index("Do not use channel 12 within the limits of Bly Yard.") + 1
    row = Speed(kind="other", mph=12, line=line, subdivision="ADA SUBDIVISION")
    old, new = (replace(OLD, speeds=(*OLD.speeds, replace(row, label=label))) for label in ("Radio", "Yard"))
    assert compare_editions(old, new).changes == ()
