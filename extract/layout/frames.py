"""A page parted into frames: its columns of text, and the stretches that run across them."""

from collections.abc import Sequence

from milepost.extract.layout.gutters import OUTDENT, find_gutters, is_heading
from milepost.extract.layout.lines import (
    TextLine,
)
from milepost.extract.layout.rulings import Ruling
from milepost.extract.layout.sides import Item, Side, are_columns, are_twins
from milepost.extract.layout.wording import PAGE_NUMBER
from milepost.extract.layout.zones import find_zones, sides_of

_FAR_DOWN = 8
"""In ems."""


def find_frames(items: Sequence[Item], rulings: Sequence[Ruling], em: float) -> list[list[Item]]:
    """The items, given from top to bottom, frame by frame in reading order."""
    for x in find_gutters(items, em):
        parts: list[list[Item]] = [[]]
        for crossing, zone in find_zones(items, x, rulings, em):
            sides = None if crossing else sides_of(zone, x)
            head = zone[:1] if sides and _heads_page(zone, x) else []
            foot = zone[-1:] if sides and zone[-1] is items[-1] and _foots_page(zone, x) else []
            sides = sides_of(zone[len(head) : len(zone) - len(foot)], x) if head or foot else sides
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
            opens = isinstance(item, TextLine) and (is_heading(item) or (twins and item.text.endswith(".")))
            if opens and item.box.top > right.box.bottom:
                return items[:index], items[index:]
    return items, []


def _heads_page(items: Sequence[Item], x: float) -> bool:
    """A title in the top right corner, above where either column starts, is read before both."""
    if len(items) < 2:
        return False
    title, first = items[0].box, items[1].box
    left = next((item.box for item in items if item.box.x0 < x), first)
    if not isinstance(items[0], TextLine) or len(items[0].phrases) > 1 or left.top > first.bottom:
        return False
    right = max(item.box.x1 for item in items)
    in_corner = title.x0 - x > right - title.x1 + OUTDENT * items[0].size
    clear = right - title.x1 < items[0].size and left.top - title.bottom > 0.4 * items[0].size
    return (in_corner or clear) and first.top - title.bottom > 0.4 * items[0].size


def _foots_page(items: Sequence[Item], x: float) -> bool:
    """Whether the last line stands clear under both columns, with a page's number at one end."""
    *body, line = items
    if not body or not isinstance(line, TextLine) or not line.x0 < x < line.x1 or len(line.phrases) > 3:
        return False
    numbered = any(PAGE_NUMBER.fullmatch(line.phrases[end].text) for end in (0, -1))
    return numbered and not line.led and line.top - max(item.box.bottom for item in body) > line.size
