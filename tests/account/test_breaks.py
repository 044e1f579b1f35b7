"""The reading is broken on purpose. Each break must give an error, or leave every answer right."""

import random
import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

from milepost import Book, QueryError
from milepost.check import check_edition, with_subdivisions
from milepost.extract import book as reading
from milepost.extract.reader import read_document
from milepost.extract.vocabulary import Vocabulary, load_vocabulary
from milepost.normalize.profile import placed_speeds
from tests.datasets.books import STATIONS
from tests.datasets.books import read as read_text
from tests.generated.trial import typeset
from tests.roads import dominion, highland, seaway

VOCABULARY = load_vocabulary()
ROADS = {"dominion": dominion, "highland": highland, "seaway": seaway}
BOOKS = [*ROADS, 0, 7, 11, 46, 47]


@pytest.fixture(scope="module")
def document(tmp_path_factory):
    @cache
    def document(name):
        folder = tmp_path_factory.mktemp("books")
        if name == "sample":
            return read_document(Path(__file__).parents[2] / "samples" / "michigan-6.pdf")
        if name in ROADS:
            ROADS[name].typeset(folder / "book.pdf")
            return read_document(folder / "book.pdf")
        return read_document(typeset(name, folder)[1])

    return document


def read(document, vocabulary=VOCABULARY):
    edition = reading.extract_edition(document, vocabulary)
    return with_subdivisions(replace(edition, findings=(*edition.findings, *check_edition(edition))))


def has_errors(edition):
    return any(finding.severity == "error" for finding in edition.findings)


def answers(edition, whole):
    """What each train that a row of the whole reading names is told, in the middle of that row."""
    book = Book(edition)
    # A line may have lost its name, or be joined to the line whose mileposts it takes up.
    by_station = {(row.name, row.mp): row.subdivision for row in edition.stations}
    names = {row.subdivision: by_station.get((row.name, row.mp)) for row in whole.stations}
    for span, row in placed_speeds(whole.speeds):
        ways = ("east", "west") if row.direction in ("east", "west") else ("north", "south")
        for train_class in ("passenger", "freight") if row.train_class == "all" else [row.train_class]:
            for direction in ways if row.direction else [None]:
                asked = {
                    "track": row.track,
                    "direction": direction,
                    "train_type": row.train_type,
                    "regime": row.regime,
                }
                place = f"MP {span.series or ''} {(span.low + span.high) / 2:.3f}"
                try:
                    yield book.speed_at(place, train_class, subdivision=names.get(row.subdivision), **asked)
                except QueryError:
                    yield None


def assert_no_silent_loss(broken, whole):
    assert not has_errors(whole)
    assert has_errors(broken) or list(answers(broken, whole)) == list(answers(whole, whole))


def drop_a_row(runs, target, lot):
    gone = lot.choice(target.records)
    return {target: replace(target, records=tuple(record for record in target.records if record is not gone))}


def drop_a_column(runs, target, lot):
    gone = lot.choice([column for column in target.columns if column.key == "speed"])
    return {target: target.keyed({gone.index: "ignored"})}


def drop_a_list(runs, target, lot):
    return {target: replace(target, dataset=None)}


def drop_a_page(runs, target, lot):
    def page(run):
        return run.records[0].own[0].place.page

    return {
        run: replace(run, dataset=None)
        for run in runs
        if run.dataset == "speeds" and page(run) == page(target)
    }


def shift_a_column(runs, target, lot):
    def shifted(record):
        places = [at for at, column in enumerate(record.columns) if column.key == "speed"]
        cells = list(record.cells)
        for at, cell in zip(places, [None, *(record.cells[at] for at in places)], strict=False):
            cells[at] = cell
        return replace(record, cells=tuple(cells))

    return {target: replace(target, records=tuple(map(shifted, target.records)))}


def swap_two_columns(runs, target, lot):
    def swapped(record):
        places = [at for at, column in enumerate(record.columns) if column.key == "speed"]
        cells = list(record.cells)
        for at, other in zip(places, reversed(places), strict=True):
            cells[at] = record.cells[other]
        return replace(record, cells=tuple(cells))

    return {target: replace(target, records=tuple(map(swapped, target.records)))}


BREAKS = [drop_a_row, drop_a_column, drop_a_list, drop_a_page, shift_a_column, swap_two_columns]


@pytest.mark.parametrize("name", [*BOOKS, "sample"])
@pytest.mark.parametrize("damage", BREAKS)
def test_a_break_in_the_records_is_never_silent(document, monkeypatch, name, damage):
    whole, runs_of = read(document(name)), reading.runs_of
    for seed in range(1 if name == "sample" else 3):

        def broken_runs(*arguments, seed=seed):
            runs, lot = runs_of(*arguments), random.Random(seed)
            changed = damage(
                runs, lot.choice([run for run in runs if run.dataset == "speeds" and run.records]), lot
            )
            return [changed.get(run, run) for run in runs]

        monkeypatch.setattr(reading, "runs_of", broken_runs)
        assert_no_silent_loss(read(document(name)), whole)


@pytest.mark.parametrize("name", BOOKS)
@pytest.mark.parametrize("rows", [slice(2, 3), slice(None)], ids=["a station", "the page"])
def test_a_break_in_a_station_page_is_an_error(document, monkeypatch, name, rows):
    page_rows = reading.page_rows

    def broken_rows(*arguments):
        found = page_rows(*arguments)
        gone = [row for row in found if row.names and row.posts][rows]
        return [row for row in found if row not in gone]

    monkeypatch.setattr(reading, "page_rows", broken_rows)
    assert "unread-station" in {finding.code for finding in read(document(name)).findings}


@pytest.mark.parametrize("name", BOOKS)
def test_a_hidden_word_is_never_silent(document, name):
    whole = read(document(name))
    hidden = [
        (table, key) for table in ("classes", "train_types", "topics") for key in VOCABULARY.tables[table]
    ]
    hidden += [("columns", key) for key in ("speed", "milepost", "station", "track", "limits")]
    hidden += [
        ("speeds", key) for key in ("other_track", "circumstance", "exceptions", "restriction", "imposes")
    ]
    for table, key in [*hidden, ("sections", "subdivision")]:
        vocabulary = Vocabulary({**VOCABULARY.tables, table: {**VOCABULARY.tables[table], key: ()}})
        broken = read(document(name), vocabulary)
        assert has_errors(broken) or list(answers(broken, whole)) == list(answers(whole, whole)), (table, key)


@pytest.mark.parametrize(
    ("text", "target", "broken"),
    [
        (
            f"{STATIONS}\n1. SPEEDS\n\nBetween | MPH\nMP 0.0 to MP 30.0 | 40\n"
            "MP 9.0 to MP 10.0 does not apply to passenger trains | 25",
            "milepost.extract.records.tags._CLASS_DENIED",
            re.compile("(?!)"),
        ),
        (
            "MP | Station | From MP | To MP | MPH\n0.0 | Ada | 0.0 | 2.5 | 60\n"
            "12.4 | Bly | 2.5 | 3.0 | 20\n30.0 | Cole | 3.0 | 30.0 | 60",
            "milepost.extract.recognition.station_claim._ends_of_speeds",
            lambda _: (),
        ),
        (
            f"{STATIONS}\nSPEEDS\n\nLimits | Psgr | Limits | Frt\n"
            "MP 0.0 to MP 9.0 | 55 | MP 0.0 to MP 30.0 | 40\n"
            "MP 9.0 to MP 30.0 | 70 | MP 3.0 to MP 4.0 | 30",
            "milepost.extract.records.table_rows._panels_by_shape",
            lambda *_: [],
        ),
        (
            f"{STATIONS}\nSPEEDS\n\n"
            "Passenger trains must not exceed (35) MPH, and freight and mixed trains (25) MPH.",
            "milepost.extract.records.sentences._CLASS",
            re.compile("(?!)"),
        ),
    ],
)
def test_a_speed_that_is_given_other_trains_or_limits_is_an_error(monkeypatch, text, target, broken):
    assert not has_errors(read_text(text))
    monkeypatch.setattr(target, broken)
    # Tags are cached by vocabulary.
    assert has_errors(read_text(text, vocabulary=Vocabulary(VOCABULARY.tables)))
