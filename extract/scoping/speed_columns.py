"""The figures of a record, each with what its column's headings, its marks and the legend say of it."""

import re
from dataclasses import dataclass, replace

from milepost.extract.document import Cell
from milepost.extract.records.legend import Legend
from milepost.extract.records.record import Record, Scope, text_of
from milepost.extract.records.shapes import holds_speed
from milepost.extract.records.tags import Tags, heading_tags
from milepost.extract.scoping.column_headings import column_tags, spread_tiers
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.figures import PrintedSpeed, parse_speeds
from milepost.normalize.values import is_blank

_Tiers = tuple[str, ...]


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
    columns, fields = _speed_fields(record, vocabulary)
    across = len({cell for _, cell in fields}) == 1
    found = []
    for tiers, cell in fields:
        speeds = parse_speeds(text_of(cell)) if holds_speed(text_of(cell), vocabulary) else ()
        if across and len(speeds) == 1 and speeds[0] and _is_for_all(speeds[0], record, columns, vocabulary):
            shared = tuple(text for text in tiers if all(text in other for other in columns))
            return [Figure(cell, speeds[0], shared, column_tags(shared, [shared], scope, legend))]
        for speed, own in _named(speeds, tiers, scope, legend):
            beside = columns if len(speeds) < 2 else [tiers, own]
            found.append(Figure(cell, speed, own, column_tags(own, beside, scope, legend)))
    return found


def _is_for_all(speed: PrintedSpeed, record: Record, columns: list[_Tiers], vocabulary: Vocabulary) -> bool:
    """A row's only figure is for all that the columns share, if it says `All Tracks` or `all trains`."""
    classes = {heading_tags(" ".join(tiers), vocabulary).train_class for tiers in columns} - {None}
    words = " ".join(filter(None, (record.text("limits"), record.text("words"), speed.marks)))
    return heading_tags(speed.marks, vocabulary).tracks == ("all",) or (
        len(classes) > 1 and vocabulary.says("classes.all", words)
    )


def _speed_fields(record: Record, vocabulary: Vocabulary) -> tuple[list[_Tiers], list[tuple[_Tiers, Cell]]]:
    """The headings of every column of speeds, and the filled cells with theirs."""
    pairs = [pair for pair in zip(record.columns, record.cells, strict=True) if pair[0].key == "speed"]
    columns, cells = (
        spread_tiers([column.tiers for column, _ in pairs], vocabulary),
        [cell for _, cell in pairs],
    )
    fields = [(tiers, c) for tiers, c in zip(columns, cells, strict=True) if c and not is_blank(c.text)]
    headed = [tiers for tiers in columns if tiers]
    if len(headed) == 1 and len(_owners(headed[0][-1], vocabulary)) == len(columns):
        columns = headed * len(columns)  # `PSGR FRT` has strayed over one of its columns.
    if len(columns) < 2 or len(set(columns)) > 1:
        return columns, fields
    # Columns with one heading between them, or none, are as the figures of `79-50`.
    half = fields and columns[0] and None in cells and len(parse_speeds(text_of(fields[0][1]))) < 2
    if half or (fields and len(set(cells) - {None}) > 1):
        fields = [(columns[0], replace(fields[0][1], text="/".join(text_of(cell) or "-" for cell in cells)))]
    return columns[:1], fields[:1]


def _named(
    speeds: tuple[PrintedSpeed | None, ...], tiers: _Tiers, scope: Scope, legend: Legend
) -> list[tuple[PrintedSpeed | None, _Tiers]]:
    """`79-50` is two speeds where its own words, a heading or a legend say whose they are."""
    vocabulary = scope.vocabulary
    if len(speeds) == 1 and not heading_tags(" ".join(tiers), vocabulary).train_class:
        # One figure under `P/F` is for both.
        lettered = (re.search(r"\b[A-Z](?:[/-][A-Z])+\b", text) for text in tiers)
        speeds *= max([1, *(len(_owners(match[0], vocabulary)) for match in lettered if match)])
    marked = all(speed and heading_tags(speed.marks, vocabulary).heads_column for speed in speeds)
    if len(speeds) < 2 or marked:
        return [(speed, own) for speed in speeds or (None,) for own in _each_kind(tiers, vocabulary)]
    paired = (text for text in scope.captions if re.search(r"\w ?[/-] ?\w", text))
    text = next((t for t in (*tiers[::-1], *paired) if len(_owners(t, vocabulary)) == len(speeds)), "")
    names = _owners(text, vocabulary) if text else legend.pair(scope)
    if len(names) != len(speeds):
        return [(None, tiers)]
    rest = [tier for tier in tiers if tier != text]
    owners = "|".join(rf"\b{re.escape(name)}(?!\w)" for name in names)
    if text in tiers and (own := re.sub(rf"{owners}|[/()-]", " ", text).strip()):
        rest.append(own)
    return [(speed, (*rest, name)) for speed, name in zip(speeds, names, strict=True) if speed]


def _each_kind(tiers: _Tiers, vocabulary: Vocabulary) -> list[_Tiers]:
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
    if len(trains) > 1:
        return trains
    parts = [part.strip() for part in text.split("/")]
    return parts if all(heading_tags(part, vocabulary).heads_column for part in parts) else []
