"""Each figure that may be a speed, and the row that holds it."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from milepost.extract.account import patterns
from milepost.extract.account.agreement import disagreement, stretch_posts
from milepost.extract.account.holders import Holders
from milepost.extract.account.lines import Piece, PrintedLine
from milepost.extract.account.reasons import FOR_OTHERS, Names, reason_aside
from milepost.extract.account.verdicts import Verdict
from milepost.normalize.groups import grouped
from milepost.schemas.book import Edition
from milepost.schemas.railroad import Speed, Station

_BARE_SPEEDS = range(5, 161)
"""A smaller figure with no unit is a track or a note."""
_IN_WORDS = -1
"""Stands for a speed that is spelled out. Any row of its line holds it."""
_OFF_THE_PAGE = 2.0
_AS_OTHER = "main-track limits were read as kind `other`"
_UNREAD = "text that may be a main-track speed is in no row"


class _Figure(NamedTuple):
    value: int
    heading: str


def speed_verdicts(lines: Sequence[PrintedLine], edition: Edition) -> Iterator[Verdict]:
    holders, names = Holders(edition.speeds), Names.of(edition.stations)
    pages = grouped((row for row in edition.stations if row.mp is not None), lambda row: row.subdivision)
    limits = {(row.from_mp, row.to_mp) for row in edition.speeds}
    for line in lines:
        figures = _figures(line, names)
        if not figures and not (_is_bare_limits(line, limits) and not holders.of(line)):
            continue
        verdict = _judge(line, figures, holders.of(line), names)
        if verdict.code == "unread-speed":
            verdict = _placed(verdict, pages, names.places)
        yield verdict


def _figures(line: PrintedLine, names: Names) -> list[_Figure]:
    """Those with a unit, those under a heading about speeds, and round ones beside limits."""
    found: list[_Figure] = []
    for piece in line.pieces:
        if printed := patterns.WITH_UNIT.findall(piece.text):
            found += (_Figure(int(n), piece.heading) for n in patterns.NUMBER.findall(" ".join(printed)))
        elif patterns.SPELLED.search(piece.text):
            found.append(_Figure(_IN_WORDS, piece.heading))
        elif not line.prose and (bare := _bare(piece, line)):
            found += (
                _Figure(value, piece.heading) for value in bare if _may_be_speed(value, piece, line, names)
            )
    return found


def _bare(piece: Piece, line: PrintedLine) -> list[int]:
    opening = piece is line.pieces[0] and patterns.BEFORE_LIMITS.match(piece.text)
    if patterns.FIGURES.fullmatch(piece.text) and not piece.text.startswith(("CP", "MP", "CH")):
        printed = piece.text
    elif match := opening or (piece is line.pieces[-1] and patterns.ENDS_IN_FIGURES.search(piece.text)):
        printed = match[1]
    elif piece is line.pieces[-1] and patterns.STRETCH.search(line.text) and line.under_speeds:
        printed = " ".join(patterns.AFTER_LIMITS.findall(patterns.POST.sub("", piece.text)))
    else:
        return []
    return [int(n) for n in patterns.NUMBER.findall(printed) if int(n) in _BARE_SPEEDS and n[0] != "0"]


def _may_be_speed(value: int, piece: Piece, line: PrintedLine, names: Names) -> bool:
    alone = bool(patterns.FIGURES.fullmatch(piece.text))
    if value < 10 and value != 5:
        return False
    if alone and patterns.SPEED.search(piece.heading):
        return True
    if alone and patterns.OTHER_COLUMN.search(piece.heading):
        return False
    is_round = value % 5 == 0 or value in (49, 59, 79)
    if line.under_speeds:
        return is_round or (alone and piece is not line.pieces[0])
    if is_round and line.is_cut_off:
        return True
    by_class = any(pattern.search(piece.heading) for pattern in patterns.CLASSES.values())
    named = alone and (patterns.NAMED_STRETCH.search(line.text) or _has_two_ends(line, names))
    limited = patterns.STRETCH.search(line.text) or named
    return is_round and bool(
        limited or (by_class and (patterns.POST.search(line.text) or patterns.FIGURES.fullmatch(line.text)))
    )


def _has_two_ends(line: PrintedLine, names: Names) -> bool:
    """Limits in a cell each: two stations, posts under `From` and `To`, or posts that open a bare row."""
    ends = (
        names.places.fullmatch(piece.text)
        or (patterns.END.match(piece.heading) and patterns.POST.match(piece.text))
        for piece in line.pieces
    )
    bare = [patterns.POST.fullmatch(piece.text) and not piece.heading for piece in line.pieces]
    return sum(map(bool, ends)) == 2 or (all(bare[:2]) and not patterns.NAME.search(line.text))


def _is_bare_limits(line: PrintedLine, known: set[tuple[float | None, float | None]]) -> bool:
    """Limits in a list of speeds that no row has: their speed has strayed, or is not a figure."""
    if line.prose or line.section.role != "body" or not line.under_speeds:
        return False
    label = next((text for text in line.above if not patterns.STRETCH.search(text)), "")
    if not patterns.SPEED.search(label) or patterns.YARD_LIMITS.search(line.text):
        return False
    posts = tuple(stretch_posts(line.text))
    return len(posts) == 2 and posts not in known and not patterns.MEASURED.search(" ".join(line.above))


def _judge(line: PrintedLine, figures: list[_Figure], rows: list[Speed], names: Names) -> Verdict:
    if line.prose:  # The other sentences of its paragraph stand in the same box.
        rows = [row for row in rows if line.text in row.source_text] or rows
    main = [row for row in rows if row.kind == "main"]
    held = Counter[int | None]([*(row.mph for row in rows), *[_IN_WORDS] * bool(rows)])
    printed = Counter[int | None](figure.value for figure in figures)
    lacking = (Counter(set(printed)) if line.prose else printed) - held
    if lacking.total() <= held[None] or (rows and not any(row.mph for row in rows)):
        lacking = Counter()
    # A sentence may have a clause for the main track and another that was taken for something else.
    astray = line.prose and any(row.kind == "other" for row in rows)
    if main and not lacking and not (astray and not reason_aside(line, [], names, is_held=True)):
        fault = disagreement(line, [(f.value, f.heading) for f in figures], main, names.places)
        return Verdict(line, fault or "", "unread-speed" if fault else None)
    if not figures:
        lacking = Counter([None])
    headings = [figure.heading for figure in figures if figure.value in lacking or not lacking]
    if main and not line.prose:
        return Verdict(line, "a row of speeds is read only in part", "unread-speed")
    if not (reason := reason_aside(line, headings, names, is_held=not lacking)):
        return Verdict(line, _UNREAD if lacking else _AS_OTHER, "unread-speed")
    if lacking and line.table and not line.prose and reason.startswith(FOR_OTHERS) and line.under_speeds:
        return Verdict(line, "speeds for other tracks or for equipment are in no row", "unread-other-speed")
    return Verdict(line, reason if lacking else "")


def _placed(verdict: Verdict, pages: Mapping[str | None, list[Station]], names: re.Pattern[str]) -> Verdict:
    """Where unread text may bind. With a milepost off its own station page, that may be any subdivision."""
    line = verdict.line
    page = {row.name.partition(" (")[0].lower(): row.mp or 0.0 for row in pages.get(line.subdivision, ())}
    printed = [
        float(n[0]) for post in patterns.POST.findall(line.text) if (n := patterns.POST_NUMBER.search(post))
    ]
    named = [page.get(name.lower()) for name in names.findall(line.text)]
    astray = page and any(
        not min(page.values()) - _OFF_THE_PAGE <= post <= max(page.values()) + _OFF_THE_PAGE
        for post in printed
    )
    if astray or None in named:
        return replace(verdict, line=replace(line, subdivision=None))
    posts = [*printed, *(post for post in named if post is not None)]
    # A lone name may be one of two limits.
    if len(posts) != 2 * len(patterns.STRETCH.findall(names.sub("0.0", line.text))) or not posts:
        return verdict
    return replace(verdict, reach=(min(posts), max(posts)))
