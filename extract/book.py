"""A document read into every dataset."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from milepost.extract.account import Verdict, account, findings_of
from milepost.extract.account.unplaced import unplaced
from milepost.extract.cover import Cover, read_cover
from milepost.extract.datasets import detectors, operations
from milepost.extract.datasets.bulletin import read_bulletin
from milepost.extract.datasets.clearances import read_clearances
from milepost.extract.datasets.crossings import CrossingReader
from milepost.extract.datasets.equations import read_equations
from milepost.extract.datasets.notes import read_notes
from milepost.extract.datasets.printed_lines import read_printed_lines
from milepost.extract.datasets.restrictions import read_restrictions
from milepost.extract.datasets.rules import read_rules
from milepost.extract.datasets.schedules import read_schedules
from milepost.extract.datasets.signals import read_signals
from milepost.extract.datasets.speeds import read_speeds
from milepost.extract.datasets.stations import read_stations
from milepost.extract.datasets.switches import once_each, read_switches
from milepost.extract.datasets.tables import read_cells
from milepost.extract.document import Document, Table
from milepost.extract.gazetteer import Gazetteer, stated_places
from milepost.extract.log import Log
from milepost.extract.outline import Section, outline
from milepost.extract.recognition.station_pages import cut_tables, listed_subdivisions
from milepost.extract.recognition.stream import runs_of
from milepost.extract.recognition.unknown import report_unknown_columns, report_unknown_table
from milepost.extract.records.legend import Legend, marks_defined
from milepost.extract.records.record import Run
from milepost.extract.records.stacked import unstacked
from milepost.extract.scoping.located import locate
from milepost.extract.scoping.maximums import with_maximums
from milepost.extract.scoping.speed_lists import speed_lists
from milepost.extract.scoping.station_rows import PageRow, page_rows
from milepost.extract.scoping.station_speeds import station_speeds
from milepost.extract.subdivisions import assign_subdivisions
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.names import is_symbols
from milepost.normalize.profile import speed_profile
from milepost.schemas.book import Edition
from milepost.schemas.findings import finding
from milepost.schemas.railroad import Operation
from milepost.schemas.text import Identity

_Pages = Sequence[tuple[Run, list[PageRow]]]


@dataclass(frozen=True)
class Reading:
    """An edition, and how it was come by."""

    edition: Edition
    runs: Sequence[Run]
    legend: Legend
    verdicts: Sequence[Verdict]


def identify(document: Document, vocabulary: Vocabulary) -> Cover:
    """What the cover says. The first pages of a book are enough."""
    return read_cover(document, outline(document, vocabulary), vocabulary)


def extract_edition(document: Document, vocabulary: Vocabulary) -> Edition:
    """Every dataset, with the findings of reading. Those of `check` are not among them."""
    return read_book(document, vocabulary).edition


def read_book(document: Document, vocabulary: Vocabulary) -> Reading:
    document = unstacked(document, vocabulary)
    tables = cut_tables(document.blocks, vocabulary)
    document = assign_subdivisions(document, tables, vocabulary)
    sections = outline(document, vocabulary)
    cover, log = read_cover(document, sections, vocabulary), Log()
    pages = list(_station_pages(sections, tables, _symbol_test(document, tables)))
    stations = tuple(read_stations(pages, log))
    runs = runs_of(sections, tables, Gazetteer(stations, vocabulary), vocabulary)
    edition = Edition(document=cover.document, edition=cover.edition, stations=stations)
    legend = Legend(runs)
    edition, gazetteer = _railroad(edition, cover.railroad, runs, pages, legend, vocabulary, log)
    for run in (
        run for run in runs if run.table and run.dataset not in ("speeds", "restrictions", "operations")
    ):
        (report_unknown_columns if run.dataset else report_unknown_table)(run, log)
    edition = replace(
        edition,
        notes=tuple(read_notes([run for run in runs if run.dataset != "restrictions"])),
        restrictions=tuple(read_restrictions(runs, gazetteer)),
        rules=tuple(read_rules(sections, log.lines)),
        bulletin=tuple(read_bulletin(sections, vocabulary)),
        printed_lines=tuple(read_printed_lines(sections)),
        tables=tuple(
            read_cells(sections, {run.table: run.dataset for run in runs if run.table and run.dataset})
        ),
    )
    edition = replace(edition, documents=(_identity(document, cover, edition),))
    findings = [*document.findings, *cover.findings, *dict.fromkeys(log.findings)]
    findings += unplaced(document, sections, edition, log.lines)
    if edition.identity.kind is None:
        message = f"{document.source_name} holds no timetable data and no rules."
        findings.append(finding("not-a-timetable", message))
    verdicts = account(document, sections, edition)
    return Reading(replace(edition, findings=(*findings, *findings_of(verdicts))), runs, legend, verdicts)


def _symbol_test(document: Document, tables: Mapping[int, Run]) -> Callable[[str], bool]:
    """Whether a word is station symbols that the book explains. Few books need to be searched for them."""
    texts = (block.text for block in document.blocks if not isinstance(block, Table))
    marks = cache(lambda: marks_defined(texts, tables.values()))
    return lambda word: is_symbols(word, marks)


def _station_pages(
    sections: Sequence[Section], tables: Mapping[int, Run], is_symbol: Callable[[str], bool]
) -> Iterator[tuple[Run, list[PageRow]]]:
    for section in (section for section in sections if section.role == "body"):
        for table in (block for block in section.blocks if isinstance(block, Table)):
            if (page := tables.get(id(table.cells))) and page.dataset == "stations":
                yield (
                    replace(page, scope=replace(page.scope, section=section)),
                    page_rows(page, table.subdivision, is_symbol),
                )


def _railroad(
    edition: Edition,
    railroad: str | None,
    runs: Sequence[Run],
    pages: _Pages,
    legend: Legend,
    vocabulary: Vocabulary,
    log: Log,
) -> tuple[Edition, Gazetteer]:
    """Crossings come before speeds, whose limits may name them."""

    def taken(dataset: str) -> list[Run]:
        return [run for run in runs if run.dataset == dataset]

    crossings = CrossingReader(Gazetteer(edition.stations, vocabulary), log)
    for run in taken("crossings"):
        crossings.read(run)
    stated = stated_places((run.text, run.subdivision) for run in runs)
    gazetteer = Gazetteer(
        edition.stations, vocabulary, [*crossings.crossings, *crossings.landmarks, *stated], railroad
    )
    lists = [*station_speeds(pages), *speed_lists(runs, gazetteer)]
    located = with_maximums(locate(lists, gazetteer), gazetteer)
    speeds = tuple(row for lines in located for row in read_speeds(lines, legend, log))
    listed = list(_operations(runs, gazetteer))
    found = [
        *(list(detectors.from_station_page(rows, log)) for _, rows in pages),
        *(list(detectors.from_list(run, log)) for run in taken("detectors")),
    ]
    unmatched = any(page.has("method") for page, _ in pages)
    return replace(
        edition,
        stations=tuple(operations.with_methods(edition.stations, listed, vocabulary))
        if unmatched
        else edition.stations,
        speeds=speeds,
        speed_profile=tuple(speed_profile(speeds)),
        operations=tuple(operations.with_station_pages(listed, edition.stations, vocabulary)),
        schedules=tuple(row for page, rows in pages for row in read_schedules(page, rows, legend, log)),
        crossings=tuple(crossings.crossings),
        landmarks=tuple(crossings.landmarks),
        detectors=tuple(detectors.merged(found)),
        clearances=tuple(read_clearances(taken("clearances"), log)),
        switches=tuple(once_each(row for run in taken("switches") for row in read_switches(run, log))),
        signals=tuple(row for run in taken("signals") for row in read_signals(run, log)),
        equations=tuple(row for run in runs for row in read_equations(run)),
    ), gazetteer


def _operations(runs: Sequence[Run], gazetteer: Gazetteer) -> Iterator[Operation]:
    lines: list[str | None] = []
    for run in runs:
        if run.dataset == "stations":
            lines = list(listed_subdivisions(run))
        elif run.dataset == "operations":
            yield from operations.read_operations(run, lines, gazetteer)


def _identity(document: Document, cover: Cover, edition: Edition) -> Identity:
    """A rulebook has speeds for equipment, and may have none of its rules numbered."""
    placed = edition.stations or edition.crossings or edition.detectors or edition.signals
    switches = any(row.mp is not None for row in edition.switches)
    timetable = (
        placed or switches or edition.clearances or any(speed.kind == "main" for speed in edition.speeds)
    )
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
