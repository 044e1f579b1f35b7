"""Row labels and column headings that stand outside a grid, where only the figures are ruled."""

from bisect import bisect
from collections.abc import Iterable, Sequence

from milepost.extract.geometry import Word
from milepost.extract.layout.columns import find_columns
from milepost.extract.layout.lines import Phrase, TextLine, centre, find_phrases, gather_lines, overlap
from milepost.extract.layout.rough_table import RoughTable
from milepost.extract.layout.rulings import Lattice, Ruling
from milepost.extract.layout.wording import has_digit, is_quantity, is_value
from milepost.normalize.text import ends_sentence

_LABELLED = 0.8
"""The share of rows that must have a label. Text that only happens to stand beside a grid has fewer."""


def with_outskirts(grid: RoughTable, lattice: Lattice, outside: Iterable[Word]) -> Lattice | None:
    """The lattice drawn on around its labels and headings. None if it has none outside."""
    rows = [row for row in grid.rows() if row]
    unlabelled = len(rows) > 1 and all(
        is_quantity(slot.text) for row in rows[len(rows) // 2 :] for slot in row
    )
    # Decimals before whole numbers are the rows' labels already.
    unlabelled = unlabelled and not ("." in rows[-1][0].text and "." not in rows[-1][-1].text)
    unheaded = 2 * sum(is_value(slot.text) and not slot.bold for slot in rows[0]) >= len(rows[0])
    upright = [word for word in outside if not word.turn] if unlabelled or unheaded else []
    grown = _with_labels(grid, lattice, upright) if unlabelled else lattice
    grown = _with_headings(grid, grown, upright) if unheaded else grown
    return None if grown is lattice else grown


def _with_labels(grid: RoughTable, lattice: Lattice, words: Sequence[Word]) -> Lattice:
    box = grid.box
    beside = [w for w in words if w.x0 < box.x0 and box.top < (w.top + w.bottom) / 2 < box.bottom]
    lines = [(line, find_phrases(line)) for line in gather_lines(beside, grid.sheet)]
    floors = sorted({slot.box.top for slot in grid.slots if slot.box and slot.row})
    walls: list[float] = []
    for column in reversed(find_columns([phrases for _, phrases in lines])):
        labels = [(line, p) for line, phrases in lines for p in phrases if overlap(p, column) > 0]
        if not _label_rows(labels, floors):
            break
        walls.append(min(phrase.x0 for _, phrase in labels) - 1)
        if 2 * sum(is_value(phrase.text) for _, phrase in labels) < len(labels):
            break
    if not walls:
        return lattice
    reach = lines[0][0].size
    level = [r._replace(x0=walls[-1]) if r.x0 < box.x0 + reach else r for r in lattice.level]
    return Lattice(level, [*lattice.upright, *(Ruling(x, box.top, box.bottom) for x in (box.x0, *walls))])


def _label_rows(labels: Sequence[tuple[TextLine, Phrase]], floors: Sequence[float]) -> bool:
    """Whether the phrases keep to the rows, and are no running text."""
    rows = {bisect(floors, line.middle) for line, _ in labels}
    astride = any(abs(line.middle - y) < 0.3 * line.size for line, _ in labels for y in floors)
    prose = 3 * sum(phrase.text[:1].islower() for _, phrase in labels) > len(labels)
    return len(rows) >= _LABELLED * max(len(floors), 2) and not astride and not prose


def _with_headings(grid: RoughTable, lattice: Lattice, words: Sequence[Word]) -> Lattice:
    box = lattice.box
    above = [w for w in words if 0 <= box.top - w.top < 2.2 * w.size and box.x0 < centre(w) < box.x1]
    if not above:
        return lattice
    line = gather_lines(above, grid.sheet)[-1]
    walls = sorted({wall.at for wall in lattice.upright if box.x0 + 1 < wall.at < box.x1 - 1})
    phrases = find_phrases(line)
    columns = {bisect(walls, phrase.x0) for phrase in phrases}
    crossed = any(phrase.x0 < x < phrase.x1 for phrase in phrases for x in walls)
    worded = not ends_sentence(line.text) and not any(has_digit(phrase.text[:1]) for phrase in phrases)
    if crossed or not worded or len(columns) < max(2, len(walls)):
        return lattice
    upright = [Ruling(x, line.top, box.top) for x in walls]
    return Lattice([*lattice.level, Ruling(line.top, box.x0, box.x1)], [*lattice.upright, *upright])
