"""The sentences, lines and table rows of a run that limit the size or weight of equipment."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from milepost.extract.document import Cell, Line
from milepost.extract.outline.titles import is_title
from milepost.extract.records.measures import Limit, find_limits
from milepost.extract.records.record import Record, Run, Scope, text_of
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.sizes import find_plates, find_sizes, find_unit
from milepost.normalize.text import fold, is_sentence, split_sentences

# A quick test, which spares most paragraphs the parser.
_MAY_HOLD_SIZE = re.compile(
    r"[\d¼½¾][ -]?(?:['’′\"”″]|f[eot]|in|m\b|met|ton|lb|pound|k\b|kg|gross|,\d{3})|plate", re.I
)
_BETWEEN = re.compile(r"\b(?:between|from) .{1,60}? (?:and|to) (?:the )?(?:\S{1,30} ?){1,4}", re.IGNORECASE)
_ABBREVIATED = re.compile(r"\b(?:lbs?|ft|in)\.$", re.IGNORECASE)
_BARE_NUMBER = re.compile(r"\d[\d,.]{0,9}")
_LONGEST_SENTENCE = 1000


class Sized(NamedTuple):
    """A sentence, line or row, with the limits that it sets."""

    parts: Sequence[Line | Cell]
    text: str
    limits: list[Limit]
    where: str
    """The words that may say where the limits apply."""


def size_limits(run: Run) -> Iterator[Sized]:
    if run.table:
        yield from _in_table(run)
    elif _MAY_HOLD_SIZE.search(run.text):
        yield from _in_text(run)


def _captions(scope: Scope) -> list[str]:
    """What says what a run is about, nearest first: two labels above it, and its section's title."""
    found, says = [text for text in scope.labels if not any(find_sizes(text))][:2], scope.vocabulary.says
    # The `Maximum` of `Maximum Speeds` limits no size.
    return [*found, *(t for t in scope.titles[:1] if says("restrictions", t) or not says("topics.speeds", t))]


def _in_text(run: Run) -> Iterator[Sized]:
    """A list's line takes its meaning from the captions. A sentence must itself limit equipment."""
    captions, vocabulary = _captions(run.scope), run.scope.vocabulary
    if "\t" in run.text:
        if limits := find_limits(run.text[:_LONGEST_SENTENCE], captions, vocabulary):
            yield Sized(run.lines, run.text.replace("\t", " "), limits, run.text.partition("\t")[0])
        return
    sentences = [part for text in split_sentences(run.text) for part in re.split(", (?=except )", text)]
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
            yield Sized(run.lines, sentence, limits, _where(sentence))


def _where(sentence: str) -> str:
    """The words that may name limits. A size is none of them: `6.15 m` is no milepost."""
    sizes = list(find_sizes(sentence))
    tail = sentence[sizes[-1].end :].strip(" .,") if sizes else ""
    for size in reversed(sizes):
        sentence = re.sub(r" to $", " ", sentence[: size.start]) + sentence[size.end :]
    if between := _BETWEEN.search(sentence):
        return "" if re.search(r"\b(?:except|other than) $", sentence[: between.start()]) else between[0]
    return tail if " to " in tail and is_title(tail) else re.split("[:—]", sentence)[0]


def _in_table(run: Run) -> Iterator[Sized]:
    captions, vocabulary = _captions(run.scope), run.scope.vocabulary
    headings = (column.heading for column in run.columns)
    stub = (text_of(record.own[0]) for record in run.records)
    words = " ".join([" ".join([*headings, *stub])[:_LONGEST_SENTENCE], *captions])
    # A roster gives lengths too, but limits nothing.
    limiting = vocabulary.says("bounds.limit", words) or re.search(
        r"(?i)clearance|gross|plate|dimension", words
    )
    for record in run.records if limiting and vocabulary.which("restrictions", words) else ():
        if any(map(_is_figure, record.own)):
            yield from _in_row(record, captions, vocabulary)
        elif len(record.own) == 1:
            captions = [record.printed, *captions[-3:]]


def _is_figure(cell: Cell) -> bool:
    """A size with few words about it. In `Ballast cars not exceeding 100 tons` it only names a column."""
    text = text_of(cell)
    brief = text.count(" ") < 7 or cell.row > 0
    return bool(_BARE_NUMBER.fullmatch(text) or (brief and (any(find_sizes(text)) or find_plates(text))))


def _in_row(record: Record, captions: list[str], vocabulary: Vocabulary) -> Iterator[Sized]:
    """Each cell is read with its column's heading and its row's label as captions, and in their unit."""
    label, headings = text_of(record.own[0]), {column.index: column.heading for column in record.columns}
    limits: list[Limit] = []
    places = []
    for cell in record.own:
        heading, text = headings.get(cell.column, ""), text_of(cell)[:_LONGEST_SENTENCE]
        if vocabulary.says("bounds.unrelated", f"{heading} {text}") and not find_unit(heading):
            return
        if _BARE_NUMBER.fullmatch(text) and (unit := _unit(heading, label, captions, vocabulary)):
            text = f"{text} {unit}"
        elif len(text) == 1 and "plate" in fold(heading):
            text = f"Plate {text}"
        found = find_limits(text, [heading, label, *captions], vocabulary)
        limits += found
        places += [] if found else [(fold(heading), text)]
    ends = [text for heading, text in places if {"from", "to"} & {*heading.split()}]
    where = " to ".join(ends) if len(ends) == 2 else "".join(text for _, text in places[:1])
    if limits:
        yield Sized(record.own, record.printed, _with_plate(limits), where)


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
