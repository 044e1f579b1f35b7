"""Speeds in the columns of a station page, as records with limits."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from milepost.extract.document import Cell, enclosing
from milepost.extract.records.record import Column, Record, Run, text_of
from milepost.extract.scoping.speed_lists import Entry
from milepost.extract.scoping.station_rows import PageRow, states_a_speed
from milepost.normalize.groups import grouped
from milepost.normalize.mileposts import Milepost, find_mileposts
from milepost.normalize.tracks import find_direction
from milepost.normalize.values import is_blank

_SIGNPOST = re.compile(r"[↓↑▼▲]|\bread (?:up|down)", re.IGNORECASE)


def station_speeds(pages: Sequence[tuple[Run, list[PageRow]]]) -> Iterator[list[Entry]]:
    """A list for each subdivision. A speed holds from its row's milepost to the next box's."""
    listed = ((page, row) for page, rows in pages if page.has("speed") for row in rows)
    for name, found in grouped(listed, lambda pair: pair[1].subdivision).items():
        scope = replace(found[0][0].scope, labels=(), titles=(), subdivision=name)
        rows = [row for _, row in found]
        if entries := [Entry(record, scope) for record in _records(rows, found[0][0])]:
            yield entries


def _records(rows: Sequence[PageRow], page: Run) -> Iterator[Record]:
    """Boxes that start and end together are one record."""
    posts = _posts(rows)
    boxes: dict[tuple[int, int, str], dict[int, Cell]] = {}
    cells = [
        [cell for column, cell in zip(r.row.columns, r.row.cells, strict=True) if column.key == "speed"]
        for r in rows
    ]
    merged = any(cell and cell.row_span > 1 for row in cells for cell in row)
    for at, printed_row in enumerate(rows):
        for place, cell in enumerate(cells[at]):
            column = [column for column in printed_row.row.columns if column.key == "speed"][place]
            if (
                cell
                and not is_blank(cell.text)
                and not (at and cell in cells[at - 1])
                and not _is_remark(cell, printed_row)
            ):
                at_one_place = page.scope.vocabulary.says("speeds.other_track", column.heading)
                end = (
                    at
                    if at_one_place or states_a_speed(printed_row.row)
                    else _end(at, place, cell, cells, rows, merged)
                )
                stated, figure = _limits_apart(cell)
                boxes.setdefault((at, end, stated), {})[place] = figure
    for (at, end, stated), box in boxes.items():
        row = rows[at].row
        if at != end and posts[at] == posts[end] and end < len(rows) - 1 and not rows[end].posts:
            end += 1
        limits = (
            " ".join(name.name for name in rows[at].names)
            if at == end and rows[at].names
            else f"{posts[at] or '?'} to {posts[end] or '?'}"
        )
        limits = " to ".join(map(text_of, row.under("limits"))) if _states_limits(row) else limits
        limits = stated or (row.text("station") or limits if states_a_speed(row) else limits)
        parts = [*box.values(), *row.under("milepost"), *rows[end].row.under("milepost")]
        label = replace(
            parts[0],
            text=limits,
            place=enclosing(c.place for c in parts),
            raised="",
            confidence=min(c.confidence for c in parts),
        )
        columns = _without_signpost([column for column in row.columns if column.key == "speed"])
        printed = " ".join([row.printed, *(cell.text for cell in box.values() if cell not in row.own)])
        figures = [box.get(place) for place in range(len(columns))]
        for cells_of_line in _listed(label, row.under("limits"), figures) or [(label, *figures)]:
            yield Record(
                row.index, (Column(0, (), "limits"), *columns), cells_of_line, words=" ".join(printed.split())
            )


def _without_signpost(columns: list[Column]) -> list[Column]:
    """`↓ EASTWARD` over the page's only speeds says which way the page reads, and not whose they are."""
    signs = {tier for column in columns for tier in column.tiers if find_direction(tier)}
    if len(signs) != 1 or not _SIGNPOST.search(min(signs)):
        return columns
    return [replace(column, tiers=tuple(t for t in column.tiers if t not in signs)) for column in columns]


def _listed(label: Cell, beside: list[Cell], figures: list[Cell | None]) -> list[tuple[Cell | None, ...]]:
    """One box may hold a whole list: each line with its limits, or with those in the box beside it."""
    stacks = [cell.text.split("\n") if cell else [] for cell in figures]
    stated = beside[0].text.split("\n") if len(beside) == 1 else next(filter(None, stacks))
    if len(stated) < 2 or any(len(stack) not in (0, len(stated)) for stack in stacks):
        return []
    lines = []
    for at, text in enumerate(stated):
        limits, _ = _limits_apart(replace(label, text=text))
        own = (
            cell and _limits_apart(replace(cell, text=s[at]))[1]
            for cell, s in zip(figures, stacks, strict=True)
        )
        # `Maximum 70, except:` is for the whole box.
        whole = label.text if not (at or beside) else ""
        lines.append((replace(label, text=limits or whole), *own))
    return lines if all(line[0] and line[0].text for line in lines) else []


def _limits_apart(cell: Cell) -> tuple[str, Cell]:
    """A box may print its own limits over or under its speed."""
    text = text_of(cell)
    posts = list(find_mileposts(text))
    if len(posts) != 2 or "except" in text[: posts[0].start].lower():
        return "", cell
    rest = f"{text[: posts[0].start]} {text[posts[1].end :]}"
    return text[posts[0].start : posts[1].end], replace(
        cell, text=re.sub(r"\(\s*\)", "", rest).strip(" \t:,–-")
    )


def _states_limits(row: Record) -> bool:
    """A zone's own mileposts may stand beside its speeds."""
    return len(list(find_mileposts(row.text("limits") or ""))) == 2


def _is_remark(cell: Cell, row: PageRow) -> bool:
    return cell in row.row.under("milepost", "station") or (
        not any(map(str.isdigit, cell.text)) and len(cell.text) > 12
    )


def _end(
    at: int, place: int, cell: Cell, cells: list[list[Cell | None]], rows: Sequence[PageRow], merged: bool
) -> int:
    """The row where the column has another box. A drawn box also ends where one beside it starts."""
    for following in range(at + 1, len(rows)):
        own = cells[following][place] if place < len(cells[following]) else None
        others = [
            c
            for c in cells[following]
            if c and c not in cells[following - 1] and not _is_remark(c, rows[following])
        ]
        if own is not cell and (own in others or (merged and others)):
            return following
    return len(rows) - 1


def _posts(rows: Sequence[PageRow]) -> list[Milepost | None]:
    """Each row's milepost. A row between two stations starts at the one above it."""
    first = next((row.milepost for row in rows if row.milepost), None)
    posts: list[Milepost | None] = []
    for row in rows:
        posts.append(row.milepost if row.posts else posts[-1] if posts else first)
    # The last box reaches the last of any mileposts that are stacked in its row.
    stacked = [m.milepost for m in find_mileposts(rows[-1].row.text("milepost") or "")]
    return [*posts[:-1], stacked[-1]] if len(stacked) > 1 and not rows[-1].names else posts
