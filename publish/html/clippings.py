"""A change's printed lines, cut from their pages."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from milepost.diff.passages import box_around
from milepost.publish.html.pictures import PAGE_SCALE, PageImage, picture_of
from milepost.schemas.columns import Bbox, Printed

if TYPE_CHECKING:
    from PIL.Image import Image

MOST_BYTES = 12_000_000
"""Of pictures in one report. Past it, changes show their lines as text."""

# In points: a line or two above and below, and the rest of the row on each side but not a facing page.
_ABOVE = 22
_BESIDE = 320
_MARGIN = 6
_MOST_FOR_A_CHANGE = 4
_PAPER = 225
_AT_ONCE = 4
"""Pages that are drawn, and so held in memory, together."""


@dataclass(eq=False)
class Clipping:
    """A strip of a page, with boxes to outline. Its sizes are in points, from the page's top left corner."""

    page: int
    outlines: tuple[Bbox, ...]
    number: int
    """Tells it from the others in the report, which holds each picture once."""
    src: str | None = None
    box: Bbox = (0, 0, 0, 0)


@dataclass
class Exhibit:
    """What one edition shows of one change."""

    clippings: list[Clipping] = field(default_factory=list)
    lines: Sequence[Printed] = ()
    """Those that no picture shows."""


class Album:
    """Gathers the clippings of a report, so that each page is drawn once."""

    def __init__(self, pages: Sequence[PageImage | None]) -> None:
        self._pages = pages
        self._clippings: dict[tuple[int, int, tuple[Bbox, ...]], Clipping] = {}
        self.is_full = False

    @property
    def clippings(self) -> list[Clipping]:
        return [clipping for clipping in self._clippings.values() if clipping.src]

    def cut(self, wanted: Sequence[tuple[int, Sequence[Printed]]]) -> list[Exhibit]:
        """An exhibit for each side and its lines."""
        planned = [[*self._plan(side, lines)] for side, lines in wanted]
        self._draw()
        exhibits = []
        for (_, lines), clippings in zip(wanted, planned, strict=True):
            drawn = [clipping for clipping in clippings if clipping.src]
            rest = (line for line in lines if not any(_shows(clipping, line) for clipping in drawn))
            once = {(line.page, line.line, line.bbox, line.source_text): line for line in rest}
            exhibits.append(Exhibit(drawn, [line for line in once.values() if line.source_text]))
        return exhibits

    def _plan(self, side: int, lines: Sequence[Printed]) -> Iterator[Clipping]:
        for page, outlines in _strips(lines)[:_MOST_FOR_A_CHANGE] if self._pages[side] else ():
            fresh = Clipping(page, outlines, len(self._clippings))
            yield self._clippings.setdefault((side, page, outlines), fresh)

    def _draw(self) -> None:
        by_page = defaultdict(list)
        for (side, page, _), clipping in self._clippings.items():
            by_page[side, page].append(clipping)
        room = MOST_BYTES
        images = self._images(list(by_page))
        for clippings in by_page.values():
            self.is_full = room <= 0
            if self.is_full:
                return
            if image := next(images):
                for clipping in clippings:
                    _crop(clipping, image)
                    room -= len(clipping.src or "")

    def _images(self, pages: Sequence[tuple[int, int]]) -> Iterator["Image | None"]:
        """The picture of each side's page, in order. The next few are drawn while one is cut."""
        with ThreadPoolExecutor(_AT_ONCE) as threads:
            for start in range(0, len(pages), _AT_ONCE):
                batch = pages[start : start + _AT_ONCE]
                tasks = [threads.submit(draw, page) for side, page in batch if (draw := self._pages[side])]
                yield from (task.result() for task in tasks)


def _strips(lines: Iterable[Printed]) -> list[tuple[int, tuple[Bbox, ...]]]:
    """Boxes that lie close on one page share a strip, and those that touch share an outline."""
    strips: list[tuple[int, list[Bbox]]] = []
    places = {(line.page, line.bbox) for line in lines if line.page and line.bbox}
    for page, box in sorted(places, key=lambda place: (place[0], place[1][1], place[1])):
        outlines = strips[-1][1] if strips and strips[-1][0] == page else None
        if not outlines or box[1] - outlines[-1][3] > 2 * _ABOVE:
            strips.append((page, [box]))
        elif box[1] - outlines[-1][3] < _MARGIN and box[0] < outlines[-1][2] and outlines[-1][0] < box[2]:
            outlines[-1] = box_around([outlines[-1], box]) or box
        else:
            outlines.append(box)
    return [(page, tuple(outlines)) for page, outlines in strips]


def _shows(clipping: Clipping, line: Printed) -> bool:
    box = line.bbox
    return line.page == clipping.page and any(box and box_around([o, box]) == o for o in clipping.outlines)


def _crop(clipping: Clipping, page: "Image") -> None:
    """Cuts the strip out, without the blank paper at its sides."""
    left, top, right, bottom = box_around(clipping.outlines) or clipping.box
    x0, y0 = (max(round(edge * PAGE_SCALE), 0) for edge in (left - _BESIDE, top - _ABOVE))
    x1 = min(round((right + _BESIDE) * PAGE_SCALE), page.width)
    y1 = min(round((bottom + _ABOVE) * PAGE_SCALE), page.height)
    if x0 >= x1 or y0 >= y1:
        return
    strip = page.crop((x0, y0, x1, y1)).convert("L")
    ink = strip.point([255 * (level < _PAPER) for level in range(256)]).getbbox() or (0, 0, strip.width, 0)
    start = max(round(min(ink[0], left * PAGE_SCALE - x0) - _MARGIN * PAGE_SCALE), 0)
    end = min(round(max(ink[2], right * PAGE_SCALE - x0) + _MARGIN * PAGE_SCALE), strip.width)
    clipping.src = picture_of(strip.crop((start, 0, end, strip.height)))["src"]
    clipping.box = (x0 + start) / PAGE_SCALE, y0 / PAGE_SCALE, (x0 + end) / PAGE_SCALE, y1 / PAGE_SCALE
