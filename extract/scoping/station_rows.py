"""The rows of a station page: each with its names, its mileposts and its subdivision."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from milepost.extract.document import Source
from milepost.extract.recognition.station_pages import NO_STATION, listed_subdivisions
from milepost.extract.records.record import Record, Run
from milepost.extract.titles import subdivision_title
from milepost.normalize.mileposts import Milepost, find_mileposts, parse_milepost
from milepost.normalize.names import StationName, looks_like_symbols, parse_station_name
from milepost.normalize.text import fold, join_lines
from milepost.normalize.values import is_blank

_RANGE = re.compile(r"(?<=\.\d)[A-Z]{0,2}\d{0,2}( ?(?:[-–—/]|to) ?| )(?=(?:MP )?[A-Z]{0,3} ?\(?\d+\.\d)")
_WORDED = re.compile(r"\(?[^(]* (?!(?:de|du|la|le|of|yd)\b)[a-z]{3}")
"""Among names in capitals, such words are a remark or a landmark: `Jct. with Ada Spur`, `Signal bridge`."""
_STATEMENT = re.compile(r"\d\.\d+ (?:to|and) (?:MP|M\.P\.|Mile) ?\d|(?i:^max\w* speed)")
_POINTS_ELSEWHERE = re.compile(
    r"\b(?:sub(?:division)?|district|dispatcher|channel|tone|call-in|miles|mileage|distance|time|tracks)\b"
    r"|\b(?:connect\w+|interchange|joint) (?:to|with)\b|: ",
    re.IGNORECASE,
)
"""Alone in a row, with no milepost, such words name no place."""
_OTHER_TYPE = re.compile(r"(?:road|highway|public|private) crossing|detector|bridge|tunnel", re.IGNORECASE)


@dataclass(frozen=True)
class PageRow:
    """A row of a station page: the names that it stacks, and their mileposts as printed."""

    row: Record
    subdivision: str | None
    names: tuple[StationName, ...]
    posts: tuple[str, ...]

    @property
    def source(self) -> Source:
        return self.row.source(self.subdivision)

    @property
    def principal(self) -> int | None:
        """Of `Ada West`, `ADA` and `Ada East`, the one that the rest of the row is about."""
        names = [set(fold(name.name).split()) for name in self.names]
        capitals = [index for index, name in enumerate(self.names) if name.name.isupper()]
        shared = [index for index, name in enumerate(names) if all(name <= other for other in names)]
        return next((found[0] for found in (capitals, shared) if len(found) == 1), None)

    @property
    def milepost(self) -> Milepost | None:
        paired = len(self.posts) == len(self.names) or len(self.names) < 2
        return parse_milepost(self.posts[self.principal or 0]) if paired and self.posts else None

    def text(self, key: str, index: int) -> str | None:
        """What a column says of one of the names: its own line, or else all if it is the principal."""
        lines = [line for cell in self.row.under(key) for line in cell.text.split("\n")]
        if 1 < len(lines) == len(self.names):
            return None if is_blank(lines[index]) else lines[index]
        return self.row.text(key) if index == self.principal else None


def page_rows(page: Run, subdivision: str | None, is_explained: Callable[[str], bool]) -> list[PageRow]:
    """`is_explained` says whether the book has a legend for a word as station symbols."""
    listed = listed_subdivisions(page)
    endings = [
        words[-1] for row in page.body for line in _lines(row, "station") if len(words := line.split()) > 1
    ]
    habit = sum(map(looks_like_symbols, endings)) > 1 or "YL" in endings

    firsts = [name for row in page.body for name in _lines(row, "station")[:1] if re.search("[A-Za-z]", name)]
    in_capitals = 2 * sum(name[:2].isupper() and name.split()[0] != "CP" for name in firsts) > len(firsts)

    def is_symbol(word: str) -> bool:
        return (habit and looks_like_symbols(word)) or is_explained(word)

    rows: list[PageRow] = []
    for row in page.body:
        title = subdivision_title(row.printed, page.scope.vocabulary) if row.lone else None
        if title in listed:
            subdivision = title if len(listed) > 1 else subdivision
            continue
        if (own := row.text("subdivision")) in listed:
            subdivision = own
        posts, names = _posts(row), _lines(row, "station")
        if _is_remark(row, names, posts, page) or _is_aside(row, names, page, in_capitals):
            posts, names = tuple(post for post in posts if parse_milepost(post) and not row.lone), ()
        if in_capitals and len(names) == len(posts):
            # A landmark may be stacked under the station, with its own milepost.
            count = next((at for at, name in enumerate(names) if at and _WORDED.match(name)), len(names))
            posts, names = posts[:count], names[:count]
        rows.append(PageRow(row, subdivision, _names(names, len(posts), is_symbol), posts))
    return rows if page.table and page.table.ruled else _with_stray_posts(rows)


def _is_aside(row: Record, names: Sequence[str], page: Run, in_capitals: bool) -> bool:
    """A sentence, a stretch, a landmark among names in capitals, or a place whose type is no station's."""
    text = " ".join(names)
    if (
        states_a_speed(row)
        or _STATEMENT.search(text)
        or _STATEMENT.match(row.printed)
        or _OTHER_TYPE.search(row.text("type") or "")
    ):
        return True
    if row.lone and page.has("milepost") and not row.under("milepost") and _POINTS_ELSEWHERE.search(text):
        return True
    worded = _WORDED.match(names[0]) and not text.lstrip("(")[:2].isupper() if names else False
    inner = row is not page.body[0] and row is not page.body[-1]
    return bool(worded) and ((in_capitals and inner) or (row.lone and text.endswith(".")))


def states_a_speed(row: Record) -> bool:
    """Whether the row has no station, but the limits of the speed beside it: `MP 3.0 to MP 4.0, curves`."""
    text = row.text("station") or ""
    worded = len(list(find_mileposts(text))) > 1 or re.search(r"\bspeed\b", text, re.IGNORECASE)
    return bool(worded and row.text("speed") and not row.text("milepost"))


def _with_stray_posts(rows: list[PageRow]) -> list[PageRow]:
    """Without rulings, a milepost may be printed a row away from its name."""
    for index, printed in enumerate(rows):
        beside = [at for at in (index + 1, index - 1) if 0 <= at < len(rows)]
        waiting = [at for at in beside if rows[at].names and not rows[at].posts]
        if waiting and printed.posts and not re.search("[A-Za-z]", printed.row.text("station") or ""):
            named = rows[waiting[0]]
            rows[waiting[0]] = replace(named, row=replace(named.row, also=printed.row), posts=printed.posts)
    return rows


def _is_remark(row: Record, names: Sequence[str], posts: Sequence[str], page: Run) -> bool:
    """Words that run through the names and the mileposts, name no station, or only say `STATIONS` again."""
    return bool(
        any(cell in row.under("milepost") for cell in row.under("station"))
        or NO_STATION.search(" ".join(names[:1] or posts))
        or (names and page.scope.vocabulary.equals("columns.station", " ".join(names)))
    )


def _lines(row: Record, key: str) -> tuple[str, ...]:
    """A merged name is read in its first row alone; a merged milepost in each."""
    cells = [cell for cell in row.under(key)[:1] if key == "milepost" or cell.row == row.index]
    return tuple(line.strip() for cell in cells for line in cell.text.split("\n") if not is_blank(line))


def _posts(row: Record) -> tuple[str, ...]:
    """`7.4–8.1` is two."""
    lines = _lines(row, "milepost")
    whole = " ".join(lines)
    if parse_milepost(whole):
        return (whole,)
    parted = (_RANGE.sub(lambda m: m[0].removesuffix(m[1]) + "\n", line) for line in lines)
    return tuple(
        post.strip("()") if post.startswith("(") else post for line in parted for post in line.split("\n")
    )


def _names(lines: Sequence[str], posts: int, is_symbol: Callable[[str], bool]) -> tuple[StationName, ...]:
    """Lines are so many names if there are as many mileposts; else they are one name that wraps."""
    symbols = [line for line in lines if len(lines) > 1 and is_symbol(line)]
    worded = [
        line
        for line in lines
        if line not in symbols
        and (parse_station_name(line).name or re.search(r"ft|feet|cars|['’]", line, re.I))
    ]
    named: list[str] = []
    for line in worded:
        runs_on = posts < 2 or line.startswith("(") or line[0].islower()
        named[-1:] = [join_lines([*named[-1:], line])] if runs_on else [*named[-1:], line]
    named[-1:] = ["\t".join([name, *symbols]) for name in named[-1:]]
    return tuple(name for text in named if (name := parse_station_name(text, is_symbol)).name)
