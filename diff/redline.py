"""Text compared without its typesetting, and the words that differ."""

import re
from collections.abc import Callable
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import groupby
from typing import Literal

from milepost.normalize.text import clean

Mark = Literal["same", "removed", "added"]

# Numbers, letters, and the signs that carry meaning. Dashes, quotes, bullets, stops and spaces do not.
_MARKS = "*◆◇▲△▼▽★☆←↑→↓↔↕"
_SIGNIFICANT = re.compile(rf"(?:(?<![^\s(])-)?\d+(?:[.,]\d+)*|[^\W\d_]+|[,;%&/<>=+±$°≤≥′―#@†‡§¶{_MARKS}]")
# A mark or an arrow counts, unless it opens a line as a bullet. Stars together are bold type or a ruling.
_IDLE_MARKS = re.compile(r"^[ \t]*[*◆◇★☆→][ \t](?!\|)|\*{2,}", re.MULTILINE)
_MARK_FORMS = str.maketrans("−♦⬥◊⇐⬅⇑⬆⇒➡⇓⬇", "-◆◆◇←←↑↑→→↓↓")
# `.5` is `0.5`, but the last dot of a leader is no decimal point.
_BARE_POINT = re.compile(r"(?<![^\s(])(?<!\. )\.(?=\d)")
# But `17'` is not `17"`, and the dashes of a whistle signal (`— — o —`) are its long sounds.
_FEET = re.compile(r"(?<=\d)['’](?!s\b)")
_WHISTLE = re.compile(r"(?<!\S)(?:[-–—_]{1,4}|o)(?: (?:[-–—_]{1,4}|o)(?![^\s.,;]))+")
_BETWEEN_WORDS = re.compile(r"(?<!\d) | (?![-\d])")
_WORD = re.compile(r"\s*\S+\s*")
# Past this length difflib sets the commonest words aside, or its time would grow with the square.
_LONG_TEXT = 2000


@lru_cache(maxsize=1 << 16)
def wording(text: str | None) -> str:
    """What is left of a text without its case, line breaks, hyphenation and quotes."""
    plain = clean(_IDLE_MARKS.sub(" ", (text or "").translate(_MARK_FORMS))).casefold()
    plain = _BARE_POINT.sub("0.", plain)
    plain = _WHISTLE.sub(lambda signal: re.sub(r"[-–—_]+", "―", signal[0]), _FEET.sub("′", plain))
    return _BETWEEN_WORDS.sub("", " ".join(_SIGNIFICANT.findall(plain)))


def redline(old: str, new: str) -> list[tuple[Mark, str]]:
    """Runs of words with their spaces. The `same` and `added` runs, joined, are the new text."""
    runs = _runs(old, new, wording)
    if all(mark == "same" for mark, _ in runs) and wording(old) != wording(new):
        # A dash alone says nothing, so the difference is in a whistle signal.
        return _runs(old, new, str.strip)
    return runs


def _runs(old: str, new: str, compared: Callable[[str], str]) -> list[tuple[Mark, str]]:
    before, after = _WORD.findall(old), _WORD.findall(new)
    long = max(len(before), len(after)) > _LONG_TEXT
    matcher = SequenceMatcher(None, [*map(compared, before)], [*map(compared, after)], autojunk=long)
    runs: list[tuple[Mark, str]] = []
    for _, i, j, k, m in matcher.get_opcodes():
        removed, added = "".join(before[i:j]), "".join(after[k:m])
        if compared(removed) == compared(added):
            runs.append(("same", added))
        else:
            runs += [("removed", removed), ("added", added)]
    marked = groupby((run for run in runs if run[1]), key=lambda run: run[0])
    return [(mark, "".join(text for _, text in run)) for mark, run in marked]
