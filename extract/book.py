"""A document read into every dataset."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from milepost.extract.account import account, findings_of
from milepost.extract.account.unplaced import unplaced
from milepost.extract.datasets import detectors
from milepost.extract.datasets.bulletin import read_bulletin
from milepost.extract.datasets.clearances import read_clearances
from milepost.extract.datasets.cover import Cover, read_cover
from milepost.extract.datasets.crossings import CrossingReader
from milepost.extract.datasets.equations import read_equations
from milepost.extract.datasets.gazetteer import Gazetteer, stated_places
from milepost.extract.datasets.kinds import as_station_page, dataset_of
from milepost.extract.datasets.ledger import Ledger
from milepost.extract.datasets.notes import read_notes
from milepost.extract.datasets.restrictions import read_restrictions, takes_table
from milepost.extract.datasets.rules import read_rules
from milepost.extract.datasets.setting import Part, Passage, SetTable, parts_of
from milepost.extract.datasets.signals import read_signals
from milepost.extract.datasets.speeds import find_speed_lists, read_speeds, station_page_speeds
from milepost.extract.datasets.stations import PageRow, StationReader, page_rows
from milepost.extract.datasets.switches import read_switches
from milepost.extract.datasets.tables import read_cells, report_unknown_columns, report_unknown_table
from milepost.extract.document import Document
from milepost.extract.outline import outline
from milepost.extract.printed_lines import read_printed_lines
from milepost.extract.subdivisions import assign_subdivisions
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.profile import speed_profile
from milepost.schemas.book import Edition
from milepost.schemas.findings import finding
from milepost.schemas.railroad import Detector, Speed
from milepost.schemas.text import Identity

StationPages = dict[SetTable, list[PageRow]]


def identify(document: Document, vocabulary: Vocabulary) -> Cover:
    """What the cover says. The first pages of a book are enough."""
    return read_cover(document, outline(document, vocabulary), vocabulary)


def extract_edition(document: Document, vocabulary: Vocabulary) -> Edition:
    """Every dataset, with the findings of reading. Those of `check` are not among them."""
    document = assign_subdivisions(document, vocabulary)
    sections = outline(document, vocabulary)
    cover = read_cover(document, sections, vocabulary)
    parts = list(parts_of(sections, vocabulary))
    ledger = Ledger()
    edition, gazetteer = _railroad(Edition(document=cover.document, edition=cover.edition), parts, ledger)
    notes = tuple(read_notes(parts, ledger.tables))
    for part in _tables(parts, ledger, None):
        if takes_table(part.listing.table, part.setting.section, vocabulary):
            ledger.took(part, (), "restrictions")
        else:
            report_unknown_table(part, ledger)
    edition = replace(
        edition,
        notes=notes,
        restrictions=tuple(read_restrictions(sections, gazetteer, vocabulary)),
        rules=tuple(read_rules(sections, ledger.lines)),
        bulletin=tuple(read_bulletin(sections, vocabulary)),
        tables=tuple(read_cells(sections, ledger.tables)),
        printed_lines=tuple(read_printed_lines(sections)),
    )
    identity = _identity(document, cover, edition)
    findings = [*document.findings, *cover.findings, *dict.fromkeys(ledger.findings)]
    findings += unplaced(document, sections, edition, ledger.lines)
    if identity.kind is None:
        findings.append(
            finding("not-a-timetable", f"{document.source_name} holds no timetable data and no rules.")
        )
    edition = replace(edition, documents=(identity,))
    return replace(edition, findings=(*findings, *findings_of(account(document, sections, edition))))


def _railroad(edition: Edition, parts: Sequence[Part], ledger: Ledger) -> tuple[Edition, Gazetteer]:
    """Station pages come first, since the other lists name their places."""
    pages = _sort_tables(parts, ledger)
    reader = StationReader(ledger)
    stations = tuple(station for part, rows in pages.items() for station in reader.read(part.listing, rows))
    gazetteer = Gazetteer(stations)
    crossings = CrossingReader(gazetteer, ledger)
    for part in parts:
        if isinstance(part, SetTable) and ledger.tables.get(part.listing.table) == "crossings":
            crossings.read_table(part)
        elif _is_list_of("crossings", part, ledger):
            crossings.read_lines(part)
    found = detectors.merged(_detector_lists(parts, pages, gazetteer, ledger))
    passages = ((part.text, part.subdivision) for part in parts if isinstance(part, Passage))
    gazetteer = Gazetteer(stations, [*crossings.crossings, *crossings.landmarks, *stated_places(passages)])
    speeds = tuple(_speeds(parts, pages, gazetteer, ledger))
    return replace(
        edition,
        stations=stations,
        speeds=speeds,
        speed_profile=tuple(speed_profile(speeds)),
        crossings=tuple(crossings.crossings),
        landmarks=tuple(crossings.landmarks),
        detectors=tuple(found),
        clearances=tuple(read_clearances(_tables(parts, ledger, "clearances"), ledger)),
        switches=tuple(
            row for part in _tables(parts, ledger, "switches") for row in read_switches(part, ledger)
        ),
        signals=tuple(
            row for part in _tables(parts, ledger, "signals") for row in read_signals(part, ledger)
        ),
        equations=tuple(row for part in parts for row in read_equations(part)),
    ), gazetteer


def _sort_tables(parts: Sequence[Part], ledger: Ledger) -> StationPages:
    """Enters each table with known headings in the ledger, and gives the station pages."""
    pages: StationPages = {}
    for part in _tables(parts, ledger, None):
        setting = part.setting
        page = as_station_page(part.listing, setting.topics, setting.vocabulary)
        if page:
            part = replace(part, listing=page)
            pages[part] = page_rows(page, setting.vocabulary)
        if dataset := "stations" if page else dataset_of(part.listing, setting.topics):
            ledger.took(part, (), dataset)
            report_unknown_columns(part.listing, dataset, ledger)
    return pages


def _tables(parts: Iterable[Part], ledger: Ledger, dataset: str | None) -> list[SetTable]:
    return [p for p in parts if isinstance(p, SetTable) and ledger.tables.get(p.listing.table) == dataset]


def _is_list_of(topic: str, part: Part, ledger: Ledger) -> bool:
    free = isinstance(part, Passage) or part.listing.table not in ledger.tables
    return free and topic in part.setting.topics and "speeds" not in part.setting.topics


def _detector_lists(
    parts: Sequence[Part], pages: StationPages, gazetteer: Gazetteer, ledger: Ledger
) -> Iterator[list[Detector]]:
    yield from (list(detectors.from_station_page(rows, ledger)) for rows in pages.values())
    for part in parts:
        if isinstance(part, SetTable) and ledger.tables.get(part.listing.table) == "detectors":
            yield list(detectors.from_table(part, ledger))
        elif _is_list_of("detectors", part, ledger):
            yield list(detectors.from_lines(part, gazetteer.places(part.subdivision), ledger))


def _speeds(
    parts: Sequence[Part], pages: StationPages, gazetteer: Gazetteer, ledger: Ledger
) -> Iterator[Speed]:
    by_subdivision: dict[str | None, list[PageRow]] = defaultdict(list)
    for row in (row for rows in pages.values() for row in rows):
        by_subdivision[row.subdivision].append(row)
    lists = [station_page_speeds(rows, next(iter(pages)).setting) for rows in by_subdivision.values()]
    for speeds in (*lists, *find_speed_lists(parts, gazetteer, ledger)):
        yield from read_speeds(speeds, gazetteer, ledger)


def _identity(document: Document, cover: Cover, edition: Edition) -> Identity:
    """A rulebook has speeds for equipment, and may have none of its rules numbered."""
    placed = edition.stations or edition.crossings or edition.detectors or edition.switches or edition.signals
    timetable = placed or edition.clearances or any(speed.kind == "main" for speed in edition.speeds)
    rulebook = any(rule.number for rule in edition.rules) or (len(edition.rules) > 2 and cover.effective_date)
    return Identity(
        railroad=cover.railroad,
        title=cover.title,
        kind="timetable" if timetable else "rulebook" if rulebook else None,
        effective_date=cover.effective_date,
        source_name=document.source_name,
        source_sha256=document.source_sha256,
        pages=document.pages,
    )
