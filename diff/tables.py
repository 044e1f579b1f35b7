"""The tables that no dataset took, compared row by row."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from milepost.diff.edit import Edit, edit
from milepost.diff.pairing import Pairing
from milepost.diff.phrases import counted, quoted, sentence
from milepost.diff.redline import wording
from milepost.normalize.groups import grouped
from milepost.schemas.text import TableCell


@dataclass(frozen=True)
class _Row:
    """A row's own cells, and those merged into it from above as well."""

    first: TableCell
    own: tuple[str, ...]
    whole: tuple[str, ...]

    @property
    def text(self) -> str:
        return " | ".join(self.whole)


def compare_tables(
    old: Iterable[TableCell], new: Iterable[TableCell], renamed: Mapping[str | None, str | None]
) -> Iterator[Edit]:
    """Rows are compared within their section; `renamed` gives an old section's new number or title."""
    olds = grouped(_rows(old), lambda row: renamed.get(row.first.section, row.first.section))
    news = grouped(_rows(new), lambda row: row.first.section)
    for section in news | olds:
        before, after = olds.get(section, []), news.get(section, [])
        if before and after:
            yield from _row_edits(before, after)
        else:
            yield from map(_table_edit, grouped(after, _table).values(), [True] * len(after))
            yield from map(_table_edit, grouped(before, _table).values(), [False] * len(before))


def _table(row: _Row) -> int:
    return row.first.table_id


def _rows(cells: Iterable[TableCell]) -> Iterator[_Row]:
    """Tables outside any section are the cover's, the contents and the bulletin."""
    kept = [cell for cell in cells if cell.section and not cell.dataset and wording(cell.text)]
    covering = grouped(
        ((row, cell) for cell in kept for row in range(cell.row, cell.row + cell.row_span)),
        lambda entry: (entry[1].table_id, entry[0]),
    )
    for entries in covering.values():
        row = entries[0][0]
        whole = sorted((cell for _, cell in entries), key=lambda cell: cell.column)
        if own := [cell for cell in whole if cell.row == row]:
            yield _Row(own[0], _texts(own), _texts(whole))


def _texts(cells: list[TableCell]) -> tuple[str, ...]:
    return tuple(" ".join(cell.text.split()) for cell in cells)


def _key(texts: Iterable[str]) -> str:
    return wording(" ".join(texts))


def _row_edits(old: list[_Row], new: list[_Row]) -> Iterator[Edit]:
    if _key(text for row in old for text in row.own) == _key(text for row in new for text in row.own):
        return
    pairing = Pairing(old, new)
    pairing.equal(lambda row: _key(row.whole))
    pairing.equal(lambda row: _key(row.own))
    pairing.alike(lambda row: wording(row.whole[0]), lambda row: row.text, 0)
    pairing.alike(lambda row: len(row.whole), lambda row: row.text, 0.6)
    # A header that is printed again on a new page is no new row.
    headers = {_key(row.whole) for row in old if not row.first.row}
    headers &= {_key(row.whole) for row in new if not row.first.row}
    for before, after in pairing.pairs():
        row = after or before
        assert row
        if before and after:
            if _key(before.whole) == _key(after.whole) or _key(before.own) == _key(after.own):
                continue
            says = f"table row {quoted(before.text)} is now {quoted(after.text)}"
        elif _key(row.whole) in headers:
            continue
        else:
            says = f"table row {quoted(row.text)} is {'added' if after else 'removed'}"
        yield edit(
            "tables",
            (before.first if before else None, after.first if after else None),
            subject=row.whole[0],
            field="text" if before and after else None,
            old=before.text if before else None,
            new=after.text if after else None,
            sentence=sentence(says),
        )


def _table_edit(rows: list[_Row], added: bool) -> Edit:
    first = rows[0]
    says = f"table {quoted(first.text)}, of {counted(len(rows), 'row')}, is {'added' if added else 'removed'}"
    return edit(
        "tables",
        (None, first.first) if added else (first.first, None),
        subject=first.whole[0],
        sentence=sentence(says),
        **{"new" if added else "old": "\n".join(row.text for row in rows)},
    )
