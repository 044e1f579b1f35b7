"""What a line, or a few, look like: a row of headings, a numbered heading, numbered text or a table."""

import re
from collections.abc import Sequence
from itertools import pairwise

from milepost.extract.layout.lines import Phrase, TextLine, aligned
from milepost.extract.layout.lookalikes import is_list, is_running_text
from milepost.extract.layout.wording import has_digit, is_item_number, is_marker, is_value, opens_row
from milepost.normalize.text import ends_sentence

_TITLED_NUMBER = re.compile(r"(?:section|part|item|rule) \d+[A-Z]?[.:] [A-Z]", re.IGNORECASE)


def is_heading_row(line: TextLine) -> bool:
    """Bold words in several columns."""
    return bool(line.bold) and line.is_parted and not line.led and not has_values(line)


def has_values(line: TextLine) -> bool:
    return any(is_value(phrase.text) for phrase in line.phrases)


def is_numbered_text(line: TextLine) -> bool:
    """`5.1   An employee shall not ...`, `Note:   Trains that ...`, `Table 4.   Sales of ...`"""
    if len(line.phrases) != 2 or line.led or opens_row(line.text):
        return False
    label, text = line.phrases
    captioned = len(label.words) == 2 and label.text.endswith(".") and is_item_number(label.words[1].text)
    return len(text.words) > 6 and (is_item_number(label.text) or label.text.endswith(":") or captioned)


def is_numbered_heading(line: TextLine) -> bool:
    first = line.words[0].text
    if line.bold and len(line.words) > 2 and _TITLED_NUMBER.match(line.text):
        return True
    numbered = (
        len(line.words) > 1 and not opens_row(line.text) and (is_item_number(first) or is_marker(first))
    )
    if line.bold is None:
        # A scan shows no weight of type, so the words must: `2. Bridge Restrictions`, not `2.5 Mill Road`.
        titled = first.endswith(".") and not line.led and not ends_sentence(line.text)
        worded = titled or (line.text.isupper() and not is_value(first))
        return numbered and worded and len(line.phrases) == 1 and not is_value(line.words[-1].text)
    return numbered and line.bold and line.words[1].text[0].isalpha() and not _is_range(line)


def _is_range(line: TextLine) -> bool:
    """`3.2 and 43.4` opens with a figure, and not with its number."""
    return line.words[1].text.islower() and any(has_digit(word.text) for word in line.words[2:4])


def is_table(lines: Sequence[TextLine]) -> bool:
    records = [line for line in lines if line.is_parted]
    if any(line.band for line in lines) and len(lines) > 1 and (lines[0].bold or len(records) > 1):
        return True
    if lines[0].bold and len(lines) > 2 and all(line.under for line in lines):
        return True
    if any(line.led and len(line.phrases[-1].words) < 6 for line in records):
        return True
    if not records and lines[0].bold and len(lines) > 2 and all(is_value(line.text) for line in lines[1:]):
        return True
    if len(records) < 2 or is_list(lines, records) or is_running_text(records):
        return False
    size = records[0].size
    lined_up = sum(
        any(_line_up(a, b, 0.3 * size) for a in above.phrases[1:] for b in line.phrases[1:])
        for above, line in pairwise(records)
    )
    headed = is_heading_row(records[0]) and (has_values(records[-1]) or any(line.woven for line in records))
    return headed or lined_up >= max(1, 0.4 * len(records))


def _line_up(a: Phrase, b: Phrase, tolerance: float) -> bool:
    """The phrases do, or the right-aligned figures that open them."""
    figures = is_value(a.words[0].text) and is_value(b.words[0].text)
    return aligned(a, b, tolerance) or (figures and abs(a.words[0].x1 - b.words[0].x1) < tolerance)
