"""`milepost review`."""

from argparse import Namespace
from functools import partial

from milepost.commands.common import OUT, beside, file_in, open_edition, settings_of, source_pdf, status_of
from milepost.commands.page_pictures import painting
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
    with painting(PAGE_SCALE, args.password) as painter:
        html = review_page(edition, partial(painter.page_or_none, pdf) if pdf else None)
    file = file_in(args.out or beside(edition, "review"), "review.html")
    write_files(file.parent, {file.name: html.encode(errors="replace")})
    say(f"Wrote {file}")
    return status_of(edition)
