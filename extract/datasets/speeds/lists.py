"""Finds the speed lists of a book, however its tables and lines are cut up."""

import re
from collections.abc import Iterable
from dataclasses import replace

from milepost.extract.datasets.gazetteer import Gazetteer
from milepost.extract.datasets.ledger import Ledger
from milepost.extract.datasets.setting import Part, Passage, SetTable, is_caption
from milepost.extract.datasets.speeds.entries import FOOTNOTE_SIGN, Entry, Headings, SpeedList
from milepost.extract.datasets.speeds.lines import entry_in, headings_in, states_a_speed
from milepost.extract.datasets.speeds.table import SpeedTable
from milepost.extract.datasets.speeds.words import further_words
from milepost.extract.datasets.tables import report_headings
from milepost.extract.document import source_of
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.limits import Limits
from milepost.normalize.mileposts import find_mileposts
from milepost.normalize.text import is_sentence
from milepost.normalize.values import parse_speed

_LONGEST_LINE = 300
_FOOTNOTE = re.compile(rf"({FOOTNOTE_SIGN.pattern}) ?[-:=–]? ?([A-Z][^\t]+)")


def find_speed_lists(parts: Iterable[Part], gazetteer: Gazetteer, ledger: Ledger) -> list[SpeedList]:
    finder = _Finder(gazetteer, ledger)
    for part in parts:
        finder.read(part)
    return finder.lists


def _are_parts_of_one_item(*parts: Part) -> bool:
    """`1(A)` and `1(B)` under `1. Speed Regulations`, where the first alone heads its columns."""
    (parent, *others) = {part.setting.section.parent for part in parts}
    vocabulary = parts[0].setting.vocabulary
    return not others and parent is not None and vocabulary.says("topics.speeds", parent.title or "")


class _Finder:
    """Column headings and the legend hold through a numbered section: a list may go on without them."""

    def __init__(self, gazetteer: Gazetteer, ledger: Ledger) -> None:
        self.lists: list[SpeedList] = []
        self._gazetteer, self._ledger = gazetteer, ledger
        self._last: Part | None = None
        self._open: SpeedList | None = None
        self._headings: Headings = ()
        self._labels: list[Passage] = []
        """Lines without a speed since the last entry."""
        self._territory: tuple[str | None, Limits] | None = None
        self._legend = False
        self._section_start = 0

    def read(self, part: Part) -> None:
        self._move_to(part)
        if isinstance(part, Passage):
            self._read_passage(part)
        elif part.listing.table in self._ledger.tables or not self._read_table(part):
            self._open, self._labels, self._headings = None, [], ()

    def _move_to(self, part: Part) -> None:
        last, self._last = self._last, part
        if last and last.setting.section is part.setting.section:
            return
        self._open, self._labels = None, []
        elsewhere = last is None or last.subdivision != part.subdivision
        if elsewhere:
            self._territory = None
        if elsewhere or part.setting.section.number or "speeds" not in part.setting.topics:
            self._legend, self._section_start = False, len(self.lists)
            if elsewhere or not (last and _are_parts_of_one_item(last, part)):
                self._headings = ()
        for title in reversed(part.setting.captions):
            self._note_territory(title)

    def _note_territory(self, caption: str) -> None:
        if " to " in caption.lower():
            self._territory = self._gazetteer.territory(caption) or self._territory

    def _note_legend(self, text: str, vocabulary: Vocabulary) -> bool:
        """`Restrictions are in bold` holds for the whole section, wherever in it that is said."""
        said = vocabulary.says("speeds.bold", text) and vocabulary.says("speeds.restriction", text)
        if said:
            self._legend = True
            for earlier in self.lists[self._section_start :]:
                earlier.bold_restricts = True
        return said

    def _read_passage(self, line: Passage) -> None:
        vocabulary, text = line.setting.vocabulary, line.text
        if is_caption(text):
            self._note_territory(text)
        if not self._open and "speeds" not in line.setting.topics:
            if states_a_speed(text):
                self._report_stray(line, "stands under no heading about speeds")
            return
        if self._note_legend(text, vocabulary) or len(text) > _LONGEST_LINE:
            self._labels = []
        elif self._open and (note := _FOOTNOTE.fullmatch(text)) and not any(find_mileposts(text)):
            self._open.footnotes[note[1]] = note[2]
        elif headings := headings_in(text, vocabulary):
            self._headings = headings
        elif entry := entry_in(text, line.lines, self._headings):
            self._add(line, [entry])
        elif parse_speed(text) and not text.rstrip(".").isdecimal():
            self._report_stray(line, "stands apart from what it is for")
        elif is_sentence(text) or (text.endswith(".") and not any(find_mileposts(text))):
            self._labels = []
        elif is_caption(text) and not self._is_label(line):
            self._open, self._labels = None, []
        else:
            self._labels.append(line)

    def _report_stray(self, line: Passage, why: str) -> None:
        message = f'"{" ".join(line.text.split())}" looks like a speed, but {why}. It is in `rules` only.'
        source = source_of(line.lines, line.text, line.subdivision)
        self._ledger.report("doubtful-value", message, "speeds", source, line.text)

    def _is_label(self, line: Passage) -> bool:
        """Whether a short line belongs to the list, as `Eastward` and `CP Ada:` do, or heads another."""
        vocabulary, text = line.setting.vocabulary, line.text
        if vocabulary.says("speeds.exceptions", text) or any(find_mileposts(text)):
            return True
        if vocabulary.which("topics", text) and not vocabulary.says("speeds.other_track", text):
            return False
        if vocabulary.says("topics.speeds", text):
            return False
        place = self._gazetteer.places(line.subdivision).find(text)
        qualifier = not further_words(text, vocabulary) or vocabulary.says("speeds.other_track", text)
        return bool(place or qualifier or text.endswith(":") or not line.headed)

    def _read_table(self, part: SetTable) -> bool:
        vocabulary = part.setting.vocabulary
        table = SpeedTable(part.listing, vocabulary)
        on_topic = "speeds" in part.setting.topics or bool(self._open and not self._labels)
        if not table.has_speeds(on_topic or bool(self._open and not part.listing.keys)):
            if on_topic and table.is_header_alone:
                self._headings = table.headings
                self._add(part, list(table.entries(())))
            return on_topic and table.is_header_alone
        goes_on = not any(table.headings) and len(self._headings) == len(table.columns)
        self._headings = self._headings if goes_on else table.headings
        if not table.understands(self._headings):
            report_headings(part, self._ledger)
            if not table.names_classes(self._headings):
                return False
        titles = [title for title in part.listing.header.titles if not self._note_legend(title, vocabulary)]
        if self._open and (titles or table.label_heading not in ("", self._open.label_heading)):
            self._open = None
        entries = table.entries(self._headings)
        kept = [
            entry for entry in entries if entry.values or not self._note_legend(entry.printed, vocabulary)
        ]
        self._add(part, kept, table.label_heading)
        return True

    def _add(self, part: Part, entries: list[Entry], label_heading: str = "") -> None:
        if not self._open:
            # Of the lines above a new list, only the last can be a label. The others are its captions.
            self._labels = [] if label_heading else self._labels[-1:]
            labels = {label.text for label in self._labels}
            captions = tuple(caption for caption in part.setting.captions if caption not in labels)
            subdivision, limits = self._territory or (part.subdivision, None)
            setting = replace(part.setting, captions=captions)
            self._open = SpeedList(setting, subdivision, [], label_heading, limits, self._legend)
            self.lists.append(self._open)
        self._open.entries += [Entry(label.text, (), label.lines, label.text) for label in self._labels]
        self._open.entries += entries
        self._labels = []
        self._ledger.took(part, (), "speeds")
