"""`milepost review`."""

import tomllib
from argparse import Namespace
from functools import partial
from pathlib import Path

from milepost.commands.common import OUT, beside, file_in, open_edition, settings_of, source_pdf, status_of
from milepost.commands.page_pictures import painting
from milepost.extract.decoding import read_text
from milepost.pipeline import Settings, with_bulletin_checked
from milepost.publish.files import require_writable, write_files
from milepost.publish.html import PAGE_SCALE, Taught, review_page
from milepost.sources import one_book
from milepost.terminal import complain, say


def run(args: Namespace) -> int:
    require_writable(file_in(args.out or OUT, "review.html").parent)
    path = one_book(args.path)
    settings = settings_of(args)
    edition = with_bulletin_checked(open_edition(path, settings))
    pdf = source_pdf(path, edition.identity, args.pdf)
    if edition.identity.pages and not pdf:
        complain(f"{edition.identity.source_name} was not found, so no pages are shown; give it with --pdf")
    with painting(PAGE_SCALE, args.password, grey=True) as painter:
        html = review_page(
            edition, partial(painter.page_or_none, pdf) if pdf else None, _taught(args, settings)
        )
    file = file_in(args.out or beside(edition, "review"), "review.html")
    write_files(file.parent, {file.name: html.encode(errors="replace")})
    say(f"Wrote {file}")
    return status_of(edition)


def _taught(args: Namespace, settings: Settings) -> Taught:
    """Several files of a kind are saved as one, so only a single file lends its name."""
    given = {"vocabulary_name": args.vocabulary, "corrections_name": args.corrections}
    names = {key: files[0].name for key, files in given.items() if len(files) == 1}
    entries = settings.corrections.entries if settings.corrections else ()
    return Taught(settings.vocabulary, _words(args.vocabulary), entries, **names)


def _words(files: list[Path]) -> dict[str, dict[str, list[str]]]:
    """The phrases as they were typed. The files are known to be good."""
    words: dict[str, dict[str, list[str]]] = {}
    for file in files:
        for table, keys in tomllib.loads(read_text(file)).items():
            for key, phrases in keys.items():
                listed = words.setdefault(table.lower(), {}).setdefault(key, [])
                listed += [phrases] if isinstance(phrases, str) else phrases
    return words
