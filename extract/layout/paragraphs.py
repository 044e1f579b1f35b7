"""Lines of text gathered into headings and paragraphs."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from milepost.extract.document import Heading, Paragraph
from milepost.extract.layout.columns import Column
from milepost.extract.layout.lines import TextLine
from milepost.extract.layout.wording import is_bullet, is_item_number, is_marker, runs_on
from milepost.normalize.text import ends_sentence

_LONGEST_HEADING = 3


@dataclass(frozen=True)
class Body:
    """How a book's running text is set."""

    size: float
    margins: Mapping[TextLine, Column]
    """For each line, where the lines of its frame may start and end."""
    leading: Mapping[int, float]
    """For each page, the white space between the lines of a paragraph, in ems."""


def body_size(lines: Sequence[TextLine]) -> float:
    """The size of most of the plain running text, else of most text."""
    sizes: Counter[float] = Counter()
    for line in lines:
        sizes[round(line.size, 1)] += len(line.text) * (1 if line.bold or len(line.phrases) > 1 else 20)
    return (
        median(
            size for size, weight in sizes.items() for _ in range(1 + 200 * weight // max(sizes.total(), 1))
        )
        if sizes
        else 10.0
    )


def find_leading(lines: Sequence[TextLine]) -> dict[int, float]:
    """The usual gap above a line that plainly goes on from the one before, by page."""
    gaps: dict[int, list[float]] = {line.sheet.number: [] for line in lines}
    for above, line in pairwise(lines):
        if line.gap is not None and line.text[:1].islower() and len(above.words) > 4 and line.gap < 1.5:
            gaps[line.sheet.number].append(line.gap)
    usual = median([gap for found in gaps.values() for gap in found] or [0.2])
    return {page: max(usual, median(found)) if len(found) > 2 else usual for page, found in gaps.items()}


def read_text(lines: Sequence[TextLine], body: Body) -> Iterator[Heading | Paragraph]:
    """The blocks that an unbroken run of lines makes."""
    groups: list[list[TextLine]] = []
    for line in lines:
        if groups and _goes_on(groups[-1], line, body):
            groups[-1].append(line)
        elif line.text:
            groups.append([line])
    for group in groups:
        kind = Heading if _is_heading(group, body) else Paragraph
        yield kind(tuple(line.to_line() for line in group), round(group[0].size, 1))


def differ_in_size(a: TextLine, b: TextLine) -> bool:
    """OCR only estimates sizes, so it takes more to tell two of its lines apart."""
    scanned = a.bold is None or b.bold is None
    return max(a.size, b.size) > (1.22 if scanned else 1.045) * min(a.size, b.size)


def _is_heading(lines: Sequence[TextLine], body: Body) -> bool:
    larger = lines[0].size > (1.25 if lines[0].bold is None else 1.12) * body.size
    bold = all(line.bold for line in lines)
    if len(lines) > 1 and lines[-1].text.endswith(".") and not (larger and bold):
        return False
    return (bold or larger) and len(lines) <= _LONGEST_HEADING + larger


def _goes_on(group: Sequence[TextLine], line: TextLine, body: Body) -> bool:
    last = group[-1]
    if not line.text or last.led or differ_in_size(last, line) or _opens_item(last, line):
        return False
    if {last.bold, line.bold} == {True, False} and not _changes_weight_midway(last, line):
        return False
    if line.gap is None:
        if ends_sentence(last.text) and not line.text[0].islower():
            return False
    elif line.gap > body.leading[line.sheet.number] + (
        0.45 if line.bold is None else 0.3 if line.bold else 0.17
    ):
        return False
    elif len(group) == 1 and len(last.words) == 1 and last.bold and is_item_number(last.text):
        return True  # A number that stands above its title.
    return _is_full(last, line, body.margins[last])


def _changes_weight_midway(last: TextLine, line: TextLine) -> bool:
    return line.text[0].islower() or (
        last.words[-1].bold == line.words[0].bold and not ends_sentence(last.text) and not last.bold
    )


def _opens_item(last: TextLine, line: TextLine) -> bool:
    first, *rest = line.words
    marker = is_marker(first.text) or (is_bullet(first.text) and len(line.phrases[0].words) == 1)
    if not rest or not (marker or is_item_number(first.text)):
        return False
    set_off = rest[0].x0 - first.x1 > 0.7 * line.size and len(last.phrases) == 1
    if marker and (len(first.text) == 1 or last.text.endswith((";", "; and", "; or", ", and", ", or"))):
        return True
    numbered_alike = (
        bool(line.bold) and is_item_number(last.words[0].text) and not runs_on(last.text, line.text)
    )
    return set_off or numbered_alike or (marker and ends_sentence(last.text))


def _is_full(last: TextLine, line: TextLine, margins: Column) -> bool:
    """Whether a line was broken for want of room. One that ends short was ended on purpose."""
    width = margins.x1 - margins.x0
    indent, room = last.x0 - margins.x0, margins.x1 - last.x1
    if abs(indent - room) < last.size:
        room += indent
    if room < line.opening + (0.5 * last.size if ends_sentence(last.text) else 0.04 * width):
        return True
    return runs_on(last.text, line.text) and last.x1 - last.x0 > min(0.5 * width, 15 * last.size)
