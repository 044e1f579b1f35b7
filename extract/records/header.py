"""Which rows of a table are its header, and what each column holds."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from milepost.extract.document import Cell, Table
from milepost.extract.records.record import Column, text_of
from milepost.extract.records.tags import heading_tags
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.figures import UNIT, parse_speed
from milepost.normalize.mileposts import find_mileposts, parse_milepost
from milepost.normalize.sizes import find_sizes
from milepost.normalize.text import is_sentence
from milepost.normalize.times import HALF, OF_A_TRAIN, TIME

# `Location of Dual Control Switches` holds switches, and `Mile Post Location` mileposts.
_VAGUE = ("limits", "name", "track", "direction", "type", "notes")
NOTE = re.compile(r"\W{0,3}note\s*(?:no\.?\s*|#)?(\d{1,2})\b\s*[:.)–—-]*\s*", re.IGNORECASE)
_TRACK_NUMBER = re.compile(r"(?:no\.? ?|#)\d|[1-9](?: ?(?:[,&]|and) ?[1-9])*", re.IGNORECASE)
_ENDS = re.compile(r"from\|to ", re.IGNORECASE)
_BARE_TIME = re.compile(r"(?:[A-Za-z] ?)?(?:[01]\d|2[0-3])[0-5]\d")
_DEEPEST = 7
_LONGEST_HEADING = 16


@dataclass(frozen=True)
class Header:
    depth: int
    """How many rows it takes, with the titles above it."""
    titles: tuple[str, ...]
    columns: tuple[Column, ...]


@lru_cache(maxsize=1 << 12)
def column_key(heading: str, vocabulary: Vocabulary) -> str | None:
    if len(heading.split()) > _LONGEST_HEADING:
        return None
    keys = vocabulary.which("columns", heading) or vocabulary.nearly("columns", heading)
    if precise := [key for key in keys if key not in _VAGUE]:
        return "speed" if vocabulary.equals("train_types", heading) else precise[0]
    trains = vocabulary.which("classes", heading) or vocabulary.which(
        "classes", heading.split("-")[0].split("/")[0]
    )
    return "speed" if trains else next(iter(keys), None)


@lru_cache(maxsize=1 << 12)
def is_datum(text: str) -> bool:
    """Whether the text is a figure, which no heading is: `9.7`, `40 MPH`, `MP 3.0 to MP 4.5`."""
    if not any(map(str.isdigit, text)) or re.fullmatch(r"#[1-6]", text):
        return False
    figure = re.fullmatch(r"[\d\s.,/()'%#*–-]+", text) or parse_speed(text) or parse_milepost(text)
    return bool(figure) or any(mention.labelled for mention in find_mileposts(text))


def find_header(table: Table, vocabulary: Vocabulary) -> Header:
    """The leading rows that name the most columns. A table may have titles and no header."""
    rows = [[None if _is_margin(cell, table) else cell for cell in row] for row in table.grid[:_DEEPEST]]
    width = len(rows[0]) if rows else 0
    titles: list[str] = []
    tiers: list[list[Cell]] = [[] for _ in range(width)]
    best = Header(0, (), _columns(tiers, vocabulary))
    timed = _first_row_of_times(rows)
    for index, row in enumerate(rows):
        own = [cell for cell in dict.fromkeys(row) if cell and cell.text and cell.row == index]
        if own and (NOTE.match(own[0].text) or (is_sentence(own[0].text) and len(own) == 1 and _named(best))):
            break
        if _is_title(own, index, table, vocabulary) and not _ends_heading(own, tiers):
            if _named(best):
                break
            titles.append(text_of(own[0]))
            continue
        inside = any(cell and cell.row < index and column_key(text_of(cell), vocabulary) for cell in row)
        inside = inside or index < timed or _numbers_tracks(own, tiers)
        if not inside and any(_is_figure(cell, tiers[cell.column], vocabulary) for cell in own):
            break
        if _named(best) and _lists_methods(own, rows[index + 1 : index + 2], vocabulary):
            break
        tiers = [[*up, cell] if cell and cell in own else up for up, cell in zip(tiers, row, strict=True)]
        tiers = _spread(tiers, index, vocabulary)
        header = Header(index + 1, tuple(titles), _columns(tiers, vocabulary))
        if (
            _named(header) > _named(best)
            or index < timed
            or (
                _named(best) and (inside or _is_tier(own, vocabulary) or _parts_speeds(own, best, vocabulary))
            )
        ) or (not _named(best) and _stands_over_values(own, rows[index + 1 : index + 2])):
            best = header
    return best


def _ends_heading(own: Sequence[Cell], tiers: Sequence[Sequence[Cell]]) -> bool:
    """`Siding`, alone in its row, under `Length of`."""
    above = tiers[own[0].column][-1:]
    return any(re.search(r"\b(?:of|from|to|in)$", cell.text) for cell in above if cell.column_span == 1)


def _stands_over_values(own: Sequence[Cell], below: Sequence[Sequence[Cell | None]]) -> bool:
    """A row of words that no vocabulary knows is a header still, if figures follow under them."""
    figures = [cell.column for row in below for cell in row if cell and is_datum(text_of(cell))]
    return len(own) > 1 and bool(figures) and {cell.column for cell in own}.issuperset(figures)


def _lists_methods(
    own: Sequence[Cell], below: Sequence[Sequence[Cell | None]], vocabulary: Vocabulary
) -> bool:
    """`Rule 261` over `Rule 251` is a value, though `Rule` may head a column."""
    pairs = ((cell, row[cell.column]) for cell in own for row in below)
    return any(
        all(vocabulary.says("methods", text_of(cell)) for cell in pair) and pair[0] is not pair[1]
        for pair in pairs
    )


def _first_row_of_times(rows: Sequence[Sequence[Cell | None]]) -> int:
    """Where a schedule's times start, under headings that hold train numbers; 0 in any other table."""
    for index, row in enumerate(rows):
        texts = [text_of(cell) for cell in row if cell]
        if sum(map(bool, map(_BARE_TIME.fullmatch, texts))) > 1 and _names_trains(rows[:index]):
            return index
        if any(
            re.search(r"\d[.:]\d", text) and len(text) < 24 and "rule" not in text.lower() for text in texts
        ):
            times = (match for text in texts if (match := TIME.search(text)))
            marked = (match["half"] or ":" in match[0] or HALF.match(match.string) for match in times)
            return index if any(marked) else 0
    return 0


def _names_trains(rows: Sequence[Sequence[Cell | None]]) -> bool:
    return any(OF_A_TRAIN.search(cell.text) for row in rows for cell in row if cell)


def _numbers_tracks(own: Sequence[Cell], tiers: Sequence[Sequence[Cell]]) -> bool:
    """`4 | 3 | 2 | 1` under other headings numbers the tracks. Speeds are not so small."""
    figures = [cell for cell in own if any(map(str.isdigit, cell.text))]
    numbers = {cell.text for cell in figures}
    above = " ".join(cell.text for cells in tiers for cell in cells)
    headed = re.search(r"speed|mph|track|trk|main|psgr|passenger|freight", above, re.IGNORECASE)
    alone = len(figures) == len(own) or not (own[0].column or tiers[0])
    return len(numbers) > 1 and bool(headed) and alone and all(map(_TRACK_NUMBER.fullmatch, numbers))


def _spread(tiers: list[list[Cell]], index: int, vocabulary: Vocabulary) -> list[list[Cell]]:
    """A transcript prints `No. 1 Track` over `Psgr` alone, though it stands over `Frt` too."""
    spread = tiers[:1]
    for cells in tiers[1:]:
        left = spread[-1]
        bare = len(cells) == 1 and cells[0].row == index and len(left) > 1 and left[-1].row == index
        of_speeds = bare and all(
            column_key(text_of(cell), vocabulary) == "speed" for cell in (cells[0], left[-1])
        )
        spread.append([*left[:-1], *cells] if of_speeds else cells)
    return spread


def _is_margin(cell: Cell | None, table: Table) -> bool:
    """`WESTWARD` down the side of header and body alike heads nothing."""
    return cell is not None and cell.row_span > max(3, len(table.grid) // 2)


def _is_title(own: Sequence[Cell], index: int, table: Table, vocabulary: Vocabulary) -> bool:
    """One cell that speaks for the whole table, unlike `MPH` over `Psgr` and `Frt`."""
    if len(own) != 1 or len(used := {cell.column for cell in table.cells if cell.text}) == 1:
        return False
    cell = own[0]
    from_the_left = cell.column <= min(used) and (cell.column_span == 1 or max(used) < cell.column_span)
    alone = all(other in (None, cell) or not other.text for other in table.grid[index] if other)
    further = vocabulary.without("classes", vocabulary.without("columns", cell.text))
    # `Dispatcher: Channel 56` heads nothing, even between headings that reach down beside it.
    remarks = re.search(r"[a-z]: .*\d", cell.text, re.IGNORECASE)
    return bool(remarks) or (alone and (from_the_left or bool(further)))


def _is_figure(cell: Cell, above: Sequence[Cell], vocabulary: Vocabulary) -> bool:
    """`143 tons` is one. The `6.3` of a wrapped `Rule 6.3` is not."""
    if re.match(rf"\d+ ?{UNIT}", cell.text, re.IGNORECASE):
        return True
    if not above and any(size.end - size.start >= len(cell.text) - 1 for size in find_sizes(cell.text)):
        return True
    heading = " ".join(map(text_of, above))
    completes = column_key(f"{heading} {cell.text}", vocabulary) != column_key(heading, vocabulary)
    numbers_title = not (cell.row or cell.column) and re.fullmatch(r"\d\d?\.", cell.text)
    return is_datum(text_of(cell)) and not (above and completes) and not numbers_title


def _is_tier(own: Sequence[Cell], vocabulary: Vocabulary) -> bool:
    """A further row of headings: `Psgr`, `Frt` under `No. 1 Track`."""
    known = sum(len(cell.text.split()) <= 3 and bool(_tier_key(cell, vocabulary)) for cell in own)
    return bool(own) and known >= 0.8 * len(own)


def _parts_speeds(own: Sequence[Cell], header: Header, vocabulary: Vocabulary) -> bool:
    """Words in several columns of speeds, with no label before them, tell those columns apart."""
    return len({cell.text for cell in own}) > 1 and all(
        header.columns[cell.column].key == "speed"
        and re.search("[A-Za-z]", cell.text)
        and not vocabulary.equals("speeds.worded", cell.text)
        for cell in own
    )


def _tier_key(cell: Cell, vocabulary: Vocabulary) -> str | None:
    """`No. 4` under `Tracks` is a track."""
    numbered = re.fullmatch(r"(?:no\.? ?|#)\d", cell.text, re.IGNORECASE)
    tags = heading_tags(text_of(cell), vocabulary)
    return "track" if numbered or (tags.tracks and not tags.rest) else column_key(text_of(cell), vocabulary)


def _named(header: Header) -> int:
    return sum(column.key is not None for column in header.columns)


def _columns(tiers: Sequence[Sequence[Cell]], vocabulary: Vocabulary) -> tuple[Column, ...]:
    headings = [tuple(map(text_of, cells)) for cells in tiers]
    # After `From`, a heading that opens with `To` is the other end, though the next may have run into it.
    ends = {at for at, pair in enumerate(pairwise(headings), 1) if _ENDS.match("|".join(map(" ".join, pair)))}
    return tuple(
        Column(at, texts, "limits" if at in ends else _key(texts, vocabulary))
        for at, texts in enumerate(headings)
    )


def _key(tiers: tuple[str, ...], vocabulary: Vocabulary) -> str | None:
    """The lowest tier decides, unless the tiers are one wrapped phrase, as `Station` over `Nos.`"""
    if not tiers:
        return None
    whole, lowest = column_key(" ".join(tiers), vocabulary), column_key(tiers[-1], vocabulary)
    if lowest == "ignored" and tiers[1:] and re.search(r"\d\d", tiers[-1]):
        return _key(tiers[:-1], vocabulary)  # `Radio Channel 079` is the first row, and no heading.
    return lowest if lowest and whole in (None, column_key(" ".join(tiers[:-1]), vocabulary)) else whole
