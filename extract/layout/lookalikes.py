"""Lines that have gaps in them and are no table: lists, notes and justified text."""

import re
from collections.abc import Sequence
from itertools import pairwise

from milepost.extract.layout.lines import TextLine
from milepost.extract.layout.wording import is_bullet, is_item_number, is_value, opens_row

_NOTE_LABEL = re.compile(r"(?:notes?|sources?)(?: \d+)?[:.]?|\[\d+\]|[a-z]/?|\( ?\)|[*†‡]+", re.IGNORECASE)
_WIDEST_SPACE = 2.5
"""In ems, between the words of a justified line."""


def is_list(lines: Sequence[TextLine], records: Sequence[TextLine]) -> bool:
    """Items with a number, a bullet or a note's label in the margin. A key to symbols is a table."""
    if any(len(line.phrases) != 2 for line in records) or all(opens_row(line.text) for line in records):
        return False
    labels = [line.phrases[0].text for line in records]
    if all(map(is_item_number, labels)):
        return sum(len(line.words) for line in lines) > 6 * len(records)
    bullets = [label for label in labels if is_bullet(label)]
    notes = [label for label in labels if _NOTE_LABEL.fullmatch(label) and not label[-1].isupper()]
    repeated = bullets * (2 * len(set(bullets)) <= len(bullets))
    return sum(label in repeated or label in notes for label in labels) >= 0.75 * len(labels)


def is_running_text(records: Sequence[TextLine]) -> bool:
    return _is_justified(records) or _runs_on_everywhere(records)


def _runs_on_everywhere(records: Sequence[TextLine]) -> bool:
    """Most phrases start in the middle of a sentence, and there is no heading, figure or ruling."""
    texts = [phrase.text for line in records for phrase in line.phrases]
    drawn = any(line.over or line.band or line.bold or line.led for line in records)
    lower = sum(text[:1].islower() for text in texts)
    return not drawn and lower > 0.55 * len(texts) and 10 * sum(map(is_value, texts)) < len(texts)


def _is_justified(records: Sequence[TextLine]) -> bool:
    """Sentences whose spaces were stretched, and do not stand one below another all the way down."""
    if sum(map(is_wordy, records)) < 0.7 * len(records):
        return False
    gaps = [[(a.x1, b.x0) for a, b in pairwise(line.phrases)] for line in records]
    middles = [(start + end) / 2 for line in gaps[:3] for start, end in line]
    deepest = max((sum(any(a <= x <= b for a, b in line) for line in gaps) for x in middles), default=0)
    return deepest < max(4, 0.8 * len(records))


def is_wordy(line: TextLine) -> bool:
    """Mostly small letters, and no gap wider than a stretched space."""
    lower = sum(word.text[0].islower() for word in line.words)
    widest = max((b.x0 - a.x1 for a, b in pairwise(line.phrases)), default=0)
    return lower >= max(3, len(line.words) / 2) and widest < _WIDEST_SPACE * line.size and not line.led
