"""All that is said of one printed speed, nearest first: its marks, its column, its row and its captions."""

import re
from collections.abc import Iterator
from functools import cached_property

from milepost.extract.records.legend import SIGN, Legend
from milepost.extract.records.record import Scope
from milepost.extract.records.tags import Tags, heading_tags, remark_tags
from milepost.extract.scoping.located import Located
from milepost.extract.scoping.speed_columns import Figure
from milepost.extract.scoping.where import governing
from milepost.normalize.tracks import parse_tracks
from milepost.schemas.columns import Direction, TrainClass

_MARK = re.compile(
    rf"{SIGN}|(?<=[(\[])\w{{1,3}}(?=[)\]])|(?<=Note )\d+|\b[A-Z]{{1,4}}\b|\b[a-z]$|(?i:\b(?:in|out)bound\b)"
)
_SAYS_WHOM = re.compile(r"only|appl|denot|indicat|restrict|mean|mark", re.IGNORECASE)
_LONGEST_GLOSS = 5
"""Words of a mark's meaning that counts whatever it says."""


class Terms:
    """For which trains, track and direction a figure holds. The nearest word on each wins."""

    def __init__(self, figure: Figure, line: Located, legend: Legend) -> None:
        self._figure, self._line, self._legend = figure, line, legend
        self._vocabulary = vocabulary = line.scope.vocabulary
        self._marks = figure.speed.marks if figure.speed else ""
        marked = [self._marks, figure.cell.raised, line.record.notes or "", line.label[:2], *line.words]
        self._notes = [
            (note, remark_tags(note, vocabulary)) for note in _explained(marked, line.scope, legend)
        ]
        bare = self._marks.strip("()")
        self._of_marks = heading_tags("" if bare.isdecimal() else bare, vocabulary)
        self._track_cell = line.record.text("track") or ""
        self._listed = parse_tracks(self._track_cell) if self._track_cell else ()
        self._near = [
            self._of_marks,
            figure.column,
            Tags(tracks=self._listed),
            Tags(tracks=remark_tags(line.label, vocabulary).tracks),
            *(remark_tags(text, vocabulary) for text in line.words),
            *(tags for _, tags in self._notes),
        ]
        self._above = [heading_tags(text, vocabulary) for text in governing(line.scope)]
        self._all = [*self._near, *self._above]

    @cached_property
    def main(self) -> bool:
        """Whether it is always in force on a main track."""
        own = (self._of_marks, self._figure.column, *(tags for _, tags in self._notes))
        return bool(
            self._line.where.main
            and "siding" not in self._named_tracks
            and not any(tags.other_track or tags.conditional for tags in own)
            and not self._vocabulary.says("speeds.other_track", self._track_cell)
            and not self._vocabulary.says("speeds.other", re.sub(r"(?i)tracks?", "", self._track_cell))
        )

    @property
    def tracks(self) -> tuple[str, ...]:
        return self._named_tracks if self.main else self._other_tracks

    @cached_property
    def _named_tracks(self) -> tuple[str, ...]:
        """`Main Track`, and a column headed `All Tracks`, give way to a number that is further off."""
        for tags in self._all:
            vague = tags.tracks == ("main",) or (tags.tracks == ("all",) and tags is self._figure.column)
            if tags.tracks and not vague:
                return tags.tracks
        return next((tags.tracks for tags in self._near if tags.tracks), ("all",))

    @property
    def _other_tracks(self) -> tuple[str, ...]:
        """Under `Turnouts and Sidings`, a row says for itself which it is."""
        captions = [text for text in governing(self._line.scope) if "turnout" not in text.lower()]
        texts = (self._line.record.printed, *self._figure.headings, *captions)
        siding = any(re.search(r"\bsidings?\b", text, re.IGNORECASE) for text in texts)
        numbered = tuple(track for track in self._figure.column.tracks if track != "main")
        return self._listed or numbered or (("siding",) if siding else ("all",))

    @property
    def train_class(self) -> TrainClass:
        """`Other trains` are freight trains, above all where passenger trains are named beside them."""
        own = (remark_tags(text, self._vocabulary).rest for text in self._line.words[:2])
        others = any(rest in ("other", "others") for rest in own)
        if others and self._vocabulary.says("classes.passenger", self._line.record.printed):
            return "freight"
        return next((t.train_class for t in self._all if t.train_class), "freight" if others else "all")

    @property
    def train_type(self) -> str | None:
        return next((tags.train_type for tags in self._all if tags.train_type), None)

    @property
    def regime(self) -> str | None:
        return next((tags.regime for tags in self._all if tags.regime), None)

    @property
    def direction(self) -> Direction | None:
        direction = next((tags.direction for tags in self._all if tags.direction), None)
        return None if direction == "both" else direction

    @property
    def metric(self) -> bool:
        return any(tags.metric for tags in self._all)

    @property
    def head_end_only(self) -> bool:
        return any(tags.head_end for tags in (*self._near, *self._above[:1]))

    @property
    def is_restriction(self) -> bool | None:
        """`Maximum Speed` heads restrictions too, so in a row only `Zone` says that it is none."""
        record, where, says = self._line.record, self._line.where, self._vocabulary.says
        if any(tags.restriction for tags in self._near):
            return True
        if (bold_restricts := self._legend.bold_restricts(self._line.scope)) is not None:
            return None if self._figure.cell.bold is None else self._figure.cell.bold == bold_restricts
        if says("speeds.zone", record.printed) or self._figure.column.restriction is False:
            return False
        if says("speeds.imposes", record.text("words") or "") and where.limits:
            return not (where.whole_line or any(tags.restriction is False for tags in self._near))
        return next((tags.restriction for tags in self._above if tags.restriction is not None), False)

    @property
    def condition(self) -> str | None:
        """The words that no other column holds."""
        line, vocabulary = self._line, self._vocabulary
        own = line.words if line.where.limits else [*line.groups, *line.words[1:]]
        texts = [*own, *(note for note, _ in self._notes), self._marks]
        kept = [t.rstrip(":") for t in texts if remark_tags(t, vocabulary).rest or re.fullmatch(SIGN, t)]
        kept += (t for t in (*texts, *self._figure.headings) if vocabulary.says("speeds.freight_kind", t))
        return "; ".join(dict.fromkeys(kept)) or None

    def unclear_notes(self) -> Iterator[str]:
        """Notes that confine the speed in a way that no column can hold."""
        for note, tags in self._notes:
            understood = tags.heads_column or tags.head_end or tags.conditional or tags.other_track
            excepts_track = re.search(r"not apply \w+ (?:Main|Track|No)", note)
            if re.search(r"\b(?:only|not apply)\b", note) and (excepts_track or not understood):
                yield note


def _explained(texts: list[str], scope: Scope, legend: Legend) -> Iterator[str]:
    """What the legend says of each mark. A long note counts only if it says whom the speed is for."""
    for mark in dict.fromkeys(mark for text in texts for mark in _marks_in(text, scope, legend)):
        meaning = legend.meaning(mark.lower() if len(mark) > 4 else mark, scope)
        known = mark.isalpha() and not heading_tags(mark, scope.vocabulary).rest and len(mark) > 1
        if meaning and not known and (len(meaning.split()) <= _LONGEST_GLOSS or _SAYS_WHOM.search(meaning)):
            yield meaning


def _marks_in(text: str, scope: Scope, legend: Legend) -> Iterator[str]:
    """`*†` is two marks, unless the book explains it as one."""
    for mark in text.replace(",", " ").split() if re.fullmatch(r"[\d, ]+", text) else _MARK.findall(text):
        yield from mark if re.fullmatch(SIGN, mark) and not legend.meaning(mark, scope) else [mark]
