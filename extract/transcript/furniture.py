"""What a transcript copied from the margins: running heads, page numbers and stray marks."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import dropwhile, pairwise

from milepost.extract.transcript.lines import Row
from milepost.normalize.dates import find_dates
from milepost.normalize.text import fold

# A change bar comes out as `I`, `L`, `T` or `|`; thumb tabs as `10 11 12`; a cut-off head as `82 T`.
_STRAY = re.compile(r"[\W_]{0,3}|[ILT]|\d{1,3}(?: \d{1,2}){0,3}(?: [A-Z])?|- ?\d{1,4} ?-", re.IGNORECASE)
_STRAY_CELL = re.compile(r"[-_|.\\ ]*|[IL]", re.IGNORECASE)
_PAGE = re.compile(
    r"(?:\w{1,3} ?[-–] ?)?page \d{1,4}\b(?:[^:]*[^.:])?|.{0,100}\bpage \d{1,4} of \d{1,4}", re.I
)
_FOLIO = re.compile(r"^(?:page )?(?:\d\d? )?\d{1,4} | (?<!\bno )(?<!number )(?:page )?(?:\d\d? )?\d{1,3}$")
_AWAITS_NUMBER = re.compile(r"\btime ?table\b(?!.*\d)", re.IGNORECASE)
_NAMES_BOOK = re.compile(r"\b(?:(?:19|20)\d\d|timetable|time table|manual$)\b")
_CONTINUED = re.compile(
    r"[(\[]?(?:table )?continued(?: on| from)?(?: next| previous)?(?: page)?[.)\]]{0,2}", re.I
)
_REPEATS = 3
_COVER_ROWS = 20
_LONGEST_HEAD = 130


def find_furniture(rows: Sequence[Row]) -> set[Row]:
    """The rows that are not content."""
    heads = _running_heads(rows)
    strays = {row for row in rows if _is_stray(row)}
    return heads | _companions(rows, heads) | (strays - _edition_number(rows[:_COVER_ROWS]))


def _edition_number(rows: Sequence[Row]) -> set[Row]:
    """A cover may print its number alone, after `TIME TABLE` and before the date."""
    after = dropwhile(lambda row: not _AWAITS_NUMBER.search(row.text), rows)
    figures = [row for row in after if re.search(r"\d", row.text)][:2]
    dated = len(figures) == 2 and figures[0].text.isdecimal() and any(find_dates(figures[1].text))
    return {figures[0]} if dated else set()


def _is_stray(row: Row) -> bool:
    if row.tabular:
        return all(map(_STRAY_CELL.fullmatch, row.filled.values()))
    if (
        len(row.text) > _LONGEST_HEAD
        or row.in_bold
        or (row.indented and not row.gap and row.text.isdecimal())
    ):
        return False
    return any(pattern.fullmatch(row.text) for pattern in (_STRAY, _PAGE, _CONTINUED))


def _running_heads(rows: Sequence[Row]) -> set[Row]:
    """A line that names the book or its date, page after page. The first may be the cover's own."""
    repeats = defaultdict(list)
    for row in rows:
        if not row.tabular and len(row.text) <= _LONGEST_HEAD and row.text[-1:] not in ".:;,":
            repeats[_FOLIO.sub("", fold(row.text))].append(row)
    heads = set()
    for words, same in repeats.items():
        if len(same) >= _REPEATS and words.count(" ") > 2 and _NAMES_BOOK.search(words):
            on_cover = fold(same[0].text) == words and same[0].number < rows[:_COVER_ROWS][-1].number + 1
            heads |= set(same[on_cover:])
    return heads


def _companions(rows: Sequence[Row], heads: set[Row]) -> set[Row]:
    """A line that is often found next to a running head, such as a link to the contents."""
    beside = Counter(
        (after if before in heads else before).key
        for before, after in pairwise(rows)
        if (before in heads) != (after in heads)
    )
    texts = [row for row in rows if not row.tabular and len(row.text) < 20 and beside[row.key] >= _REPEATS]
    return {row for row in texts if not re.search(r"[\d.:]|speed|sub|end ", row.text, re.IGNORECASE)}
