"""What can be laid out from one page alone."""

from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import inf
from statistics import median

from milepost.extract.document import Line, Place
from milepost.extract.geometry import Box, Page, Word
from milepost.extract.layout.charts import mark_callouts, split_charts
from milepost.extract.layout.frames import find_frames
from milepost.extract.layout.grids import find_grids
from milepost.extract.layout.leaders import split_typed_rulings, tidy
from milepost.extract.layout.lines import (
    Phrase,
    TextLine,
    box_around,
    find_phrases,
    gather_lines,
    note_gap,
    overlap,
)
from milepost.extract.layout.rough_table import RoughTable
from milepost.extract.layout.rulings import Ruling, find_rulings, join_rulings
from milepost.extract.layout.sides import Item
from milepost.extract.layout.sideways import (
    may_be_marginal,
    read_sideways,
    split_margin,
    split_turned_table,
    stand_upright,
)


@dataclass(frozen=True)
class PageLayout:
    """A page's lines and ruled tables, frame by frame in reading order."""

    sheet: Page
    """The page without its content: its number, size and place on the sheet."""
    frames: Sequence[Sequence[Item]] = ()
    furniture: Sequence[Line] = ()
    boxes: Sequence[RoughTable] = ()
    """Boxes around a few lines. Those lines are in the frames too."""


def lay_out(page: Page) -> PageLayout:
    """Find a page's ruled tables, its lines of text and the order in which they are read."""
    page, charts = split_charts(page)
    insets = [(box_around(words), [_chart_lines(words, page)]) for words in charts]
    if parts := split_turned_table(page):
        page, table, box = parts
        insets.append((box, [list(frame) for frame in _lay_out_upright(table).frames]))
    layout = _lay_out_upright(page)
    for box, frames in sorted(insets, key=lambda inset: inset[0].top):
        layout = replace(layout, frames=_inserted(layout.frames, box, frames))
    return layout


def _sheet_of(page: Page) -> Page:
    return Page(page.number, page.width, page.height, matrix=page.matrix)


def _chart_lines(words: Sequence[Word], page: Page) -> list[Item]:
    """Lines of one phrase each, too far apart to make a table."""
    sheet = _sheet_of(page)
    lines = gather_lines((word for word in words if not word.turn), sheet) + read_sideways(words, sheet)
    for line in lines:
        line.phrases, line.gap = [Phrase(line.x0, line.x1, tuple(line.words))], inf
        line.in_figure = True
    return [*lines]


def _inserted(
    frames: Sequence[Sequence[Item]], box: Box, inset: Sequence[Sequence[Item]]
) -> list[Sequence[Item]]:
    """The frames, with others after the last thing that stands above their box."""
    above = (
        (number, index + 1)
        for number, frame in enumerate(frames)
        for index, item in enumerate(frame)
        if item.box.top < box.top and (not number or overlap(item.box, box) > 0)
    )
    number, index = max(above, default=(0, 0))
    host = frames[number] if frames else ()
    found = (*frames[:number], host[:index], *inset, host[index:], *frames[number + 1 :])
    return [frame for frame in found if frame]


def _lay_out_upright(page: Page) -> PageLayout:
    sheet = _sheet_of(page)
    furniture = [Line(mark, Place(page.number)) for mark in page.marks]
    words, typed = split_typed_rulings(tidy(page.words))
    if not words:
        return PageLayout(sheet, (), furniture)
    em = max(median(word.size for word in words), 1.0)
    rulings = find_rulings((*page.strokes, *typed), em)
    grids, boxes, words = find_grids(rulings, words, sheet, em)
    words, marginal = _without_margin(words, grids, sheet)
    furniture += [TextLine([word], sheet).to_line() for word in marginal]

    lines = [line for line in gather_lines(words, sheet) if line.text or any(w.struck for w in line.words)]
    for line in lines:
        line.phrases = find_phrases(line, [ruling.at for ruling in rulings.upright if _passes(ruling, line)])
    edges = [(y, fill.x0, fill.x1) for fill in page.fills for y in (fill.top, fill.bottom)]
    level = [
        ruling for ruling in join_rulings([*rulings.level, *edges], em) if not _in_any(ruling, grids, em)
    ]
    items: list[Item] = [*lines, *grids]
    frames = find_frames(sorted(items, key=lambda item: item.box.top), level, em)
    stripes = _stripes(page.fills, em)
    for frame in frames:
        _note_surroundings(frame, level, stripes)
    mark_callouts([item for frame in frames for item in frame if isinstance(item, TextLine)], page, em)
    return PageLayout(sheet, frames, furniture, boxes)


def _without_margin(
    words: list[Word], grids: Sequence[RoughTable], sheet: Page
) -> tuple[list[Word], list[Word]]:
    if not any(map(may_be_marginal, words)):
        return words, []
    words = [word for word in words if not word.turn] + stand_upright(words, sheet)
    body: list[Box | Word] = [word for word in words if not may_be_marginal(word)]
    body += [grid.box for grid in grids]
    return split_margin(
        words, min((b.x0 for b in body), default=0), max((b.x1 for b in body), default=sheet.width)
    )


def _passes(upright: Ruling, line: TextLine) -> bool:
    return line.x0 < upright.at < line.x1 and upright.x0 < line.middle < upright.x1


def _in_any(ruling: Ruling, grids: Sequence[RoughTable], em: float) -> bool:
    return any(
        g.box.top - em / 2 < ruling.at < g.box.bottom + em / 2 and overlap(ruling, g.box) > 0 for g in grids
    )


def _stripes(fills: Sequence[Box], em: float) -> list[Box]:
    """Shaded rows with white ones above and below, as a banded table has."""
    rows = [fill for fill in fills if em < fill.bottom - fill.top < 6 * em < fill.x1 - fill.x0]
    return [
        fill
        for fill in rows
        if not any(
            other.top != fill.top and other.top - em / 2 < fill.bottom and fill.top < other.bottom + em / 2
            for other in rows
            if overlap(fill, other) > 0
        )
    ]


def _note_surroundings(frame: Sequence[Item], rulings: Sequence[Ruling], stripes: Sequence[Box]) -> None:
    """Tell each line the space above it, the rulings around it and the stripe under it."""
    for above, line in pairwise(frame):
        if isinstance(line, TextLine) and isinstance(above, TextLine):
            note_gap(above, line)
        elif isinstance(line, TextLine):
            line.gap = (line.top - above.box.bottom) / max(line.size, 1)
    lines = [item for item in frame if isinstance(item, TextLine)]
    if not rulings or not lines:
        return
    middles = [line.middle for line in lines]
    extent = Box(min(line.x0 for line in lines), 0, max(line.x1 for line in lines), 0)
    between: list[list[Ruling]] = [[] for _ in range(len(lines) + 1)]
    for ruling in rulings:
        index = bisect(middles, ruling.at)
        if index and _is_leader(ruling, lines[index - 1]):
            lines[index - 1].led = True
        elif overlap(ruling, extent) > 0:
            between[index].append(ruling)
    for line, (over, under) in zip(lines, pairwise(between), strict=True):
        line.over = [ruling for ruling in over if line.top - ruling.at < 2.5 * line.size]
        line.under = [ruling for ruling in under if ruling.at - line.bottom < 2.5 * line.size]
        line.band = next(
            (s for s in stripes if s.top < line.middle < s.bottom and overlap(s, line) > 0), None
        )


def _is_leader(ruling: Ruling, line: TextLine) -> bool:
    """A drawn line that runs from one phrase to the next."""
    slack = line.size / 2
    return ruling.at < line.bottom + slack / 2 and any(
        abs(ruling.x0 - left.x1) < 3 * slack and left.x0 < ruling.x0 and ruling.x1 < right.x0 + slack
        for left, right in pairwise(line.phrases)
    )
