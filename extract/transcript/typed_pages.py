"""A typed book's lines in reading order: without the heads and feet of its pages, and column by column."""

import re
from collections import Counter
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from milepost.extract.layout.frames import find_frames
from milepost.extract.layout.lines import Phrase, overlap
from milepost.extract.layout.wording import has_digit, without_continued
from milepost.extract.transcript.typed_lines import EM, PITCH, TypedLine

_FOLIO = re.compile(
    r"^[-– ]*(\d{1,4})[-– ]*$|\bpage (\d{1,4})\b| [-–—|·] (\d{1,4})$|^(\d{1,4}) [-–—|·] ", re.IGNORECASE
)
_FIGURE_AND_NAME = re.compile(
    r"(?:^ ?|  )(?:[A-Z]{1,3}-)?\d+\.\d+[A-Z]{0,2} (?![AP]\.?M\b|MPH|TO |AND )(?=[A-Z])"
)
_PUSHED = 3
"""In characters."""
_LONGEST_PAGE = 300
"""In lines. Text without page breaks is searched for columns in stretches of this length."""
_WIDEST_PAGE = 400
"""In characters. A longer line is a paragraph, and no part of a typed page."""


def read_pages(text: str, margin: Container[int]) -> tuple[list[TypedLine], list[TypedLine]]:
    """The content and the furniture. `margin` has the numbers of lines that read like furniture."""
    pages, furniture = _split_pages(text, margin)
    if "\f" in text:
        furniture += _strip_edges(pages)
    content: list[TypedLine] = []
    for page in filter(None, pages):
        page[0] = replace(page[0], after_break=True, gap=max(1, page[0].gap))
        for start in range(0, len(page), _LONGEST_PAGE):
            for frame in _frames(page[start : start + _LONGEST_PAGE]):
                content += _with_wraps(_with_edges(frame))
    return content, furniture


def is_narrow(line: TypedLine) -> bool:
    return len(line.text) <= _WIDEST_PAGE


def _split_pages(text: str, margin: Container[int]) -> tuple[list[list[TypedLine]], list[TypedLine]]:
    """A page ends at a form feed or, in a file that has none, at a page number between blank lines."""
    pages: list[list[TypedLine]] = [[]]
    furniture = []
    lines = text.split("\n")
    fed = "\f" in text
    gap = 0
    for number, (whole, following) in enumerate(pairwise([*lines, ""]), 1):
        for index, part in enumerate(whole.split("\f")):
            if index:
                pages.append([])
            line = TypedLine(number, part if "\t" in part else part.replace("\xa0", " ").rstrip(), gap)
            if not part.strip():
                gap += not index
                continue
            is_margin = number in margin or _FOLIO.fullmatch(part.strip())
            if is_margin and not fed and gap and not following.strip():
                furniture.append(line)
                pages.append([])
            else:
                pages[-1].append(line)
            gap = 0
    return pages, furniture


def _strip_edges(pages: Sequence[list[TypedLine]]) -> list[TypedLine]:
    """Takes the running heads and feet off the pages. A title that stands beside one stays."""
    furniture = []
    for edge in (-1, -1, 0, 0):
        edges = {k: page[edge] for k, page in enumerate(pages) if page and _may_run(page, edge)}
        keys = {k: [_key(phrase, k) for phrase in line.phrases] for k, line in edges.items()}
        counts = Counter(key for found in keys.values() for key in set(found))
        least = max(2, sum(map(bool, pages)) / 2)
        above = None
        for k, line in edges.items():
            most = max(least, 0.8 * max(counts[key] for key in keys[k]))
            own = [p for p, key in zip(line.phrases, keys[k], strict=True) if counts[key] < most]
            if not edge and len(keys[k]) == 1 and counts[keys[k][0]] < 0.7 * len(edges):
                own = line.phrases  # The title of a section, which runs over its own pages alone.
            title = without_continued(" ".join(phrase.text for phrase in own))
            is_row = len(line.phrases) > 3 or len(own) > 1 or (not edge and _heads_columns(pages[k]))
            runs_on = not edge and above == (k - 1, title)
            above = k, title
            if (
                is_row
                or (len(own) == len(line.phrases) and not runs_on)
                or (edge and own and (line.figures[1:] or not _stands_clear(line)))
            ):
                continue
            del pages[k][edge]
            if own and not edge and not runs_on:
                start, end = int(own[0].x0), int(own[0].x1)
                pages[k].insert(0, replace(line, text=line.text[start:end]))
                line = replace(line, text=line.text[:start] + line.text[end:])
            furniture.append(line)
    return furniture


def _may_run(page: Sequence[TypedLine], edge: int) -> bool:
    """A foot stands clear of the body, or has the page's number. A line with leaders is a list's."""
    line = page[edge]
    barred = line.is_marked_up and not (len(line.phrases) == 1 and line.text.count("|") == 1)
    plain = is_narrow(line) and not (barred or line.is_floor or line.is_led) and bool(line.phrases)
    return plain and (not edge or _stands_clear(line) or _has_folio(line))


def _stands_clear(line: TypedLine) -> bool:
    return line.gap > 1 or (line.gap == 1 and not line.is_parted)


def _has_folio(line: TypedLine) -> bool:
    return any(_FOLIO.search(phrase.text) for phrase in (line.phrases[0], line.phrases[-1]))


def _heads_columns(page: Sequence[TypedLine]) -> bool:
    """Whether the first line's phrases stand over those of the next."""
    first = page[0]
    below = next((line for line in page[1:3] if is_narrow(line) and line.is_parted), None)
    if below is None or len(first.phrases) < 2 or max(below.gap, page[1].gap) > 1:
        return False
    over = all(any(overlap(a, b) > -2 for b in below.phrases) for a in first.phrases)
    if first.figures:
        return over and not below.gap and len(first.phrases) == len(below.phrases)
    return over and not has_digit(first.phrases[0].text) and (bool(below.figures) or not below.gap)


def _key(phrase: Phrase, page: int) -> tuple[str | int, ...]:
    """Its words. A page number counts from the page's place in the book."""
    text = phrase.text
    if match := _FOLIO.search(text):
        group = match.lastindex or 0
        return text[: match.start(group)], int(match[group]) - page, text[match.end(group) :]
    return (text,)


def _frames(page: Sequence[TypedLine]) -> Iterator[list[TypedLine]]:
    """The page's columns, one after the other."""
    spaced = all(is_narrow(line) and line.words and not line.is_marked_up for line in page)
    if not spaced or sum(len(line.phrases) > 1 for line in page) < 3:
        yield list(page)
        return
    by_number = {line.number: line for line in page}
    frames = find_frames([line.to_text_line() for line in page], (), EM)
    for index, frame in enumerate(frames):
        lines: list[TypedLine] = []
        for item in frame:
            line = by_number[round(item.box.top / PITCH)]
            start, end = int(item.box.x0), int(item.box.x1)
            if line.text[:start].strip() or line.text[end:].strip():
                line = replace(line, text=" " * start + line.text[start:end], after_break=False)
            lines.append(replace(line, after_break=True, gap=1) if index and not lines else line)
        yield lines


def _with_edges(frame: list[TypedLine]) -> list[TypedLine]:
    """Figures set flush right may stand one space from the names after them, line after line."""
    plain = (k for k, line in enumerate(frame) if is_narrow(line) and not line.is_prose)
    found = [(k, match.end()) for k in plain if (match := _FIGURE_AND_NAME.search(frame[k].text))]
    runs: list[list[tuple[int, int]]] = []
    for index, edge in found:
        # A remark may stand between two rows, and a wider figure may push its name aside.
        if not runs or index - runs[-1][-1][0] > 2 or abs(edge - runs[-1][-1][1]) > _PUSHED:
            runs.append([])
        runs[-1].append((index, edge))
    for run in runs:
        (edge, count), start = Counter(edge for _, edge in run).most_common(1)[0], run[0][0]
        if count > 2:
            above = (
                k for k in range(max(0, start - 2), start) if k + 1 == start or len(frame[k].phrases) > 1
            )
            for index, own in (*((k, edge) for k in above), *run):
                frame[index] = replace(frame[index], edge=own)
    return frame


def _with_wraps(frame: Sequence[TypedLine]) -> Iterator[TypedLine]:
    prose = [line for line in frame if is_narrow(line) and not line.is_marked_up and line.is_prose]
    left = min((line.words[0].x0 for line in prose), default=0)
    right = max((len(line.text) for line in prose), default=0)
    full = set(prose) if len(prose) > 1 else set()
    yield frame[0]
    for above, line in pairwise(frame):
        room = right - len(above.text) - len(line.text.split(None, 1)[0])
        is_wrapped = above in full and not line.gap and room < 0.15 * (right - left)
        yield replace(line, wrapped=True) if is_wrapped else line
