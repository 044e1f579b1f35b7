"""A page parted into frames: its columns of text, and the stretches that run across them."""

from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from milepost.extract.geometry import Box
from milepost.extract.layout.lines import (
    LEADER,
    Phrase,
    TextLine,
    box_around,
    centre,
    find_phrases,
    gather_lines,
)
from milepost.extract.layout.rough_table import RoughTable
from milepost.extract.layout.rulings import Ruling
from milepost.extract.layout.sides import Item, Side, are_columns, are_twins, is_one_table
from milepost.extract.layout.wording import PAGE_NUMBER, has_digit, has_range, is_value

_OUTDENT = 2.5
"""In ems: how far a column's headings may stand to the left of its rows."""
_TRIED = 4
"""How many edges, from the middle outwards, are tried as gutters."""
_CROSSED_STEP = 0.08
"""A share of the height. Gutters that are crossed for about as long are as likely as each other."""
_LONGEST_FOOTER = 12
"""In words."""
_BAND = 1.5
"""In ems: white space across the page that may part a table from the columns below it."""
_FAR_DOWN = 8
"""In ems."""
_TALLEST_ROW = 4
"""In ems."""
_FEWEST_ROWS = 4
_SENTENCE = 6
"""So many words in one phrase are running text."""


def find_frames(items: Sequence[Item], rulings: Sequence[Ruling], em: float) -> list[list[Item]]:
    """The items, given from top to bottom, frame by frame in reading order."""
    for x in _gutters(items, em):
        parts: list[list[Item]] = [[]]
        for crossing, zone in _zones(items, x, rulings, em):
            sides = None if crossing else _split(zone, x)
            head = zone[:1] if sides and _heads_page(zone, x) else []
            foot = zone[-1:] if sides and zone[-1] is items[-1] and _foots_page(zone, x) else []
            sides = _split(zone[len(head) : len(zone) - len(foot)], x) if head or foot else sides
            if sides and are_columns(*sides, rulings, em):
                left, below = _beside_and_below(*sides, em)
                parts += [head, left, sides[1].items, [*below, *foot]]
            else:
                parts[-1] += zone
        if len(parts) > 1:
            return [frame for part in parts for frame in find_frames(part, rulings, em)]
    return [list(items)] if items else []


def _beside_and_below(left: Side, right: Side, em: float) -> tuple[list[Item], list[Item]]:
    """A twin list, or one that starts far down the page, is no next column: a heading under it follows it."""
    items, twins = left.items, are_twins(left, right)
    if twins or right.box.top - left.box.top > _FAR_DOWN * em:
        for index, item in enumerate(items):
            opens = isinstance(item, TextLine) and (_heads(item) or (twins and item.text.endswith(".")))
            if opens and item.box.top > right.box.bottom:
                return items[:index], items[index:]
    return items, []


def _pieces(item: Item) -> Sequence[Box | Phrase]:
    return [item.box] if isinstance(item, RoughTable) else item.phrases


def _crosses(item: Item, x: float) -> bool:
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
    return bool(over) and (not spaced or (item.bold is None and _heads(item)))


def _gutters(items: Sequence[Item], em: float) -> list[float]:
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
    pieces = sorted((p for item in items for p in _pieces(item) if low < p.x0 < high), key=lambda p: p.x0)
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
    return isinstance(piece, Phrase) and len(piece.words) == 1 and is_value(piece.words[0].text)


def _opens_short_column(piece: Phrase, items: Sequence[Item], em: float) -> bool:
    """A sentence with a clear way beside it from the page's head to its foot. Its column may be one line."""
    x = piece.x0 - 0.4 * em
    return len(piece.words) >= _SENTENCE and not any(_crosses(item, x) for item in items[1:-1])


def _clear_of_headings(items: Sequence[Item], x: float, em: float) -> tuple[float, list[Item]]:
    """The gutter moved left of any headings that stand out from the rows at x, and what still crosses it."""
    crossing = [item for item in items if _crosses(item, x)]
    outdented = [p.x0 for item in crossing for p in _pieces(item) if x - _OUTDENT * em < p.x0 < x < p.x1]
    if outdented:
        edge = min(outdented) - 0.4 * em
        still = [item for item in items if _crosses(item, edge)]
        # What stands above the column, such as a wide table, may cross either.
        top = min((item.box.top for item in items for p in _pieces(item) if 0 <= p.x0 - x < em), default=0)
        if {item for item in still if item.box.bottom > top} < {
            item for item in crossing if item.box.bottom > top
        }:
            return edge, still
    return x, crossing


def _zones(
    items: Sequence[Item], x: float, rulings: Sequence[Ruling], em: float
) -> Iterator[tuple[bool, list[Item]]]:
    """Runs of items that cross x, and runs that leave it free."""
    floors = _floors_across((min(item.box.x0 for item in items) + x) / 2, x + 2 * em, rulings, em)
    crossing = [_crosses(item, x) or _is_ruled_in(item, floors) for item in items]
    bottom, headed = 0.0, False
    for index, item in enumerate(items):
        if not crossing[index]:
            headed = headed and isinstance(item, TextLine) and has_range(item.text)
            crossing[index] = headed or _opens_section(items, index, x, bottom)
        else:
            headed = _heads_columns(item)
        bottom = max(bottom, item.box.bottom)
    for crosses, run in groupby(zip(crossing, items, strict=True), key=lambda pair: pair[0]):
        zone = [item for _, item in run]
        across = len(zone) if crosses else _opening_table(zone, x, em)
        across += _opening_text(zone[across:], x)
        yield from (part for part in ((True, zone[:across]), (False, zone[across:])) if part[1])


def _opening_text(zone: Sequence[Item], x: float) -> int:
    """How many lines open the zone that only happen to have a space at x. Under them the gap is wider."""
    spanned = [k for k, item in enumerate(zone, 1) if any(p.x0 < x < p.x1 for p in _pieces(item))]
    count = max(spanned, default=0)
    beside = sum(item.box.x1 > x for item in zone[:count])
    return count if beside <= _FEWEST_ROWS else 0


def _heads_columns(item: Item) -> bool:
    """Column headings that run across a gutter keep the rows under them together."""
    return isinstance(item, TextLine) and len(item.phrases) >= _FEWEST_ROWS and not has_digit(item.text)


def _floors_across(left: float, right: float, rulings: Sequence[Ruling], em: float) -> set[Ruling]:
    """The rulings that run so far, and are one of several that part a table's rows."""
    found = sorted(ruling for ruling in rulings if ruling.x0 < left and right < ruling.x1)
    threes = (found[k : k + 3] for k in range(len(found) - 2))
    rows = (row for row in threes if all(em < b.at - a.at < _TALLEST_ROW * em for a, b in pairwise(row)))
    return {ruling for row in rows for ruling in row}


def _is_ruled_in(item: Item, floors: set[Ruling]) -> bool:
    """Whether all of a line stands on one of these rulings, or hangs from it."""
    if not isinstance(item, TextLine):
        return False
    top, bottom = item.top - 0.5 * item.size, item.bottom + 0.7 * item.size
    return any(top < floor.at < bottom and item.phrases[-1].x0 < floor.x1 for floor in floors)


def _opening_table(zone: Sequence[Item], x: float, em: float) -> int:
    """How many items stand above the first white band or heading, if they are one table across x."""
    bottom = zone[0].box.bottom
    for index, item in enumerate(zone):
        if index > _FEWEST_ROWS and isinstance(item, TextLine):
            gap = (item.top - bottom) / item.size
            opens = gap > 0.4 and any(
                ln.box.top < item.bottom and _opens_with_heading(ln) for ln in zone[index:][:2]
            )
            if gap > _BAND or opens:
                sides = _split(zone[:index], x)
                return index if sides and is_one_table(*sides, em) else 0
        bottom = max(bottom, item.box.bottom)
    return 0


def _opens_with_heading(item: Item) -> bool:
    return isinstance(item, TextLine) and all(word.bold for word in item.phrases[0].words)


def _heads_page(items: Sequence[Item], x: float) -> bool:
    """A title in the top right corner, above where either column starts, is read before both."""
    if len(items) < 2:
        return False
    title, first = items[0].box, items[1].box
    left = next((item.box for item in items if item.box.x0 < x), first)
    if not isinstance(items[0], TextLine) or len(items[0].phrases) > 1 or left.top > first.bottom:
        return False
    right = max(item.box.x1 for item in items)
    in_corner = title.x0 - x > right - title.x1 + _OUTDENT * items[0].size
    clear = right - title.x1 < items[0].size and left.top - title.bottom > 0.4 * items[0].size
    return (in_corner or clear) and first.top - title.bottom > 0.4 * items[0].size


def _foots_page(items: Sequence[Item], x: float) -> bool:
    """Whether the last line stands clear under both columns, with a page's number at one end."""
    *body, line = items
    if not body or not isinstance(line, TextLine) or not line.x0 < x < line.x1 or len(line.phrases) > 3:
        return False
    numbered = any(PAGE_NUMBER.fullmatch(line.phrases[end].text) for end in (0, -1))
    return numbered and not line.led and line.top - max(item.box.bottom for item in body) > line.size


def _opens_section(items: Sequence[Item], index: int, x: float, bottom: float) -> bool:
    """A short heading below both columns heads what runs across the page after it."""
    line = items[index]
    if isinstance(line, RoughTable) or line.x1 > x or line.top - bottom < 0.4 * line.size or not _heads(line):
        return False
    for above, item in pairwise(items[index : index + 4]):
        if _crosses(item, x):
            if isinstance(item, RoughTable):
                return True
            may_be_footer = item is items[-1] and len(item.words) <= _LONGEST_FOOTER and not item.led
            near = item.size >= 0.9 * line.size or item.top - above.box.bottom < 2 * line.size
            return near and not may_be_footer
        heads_figures = isinstance(item, TextLine) and _heads(item) and len(item.words) < 3
        if item.box.x1 > x and not (heads_figures and item.box.top > line.bottom):
            break
    return False


def _heads(line: TextLine) -> bool:
    """In a scan or a typed page, which show no weight of type, a heading is in capitals."""
    return line.text.isupper() and len(line.phrases) == 1 if line.bold is None else line.bold


def _split(zone: Sequence[Item], x: float) -> tuple[Side, Side] | None:
    lines = [item for item in zone if isinstance(item, TextLine)]
    sides = []
    for is_right in (False, True):
        words = [word for line in lines for word in line.words if (word.x0 + word.x1 > 2 * x) == is_right]
        grids = [item for item in zone if isinstance(item, RoughTable) and (item.box.x0 > x) == is_right]
        side = Side([line for line in gather_lines(words, zone[0].sheet) if line.text], grids)
        if not side.items:
            return None
        for line in side.lines:
            line.phrases = find_phrases(line)
        sides.append(side)
    return sides[0], sides[1]
