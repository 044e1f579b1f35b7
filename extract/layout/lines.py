"""Words gathered into printed lines, and lines parted into phrases at their wide gaps."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise, takewhile
from operator import attrgetter, itemgetter
from typing import NamedTuple, Protocol

from milepost.extract.document import Line, Place
from milepost.extract.geometry import Box, Page, Word
from milepost.extract.layout.wording import is_item_number, is_marker, is_value, opens_row

LEADER = "\t"
"""The text of a word that stands for a run of dots."""
SPACE = 0.3
"""A space between words, in ems, like every tolerance of the layout."""
WIDE_GAP = 0.75
_SIDES = attrgetter("x0", "top", "x1", "bottom")
_FIGURES_IN_A_ROW = 4
_FIGURES = re.compile(r"\d\W? [^ a-z]+ [^ a-z]+ \W?\d")
"""A quick test for so many."""
_ORDINALS = ("st", "nd", "rd", "th")
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class Extent(Protocol):
    @property
    def x0(self) -> float: ...
    @property
    def x1(self) -> float: ...


class Phrase(NamedTuple):
    """Words with no wide gap between them. In a table that runs on, its x is that of the table's start."""

    x0: float
    x1: float
    words: tuple[Word, ...]

    @property
    def text(self) -> str:
        return spell(word for word in self.words if is_plain(word))


class TextLine:
    """Words on one baseline, left to right, with what is drawn around them."""

    def __init__(self, words: Sequence[Word], sheet: Page) -> None:
        self.words = words
        self.sheet = sheet
        texts, lefts, tops, rights, bottoms, sizes, bolds, _, raised, struck, *_ = zip(*words, strict=True)
        self.x0: float = lefts[0]
        self.x1: float = max(rights)
        self.top: float = sorted(tops)[len(words) // 2]
        self.bottom: float = sorted(bottoms)[len(words) // 2]
        self.size: float = sorted(sizes)[len(words) // 2]
        self.box = Box(self.x0, self.top, self.x1, self.bottom)
        self.bold: bool | None = bolds[0] if len(set(bolds)) == 1 else _mostly_bold(words)
        self.led = LEADER in texts
        marked = self.led or any(raised) or any(struck)
        self.text = spell(word for word in words if not word.struck) if marked else " ".join(texts).strip()
        self.phrases: Sequence[Phrase] = ()
        self.over: Sequence[Extent] = ()
        """The rulings and edges of shading between this line and the one before."""
        self.under: Sequence[Extent] = ()
        self.band: Box | None = None
        """The stripe of shading that it stands on."""
        self.in_figure = False
        self.woven = False
        """It stands half a line above or below another, as in a row whose cells are centred."""
        self.gap: float | None = None
        """The white space above it, in ems; None at the top of a column."""

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2

    @property
    def is_parted(self) -> bool:
        """Whether there are several columns at its height."""
        return len(self.phrases) > 1 or self.woven

    @property
    def opening(self) -> float:
        """The room that its first word would have needed on the line before."""
        return self.words[0].x1 - self.x0 + SPACE * self.size

    def to_line(self) -> Line:
        lead = "" if self.bold else spell(takewhile(attrgetter("bold"), self.words))
        confidence = min(word.confidence for word in self.words)
        return Line(self.text, place_of(self.box, self.sheet), self.bold, lead, confidence, self.in_figure)


def place_of(box: Box, sheet: Page) -> Place:
    return Place(sheet.number, sheet.on_sheet(box))


def box_around(things: Iterable[Box | Word | TextLine]) -> Box:
    lefts, tops, rights, bottoms = zip(*map(_SIDES, things), strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


def overlap(a: Extent, b: Extent) -> float:
    """The width that two things share; negative where they lie apart."""
    return min(a.x1, b.x1) - max(a.x0, b.x0)


def centre(thing: Extent) -> float:
    return (thing.x0 + thing.x1) / 2


def aligned(a: Extent, b: Extent, tolerance: float) -> bool:
    """Flush left, flush right or centred with one another."""
    return min(abs(a.x0 - b.x0), abs(a.x1 - b.x1), abs(centre(a) - centre(b))) <= tolerance


def is_plain(word: Word) -> bool:
    """Neither struck out nor a note mark. The raised end of `21st` is plain."""
    return not word.struck and (not word.raised or word.text in _ORDINALS)


def spell(words: Iterable[Word]) -> str:
    """The text of a line. A raised figure stays raised, so that `60¹` never reads as 601 or as 1."""
    parts = []
    for word in words:
        if word.raised and (word.text in _ORDINALS or word.text.isdigit()):
            parts.append(word.text.translate(_SUPERSCRIPTS))
        else:
            parts.append(" " + word.text)
    return "".join(parts).replace(" \t ", LEADER).strip()


def _mostly_bold(words: Sequence[Word]) -> bool | None:
    """Punctuation and note marks are often left plain in a bold line."""
    weights = {word.bold for word in words if is_plain(word) and any(map(str.isalnum, word.text))}
    return False if False in weights or not weights else None if None in weights else True


def gather_lines(words: Iterable[Word], sheet: Page) -> list[TextLine]:
    """The printed lines of these words, top to bottom."""
    rows: list[list[Word]] = []
    level = size = 0.0
    for middle, word in sorted(((_level(word), word) for word in words), key=itemgetter(0)):
        if rows and middle - level <= 0.42 * max(size, word.size):
            rows[-1].append(word)
            level += (middle - level) / len(rows[-1])
        else:
            rows.append([word])
            level, size = middle, word.size
    return [TextLine(sorted(row, key=attrgetter("x0")), sheet) for row in rows]


def note_gap(above: TextLine, line: TextLine) -> None:
    """Tell a line how it stands to the one above."""
    line.gap = (line.top - above.bottom) / max(line.size, 1)
    if line.gap < -0.15 and all(overlap(a, b) < 0 for a in above.phrases for b in line.phrases):
        above.woven = line.woven = True


def _level(word: Word) -> float:
    """The middle of the line that a word belongs to."""
    return word.bottom - 0.1 * word.size if word.raised else (word.top + word.bottom) / 2


def find_phrases(line: TextLine, walls: Sequence[float] = ()) -> list[Phrase]:
    """The line, parted at wide gaps, at leaders, between figures, and at the x of each wall."""
    words = line.words
    if len(words) == 1 and not line.led:
        return [Phrase(line.x0, line.x1, tuple(words))]
    gaps = [after.x0 - before.x1 for before, after in pairwise(words)]
    tight = _tight_figures(words) if _FIGURES.search(line.text) else []
    if not (line.led or walls or tight) and max(gaps, default=0) < 0.36 * line.size:
        return [Phrase(line.x0, line.x1, tuple(words))]
    wide = _wide_gap(line, gaps)
    groups: list[list[Word]] = [[]]
    for word, gap in zip(words, [0.0, *gaps], strict=True):
        last = groups[-1]
        if word.text == LEADER:
            groups.append([])
        elif last and not word.raised and (word in tight or _parts(last, word, gap, wide, walls)):
            groups.append([word])
        else:
            last.append(word)
    groups = [group for group in groups if group]
    if len(groups) > 1 and _is_label(groups, line):
        groups[:2] = [groups[0] + groups[1]]
    return [Phrase(group[0].x0, group[-1].x1, tuple(group)) for group in groups]


def _tight_figures(words: Sequence[Word]) -> list[Word]:
    """Figures in a row are cells, however near. `1 250 000` is one figure."""
    runs = (list(run) for figures, run in groupby(words, lambda word: is_value(word.text)) if figures)
    return [
        word
        for run in runs
        if len(run) >= _FIGURES_IN_A_ROW
        for before, word in pairwise(run)
        if not (
            len(word.text) == 3 and word.text.isdigit() and before.text.isdigit() and len(before.text) < 4
        )
    ]


def is_typewritten(words: Sequence[Word]) -> bool:
    """Whether every letter, and every space between the words, has one width."""
    gaps = [after.x0 - before.x1 for before, after in pairwise(words)]
    pitches = [(word.x1 - word.x0) / max(len(word.text), 1) for word in words]
    steps = [gap / pitch for gap, pitch in zip(gaps, pitches, strict=False) if pitch > 0]
    # Spaced-out letters leave their extra room in the gaps.
    return bool(steps) and max(pitches) < 1.08 * min(pitches) and min(steps) > 0.95 and max(steps) < 1.35


def _wide_gap(line: TextLine, gaps: Sequence[float]) -> float:
    """Justified and typewritten lines have wide spaces of their own."""
    if is_typewritten(line.words):
        return max(WIDE_GAP * line.size, 1.5 * max(gaps))
    widths = {round(word.x1 - word.x0) for word in line.words}
    lower = sum(word.text.islower() for word in line.words)
    is_text = (len(widths) > 3 and (lower or not line.bold)) or (len(widths) == 3 and lower > 1)
    if is_text and max(gaps) - min(gaps) < 0.03 * line.size and max(gaps) < 4 * line.size:
        return max(WIDE_GAP * line.size, 1.5 * max(gaps))
    spaces = sorted(gap for gap in gaps if gap < 1.5 * line.size)
    worded = sum(word.text[-1:].islower() for word in line.words)
    if len(spaces) >= 3 and worded >= 3 and (lower or not line.bold):
        return max(WIDE_GAP * line.size, 1.5 * spaces[len(spaces) // 3])
    return WIDE_GAP * line.size


def _parts(phrase: Sequence[Word], word: Word, gap: float, wide: float, walls: Sequence[float]) -> bool:
    last = phrase[-1]
    return (
        gap > wide
        or (gap > 0.36 * word.size and is_value(last.text) and is_value(word.text))
        or any(centre(last) < x < centre(word) for x in walls)
    )


def _is_label(groups: Sequence[Sequence[Word]], line: TextLine) -> bool:
    """A bullet belongs to its item, and a number in the margin to its heading."""
    (first, *more), second = groups[:2]
    if more or is_value(second[0].text) or opens_row(line.text):
        return False
    if len(groups) > 2 or line.led:
        return is_marker(first.text) and not first.text[0].isalnum()
    dash = first.text in ("-", "–", "o", "*")
    return dash or is_marker(first.text) or (bool(second[0].bold) and is_item_number(first.text))
