"""Which subdivision each block of a document belongs to.

A subdivision starts at its title or its station page and runs to the next, or to the instructions for the
whole system. In a book of one subdivision everything belongs to it.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain, pairwise

from milepost.extract.document import Block, Document, Heading, Table, Text
from milepost.extract.recognition.station_claim import posts_of
from milepost.extract.recognition.station_pages import NO_STATION, listed_subdivisions
from milepost.extract.records.captions import is_caption
from milepost.extract.records.record import Run
from milepost.extract.titles import bare_name, line_named_in, subdivision_title
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.text import fold

_NEARBY = 4
_NO_PAGE = -1
"""A transcript's running heads can only name its one subdivision."""


def assign_subdivisions(document: Document, tables: Mapping[int, Run], vocabulary: Vocabulary) -> Document:
    """`tables` are the runs of the tables, by the identity of their cells, with the station pages known."""
    titles = _Titles(document, vocabulary)
    pages = dict(_station_pages(document.blocks, tables, titles))
    _name_loosely(document.blocks, pages, titles, vocabulary)
    _name_by_headings(document.blocks, pages, tables, titles, vocabulary)
    named = [name for names in reversed(pages.values()) for name in names] if pages else titles.plain()
    if not (pages or named):
        return document
    known = {bare_name(name, vocabulary): name for name in named}
    if len(known) < 2:
        only = next(iter(known.values()), None) or titles.first()
        return replace(document, blocks=tuple(replace(block, subdivision=only) for block in document.blocks))
    starts = _starts(document.blocks, pages, known, titles, vocabulary)
    blocks, current = [], None
    for index, block in enumerate(document.blocks):
        current = starts.get(index, current)
        blocks.append(replace(block, subdivision=current))
    return replace(document, blocks=tuple(blocks))


def _name_loosely(
    blocks: Sequence[Block], pages: dict[int, list[str]], titles: "_Titles", vocabulary: Vocabulary
) -> None:
    """Until a book has a title, a station page is of the line that a title straight above it names."""
    if titles.running_heads or any(at < min(pages, default=0) for at in titles.blocks):
        return
    for at in (at for at, names in pages.items() if not names):
        for index in reversed(range(max(0, at - 2), at)):
            above = blocks[index]
            if isinstance(above, Table) or not (isinstance(above, Heading) or is_caption(above.text)):
                break
            if name := line_named_in(above.text, vocabulary):
                pages[at], titles.blocks[index] = [name], name
                break


class _Titles:
    """Where a book prints the names of subdivisions, outside its tables."""

    def __init__(self, document: Document, vocabulary: Vocabulary) -> None:
        self.blocks = {
            index: title
            for index, block in enumerate(document.blocks)
            if isinstance(block, Text) and len(block.lines) <= 3
            if (title := next(_named(block, vocabulary), None))
        }
        blocks = ((name, document.blocks[index]) for index, name in self.blocks.items())
        self._headed = [name for name, block in blocks if isinstance(block, Heading) and block.text == name]
        self.running_heads: dict[int, set[str]] = {}
        for line in document.furniture:
            for piece in line.text.replace("—", "\t").replace("|", "\t").split("\t"):
                if title := subdivision_title(piece.strip(), vocabulary):
                    self.running_heads.setdefault(line.place.page or _NO_PAGE, set()).add(title)

    def plain(self) -> list[str]:
        """For a book without station pages: the headings that say `Subdivision` or `District`, if several."""
        names = [name for name in self._headed if name.lower().endswith(("subdivision", "district"))]
        return names if len(set(names)) > 1 else []

    def first(self) -> str | None:
        return next(chain(self.blocks.values(), map(min, self.running_heads.values())), None)

    def running_head(self, block: Block) -> str | None:
        names = self.running_heads.get(block.place.page or 0, set())
        return min(names) if len(names) == 1 else None


def _named(block: Text, vocabulary: Vocabulary) -> Iterator[str]:
    if isinstance(block, Heading) or is_caption(block.text.rstrip(".")):
        texts = (*(line.text for line in block.lines), block.text)
        yield from filter(None, (subdivision_title(text, vocabulary) for text in texts))


def _station_pages(
    blocks: Sequence[Block], tables: Mapping[int, Run], titles: _Titles
) -> Iterator[tuple[int, list[str]]]:
    """The position of each station page, and the subdivisions that it lists; none if it is not named."""
    found = {index: tables[id(b.cells)] for index, b in enumerate(blocks) if isinstance(b, Table)}
    pages = {index: run for index, run in found.items() if run.dataset == "stations"}
    previous = -1
    for index, page in pages.items():
        block = blocks[index]
        above = [at for at in titles.blocks if previous < at < index]
        on_page = [
            at
            for at in titles.blocks
            if previous < at and block.place.page and blocks[at].place.page == block.place.page
        ]
        near = [
            titles.blocks[at] for at in above if index - at <= _NEARBY and (at in on_page or not on_page)
        ][-1:]
        head = list(filter(None, [titles.running_head(block)]))
        free = (at for at in on_page if at < index or pages.keys().isdisjoint(range(at, at + _NEARBY)))
        beside = [titles.blocks[at] for at in free if isinstance(blocks[at], Heading)]
        far = [titles.blocks[at] for at in above if isinstance(blocks[at], Heading)]
        first_or_last = far[:1] if previous < 0 and not _is_near(above, blocks, block) else far[-1:]
        listed = listed_subdivisions(page)
        own = [] if _adjoins(page, listed, near) else listed
        yield index, own or near or head or beside[:1] or first_or_last
        previous = index


def _adjoins(page: Run, listed: Sequence[str], above: Sequence[str]) -> bool:
    """Under the title `Ada Subdivision`, a first row `Elm Sub` names the line that comes before it."""
    in_row = len(listed) == 1 and any(listed[0] in row.printed for row in page.body[:1])
    kinds = [fold(name).rpartition(" ")[2][:3] for name in (*above, *listed)]
    return in_row and bool(above) and kinds[0] in ("sub", kinds[-1])


def _name_by_headings(
    blocks: Sequence[Block],
    pages: dict[int, list[str]],
    tables: Mapping[int, Run],
    titles: _Titles,
    vocabulary: Vocabulary,
) -> None:
    """Where several station pages start their mileposts anew, each is named by the title of the notes
    under it, or else by a heading of any words.
    """
    posts = {at: posts_of(tables[id(block.cells)]) for at in pages if isinstance(block := blocks[at], Table)}
    firsts = [*pages][:1] + [at for last, at in pairwise(pages) if not _goes_on(posts[last], posts[at])]
    for at in firsts if len(firsts) > 1 else ():
        below = (titles.blocks[index] for index in range(at + 1, at + 1 + _NEARBY) if index in titles.blocks)
        taken = {name for names in pages.values() for name in names}
        pages[at] = pages[at] or [name for name in below if name not in taken][:1]
        above = range(at - 1, max(-1, at - 1 - _NEARBY), -1)
        headings = [
            (block.size or 0, index)
            for index in above
            if isinstance(block := blocks[index], Heading) and block.place.page == blocks[at].place.page
            if not (vocabulary.equals("columns", block.text) or NO_STATION.search(block.text))
        ]
        if not pages[at] and headings and isinstance(heading := blocks[index := max(headings)[1]], Heading):
            pages[at], titles.blocks[index] = [heading.text], heading.text


def _goes_on(before: list[float], after: list[float]) -> bool:
    """Whether one table's mileposts take up where another's left off."""
    return (
        len(before) < 2
        or not after
        or (after[-1] - before[-1]) * (before[-1] - before[0])
        >= 0
        <= (after[0] - before[-1]) * (before[-1] - before[0])
    )


def _is_near(titles: Sequence[int], blocks: Sequence[Block], table: Block) -> bool:
    """Whether the last title stands on the table's page or the one before, and so is not the cover's."""
    page = blocks[titles[-1]].place.page if titles else None
    return page is None or (table.place.page or 0) - page <= 1


def _starts(
    blocks: Sequence[Block],
    pages: dict[int, list[str]],
    known: dict[str, str],
    titles: _Titles,
    vocabulary: Vocabulary,
) -> dict[int, str | None]:
    """The blocks at which the subdivision changes."""
    starts: dict[int, str | None] = {}
    sizes = {
        getattr(blocks[at], "size", None) for at, name in titles.blocks.items() if name in known.values()
    }
    for index, title in titles.blocks.items():
        block = blocks[index]
        # One with no station page is a subdivision too, if its title is set as the others' are.
        alike = (
            isinstance(block, Heading)
            and block.size in sizes
            and block.size
            and index > min(pages, default=0)
            and not vocabulary.says("speeds.side_line", title)
        )
        if name := known.get(bare_name(title, vocabulary), title if alike else None):
            starts[index] = name
    named = {fold(name): name for name in known.values()}
    for index, names in pages.items():
        if names:
            starts[index] = known[bare_name(names[0], vocabulary)]
            starts.setdefault(index + 1, known[bare_name(names[-1], vocabulary)])
    for index, block in enumerate(blocks):
        if isinstance(block, Heading) and (name := named.get(fold(block.text))):
            starts.setdefault(index, name)  # `Hill Division` is a title only because a station page has it.
        elif isinstance(block, Heading) and vocabulary.says("sections.system", block.text):
            starts.setdefault(index, None)
    settled = {blocks[index].place.page for index in starts if index < len(blocks)}
    for index, block in enumerate(blocks if titles.running_heads else ()):
        if block.place.page not in settled and (head := titles.running_head(block)):
            starts[index] = known.get(bare_name(head, vocabulary), head)
        settled.add(block.place.page)
    return starts
