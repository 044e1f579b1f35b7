"""A row of a speed table with the fields that a line or a sentence has: limits, track, words and speeds."""

import re
from collections.abc import Iterator
from dataclasses import replace

from milepost.extract.document import Cell, enclosing
from milepost.extract.records import sentences, shapes
from milepost.extract.records.record import Column, Record, Run, text_of
from milepost.extract.records.text_lines import speed_line
from milepost.extract.scoping.change_points import to_next_change
from milepost.normalize.figures import UNIT, parse_speeds
from milepost.normalize.mileposts import find_mileposts, parse_milepost
from milepost.normalize.places import Places
from milepost.normalize.tracks import parse_tracks, take_tracks
from milepost.normalize.values import is_blank

Headings = tuple[tuple[str, ...], ...]
"""The tiers of headings over each column of speeds."""

_PLACES = ("limits", "milepost", "station", "name")
_CLOSING_SPEED = re.compile(rf"\s(?=\d{{1,3}} ?{UNIT}$)", re.IGNORECASE)
_CUT_SHORT = re.compile(r"\d (?:to|and|&|[-–—])(?: M\.?P\.?| Mile)?$", re.IGNORECASE)
"""Limits that a column's edge has parted."""
_JOINER = re.compile(r"and|to|&|[-–—]", re.IGNORECASE)


def speed_records(run: Run, places: Places) -> Iterator[tuple[Record, Record]]:
    """Each row with its record. One with only a track or a direction is at the place of the row above."""
    if not run.table:
        yield from ((record, record) for record in run.records)
        return
    above: Cell | None = None
    two_ends = _has_ends(run, places)
    rows = [line for stacked in run.records for line in _unstacked(stacked, run)]
    for row, record in zip(
        rows, to_next_change([_fields(row, run, two_ends) for row in rows], run, places), strict=True
    ):
        if record is None:
            continue
        if not record.under("speed"):
            text = _CLOSING_SPEED.sub("\t", row.printed)
            cut = speed_line(text, row.own, places) or sentences.speed_sentences(
                row.printed, row.own, places, run.scope
            )
            words = Record.cut(row.printed, [("limits", row.printed)], row.own)
            yield from ((row, record) for record in cut or [words])
            continue
        label = next(iter(record.under("limits")), None)
        if above and not label and (record.under("track") or record.under("words")):
            label = replace(above, place=record.own[0].place)
            record = replace(record, cells=(label, *record.cells[1:]), words=f"{above.text} {record.printed}")
        above = label
        yield row, record


def _unstacked(row: Record, run: Run) -> list[Record]:
    """A ruled box may hold several lines, each with its own speeds."""
    lines = {cell: cell.text.split("\n") for cell in row.own}
    speeds = [lines[cell] for cell in row.under("speed") if cell in lines]
    count = len(speeds[0]) if speeds else 0
    if count < 2 or not all(shapes.holds_speed(text, run.scope.vocabulary) for text in speeds[0]):
        return [row]
    if any(len(own) not in (1, count) for own in lines.values()) or all(
        len(own) == 1 for c, own in lines.items() if c not in row.under("speed")
    ):
        return [row]
    stacks = (
        {cell: replace(cell, text=own[at % len(own)]) for cell, own in lines.items()} for at in range(count)
    )
    return [
        replace(row, cells=tuple(cell and stack.get(cell, cell) for cell in row.cells)) for stack in stacks
    ]


def _fields(row: Record, run: Run, two_ends: bool) -> Record:
    """Each column of speeds stays, filled or not, so that headings can be matched to it."""
    speeds = [
        (column, cell if cell and _is_among_speeds(cell, row, run) else None)
        for column, cell in zip(row.columns, row.cells, strict=True)
        if column.key == "speed"
    ]
    if row in run.remarks and not any(
        cell and shapes.holds_speed(cell.text, run.scope.vocabulary) for _, cell in speeds
    ):
        speeds = []
    taken = [cell for _, cell in speeds]
    if speeds and _has_a_cell_too_many(row, run):
        speeds = [(column, replace(row.own[-1], text=row.printed)) for column, _ in speeds]
    others = {
        cell: _key(column, cell, run)
        for column, cell in reversed([*zip(row.columns, row.cells, strict=True)])
        if cell
        and cell not in taken
        and not is_blank(cell.text)
        and (column.key not in ("ignored", "distance") or _names_track(cell))
    }
    others = dict(reversed(others.items()))
    label, rest = _label(others, two_ends)
    fields = [(Column(0, (), "limits"), label), *((Column(0, (), key), cell) for cell, key in rest), *speeds]
    columns, cells = zip(*fields, strict=True)
    printed = " ".join(text_of(cell) for cell in dict.fromkeys(row.cells) if cell and not is_blank(cell.text))
    return Record(row.index, columns, cells, words=printed)


def _names_track(cell: Cell) -> bool:
    """`Main Tracks` heads their number, or else says which one a row is for: `MT 1`."""
    tracks, rest = take_tracks(cell.text)
    return bool(tracks) and tracks[0].isdecimal() and not rest.strip("; ")


def _has_a_cell_too_many(row: Record, run: Run) -> bool:
    """A figure past the last heading, in few rows, has pushed its row out of its columns."""
    last = row.columns[-1]
    beyond = row.cells[-1] and not last.tiers and last.key != "speed" and any(c.tiers for c in row.columns)
    figure = (
        beyond
        and row.cells[-1] is not None
        and row.cells[-1].text.isdecimal()
        and int(row.cells[-1].text) >= 10
    )
    return bool(figure) and len(run.values(last)) < len(run.body) / 2


def _is_among_speeds(cell: Cell, row: Record, run: Run) -> bool:
    """Not a label or a legend that runs into the column, nor one that is set in it beside a figure."""
    if is_blank(cell.text) or (cell is row.cells[0] and row.columns[0].key != "speed"):
        return False
    if row.lone and cell.column_span > 1 and len(cell.text.split()) > 3:
        figures = cell.text[0].isdigit() or sum(map(bool, parse_speeds(cell.text))) > 1
        return figures and shapes.holds_speed(cell.text, run.scope.vocabulary)
    if re.search(r"\d", cell.text) or run.scope.vocabulary.equals("speeds.worded", cell.text):
        return True
    if any(shapes.holds_speed(other.text, run.scope.vocabulary) for other in row.under("speed")):
        return len(cell.text) < 8
    return not shapes.is_wording(cell) or (not row.lone and shapes.is_heading(cell, run.scope.vocabulary))


def _key(column: Column, cell: Cell, run: Run) -> str | None:
    """`Track` over `1` and `2`; but `Tracks` over the only words of a row is its label."""
    text = text_of(cell)
    if column.key == "ignored":
        return "track"
    if column.key == "track":
        return (
            "track"
            if run.has(*_PLACES)
            or (len(run.columns) - len([c for c in run.columns if c.key == "speed"]) > 1 and len(text) < 12)
            else None
        )
    if column.key == "notes":
        return "notes" if re.fullmatch(r"[\d, &*]+", text) else "words"
    if column.key in ("direction", "train_class", "type", "train"):
        return "words"
    listed = re.fullmatch(r"[1-6](?:[ ,&/-]+(?:and )?[1-6])*|all|both|single|sg", text, re.IGNORECASE)
    return "track" if listed and not column.key and parse_tracks(text) else column.key


def _has_ends(run: Run, places: Places) -> bool:
    """Whether two columns are a stretch's two ends, and not a milepost and the name of its place."""
    headed = any(
        re.search(r"\b(?:to|and|ends?|ending|(?:east|west|north|south) limit)\b", c.tiers[-1], re.IGNORECASE)
        for c in run.columns[1:]
        if c.tiers and (c.key in _PLACES or (not c.key and re.match("(?i)end", c.tiers[-1])))
    )
    named = (
        [cell for cell in row.own[:2] if cell.text[0].isalpha() and places.find(cell.text)]
        for row in run.body[:3]
    )
    return (
        headed
        or sum(len(cells) == 2 for cells in named) > 1
        or any(sum("." in c.text and bool(parse_milepost(c.text)) for c in row.own) == 2 for row in run.body)
    )


def _label(cells: dict[Cell, str | None], two_ends: bool) -> tuple[Cell | None, list[tuple[Cell, str]]]:
    """`From` and `To` columns make one label; a column of directions or of `PSO` stands aside."""
    own = ("track", "notes", "subdivision")
    free = {cell: key for cell, key in cells.items() if key not in own and not _JOINER.fullmatch(cell.text)}
    places = [
        c for c, key in free.items() if key in _PLACES or (key != "words" and any(find_mileposts(c.text)))
    ]
    unknown = [cell for cell, key in free.items() if key != "words"]
    places = unknown[:2] if two_ends and len(places) < 2 else places or unknown[:1]
    rest = [
        (cell, key if key in own and key else "words")
        for cell, key in cells.items()
        if cell not in places and (key in own or cell in free)
    ]
    if not places:
        return None, rest
    texts = [text_of(cell) for cell in places]
    if _CUT_SHORT.search(texts[0]):
        texts[:2] = [" ".join(texts[:2])]
    posts = [text for text in texts if parse_milepost(text)]
    ends = posts if len(posts) == 2 else texts[:2] if two_ends and len(texts) > 1 else []
    others = sorted(
        (text for text in texts if text not in ends), key=lambda text: not any(find_mileposts(text))
    )
    # With limits for each direction side by side, which two belong together is not certain.
    text = " / ".join(texts) if len(posts) > 2 else ", ".join(filter(None, (" to ".join(ends), *others)))
    return _one_cell(places, text), rest


def _one_cell(cells: list[Cell], text: str) -> Cell:
    return replace(
        cells[0],
        text=text,
        place=enclosing(cell.place for cell in cells),
        raised=" ".join(filter(None, (cell.raised for cell in cells))),
        confidence=min(cell.confidence for cell in cells),
    )


def headed(record: Record, headings: Headings, *, short: bool) -> Record:
    """The record with these headings over its speeds, if there is one for each."""
    places = [at for at, column in enumerate(record.columns) if column.key == "speed"]
    if (
        len(places) == 1 < len(headings)
        and not record.columns[places[0]].tiers
        and re.search(r"\d ?[/-] ?\d", record.text("speed") or "")
    ):
        headings = (("/".join(map(" ".join, headings)),),)
    if len(places) != len(headings):
        unread = (
            replace(cell, text=f"{cell.text}/?") if cell and at in places else cell
            for at, cell in enumerate(record.cells)
        )
        return replace(record, cells=tuple(unread)) if short else record
    over = dict(zip(places, headings, strict=True))
    columns = (replace(column, tiers=over.get(at, column.tiers)) for at, column in enumerate(record.columns))
    return replace(record, columns=tuple(columns))


def joined(first: Record, second: Record) -> Record:
    """One record from a line and the line that it wraps to."""
    labels = [*first.under("limits"), *second.under("limits")]
    label = _one_cell(labels, " ".join(map(text_of, labels)))
    rest = [
        field
        for r in (first, second)
        for field in zip(r.columns, r.cells, strict=True)
        if field[0].key != "limits"
    ]
    columns, cells = zip((Column(0, (), "limits"), label), *rest, strict=True)
    return Record(
        first.index, columns, cells, None, f"{first.printed} {second.printed}", first.lines + second.lines
    )
