"""Gives each record of a speed list what it inherits: column headings, group rows and its subdivision.

These last over a column or a page break, until something ends them.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from milepost.extract.gazetteer import Gazetteer
from milepost.extract.records import shapes
from milepost.extract.records.captions import KEY, is_caption, wraps
from milepost.extract.records.record import Column, Record, Run, Scope, text_of
from milepost.extract.records.tags import heading_tags, remark_tags
from milepost.extract.scoping.group_rows import Groups
from milepost.extract.scoping.speed_fields import Headings, headed, joined, speed_records
from milepost.extract.titles import subdivision_title
from milepost.normalize.mileposts import find_mileposts
from milepost.normalize.text import is_sentence, split_sentences

_MOST_WORDS = 12
"""Of a line of column headings."""
_BULLETS = "•·▪◦-–"
_HEADING = re.compile(
    r"(?:under|over) \d+ \w+|(?:main track|main|track|mt)(?: no\.)? \d"
    r"|no\. ?\d(?: main)?(?: track)?|other freight|\S+",
    re.IGNORECASE,
)
_ANNOUNCES = re.compile(r"\b(?:following|these)\b.*:$|\bbetween:$|^\d+ ?m\.?p\.?h\W{0,2}$", re.IGNORECASE)
_LEADS_TO_EXCEPTIONS = re.compile(r"(?:except\b|\D*\bexceptions\b)\D*:", re.IGNORECASE)
_EDITION = re.compile(r"\btime ?table (?:no\.? ?|number |#)?\d", re.IGNORECASE)
_LEAD_IN = re.compile(r"\b(?:following|as follows|these speeds)\b", re.IGNORECASE)
_FOOTNOTE = re.compile(r"[^\w\s(•·▪◦–-]+ ?\W? ?[A-Za-z]|\(\w\) |[A-Z]{1,4}(?::| =) |note", re.IGNORECASE)


@dataclass
class Entry:
    """A record with speeds, in its scope."""

    record: Record
    scope: Scope
    excepted: bool = False
    """A line such as `Except:` follows it."""


def speed_lists(runs: Iterable[Run], gazetteer: Gazetteer) -> list[list[Entry]]:
    walk = _Walk(gazetteer)
    for run in runs:
        walk.read(run)
    return [entries for entries in walk.lists if entries]


class _Walk:
    def __init__(self, gazetteer: Gazetteer) -> None:
        self.lists: list[list[Entry]] = [[]]
        self._gazetteer = gazetteer
        self._last: Scope | None = None
        self._groups = Groups(gazetteer)
        self._headings: Headings = ()
        self._over_labels = ""
        """The heading of the column of labels. It may hold the limits."""
        self._waiting: Record | None = None
        """A line without a speed: the start of the next, or a label for those that follow."""
        self._announced: Entry | None = None
        """`25 MPH`, or `Do not exceed 25 MPH between the following:`, for any bare limits under it."""
        self._after_headings = self._after_rows = self._short = False

    def read(self, run: Run) -> None:
        self._enter(run.scope)
        if run.dataset == "speeds":
            if not self.lists[-1] and not self._groups.labels:
                self._groups.adopt(run.scope, run.titles)
            self._read_speeds(run)
        elif run.table and self._announced:
            for row in run.records:
                self._read_words(
                    Record.cut(row.printed, [("limits", row.printed)], row.own), run.scope, in_table=True
                )
        elif run.table:
            self._end_list()
            self._headings = ()
        elif (
            "speeds" in run.scope.topics
            or self.lists[-1]
            or self._announced
            or run.scope.vocabulary.says("topics.speeds", run.text[:80])
        ):
            self._read_words(
                Record.cut(run.text, [("limits", run.text)], run.lines), run.scope, in_table=False
            )

    def _enter(self, scope: Scope) -> None:
        last, self._last = self._last, scope
        if last and last.section is not scope.section:
            self._end_list()
            item = scope.section.parent
            of_one_item = (
                item
                and item is last.section.parent
                and scope.vocabulary.says("topics.speeds", item.title or "")
            )
            if last.subdivision != scope.subdivision or not (
                of_one_item or ("speeds" in scope.topics and not scope.section.number)
            ):
                self._headings = ()

    def _end_list(self) -> None:
        self._waiting, self._announced, self._over_labels = None, None, ""
        self._groups.clear()
        if self.lists[-1]:
            self.lists.append([])

    def _read_speeds(self, run: Run) -> None:
        for title in run.titles:
            self._label(title, run.scope, in_table=False)
        panel: tuple[Column, ...] = ()
        self._take_headings(run.columns if not run.records else (), run.scope)
        for row, record in speed_records(run, self._gazetteer.places(run.subdivision)):
            if run.table and row.columns != panel:
                self._take_headings(panel := row.columns, run.scope)
            cells = record.under("speed")
            if cells and self._is_centred_label(record, run.scope):
                self._label(record.printed, run.scope, in_table=True)
            elif cells and all(shapes.is_heading(cell, run.scope.vocabulary) for cell in cells):
                self._read_headings(record, run.scope)
            elif cells and (record.under("limits") or re.search(r"\d", record.printed)):
                # Turnouts may follow the main track's list with one figure each, and no title.
                short = self._short and not remark_tags(record.printed, run.scope.vocabulary).other_track
                self._add(
                    headed(record, self._headings, short=short and bool(run.table))
                    if run.table or record.lines
                    else record,
                    run.scope,
                    apart=not record.lines and (not run.table or _says_whom(row, run.scope)),
                )
            else:
                self._read_words(record, run.scope, in_table=True, boxed=bool(run.table and run.table.ruled))

    def _is_centred_label(self, record: Record, scope: Scope) -> bool:
        """`EASTWARD`, alone in its row, may happen to stand in the column of one class."""
        if len(record.own) > 1 or len(self._headings) != 2 or not re.match("[A-Za-z]", record.printed):
            return False
        own, *above = (
            heading_tags(t, scope.vocabulary) for t in (record.printed, *map(" ".join, self._headings))
        )
        placing = (own.direction or own.tracks) and not (own.rest or own.train_class or own.train_type)
        return bool(placing) and all(
            tags.train_class and not (tags.direction or tags.tracks) for tags in above
        )

    def _take_headings(self, columns: tuple[Column, ...], scope: Scope) -> None:
        own = tuple(column.tiers for column in columns if column.key == "speed")
        above = [c for entry in self.lists[-1][-1:] for c in entry.record.columns if c.key == "speed"]
        goes_on = len(above) > 1 and not self._waiting and not self._groups.has_fresh
        # A list that goes on with a column too few has lost one, and which is not known.
        self._short = bool(goes_on and not any(own) and 0 < len(own) < len(self._headings))
        if any(own):
            self._settle(scope)
            self._headings, self._after_headings = own, True
            last = self._over_labels
            self._over_labels = next((c.heading for c in columns if c.key != "speed" and c.tiers), "")
            tags = heading_tags(self._over_labels, scope.vocabulary)
            if tags.direction:
                self._label(self._over_labels, scope, in_table=True)
            elif tags.rest:
                self._groups.drop(last)  # A direction in one table's headings is not the next table's.

    def _read_headings(self, record: Record, scope: Scope) -> None:
        """A row of headings among the speeds. Several such rows are tiers."""
        self._settle(scope)
        texts = [
            text_of(cell)
            for column, cell in zip(record.columns, record.cells, strict=True)
            if column.key == "speed"
        ]
        above = (
            self._headings
            if self._after_headings and len(self._headings) == len(texts)
            else ((),) * len(texts)
        )
        self._headings = tuple(
            (*tiers, text) if text else tiers for tiers, text in zip(above, texts, strict=True)
        )
        self._after_headings = True
        label = record.text("limits") or ""
        if heading_tags(label, scope.vocabulary).narrows or self._gazetteer.subdivisions_in(label):
            self._label(label, scope, in_table=True)
        elif label:
            self._over_labels = label

    def _read_words(self, record: Record, scope: Scope, *, in_table: bool, boxed: bool = False) -> None:
        text, vocabulary, entries = record.printed, scope.vocabulary, self.lists[-1]
        if not in_table and (text.isdecimal() or (entries and _is_page_head(text, entries[-1].scope))):
            return  # A page's number or head, which was not known for one.
        opens_exceptions = _only_opens_exceptions(text, scope)
        if entries and (opens_exceptions or _LEADS_TO_EXCEPTIONS.fullmatch(text)):
            entries[-1].excepted = True
        if self._announced and any(find_mileposts(text)) and not is_sentence(text):
            speed = self._announced.record
            if entries and entries[-1] is self._announced:
                entries.pop()
            else:  # A box that reached back to the announcement would hold other lines too.
                moved = (cell and replace(cell, place=record.own[0].place) for cell in speed.cells)
                speed = replace(speed, cells=tuple(moved))
            entries.append(replace(self._announced, record=joined(record, speed)))
        elif not in_table and (headings := _headings_in(text, scope)):
            self._settle(scope)
            self._headings = headings
        elif opens_exceptions:
            self._settle(scope)
        elif is_sentence(text) or (
            (_FOOTNOTE.match(text) or KEY.search(text))
            and not text.endswith(":")
            and not any(find_mileposts(text))
        ):
            self._settle(scope)
            closing = split_sentences(text)[-1]
            if closing.endswith(":") or _LEAD_IN.search(closing):
                self._label(closing, scope, in_table=in_table)
        elif entries and not self._waiting and not boxed and _goes_on(entries[-1].record, record):
            entries[-1].record = joined(entries[-1].record, record)
        elif self._waiting and not boxed and wraps(self._waiting.printed, text):
            self._waiting = joined(self._waiting, record)
        else:
            unsure = self._waiting and _has_stretch(self._waiting) and _has_stretch(record)
            self._settle(scope, before=record)
            self._waiting = None if unsure else replace(record, index=-1 if boxed else 0)
            if not in_table and vocabulary.says("topics.speeds", text) and is_caption(text.rstrip(":.")):
                self._settle(scope, in_table=False)

    def _settle(self, scope: Scope, before: Record | None = None, in_table: bool = True) -> None:
        """The waiting line is a label, unless it is limits that lost their speed."""
        waiting, self._waiting = self._waiting, None
        if waiting:
            own_limits = before and any(find_mileposts(before.text("limits") or ""))
            lost = own_limits and _has_stretch(waiting) and not waiting.own[0].bold
            if not lost:
                self._label(waiting.printed, scope, in_table=in_table)

    def _label(self, text: str, scope: Scope, *, in_table: bool) -> None:
        if self._groups.add(text, scope, in_table=in_table):
            self._short = False
            if self.lists[-1]:
                self.lists.append([])

    def _add(self, record: Record, scope: Scope, *, apart: bool) -> None:
        """A sentence that stands `apart` from the rows above it is not of their group."""
        if self._waiting and _runs_on(self._waiting, record, scope):
            record, self._waiting = joined(self._waiting, record), None
        self._settle(scope, before=record)
        self._after_rows = not apart or (self._after_rows and not self._groups.has_fresh)
        if apart and self._after_rows and is_sentence(record.printed):
            labels = self._groups.outer()
        else:
            labels = self._groups.over(bulleted=(record.text("limits") or " ")[0] in _BULLETS)
        over = (self._over_labels,) if self._over_labels else ()
        entry = Entry(record, replace(scope, labels=(*labels, *over), over_labels=self._over_labels))
        announces = (
            not record.under("limits")
            and _ANNOUNCES.search(record.printed)
            and "except" not in (record.text("words") or "") + record.printed
        )
        self._announced = entry if announces else None
        self.lists[-1].append(entry)
        self._after_headings = False


def _headings_in(text: str, scope: Scope) -> Headings:
    """The column headings in a line that holds nothing else: `Between  Passenger  Freight`."""
    vocabulary = scope.vocabulary
    if is_sentence(text) or text.count(" ") > _MOST_WORDS:
        return ()
    named = [h for h in _HEADING.findall(text) if heading_tags(h, vocabulary).narrows]
    others = re.sub("|".join(rf"(?<!\S){re.escape(heading)}(?!\S)" for heading in named), " ", text)
    plain = not heading_tags(others, vocabulary).rest and not re.search(r"\band\b|&", others, re.IGNORECASE)
    kinds = {
        tuple(map(bool, (t.train_class, t.tracks, t.direction)))
        for t in (heading_tags(h, vocabulary) for h in named)
    }
    return tuple((heading,) for heading in named) if len(named) > 1 and plain and len(kinds) == 1 else ()


def _says_whom(row: Record, scope: Scope) -> bool:
    """Whether a table's row is a sentence that names its own trains."""
    return is_sentence(row.printed) and row.lone and remark_tags(row.printed, scope.vocabulary).narrows


def _is_page_head(text: str, scope: Scope) -> bool:
    """It may name the book, or the subdivision again, in the middle of a list."""
    if _EDITION.search(text) and is_caption(text) and not subdivision_title(text, scope.vocabulary):
        return not scope.vocabulary.says("topics.speeds", text)
    titled = any(subdivision_title(label, scope.vocabulary) for label in scope.labels)
    return text.lower() == (scope.subdivision or "").lower() and not titled


def _only_opens_exceptions(text: str, scope: Scope) -> bool:
    may = "except" in text.lower() or scope.vocabulary.says("speeds.exceptions", text)
    return may and (tags := remark_tags(text, scope.vocabulary)).opens_exceptions and not tags.rest


def _has_stretch(record: Record) -> bool:
    return not record.printed.endswith(":") and len(list(find_mileposts(record.printed))) > 1


def _goes_on(above: Record, line: Record) -> bool:
    """Whether a line without a speed is the end of the label above it: `(eastward only)`."""
    label = above.text("limits") or ""
    near = above.own[0].place.page == line.own[0].place.page
    return (
        near
        and bool(label)
        and not line.printed.endswith(":")
        and (wraps(label, line.printed) or line.printed.startswith("("))
    )


def _runs_on(first: Record, second: Record, scope: Scope) -> bool:
    """Whether a line without a speed is the start of the next one's label, and not a group's."""
    text, label, boxed = first.printed, second.text("limits") or "", first.index < 0
    if text.endswith(":") or label[:1] in tuple(_BULLETS):
        return False
    if not label or label.startswith("(") or wraps(text, label):
        bare = not label and not second.under("words", "track")
        return bare or (bool(label) and not boxed)
    if boxed or any(find_mileposts(label)) or remark_tags(label, scope.vocabulary).narrows:
        return False
    return any(find_mileposts(text)) and not remark_tags(label, scope.vocabulary).opens_exceptions
