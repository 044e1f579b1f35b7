"""Running heads, footers and page numbers: what stands at the edge of page after page."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from milepost.extract.layout.lines import TextLine, aligned
from milepost.extract.layout.page_layout import PageLayout
from milepost.extract.layout.paragraphs import differ_in_size
from milepost.extract.layout.rough_table import RoughTable
from milepost.extract.layout.sides import Item
from milepost.extract.layout.wording import PAGE_NUMBER
from milepost.normalize.text import fold

_MARGIN = 0.16
"""The share of a page's height, at its top and at its foot, where furniture may stand."""
_LEAST_MARGIN = 9
"""In ems: a footer takes as much room on a small page as on a large one."""
_MOST_LINES = 4


class _Edge(NamedTuple):
    """An item near the top or the foot of a page."""

    page: int
    item: Item
    depth: float
    """How far it lies from that edge; negative at the foot."""
    words: tuple[str, ...]
    inner: Item | None
    """The next item toward the middle of the page."""

    @property
    def space(self) -> float:
        if not self.inner:
            return self.item.sheet.height
        a, b = self.item.box, self.inner.box
        return max(b.top - a.bottom, a.top - b.bottom)

    def keys(self) -> Iterator[tuple[object, ...]]:
        """What it shares with its like on other pages: its words, or a number that counts the pages."""
        yield self.words
        if isinstance(line := self.item, TextLine) and len(line.phrases) == 2 and not line.led:
            label, number = sorted((phrase.text for phrase in line.phrases), key=str.isdecimal)
            if number == str(line.sheet.number):
                yield tuple(fold(label).split())
        for index, word in enumerate(self.words):
            if word.isdecimal() and len(word) < 5:
                offset = int(word) - self.page
                yield (*self.words[:index], offset, *self.words[index + 1 :])


def find_furniture(layouts: Sequence[PageLayout], em: float) -> set[Item]:
    """The lines, and small boxes, that are no part of the book's content."""
    stacks = [stack for index, layout in enumerate(layouts) for stack in _edges(index, layout, em)]
    tracks = _tracks([edge for stack in stacks for edge in stack], em)
    running = {edge.item for track in tracks for edge in _running(track, len(layouts), em)}
    running -= {
        edge.item
        for stack in stacks
        for edge in stack
        if edge.item in running and _is_beside_content(edge.item, layouts[edge.page], running)
    }
    running -= set(_returning_headings(layouts, running))
    found: set[Item] = set()
    for stack in stacks:
        count = next((k for k, edge in enumerate(stack) if edge.item not in running), len(stack))
        while count and not _stands_clear(stack[count - 1], em):
            count -= 1
        found.update(edge.item for edge in stack[:count])
        if stack and _is_page_number(stack[0], em):
            found.add(stack[0].item)
    return found


def repeats_title(line: TextLine, before: TextLine | None, em: float) -> bool:
    """Whether a page opens with the same title as the page before, so that it only runs on."""
    if before is None or line.text != before.text or len(line.phrases) > 1:
        return False
    is_title = bool(line.bold) or line.size > 1.1 * em
    return is_title and line.top < _MARGIN * line.sheet.height and abs(line.top - before.top) < em


def _returning_headings(layouts: Sequence[PageLayout], running: set[Item]) -> Iterator[Item]:
    """`Freight Trains` may often open a page, level with what opens the others, after `Passenger Trains`."""
    pages = [[item for frame in layout.frames for item in frame] for layout in layouts]
    tops = sorted(items[0].box.top for items in pages if items and items[0] not in running)
    last: dict[float, str] = {}
    for before, items in pairwise([[], *pages]):
        for line in (i for i in items if isinstance(i, TextLine) and i.bold and len(i.phrases) == 1):
            size = round(line.size, 1)
            if line is items[0] and last.get(size, line.text) != line.text:
                in_body = len(tops) > 2 and tops[len(tops) // 2] < line.top + line.size / 2
                if in_body and line.text not in map(_text, before[:1]):
                    yield line
            if line is items[0] or line not in running:
                last[size] = line.text


def _is_beside_content(item: Item, layout: PageLayout, running: set[Item]) -> bool:
    """A heading may open the second column of page after page, level with a table in the first."""
    middle = (item.box.top + item.box.bottom) / 2
    tables = (other for frame in layout.frames for other in frame if isinstance(other, RoughTable))
    return any(table.box.top < middle < table.box.bottom and table not in running for table in tables)


def _edges(index: int, layout: PageLayout, em: float) -> Iterator[list[_Edge]]:
    """The outermost items at the top of a page, then those at its foot."""
    items = [item for frame in layout.frames for item in frame]
    height = layout.sheet.height
    for sign, depths in ((1, [i.box.bottom for i in items]), (-1, [height - i.box.top for i in items])):
        order = sorted(zip(depths, items, strict=True), key=lambda pair: pair[0])[: _MOST_LINES + 1]
        inner = [*(item for _, item in order[1:]), None]
        yield [
            _Edge(index, item, sign * depth, tuple(fold(_text(item)).split()), inner[k])
            for k, (depth, item) in enumerate(order[:_MOST_LINES])
            if depth < max(_MARGIN * height, _LEAST_MARGIN * em)
        ]


def _text(item: Item) -> str:
    return item.text if isinstance(item, TextLine) else " ".join(slot.text for slot in item.slots)


def _tracks(edges: Sequence[_Edge], em: float) -> list[list[_Edge]]:
    """The items that lie at one height, page after page. Scanned pages lie a little askew."""
    scanned = any(isinstance(edge.item, TextLine) and edge.item.bold is None for edge in edges)
    tracks: list[list[_Edge]] = []
    for edge in sorted(edges, key=lambda edge: edge.depth):
        if not tracks or edge.depth - tracks[-1][0].depth > (1.2 if scanned else 0.5) * em:
            tracks.append([])
        tracks[-1].append(edge)
    return tracks


def _running(track: Sequence[_Edge], pages: int, em: float) -> list[_Edge]:
    """Those of a track that repeat, if most of it does: the body's first and last lines seldom do."""
    sharing: dict[tuple[object, ...], set[int]] = defaultdict(set)
    for edge in track:
        for key in edge.keys():  # noqa: SIM118
            sharing[key].add(edge.page)
    repeated = [edge for edge in track if any(len(sharing[key]) > 1 for key in edge.keys())]  # noqa: SIM118
    counted = _counted(track)
    running = {edge.item: edge for edge in (*repeated, *counted)}
    if len(running) < 0.6 * len(track) or len({edge.page for edge in running.values()}) < min(3, pages / 2):
        return []
    # A chapter of one page has its name in the footer only once.
    sizes = {round(edge.item.size, 1) for edge in running.values() if isinstance(edge.item, TextLine)}
    for edge in track:
        line = edge.item
        if isinstance(line, TextLine) and sizes == {round(line.size, 1)} and _is_small_print(edge, em):
            running[line] = edge
    return [edge for edge in running.values() if not _is_title(edge, sharing[edge.words], pages, em)]


def _counted(track: Sequence[_Edge]) -> list[_Edge]:
    """Those that begin or end with the page's number, whatever else they say."""
    by_offset: dict[int, list[_Edge]] = defaultdict(list)
    for edge in track:
        for word in {*edge.words[:1], *edge.words[-1:]}:
            if (
                word.isdecimal()
                and len(word) < 5
                and not (isinstance(edge.item, RoughTable) or edge.item.bold)
            ):
                by_offset[int(word) - edge.page].append(edge)
    return [edge for edges in by_offset.values() if len(edges) >= max(3, len(track) / 2) for edge in edges]


def _is_title(edge: _Edge, repeats: set[int], pages: int, em: float) -> bool:
    """A heading that is repeated over the pages of its own section is content on the first of them."""
    line = edge.item
    if isinstance(line, RoughTable) or edge.depth < 0 or not 1 < len(repeats) < 0.7 * pages:
        return False
    return (bool(line.bold) or line.size > 1.1 * em) and repeats.isdisjoint({edge.page - 1, edge.page - 2})


def _stands_clear(edge: _Edge, em: float) -> bool:
    """Apart from the body, and not the header of a table in it."""
    line, inner = edge.item, edge.inner
    if isinstance(line, TextLine) and line.led:
        return False
    if isinstance(line, TextLine) and isinstance(inner, TextLine) and edge.space < 2 * em:
        flush = sum(any(aligned(a, b, em / 2) for b in inner.phrases) for a in line.phrases)
        if flush > 1 or (len(line.phrases) > 2 and len(inner.phrases) > 1):
            return False
    return edge.space > 0.5 * em or _is_small_print(edge, em) or _shows_page(edge)


def _is_small_print(edge: _Edge, em: float) -> bool:
    """In smaller type than the body, and not that of the line next to it."""
    line, inner = edge.item, edge.inner
    if not isinstance(line, TextLine) or line.bold is None or line.size > 0.93 * em:
        return False
    return not isinstance(inner, TextLine) or differ_in_size(inner, line)


def _shows_page(edge: _Edge) -> bool:
    return isinstance(edge.item, TextLine) and str(edge.item.sheet.number) in (
        *edge.words[:1],
        *edge.words[-1:],
    )


def _is_page_number(edge: _Edge, em: float) -> bool:
    if isinstance(edge.item, RoughTable) or len(edge.item.phrases) > 1 or edge.space < 1.2 * em:
        return False
    outermost = abs(edge.depth) < 0.1 * edge.item.sheet.height and edge.item.size < 1.3 * em
    return outermost and PAGE_NUMBER.fullmatch(edge.item.text) is not None
