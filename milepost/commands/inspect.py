"""`milepost inspect`."""

import io
from argparse import Namespace
from functools import partial
from pathlib import Path

from milepost.commands.common import file_in, open_edition, settings_of, source_pdf
from milepost.commands.explanation import explanation
from milepost.commands.page_pictures import painting
from milepost.extract.book import read_book
from milepost.extract.document import Document, Heading, Table
from milepost.extract.reader import TRANSCRIPT_SUFFIXES, read_document
from milepost.normalize.text import slug
from milepost.publish.files import require_writable, write_files
from milepost.publish.html import draw_page
from milepost.schemas.errors import InputError
from milepost.sources import is_extracted, one_book
from milepost.terminal import columns, progress_bar, say
from milepost.workers import local_workers

_SCALE = 2


def run(args: Namespace) -> int:
    path, settings = _source(args), settings_of(args)
    drawn = args.page is not None
    if drawn:
        file = file_in(args.out, f"{slug(path.stem) or 'book'}-page-{args.page}.png")
        require_writable(file.parent)
        with painting(_SCALE, args.password) as painter:
            image = painter.page(path, args.page)
    # The whole book, because other pages tell what is a running head and which table continues.
    with local_workers() as workers, progress_bar() as show:
        progress = partial(show, path.name)
        document = read_document(path, settings.options, executor=workers.executor, progress=progress)
    told = list(explanation(read_book(document, settings.vocabulary), args.page))
    if not drawn:
        say(*told or ["The book has no table and no list."])
        return 0
    picture = io.BytesIO()
    draw_page(document, args.page, image, _SCALE).save(picture, "PNG")
    write_files(file.parent, {file.name: picture.getvalue()})
    say(*columns(_found(document, args.page)), "", *told, f"Wrote {file}")
    return 0


def _source(args: Namespace) -> Path:
    path = one_book(args.path)
    if not is_extracted(path):
        if args.page is not None and path.suffix.lower() in TRANSCRIPT_SUFFIXES:
            raise InputError(f"{path}: a transcript has no pages to draw; leave out --page")
        return path
    book = open_edition(path, settings_of(args)).identity
    if pdf := source_pdf(path, book, args.pdf):
        return pdf
    cause = "was not found; give it with --pdf" if book.pages else "is a transcript; inspect that file"
    raise InputError(f"{path}: {book.source_name} {cause}")


def _found(document: Document, page: int) -> list[tuple[str, str]]:
    """The page's headings, and the first row of each table: the words that a vocabulary can teach."""
    found = []
    for block in document.blocks:
        if isinstance(block, Heading) and block.place.page == page:
            found.append(("heading", block.text))
        elif isinstance(block, Table) and any(cell.place.page == page for cell in block.cells):
            headings = " | ".join(cell.text for cell in block.cells if cell.row == 0)
            found.append((f"table, {len(block.grid)} x {len(block.grid[0])}", headings))
    return found
