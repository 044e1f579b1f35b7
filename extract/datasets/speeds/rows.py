"""Entries as rows of `speeds`: one for each printed speed, class and track."""

import re
from collections.abc import Iterator
from dataclasses import replace

from milepost.extract.datasets.gazetteer import Gazetteer, limit_columns
from milepost.extract.datasets.ledger import Ledger
from milepost.extract.datasets.speeds import words
from milepost.extract.datasets.speeds.entries import FOOTNOTE_SIGN, Entry, SpeedList, Value, labelled
from milepost.extract.datasets.speeds.place import Where, place_entries
from milepost.extract.document import Line, Source
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.profile import spans_of
from milepost.normalize.stretches import each_stretch
from milepost.normalize.tracks import excepts_track
from milepost.normalize.values import PrintedSpeed, is_blank, parse_speed
from milepost.schemas.columns import TrainClass
from milepost.schemas.railroad import Speed

_LONGEST_CAPTION = 12


def read_speeds(speeds: SpeedList, gazetteer: Gazetteer, ledger: Ledger) -> Iterator[Speed]:
    vocabulary = speeds.setting.vocabulary
    places = gazetteer.places(speeds.subdivision)
    entries = [
        replace(entry, label=label)
        for entry in labelled(speeds.entries, vocabulary)
        for label in (each_stretch(entry.label, places.series) if entry.values else [entry.label])
    ]
    blankets: list[Speed] = []
    for entry, where in zip(entries, place_entries(entries, speeds, places), strict=True):
        if lack := _lack(entry, where, len(entries)):
            source = entry.source(speeds.subdivision)
            ledger.report("doubtful-value", f'"{entry.printed}" has {lack}.', "speeds", source, entry.printed)
        values = [value for printed in entry.values for value in _parted(printed, vocabulary)]
        rows = [row for value in values for row in _rows(entry, where, value, speeds, ledger)]
        if len(values) > 1 and not any(value.headings for value in values):
            ledger.unread(
                "speeds for named classes or tracks",
                entry.printed,
                "speeds",
                entry.source(speeds.subdivision),
            )
            rows = [replace(row, mph=None) for row in rows[:1]]
        if entry.follows_blanket and where.main and _lies_under(rows, blankets):
            rows = [replace(row, is_restriction=True) for row in rows]
        elif where.main:
            blankets += rows[:1]
        ledger.lines.update(part for part in entry.parts if rows and isinstance(part, Line))
        yield from rows


def _lack(entry: Entry, where: Where, entries: int) -> str | None:
    """What a line lacks to be a whole row of its list."""
    if not entry.values:
        return "limits but no speed"
    if excepts_track(entry.label):
        return "an excepted track, but is stored for all tracks"
    said = entry.label or entry.groups or entry.aside or entry.track or where.limits
    return None if said or entries == 1 else "a speed but nothing that it is for"


def _lies_under(rows: list[Speed], blankets: list[Speed]) -> bool:
    """The exceptions end at a row beyond the blanket speeds, which is the next blanket."""
    spans = [span for blanket in blankets for span in spans_of(blanket)]
    own = spans_of(rows[0]) if rows else []
    return not (own and spans) or any(
        mine.series == span.series and span.low <= (mine.low + mine.high) / 2 <= span.high
        for mine in own
        for span in spans
    )


def _parted(value: Value, vocabulary: Vocabulary) -> list[Value]:
    """`60/50` under `Psgr/Frt` is two speeds. Under any other heading it is two that cannot be told apart."""
    texts = value.text.split("/")
    if len(texts) == 1 or not all(parse_speed(text) or is_blank(text) for text in texts):
        return [] if is_blank(value.text) else [value]
    names = re.split(r"[\s/]+", " ".join(value.headings))
    classes = [name for name in names if vocabulary.which("classes", name)]
    if len(classes) != len(texts):
        return [value]
    rest = " ".join(name for name in names if name not in classes)
    pairs = zip(texts, classes, strict=True)
    return [Value(text, (rest, name), value.bold) for text, name in pairs if not is_blank(text)]


def _rows(entry: Entry, where: Where, value: Value, speeds: SpeedList, ledger: Ledger) -> Iterator[Speed]:
    vocabulary = speeds.setting.vocabulary
    source = entry.source(speeds.subdivision)
    printed = _read(value, entry, speeds, source, ledger)
    marks = printed.marks if printed else value.text
    captions = [c for c in speeds.setting.captions if len(c.split()) <= _LONGEST_CAPTION]
    headings = value.headings[::-1]
    signs = dict.fromkeys(FOOTNOTE_SIGN.findall(f"{entry.printed[:2]} {entry.label} {marks}"))
    footnotes = tuple(speeds.footnotes[sign] for sign in signs if sign in speeds.footnotes)
    entry = replace(entry, aside=entry.aside + footnotes)
    near = [marks, *headings, *entry.aside, where.remark, *entry.groups]
    column_tracks = words.heading_tracks(value.headings)
    known = len(entry.values) == 1 or not headings or words.says_which_trains(value.headings, vocabulary)
    known = known or not any(words.further_words(text, vocabulary) for text in headings)
    main = where.main and known and not vocabulary.says("speeds.other_track", " ".join(headings))
    if not where.main and column_tracks == ("main",):
        column_tracks = ()
    caption_tracks = next(filter(None, (words.heading_tracks([c]) for c in captions[:1] if main)), ())
    # `Both Directions` or `Both Tracks` over a row ends what the list's heading said.
    both_ways = any(re.search(r"\b(?:both|either) directions?\b", text, re.IGNORECASE) for text in near)
    for track in _tracks(column_tracks, where.tracks, () if where.tracks == ("all",) else caption_tracks):
        yield Speed(
            kind="main" if main else "other",
            train_class=_train_class(entry, where, headings, captions, vocabulary),
            regime=words.regime([*headings, *entry.groups, *captions[:2]], vocabulary),
            track=track,
            mph=printed.mph if printed else None,
            is_restriction=_is_restriction(near, captions, value, speeds),
            head_end_only=any(
                vocabulary.says("speeds.head_end", text) for text in (*near, entry.label, *captions[:1])
            ),
            direction=words.heading_direction([*headings, *entry.aside, *entry.groups, where.remark])
            or words.direction(
                [where.remark if where.limits else entry.label, *captions[: 0 if both_ways else 2]]
            ),
            condition=_condition(entry, where, marks, headings, vocabulary),
            label=entry.label or None,
            notes=entry.notes,
            **limit_columns(where.limits),
            **source,
        )


def _read(
    value: Value, entry: Entry, speeds: SpeedList, source: Source, ledger: Ledger
) -> PrintedSpeed | None:
    """The speed in miles per hour; None, with a finding, if it is anything else."""
    vocabulary = speeds.setting.vocabulary
    printed = parse_speed(value.text)
    above = (*value.headings, speeds.label_heading, *entry.groups, *speeds.setting.captions[:3])
    if printed and any(vocabulary.says("speeds.metric", text) for text in above):
        ledger.unread("miles per hour", f"{value.text} km/h", "speeds", source)
        printed = None
    elif not printed and vocabulary.says("speeds.worded", value.text):
        message = f'The speed for "{entry.label}" is printed as "{value.text}", not as a figure.'
        ledger.report("doubtful-value", message, "speeds", source, entry.label)
    elif not printed:
        ledger.unread("a speed", value.text, "speeds", source)
    return printed


def _tracks(of_column: tuple[str, ...], of_row: tuple[str, ...], of_list: tuple[str, ...]) -> tuple[str, ...]:
    """The most particular: under a caption, `Main Track` only means that these are not sidings."""
    particular = (tracks for tracks in (of_column, of_row, of_list) if not {"main", "all"}.issuperset(tracks))
    return next(particular, of_column or of_row or ("all",))


def _train_class(
    entry: Entry, where: Where, headings: tuple[str, ...], captions: list[str], vocabulary: Vocabulary
) -> TrainClass:
    """In a label only a class that stands alone counts: `Freight trains`, not `Freight House curve`."""
    pieces = (
        piece
        for text in (where.remark or entry.label, *entry.aside)
        for piece in re.split(r"[,;:()–—]| - ", text)
    )
    alone = [piece for piece in pieces if not words.further_words(piece, vocabulary)]
    opening = re.findall(r"^(?:all )?\w+ trains\b", entry.label, re.IGNORECASE)
    if headings and vocabulary.equals("speeds.other_trains", headings[0]):
        return "freight"
    return words.train_class([*headings, *alone, *opening, *entry.groups, *captions[:3]], vocabulary) or "all"


def _is_restriction(near: list[str], captions: list[str], value: Value, speeds: SpeedList) -> bool | None:
    """The nearest word decides. `Maximum Speed` heads restrictions too, so only `Zone` counts in a row."""
    vocabulary = speeds.setting.vocabulary
    named = (text for text in (*near, speeds.label_heading) if not vocabulary.says("speeds.bold", text))
    if any(vocabulary.says("speeds.restriction", text) for text in named):
        return True
    if speeds.bold_restricts:
        return value.bold
    if any(vocabulary.says("speeds.zone", text) for text in near):
        return False
    for caption in captions:
        maximum = vocabulary.says("speeds.maximum", caption)
        if vocabulary.says("speeds.restriction", caption) or maximum:
            return not maximum
    return False


def _condition(
    entry: Entry, where: Where, marks: str, headings: tuple[str, ...], vocabulary: Vocabulary
) -> str | None:
    """The words that no other column holds."""
    groups = () if where.limits else entry.groups
    texts = (*groups, where.remark, *entry.aside, marks, *headings)
    kept = [
        text.rstrip(":")
        for text in texts
        if words.further_words(text, vocabulary) or vocabulary.says("speeds.freight_kind", text)
    ]
    signs = [marks] if marks and not re.search(r"\w", marks) else []
    return "; ".join(dict.fromkeys([*signs, *kept])) or None
