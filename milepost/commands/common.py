"""What several commands do alike."""

from argparse import Namespace
from collections.abc import Mapping
from functools import partial
from pathlib import Path

from milepost.archive import explain
from milepost.extract.reader import ReadOptions
from milepost.extract.vocabulary import load_vocabulary
from milepost.pipeline import Settings, read_edition
from milepost.publish.store import folder_of
from milepost.schemas.book import Edition
from milepost.schemas.errors import InputError
from milepost.sources import one_book
from milepost.terminal import complain, counted, progress_bar
from milepost.workers import local_workers

OUT = Path("out")


def settings_of(args: Namespace, cache_dir: Path | None = None, name: str | None = None) -> Settings:
    options = ReadOptions(password=args.password, verify=args.verify, cache_dir=cache_dir)
    return Settings(options, load_vocabulary(*args.vocabulary), name)


def open_edition(path: Path, settings: Settings) -> Edition:
    """One book, read on every core with its progress shown; or an extracted folder."""
    path = one_book(path)
    with local_workers() as workers, progress_bar() as show:
        try:
            return read_edition(path, settings, workers.executor, partial(show, path.name))
        except Exception as error:
            raise InputError(explain(path, error)) from error


def beside(edition: Edition, suffix: str) -> Path:
    """The default folder for something made from an edition: `out/amtrak-michigan/6-review`."""
    folder = folder_of(OUT, edition)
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
