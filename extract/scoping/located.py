"""The records of a speed list, each with one stretch of one subdivision."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from milepost.extract.document import Source
from milepost.extract.gazetteer import Gazetteer
from milepost.extract.records.record import Record, Scope, text_of
from milepost.extract.records.tags import heading_tags, remark_tags
from milepost.extract.scoping.lines_named import by_column, lines_with_lists, on_their_lines
from milepost.extract.scoping.speed_lists import Entry
from milepost.extract.scoping.where import ENDS_IN_EXCEPT, Where, find_where
from milepost.normalize.stretches import each_stretch
from milepost.normalize.text import ENUMERATOR

_LONGEST_GROUP = 200


@dataclass(frozen=True)
class Located:
    record: Record
    label: str
    """The printed words for this stretch."""
    scope: Scope
    where: Where
    excepted: bool
    """A line such as `Except:` follows it."""

    @cached_property
    def words(self) -> list[str]:
        """What the row says besides its limits and figures."""
        first = self.where.remark if self.where.limits else self.label
        return [first, *map(text_of, self.record.under("words"))]

    @cached_property
    def groups(self) -> list[str]:
        """The labels above it that say more than that these are speeds, nearest first."""
        scope = self.scope
        labels = (text for text in scope.labels if len(text) < _LONGEST_GROUP and text != scope.over_labels)
        return [
            text
            for text in labels
            if ((tags := heading_tags(text, scope.vocabulary)).rest or tags.heads_column)
            and not scope.vocabulary.says("topics.speeds", text)
            and not scope.vocabulary.says("cover.timetable", text)
        ]

    @cached_property
    def source(self) -> Source:
        """Its text begins with its groups, without which the row may mislead."""
        return self.record.source(self.scope.subdivision, " ".join(self.groups[::-1]))

    @property
    def opens_exceptions(self) -> bool:
        words = " ".join([self.label, *(cell.text for cell in self.record.under("words")[:1])])
        after = any(ENDS_IN_EXCEPT.search(cell.text) for cell in self.record.under("speed"))
        return self.excepted or after or remark_tags(words, self.scope.vocabulary).opens_exceptions


def locate(lists: Sequence[Sequence[Entry]], gazetteer: Gazetteer) -> list[list[Located]]:
    lists = [[own for entry in entries for own in by_column(entry, gazetteer)] for entries in lists]
    listed = lines_with_lists(lists)
    return [_located(entries, on_their_lines(entries, gazetteer, listed), gazetteer) for entries in lists]


def _located(entries: Sequence[Entry], lines: Iterable[list[Scope]], gazetteer: Gazetteer) -> list[Located]:
    """A name that the book does not place is on the main track, if others of its list are."""
    found: list[Located] = []
    for entry, scopes in zip(entries, lines, strict=True):
        limits = ENUMERATOR.sub("", entry.record.text("limits") or "")
        for scope in scopes:
            for label in each_stretch(limits, gazetteer.places(scope.subdivision).series):
                where = find_where(label, entry.record, scope, gazetteer)
                line = Located(entry.record, label, scope, where, entry.excepted)
                found.append(_under(found[-1], line) if found and where.implied else line)
    main = any(line.where.main and line.where.limits and line.where.limits.placed for line in found)
    return [
        replace(line, where=Where(line.where.limits if main else None, "", main))
        if line.where.main is None
        else line
        for line in found
    ]


def _under(above: Located, line: Located) -> Located:
    """A bare `Freight` under `Ada to Bly, Passenger` has those limits. Under others it may or may not."""
    vocabulary = line.scope.vocabulary
    in_one_group = (above.scope.subdivision, above.scope.labels) == (
        line.scope.subdivision,
        line.scope.labels,
    )
    listed = line.record.lines or line.record.under("limits")
    own = remark_tags(" ".join(line.words), vocabulary)
    if not (in_one_group and listed and own.narrows and above.where.main and above.where.limits):
        return line
    if above.where.whole_line or own.restriction is False:
        return line
    paired = remark_tags(" ".join(above.words), vocabulary).narrows or line.label.lower().startswith("do")
    return replace(line, where=Where(above.where.limits if paired else None, line.where.remark, True))
