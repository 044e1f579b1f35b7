"""The Python interface. A PDF's pages are read in one worker process, which needs no `__main__` guard."""

import os
from collections.abc import Iterable, Mapping
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Self, overload

import pandas as pd
import pyarrow as pa

from milepost.corrections.file import load_corrections
from milepost.diff import compare_editions
from milepost.extract.reader import ReadOptions
from milepost.extract.vocabulary import load_vocabulary
from milepost.lookup.run import plan_run
from milepost.lookup.speeds import speed_at
from milepost.lookup.spot import locate
from milepost.lookup.train import Train
from milepost.pipeline import Settings, read_edition
from milepost.pool import LocalPool
from milepost.publish.parquet import difference_tables, edition_tables
from milepost.publish.run import run_table
from milepost.schemas.book import Difference, Edition
from milepost.sources import one_book

StrPath = str | os.PathLike[str]


class _Dataset:
    """The DataFrame of the Arrow table that has this attribute's name, made on first use."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    @overload
    def __get__(self, instance: None, owner: type) -> Self: ...
    @overload
    def __get__(self, instance: "Book | Comparison", owner: type) -> pd.DataFrame: ...
    def __get__(self, instance: "Book | Comparison | None", owner: type) -> Self | pd.DataFrame:
        if instance is None:
            return self
        frame = instance.arrow[self._name].to_pandas()
        vars(instance)[self._name] = frame
        return frame


class Book:
    """One edition of a book, with a DataFrame for each dataset. `read` makes it."""

    documents = _Dataset()
    subdivisions = _Dataset()
    stations = _Dataset()
    speeds = _Dataset()
    speed_profile = _Dataset()
    operations = _Dataset()
    schedules = _Dataset()
    crossings = _Dataset()
    clearances = _Dataset()
    restrictions = _Dataset()
    detectors = _Dataset()
    switches = _Dataset()
    signals = _Dataset()
    landmarks = _Dataset()
    equations = _Dataset()
    notes = _Dataset()
    rules = _Dataset()
    bulletin = _Dataset()
    tables = _Dataset()
    printed_lines = _Dataset()
    findings = _Dataset()
    corrections = _Dataset()

    def __init__(self, edition: Edition) -> None:
        self._edition = edition
        self.document: str = edition.document
        self.edition: str = edition.edition

    def __repr__(self) -> str:
        return f"<Book {self.document} {self.edition}>"

    @cached_property
    def arrow(self) -> Mapping[str, pa.Table]:
        """The Arrow table of each dataset, by name."""
        return edition_tables(self._edition)

    def speed_at(
        self,
        place: float | str,
        train_class: str | None = None,
        *,
        track: str | int | None = None,
        direction: str | None = None,
        regime: str | None = None,
        subdivision: str | None = None,
        train_type: str | None = None,
    ) -> int | None:
        """The main-track speed in mph at a milepost (`83.5`, `"0.3 S"`) or a station (`"CP 78"`).

        At a limit it is the lower of the two sides, and None where the book gives no speed.
        Raises QueryError if the place is off the line, if the answer depends on an argument
        that was left out, or if text that may apply could not be read or placed.
        """
        spot = locate(self._edition, place, subdivision)
        on_track = None if track is None else str(track)
        return speed_at(spot, Train(train_class, regime, on_track, direction, train_type))

    def profile(
        self,
        train_class: str | None = None,
        *,
        track: str | int | None = None,
        direction: str | None = None,
        regime: str | None = None,
        subdivision: str | None = None,
        train_type: str | None = None,
        start: float | str | None = None,
        end: float | str | None = None,
    ) -> pd.DataFrame:
        """One row for each piece of line with one speed for this train, in running order.

        `mph` is null wherever `speed_at` would refuse or give None. Raises QueryError if the book
        has no such place or train, or if the run may be on several subdivisions.
        """
        train = Train(train_class, regime, None if track is None else str(track), direction, train_type)
        pieces = plan_run(self._edition, train, subdivision, start, end).pieces()
        return run_table([piece for piece, _ in pieces]).to_pandas()


class Comparison:
    """What changed between two editions, and the audit of the printed bulletin. `compare` makes it."""

    changes = _Dataset()
    claims = _Dataset()

    def __init__(self, difference: Difference) -> None:
        self.arrow: Mapping[str, pa.Table] = difference_tables(difference)
        self.warnings: tuple[str, ...] = difference.warnings
        """What could not be compared, or that the editions were given newest first."""
        self.incomplete: tuple[str, ...] = difference.incomplete
        """The subdivisions whose speeds could not be wholly compared."""

    def __repr__(self) -> str:
        counts = f"{len(self.arrow['changes'])} changes, {len(self.arrow['claims'])} claims"
        unread = f"; not wholly compared: {', '.join(self.incomplete)}" if self.incomplete else ""
        return f"<Comparison: {counts}{unread}>"


def read(
    path: StrPath,
    *,
    password: str | None = None,
    vocabulary: StrPath | Iterable[StrPath] | None = None,
    verify: bool = False,
    corrections: StrPath | Iterable[StrPath] | None = None,
    on: date | str | None = None,
) -> Book:
    """Read a PDF, a transcript or an extracted folder. Raises InputError if it cannot be used."""
    settings = Settings(
        ReadOptions(password=password, verify=verify),
        load_vocabulary(*_paths(vocabulary)),
        corrections=load_corrections(_paths(corrections), on),
    )
    with LocalPool(1) as pool:
        return Book(read_edition(one_book(Path(path).expanduser()), settings, pool))


def _paths(files: StrPath | Iterable[StrPath] | None) -> list[Path]:
    listed = [files] if isinstance(files, str | os.PathLike) else files or ()
    return [Path(file).expanduser() for file in listed]


def compare(old: Book | StrPath, new: Book | StrPath, *, allow_unrelated: bool = False) -> Comparison:
    """Compare two editions. Raises UnrelatedBooksError for two different books, unless that is allowed."""
    editions = [(side if isinstance(side, Book) else read(side))._edition for side in (old, new)]
    return Comparison(compare_editions(*editions, allow_unrelated=allow_unrelated))
