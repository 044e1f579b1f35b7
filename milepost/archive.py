"""Many books into one output folder: each is read, skipped, or fails on its own."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, Future
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from milepost.extract.limits import WorkerLostError
from milepost.normalize.text import fold
from milepost.pipeline import Progress, Settings, fingerprint, read_edition, read_keys
from milepost.publish.datapackage import Summary, is_intact
from milepost.publish.files import remove_work
from milepost.publish.store import Package, folder_of, pack, store, stored_editions
from milepost.schemas.errors import InputError, MilepostError, OutputError
from milepost.sources import is_extracted, sha256_of, size_of
from milepost.workers import ClusterLostError, Workers

OCR_CACHE = "ocr"


@dataclass(frozen=True)
class Outcome:
    path: Path
    status: Literal["read", "skipped", "failed"]
    summary: Summary | None = None
    error: str | None = None


@dataclass
class Archive:
    """One run of `milepost extract`."""

    out: Path
    settings: Settings
    workers: Workers
    progress: Callable[[Path], Progress | None] = lambda path: None
    _written: dict[Path, Outcome] = field(default_factory=dict, init=False)

    def unchanged(self, books: Sequence[Path]) -> dict[Path, Summary]:
        """The books whose stored edition is what reading them again would give."""
        stored = stored_editions(self.out)
        found = {
            path: stored.get(fingerprint(path, self.settings, sha256_of(path))) for path in books if stored
        }
        return {path: s for path, s in found.items() if s and is_intact(folder_of(self.out, s))}

    def extract(self, books: Sequence[Path], unchanged: dict[Path, Summary]) -> Iterator[Outcome]:
        """Skipped books first, then the others in order, so that the result does not depend on timing."""
        for path in filter(unchanged.__contains__, books):
            outcome = Outcome(path, "skipped", unchanged[path])
            self._written[folder_of(self.out, unchanged[path])] = outcome
            yield outcome
        books = [path for path in books if path not in unchanged]
        submit = self.workers.executor.submit
        tasks = {
            path: submit(read_package, path, self.settings) for path in _small(books, self.workers.count)
        }
        for path in books:
            try:
                yield self._keep(path, self._package(path, tasks.pop(path, None)))
            except ClusterLostError:
                raise
            except Exception as error:
                yield Outcome(path, "failed", error=explain(path, error))

    def _package(self, path: Path, task: Future[Package] | None) -> Package:
        """A book that crashed its worker is read again by pages, so that only the page at fault is lost."""
        if task and not isinstance(task.exception(), WorkerLostError):
            return task.result()
        return read_package(path, self.settings, self.workers.executor, self.progress(path))

    def _keep(self, path: Path, package: Package) -> Outcome:
        summary = package.summary
        folder = folder_of(self.out, summary)
        if first := self._written.get(folder):
            if first.summary and first.summary.source_sha256 == summary.source_sha256:
                return Outcome(path, "skipped", first.summary)
            raise OutputError(f"{path}: {folder} is taken by {first.path}; extract it alone, with a --name")
        store(package, self.out)
        if summary.fingerprint:
            remove_work(self.out, OCR_CACHE, summary.source_sha256)
        return self._written.setdefault(folder, Outcome(path, "read", summary))


def _small(books: Sequence[Path], workers: int) -> list[Path]:
    """The books for a worker to take whole. A PDF that is much of the run is shared out by pages instead."""
    sizes = {path: size_of(path) for path in books} if len(books) > 1 else {}
    half_a_share = sum(sizes.values()) / workers / 2
    return [path for path in sizes if sizes[path] <= half_a_share or path.suffix.lower() != ".pdf"]


def read_package(
    path: Path, settings: Settings, executor: Executor | None = None, progress: Progress | None = None
) -> Package:
    """A book's folder, ready to be stored."""
    edition = read_edition(path, settings, executor, progress)
    # A page that was unreadable may be read next time, as when OCR has since been installed.
    unsettled = is_extracted(path) or any(finding.code == "unreadable-page" for finding in edition.findings)
    return pack(edition, None if unsettled else fingerprint(path, settings, edition.identity.source_sha256))


def read_covers(
    books: Sequence[Path], settings: Settings, workers: Workers
) -> tuple[dict[Path, tuple[str, str]], list[Outcome]]:
    """Each book's `document` and `edition`, and the books whose covers could not be read."""
    tasks = {path: workers.executor.submit(read_keys, path, settings) for path in books}
    keys, failures = {}, []
    for path, task in tasks.items():
        try:
            lost = isinstance(task.exception(), WorkerLostError)
            keys[path] = read_keys(path, settings, workers.executor) if lost else task.result()
        except ClusterLostError:
            raise
        except Exception as error:
            failures.append(Outcome(path, "failed", error=explain(path, error)))
    return keys, failures


def of_edition(
    keys: dict[Path, tuple[str, str]], edition: str, sources: Sequence[Path], failures: Sequence[Outcome]
) -> list[Path]:
    """The books whose cover gives this edition. If there is none, the error says what there is."""
    if books := sorted(path for path in keys if _edition_key(keys[path][1]) == _edition_key(edition)):
        return books
    causes = [failure.error for failure in failures[:3] if failure.error]
    if found := sorted({printed for _, printed in keys.values()}):
        source = ", ".join(map(str, sources))
        causes.insert(0, f"{source}: no book is edition {edition} (found: {', '.join(found[:20])})")
    raise InputError("; ".join(causes))


def _edition_key(edition: str) -> list[str]:
    """`No. 06` is `6`."""
    return [word.lstrip("0") for word in fold(edition).split() if word != "no"]


def explain(path: Path, error: Exception) -> str:
    """One line on why a book failed."""
    if isinstance(error, MilepostError):
        return str(error)
    return f"{path}: Milepost failed on this book: {type(error).__name__}: {error}"
