"""Finds a book's station pages. They come first, since every other list names their places."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from milepost.extract.document import Block, Heading, Table
from milepost.extract.outline.section import Section
from milepost.extract.recognition.claims import Context, recognise
from milepost.extract.recognition.list_claims import list_claims
from milepost.extract.recognition.station_claim import headings_of, posts_of, station_claim
from milepost.extract.records.captions import is_caption
from milepost.extract.records.record import Record, Run, Scope
from milepost.extract.records.shapes import with_shapes
from milepost.extract.records.table_rows import table_run
from milepost.extract.titles import bare_name, subdivision_title
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.mileposts import parse_milepost
from milepost.normalize.places import Places
from milepost.normalize.text import clean, fold

_COVER = 20
"""Blocks at the start of a book that may be its cover."""
_NEAR = 3
"""Blocks above a table that may caption it."""
NO_STATION = re.compile(
    r"^\W*(?:adjoining|total\b|radio\b|(?:road |dispatcher |disp\w* )?(?:channel|ch\.? ?\d)|\d+\.\d+ miles"
    r"|information for"
    r"|(?:hot ?box|hot bearing|dragging|(?:equipment )?defect|talker|scanner|wheel"
    r"|dd|hbd|ded|wild|twd)\b|leave daily|arrive daily|time over"
    r"|average speed|begin |end (?:ctc|abs|twc|of (?:ctc|block)))"
    r"|\bcrossing:|^(?:road|highway) crossing\b|\bnot a station"
    r"|\b(?:regular|flag) stop\b|\bdetector\b|\bmiles? (?:from|to)\b|\d\s*=|^\S{1,3} ?= ",
    re.IGNORECASE,
)


def cut_tables(blocks: Sequence[Block], vocabulary: Vocabulary) -> dict[int, Run]:
    """The run of each table, by the identity of its cells. Station pages have their dataset."""
    tables: dict[int, Run] = {}
    nowhere, heading, opens_line, follows = Places(()), "", False, None
    line, page, earlier = "", None, frozenset[tuple[str, ...]]()
    for index, block in enumerate(blocks):
        if not isinstance(block, Table):
            titled = len(block.lines) <= 3 and subdivision_title(block.text, vocabulary)
            on_cover = not tables and index < _COVER and vocabulary.says("cover.timetable", block.text[:200])
            opens_line = opens_line or bool(titled or on_cover)
            if titled and (name := bare_name(titled, vocabulary)) != line:
                line, page = name, None
            heading = block.text if isinstance(block, Heading) else heading
            continue
        above = blocks[max(0, index - _NEAR) : index][::-1]
        # A page that opens with a table may have its title in a running head.
        opens_page = above and block.place.page and above[0].place.page != block.place.page and not follows
        titles, captions = ((), ()) if opens_page else ((heading,), tuple(_captions(above, vocabulary)))
        scope = Scope(Section("body", ()), titles, vocabulary, captions)
        before = next((tables[id(other.cells)] for other in above[:1] if isinstance(other, Table)), None)
        run = with_shapes(table_run(block, scope, before))
        first = opens_line or bool(opens_page and any(table.dataset for table in tables.values()))
        run = tables[id(block.cells)] = _weighed(
            run, heading, Context(nowhere, follows, first, page if not _is_titled(run) else None, earlier)
        )
        follows = run.dataset
        earlier |= {headings_of(run)} if follows and all(headings_of(run)) else set()
        page = run if follows and posts_of(run) else page
        opens_line = opens_line and not follows
    return tables


def _is_titled(run: Run) -> bool:
    return any(subdivision_title(text, run.scope.vocabulary) for text in (*run.titles, *_header_texts(run)))


def _header_texts(run: Run) -> Iterator[str]:
    """Each cell of the header, and each of its lines. A typed title may be shared among the columns."""
    assert run.table
    depth = min((record.index for record in run.records), default=0)
    cells = [cell for cell in run.table.cells if cell.row < depth and cell.text]
    yield from (text for cell in cells for text in (clean(cell.text), *cell.text.split("\n")))
    top = min((cell.place.line or 0 for cell in cells), default=0)
    yield " ".join(cell.text.partition("\n")[0] for cell in cells if top and cell.place.line == top)


def _captions(above: Sequence[Block], vocabulary: Vocabulary) -> Iterator[str]:
    """Nearest first, back to the table before or to a subdivision's title."""
    for block in above:
        if isinstance(block, Table):
            return
        if is_caption(block.text):
            yield block.text
        if subdivision_title(block.text, vocabulary):
            return


def _weighed(run: Run, heading: str, context: Context) -> Run:
    """The run as a station page, if that claim outweighs those of the lists. Any other is decided later."""
    claims = list(station_claim(run, context))
    if not claims:
        return run
    taken = recognise([*list_claims(replace(run, scope=replace(run.scope, titles=(heading,)))), *claims], run)
    return taken if taken.dataset in ("stations", None) else run


def listed_subdivisions(page: Run) -> list[str]:
    """The subdivision that a station page names in its header, or those that its rows name."""
    if in_column := _in_a_column(page):
        return in_column
    vocabulary, texts = page.scope.vocabulary, _header_texts(page)
    titles = (subdivision_title(text, vocabulary) for text in (*texts, *(c.heading for c in page.columns)))
    named = [
        title for title in titles if title and fold(title) != "main line" and not NO_STATION.search(title)
    ]
    # Under the last station, a name is that of the line that goes on from there.
    last = max((row.index for row in page.body if len(row.own) > 1), default=0)
    lone = [
        (row, title)
        for row in page.body
        if row.lone
        and (title := subdivision_title(row.printed, vocabulary))
        and not NO_STATION.search(row.printed)
        and row.index < last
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


def _in_a_column(page: Run) -> list[str]:
    """Each of them is named beside several stations. A line that joins at one station is not."""
    names = [row.text("subdivision") for row in page.body if not row.lone] if page.has("subdivision") else []
    counts = Counter(name for name in names if name)
    return list(counts) if names and all(names) and min(counts.values()) > 1 else []


def _starts_anew(title: Record, page: Run) -> bool:
    """Whether the mileposts after a title row do not go on from those before it."""
    posts = [
        (row.index, post.value) for row in page.body if (post := parse_milepost(row.text("milepost") or ""))
    ]
    before, after = [p for at, p in posts if at < title.index], [p for at, p in posts if at > title.index]
    return len(before) > 1 and len(after) > 1 and (after[0] - before[-1]) * (before[-1] - before[-2]) < 0
