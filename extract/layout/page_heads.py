"""The top line of a page, where a title of that page stands beside the page's number or the book's name."""

from collections import Counter, deque
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from milepost.extract.document import Line
from milepost.extract.layout.lines import Phrase, TextLine, aligned, find_phrases
from milepost.extract.layout.page_layout import PageLayout
from milepost.extract.layout.wording import without_continued
from milepost.normalize.text import fold

_HEAD_ROOM = 0.12
"""The share of a page's height in which its head may stand."""


def lift_heads(layouts: Sequence[PageLayout]) -> tuple[list[PageLayout], dict[TextLine, list[Phrase]]]:
    """The pages with each head whole and first, though columns had cut it; and what runs in each head."""
    tops = [_top_lines(layout) for layout in layouts]
    keys = [
        _keys(lines, layout, index) for index, (layout, lines) in enumerate(zip(layouts, tops, strict=True))
    ]
    pages = Counter(key for found in keys for key in set(found.values()))
    least = max(2, 0.5 * sum(map(bool, tops)))
    lifted, heads = list(layouts), {}
    for index, (layout, lines) in enumerate(zip(layouts, tops, strict=True)):
        counts = {phrase: pages[key] for phrase, key in keys[index].items()}
        # The title of a long section runs too, but on fewer pages than what stands beside it.
        running = [p for p, count in counts.items() if count >= max(least, 0.8 * max(counts.values()))]
        if running:
            head = TextLine([word for line in lines for word in line.words], layout.sheet)
            head.phrases = [phrase for line in lines for phrase in line.phrases]
            rest = [[item for item in frame if item not in lines] for frame in layout.frames]
            lifted[index] = replace(layout, frames=[[head], *filter(None, rest)])
            heads[head] = running
    return lifted, heads


def trim_head(head: TextLine, running: Sequence[Phrase]) -> tuple[TextLine, list[Line]]:
    """What is the page's own in a head, and what runs from page to page."""
    gone = {word for phrase in running for word in phrase.words}
    words = [word for word in head.words if word not in gone]
    if not words:
        return head, []
    title = TextLine(words, head.sheet)
    title.phrases = find_phrases(title)
    return title, [TextLine(phrase.words, head.sheet).to_line() for phrase in running]


def sort_titles(
    layouts: Sequence[PageLayout], heads: Mapping[TextLine, Sequence[Phrase]], em: float
) -> tuple[set[TextLine], set[TextLine]]:
    """The heads that are the first to show a title; and those whose title was just printed."""
    titles, echoes = set(), set()
    recent: deque[set[str]] = deque(maxlen=3)
    for layout in layouts if heads else ():
        lines = [item for frame in layout.frames for item in frame if isinstance(item, TextLine)]
        body = (line for line in lines if line not in heads)
        recent.append({fold(line.text) for line in body if line.bold or line.size > 1.1 * em})
        if lines and lines[0] in heads:
            title, trimmed = trim_head(lines[0], heads[lines[0]])
            words = fold(without_continued(title.text))
            said = any(words in text or (" " in text and text in words) for page in recent for text in page)
            if trimmed and (title.bold or title.size > 1.1 * em) and not said:
                titles.add(lines[0])
            if trimmed and any(words in page for page in recent):
                echoes.add(lines[0])
            recent[-1].add(words)
    return titles, echoes


def _top_lines(layout: PageLayout) -> list[TextLine]:
    """The lines, left to right, that stand level with one another above all else."""
    items = [item for frame in layout.frames for item in frame]
    floor = min((item.box.bottom for item in items), default=layout.sheet.height)
    level = [item for item in items if (item.box.top + item.box.bottom) / 2 < floor]
    lines = [item for item in level if isinstance(item, TextLine) and not item.led]
    if floor > _HEAD_ROOM * layout.sheet.height or len(lines) < len(level):
        return []
    return sorted(lines, key=lambda line: line.x0)


def _phrases(lines: Sequence[TextLine]) -> Iterator[Phrase]:
    """The phrases, with a number at either end apart: the layout takes `3  Title` for a numbered heading."""
    for line in lines:
        for phrase in line.phrases:
            first, *rest = phrase.words
            if rest and first.text.isdecimal() and rest[0].x0 - first.x1 > 0.5 * first.size:
                yield Phrase(first.x0, first.x1, (first,))
                yield Phrase(rest[0].x0, phrase.x1, tuple(rest))
            else:
                yield phrase


def _keys(lines: Sequence[TextLine], layout: PageLayout, index: int) -> dict[Phrase, int | str]:
    """What each phrase may share with its like on other pages: the count of pages, or its words."""
    keys: dict[Phrase, int | str] = {}
    is_clear = bool(lines) and _stands_clear(lines, layout)
    for phrase in _phrases(lines):
        *words, last = phrase.text.lower().split() or [""]
        outermost = phrase.x0 <= lines[0].x0 or phrase.x1 >= lines[-1].x1
        if last.isdecimal() and len(last) < 5 and outermost and words in ([], ["page"]):
            keys[phrase] = int(last) - index
        elif is_clear:
            keys[phrase] = phrase.text
    return keys


def _stands_clear(lines: Sequence[TextLine], layout: PageLayout) -> bool:
    """Apart from the body, and no row of column headings."""
    phrases = [phrase for line in lines for phrase in line.phrases]
    size, bottom = min(line.size for line in lines), max(line.bottom for line in lines)
    below = [item for frame in layout.frames for item in frame[:2] if item not in lines]
    nearest = min(below, key=lambda item: item.box.top, default=None)
    if nearest is None or nearest.box.top - bottom < 0.9 * size or len(phrases) > 3:
        return False
    under = nearest.phrases if isinstance(nearest, TextLine) else ()
    sizes = [phrase.words[0].size for phrase in phrases]
    if max(sizes) > 1.15 * min(sizes):
        return True
    return len(under) < 2 or sum(any(aligned(a, b, size) for b in under) for a in phrases) < 2
