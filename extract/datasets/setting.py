"""The body of a book as a stream of tables and passages, each with the headings that it stands under."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from milepost.extract.datasets.header import is_value
from milepost.extract.datasets.kinds import with_mileposts
from milepost.extract.datasets.listing import Listing
from milepost.extract.document import Heading, Line, Table, Text
from milepost.extract.outline.section import Section
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.text import fold, is_sentence, join_lines
from milepost.normalize.tracks import find_direction, take_tracks

_LONGEST_CAPTION = 12


@dataclass(frozen=True, eq=False)
class Setting:
    section: Section
    captions: tuple[str, ...]
    """Nearest first: the short lines above, then the titles of the section and those that hold it."""
    vocabulary: Vocabulary

    @cached_property
    def topics(self) -> list[str]:
        """What the nearest caption that names any topic is about."""
        named = (self.vocabulary.which("topics", caption) for caption in self.captions)
        return next(filter(None, named), [])

    def under(self, titles: Iterable[str]) -> "Setting":
        """With these captions nearer still, the last nearest."""
        nearer = tuple(titles)[::-1]
        return Setting(self.section, nearer + self.captions, self.vocabulary) if nearer else self


@dataclass(frozen=True, eq=False)
class Passage:
    """A sentence's paragraph, or one line of a list with any lines that it wraps to."""

    lines: tuple[Line, ...]
    text: str
    subdivision: str | None
    setting: Setting
    headed: bool = False
    """It is set as a heading."""


@dataclass(frozen=True, eq=False)
class SetTable:
    listing: Listing
    setting: Setting

    @property
    def subdivision(self) -> str | None:
        return self.listing.table.subdivision


Part = Passage | SetTable


def parts_of(sections: Iterable[Section], vocabulary: Vocabulary) -> Iterator[Part]:
    above: tuple[str, ...] = ()
    for section in (section for section in sections if section.role == "body"):
        if not section.number and section.title and _only_qualifies(section.title, vocabulary):
            yield from _parts(Setting(section, (section.title, *above), vocabulary))
        else:
            above = tuple(_titles(section))
            yield from _parts(Setting(section, above, vocabulary))


def _only_qualifies(title: str, vocabulary: Vocabulary) -> bool:
    """`WESTWARD` or `MAIN 1` belongs to the heading before it, even if it is set in the same type."""
    words = [word for word in take_tracks(title)[1].split() if fold(word) and not find_direction(word)]
    return vocabulary.without("classes", " ".join(words)) in ("", "trains")


def _parts(outermost: Setting) -> Iterator[Part]:
    """Captions in a row add up. One that follows a table or a sentence replaces those before."""
    setting, section, vocabulary = outermost, outermost.section, outermost.vocabulary
    adding = True
    for block in section.blocks:
        if isinstance(block, Table):
            listing = with_mileposts(Listing.of(block, vocabulary))
            yield SetTable(listing, setting.under(listing.header.titles))
            adding = False
            continue
        for lines in _passages(block):
            text = join_lines(line.text for line in lines)
            yield Passage(lines, text, block.subdivision, setting, isinstance(block, Heading))
            if is_caption(text):
                setting, adding = (setting if adding else outermost).under([text]), True
            elif text.endswith(":"):
                setting = setting.under([text])
            else:
                adding = False
            if len(setting.captions) > len(outermost.captions) + 6:
                setting = outermost.under(setting.captions[2::-1])


def is_caption(text: str) -> bool:
    if len(text.split()) > _LONGEST_CAPTION or "\t" in text or not re.search(r"[A-Za-z]{3}", text):
        return False
    if re.match(r"[•·▪◦-]|\(?\w{1,2}\)", text):
        return False
    return not (is_sentence(text) or is_value(text) or text.endswith((".", ",", ";")) or text[0].islower())


def _titles(section: Section | None) -> Iterator[str]:
    while section:
        if section.title:
            yield section.title
        section = section.parent


def _passages(block: Text) -> list[tuple[Line, ...]]:
    if len(block.lines) == 1 or (is_sentence(block.text) and "\t" not in block.text):
        return [block.lines]
    passages: list[tuple[Line, ...]] = []
    for line in block.lines:
        if passages and wraps(passages[-1][-1].text, line.text):
            passages[-1] += (line,)
        else:
            passages.append((line,))
    return passages


def wraps(line: str, following: str) -> bool:
    """Whether a line of a list runs on into the next."""
    open_ended = re.search(r"(?:[,&–-]|\b(?:and|to|of|the|on|at|through|MP|Rule))$", line) is not None
    return "\t" not in line and (open_ended or line.count("(") > line.count(")") or following[:1].islower())
