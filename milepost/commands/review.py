"""`milepost review`."""

from argparse import Namespace
from functools import partial

from milepost.commands.common import OUT, beside, file_in, open_edition, settings_of, source_pdf, status_of
from milepost.extract.pdf import render_page
from milepost.pipeline import with_bulletin_checked
from milepost.publish.files import require_writable, write_files
from milepost.publish.html import PAGE_SCALE, review_page
from milepost.sources import one_book
from milepost.terminal import complain, say


def run(args: Namespace) -> int:
    require_writable(file_in(args.out or OUT, "review.html").parent)
    path = one_book(args.path)
    edition = with_bulletin_checked(open_edition(path, settings_of(args)))
    pdf = source_pdf(path, edition.identity, args.pdf)
    if edition.identity.pages and not pdf:
        complain(f"{edition.identity.source_name} was not found, so no pages are shown; give it with --pdf")
    page_image = partial(render_page, pdf, scale=PAGE_SCALE, password=args.password) if pdf else None
    file = file_in(args.out or beside(edition, "review"), "review.html")
    write_files(file.parent, {file.name: review_page(edition, page_image).encode(errors="replace")})
    say(f"Wrote {file}")
    return status_of(edition)
