"""Lines typed in a fixed pitch, given the geometry that the layout needs: a character is one unit wide."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from milepost.extract.geometry import Page, Word
from milepost.extract.layout.lines import LEADER, Phrase, TextLine
from milepost.extract.transcript.tables import is_figure
from milepost.normalize.text import clean

EM = 2.6
"""In characters. At this size one space parts words, and two part phrases."""
PITCH = 3.0
SHEET = Page(1, 0, 0)
WALLS = "|│┃║"
_TOKEN = re.compile(
    r"(?P<leader>\.{4,}|(?<!\w)\.(?: \.){2,}|…{2,}|(?<=\s)[-_]{4,}(?=\s))|(?:(?!\.{4}|…{2})\S)+"
)
_FLOOR = re.compile(r"[-=_+|:\s\u2500-\u257f]*")
_DASHES = re.compile(r"[-=_─━═]{3}")
_BARE_FIGURE = re.compile(r"\d+(?:\.\d+)?[*+#†‡]?")
_LABEL = re.compile(
    r"[•◦▪·*o–\uf0a7\uf0b7-]|\(?\w{1,3}\)|(?:[A-Z]{1,4}[ -]?)?\d[\w().-]{0,9}\.|[A-Za-z]\.|\w+(?: \d+)?:"
)
_NUMBER = re.compile(r"(?:(?:rule|item) |[A-Z]{1,3}[ -]?)?\d[\w().-]{0,9}", re.IGNORECASE)
_BEFORE_FIGURE = frozenset({"MP", "M.P.", "Mile", "No."})
_JOINERS = frozenset({"to", "and", "&"})
_WIDEST_SPACE = 4
"""Between the words of a justified line."""


@dataclass(frozen=True, eq=False)
class TypedLine:
    """A line of the file, or its part in one of a page's columns."""

    number: int
    text: str
    """With the spaces before it."""
    gap: int = 0
    """Blank lines before it."""
    after_break: bool = False
    """It is the first of a page or of a column."""
    wrapped: bool = False
    """Its first word had no room on the line before."""
    edge: int | None = None
    """Where a column starts that only one space parts from the last."""

    @cached_property
    def is_floor(self) -> bool:
        """A ruling typed with dashes."""
        return bool(_FLOOR.fullmatch(self.text) and _DASHES.search(self.text))

    @cached_property
    def is_marked_up(self) -> bool:
        """Tabs, bars or Markdown say what it is, so its spaces say nothing."""
        bars = sum(map(self.text.count, WALLS))
        return (
            "\t" in self.text or bars > 1 or " | " in self.text.strip() or self.text.startswith(("#", "**"))
        )

    @cached_property
    def words(self) -> list[Word]:
        return [
            self.word(LEADER if match["leader"] else clean(match[0]) or match[0], *match.span())
            for match in _TOKEN.finditer(self.text)
        ]

    def word(self, text: str, start: int, end: int) -> Word:
        return Word(text, start, self.number * PITCH, end, self.number * PITCH + EM, EM, None)

    @cached_property
    def is_led(self) -> bool:
        return any(word.text == LEADER for word in self.words[1:-1])

    @cached_property
    def phrases(self) -> list[Phrase]:
        """Its words, parted at leaders, at two spaces or more, and between figures that stand alone."""
        groups: list[list[Word]] = [[]]
        for word in self.words:
            if word.text == LEADER or (
                groups[-1] and (word.x0 == self.edge or _are_apart(groups[-1][-1], word))
            ):
                groups.append([])
            if word.text != LEADER:
                groups[-1].append(word)
        parts = [part for group in groups for part in _figures_apart(group)]
        return [Phrase(part[0].x0, part[-1].x1, tuple(part)) for part in parts]

    @cached_property
    def figures(self) -> list[Phrase]:
        return [phrase for phrase in self.phrases if is_figure(phrase.text)]

    @cached_property
    def is_prose(self) -> bool:
        """Running text, perhaps justified, or with a number in its margin."""
        phrases = self.phrases
        if (
            len(phrases) > 1
            and len(phrases[1].words) > 4
            and (_LABEL.fullmatch(phrases[0].text) or _NUMBER.fullmatch(phrases[0].text))
        ):
            phrases = phrases[1:]
        gaps = [b.x0 - a.x1 for a, b in pairwise(phrases)]
        words = [word.text for phrase in phrases for word in phrase.words]
        lower = sum(word[0].islower() for word in words)
        if self.is_led or len(words) < 5 or max(gaps, default=0) > _WIDEST_SPACE:
            return False
        if gaps and is_figure(phrases[-1].text) and sum(gap > 1 for gap in gaps) <= len(self.figures):
            return False
        return lower >= max(3, 0.35 * len(words)) and (not gaps or len(words) > 6)

    @cached_property
    def is_parted(self) -> bool:
        """Whether it may be a row of a table."""
        if self.is_marked_up or self.is_floor or len(self.phrases) < 2 or self.is_prose:
            return False
        label, *rest = self.phrases
        item = _LABEL.fullmatch(label.text) and all(_parts_sentences(*pair) for pair in pairwise(rest))
        return self.is_led or not item or is_figure(self.phrases[1].text)

    def to_text_line(self, phrases: Sequence[Phrase] = ()) -> TextLine:
        line = TextLine(self.words, SHEET)
        line.phrases = phrases or self.phrases
        line.gap = 0.0
        return line


def _parts_sentences(before: Phrase, after: Phrase) -> bool:
    """A typist leaves two or three spaces after a full stop: `TRACKS.  Single main track.`"""
    is_text = after.text[:1].isupper() and any(word.text.islower() for word in after.words)
    return after.x0 - before.x1 <= 3 and before.text.endswith((".", ":")) and is_text


def _are_apart(before: Word, word: Word) -> bool:
    """Two spaces part cells, unless they only pad a figure: `MP  1.5 to  9.0`."""
    gap = word.x0 - before.x1
    pads = (before.text in _BEFORE_FIGURE and word.text[0].isdigit()) or not _JOINERS.isdisjoint(
        {before.text, word.text}
    )
    return gap > (3 if pads else 1)


def _figures_apart(words: list[Word]) -> list[list[Word]]:
    """`60 50` and `60 MPH 50 MPH` are two cells."""
    for step in (1, 2):
        units = {word.text for word in words[1::2]} if step > 1 else {""}
        alike = len(units) == 1 and not len(words) % step and not units & _JOINERS
        if alike and all(_BARE_FIGURE.fullmatch(word.text) for word in words[::step]):
            return [words[start : start + step] for start in range(0, len(words), step)]
    return [words] if words else []
