"""`milepost inspect`."""

import io
from argparse import Namespace
from functools import partial
from pathlib import Path

from milepost.commands.common import file_in, open_edition, settings_of, source_pdf
from milepost.commands.page_pictures import painting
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
    pdf = _pdf(args)
    file = file_in(args.out, f"{slug(pdf.stem) or 'book'}-page-{args.page}.png")
    require_writable(file.parent)
    with painting(_SCALE, args.password) as painter:
        image = painter.page(pdf, args.page)
    # The whole book, because other pages tell what is a running head and which table continues.
    with local_workers() as workers, progress_bar() as show:
        options = settings_of(args).options
        document = read_document(pdf, options, executor=workers.executor, progress=partial(show, pdf.name))
    picture = io.BytesIO()
    draw_page(document, args.page, image, _SCALE).save(picture, "PNG")
    write_files(file.parent, {file.name: picture.getvalue()})
    say(*columns(_found(document, args.page)), f"Wrote {file}")
    return 0


def _pdf(args: Namespace) -> Path:
    path = one_book(args.path)
    if not is_extracted(path):
        if path.suffix.lower() in TRANSCRIPT_SUFFIXES:
            raise InputError(f"{path}: a transcript has no pages to draw")
        return path
    book = open_edition(path, settings_of(args)).identity
    if pdf := source_pdf(path, book, args.pdf):
        return pdf
    cause = "was not found; give it with --pdf" if book.pages else "is a transcript, with no pages to draw"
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
