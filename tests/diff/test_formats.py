"""A folder that an earlier release stored, against a new reading."""

from dataclasses import replace
from pathlib import Path

from milepost.diff import compare_editions
from milepost.publish.parquet import load_edition
from milepost.schemas.railroad import Call, Operation, Switch
from milepost.schemas.text import Identity
from tests.diff.books import book, rule, speed, station, table

STORED = load_edition(Path(__file__).parents[1] / "publish" / "version-1")
FIRST = [Identity(format_version=1)]


def test_datasets_and_columns_that_a_folder_lacks_are_no_change():
    new = replace(
        STORED,
        documents=(Identity(),),
        stations=tuple(
            replace(row, code="7", other_mp=9.0, siding_length_cars=80) for row in STORED.stations
        ),
        speeds=tuple(replace(row, train_type="Intermodal") for row in STORED.speeds),
        operations=(Operation(method="CTC", from_mp=0, to_mp=9),),
        schedules=(Call(train_id="5", seq=1, station="Ada", departs="09:00"),),
    )
    for sides in ((STORED, new), (new, STORED)):
        found = compare_editions(*sides)
        assert found.changes == ()
        assert "Not compared: operations, schedules" in found.warnings[-1]


def test_one_file_read_by_two_releases_has_no_change_and_says_what_was_left_out():
    new = replace(
        STORED, documents=(replace(STORED.identity, format_version=2),), stations=STORED.stations[1:]
    )
    found = compare_editions(STORED, new)
    assert found.changes == ()
    assert "Left out: 1 difference" in found.warnings[-1]


def test_a_row_that_only_the_new_release_reads_is_no_change_but_a_new_row_is():
    def cells(*rows):
        return [replace(cell, line=10 + cell.row) for cell in table(("Derail", "MP"), *rows)]

    old = book(documents=FIRST, tables=cells(("Mill Spur", "4.2")))
    derails = [Switch(name="Mill Spur", mp=4.2, line=11), Switch(name="Coal Track", mp=9.9, line=12)]
    new = book("2", tables=cells(("Mill Spur", "4.2"), ("Coal Track", "9.9")), switches=derails)
    assert [change.subject for change in compare_editions(old, new).changes] == ["Coal Track"]


def test_a_sentence_that_is_now_read_as_a_speed_is_no_change_but_a_new_word_is():
    printed = "Do not exceed 25 MPH between MP 4 and MP 5."
    old = book(documents=FIRST, rules=[rule("1", "SPEED", f"Take care.\n{printed}")])
    speeds = [speed(4, 5, 25, source_text=printed)]
    assert (
        compare_editions(old, book("2", rules=[rule("1", "SPEED", "Take care.")], speeds=speeds)).changes
        == ()
    )
    found = compare_editions(old, book("2", rules=[rule("1", "SPEED", "Take heed.")], speeds=speeds))
    assert [change.dataset for change in found.changes] == ["rules"]


def test_a_correction_is_no_difference_of_reading():
    old = book(documents=[Identity(format_version=1, source_sha256="a")], stations=[station(5, "Bly")])
    new = book(documents=[Identity(source_sha256="a")], stations=[station(6, "Bly", correction="Misprint")])
    assert [change.field for change in compare_editions(old, new).changes] == ["mp"]
