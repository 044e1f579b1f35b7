"""Where the white space between a page's columns may lie, and what crosses it."""

from bisect import bisect
from collections.abc import Sequence
from itertools import pairwise

from milepost.extract.geometry import Box
from milepost.extract.layout.lines import (
    LEADER,
    Phrase,
    TextLine,
    box_around,
    centre,
)
from milepost.extract.layout.rough_table import RoughTable
from milepost.extract.layout.sides import Item
from milepost.extract.layout.wording import is_quantity

OUTDENT = 2.5
"""In ems: how far a column's headings may stand to the left of its rows."""
_TRIED = 4
"""How many edges, from the middle outwards, are tried as gutters."""
_CROSSED_STEP = 0.08
"""A share of the height. Gutters that are crossed for about as long are as likely as each other."""
_SENTENCE = 6
"""So many words in one phrase are running text."""


def pieces_of(item: Item) -> Sequence[Box | Phrase]:
    return [item.box] if isinstance(item, RoughTable) else item.phrases


def runs_across(item: Item, x: float) -> bool:
    """Leaders bind what stands before them to what follows, however far off that is."""
    if not item.box.x0 < x < item.box.x1:
        return False
    words = item.words if isinstance(item, TextLine) and item.led else ()
    led = any(
        dots.text == LEADER and (before.x1 if 0 < dots.x0 - before.x1 < dots.size else dots.x0) < x < after.x0
        for before, dots, after in zip([*words[:1], *words], words, words[1:], strict=False)
    )
    if led or not isinstance(item, TextLine):
        return True
    over = next((phrase.words for phrase in item.phrases if phrase.x0 < x < phrase.x1), ())
    # A gutter may be no wider than the spaces of justified text.
    spaced = any(a.x1 < x - 0.3 * item.size and 0 < b.x0 - x < 0.55 * item.size for a, b in pairwise(over))
    return bool(over) and (not spaced or (item.bold is None and is_heading(item)))


def find_gutters(items: Sequence[Item], em: float) -> list[float]:
    """Just left of where many things start in the middle of the page, likeliest first."""
    if len(items) < 2:
        return []
    box = box_around(item.box for item in items)
    figured = _edges(items, box, em)
    ranked = sorted(figured, key=lambda x: abs(x - centre(box)))
    doubts: dict[float, int] = {}
    for x in dict.fromkeys([*ranked[:_TRIED], *[x for x in ranked if not figured[x]][: _TRIED // 2]]):
        edge, crossing = _clear_of_headings(items, x, em)
        crossed = sum(item.box.bottom - item.box.top for item in crossing) / max(box.bottom - box.top, em)
        doubts.setdefault(edge, int(crossed / _CROSSED_STEP) + figured[x])
    return sorted(doubts, key=doubts.__getitem__)


def _edges(items: Sequence[Item], box: Box, em: float) -> dict[float, bool]:
    """Each x at which a column may start; and whether figures follow it, as in a table."""
    width = box.x1 - box.x0
    low, high = box.x0 + max(0.25 * width, 9 * em), box.x1 - max(0.2 * width, 7 * em)
    pieces = sorted((p for item in items for p in pieces_of(item) if low < p.x0 < high), key=lambda p: p.x0)
    xs = [piece.x0 for piece in pieces]
    depths = [bisect(xs, x + 0.3 * em) - k for k, x in enumerate(xs)]
    least = min(3, max(depths, default=0) - 1)
    edges = {}
    x = -em
    for index, piece in enumerate(pieces):
        if piece.x0 - x < em:
            continue
        near = pieces[index : bisect(xs, piece.x0 + em)]
        # The stretched spaces of justified text start phrases everywhere, but few of them flush.
        is_edge = len(near) > 2 and depths[index] >= max(least, 0.15 * max(depths[index : index + 40]))
        if is_edge or isinstance(piece, Box) or _opens_short_column(piece, items, em):
            x = piece.x0
            edges[x - 0.4 * em] = 2 * sum(map(_is_figure, near)) > len(near)
    return edges


def _is_figure(piece: Box | Phrase) -> bool:
    return isinstance(piece, Phrase) and len(piece.words) <= 2 and is_quantity(piece.text.rstrip("+*†‡"))


def _opens_short_column(piece: Phrase, items: Sequence[Item], em: float) -> bool:
    """A sentence with a clear way beside it from the page's head to its foot. Its column may be one line."""
    x = piece.x0 - 0.4 * em
    if len(piece.words) < _SENTENCE or piece in pieces_of(items[-1]):
        return False  # The last line may be a footer.
    return not any(runs_across(item, x) for item in items[1:-1])


def _clear_of_headings(items: Sequence[Item], x: float, em: float) -> tuple[float, list[Item]]:
    """The gutter moved left of any headings that stand out from the rows at x, and what still crosses it."""
    crossing = [item for item in items if runs_across(item, x)]
    outdented = [p.x0 for item in crossing for p in pieces_of(item) if x - OUTDENT * em < p.x0 < x < p.x1]
    if outdented:
        edge = min(outdented) - 0.4 * em
        still = [item for item in items if runs_across(item, edge)]
        # What stands above the column, such as a wide table, may cross either.
        top = min((item.box.top for item in items for p in pieces_of(item) if 0 <= p.x0 - x < em), default=0)
        if {item for item in still if item.box.bottom > top} < {
            item for item in crossing if item.box.bottom > top
        }:
            return edge, still
    return x, crossing


def is_heading(line: TextLine) -> bool:
    """In a scan or a typed page, which show no weight of type, a heading is in capitals."""
    return line.text.isupper() and len(line.phrases) == 1 if line.bold is None else line.bold
