"""Lists of lines that each place a thing: `MP 254.0—Recall Code 7`, `King Road ..... mileage 10.7`."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import pairwise, takewhile

from milepost.extract.datasets.header import text_of
from milepost.extract.datasets.setting import Part, Passage
from milepost.extract.document import Line, Source, source_of
from milepost.normalize.mileposts import Mention, Milepost, find_mileposts
from milepost.normalize.names import LEADERS
from milepost.normalize.text import is_sentence

_PAUSE = re.compile(r"\t|—|\s[-–]\s|[:;]\s")
_LIST = re.compile(r"[\s,;]*(?:and|&|\(?[#%*@+!]\)?)?\s*", re.IGNORECASE)
_NUMBERED = re.compile(r"^\(?\d{1,2}(?:\.\d{1,2})?[.)]?\s+(?=MP\b|Mile)", re.IGNORECASE)
_EDGE = " ,;:-–—•·*#"
_LONGEST = 14


@dataclass(frozen=True)
class Item:
    milepost: Milepost
    pieces: tuple[str, ...]
    """The other words, as the line's punctuation parts them."""
    source: Source
    lines: tuple[Line, ...]
    """The lines that hold nothing else; none if the item only opens an instruction."""


def items_of(part: Part, series: Collection[str | None]) -> Iterator[Item]:
    """The items of a passage, or of a table with no column of mileposts."""
    if isinstance(part, Passage):
        source = source_of(part.lines, " ".join(part.text.split()), part.subdivision)
        yield from _items(part.text, source, part.lines, series)
    elif not part.listing.has("milepost"):
        for row in part.listing.body:
            texts = [text_of(cell) for cell in row.own]
            # Where every cell has a milepost, the table is only a list set several across.
            across = all(any(find_mileposts(text, series)) for text in texts) and not part.listing.keys
            for text in texts if across else ["\t".join(texts)]:
                yield from _items(text, row.source(part.subdivision), (), series)


def _items(
    text: str, source: Source, lines: tuple[Line, ...], series: Collection[str | None]
) -> Iterator[Item]:
    pieces = _PAUSE.split(LEADERS.sub("\t", _NUMBERED.sub("", text)))
    head = list(takewhile(lambda piece: not is_sentence(piece) and len(piece.split()) <= _LONGEST, pieces))
    whole = len(head) == len(pieces)
    opening = "\t".join(head)
    mentions = list(find_mileposts(opening, series))
    if not mentions or not is_list(mentions, opening) or not (whole or mentions[0].labelled):
        return
    rest = f"{opening[: mentions[0].start]}\t{opening[mentions[-1].end :]}"
    words = tuple(kept for piece in rest.split("\t") if (kept := _bare(piece)))
    for mention in mentions:
        yield Item(mention.milepost, words, source, lines if whole else ())


def is_list(mentions: list[Mention], text: str) -> bool:
    """Whether the mileposts are places one after another, and not the limits of a stretch."""
    listed = all(_LIST.fullmatch(text, a.end, b.start) for a, b in pairwise(mentions))
    return listed and not re.search(r"\bbetween\b", text[: mentions[0].start], re.IGNORECASE)


def _bare(piece: str) -> str:
    piece = re.sub(r"\b(?:at|near)$", "", piece.strip(_EDGE)).lstrip(". ").strip(_EDGE)
    return piece[1:-1] if re.fullmatch(r"\([^()]*\)", piece) else piece
