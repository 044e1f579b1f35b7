"""Finds the speed lists of a book, however its tables and lines are cut up."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from milepost.extract.datasets.gazetteer import Gazetteer
from milepost.extract.datasets.ledger import Ledger
from milepost.extract.datasets.setting import Part, Passage, SetTable, is_caption
from milepost.extract.datasets.speeds.entries import Entry, SpeedList, Value
from milepost.extract.datasets.speeds.table import Headings, SpeedTable
from milepost.extract.datasets.tables import report_headings
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.limits import Limits
from milepost.normalize.mileposts import find_mileposts
from milepost.normalize.names import LEADERS
from milepost.normalize.text import is_sentence
from milepost.normalize.values import SPEED, UNIT, is_blank

_SPEEDS = rf"{SPEED}(?:\s?/\s?{SPEED})?"
_LAST_SPEED = re.compile(rf"(?:(?<=\t)|(?<=\s)|^)({_SPEEDS}|[-–—])$", re.IGNORECASE)
_LONGEST_LINE = 400


def find_speed_lists(parts: Iterable[Part], gazetteer: Gazetteer, ledger: Ledger) -> list[SpeedList]:
    finder = _Finder(gazetteer, ledger)
    for part in parts:
        finder.read(part)
    return finder.lists


class _Finder:
    """Column headings hold until the next, within a numbered section: a list may go on without them."""

    def __init__(self, gazetteer: Gazetteer, ledger: Ledger) -> None:
        self.lists: list[SpeedList] = []
        self._gazetteer, self._ledger = gazetteer, ledger
        self._last: Part | None = None
        self._open: SpeedList | None = None
        self._headings: Headings = ()
        self._labels: list[Passage] = []
        self._territory: tuple[str | None, Limits] | None = None
        self._legend = False
        self._section_start = 0

    def read(self, part: Part) -> None:
        self._move_to(part)
        if isinstance(part, Passage):
            self._read_passage(part)
        elif part.listing.table in self._ledger.tables:
            self._close()
        else:
            self._read_table(part)

    def _move_to(self, part: Part) -> None:
        last, self._last = self._last, part
        section = part.setting.section
        if last and last.subdivision != part.subdivision:
            self._territory = None
        if last and last.setting.section is section:
            return
        self._open, self._labels = None, []
        if (
            not last
            or section.number
            or "speeds" not in part.setting.topics
            or last.subdivision != part.subdivision
        ):
            self._headings, self._legend, self._section_start = (), False, len(self.lists)
        for title in reversed(part.setting.captions):
            self._note_territory(title)

    def _note_territory(self, caption: str) -> None:
        if " to " in caption.lower():
            self._territory = self._gazetteer.territory(caption) or self._territory

    def _close(self) -> None:
        self._open, self._labels, self._headings = None, [], ()

    def _read_passage(self, part: Passage) -> None:
        vocabulary = part.setting.vocabulary
        if is_caption(part.text):
            self._note_territory(part.text)
        if not self._open and "speeds" not in part.setting.topics:
            return
        if len(part.text) > _LONGEST_LINE or self._is_legend(part.text, vocabulary):
            self._labels = []
        elif headings := _headings_in(part.text, vocabulary):
            self._headings, self._labels = headings, []
        elif entry := _entry(part, self._headings):
            self._add(part, [entry])
        elif is_sentence(part.text) or part.text.endswith("."):
            self._labels = []
        elif not _is_label(part.text, vocabulary):
            self._open, self._labels = None, []
        else:
            self._labels.append(part)

    def _is_legend(self, text: str, vocabulary: Vocabulary) -> bool:
        """`Restrictions are in bold` holds for the whole section, wherever in it that is said."""
        said = vocabulary.says("speeds.bold", text) and vocabulary.says("speeds.restriction", text)
        if said:
            self._legend = True
            for earlier in self.lists[self._section_start :]:
                earlier.bold_restricts = True
        return said

    def _read_table(self, part: SetTable) -> None:
        vocabulary = part.setting.vocabulary
        table = SpeedTable(part.listing, vocabulary)
        on_topic = bool(self._open) or "speeds" in part.setting.topics
        if not table.has_speeds(on_topic):
            if table.is_header_alone:
                self._headings = table.lone_headings
                self._add(part, list(table.entries(())))
            else:
                self._close()
            return
        headings = table.headings if any(table.headings) else self._headings
        if len(headings) != len(table.columns):
            headings = table.headings
        if not table.understands(headings):
            report_headings(part, self._ledger)
            self._close()
            return
        self._headings = headings
        for title in part.listing.header.titles:
            self._is_legend(title, vocabulary)
        entries = [
            e for e in table.entries(headings) if e.values or not self._is_legend(e.printed, vocabulary)
        ]
        if part.listing.header.titles or (
            self._open and table.label_heading not in ("", self._open.label_heading)
        ):
            self._open = None
        self._add(part, entries, table.label_heading)

    def _add(self, part: Part, entries: list[Entry], label_heading: str = "") -> None:
        if not self._open:
            subdivision, limits = self._territory or (part.subdivision, None)
            setting = part.setting
            labels = {label.text for label in self._labels}
            setting = replace(setting, captions=tuple(c for c in setting.captions if c not in labels))
            self._open = SpeedList(setting, subdivision, [], label_heading, limits, self._legend)
            self.lists.append(self._open)
        self._open.entries += [Entry(label.text, (), label.lines, label.text) for label in self._labels]
        self._open.entries += entries
        lines = [
            line
            for passage in (*self._labels, part)
            if isinstance(passage, Passage)
            for line in passage.lines
        ]
        self._ledger.took(part, lines, "speeds")
        self._labels = []


def _is_label(text: str, vocabulary: Vocabulary) -> bool:
    """Whether a line without a speed belongs to a list, and is not the caption of a new one."""
    if vocabulary.says("speeds.exceptions", text) or any(find_mileposts(text)):
        return True
    return not (is_caption(text) and vocabulary.which("topics", text))


def _headings_in(text: str, vocabulary: Vocabulary) -> Headings:
    """The column headings in a line such as `Passenger Freight`."""
    words = [word for word in re.split(r"[\s/]+", text) if word]
    classes = [word for word in words if vocabulary.which("classes", word)]
    others = " ".join(word for word in words if word not in classes)
    only_headings = not vocabulary.without("speeds", vocabulary.without("columns", others))
    return (
        tuple((word,) for word in classes)
        if len(classes) > 1 and only_headings and " and " not in text
        else ()
    )


def _entry(part: Passage, headings: Headings) -> Entry | None:
    """A line that ends in speeds, set off from its label by leaders or following its mileposts."""
    label, speeds = LEADERS.sub("\t", part.text).rstrip(), []
    set_off = False
    while len(speeds) < max(len(headings), 2) and (match := _LAST_SPEED.search(label)):
        before = label[: match.start()]
        gap = before[len(before.rstrip(" \t.")) :]
        # In `MP 4 to MP 12 40`, only the last is a speed.
        if not ("\t" in gap or re.search(UNIT, match[1], re.IGNORECASE) or _ends_limits(before) or speeds):
            break
        if (
            speeds
            and "\t" not in gap
            and re.search(r"(?:\b(?:mp|mile|mileage|to|and|no|track|main)|-)\W*$", before, re.I)
        ):
            break
        speeds.insert(0, match[1])
        set_off, label = "\t" in gap, before.rstrip(" \t:—–")
    while speeds and is_blank(speeds[0]) and len(speeds) != len(headings):
        del speeds[0]
    placed = any(mention.labelled or mention.start == 0 for mention in find_mileposts(label))
    if not speeds or not (set_off or (placed and not is_sentence(label))):
        return None
    tiers = headings if len(headings) == len(speeds) else [sum(headings, ())[:0]] * len(speeds)
    if len(speeds) == 1 and "/" in speeds[0]:
        tiers = [("/".join(map(" ".join, headings)),)]
    bold = part.lines[-1].bold
    values = tuple(Value(text, above, bold) for text, above in zip(speeds, tiers, strict=True))
    return Entry(" ".join(label.split()), values, part.lines, " ".join(part.text.split()))


def _ends_limits(text: str) -> bool:
    return re.search(r"\d\.\d+[A-Z]{0,3}\)?[\s:—–]*$|\d[\s]+\d{1,3}\s*$", text) is not None
