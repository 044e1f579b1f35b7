"""The `restrictions` dataset: limits on the size and weight of equipment, from tables and running text."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from milepost.extract.document import Cell, Line, Table, Text, source_of
from milepost.extract.gazetteer import Gazetteer, LimitColumns
from milepost.extract.outline.section import Section
from milepost.extract.outline.titles import is_title
from milepost.extract.records.measures import Limit, find_limits
from milepost.extract.records.record import text_of
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.phrases import find_phrases
from milepost.normalize.sizes import find_plates, find_sizes, find_unit
from milepost.normalize.text import fold, is_sentence, split_sentences
from milepost.schemas.railroad import Restriction

# A quick test, which spares most paragraphs the parser.
_MAY_HOLD_SIZE = re.compile(
    r"[\d¼½¾][ -]?(?:['’′\"”″]|f[eot]|in|m\b|met|ton|lb|pound|k\b|kg|gross|,\d{3})|plate", re.I
)
_BETWEEN = re.compile(r"\b(?:between|from) .{1,60}? (?:and|to) (?:the )?(?:\S{1,30} ?){1,4}", re.IGNORECASE)
_BEYOND = re.compile(r"\b(east|west|north|south) of (?=[A-Z])")
_ABBREVIATED = re.compile(r"\b(?:lbs?|ft|in)\.$", re.IGNORECASE)
_BARE_NUMBER = re.compile(r"\d[\d,.]{0,9}")
_LONGEST_SENTENCE = 1000
_LONGEST_CAPTION = 80
_MOST_HEADER_ROWS = 3


class _Reading(NamedTuple):
    parts: Sequence[Line | Cell]
    text: str
    limits: list[Limit]
    where: str
    """The words that may say where the limits apply."""


def read_restrictions(
    sections: Iterable[Section], gazetteer: Gazetteer, vocabulary: Vocabulary
) -> list[Restriction]:
    """Each limit that the body prints, in order."""
    rows: list[Restriction] = []
    for section in sections:
        for reading in _readings(section, vocabulary) if section.role == "body" else ():
            source = source_of(reading.parts, reading.text, section.subdivision)
            stretch = _stretch(reading.where, section.subdivision, gazetteer)
            rows += (Restriction(**vars(limit), **stretch, **source) for limit in reading.limits)
    return rows


def takes_table(table: Table, section: Section, vocabulary: Vocabulary) -> bool:
    """Whether the table gives restrictions, and has no row of another kind, such as a speed."""
    if any(vocabulary.says("bounds.unrelated", cell.text) for cell in table.cells if cell.row):
        return False
    place = section.blocks.index(table) if table in section.blocks else 0
    return any(_in_table(table, _captions(section, place), vocabulary))


def _readings(section: Section, vocabulary: Vocabulary) -> Iterator[_Reading]:
    for place, block in enumerate(section.blocks):
        if isinstance(block, Table):
            yield from _in_table(block, _captions(section, place), vocabulary)
        elif _MAY_HOLD_SIZE.search(block.text):
            yield from _in_text(block, _captions(section, place), vocabulary)


def _captions(section: Section, place: int) -> list[str]:
    """What says what a block is about, nearest first: two short lines or lead-ins above it, and the title."""
    above = [block.text for block in section.blocks[max(0, place - 12) : place] if isinstance(block, Text)]
    leading = [t for t in above if t.endswith(":") or (len(t) < _LONGEST_CAPTION and not is_sentence(t))]
    return [*[text for text in leading if not any(find_sizes(text))][:-3:-1], section.title or ""]


def _in_text(block: Text, captions: list[str], vocabulary: Vocabulary) -> Iterator[_Reading]:
    """A list's line takes its meaning from the captions. A sentence must itself limit equipment."""
    if "\t" in block.text:
        labels = [line.text for line in block.lines[:1] if "\t" not in line.text]
        for line in block.lines:
            if limits := find_limits(line.text[:_LONGEST_SENTENCE], [*labels, *captions], vocabulary):
                yield _Reading([line], line.text.replace("\t", " "), limits, line.text.partition("\t")[0])
        return
    sentences = [part for text in split_sentences(block.text) for part in re.split(", (?=except )", text)]
    # The dot of `286,000 lbs. Ada to Bly` ends no sentence.
    trails = not (is_sentence(sentences[-1]) or any(find_sizes(sentences[-1])))
    if len(sentences) > 1 and _ABBREVIATED.search(sentences[-2]) and trails:
        sentences[-2:] = [" ".join(sentences[-2:])]
    # An exception, `except 263,000 lbs. beyond Ada`, is of the limit before it.
    excepted: list[str] = []
    for sentence in sentences:
        sentence = sentence[:_LONGEST_SENTENCE]
        above = [] if is_sentence(sentence) else [*excepted, *captions]
        context = " ".join([sentence, *above, *captions])
        restricts = vocabulary.says("bounds.equipment", context) and vocabulary.says("bounds.limit", context)
        if not restricts or vocabulary.says("bounds.unrelated", sentence):
            continue
        if limits := find_limits(sentence, above, vocabulary):
            excepted = [sentence]
            yield _Reading(block.lines, sentence, limits, _where(sentence))


def _where(sentence: str) -> str:
    """The words that may name limits. A size is none of them: `6.15 m` is no milepost."""
    sizes = list(find_sizes(sentence))
    tail = sentence[sizes[-1].end :].strip(" .,") if sizes else ""
    for size in reversed(sizes):
        sentence = re.sub(r" to $", " ", sentence[: size.start]) + sentence[size.end :]
    if between := _BETWEEN.search(sentence):
        return "" if re.search(r"\b(?:except|other than) $", sentence[: between.start()]) else between[0]
    return tail if " to " in tail and is_title(tail) else re.split("[:—]", sentence)[0]


def _in_table(table: Table, captions: list[str], vocabulary: Vocabulary) -> Iterator[_Reading]:
    top = " ".join(cell.text for cell in table.cells if cell.row < _MOST_HEADER_ROWS or not cell.column)
    words = " ".join([top[:_LONGEST_SENTENCE], *captions])
    # A roster gives lengths too, but limits nothing.
    limiting = vocabulary.says("bounds.limit", words) or re.search(
        r"(?i)clearance|gross|plate|dimension", words
    )
    if not (limiting and vocabulary.which("restrictions", words)):
        return
    headings: dict[int, str] = {}
    for row, group in groupby((cell for cell in table.cells if cell.text), key=lambda cell: cell.row):
        cells = list(group)
        if any(map(_is_figure, cells)):
            if reading := _in_row(cells, headings, captions, vocabulary):
                yield reading
        elif len(cells) == 1:
            captions = [text_of(cells[0]), *captions[-3:]]
        elif row < _MOST_HEADER_ROWS:
            for cell in cells:
                for column in range(cell.column, cell.column + cell.column_span):
                    headings[column] = f"{headings.get(column, '')} {text_of(cell)}"


def _is_figure(cell: Cell) -> bool:
    """A size with few words about it. In `Ballast cars not exceeding 100 tons` it only names a column."""
    text = text_of(cell)
    brief = text.count(" ") < 7 or cell.row > 0
    return bool(_BARE_NUMBER.fullmatch(text) or (brief and (any(find_sizes(text)) or find_plates(text))))


def _in_row(
    cells: list[Cell], headings: dict[int, str], captions: list[str], vocabulary: Vocabulary
) -> _Reading | None:
    """Each cell is read with its column's heading and its row's label as captions, and in their unit."""
    label, printed = text_of(cells[0]), " ".join(map(text_of, cells))
    limits: list[Limit] = []
    places = []
    for cell in cells:
        heading, text = headings.get(cell.column, ""), text_of(cell)[:_LONGEST_SENTENCE]
        if vocabulary.says("bounds.unrelated", f"{heading} {text}") and not find_unit(heading):
            return None
        if _BARE_NUMBER.fullmatch(text) and (unit := _unit(heading, label, captions, vocabulary)):
            text = f"{text} {unit}"
        elif len(text) == 1 and "plate" in fold(heading):
            text = f"Plate {text}"
        found = find_limits(text, [heading, label, *captions], vocabulary)
        limits += found
        places += [] if found else [(fold(heading), text)]
    ends = [text for heading, text in places if {"from", "to"} & {*heading.split()}]
    where = " to ".join(ends) if len(ends) == 2 else "".join(text for _, text in places[:1])
    return _Reading(cells, printed, _with_plate(limits), where) if limits else None


def _unit(heading: str, label: str, captions: list[str], vocabulary: Vocabulary) -> str | None:
    """A caption's unit is not that of a column known for something else, such as mileposts."""
    unit = find_unit(heading) or find_unit(label)
    if unit or vocabulary.says("columns", heading):
        return unit
    return next(filter(None, map(find_unit, captions)), None)


def _with_plate(limits: list[Limit]) -> list[Limit]:
    """A plate in a cell of its own goes with the row's height and width."""
    plate = next((limit.plate for limit in limits if limit.value is None), None)
    outline = [limit for limit in limits if limit.value and limit.measure in ("height_in", "width_in")]
    if not (plate and outline):
        return limits
    return [replace(limit, plate=plate) if limit in outline else limit for limit in limits if limit.value]


def _stretch(words: str, subdivision: str | None, gazetteer: Gazetteer) -> LimitColumns:
    """A sentence runs on past its second limit, so words are dropped from its end until both are placed."""
    places = gazetteer.places(subdivision)
    beyond = _BEYOND.search(words)
    if (
        beyond
        and (end := places.end_toward(beyond[1]))
        and (named := find_phrases(words[beyond.end() :], places))
    ):
        words = f"{named[0].limits} to {end}"
    parts = words.split()
    texts = (" ".join(parts[: len(parts) - cut]).replace(" and the ", " and ") for cut in range(4))
    readings = [gazetteer.resolve(text, subdivision) for text in texts]
    placed = (r for r in readings if None not in (r["from_mp"], r["to_mp"]) and r["from_mp"] != r["to_mp"])
    return next(placed, next((r for r in readings if r["to_mp"] is not None), readings[0]))
