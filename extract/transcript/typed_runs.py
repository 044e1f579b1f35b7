"""Which of a typed book's lines are tables."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from milepost.extract.layout.lines import Phrase, centre, overlap
from milepost.extract.layout.wording import has_digit, runs_on
from milepost.extract.transcript.typed_lines import TypedLine
from milepost.extract.transcript.typed_pages import is_narrow
from milepost.normalize.text import ends_sentence

_NUMBERED_TITLE = re.compile(
    r" *(?:(?i:item|rule|section|part) |[A-Z]{1,2} )?"
    r"(?:[A-Z]{1,3}-\d+\.?|\d[\w()-]{0,6}\.|[A-Z]\.|[IVX]{2,4}\.|\d+\([A-Za-z]\)) +[A-Z]"
    r"| *(?i:item|section|part) \d{1,2}[A-Z]? ?[-–—:] +[A-Z]"
    r"| *\d{1,2}(?:\.\d+)? +[A-Z]{2}[^a-z]*$"
    r"|\d{1,2}\.\d{1,2} [A-Z][a-z]+(?: [a-z-]+){0,4}$"
)
_TITLE_BEFORE_HEADINGS = re.compile(r" *\d{1,2}\. +[A-Z]{2}[A-Z,.()-]*(?: [A-Z,.()-]+)*(?= {6,}[A-Z])")
_DITTOS = re.compile(r' *(?:" +)+(?=\d+\.\d+ +(?:to|and) )')
_STRETCH = re.compile(r"\d\.\d+ *(?:[-–]|to|and) *(?:[A-Z.]{2,4} +)?\d+\.\d")
_BOX_TOP = re.compile(r" *[+┌╔┏][-=─═━]")
_BOX_SIDES = frozenset(["|", "+", *map(chr, range(0x2500, 0x2580))])
_MOST_LABELS = 4
"""Lines of one phrase between two rows: the names of groups, or a label that wraps."""
_LONGEST_LABEL = 8
"""In words, of one that ends in a full stop."""
_WIDEST_GAP = 4
_LOOK_AHEAD = 8
_NARROW_COLUMN = 12


def find_tables(lines: Sequence[TypedLine]) -> Iterator[range]:
    """The stretches of lines that are tables, over page and column breaks."""
    floor = index = 0
    while index < len(lines):
        if (stop := _end_of_box(lines, index)) > index:
            yield range(index, stop)
            floor = index = stop
        elif _is_row(lines[index]):
            stop = _end_of_table(lines, index)
            if _is_table(lines[index:stop]):
                yield range(_top_of_header(lines, index, floor, stop), stop)
                floor = stop
            index = stop
        else:
            index += 1


def with_titles_apart(lines: Iterable[TypedLine]) -> Iterator[TypedLine]:
    """A numbered title may share its line with the column headings: `1.  SPEEDS      Psgr   Frt`."""
    for line in lines:
        match = _TITLE_BEFORE_HEADINGS.match(line.text) if line.gap and is_narrow(line) else None
        if match and not (line.is_led or line.is_marked_up or line.phrases[-1] in line.figures):
            yield replace(line, text=match[0])
            line = replace(line, text=" " * match.end() + line.text[match.end() :], gap=0, after_break=False)
        yield line


def with_dittos_spelled(lines: Iterable[TypedLine]) -> Iterator[TypedLine]:
    """Ditto marks before a line's limits stand for the words over them: `Between M.P.`"""
    above = ""
    for line in lines:
        match = _DITTOS.match(line.text)
        if match and not line.gap and above[match.end() - 1 : match.end()] == " ":
            line = replace(line, text=above[: match.end()] + line.text[match.end() :])
        above = line.text
        yield line


def is_boxed(lines: Sequence[TypedLine]) -> bool:
    return lines[0].is_floor and _BOX_TOP.match(lines[0].text) is not None


def _end_of_box(lines: Sequence[TypedLine], start: int) -> int:
    """A box's lines are as long as its top. Bars that do not line up are read as Markdown's."""
    if not is_narrow(lines[start]) or not is_boxed(lines[start : start + 1]):
        return start
    stop = start + 1
    while stop < len(lines) and not lines[stop].gap and lines[stop].text.lstrip()[0] in _BOX_SIDES:
        stop += 1
    box = lines[start:stop]
    even = all(len(line.text) == len(box[0].text) and "\t" not in line.text for line in box)
    closed = all(line.text[-1] in _BOX_SIDES for line in box)
    return stop if even and closed and any(any(map(str.isalnum, line.text)) for line in box) else start


def _is_row(line: TypedLine) -> bool:
    return is_narrow(line) and line.is_parted


def _is_record(line: TypedLine) -> bool:
    return line.is_led or bool(line.figures) or _STRETCH.search(line.text) is not None


def _end_of_table(lines: Sequence[TypedLine], seed: int) -> int:
    last = seed
    record = lines[seed] if _is_record(lines[seed]) else None
    row = lines[seed]
    labels: list[TypedLine] = []
    for index in range(seed + 1, len(lines)):
        line = lines[index]
        if line.is_floor and record and (labels[-1].gap if labels else line.gap > 1):
            break  # It underlines a title, or parts two sections.
        if line.is_floor and not is_boxed([line]) and not line.after_break:
            continue
        if not is_narrow(line) or line.is_marked_up or line.is_floor or not line.phrases:
            break
        if line.gap > _WIDEST_GAP and not line.after_break:
            break
        if line.is_parted and not (
            _NUMBERED_TITLE.match(line.text) and not line.phrases[2:] and _is_apart(line)
        ):
            if record and _starts_anew(lines[index : index + _LOOK_AHEAD], labels, record, lines[seed]):
                break
            apart = line.after_break or any(label.after_break or label.gap for label in labels)
            # Centred remarks may stand between the headings and the first row.
            apart &= not (
                line.figures and labels and all(r.phrases[0].x0 > row.phrases[1].x0 for r in labels)
            )
            if not record and apart and last > seed + (not has_digit(row.text)):
                break  # A table of words alone has ended.
            last, labels, row = index, [], line
            record = line if _is_record(line) else record
        elif _is_wordy_row(line, row) or (
            (line.figures or (record and not labels))
            and _trails(line, lines[index - 1] if labels else lines[last])
        ):
            last, labels = index, []
            record = record or line
        elif _is_label(line, row) and len(labels) < _MOST_LABELS:
            labels.append(line)
        else:
            break
    return last + 1


def _is_wordy_row(line: TypedLine, row: TypedLine) -> bool:
    """`9.5    Detector (out of service)` reads as a numbered rule, but has the columns of the row above."""
    if line.gap or len(line.phrases) != 2 or line.phrases[0] not in line.figures:
        return False
    figure, words = line.phrases
    return any(figure.x1 == p.x1 for p in row.figures) and any(words.x0 == p.x0 for p in row.phrases)


def _is_apart(line: TypedLine) -> bool:
    """`2   SPEEDS` is a title after a blank line, though it has two phrases."""
    return line.gap > 0 and "." not in line.phrases[0].text[:-1] and not line.figures[1:] and not line.is_led


def _is_label(line: TypedLine, row: TypedLine) -> bool:
    """A sentence ends a table, and so does text that reaches the second column of its last row."""
    if _NUMBERED_TITLE.match(line.text):
        return False
    crosses = len(line.text) > max(phrase.x0 for phrase in (row.phrases[1], *row.figures[:1]))
    if line.text.endswith(".") and len(line.words) > _LONGEST_LABEL:
        return False
    centred = not (line.gap or line.wrapped) and line.phrases[0].x0 > max(row.phrases[0].x1, _NARROW_COLUMN)
    return not (line.is_prose and ((crosses and not centred) or ends_sentence(line.text)))


def _trails(line: TypedLine, above: TypedLine) -> bool:
    """Whether a lone phrase is the table's even if no row follows: a last cell, or the rest of a label."""
    if line.gap or len(line.phrases) > 1 or _NUMBERED_TITLE.match(line.text):
        return False
    phrase, first = line.phrases[0], above.phrases[0]
    if phrase.x0 > first.x1:
        under_one = sum(overlap(phrase, other) > 0 for other in above.phrases) == 1
        return (under_one and not line.is_prose) or bool(line.figures)
    if phrase.x1 < first.x0 and above.figures:
        return True  # The figures stand halfway down their label.
    return runs_on(first.text, phrase.text) or phrase.text.startswith("(")


def _starts_anew(
    ahead: Sequence[TypedLine], labels: Sequence[TypedLine], record: TypedLine, seed: TypedLine
) -> bool:
    """Whether a line has headings of its own, or stands apart and in other columns."""
    line = ahead[0]
    between = [*labels, line]
    broken = any(other.after_break for other in between)
    spaced = any(other.gap for other in between)
    if not _is_record(line):
        following = next((row for row in ahead if _is_row(row) and _is_record(row)), record)
        over = all(_stands_under(figure, line, 2) for figure in following.figures or following.phrases[-1:])
        over |= bool(labels and (labels[0].gap > 1 or record.is_led)) and not has_digit(line.text)
        # The next line's page has the same headings around its own name.
        repeats = all(line.phrases[end].text == seed.phrases[end].text for end in (0, -1))
        tiered = spaced and len(ahead) > 1 and ahead[1].is_parted and not _is_record(ahead[1])
        return (
            repeats
            or line.text.split() == seed.text.split()
            or broken
            or tiered
            or (over and (spaced or bool(labels)))
        )
    if line.is_led and not record.is_led and (spaced or (labels and len(line.phrases) < len(seed.phrases))):
        return True
    if broken or not spaced:
        return False
    strays = [figure for figure in line.figures if not _stands_under(figure, record, 3)]
    fewer = len(line.phrases) == 2 < len(record.phrases)
    return bool(labels and labels[0].gap) and (
        fewer or len(strays) == len(line.figures) or record.phrases[-1] not in record.figures
    )


def _stands_under(phrase: Phrase, line: TypedLine, slack: int) -> bool:
    return any(overlap(phrase, other) > -slack for other in line.phrases)


def _top_of_header(lines: Sequence[TypedLine], seed: int, floor: int, stop: int) -> int:
    """An upper heading stands to the right of the labels. A title is centred on the whole table."""
    rows = [line for line in lines[seed:stop][:_LOOK_AHEAD] if line.is_parted]
    left, right = min(row.phrases[0].x0 for row in rows), max(row.phrases[-1].x1 for row in rows)
    start = seed
    for index in range(seed - 1, max(floor, seed - _MOST_LABELS) - 1, -1):
        line = lines[index]
        if lines[index + 1].gap:
            break
        if not is_narrow(line) or line.is_marked_up or len(line.phrases) != 1 or line.is_floor:
            break
        (phrase,) = line.phrases
        is_right = phrase.x0 > rows[-1].phrases[0].x1 and centre(phrase) > left + 0.62 * (right - left)
        is_right &= len(phrase.words) < 2 or not (
            line.text.isupper() and (line.after_break or phrase.x0 > right)
        )
        wraps = phrase.x0 <= left and runs_on(phrase.text, lines[start].text.strip()) and not line.wrapped
        below = lines[seed].phrases[0]
        stacked = len(phrase.words) == 1 and (
            _tops(phrase, lines[seed]) or _is_woven(phrase, lines[seed:stop][:2])
        )
        stacked |= index == seed - 1 and not line.text.isupper() and _straddles(phrase, lines[seed:stop][:2])
        if ends_sentence(line.text) or _NUMBERED_TITLE.match(line.text):
            break
        if is_right or wraps or stacked:
            start = index
        elif phrase.x1 > below.x0:
            break  # Else it may be the labels' heading, halfway up the others.
    return start


def _tops(word: Phrase, line: TypedLine) -> bool:
    """Whether a word is the first line of the first heading: centred on it, or as narrow as its column."""
    first, second = line.phrases[:2]
    if word.x0 == first.x0 and abs(word.x1 - first.x1) > 1:
        return word.x1 < second.x0 < first.x0 + _NARROW_COLUMN
    return abs(centre(word) - centre(first)) <= 1 or word.x1 == first.x1


def _is_woven(word: Phrase, below: Sequence[TypedLine]) -> bool:
    """Whether a word's heading goes on two lines down, with the other headings on the line between."""
    return word.x1 < below[0].phrases[0].x0 and any(p.x0 == word.x0 for p in below[-1].phrases[:1])


def _straddles(phrase: Phrase, below: Sequence[TypedLine]) -> bool:
    """Whether a heading of two lines stands in a gap of the line between them."""
    between, lower = below[0], below[-1]
    inner = phrase.x0 > between.phrases[0].x1 and not _stands_under(phrase, between, 0)
    return inner and not lower.figures and _stands_under(phrase, lower, 0)


def _is_table(lines: Sequence[TypedLine]) -> bool:
    rows = [line for line in lines if line.is_parted]
    if len(rows) == 1 and any(line.figures for line in lines[2:]):
        return True  # Each figure stands halfway down its label.
    if any(row.is_led and (row.figures or len(row.words) < 12) for row in rows):
        return True  # Dots in a long sentence are the blanks of a form.
    lined_up = sum(
        any(overlap(a, b) > 0 for a in above.phrases[1:] for b in row.phrases[1:])
        for above, row in pairwise(rows)
    )
    # Rules have their numbers in the margin too, but text or space between them.
    numbered = all(
        len(row.phrases) == 2 and row.text.lstrip()[0].isdigit() and not row.figures[1:] for row in rows
    )
    titles = numbered and (len(rows) < max(3, len(lines)) or all(row.gap for row in rows))
    figured = any(row.figures for row in rows)
    return (
        lined_up >= max(1 if figured else 2, 0.3 * len(rows)) and not titles and 4 * len(rows) >= len(lines)
    )
