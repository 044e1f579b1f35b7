"""The pages of a book put together as one document."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from statistics import median_high

from milepost.extract.document import Block, Document, Line
from milepost.extract.layout.columns import Column
from milepost.extract.layout.furniture import find_furniture, repeats_title
from milepost.extract.layout.joins import Chain
from milepost.extract.layout.lines import TextLine, box_around
from milepost.extract.layout.orphans import adopt_orphans
from milepost.extract.layout.page_heads import lift_heads, sort_titles, trim_head
from milepost.extract.layout.page_layout import PageLayout
from milepost.extract.layout.paragraphs import Body, body_size, differ_in_size, find_leading, read_text
from milepost.extract.layout.rough_table import RoughTable, lines_of
from milepost.extract.layout.runs import find_runs
from milepost.extract.layout.sides import Item
from milepost.extract.layout.unruled import read_table
from milepost.extract.layout.wording import is_item_number, without_continued


def assemble(layouts: Sequence[PageLayout]) -> Document:
    """The blocks of these pages in reading order, joined over columns and pages. This uses the layouts up."""
    lines = [
        item for page in layouts for frame in page.frames for item in frame if isinstance(item, TextLine)
    ]
    size = body_size(lines)
    frames, furniture = _without_furniture(layouts, size)
    furniture += adopt_orphans([frame for frame in frames if frame], layouts)
    frames = [frame for frame in frames if frame]
    for frame in frames:
        if _is_continuation_note(frame[0]) and len(frame) > 1:
            furniture += _lines_of(frame.pop(0))
        if isinstance(frame[0], TextLine):
            frame[0].gap = None
    body = Body(size, _margins(frames), find_leading(lines))
    openers = {frame[0] for frame in frames}
    parts: list[Chain | list[TextLine]] = []
    for part, first in _parts([item for frame in frames for item in frame], size):
        if isinstance(part, RoughTable) and first in openers and (chain := _before_label(parts)):
            label = parts[-1]
            if isinstance(label, list) and (repeated := chain.join(part, True, label[0])) is not None:
                furniture += lines_of(repeated)
                parts.pop()
                continue
        last = parts[-1] if parts else None
        if isinstance(part, list):
            parts.append(part)
            furniture += [
                TextLine([w._replace(struck=False)], line.sheet).to_line()
                for line in part
                for w in line.words
                if w.struck
            ]
        elif (
            isinstance(last, Chain)
            and first in openers
            and (repeated := last.join(part, _ends_early(last.last, part))) is not None
        ):
            furniture += lines_of(repeated)
        else:
            parts.append(Chain(part))
    blocks: list[Block] = []
    for found in parts:
        blocks += [found.whole.to_table()] if isinstance(found, Chain) else read_text(found, body)
    return Document(tuple(blocks), tuple(furniture))


def _before_label(parts: Sequence[Chain | list[TextLine]]) -> Chain | None:
    """The table before the last line, if that may be the name of a group whose rows follow the break."""
    if len(parts) < 2 or not isinstance(chain := parts[-2], Chain) or not isinstance(parts[-1], list):
        return None
    label, *more = parts[-1]
    cells = [line for slot in chain.foot for line in slot.lines]
    brief = len(label.words) <= 6 and not is_item_number(label.words[0].text) and not label.text.endswith(".")
    near = label.gap is not None and label.gap < 1 and not chain.last.ruled
    return chain if brief and near and cells and not more and not differ_in_size(label, cells[0]) else None


def _without_furniture(layouts: Sequence[PageLayout], size: float) -> tuple[list[list[Item]], list[Line]]:
    """The frames of all pages with only their content, and the rest."""
    layouts, heads = lift_heads(layouts)
    running = find_furniture(layouts, size)
    frames: list[list[Item]] = []
    furniture: list[Line] = []
    above = None
    titles, echoes = sort_titles(layouts, heads, size)
    running = (running - titles) | echoes
    for page in layouts:
        furniture += _furniture_of(page, running)
        own = [kept for frame in page.frames if (kept := [item for item in frame if item not in running])]
        first = own[0][0] if own else None
        if isinstance(first, TextLine) and first in heads:
            first, trimmed = trim_head(first, heads[first])
            own[0][0] = first
            furniture += trimmed
        if isinstance(first, TextLine) and repeats_title(first, above, size):
            furniture += _lines_of(own[0].pop(0))
        above = first if isinstance(first, TextLine) else None
        frames += own
    return frames, furniture


def _lines_of(item: Item) -> list[Line]:
    return lines_of(item.slots) if isinstance(item, RoughTable) else [item.to_line()]


def _furniture_of(page: PageLayout, running: set[Item]) -> Iterator[Line]:
    yield from page.furniture
    for frame in page.frames:
        yield from (line for item in frame if item in running for line in _lines_of(item))


def _is_continuation_note(item: Item) -> bool:
    """`Maximum Speeds (continued)` at the top of a page."""
    if isinstance(item, RoughTable) or len(item.phrases) > 1 or len(item.words) > 12:
        return False
    title = without_continued(item.text)
    return title != item.text and (bool(item.bold) or item.text[len(title) :].strip()[0] in "(–—-")


def _ends_early(rough: RoughTable, following: RoughTable) -> bool:
    return rough.sheet is not following.sheet and rough.box.bottom < 0.5 * rough.sheet.height


def _margins(frames: Sequence[Sequence[Item]]) -> dict[TextLine, Column]:
    """A frame with only short lines has the right margin of the others that start where it does."""
    boxes = [box_around(item.box for item in frame) for frame in frames]
    keys = [
        (round(frame[0].sheet.width), round(box.x0 / 12), _stands_beside(index, frames))
        for index, (frame, box) in enumerate(zip(frames, boxes, strict=True))
    ]
    rights = defaultdict(list)
    for key, box in zip(keys, boxes, strict=True):
        rights[key].append(box.x1)
    usual = {key: median_high(found) for key, found in rights.items()}
    margins = {}
    for frame, key, box in zip(frames, keys, boxes, strict=True):
        lines = [item for item in frame if isinstance(item, TextLine)]
        long = [line.x1 for line in lines if len(line.words) > 5 and len(line.phrases) == 1]
        own = max(long, default=0)
        is_margin = sum(x > own - 2.5 * lines[0].size for x in long) > 2
        margins.update(dict.fromkeys(lines, Column(box.x0, own if is_margin else max(box.x1, usual[key]))))
    return margins


def _stands_beside(index: int, frames: Sequence[Sequence[Item]]) -> bool:
    """Whether a frame shares its page with another."""
    near = frames[max(0, index - 1) : index + 2]
    return sum(frame[0].sheet is frames[index][0].sheet for frame in near) > 1


def _parts(items: Sequence[Item], size: float) -> Iterator[tuple[RoughTable | list[TextLine], Item]]:
    """Tables and runs of text, each with its first item."""
    for _, group in groupby(items, type):
        run = list(group)
        yield from ((item, item) for item in run if isinstance(item, RoughTable))
        lines = [item for item in run if isinstance(item, TextLine)]
        done = 0
        for found in find_runs(lines):
            start, table = found.start, read_table(lines[found.start : found.stop])
            if start > done and _is_title_row(lines[max(done, start - 2) : start + 1], size):
                start -= 1
                table.put_above([lines[start]])
            if start > done:
                yield lines[done:start], lines[done]
            yield table, lines[start]
            done = found.stop
        if done < len(lines):
            yield lines[done:], lines[done]


def _is_title_row(lines: Sequence[TextLine], size: float) -> bool:
    """The line over a table's first is its title if it has the table's type, and that is not the body's."""
    *before, title, first = lines
    alone = not any(line.bold and not differ_in_size(line, title) for line in before)
    own_type = not differ_in_size(title, first) and title.size < 0.96 * size
    near = first.gap is not None and first.gap < 1.5
    return (
        bool(title.bold and first.bold)
        and alone
        and own_type
        and near
        and not is_item_number(title.words[0].text)
    )
