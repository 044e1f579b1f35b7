"""What several commands do alike."""

from argparse import Namespace
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path

from milepost.archive import explain
from milepost.extract.reader import ReadOptions
from milepost.extract.vocabulary import load_vocabulary
from milepost.pipeline import Settings, read_edition
from milepost.publish.store import folder_of
from milepost.schemas.book import Edition
from milepost.schemas.errors import InputError, MilepostError
from milepost.schemas.text import Identity
from milepost.sources import find_books, find_source, one_book, sha256_of
from milepost.terminal import complain, counted, progress_bar
from milepost.workers import local_workers

OUT = Path("out")


def settings_of(args: Namespace, cache_dir: Path | None = None, name: str | None = None) -> Settings:
    options = ReadOptions(password=args.password, verify=args.verify, cache_dir=cache_dir)
    settings = Settings(options, load_vocabulary(*args.vocabulary), name)
    if not args.corrections and args.on is None:
        return settings
    from milepost.corrections.file import load_corrections

    return replace(settings, corrections=load_corrections(args.corrections, args.on))


def open_edition(path: Path, settings: Settings) -> Edition:
    """One book, read on every core with its progress shown; or an extracted folder."""
    path = one_book(path)
    with local_workers() as workers, progress_bar() as show:
        try:
            return read_edition(path, settings, workers.executor, partial(show, path.name))
        except Exception as error:
            raise InputError(explain(path, error)) from error


def for_each_book(args: Namespace, act: Callable[[Edition, bool], int]) -> int:
    """Act on each book of a path, saying whether there are several. A bad book does not stop the rest."""
    settings, books = settings_of(args), find_books(args.path)
    status = 0
    for path in books:
        try:
            status = max(status, act(open_edition(path, settings), len(books) > 1))
        except MilepostError as error:
            complain(str(error))
            status = 2
    return status


def source_pdf(path: Path, book: Identity, given: Path | None) -> Path | None:
    """The PDF that a book was read from. Any other would show rows on the wrong pages."""
    if given and sha256_of(given) != book.source_sha256:
        raise InputError(f"{given}: not the file that {path} was read from ({book.source_name})")
    return (given or find_source(path, book)) if book.pages else None


def file_in(out: Path, name: str) -> Path:
    """`--out` is a folder, unless it ends as the file does."""
    return out if out.suffix.lower() == Path(name).suffix else out / name


def beside(edition: Edition, suffix: str, out: Path = OUT) -> Path:
    """The default folder for something made from an edition: `out/amtrak-michigan/6-review`."""
    folder = folder_of(out, edition)
    return folder.with_name(f"{folder.name}-{suffix}")


def title_of(edition: Edition) -> str:
    return f"{edition.document} {edition.edition}"


def tally(findings: Mapping[str, int]) -> str:
    """`3 findings (1 error, 2 warnings)`."""
    parts = [counted(findings[s], s) for s in ("error", "warning") if findings.get(s)]
    parts += [f"{findings['info']:,} info"] if findings.get("info") else []
    return counted(sum(findings.values()), "finding") + (f" ({', '.join(parts)})" if parts else "")


def where(page: int | None, line: int | None) -> str:
    return f"page {page}" if page else f"line {line}" if line else ""


def status_of(edition: Edition) -> int:
    """1, with a word of warning, if some of the book could not be read."""
    if errors := sum(finding.severity == "error" for finding in edition.findings):
        complain(
            f"{edition.identity.source_name}: content may be missing; "
            f"`milepost check` lists {counted(errors, 'error')}"
        )
    return 1 if errors else 0
