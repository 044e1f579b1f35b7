"""`milepost diff`."""

from argparse import Namespace
from collections import Counter
from functools import partial
from pathlib import Path

from milepost.archive import of_edition, read_covers
from milepost.commands.common import OUT, open_edition, settings_of, source_pdf, title_of
from milepost.commands.page_pictures import Painter, painting
from milepost.diff import compare_editions
from milepost.diff.phrases import listed
from milepost.pipeline import Settings
from milepost.publish.bulletin import draft_bulletin
from milepost.publish.files import require_writable, write_files
from milepost.publish.html import PAGE_SCALE, PageImage, change_report
from milepost.publish.parquet import difference_tables, parquet_files
from milepost.publish.store import path_part
from milepost.schemas.book import Difference, Edition
from milepost.schemas.errors import InputError, UnrelatedBooksError
from milepost.sources import find_books, one_book
from milepost.terminal import columns, complain, counted, say
from milepost.workers import local_workers


def run(args: Namespace) -> int:
    settings = settings_of(args)
    require_writable(args.out or OUT)
    pairs = _pairs(args, settings) if args.source else [(Path(args.old), Path(args.new))]
    status = 0
    for pair in pairs:
        old, new = (open_edition(path, settings) for path in pair)
        try:
            difference = compare_editions(old, new, allow_unrelated=args.allow_unrelated)
        except UnrelatedBooksError as error:
            raise InputError(f"{error}; --allow-unrelated compares them all the same") from error
        own = Path(path_part(new.document), f"{path_part(old.edition)}-to-{path_part(new.edition)}")
        folder = args.out if args.out and len(pairs) == 1 else (args.out or OUT) / own
        with painting(PAGE_SCALE, args.password, grey=True, workers=2) as painter:
            pages = [_pages(*side, painter) for side in zip(pair, (old, new), strict=True)]
            write_files(folder, _files(difference, pages))
        _report(difference, folder)
        unread = any(finding.severity == "error" for finding in (*old.findings, *new.findings))
        status |= unread or bool(difference.incomplete) or (args.exit_code and bool(difference.changes))
    return status


def _pairs(args: Namespace, settings: Settings) -> list[tuple[Path, Path]]:
    """Each document in the source folder that is there in both editions."""
    with local_workers() as workers:
        keys, failures = read_covers(find_books(args.source), settings, workers)
    olds, news = (of_edition(keys, edition, [args.source], failures) for edition in (args.old, args.new))
    for failure in failures:
        complain(f"left out: {failure.error}")
    if len(olds) == len(news) == 1:
        return [(olds[0], news[0])]
    pairs: dict[str, tuple[Path, Path]] = {}
    for pair in ((old, new) for old in olds for new in news if keys[old][0] == keys[new][0]):
        if (first := pairs.setdefault(keys[pair[0]][0], pair)) != pair:
            one, other = next(twins for twins in zip(first, pair, strict=True) if twins[0] != twins[1])
            raise InputError(f"{one} and {other} are the same edition; name the two books to compare")
    if not pairs:
        raise InputError(f"{args.source}: no book is there in both edition {args.old} and {args.new}")
    return list(pairs.values())


def _pages(path: Path, edition: Edition, painter: Painter) -> PageImage | None:
    """Draws the pages of the PDF that an edition was read from, if that is at hand and opens."""
    if not (pdf := source_pdf(one_book(path), edition.identity, None)):
        return None
    try:
        painter.require_opens(pdf)
    except InputError as error:
        complain(f"no pictures: {error}")
        return None
    return partial(painter.page_or_none, pdf)


def _files(difference: Difference, pages: list[PageImage | None]) -> dict[str, bytes]:
    texts = {"bulletin.md": draft_bulletin(difference), "report.html": change_report(difference, pages)}
    encoded = {name: text.encode(errors="replace") for name, text in texts.items()}
    return parquet_files(difference_tables(difference)) | encoded


def _report(difference: Difference, folder: Path) -> None:
    for warning in difference.warnings:
        complain(f"warning: {warning}")
    changes = difference.changes
    left_out = sum(change.announced is False for change in changes)
    say(
        f"{title_of(difference.old)} to {title_of(difference.new)}: {counted(len(changes), 'change')}"
        + (" in what could be compared" if difference.incomplete else "")
        + (f", {left_out:,} not in the printed bulletin" if left_out else ""),
        *columns(list(Counter(change.dataset for change in changes).items())),
    )
    if following := sum(map(len, difference.consequences.values())):
        say(f"Listed under their causes: {counted(following, 'consequence')}")
    if difference.incomplete:
        say(f"Not wholly compared, since speeds may be unread: {listed(difference.incomplete)}")
    if verdicts := Counter(claim.verdict for claim in difference.claims):
        say("The printed bulletin's claims: " + ", ".join(f"{n} {v}" for v, n in sorted(verdicts.items())))
    say(f"Files are in {folder}; open {folder / 'report.html'}")
