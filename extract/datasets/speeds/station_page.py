"""Speeds printed in columns of the station page."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from milepost.extract.datasets.header import Column, text_of
from milepost.extract.datasets.setting import Setting
from milepost.extract.datasets.speeds.entries import Entry, SpeedList, Value
from milepost.extract.datasets.stations import PageRow
from milepost.extract.document import Cell
from milepost.normalize.limits import Limit, Limits
from milepost.normalize.mileposts import Milepost
from milepost.normalize.values import is_blank


def station_page_speeds(rows: Sequence[PageRow], setting: Setting) -> SpeedList:
    """For all the pages of one subdivision. A speed holds from its row's milepost to the next speed's."""
    headings = dict.fromkeys(
        column.tiers for row in rows for column in row.row.columns if column.key == "speed"
    )
    entries = [entry for tiers in headings for entry in _entries(rows, tiers, setting)]
    entries.sort(key=lambda entry: entry[0])
    bare = Setting(setting.section, (), setting.vocabulary)
    return SpeedList(bare, rows[0].subdivision if rows else None, [entry for _, entry in entries])


def _entries(
    rows: Sequence[PageRow], tiers: tuple[str, ...], setting: Setting
) -> Iterator[tuple[int, Entry]]:
    posts = _posts(rows)
    printed = {cell: at for at, row in reversed(list(enumerate(rows))) if (cell := _cell(row, tiers))}
    starts = sorted(printed.items(), key=lambda item: item[1])
    at_one_place = setting.vocabulary.says("speeds.other_track", " ".join(tiers))
    for (cell, at), (_, following) in pairwise([*starts, (None, len(rows) - 1)]):
        start, end = posts[at], posts[at if at_one_place else following]
        if not cell or is_blank(cell.text):
            continue
        row = rows[at]
        limits = Limits(Limit(None, start), Limit(None, end))
        label = " ".join(name.name for name in row.names) if at_one_place else ""
        value = Value(text_of(cell), tiers, cell.bold)
        parts = (cell, *row.row.under("milepost"), *rows[following].row.under("milepost"))
        text = f"{row.row.printed} {value.text}" if cell not in row.row.own else row.row.printed
        yield at, Entry(label, (value,), parts, text, limits=limits, boxed=True)


def _cell(row: PageRow, tiers: tuple[str, ...]) -> Cell | None:
    columns: Sequence[Column] = row.row.columns
    cells = (cell for column, cell in zip(columns, row.row.cells, strict=True) if column.tiers == tiers)
    cell = next(cells, None)
    return None if row.row.lone and cell and cell.column_span > 2 else cell


def _posts(rows: Sequence[PageRow]) -> list[Milepost | None]:
    """Each row's milepost. A row between two stations starts at the one above it."""
    first = next((row.milepost for row in rows if row.milepost), None)
    posts: list[Milepost | None] = []
    for row in rows:
        posts.append(row.milepost if row.posts else posts[-1] if posts else first)
    return posts
