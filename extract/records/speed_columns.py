"""The figures of a record, each with what its column's headings, its marks and the legend say of it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from milepost.extract.document import Cell
from milepost.extract.records.legend import Legend
from milepost.extract.records.record import Record, Scope, text_of
from milepost.extract.records.shapes import holds_speed
from milepost.extract.records.tags import Tags, heading_tags, type_words
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.figures import PrintedSpeed, parse_speeds
from milepost.normalize.values import is_blank


@dataclass(frozen=True)
class Figure:
    cell: Cell
    speed: PrintedSpeed | None
    """None if the cell cannot be read."""
    headings: tuple[str, ...]
    column: Tags
    """What those headings say."""


def figures_of(record: Record, scope: Scope, legend: Legend) -> list[Figure]:
    vocabulary = scope.vocabulary
    columns = [column.tiers for column in record.columns if column.key == "speed"]
    fields = [(column.tiers, cell) for column, cell in record.fields("speed") if not is_blank(cell.text)]
    if len(columns) > 1 and len(set(columns)) == 1:
        # Columns with one heading between them, or none, are as the figures of `79-50`.
        cells = [
            cell for column, cell in zip(record.columns, record.cells, strict=True) if column.key == "speed"
        ]
        if len(set(cells) - {None}) > 1 or (columns[0] and None in cells):
            fields = [
                (columns[0], replace(fields[0][1], text="/".join(text_of(cell) or "-" for cell in cells)))
            ]
        columns, fields = columns[:1], fields[:1]
    found = []
    for tiers, cell in fields:
        speeds = parse_speeds(text_of(cell)) if holds_speed(text_of(cell), vocabulary) else ()
        if (
            len({c for _, c in fields}) == 1
            and speeds
            and speeds[0]
            and heading_tags(speeds[0].marks, vocabulary).tracks == ("all",)
        ):
            # `All Tracks 15 MPH`, across the row, is for all that the columns share.
            shared = tuple(text for text in tiers if all(text in other for other in columns))
            return [Figure(cell, speeds[0], shared, column_tags(shared, [shared], scope, legend))]
        for speed, own in _named(speeds, tiers, scope, legend):
            found.append(
                Figure(
                    cell,
                    speed,
                    own,
                    column_tags(own, columns if len(speeds) < 2 else [tiers, own], scope, legend),
                )
            )
    return found


def _named(
    speeds: tuple[PrintedSpeed | None, ...], tiers: tuple[str, ...], scope: Scope, legend: Legend
) -> Iterator[tuple[PrintedSpeed | None, tuple[str, ...]]]:
    """`79-50` is two speeds where its own words, a heading or a legend say whose they are."""
    vocabulary = scope.vocabulary
    marked = all(speed and any(heading_tags(speed.marks, vocabulary).movement) for speed in speeds)
    if len(speeds) < 2 or marked:
        yield from ((speed, own) for speed in speeds or (None,) for own in _each_kind(tiers, vocabulary))
        return
    for text in (*tiers[::-1], *scope.captions):
        if len(names := _owners(text, vocabulary)) == len(speeds) and (
            text in tiers or re.search(r"\w ?[/-] ?\w", text)
        ):
            break
    else:
        text, names = "", list(legend.pair(scope))
    if len(names) != len(speeds):
        yield None, tiers
        return
    rest = tuple(tier for tier in tiers if tier != text)
    own = (
        re.sub("|".join(rf"\b{re.escape(name)}(?!\w)" for name in names) + "|[/()-]", " ", text).strip()
        if text in tiers
        else ""
    )
    yield from (
        (speed, (*rest, *filter(None, [own]), name))
        for speed, name in zip(speeds, names, strict=True)
        if speed
    )


def _each_kind(tiers: tuple[str, ...], vocabulary: Vocabulary) -> list[tuple[str, ...]]:
    """A column for `Passenger and Intermodal`, or for `Type A & B`, is as one for each."""
    for at, text in enumerate(tiers):
        lettered = re.fullmatch(
            r"""(.*\btype)s? ((?:\W?[A-Z]\W?(?:, ?| & | and |/))+\W?[A-Z]\W?)""", text, re.IGNORECASE
        )
        parts = re.split(r", ?| & | and |/", lettered[2] if lettered else text)
        kinds = [f"{lettered[1]} {part}" for part in parts] if lettered else parts
        tags = [heading_tags(kind, vocabulary) for kind in kinds]
        if (
            len(tags) > 1
            and all(t.train_class or t.train_type for t in tags)
            and any(t.train_type for t in tags)
        ):
            return [(*tiers[:at], kind, *tiers[at + 1 :]) for kind in kinds]
    return [tiers]


def _owners(text: str, vocabulary: Vocabulary) -> list[str]:
    """The classes, tracks or directions that a heading lists: `P-F`, `Psgr Frt`, `Main 1/Main 2`."""
    words = re.split(r"[\s/()–-]+", text)
    trains = [
        w
        for w in words
        if (vocabulary.which("classes", w) or vocabulary.which("train_types", w)) and w.lower() != "all"
    ]
    parts = [part.strip() for part in text.split("/")]
    return (
        trains
        if len(trains) > 1
        else parts
        if all(any(heading_tags(p, vocabulary).movement) for p in parts)
        else []
    )


def column_tags(tiers: tuple[str, ...], columns: list[tuple[str, ...]], scope: Scope, legend: Legend) -> Tags:
    """The lowest tier decides. Unknown words that tell a column from the others name a type of train."""
    vocabulary = scope.vocabulary
    whole = heading_tags(" ".join(tiers), vocabulary)
    each = [heading_tags(text, vocabulary) for text in reversed(tiers)]
    unknown = [
        text
        for text, tags in zip(reversed(tiers), each, strict=True)
        if tags.rest or (len(text) == 1 and not any(tags.movement))
    ]
    own = [text for text in reversed(unknown) if not all(text in other for other in columns)]
    explained = [
        heading_tags(meaning, vocabulary) for text in own if (meaning := legend.meaning(text, scope))
    ]
    each = [*each, *explained, whole]
    others = any(vocabulary.says("speeds.other_trains", text) for text in own)
    other_track = any(tags.other_track for tags in each) or (
        vocabulary.says("speeds.other", " ".join(own)) and not whole.tracks
    )
    train_type = next((tags.train_type for tags in (*each[: len(tiers)], whole) if tags.train_type), None)
    named = [heading_tags(" ".join(other), vocabulary) for other in columns if other != tiers]
    # `Freight and Mixed`, beside `Passenger`, is the whole class.
    whole_class = (
        whole.train_class
        and not train_type
        and (
            re.search(r" (?:and|&) ", " ".join(own))
            or all(tags.train_class not in (None, whole.train_class) for tags in named)
        )
    )
    if own and not (others or other_track or whole_class) and not any(not tags.rest for tags in explained):
        lettered = whole.train_type if whole.train_type and len(own[-1]) == 1 else None
        train_type = (
            lettered
            or (train_type if len(own) == 1 else None)
            or type_words(" ".join(own), vocabulary)
            or None
        )
    train_class = next((tags.train_class for tags in each if tags.train_class), None)
    if others and train_class in (None, "all"):
        plain = {tags.train_class for tags in named if not tags.train_type}
        train_class = "freight" if "passenger" in plain else None
    if train_type and not train_class:
        train_class = legend.class_of(train_type) or (
            "freight" if vocabulary.says("speeds.some_trains", train_type) else None
        )
    return Tags(
        train_class=train_class,
        train_type=train_type,
        regime=whole.regime,
        tracks=next(
            (tags.tracks for tags in each if tags.tracks and tags.tracks != ("main",)),
            whole.tracks or next((tags.tracks for tags in each if tags.tracks), ()),
        ),
        direction=next((tags.direction for tags in each if tags.direction), None),
        restriction=whole.restriction or (False if vocabulary.says("speeds.zone", " ".join(tiers)) else None),
        head_end=whole.head_end,
        other_track=other_track,
        conditional=vocabulary.says("speeds.circumstance", " ".join(own)) and not train_class,
        metric=whole.metric,
    )
