"""Each run of names beside rising or falling decimals, and the rows that hold it."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from milepost.extract.account import patterns
from milepost.extract.account.holders import Holders
from milepost.extract.account.lines import PrintedLine
from milepost.extract.account.verdicts import Verdict
from milepost.schemas.book import Edition
from milepost.schemas.railroad import Station

_DECIMAL = re.compile(r"(?<![\d.$])(?<!\$ )\d{1,4}\.\d{1,3}(?![.\d]?\d)")
_NO_STATION = re.compile(
    r"detector|dragging|hot ?(?:box|bearing)|talker|scanner|^wild$"
    r"|crossing:|^(?:road|highway) crossing|not a station"
    r"|^(?:begin|end) (?!of track)|hbd|\bded\b|channel|radio|\bmiles\b|total|=|\bsub\b",
    re.IGNORECASE,
)
_OTHER_KIND = re.compile(r"(?:road|highway|public|private) crossing|detector|bridge|tunnel", re.IGNORECASE)
_FUSED = re.compile(r"\d+\.\d+ ([A-Z]\D+)")
_SHORTEST_RUN = 3
_MOST_WORDS = 8
_FEWEST_ON_A_PAGE = 3
"""A table of more columns may be a station page with one for tracks or detectors."""
_LEAST_STEP = 0.3
"""Miles from one station to the next, on average. Rule numbers rise too, but by less."""
_PLACED = ("stations", "crossings", "landmarks", "detectors", "switches", "signals", "speeds", "operations")


def station_verdicts(lines: Sequence[PrintedLine], edition: Edition, timetable: bool) -> Iterator[Verdict]:
    """Outside a timetable, only columns headed as stations and mileposts count."""
    holders = Holders(
        row for dataset in (*_PLACED, "restrictions", "schedules") for row in edition.rows(dataset)
    )
    stations = Holders(edition.stations)
    listed = (line for line in lines if not line.prose and line.section.role not in ("bulletin", "furniture"))
    for _, group in groupby(listed, key=lambda line: line.table or line.section):
        run = [line for line in group if _DECIMAL.search(line.text) and patterns.NAME.search(line.text)]
        if len(run) < 2:
            continue
        held = {line: stations.of(line) for line in run}
        if any(held.values()):
            yield from _left_out(held)
        elif posts := _in_order([line for line in run if not holders.of(line)]):
            yield from _unread(posts, edition, timetable)


def _left_out(held: dict[PrintedLine, list[Station]]) -> Iterator[Verdict]:
    """On a station page: the rows with a name and a milepost in the columns where the stations have them."""
    posts, names = Counter[int](), Counter[int]()
    for line, rows in held.items():
        posts.update(p.column for p in line.pieces if any(row.mp in _decimals(p.text) for row in rows))
        names.update(p.column for p in line.pieces if any(row.name in p.text for row in rows))
    if not (posts and names):
        return
    in_capitals = all(row.name[:2].isupper() for rows in held.values() for row in rows)
    for line, rows in held.items():
        cells = {piece.column: piece.text for piece in line.pieces}
        post = cells.get(posts.most_common()[0][0], "")
        # A name may have run together with its milepost.
        fused = _FUSED.fullmatch(post)
        printed, name = _decimals(post), cells.get(names.most_common()[0][0], fused[1] if fused else "")
        of_a_kind = any(map(_OTHER_KIND.fullmatch, cells.values()))
        if not printed or not patterns.NAME.search(name) or _NO_STATION.search(name) or of_a_kind:
            continue
        if any(row.mp in printed for row in rows):
            yield Verdict(line, "")
        elif in_capitals and re.search(" [a-z]{3}", name):
            yield Verdict(line, "it is not set in capitals, as the stations are")
        else:
            reach = min(printed), max(printed)
            yield Verdict(line, "a station and its milepost are in no row", "unread-station", reach)


def _has_other_figure(line: PrintedLine) -> bool:
    return patterns.DIGIT.search(_DECIMAL.sub("", line.text)) is not None


def _decimals(text: str) -> list[float]:
    return [float(number) for number in _DECIMAL.findall(text)]


def _in_order(run: list[PrintedLine]) -> dict[PrintedLine, float]:
    """The lines with their mileposts, if some column of decimals mostly rises or mostly falls."""
    columns: dict[int, dict[PrintedLine, float]] = {}
    for line in run:
        for piece in line.pieces if not patterns.STRETCH.search(line.text) else ():
            if (numbers := _decimals(piece.text)) and len(piece.text.split()) <= _MOST_WORDS:
                columns.setdefault(piece.column, {})[line] = numbers[0]
    for posts in columns.values():
        steps = [after - before for before, after in pairwise(posts.values())]
        one_way = (
            [step for step in steps if step > 0]
            if sum(s > 0 for s in steps) * 2 > len(steps)
            else [-s for s in steps if s < 0]
        )
        if (
            len(posts) >= _SHORTEST_RUN
            and len(one_way) >= 0.85 * len(steps)
            and sorted(one_way)[len(one_way) // 2] >= _LEAST_STEP
        ):
            return posts
    return {}


def _unread(posts: dict[PrintedLine, float], edition: Edition, timetable: bool) -> Iterator[Verdict]:
    first = next(iter(posts))
    headings = " ".join(piece.heading for piece in first.pieces)
    headed = bool(patterns.STATION.search(headings) and patterns.MILEPOST.search(headings))
    label = next(iter(first.above), "")
    page = [row.mp for row in edition.stations if row.subdivision == first.subdivision and row.mp is not None]
    along = bool(page) and min(page) <= min(posts.values()) and max(posts.values()) <= max(page)
    if re.search(r"\w (?:subdivision|district|line|branch)\b", headings, re.IGNORECASE):
        along = along and (first.subdivision or "").lower() in headings.lower()
    of_names = max(first.pieces, key=lambda piece: sum(map(str.isalpha, piece.text))).heading
    kinds = headings if len(first.pieces) <= _FEWEST_ON_A_PAGE else of_names
    word = patterns.OTHER_LIST.search(label if headed else " ".join([kinds, *first.above[:3]]))
    if word and patterns.SPEED.match(word[0]) and not any(map(_has_other_figure, posts)):
        word = None  # Names and mileposts alone are no list of speeds, whatever title stands last.
    if word and (along or not headed):
        reason = f"it lists something else: `{word[0]}`"
    elif (
        sum(bool(patterns.END.fullmatch(p.heading) and patterns.NAME.match(p.text)) for p in first.pieces)
        == 2
    ):
        reason = "its rows run from one place to another"
    elif first.section.role == "contents" and not headed:
        reason = "it is a contents page"
    elif not timetable and not headed:
        reason = "the book is no timetable"
    elif along and label and not headed:
        reason = "it lists places along a line whose station page was read"
    else:
        yield from (
            Verdict(line, "what may be a station page is in no row", "unread-station") for line in posts
        )
        return
    yield from (Verdict(line, reason) for line in posts)
