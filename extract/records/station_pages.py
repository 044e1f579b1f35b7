"""A book's station pages, and their rows. They are found first, since every other list names their places."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from milepost.extract.document import Block, Heading, Source, Table
from milepost.extract.outline.section import Section
from milepost.extract.records import recognise
from milepost.extract.records.captions import is_caption
from milepost.extract.records.record import Record, Run, Scope
from milepost.extract.records.shapes import mileposts_in, with_shapes
from milepost.extract.records.table_rows import table_run
from milepost.extract.titles import subdivision_title
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.mileposts import Milepost, parse_milepost
from milepost.normalize.names import StationName, looks_like_symbols, parse_station_name
from milepost.normalize.places import Places
from milepost.normalize.text import clean, fold, join_lines
from milepost.normalize.values import is_blank

_NEAR = 3
"""Blocks above a table that may caption it."""
_NO_STATION = re.compile(
    r"^\W*(?:adjoining|total\b|radio\b|(?:road |dispatcher |disp\w* )?(?:channel|ch\.? ?\d)|\d+\.\d+ miles"
    r"|information for"
    r"|(?:hot ?box|dragging|defect|wheel|dd|hbd|ded|wild|twd)\b|leave daily|arrive daily|time over"
    r"|average speed|begin |end (?:ctc|abs|twc|of (?:ctc|block)))"
    r"|\bdetector\b|\bmiles? (?:from|to)\b|\d\s*=",
    re.IGNORECASE,
)
_RANGE = re.compile(r"(?<=\.\d)[A-Z]{0,2}\d{0,2}( ?(?:[-–—/]|to) ?| )(?=(?:MP )?[A-Z]{0,3} ?\(?\d+\.\d)")


def cut_tables(blocks: Sequence[Block], vocabulary: Vocabulary) -> dict[int, Run]:
    """The run of each table, by the identity of its cells. Station pages have their dataset."""
    tables: dict[int, Run] = {}
    nowhere, heading, opens_line, follows = Places(()), "", False, None
    for index, block in enumerate(blocks):
        if not isinstance(block, Table):
            titled = len(block.lines) <= 3 and subdivision_title(block.text, vocabulary)
            on_cover = not tables and index < 20 and vocabulary.says("cover.timetable", block.text[:200])
            opens_line = opens_line or bool(titled or on_cover)
            heading = block.text if isinstance(block, Heading) else heading
            continue
        above = list(blocks[max(0, index - _NEAR) : index])[::-1]
        near = next((at for at, other in enumerate(above) if isinstance(other, Table)), _NEAR)
        captions = [
            other.text for other in above[:near] if not isinstance(other, Table) and is_caption(other.text)
        ]
        # A page that opens with a table may have its title in a running head.
        opens_page = bool(
            above and block.place.page and above[0].place.page != block.place.page and not follows
        )
        scope = Scope(
            Section("body", ()),
            () if opens_page else (heading,),
            vocabulary,
            () if opens_page else tuple(captions),
        )
        run = with_shapes(table_run(block, scope))
        context = recognise.Context(
            nowhere, follows, opens_line or (opens_page and any(t.dataset for t in tables.values()))
        )
        claims = list(recognise.station_claim(run, context))
        taken = (
            recognise.recognise(
                [*recognise.list_claims(replace(run, scope=replace(run.scope, titles=(heading,)))), *claims],
                run,
            )
            if claims
            else run
        )
        tables[id(block.cells)] = (
            taken
            if taken.dataset == "stations"
            else replace(run, evidence=taken.evidence * (not taken.dataset))
        )
        follows = tables[id(block.cells)].dataset
        opens_line = opens_line and not follows
    return tables


def posts_of(page: Run) -> list[float]:
    return next((mileposts_in(page, column) for column in page.columns if column.key == "milepost"), [])


def listed_subdivisions(page: Run) -> list[str]:
    """The subdivision that a station page names in its header, or else those that its title rows name."""
    assert page.table
    vocabulary, depth = page.scope.vocabulary, min((record.index for record in page.records), default=0)
    header = (cell for cell in page.table.cells if cell.row < depth)
    texts = (text for cell in header for text in (clean(cell.text), *cell.text.split("\n")))
    titles = (subdivision_title(text, vocabulary) for text in (*texts, *(c.heading for c in page.columns)))
    named = [
        title for title in titles if title and fold(title) != "main line" and not _NO_STATION.search(title)
    ]
    lone = [
        (row, title)
        for row in page.body
        if row.lone
        and (title := subdivision_title(row.printed, vocabulary))
        and not _NO_STATION.search(row.printed)
    ]
    if not named and not (lone and lone[0][0] is page.body[0]):
        return []
    # A branch that leaves the line is a station's row; a title is like the first, or the posts restart.
    first = named[0] if named else lone[0][1]
    alike = [
        title
        for row, title in lone
        if (not named and title.split()[-1] == first.split()[-1]) or _starts_anew(row, page)
    ]
    return list(dict.fromkeys([first, *alike]))


def _starts_anew(title: Record, page: Run) -> bool:
    """Whether the mileposts after a title row do not go on from those before it."""
    posts = [
        (row.index, post.value) for row in page.body if (post := parse_milepost(row.text("milepost") or ""))
    ]
    before, after = [p for at, p in posts if at < title.index], [p for at, p in posts if at > title.index]
    return len(before) > 1 and len(after) > 1 and (after[0] - before[-1]) * (before[-1] - before[-2]) < 0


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
    """The rows of a station page. A milepost printed a row away from its name joins it."""
    listed = listed_subdivisions(page)
    endings = [
        words[-1] for row in page.body for line in _lines(row, "station") if len(words := line.split()) > 1
    ]
    habit = sum(map(looks_like_symbols, endings)) > 1 or "YL" in endings

    def is_symbol(word: str) -> bool:
        return (habit and looks_like_symbols(word)) or is_explained(word)

    rows: list[PageRow] = []
    for row in page.body:
        title = subdivision_title(row.printed, page.scope.vocabulary) if row.lone else None
        if title in listed:
            subdivision = title if len(listed) > 1 else subdivision
            continue
        posts, names = _posts(row), _lines(row, "station")
        if (
            _is_across(row)
            or _NO_STATION.search(" ".join(names[:1] or posts))
            or (names and column_words(names, page))
        ):
            posts, names = tuple(post for post in posts if parse_milepost(post) and not row.lone), ()
        rows.append(PageRow(row, subdivision, _names(names, len(posts), is_symbol), posts))
    for index, printed in enumerate(rows):
        beside = [at for at in (index + 1, index - 1) if 0 <= at < len(rows)]
        waiting = [at for at in beside if rows[at].names and not rows[at].posts]
        if (
            printed.posts
            and not re.search("[A-Za-z]", printed.row.text("station") or "")
            and waiting
            and page.table
            and not page.table.ruled
        ):
            joined = replace(rows[waiting[0]].row, also=printed.row)
            rows[waiting[0]] = replace(rows[waiting[0]], row=joined, posts=printed.posts)
    return rows


def column_words(names: Sequence[str], page: Run) -> bool:
    """Whether a row only says `STATIONS` again, as at the foot of a schedule."""
    return page.scope.vocabulary.equals("columns.station", " ".join(names))


def _is_across(row: Record) -> bool:
    """Words that run through the columns of names and of mileposts are a remark."""
    return any(cell in row.under("milepost") for cell in row.under("station"))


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
