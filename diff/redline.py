"""Text compared without its typesetting, and the words that differ."""

import re
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import groupby
from typing import Literal

from milepost.normalize.text import clean

Mark = Literal["same", "removed", "added"]

# Numbers, letters, and the signs that carry meaning. Dashes, quotes, bullets, stops and spaces do not.
_SIGNIFICANT = re.compile(r"(?:(?<![^\s(])-)?\d+(?:[.,]\d+)*|[^\W\d_]+|[,;%&/<>=+$°≤≥]")
_BETWEEN_WORDS = re.compile(r"(?<!\d) | (?![-\d])")
_WORD = re.compile(r"\s*\S+\s*")
# Past this length difflib sets the commonest words aside, or its time would grow with the square.
_LONG_TEXT = 2000


@lru_cache(maxsize=1 << 16)
def wording(text: str | None) -> str:
    """What is left of a text without its case, line breaks, hyphenation and quotes."""
    plain = clean(text or "").casefold().replace("−", "-")
    return _BETWEEN_WORDS.sub("", " ".join(_SIGNIFICANT.findall(plain)))


def redline(old: str, new: str) -> list[tuple[Mark, str]]:
    """Runs of words with their spaces. The `same` and `added` runs, joined, are the new text."""
    before, after = _WORD.findall(old), _WORD.findall(new)
    long = max(len(before), len(after)) > _LONG_TEXT
    matcher = SequenceMatcher(None, [*map(wording, before)], [*map(wording, after)], autojunk=long)
    runs: list[tuple[Mark, str]] = []
    for _, i, j, k, m in matcher.get_opcodes():
        removed, added = "".join(before[i:j]), "".join(after[k:m])
        if wording(removed) == wording(added):
            runs.append(("same", added))
        else:
            runs += [("removed", removed), ("added", added)]
    marked = groupby((run for run in runs if run[1]), key=lambda run: run[0])
    return [(mark, "".join(text for _, text in run)) for mark, run in marked]
