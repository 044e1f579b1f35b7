"""The `restrictions` dataset: limits on the size and weight of equipment, from tables and running text."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Literal

from milepost.extract.datasets.gazetteer import Gazetteer, LimitColumns
from milepost.extract.document import Cell, Line, Table, Text, source_of
from milepost.extract.outline.section import Section
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.sizes import Size, find_plates, find_sizes, find_unit
from milepost.normalize.text import is_sentence, join_lines
from milepost.schemas.railroad import Measure, Restriction

# What rolling stock can measure. A sign 2 feet high and a train 7,000 feet long are something else.
_RANGES: dict[Measure, tuple[int, int]] = {
    "height_in": (96, 360),
    "width_in": (72, 240),
    "length_in": (180, 3000),
    "gross_weight_lb": (20_000, 2_000_000),
}
_MAY_HOLD_SIZE = re.compile(
    r"\d[ -]?(?:['’′\"”″]|f[eot]|in|m\b|met|ton|lb|pound|kg|gross)|\d,\d{3}|plate", re.I
)
_SENTENCE_END = re.compile(
    r"(?<=[.;])(?<!\bft\.)(?<!\bin\.)(?<!lbs\.)(?<!\b[A-Z][a-z]\.)(?<!Ave\.)(?<!Jct\.) (?=[A-Z])"
)
_LIMITS = re.compile(r"\b(?:between|from) .{1,60}? (?:and|to) (?:\S+ ?){1,4}", re.IGNORECASE)
_BARE = re.compile(r"\d[\d,.]{0,9}")
_WORDS_AFTER = 5
_LONGEST_SENTENCE = 1000


@dataclass(frozen=True)
class _Limit:
    measure: Measure
    value: float | None
    bound: Literal["maximum", "minimum"] = "maximum"
    plate: str | None = None


def read_restrictions(
    sections: Iterable[Section], gazetteer: Gazetteer, vocabulary: Vocabulary
) -> list[Restriction]:
    """Each limit that the body prints, in order."""
    rows: list[Restriction] = []
    for section in sections:
        for parts, text, limits, where in _found(section, vocabulary) if section.role == "body" else ():
            source = source_of(parts, text, section.subdivision)
            columns = _place(where, section.subdivision, gazetteer)
            rows += (Restriction(**vars(limit), **columns, **source) for limit in limits)
    return rows


def takes_table(table: Table, section: Section, vocabulary: Vocabulary) -> bool:
    """Whether the table gives any restriction."""
    place = next((index for index, block in enumerate(section.blocks) if block is table), 0)
    return any(_in_table(table, _captions(section, place), vocabulary))


_Found = tuple[Sequence[Line | Cell], str, list[_Limit], str]
"""Where limits were read, the words as printed, the limits, and the words that may say where they apply."""


def _found(section: Section, vocabulary: Vocabulary) -> Iterator[_Found]:
    for place, block in enumerate(section.blocks):
        if isinstance(block, Table):
            yield from _in_table(block, _captions(section, place), vocabulary)
        elif _MAY_HOLD_SIZE.search(block.text):
            yield from _in_text(block, _captions(section, place), vocabulary)


def _captions(section: Section, place: int) -> list[str]:
    """What says what a block is about, nearest first: short lines above it, a sentence that leads to it, the title."""
    above = [block.text for block in section.blocks[max(0, place - 8) : place] if isinstance(block, Text)]
    captions = [
        t for t in above if t.endswith(":") or (len(t) < 80 and not is_sentence(t) and not any(find_sizes(t)))
    ]
    return [*captions[:-3:-1], section.title or ""]


def _in_text(block: Text, captions: list[str], vocabulary: Vocabulary) -> Iterator[_Found]:
    if "\t" in block.text or not is_sentence(block.text):
        listed = len(block.lines) > 1 and all(any(find_sizes(line.text)) for line in block.lines[1:])
        passages = [((line,), line.text) for line in block.lines] if listed else [(block.lines, block.text)]
        captions = [block.lines[0].text] * (listed and not any(find_sizes(block.lines[0].text))) + captions
    else:
        passages = [(block.lines, sentence) for sentence in _SENTENCE_END.split(block.text)]
    for lines, text in passages:
        if limits := _limits(text[:_LONGEST_SENTENCE], captions, vocabulary, in_list="\t" in text):
            label = text.partition("\t")[0] if "\t" in text else next(iter(_LIMITS.findall(text)), "")
            yield lines, text.replace("\t", " "), limits, label


def _in_table(table: Table, captions: list[str], vocabulary: Vocabulary) -> Iterator[_Found]:
    """A cell is read as a sentence, with its column's heading and its row's label as captions."""
    top = " ".join(cell.text for cell in table.cells[:24])
    if not vocabulary.which("restrictions", " ".join([top, *captions])):
        return
    headings: dict[int, str] = {}
    for _, group in groupby(table.cells, key=lambda cell: cell.row):
        cells = list(group)
        texts = [join_lines(cell.text.split("\n")) for cell in cells]
        if not any(
            re.match(r"\W?\d|.$|(?i:plate .\W?$)", text) or any(find_sizes(text))
            for text in texts[1:] or texts
        ):
            for cell, text in zip(cells, texts, strict=True) if cells[0].row < 3 else ():
                span = (
                    range(cell.column, cell.column + cell.column_span)
                    if len(cells) > 1
                    else range(len(table.grid[0]))
                )
                headings |= {column: f"{headings.get(column, '')} {text}" for column in span}
            continue
        if cells[0].row == 0 and len(table.grid) > 1 and all(len(text) > 25 for text in texts[1:]):
            continue
        plates = [
            t.upper()
            for c, t in zip(cells, texts, strict=True)
            if len(t) == 1 and "plate" in headings.get(c.column, "").lower()
        ]
        limits: list[_Limit] = []
        labels = []
        for cell, text in zip(cells, texts, strict=True):
            heading = headings.get(cell.column, "")
            if _BARE.fullmatch(text) and (unit := find_unit(heading) or find_unit(texts[0])):
                text = f"{text} {unit}"
            found = _limits(text, [heading, texts[0], *captions], vocabulary, in_list=True)
            limits += found
            labels += [] if found or len(text) == 1 else [text]
        if limits := _with_plates(limits, plates):
            yield (
                cells,
                " ".join(texts),
                limits,
                " to ".join(labels[:2])
                if "from" in headings.get(0, "").lower().split()
                else "".join(labels[:1]),
            )


def _with_plates(limits: list[_Limit], plates: list[str]) -> list[_Limit]:
    """A plate in a cell of its own goes with the row's height and width."""
    plates = plates + [limit.plate for limit in limits if limit.value is None and limit.plate]
    sized = [limit for limit in limits if limit.value is not None]
    if not plates:
        return sized
    outline = [limit for limit in sized if limit.measure in ("height_in", "width_in")]
    named = [_Limit(x.measure, x.value, x.bound, plates[0]) if x in outline else x for x in sized]
    return named if outline else [*named, _Limit("height_in", None, plate=plates[0])]


def _limits(text: str, captions: list[str], vocabulary: Vocabulary, *, in_list: bool) -> list[_Limit]:
    sizes, plates = list(find_sizes(text)), find_plates(text)
    context = " ".join([text, *captions])
    if not (sizes or plates) or not _restricts(text, context, vocabulary, in_list=in_list):
        return []
    limits = []
    ends, starts = [0, *(size.end for size in sizes)], [*(size.start for size in sizes[1:]), len(text)]
    free = dict(plates and ((place, letter) for letter, place in plates))
    for size, start, end in zip(sizes, ends, starts, strict=False):
        before, after = text[start : size.start], text[size.end : end]
        near = min(free, key=lambda place: max(size.start - place - 8, place - size.end), default=None)
        plate = free[near] if near is not None and size.unit == "in" else None
        measure = _measure(
            size, before, after, captions if in_list or not is_sentence(text) else [], plate, vocabulary
        )
        if measure is None:
            continue
        if near is not None and measure in ("height_in", "width_in"):
            del free[near]
        else:
            plate = None
        least = vocabulary.says("bounds.minimum", " ".join([*before.split()[-6:], "|", *captions[:in_list]]))
        limits.append(
            _Limit(measure, size.value, "minimum" if least and measure == "length_in" else "maximum", plate)
        )
    return limits + [_Limit("height_in", None, plate=letter) for letter in free.values()]


def _restricts(text: str, context: str, vocabulary: Vocabulary, *, in_list: bool) -> bool:
    """It sets a limit, and on equipment; a speed for heavy cars is a speed."""
    if vocabulary.says("bounds.unrelated", text):
        return False
    limited = bool(vocabulary.which("bounds", context)) or in_list
    return (
        limited
        and (in_list or vocabulary.says("bounds.equipment", context))
        and vocabulary.says("bounds.limit", context) | in_list
    )


def _measure(
    size: Size, before: str, after: str, captions: list[str], plate: str | None, vocabulary: Vocabulary
) -> Measure | None:
    """What the nearest word says is measured: just after the size, else before it, else in a caption."""
    if re.search(r"\b(?:at|within|every)\s$", before, re.IGNORECASE):
        return None
    following = " ".join(re.split(r"[,;]| and | or (?!less|more|over)", after)[0].split()[:_WORDS_AFTER])
    words = before.split()
    nearest = [" ".join(words[-count:]) for count in (2, 4, 8, 16)]
    named = (
        key for text in (following, *nearest, *captions) for key in vocabulary.which("restrictions", text)
    )
    fitting = (m for key in named for m in _RANGES if key in m and m.endswith(size.unit))
    measure = next(fitting, None)
    if measure is None and plate:
        measure = "height_in"
    if (
        measure is None
        and size.unit == "lb"
        and size.value >= 200_000
        and size.value < 500_000
        and not re.search("train|trailing", before + after, re.I)
    ):
        measure = "gross_weight_lb"
    return measure if measure and _RANGES[measure][0] <= size.value <= _RANGES[measure][1] else None


def _place(words: str, subdivision: str | None, gazetteer: Gazetteer) -> LimitColumns:
    """A sentence runs on past its second limit, so words are dropped from its end until both are placed."""
    parts = words.split()
    readings = [gazetteer.resolve(" ".join(parts[: len(parts) - cut]), subdivision) for cut in range(4)]
    return next(
        (
            r
            for r in readings
            if r["from_mp"] is not None
            and r["to_mp"] is not None
            and (r is readings[0] or r["from_mp"] != r["to_mp"])
        ),
        readings[0],
    )
