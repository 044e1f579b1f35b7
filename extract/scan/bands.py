"""The rulings that a dark band hides. A header printed white on black belongs to the grid that it touches."""

from collections.abc import Iterator
from itertools import product

from milepost.extract.scan.phrases import find_phrases
from milepost.extract.scan.pixels import Blob, Rect, around

# Lengths are in capital heights of the page's usual type.
REACH = 0.5
"""A ruling that ends this near to a band runs on under it."""
PADDING = 0.4
"""Between a heading and its cell's floor."""
WIDEST_SPACE = 0.7


def hidden_rulings(
    band: Rect, down: list[Rect], glyphs: list[Blob], cap: float
) -> tuple[list[Rect], list[Rect]]:
    """The rulings across and down: the band's edges, and its table's walls where no heading spans them."""
    near = band.grown(REACH * cap, REACH * cap)
    touching = [ruling for ruling in down if ruling.meets(near)]
    if not touching:
        return [], []
    table = around([band, *touching])
    inner = [ruling for ruling in down if ruling.meets(table) and band.x0 + cap < ruling.x < band.x1 - cap]
    across, sides = _floors(band), [_wall(x, band.top, band.bottom) for x in (band.x0, band.x1)]
    # White rulings show, and have been found like any others.
    if any(ruling.meets(band.grown(0, -REACH * cap)) for ruling in inner):
        return across, sides
    xs = sorted({round(ruling.x) for ruling in inner})
    letters = [glyph for glyph in glyphs if band.holds(glyph.rect)]
    walls = [_wall(x, band.top, band.bottom) for x in xs]
    parting = [wall for x in xs for wall in _between_headings(x, letters, cap)]
    headings = [phrase.rect for phrase in find_phrases(letters, parting, cap)]
    for heading in headings:
        if cell := _merged_cell(heading, headings, band, xs, cap):
            across += _floors(cell)
            walls = [part for wall in walls for part in _outside(wall, cell, cap)]
    return across, sides + walls


def _wall(x: int, top: int, bottom: int) -> Rect:
    return Rect(x - 1, top, x + 1, bottom)


def _floors(cell: Rect) -> list[Rect]:
    return [Rect(cell.x0, y - 1, cell.x1, y + 1) for y in (cell.top, cell.bottom)]


def _between_headings(x: int, letters: list[Blob], cap: float) -> Iterator[Rect]:
    """The stretches of a wall that have more than a word space around them."""
    for left in (letter.rect for letter in letters if x - 2 * cap < letter.rect.x1 <= x):
        gap = left._replace(x0=left.x1, x1=max(x + 1, round(left.x1 + WIDEST_SPACE * cap)))
        if not any(letter.rect.meets(gap) for letter in letters):
            yield _wall(x, left.top, left.bottom)


def _merged_cell(heading: Rect, headings: list[Rect], band: Rect, xs: list[int], cap: float) -> Rect | None:
    """The cell of a heading that spans columns: the widest free one that centres it, else the narrowest."""
    others = [other for other in headings if other != heading]
    if others and not any(heading.x0 < x < heading.x1 for x in xs):
        return None
    lefts = [band.x0, *(x for x in xs if x <= heading.x0)]
    rights = [*(x for x in xs if x >= heading.x1), band.x1]
    spans = (heading._replace(x0=x0, x1=x1) for x0, x1 in product(lefts, rights))
    centred = [s for s in spans if abs(s.x - heading.x) < cap and not any(map(s.meets, others))]
    narrowest = heading._replace(x0=lefts[-1], x1=rights[0])
    cell = max(centred, key=lambda span: span.width, default=narrowest).grown(0, PADDING * cap)
    levels = [other.y for other in others if cell.x0 < other.x < cell.x1]
    return cell._replace(
        top=cell.top if any(y < heading.y for y in levels) else band.top,
        bottom=cell.bottom if any(y > heading.y for y in levels) else band.bottom,
    )


def _outside(wall: Rect, cell: Rect, cap: float) -> list[Rect]:
    if not cell.grown(-cap / 2, 0).meets(wall):
        return [wall]
    parts = wall._replace(bottom=cell.top), wall._replace(top=cell.bottom)
    return [part for part in parts if part.height > cap]
